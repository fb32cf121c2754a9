"""The two games' moves."""

from dataclasses import replace
from functools import cache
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
from dashapp.pictures.thumbnail import thumbnail


def defend(request: Fields) -> dict[str, Any]:
    k, takes = request.whole("k", least=1, most=games.MOST_LENGTHS), request.flags("takes")
    played = games.defend(k, takes)
    scene = build_scene(DocumentRun(played), rows_by_level=True) | {"outcome": "", "chargingNote": ""}
    if len(played.trace.steps) > len(takes):
        return {"scene": scene}
    final, rounds = figures(played.trace), games.rounds_of(played.trace)
    return {
        "scene": scene,
        "ending": {
            "result": f"You hold {final.alg}, and OPT has {final.opt}: a ratio of {ratio_text(final, '∞')}. "
            f"The adversary promised at least {2 * k}.",
            "rounds": [way | {"yours": way["takes"] in rounds} for way in _ways()],
            "fragment": write_fragment(Document(played.trace.instance, "Your game, replayed by Algorithm 1")),
        },
    }


@cache
def _ways() -> list[dict[str, Any]]:
    return [
        {
            "takes": [step.action != "reject" for step in played.trace.steps],
            "picture": thumbnail(played.trace),
            "alg": str(played.trace.alg),
            "opt": str(figures(played.trace).opt),
        }
        for played in games.every_round()
    ]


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
