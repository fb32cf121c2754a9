"""Small pieces of a layout. The scripts in assets/ find them by `data-part`, and a button runs its `data-command`."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from dash import html
from dash.development.base_component import Component

from aois_core.algorithms import ALGORITHMS
from aois_core.algorithms.interface import Algorithm
from dashapp.components.attributes import aria, data

Children = Sequence[Component | str]


def button(label: str, command: str, classes: str = "", icon: str = "", **props: Any) -> html.Button:
    """With the class `icon-only`, or `compact` on a small screen, only screen readers get the label."""
    if icon:
        props = {"title": label, **data(icon=icon), **props}
    return html.Button(
        html.Span(label, className="label"),
        className=f"button {classes}".strip(),
        type="button",
        **data(command=command),
        **props,
    )


def choices(label: str, setting: str, options: dict[str, str]) -> html.Div:
    """A row of buttons for a view setting. The one for its current value is shown pressed."""
    buttons = [button(text, "set", **data(setting=setting, value=value)) for value, text in options.items()]
    return html.Div(buttons, className="segmented", role="group", **aria(label=label))


def toggle(label: str, setting: str, title: str) -> html.Button:
    return button(label, "toggle", "toggle", title=title, **data(setting=setting))


def menu(label: str, content: Children, classes: str = "") -> html.Details:
    """A button that opens a panel of controls. assets/shell/menus.js closes it."""
    summary = html.Summary(label, className="button small")
    return html.Details([summary, html.Div(content, className="menu-panel card")], className=f"menu {classes}".strip())


def legend_entry(kind: str, text: str) -> html.Span:
    return html.Span([html.Span(className=f"swatch {kind}"), text], className="key")


def select(label: str, part: str, options: Mapping[str, str], groups: Sequence[html.Optgroup] = ()) -> html.Label:
    listed = [html.Option(text, value=value) for value, text in options.items()]
    choice = html.Select([*listed, *groups], **data(part=part), **aria(label=label))
    return html.Label([html.Span(label), choice], className="field")


def field(label: str, part: str, classes: str = "", **input_attributes: str) -> html.Label:
    """A label around the place for a text field. assets/shell/fields.js puts the field there, outside React."""
    place = html.Span(**data(field=part, **input_attributes))
    return html.Label([html.Span(label), place], className=f"field {classes}".strip())


def text_area(label: str, part: str, rows: int, placeholder: str) -> html.Textarea:
    return html.Textarea(rows=rows, placeholder=placeholder, spellCheck="false", **data(part=part), **aria(label=label))


def algorithm_groups(keep: Callable[[Algorithm], object] = bool) -> list[html.Optgroup]:
    groups = {"Deterministic": False, "Randomized": True}
    options = {
        label: [
            html.Option(algorithm.title, value=name, title=algorithm.summary)
            for name, algorithm in ALGORITHMS.items()
            if algorithm.randomized == randomized and keep(algorithm)
        ]
        for label, randomized in groups.items()
    }
    return [html.Optgroup(listed, label=label) for label, listed in options.items() if listed]


def toolbar(setup: Children, actions: Children, **actions_props: Any) -> html.Div:
    """The row above the stage, with the settings on its left and buttons on its right."""
    groups = [html.Div(setup, className="setup"), html.Div(actions, className="actions", **actions_props)]
    return html.Div(groups, className="toolbar")


def card(name: str, title: str, content: Children, **props: Any) -> html.Section:
    """If `title` is empty, the page's script fills it in."""
    heading = html.H2(title) if title else html.H2("…", **data(part=f"{name}-title"))
    return html.Section([heading, *content], className=f"card {name}", **props)


def dialog(name: str, title: str, content: Children) -> html.Dialog:
    top = html.Div([html.H2(title), button("Close", "close", "quiet icon-only", "close")], className="dialog-top")
    body = html.Div([top, *content], className="dialog-body")
    return html.Dialog(body, className=name, **data(part=f"{name}-dialog"), **aria(label=title))


def note(content: Children | None = None, **props: Any) -> html.P:
    return html.P(content, className="note", **props)


def inline_note(text: str | None = None, **props: Any) -> html.Span:
    return html.Span(text, className="note", **props)


def problem(part: str, **props: Any) -> html.P:
    """The place for an error message."""
    return html.P(className="problem", role="alert", **data(part=part), **props)
