"""`aois serve --reload`. Werkzeug's first process keeps the port, and starts a new server after each change."""

import logging
import os
import socket
import threading
import time
import traceback
from collections.abc import Iterable
from pathlib import Path
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

import click
from werkzeug.serving import is_running_from_reloader, run_simple, select_address_family

_PACKAGE = Path(__file__).parent.parent
# Werkzeug starts a server again when it exits with this status.
_RESTART = 3
_POLL_SECONDS = 0.5


def free_port(host: str, port: int) -> int:
    """`port`, or a free one for 0. Werkzeug does not tell which it picked, so one is picked before it starts."""
    with socket.create_server((host, port), family=select_address_family(host, port)) as listener:
        return int(listener.getsockname()[1])


def serve_latest(host: str, port: int) -> None:
    # It would log every request.
    logging.getLogger("werkzeug").setLevel(logging.WARNING)
    if is_running_from_reloader():
        threading.Thread(target=_restart_when_files_come_or_go, args=(_files(),), daemon=True).start()
    run_simple(
        host, port, _LateApp(), threaded=True, use_reloader=True, reloader_type="stat", extra_files=map(str, _files())
    )


class _LateApp:
    """Imports the app at the first request, so that a mistake in the code fails that request and not the reloader."""

    def __init__(self) -> None:
        self._app: WSGIApplication | None = None
        self._lock = threading.Lock()

    def __call__(self, environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        try:
            app = self._loaded()
        except Exception:
            traceback.print_exc()
            start_response("500 Internal Server Error", [("Content-Type", "text/plain; charset=utf-8")])
            return [b"aois could not start. The terminal shows why. Mend that, and load this page again.\n"]
        return app(environ, start_response)

    def _loaded(self) -> WSGIApplication:
        with self._lock:
            if self._app is None:
                from dashapp.app import create_app

                self._app = create_app().server
                click.echo("Loaded the latest code.")
            return self._app


def _files() -> set[Path]:
    """The code and its data, in a checkout or an installed package. It imports none of them, as any may be broken."""
    folders = [_PACKAGE, _PACKAGE.with_name("aois_core")]
    if not (_PACKAGE / "assets").is_dir():
        folders.append(_PACKAGE.with_name("assets"))
    kinds = {".py", ".js", ".css", ".svg", ".toml", ".json"}
    return {
        Path(parent, name)
        for top in folders
        for parent, _, names in os.walk(top)
        for name in names
        if Path(name).suffix in kinds
    }


def _restart_when_files_come_or_go(known: set[Path]) -> None:
    """Werkzeug notices only changes to the files that it was given at the start."""
    while _files() == known:
        time.sleep(_POLL_SECONDS)
    os._exit(_RESTART)
