"""The two games' moves."""

from dataclasses import replace
from typing import Any

from aois_core import limits
from aois_core.analysis.figures import figures, ratio_text
from aois_core.documents.document import Document
from aois_core.documents.document_json import document_to_json
from aois_core.documents.fields import Fields
from aois_core.documents.link import write_fragment
from aois_core.documents.running import DocumentRun, play_alone
from aois_core.errors import AoisError
from aois_core.model.instance import Instance
from aois_core.scene.build import build_scene
from aois_core.teaching import games
from aois_core.teaching.homework.construct import Challenge, judge
from dashapp.pages.documents import document_in, present

_MOST_LENGTHS_IN_TREE = 3


def defend(request: Fields) -> dict[str, Any]:
    k, takes = request.whole("k", least=1, most=games.MOST_LENGTHS), request.flags("takes")
    played = games.defend(k, takes)
    scene = build_scene(DocumentRun(played), rows_by_level=True) | {"outcome": "", "chargingNote": ""}
    if len(played.trace.steps) > len(takes):
        return {"scene": scene}
    final, in_tree = figures(played.trace), min(k, _MOST_LENGTHS_IN_TREE)
    return {
        "scene": scene,
        "ending": {
            "result": f"You hold {final.alg}, and OPT has {final.opt}: a ratio of {ratio_text(final, '∞')}. "
            f"The adversary promised at least {2 * k}.",
            "tree": {
                "document": document_to_json(Document(games.defence_script(in_tree))),
                "k": in_tree,
                "subject": "Your own choices are marked."
                + f" The tree has only the first {in_tree} lengths, as each multiplies it by 12." * (in_tree < k),
            },
            "fragment": write_fragment(Document(played.trace.instance, "Your game, replayed by Algorithm 1")),
        },
    }


def attack(request: Fields) -> dict[str, Any]:
    document = document_in(request)
    if not isinstance(document.source, Instance) or len(document.source) > limits.CONSTRUCT_INTERVALS:
        raise AoisError(f"the game takes a list of at most {limits.CONSTRUCT_INTERVALS} intervals")
    challenge = Challenge(document.algorithm, request.whole("k", least=1), request.number("ratio"))
    met, message = judge(challenge, document.source)
    return present(document) | {"goal": str(challenge), "met": bool(met), "verdict": message}


def solution(request: Fields) -> dict[str, Any]:
    k, ratio = request.whole("k", least=1, most=30), request.number("ratio")
    document = games.best_known(Challenge(request.text("algorithm"), k, ratio))
    instance = play_alone(document).trace.instance
    return {"document": document_to_json(replace(document, source=instance, step=0))}


OPERATIONS = {"defend": defend, "attack": attack, "solution": solution}
