"""The Dash callbacks: they put up the page that the address names, start its script, and draw the lab's charts."""

import json
from functools import cache
from typing import Any

from dash import Dash, Input, Output, dcc, html
from dash.development.base_component import Component
from dash.exceptions import PreventUpdate

from aois_core.documents.fields import Fields, parse_json
from aois_core.errors import AoisError
from dashapp.charts.lab import distribution_figure, sweep_figure
from dashapp.components.static_html import to_html
from dashapp.pages.lab.layout import findings_table
from dashapp.pages.lab.operations import merge_batches
from dashapp.pages.registry import PAGES

_START = """async (boot) => {
  document.body.insertAdjacentHTML("beforeend", boot.dialogs);
  (await import(boot.script)).start(JSON.parse(boot.data));
}"""
_CHART: Any = {"displayModeBar": False, "scrollZoom": False, "doubleClick": False}


def shell() -> Component:
    return html.Div([dcc.Store(id="path"), html.Div(id="page", disable_n_clicks=True)], disable_n_clicks=True)


def register_callbacks(app: Dash) -> None:
    @cache
    def layout(path: str) -> list[Any]:
        page = PAGES[path]
        root = page.layout()
        # Dash takes a millisecond for each component, and no callback reaches into a dialog.
        dialogs = [child for child in root.children if isinstance(child, html.Dialog)]
        root.children = [child for child in root.children if not isinstance(child, html.Dialog)]
        script, data = app.get_asset_url(f"joined/{page.script}"), json.dumps(page.boot())
        boot = {"script": script, "data": data, "dialogs": to_html(dialogs)}
        stores = [dcc.Store(id="boot", data=boot), dcc.Store(id="started"), dcc.Store(id="batches")]
        return [root, *stores]

    @app.callback(Output("page", "children"), Input("path", "data"), prevent_initial_call=True)
    def show_page(pathname: object) -> list[Any]:
        name = str(pathname).rpartition("/")[2]
        return layout(name if name in PAGES else "")

    @app.callback(Output("findings", "children"), Input("batches", "data"), prevent_initial_call=True)
    def show_findings(batches: object) -> list[Any]:
        try:
            results = merge_batches(Fields(parse_json(str(batches)), "the request"))
        except AoisError:
            raise PreventUpdate from None
        charts = [("distribution", distribution_figure(results))]
        charts += [("sweep", sweep_figure(results))] if results.parameter else []
        graphs = [
            dcc.Graph(id=name, figure=figure, config=_CHART, responsive=True, className=name) for name, figure in charts
        ]
        return [findings_table(results), html.Div(graphs, className="charts card")]

    # Read once. dcc.Location would put the page up afresh whenever a script touched the history.
    _in_browser(app, "() => location.pathname", Output("path", "data"), Input("page", "id"))
    _in_browser(app, _START, Output("started", "data"), Input("boot", "data"))
    _in_browser(
        app,
        '(click) => { dispatchEvent(new CustomEvent("aois:chart", {detail: click?.points[0].customdata})); }',
        Input("distribution", "clickData"),
    )


def _in_browser(app: Dash, function: str, *wiring: Input | Output) -> None:
    app.clientside_callback(function, *wiring)  # type: ignore[no-untyped-call]
