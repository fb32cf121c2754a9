"""What the page's three steps have in common."""

import random
import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from dash import ClientsideFunction, Dash, Input, Output, State, dcc, html
from dash.development.base_component import Component

from aois_core.errors import AoisError, BusyError
from dashapp.pages.inputs import sentence, show_errors_in
from dashapp.workload import heavy_work

BATCH_SECONDS = 2


def in_browser(app: Dash, function: str, *wiring: Input | Output | State, on_load: bool = False) -> None:
    """A callback that is one of the functions in assets/instructor/main.js."""
    options = {"prevent_initial_call": not on_load}
    app.clientside_callback(ClientsideFunction("instructor", function), *wiring, **options)  # type: ignore[no-untyped-call]


def on_change(problem: str) -> dict[str, Any]:
    """A callback's options: it waits for a change, and explains bad input in the element `problem`."""
    return {"prevent_initial_call": True, "on_error": show_errors_in(problem)}


@contextmanager
def as_batch(reply: dict[str, Any]) -> Iterator[None]:
    """Do one batch of long work. A setback goes into the reply: a `pause` before asking again, or a `problem`."""
    try:
        with heavy_work():
            yield
    except BusyError:
        # In milliseconds. It is random so that browsers that were all turned away do not all ask again at once.
        reply["pause"] = random.randint(400, 1200)
    except AoisError as error:
        reply["problem"] = sentence(error)


def drop_zone(id: str, invitation: str, detail: str, *, multiple: bool = False) -> Component:
    content = html.Div([html.Strong(invitation), html.Span(detail, className="note")])
    return dcc.Upload(content, id=id, multiple=multiple, className="drop-zone", className_active="drop-zone active")


def download(name: str, content: str | bytes) -> Any:
    """The data for a dcc.Download. Text goes as bytes too, so that a byte order mark survives."""
    data = content.encode() if isinstance(content, str) else content
    return dcc.send_bytes(data, name)  # type: ignore[attr-defined,no-untyped-call]


def file_stem(title: str) -> str:
    return "-".join(re.findall(r"\w+", title.lower()))[:60] or "assignment"
