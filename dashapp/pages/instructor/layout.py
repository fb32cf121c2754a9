"""The instructor's page. What it shows depends on what the browser has stored, so a callback puts it up."""

from dataclasses import dataclass, replace
from typing import Any

from dash import dcc, html
from dash.development.base_component import Component

from dashapp.components.forms import listed
from dashapp.components.frame import frame, homework_modes, navigation
from dashapp.components.widgets import toolbar
from dashapp.pages.instructor.assignment_form import authoring
from dashapp.pages.instructor.assignments import Listed, assignments_bar, new_draft
from dashapp.pages.instructor.draft import Draft
from dashapp.pages.instructor.handing_out import handing_out_card
from dashapp.pages.instructor.reviewing import reviewing
from dashapp.pages.instructor.roster import roster_card
from dashapp.pages.instructor.stored import RosterFile, as_data

STEPS = {"1": "1  Write", "2": "2  Hand out", "3": "3  Mark"}
# The controls whose values the browser keeps.
KEPT_CONTROLS = ("step", "previewed", "server", "due", "only", "search", "import-column", "out-of")

_STORES = (
    *("draft", "assignment", "piece", "read", "plan", "batch", "marked"),
    *("marks", "listed", "opened", "file-request", "dealing", "dealt", "handout-request"),
    *("opening", "opened-file"),
)


@dataclass(frozen=True)
class Stored:
    """As `Course` in assets/instructor/types.d.ts, without the texts and the results."""

    assignments: list[Listed]
    open_id: str
    draft: Draft | None
    roster: RosterFile
    controls: dict[str, str]
    # These go into their stores unread. The callbacks that use them check them.
    earlier_draft: Any
    known: Any
    files: Any
    rulings: Any
    overrides: Any
    handed_out: Any
    table_view: Any


def layout() -> html.Div:
    content: list[Component] = [
        html.Main(id="course", className="course", disable_n_clicks=True),
        dcc.Store(id="stored-course"),
        dcc.Store(id="refused-course"),
    ]
    return frame("instructor", navigation("homework"), [], {}, content)


def course(stored: Stored) -> list[Component]:
    values = dict.fromkeys(KEPT_CONTROLS, "") | {"step": "1", "previewed": "s101"} | stored.controls
    steps = dcc.RadioItems(listed(STEPS), values["step"], id="step", className="switch")
    forget = dcc.ConfirmDialogProvider(
        html.Button("Forget it all", className="button small quiet", type="button"),
        id="forget-course",
        message="Remove every assignment, the roster, the submissions and your marks from this browser?",
    )
    draft = stored.draft or new_draft(stored.assignments)
    listing = [
        replace(each, draft=as_data(draft)) if each.id == stored.open_id else each for each in stored.assignments
    ]
    panels = (
        authoring(draft, values["previewed"], can_undo=bool(stored.earlier_draft)),
        [roster_card(stored.roster), handing_out_card(values["server"])],
        reviewing(values),
    )
    kept = {
        "roster": as_data(stored.roster),
        "earlier-draft": stored.earlier_draft,
        "known": stored.known,
        "files": stored.files,
        "rulings": stored.rulings,
        "overrides": stored.overrides,
        "handed-out": stored.handed_out,
        "table-view": stored.table_view,
    }
    return [
        toolbar([homework_modes("instructor"), steps], [forget]),
        assignments_bar(listing, stored.open_id),
        *(
            html.Div(
                panel,
                id=f"step-{step}",
                className=f"step step-{step} dash-form",
                hidden=step != values["step"],
                disable_n_clicks=True,
            )
            for step, panel in zip(STEPS, panels, strict=True)
        ),
        *(dcc.Store(id=name, data=data) for name, data in kept.items()),
        # With data=None, a store would trigger its callbacks as it appears.
        *(dcc.Store(id=name) for name in _STORES),
        dcc.Download(id="assignment-download"),
    ]
