"""The Dash application. It keeps no user state, so any worker can answer any request."""

from typing import Any

from dash import Dash
from flask import Flask

from aois_core import limits
from dashapp.callbacks import RENDERER, register_callbacks
from dashapp.layout import page
from dashapp.static import ASSETS, asset_files, fingerprint

_INDEX = """<!DOCTYPE html>
<html lang="en">
<head>{%metas%}<title>{%title%}</title>ASSETS</head>
<body>
<noscript>aois needs JavaScript.</noscript>
{%app_entry%}{%config%}{%scripts%}{%renderer%}
</body>
</html>"""


def create_app() -> Dash:
    server: Any = Flask(__name__, static_folder=None)  # Dash's annotation leaves out a Flask instance
    server.config.update(
        # Room for a file of the largest size in base 64.
        MAX_CONTENT_LENGTH=2 * limits.PAGE_BYTES,
        SEND_FILE_MAX_AGE_DEFAULT=365 * 24 * 3600,
        COMPRESS_ALGORITHM=["gzip"],
        COMPRESS_LEVEL=2,
    )
    app = Dash(
        __name__,
        server=server,
        title="aois: any-order interval selection",
        update_title=None,
        assets_folder=str(ASSETS),
        assets_url_path=f"assets/{fingerprint()}",
        include_assets_files=False,
        compress=True,
        shared_storage=None,
        # Checking callbacks would build the layout now, and so start the sandbox before a server forks.
        suppress_callback_exceptions=True,
    )
    app.index_string = _INDEX.replace("ASSETS", _asset_tags(app))
    app.renderer = RENDERER
    app.layout = page
    register_callbacks(app)
    return app


def _asset_tags(app: Dash) -> str:
    url = app.get_asset_url
    return "\n".join(
        [
            f'<link rel="icon" href="{url("icon.svg")}">',
            *(f'<link rel="stylesheet" href="{url(name)}">' for name in asset_files("*.css")),
            *(f'<link rel="modulepreload" href="{url(name)}">' for name in asset_files("*.js")),
        ]
    )
