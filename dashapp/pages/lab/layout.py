"""The lab page. Its form depends on what the browser has stored, so a callback puts it up."""

from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from dash import dcc, html
from dash.development.base_component import Component

from aois_core.documents.lab_jobs import FEE
from aois_core.errors import AoisError, BusyError
from dashapp.components.attributes import aria, data
from dashapp.components.forms import action_button, checklist, dropdown, parameter_field, text_field
from dashapp.components.frame import frame, navigation
from dashapp.components.widgets import card, note, problem
from dashapp.pages.inputs import callback_inputs
from dashapp.pages.lab.experiment import Results
from dashapp.pages.lab.findings import findings_view
from dashapp.pages.lab.presets import FIRST, PRESETS, preset_results
from dashapp.pages.lab.session import stored_results
from dashapp.pages.lab.settings import Settings, SourceDescription, algorithm_titles, describe_source, source_titles


def layout() -> html.Div:
    content: list[Component] = [
        html.Main(id="lab", className="laboratory", disable_n_clicks=True),
        # assets/lab/main.js fills these from the browser's storage.
        *(dcc.Store(id=f"stored-{name}") for name in ("settings", "walkthrough", "replay", "results", "preset")),
    ]
    return frame("lab", navigation("lab"), [], {}, content)


def laboratory(settings: Settings, walkthrough: Any, kept_results: object, preset: str = FIRST) -> list[Component]:
    source = describe_source(settings.fields["source"], walkthrough)
    results, findings = _first_findings(kept_results, preset)
    return [
        _form(settings, source, algorithm_titles(walkthrough), has_results=results is not None),
        html.Div(findings, id="findings", className="findings", disable_n_clicks=True),
        # callbacks.py says what these hold.
        dcc.Store(id="walkthrough", data=walkthrough),
        dcc.Store(id="defaults", data=source.defaults),
        dcc.Store(id="results", data=results),
        *(dcc.Store(id=name) for name in ("order", "progress", "chosen-row", "replay-link")),
        dcc.Interval(id="next-batch", max_intervals=0, n_intervals=0),
        dcc.Interval(id="replay-again", max_intervals=0, n_intervals=0),
        dcc.Download(id="download"),
    ]


def _first_findings(kept_results: object, preset: str) -> tuple[dict[str, Any] | None, list[Component]]:
    """The tab's own results, or else the preset's."""
    with suppress(AoisError):
        results = stored_results(kept_results)
        return results, findings_view(_read(results))
    try:
        return preset_results(preset), findings_view(_read(preset_results(preset)), PRESETS[preset].introduction)
    except BusyError:
        return None, [_invitation()]


def _read(results: dict[str, Any]) -> Results:
    return Results.from_fields(callback_inputs(results=results).object("results"))


def _invitation() -> Component:
    invitation = [
        html.Strong("The adversary picks the intervals, but not their order."),
        html.Span(
            "Choose algorithms and press Run. Up to 8 intervals, the result is exact, unless a rule of your own "
            "has too much chance in it."
        ),
    ]
    return html.Div(invitation, className="card invitation")


def parameter_fields(source: SourceDescription, changed: Mapping[str, str]) -> list[Component]:
    values = source.defaults | dict(changed)
    return [parameter_field(each, {"parameter": each["name"]}, values[each["name"]]) for each in source.parameters]


def sweep_options(source: SourceDescription) -> dict[str, str]:
    return {"": "nothing"} | {name: name for name in (*source.defaults, FEE)}


def _form(settings: Settings, source: SourceDescription, algorithms: Mapping[str, str], has_results: bool) -> Component:
    fields = settings.fields
    sweep = fields["sweep"] if fields["sweep"] in sweep_options(source) else ""
    parameters = parameter_fields(source, settings.parameters)
    options = [
        text_field("Orders", "trials", fields["trials"], inputMode="numeric"),
        text_field("Seed", "seed", fields["seed"], inputMode="numeric"),
        text_field("Fee", "fee", fields["fee"], placeholder="none"),
    ]
    sweeping = [
        dropdown("Sweep", "sweep", sweep_options(source), sweep),
        text_field("over", "values", fields["values"], "wide", placeholder="2, 4, 8, 16", disabled=not sweep),
    ]
    buttons = [
        action_button("Run", "run", "primary", "play"),
        action_button("Cancel", "cancel", disabled=True),
        action_button("Download CSV", "csv", icon="save", disabled=not has_results),
    ]
    presets = [html.A(preset.title, href=f"./lab?preset={name}") for name, preset in PRESETS.items()]
    return card(
        "controls dash-form",
        "Random-order lab",
        [
            html.P(["Presets:", *presets], className="note presets"),
            dropdown("Instance", "source", source_titles(), fields["source"], "full"),
            note(source.about, id="about", **data(part="about")),
            html.Div(parameters, id="parameters", className="options", disable_n_clicks=True),
            checklist("Algorithms", "algorithms", algorithms, [a for a in settings.algorithms if a in algorithms]),
            html.Div(options, className="options"),
            html.Div(sweeping, className="options"),
            html.Div(buttons, className="panel-bar"),
            html.Progress(id="bar", max="1", value="0", **data(part="progress"), **aria(label="Progress")),
            note(id="status", role="status", **data(part="status")),
            problem("problem", id="problem", children=source.problem or None),
        ],
    )
