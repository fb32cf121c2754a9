"""What a run is called and said to be, once its order of arrival is taken into account."""

from aois_core.documents.document import Document
from aois_core.documents.gallery import gallery
from aois_core.model.order import order_phrase
from aois_core.scripting.adversary import Script


def description_of(document: Document) -> str:
    """A script or a gallery example describes its own order, so its words are left out in any other."""
    description = document.heading[1]
    if document.order == "given":
        return description
    is_example = any(description == exhibit.document.description for exhibit in gallery().values())
    kept = "" if is_example or isinstance(document.source, Script) else description
    return f"Reordered: {order_phrase(document.order)}. {kept}".strip()


def exported_title(document: Document) -> str:
    """An export has no Order menu, so its title names the order."""
    title = document.heading[0]
    return title if document.order == "given" else f"{title} ({order_phrase(document.order)})"
