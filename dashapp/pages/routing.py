"""The callbacks that put up the page that the address names, and start its script."""

import json
from functools import cache
from typing import Any

from dash import Dash, Input, Output, dcc, html
from dash.development.base_component import Component

from dashapp.components.static_html import to_html
from dashapp.pages.registry import PAGES

_START = """async (boot) => {
  document.body.insertAdjacentHTML("beforeend", boot.dialogs);
  (await import(boot.script)).start(JSON.parse(boot.data));
}"""


def shell() -> Component:
    return html.Div([dcc.Store(id="path"), html.Div(id="page", disable_n_clicks=True)], disable_n_clicks=True)


def register_callbacks(app: Dash) -> None:
    @cache
    def layout(path: str) -> list[Any]:
        page = PAGES[path]
        root: Any = page.layout()
        # Dash takes a millisecond to render each component. No callback uses a dialog, so those go as plain HTML.
        dialogs = [child for child in root.children if isinstance(child, html.Dialog)]
        root.children = [child for child in root.children if not isinstance(child, html.Dialog)]
        script, data = app.get_asset_url(f"joined/{page.script}"), json.dumps(page.boot())
        boot = {"script": script, "data": data, "dialogs": to_html(dialogs)}
        return [root, dcc.Store(id="boot", data=boot), dcc.Store(id="started")]

    @app.callback(Output("page", "children"), Input("path", "data"), prevent_initial_call=True)
    def show_page(pathname: object) -> list[Any]:
        name = str(pathname).rpartition("/")[2]
        return layout(name if name in PAGES else "")

    # The address is read once. With dcc.Location, the page would be rebuilt whenever a script changed the history.
    _in_browser(app, "() => location.pathname", Output("path", "data"), Input("page", "id"))
    _in_browser(app, _START, Output("started", "data"), Input("boot", "data"))


def _in_browser(app: Dash, function: str, *wiring: Input | Output) -> None:
    app.clientside_callback(function, *wiring)  # type: ignore[no-untyped-call]
