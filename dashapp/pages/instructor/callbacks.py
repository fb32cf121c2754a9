"""Putting the page up, and keeping what is done on it."""

from typing import Any

from dash import Dash, Input, Output, set_props

from aois_core.errors import AoisError
from dashapp.pages.instructor import (
    assignments,
    authoring,
    handing_out,
    importing,
    layout,
    marking,
    reviewing,
    roster,
    student,
)
from dashapp.pages.instructor.stored import parsed
from dashapp.pages.instructor.wiring import in_browser


def register_callbacks(app: Dash) -> None:
    @app.callback(Output("course", "children"), Input("stored-course", "data"), prevent_initial_call=True)
    def show_course(stored: object) -> Any:
        try:
            return layout.course(parsed(layout.Stored, stored))
        except AoisError:
            set_props("refused-course", {"data": True})
            return None

    in_browser(app, "setAside", Input("refused-course", "data"))
    in_browser(
        app,
        "showStep",
        *(Output(f"step-{step}", "hidden") for step in layout.STEPS),
        Input("step", "value"),
        on_load=True,
    )
    in_browser(app, "keepControls", *(Input(name, "value") for name in layout.KEPT_CONTROLS))
    in_browser(app, "keepStores", Input("roster", "data"), Input("handed-out", "data"))
    in_browser(app, "keepTally", Input("listed", "data"))
    in_browser(app, "forget", Input("forget-course", "submit_n_clicks"))
    for step in (assignments, authoring, handing_out, importing, marking, reviewing, roster, student):
        step.register_callbacks(app)
