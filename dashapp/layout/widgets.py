"""Small pieces of the layout. The scripts find them by `data-part`, and buttons act by `data-command`."""

from typing import Any

from dash import html
from dash.development.base_component import Component

Child = Component | str


def element(tag: str, classes: str = "", *children: Child, **attributes: Any) -> Component:
    """An HTML component. `data_x` and `aria_x` become attributes, and `part` is short for `data_part`."""
    if "part" in attributes:
        attributes["data_part"] = attributes.pop("part")
    properties = {name.replace("_", "-"): value for name, value in attributes.items()}
    if classes:
        properties["className"] = classes
    component: Component = getattr(html, tag.capitalize())(
        list(children) or None, disable_n_clicks=True, **properties
    )
    return component


def div(classes: str = "", *children: Child, **attributes: Any) -> Component:
    return element("div", classes, *children, **attributes)


def span(classes: str = "", *children: Child, **attributes: Any) -> Component:
    return element("span", classes, *children, **attributes)


def button(label: str, command: str, classes: str = "", icon: str = "", **attributes: Any) -> Component:
    """With the class `icon-only`, or `compact` on a small screen, the label is for screen readers alone."""
    if icon:
        attributes["data_icon"] = icon
        attributes.setdefault("title", label)
    return element(
        "button",
        f"button {classes}".strip(),
        span("label", label),
        type="button",
        data_command=command,
        **attributes,
    )


def choices(label: str, setting: str, options: dict[str, str]) -> Component:
    """Buttons of which one is pressed, for a view setting."""
    buttons = (button(text, "set", data_setting=setting, data_value=value) for value, text in options.items())
    return div("segmented", *buttons, role="group", aria_label=label)


def toggle(label: str, setting: str, title: str) -> Component:
    return button(label, "toggle", "toggle", data_setting=setting, title=title)


def key(kind: str, text: str) -> Component:
    """An entry in a legend."""
    return span("key", span(f"swatch {kind}"), text)
