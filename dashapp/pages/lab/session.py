"""Coming back to the lab: reading what assets/lab/session.js has kept in the tab."""

from typing import Any

from aois_core.documents.link import read_fragment
from aois_core.errors import AoisError
from dashapp.pages.documents import document_in
from dashapp.pages.inputs import parse_request

# Presses of Run are counted from 1 on each visit, so no new run has this number.
EARLIER_VISIT = 0


def stored_results(text: object) -> dict[str, Any]:
    """The data for the `results` store."""
    return parse_request(text).data | {"run": EARLIER_VISIT}


def walkthrough_before_replay(walkthrough: object, last_replay: object) -> object:
    """Replay puts a worst order in the walkthrough. Until the user changes it, the lab keeps to what was there."""
    try:
        replay = parse_request(last_replay)
        sent, now = read_fragment(replay.text("link").partition("#")[2]), document_in(parse_request(walkthrough))
        sent, now = sent.without_unused_rule(), now.without_unused_rule()
        is_unchanged = (now.source, now.algorithm, now.rule) == (sent.source, sent.algorithm, sent.rule)
        return replay.text("walkthrough") if is_unchanged else walkthrough
    except AoisError:
        return walkthrough
