"""Links from a beat to a tool on another page."""

from dataclasses import replace

from aois_core.documents.document import Document
from aois_core.documents.fields import Fields
from aois_core.documents.link import write_fragment

# The words of each, and its address beside the tour's. In that, {} stands for the beat's run.
_INVITATIONS = {
    "prove": ("Check it against every algorithm", "?open=prove#{}"),
    "break-shuffled": ("Search for a worse input", "?open=break&lengths=1#{}"),
    "lab-lengths": ("Shuffle it for growing k", "lab?preset=lengths"),
    "lab-fee": ("Sweep the fee in the lab", "lab?preset=fee"),
}


def read_invitation(fields: Fields, document: Document) -> dict[str, str]:
    name = fields.choice("invite", list(_INVITATIONS))
    words, address = _INVITATIONS[name]
    run = replace(document, order="random") if name == "break-shuffled" else document
    return {"words": words, "address": address.format(write_fragment(run))}
