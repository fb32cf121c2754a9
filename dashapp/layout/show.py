"""The tour page, and the exported page that is its twin without a server."""

from dashapp.layout import side
from dashapp.layout.frame import PLAYING, frame, navigation
from dashapp.layout.markup import Node, div, element, span
from dashapp.layout.stage import stage, table_dialog, transport
from dashapp.layout.widgets import button, card


def layout() -> Node:
    actions = [
        button("Export", "export-tour", "quiet compact", "export", title="One HTML file that needs no server"),
        button("Open a tour", "open-tour", "quiet compact", "open", title="A .toml file, with its documents"),
    ]
    own = button("Back to the paper’s tour", "paper-tour", "small", part="paper-tour")
    away = element("a", "button small", "Open in the walkthrough", part="chapter-link", href="./")
    return _page("tour", navigation("tour"), actions, _chapter(away, own))


def standalone_layout(title: str, *, is_tour: bool) -> Node:
    heading = div("identity", element("h1", "", span("brand", "aois"), span("subject", title)))
    return _page(
        "tour" if is_tour else "replay",
        heading,
        [],
        _chapter() if is_tour else div("panel explain", *side.explanation()),
    )


def _page(name: str, heading: Node, actions: list[Node], panel: Node) -> Node:
    present = button("Present", "present", "quiet compact", "present", title="Full screen, in large type (P)")
    loop = button("Loop", "loop", "quiet compact", "loop", title="Play unattended, again and again (L)")
    column = div("side", *([panel, side.reason()] if name == "tour" else [side.reason(), panel]), side.warnings())
    bench = element("main", "workbench", stage(), transport(), column)
    return frame(name, heading, [present, loop, *actions], PLAYING, bench, table_dialog())


def _chapter(*links: Node) -> Node:
    paging = div(
        "paging",
        button("Previous chapter", "previous-chapter", "icon-only", "back"),
        element("select", part="chapters", aria_label="Chapter"),
        button("Next chapter", "next-chapter", "primary compact", "forward"),
    )
    prose = div("prose", part="chapter-text", tabIndex=0, aria_live="polite")
    return card("chapter", "", paging, prose, div("panel-bar", *links))
