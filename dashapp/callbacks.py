"""The Dash callbacks. assets/page/server.js is their other end.

Each operation has a request store and a reply store. Both carry text, which Dash passes along without
walking through it. A reply repeats its request's ticket, so that a late one can be told from a current one.
"""

import json

from dash import Dash, Input, Output

from aois_core.errors import AoisError
from dashapp.operations import OPERATIONS, Operation

# A request that never reaches Python has no reply, so the page learns of it from the renderer.
RENDERER = """new DashRenderer({callback_resolved(callback, result) {
  const detail = {output: callback.output, status: result.error?.status};
  if (result.error) dispatchEvent(new CustomEvent("aois:failure", {detail}));
}});"""


def register_callbacks(app: Dash) -> None:
    for name, operation in OPERATIONS.items():
        _connect(app, name, operation)
    app.clientside_callback(  # type: ignore[no-untyped-call]
        f"async (boot) => {{ (await import({json.dumps(app.get_asset_url('page/main.js'))})).start(boot); }}",
        Input("boot", "data"),
    )


def _connect(app: Dash, name: str, operation: Operation) -> None:
    @app.callback(
        Output(f"{name}-reply", "data"), Input(f"{name}-request", "data"), prevent_initial_call=True
    )
    def answer(request: object) -> str:
        match request:
            case {"ticket": int(ticket), "body": str(body)}:
                try:
                    reply = {"ticket": ticket, "result": operation(body)}
                except AoisError as error:
                    reply = {"ticket": ticket, "error": {"message": str(error), "line": error.line}}
            case _:
                reply = {"error": {"message": "the request is malformed"}}
        return json.dumps(reply, separators=(",", ":"))

    app.clientside_callback(  # type: ignore[no-untyped-call]
        '(reply) => { dispatchEvent(new CustomEvent("aois:reply", {detail: reply})); }',
        Input(f"{name}-reply", "data"),
        prevent_initial_call=True,
    )
