"""Labelled Dash controls, for a page whose form is read by callbacks.

Put them inside an element of the class `dash-form`, which gives them the product's look, and have the page's script
call `connectForms` from assets/forms/controls.js. Enter in a text field then presses the form's `primary` button.
"""

from collections.abc import Mapping, Sequence
from typing import Any

from dash import dcc, html
from dash.development.base_component import Component

from dashapp.components.attributes import data

Id = str | dict[str, Any]


def text_field(label: str, id: Id, value: str, classes: str = "", **props: Any) -> html.Label:
    """Use it for numbers too: a number field would round them to floats, and hide what was mistyped."""
    control = dcc.Input(id=id, value=value, type="text", spellCheck=False, **props)
    return html.Label([html.Span(label), control], className=f"field {classes}".strip())


def text_box(label: str, id: Id, value: str, rows: int, classes: str = "") -> html.Label:
    control = dcc.Textarea(id=id, value=value, rows=rows, spellCheck="code" not in classes)
    return html.Label([html.Span(label), control], className=f"field box {classes}".strip())


def tick(label: str, id: Id, value: Sequence[str]) -> Component:
    """One checkbox. Its value is ["on"] or []."""
    return dcc.Checklist(listed({"on": label}), value, id=id, className="single")


def dropdown(label: str, id: Id, options: Mapping[str, str], value: str, classes: str = "") -> html.Div:
    menu = dcc.Dropdown(listed(options), value, id=id, clearable=False, searchable=False, maxHeight=640)
    # Inside a <label>, a click in the open menu would also count as a click on the menu's button.
    return html.Div([html.Span(label), menu], className=f"field {classes}".strip())


def checklist(label: str, id: Id, options: Mapping[str, str], value: Sequence[str]) -> html.Fieldset:
    """Callbacks get the ticked values in the order in which they were ticked."""
    return html.Fieldset([html.Legend(label), dcc.Checklist(listed(options), value, id=id)])


def parameter_field(parameter: Mapping[str, Any], id: Id, value: str) -> html.Div:
    """The control for a script's parameter, as `script_panel` describes one."""
    name, bounds = parameter["name"], parameter["bounds"]
    choices = ("True", "False") if parameter["kind"] == "flag" else parameter["choices"]
    control: Component
    if choices:
        control = dropdown(name, id, {choice: choice for choice in (*choices, value)}, value)
    else:
        control = text_field(name, id, value, parameter["kind"])
    hint = ", ".join(filter(None, [parameter["hint"], bounds and f"from {bounds[0]} to {bounds[1]}"]))
    return html.Div(control, className="script-parameter", title=hint)


def action_button(label: str, id: Id, classes: str = "", icon: str = "", **props: Any) -> html.Button:
    """A button whose `n_clicks` a callback listens to."""
    if icon:
        props |= data(icon=icon)
    return html.Button(label, id=id, className=f"button {classes}".strip(), type="button", n_clicks=0, **props)


def listed(options: Mapping[str, str]) -> list[Any]:
    """Labels by value, as a list. As an object, the browser would put the values that look like integers first."""
    return [{"label": label, "value": value} for value, label in options.items()]
