"""Small pieces of the layout. The scripts find them by `data-part`, and buttons act by `data-command`."""

from collections.abc import Callable, Mapping
from typing import Any

from aois_core.algorithms import ALGORITHMS
from aois_core.algorithms.base import Algorithm
from dashapp.layout.markup import Child, Node, div, element, span


def button(label: str, command: str, classes: str = "", icon: str = "", **attributes: Any) -> Node:
    """With the class `icon-only`, or `compact` on a small screen, the label is for screen readers alone."""
    if icon:
        attributes["data_icon"] = icon
        attributes.setdefault("title", label)
    classes = f"button {classes}".strip()
    return element("button", classes, span("label", label), type="button", data_command=command, **attributes)


def choices(label: str, setting: str, options: dict[str, str]) -> Node:
    """Buttons of which one is pressed, for a view setting."""
    buttons = (button(text, "set", data_setting=setting, data_value=value) for value, text in options.items())
    return div("segmented", *buttons, role="group", aria_label=label)


def toggle(label: str, setting: str, title: str) -> Node:
    return button(label, "toggle", "toggle", data_setting=setting, title=title)


def key(kind: str, text: str) -> Node:
    """An entry in a legend."""
    return span("key", span(f"swatch {kind}"), text)


def select(label: str, part: str, options: Mapping[str, str], *more: Node) -> Node:
    listed = (element("option", "", text, value=value) for value, text in options.items())
    return element(
        "label", "field", span("", label), element("select", "", *listed, *more, part=part, aria_label=label)
    )


def field(label: str, part: str, classes: str = "", **attributes: str) -> Node:
    """A label around a text field, which assets/shell/fields.js makes so that React stays out of typing."""
    described = {f"data_{name}": value for name, value in attributes.items()}
    return element("label", f"field {classes}".strip(), span("", label), span("", data_field=part, **described))


def text_area(label: str, part: str, rows: int, placeholder: str) -> Node:
    return element("textarea", part=part, rows=rows, placeholder=placeholder, spellCheck="false", aria_label=label)


def algorithm_groups(keep: Callable[[Algorithm], object] = bool) -> list[Node]:
    groups = {"Deterministic": False, "Randomized": True}
    options = {
        label: [
            element("option", "", algorithm.title, value=name, title=algorithm.summary)
            for name, algorithm in ALGORITHMS.items()
            if algorithm.randomized == randomized and keep(algorithm)
        ]
        for label, randomized in groups.items()
    }
    return [element("optgroup", "", *listed, label=label) for label, listed in options.items() if listed]


def card(name: str, title: str, *content: Child, **attributes: Any) -> Node:
    """Without a title, a script gives it one."""
    heading = element("h2", "", title) if title else element("h2", "", "…", part=f"{name}-title")
    return element("section", f"card {name}", heading, *content, **attributes)


def dialog(name: str, title: str, *content: Child) -> Node:
    heading = element("h2", "", title)
    top = div("dialog-top", heading, button("Close", "close", "quiet icon-only", "close"))
    return element("dialog", name, div("dialog-body", top, *content), part=f"{name}-dialog", aria_label=title)


def note(*content: Child, **attributes: Any) -> Node:
    return element("p", "note", *content, **attributes)


def problem(part: str) -> Node:
    return element("p", "problem", part=part, role="alert")
