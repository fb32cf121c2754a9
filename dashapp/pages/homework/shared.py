"""What the pages for checking work and for practice have in common."""

from dash.development.base_component import Component

from dashapp.components.widgets import button


def move_buttons(classes: str) -> list[Component]:
    return [button(verb.capitalize(), verb, classes) for verb in ("take", "replace", "reject")]
