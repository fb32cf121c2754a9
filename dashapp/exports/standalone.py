"""One HTML file with the player, its styles and its scenes in it, which needs no server and no network."""

import json
import re
import time
import zlib
from base64 import b64encode
from functools import cache
from html import escape
from typing import Any
from urllib.parse import quote

from aois_core.documents.document import Document
from aois_core.documents.headings import description_of, exported_title
from aois_core.scripting.adversary import DEFAULT_BUDGET, Budget
from aois_core.teaching.tour import every_state
from dashapp.components.static_html import to_html
from dashapp.components.viewer import standalone_layout
from dashapp.pictures.slide import Slide
from dashapp.static import ASSETS, bundle, stylesheet

_POLICY = "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:"
_COMMENT = re.compile(r"(?m)^ *(?://.*|/\*(?:[^*]|\*(?!/))*\*/)\n")
_INDENT = re.compile(r"(?m)^ +")


def run_page(document: Document, slide: Slide) -> str:
    scene, step = slide.scene, slide.steps[0]
    # A document that is at its last step, as a newly opened file is, is replayed from the beginning.
    run = {"scene": scene, "step": 0 if step == scene["count"] else step}
    # A view that was chosen for the last step alone would not suit a replay.
    look = {key: value for key, value in slide.look.items() if key != "follow" or step < scene["count"]}
    run |= {"title": slide.title or exported_title(document), "description": description_of(document), "look": look}
    return _page(run, is_tour=False)


def tour_page(tour: dict[str, Any], budget: Budget = DEFAULT_BUDGET) -> str:
    """Each task gets all its states, if they are few enough and the budget's time lasts. Others keep their answer."""
    deadline = time.monotonic() + budget.script_seconds

    def exported(beat: dict[str, Any]) -> dict[str, Any]:
        if "task" not in beat:
            return beat
        states = every_state(beat["task"]["recipe"], budget, deadline)
        return beat | {"task": beat["task"] | {"recipe": "", "packed": _packed(states) if states else ""}}

    chapters = [chapter | {"beats": [*map(exported, chapter["beats"])]} for chapter in tour["chapters"]]
    return _page(tour | {"chapters": chapters}, is_tour=True)


def _packed(data: object) -> str:
    """A task's states are much alike, so they shrink many times over."""
    return b64encode(zlib.compress(json.dumps(data, separators=(",", ":")).encode(), 9)).decode()


def _page(show: dict[str, Any], *, is_tour: bool) -> str:
    data = json.dumps(show, separators=(",", ":"), ensure_ascii=False).replace("<", "\\u003c")
    icon, styles, script = _assets("show/standalone-tour.js" if is_tour else "show/standalone.js")
    return f"""<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="{_POLICY}">
<title>{escape(show["title"])}</title>
<link rel="icon" href="{icon}">
<style>{styles}</style>
</head>
<body>
{to_html(standalone_layout(show["title"], is_tour=is_tour))}
<script type="application/json" id="show">{data}</script>
<script type="module">{script}</script>
</body>
</html>
"""


@cache
def _assets(entry: str) -> tuple[str, str, str]:
    """The icon as a data URL, and the styles and the script without their comments."""
    icon = "data:image/svg+xml," + quote((ASSETS / "icon.svg").read_text(encoding="utf-8"))
    styles, script = (_INDENT.sub("", _COMMENT.sub("", text)) for text in (stylesheet(), bundle(entry)))
    return icon, styles.replace("../icon.svg", icon), script
