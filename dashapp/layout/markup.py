"""Markup as a plain tree. Dash renders it in the pages, and an exported file gets it as HTML."""

from html import escape
from typing import Any, NamedTuple


class Markup(str):
    """HTML or SVG that aois itself has written and escaped."""


class Node(NamedTuple):
    tag: str
    attributes: dict[str, Any]
    children: tuple["Node | str", ...]


Child = Node | str


def element(tag: str, classes: str = "", *children: Child, **attributes: Any) -> Node:
    """`data_x` and `aria_x` become attributes, and `part` is short for `data_part`. Others are named as in React."""
    if "part" in attributes:
        attributes["data_part"] = attributes.pop("part")
    named = {name.replace("_", "-"): value for name, value in attributes.items()}
    return Node(tag, {"class": classes, **named} if classes else named, children)


def div(classes: str = "", *children: Child, **attributes: Any) -> Node:
    return element("div", classes, *children, **attributes)


def span(classes: str = "", *children: Child, **attributes: Any) -> Node:
    return element("span", classes, *children, **attributes)


def to_html(node: Child) -> str:
    if not isinstance(node, Node):
        return node if isinstance(node, Markup) else escape(node)
    attributes = "".join(f' {name.lower()}="{escape(str(value))}"' for name, value in node.attributes.items())
    closing = "" if node.tag == "img" else f"</{node.tag}>"
    return f"<{node.tag}{attributes}>{''.join(map(to_html, node.children))}{closing}"
