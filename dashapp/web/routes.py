"""The health check, and the private routes that serve the pages' scripts, styles and operations."""

import json

from flask import Blueprint, Response, abort, current_app, request

from aois_core.documents.fields import Fields, parse_json
from aois_core.errors import AoisError
from dashapp.pages.inputs import parse_request
from dashapp.pages.registry import OPERATIONS, PAGES
from dashapp.pages.walkthrough.files import open_file
from dashapp.static import bundle, stylesheet

routes = Blueprint("routes", __name__)
joined = Blueprint("joined", __name__)


@joined.get("/<path:name>")
def joined_file(name: str) -> Response:
    if name != "all.css" and name not in {page.script for page in PAGES.values()}:
        abort(404)
    content, kind = (stylesheet(), "text/css") if name == "all.css" else (bundle(name), "text/javascript")
    response = Response(content, mimetype=kind)
    response.cache_control.max_age = current_app.get_send_file_max_age(name)
    return response


@routes.get("/health")
def health() -> dict[str, str]:
    return {"status": "ok"}


@routes.post("/_aois/file")
def file() -> Response:
    """The body is the file itself, so the other fields are in the query string."""
    return as_json(open_file(request.get_data(), Fields(parse_json(request.args.get("how", "")), "the request")))


@routes.post("/_aois/<name>")
def operation(name: str) -> Response:
    if name not in OPERATIONS:
        abort(404)
    result = OPERATIONS[name](request_fields())
    if isinstance(result, bytes):
        return Response(result, mimetype="application/octet-stream")
    return as_json(result)


def request_fields() -> Fields:
    try:
        return parse_request(request.get_data().decode())
    except UnicodeDecodeError:
        raise AoisError("the request is not UTF-8") from None


def as_json(data: object) -> Response:
    text = json.dumps(data, separators=(",", ":"), ensure_ascii=False, check_circular=False)
    return Response(text.encode(errors="replace"), mimetype="application/json")
