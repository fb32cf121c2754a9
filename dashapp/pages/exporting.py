"""The export dialog's preview and its files. A request has either a `document`, or a tour."""

from base64 import b64encode
from functools import cache
from typing import Any

from aois_core.documents.fields import Fields
from aois_core.scripting.adversary import PAGE_BUDGET
from dashapp.exports import FORMATS, deck_of, export, export_tour, played_scene
from dashapp.exports.deck import read_choices, tour_deck
from dashapp.exports.drawn import aspect_for, data_url, page_at
from dashapp.pages.documents import document_in
from dashapp.pages.tours import built_in_tour, tour_in
from dashapp.workload import heavy_work

_PREVIEW_PIXELS = 1100


def preview(request: Fields) -> dict[str, Any]:
    """One of the pages, by its index."""
    choices = read_choices(request)
    with heavy_work():
        if "document" in request:
            document = document_in(request)
            deck = deck_of(document, played_scene(document, PAGE_BUDGET), "gif", choices)
        else:
            deck = tour_deck(tour_in(request))
        index = min(request.whole("page", 0), deck.size - 1)
        picture = page_at(deck, index, aspect_for(deck, "png", choices)).picture
        image = data_url(picture, choices.theme, _PREVIEW_PIXELS)
    return {"image": image, "description": picture.description, "page": index, "pages": deck.size}


def exported(request: Fields) -> dict[str, Any]:
    format, choices, warnings = request.choice("format", list(FORMATS)), read_choices(request), list[str]()
    with heavy_work():
        if "document" in request:
            content = export(document_in(request), format, choices, PAGE_BUDGET, warnings.extend)
        elif (tour := tour_in(request)) is built_in_tour() and format == "html":
            content = _built_in_page()
        else:
            content = export_tour(tour, format, choices, PAGE_BUDGET, warnings.extend)
    return {"content": b64encode(content).decode(), "warnings": warnings}


@cache
def _built_in_page() -> bytes:
    return export_tour(built_in_tour(), "html")


OPERATIONS = {"preview": preview, "export": exported}
