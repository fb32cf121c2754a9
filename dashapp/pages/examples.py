"""The gallery's titles for menus, and its documents for the pages' scripts."""

from typing import Any

from aois_core.documents.document_json import document_to_json
from aois_core.documents.gallery import gallery


def gallery_titles() -> dict[str, str]:
    return {name: exhibit.document.title for name, exhibit in gallery().items()}


def gallery_documents() -> dict[str, Any]:
    return {name: document_to_json(exhibit.document) for name, exhibit in gallery().items()}
