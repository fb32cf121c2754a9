"""One HTML file with the player, its styles and its scenes in it, which needs no server and no network."""

import json
import re
from functools import cache
from html import escape
from typing import Any
from urllib.parse import quote

from aois_core.documents.document import Document
from aois_core.scene.build import Scene
from dashapp.components.static_html import to_html
from dashapp.components.viewer import standalone_layout
from dashapp.static import ASSETS, bundle, stylesheet

_ENTRY = "show/standalone.js"
_POLICY = "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:"
_COMMENT = re.compile(r"(?m)^ *(?://.*|/\*(?:[^*]|\*(?!/))*\*/)\n")
_INDENT = re.compile(r"(?m)^ +")


def run_page(document: Document, scene: Scene, step: int) -> str:
    title, description = document.heading
    chapter = {"id": "run", "title": title, "text": [], "try": "", "description": description, "scene": scene}
    # A document that is at its last step, as a newly opened file is, is replayed from the beginning.
    return _page(
        {"title": title, "chapters": [chapter | {"step": 0 if step == scene["count"] else step}]}, is_tour=False
    )


def tour_page(tour: dict[str, Any]) -> str:
    return _page(tour, is_tour=True)


def _page(show: dict[str, Any], *, is_tour: bool) -> str:
    data = json.dumps(show, separators=(",", ":"), ensure_ascii=False).replace("<", "\\u003c")
    icon, styles, script = _assets()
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
def _assets() -> tuple[str, str, str]:
    """The icon as a data URL, and the styles and the script without their comments."""
    icon = "data:image/svg+xml," + quote((ASSETS / "icon.svg").read_text(encoding="utf-8"))
    styles, script = (_INDENT.sub("", _COMMENT.sub("", text)) for text in (stylesheet(), bundle(_ENTRY)))
    return icon, styles.replace("../icon.svg", icon), script
