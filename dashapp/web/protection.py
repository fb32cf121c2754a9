"""What every response gets: security headers, error messages that reveal no internals, and cached compression."""

import gzip
from collections.abc import Sequence
from functools import lru_cache
from typing import Any

from flask import Flask, Response, abort, redirect, request
from werkzeug.exceptions import HTTPException

from aois_core import limits
from aois_core.errors import AoisError, BusyError, RuleError
from aois_core.scripting.scheduler import note_request

_POLICY = (
    "default-src 'self'",
    # Plotly and Dash write their styles into the page.
    "style-src 'self' 'unsafe-inline'",
    "img-src 'self' data: blob:",
    "object-src 'none'",
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'self'",
)
_HEADERS = {
    "X-Content-Type-Options": "nosniff",
    "X-Frame-Options": "SAMEORIGIN",
    "Referrer-Policy": "no-referrer",
    "Cross-Origin-Opener-Policy": "same-origin",
    "Permissions-Policy": "camera=(), microphone=(), geolocation=()",
}
_MESSAGES = {
    404: "there is nothing at this address",
    413: f"the request is larger than the limit of {2 * limits.PAGE_BYTES // 10**6} MB",
}
_Failure = tuple[dict[str, Any], int, dict[str, str]]


def protect(server: Flask, prefix: str, pages: Sequence[str], script_hashes: Sequence[str]) -> None:
    policy = "; ".join([*_POLICY, " ".join(["script-src 'self'", *script_hashes])])

    server.before_request(note_request)

    @server.before_request
    def refuse_unknown_pages() -> Any:
        """Without this, Dash would serve a page at every address."""
        path = request.path.removeprefix(prefix)
        if request.url_rule and request.url_rule.rule == f"{prefix}<path:path>" and path not in pages:
            return redirect(f"../{path[:-1]}") if path[:-1] in pages and path.endswith("/") else abort(404)
        return None

    @server.after_request
    def add_headers(response: Response) -> Response:
        response.headers.update({"Content-Security-Policy": policy, **_HEADERS})
        response.headers.setdefault("Cache-Control", "no-cache")
        return response

    @server.errorhandler(Exception)
    def explain(error: Exception) -> _Failure:
        # A page's own requests get status 200 for bad input, so that the browser does not log an error.
        for_page = request.path.startswith(f"{prefix}_aois/")
        if isinstance(error, BusyError):
            return {"error": {"message": str(error), "busy": True}}, 200 if for_page else 503, {"Retry-After": "1"}
        if isinstance(error, AoisError):
            place = {"line": error.line, "interval": error.interval, "in_rule": isinstance(error, RuleError)}
            return {"error": {"message": str(error), **place}}, 200 if for_page else 400, {}
        if isinstance(error, HTTPException) and error.code:
            return {"error": {"message": _MESSAGES.get(error.code, error.name.lower())}}, error.code, {}
        server.logger.error("%s failed", request.path, exc_info=error)
        return {"error": {"message": "the server failed while working on this"}}, 500, {}


def cache_static_files(server: Flask) -> None:
    """Compress each static file only once. Plotly is 5 MB, and a whole class may ask for it at the same moment."""

    @server.after_request
    def compress_once(response: Response) -> Response:
        is_static = "/assets/" in request.path or "/_dash-component-suites/" in request.path
        if is_static and response.status_code == 200 and request.accept_encodings["gzip"]:
            response.direct_passthrough = False
            response.set_data(_compressed(response.get_data()))
            response.headers["Content-Encoding"] = "gzip"
            response.vary.add("Accept-Encoding")
        return response


@lru_cache(maxsize=256)
def _compressed(content: bytes) -> bytes:
    return gzip.compress(content, 6, mtime=0)
