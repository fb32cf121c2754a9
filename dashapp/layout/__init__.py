"""The walkthrough page."""

import json
from dataclasses import replace
from functools import cache

from dash import dcc
from dash.development.base_component import Component

from aois_core import limits
from aois_core.document import Document
from aois_core.formats.document_json import document_to_json
from aois_core.gallery import gallery
from aois_core.instance import Instance
from dashapp.layout.bars import header, toolbar, welcome
from dashapp.layout.dialogs import dialogs
from dashapp.layout.side import side
from dashapp.layout.stage import stage, transport
from dashapp.layout.widgets import div, element
from dashapp.operations import OPERATIONS, present


@cache
def page() -> Component:
    stores = [dcc.Store(id=f"{name}-{end}") for name in OPERATIONS for end in ("request", "reply")]
    return div(
        "app",
        header(),
        element("main", "workbench", welcome(), toolbar(), stage(), transport(), side()),
        div("notices", part="notices"),
        *dialogs(),
        dcc.Store(id="boot", data=_boot()),
        *stores,
        part="app",
    )


def _boot() -> str:
    """What the scripts start from. The first scene is included, so a first visit needs no callback."""
    first = replace(gallery()["theorem2"].document, step=1)
    return json.dumps(
        {
            "first": {"document": document_to_json(first), "shown": present(first)},
            "blank": document_to_json(Document(Instance(), "Your drawing")),
            "gallery": {name: document_to_json(exhibit.document) for name, exhibit in gallery().items()},
            "largestFile": limits.PAGE_BYTES,
        }
    )
