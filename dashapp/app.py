"""The Dash application. It keeps no user state, so any worker can answer any request."""

import gc
from typing import Any

from dash import Dash
from flask import Flask, request

from aois_core import limits
from dashapp.pages import routing
from dashapp.pages.instructor import callbacks as instructor
from dashapp.pages.lab import callbacks as lab
from dashapp.pages.registry import PAGES
from dashapp.static import ASSETS, fingerprint
from dashapp.web.api import api
from dashapp.web.protection import cache_static_files, protect
from dashapp.web.routes import joined, routes

_INDEX = """<!DOCTYPE html>
<html lang="en">
<head>{%metas%}<title>{%title%}</title>ASSETS</head>
<body>
<noscript>aois needs JavaScript.</noscript>
{%app_entry%}{%config%}{%scripts%}{%renderer%}
</body>
</html>"""
# Tells assets/forms/controls.js when a callback fails.
_RENDERER = """new DashRenderer({callback_resolved(_, {error}) {
  if (error) dispatchEvent(new CustomEvent("aois:failure", {detail: error}));
}});"""


class _App(Dash):
    """Gives each page its own title, and has the browser fetch the page's script while Dash starts."""

    def interpolate_index(self, *arguments: Any, **parts: Any) -> str:
        page, url = PAGES[request.path.removeprefix(self.config.routes_pathname_prefix)], self.get_asset_url
        tags = [
            f'<link rel="icon" href="{url("icon.svg")}">',
            f'<link rel="stylesheet" href="{url("joined/all.css")}">',
            f'<link rel="modulepreload" href="{url(f"joined/{page.script}")}">',
        ]
        unused = ["/dash_table/", *["/dashapp.timeline."] * (not page.has_timeline)]
        scripts = "\n".join(line for line in parts["scripts"].split("\n") if not any(map(line.__contains__, unused)))
        parts |= {"title": f"{page.title} · aois", "scripts": scripts}
        index: str = super().interpolate_index(*arguments, **parts)  # type: ignore[no-untyped-call]
        return index.replace("ASSETS", "\n".join(tags), 1)


def create_app() -> Dash:
    server: Any = Flask(__name__, static_folder=None)  # Any, because Dash's annotation does not allow a Flask instance
    server.config.update(
        # Large enough for the largest allowed file, encoded in base 64.
        MAX_CONTENT_LENGTH=2 * limits.PAGE_BYTES,
        SEND_FILE_MAX_AGE_DEFAULT=365 * 24 * 3600,
        COMPRESS_ALGORITHM=["gzip"],
        COMPRESS_LEVEL=2,
    )
    app = _App(
        __name__,
        server=server,
        update_title=None,
        assets_folder=str(ASSETS),
        assets_url_path=f"assets/{fingerprint()}",
        include_assets_files=False,
        compress=True,
        shared_storage=None,
        enable_mcp=False,
        # The callbacks refer to components that are not in the first layout.
        suppress_callback_exceptions=True,
    )
    app.index_string = _INDEX
    app.renderer = _RENDERER
    app.layout = routing.shell()
    routing.register_callbacks(app)
    lab.register_callbacks(app)
    instructor.register_callbacks(app)
    prefix = app.config.routes_pathname_prefix
    server.register_blueprint(routes, url_prefix=prefix)
    server.register_blueprint(joined, url_prefix=f"{prefix}{app.config.assets_url_path}/joined")
    server.register_blueprint(api, url_prefix=f"{prefix}api/v1")
    protect(server, prefix, list(PAGES), app.csp_hashes())
    cache_static_files(server)
    # Keep the garbage collector from scanning the imported libraries, which would stall a request for about 0.1 s.
    gc.freeze()
    return app
