"""A question's keys, in an assignment's file and in a student's sheet.

A sheet's questions are *dealt*: each has its own intervals in arrival order, its coins and one target.
"""

import re
from dataclasses import replace
from typing import Any

from aois_core import limits
from aois_core.algorithms import DEFAULT_ALGORITHM
from aois_core.algorithms.interface import Algorithm
from aois_core.documents.fields import Fields, as_listed
from aois_core.engine.user_algorithm import CUSTOM
from aois_core.errors import AoisError, quote
from aois_core.model.instance import Instance
from aois_core.model.order import ORDERS, in_order
from aois_core.numbers.exact import Exact, show
from aois_core.readers.source import read_instance
from aois_core.teaching.homework.construct import Challenge
from aois_core.teaching.homework.decisions import is_predictable
from aois_core.teaching.homework.forcing import Forcing
from aois_core.teaching.homework.generator import DIFFICULTIES
from aois_core.teaching.homework.given_rule import described
from aois_core.teaching.homework.implement import require_implementable
from aois_core.teaching.homework.luck import WITH_OUTCOMES, Luck
from aois_core.teaching.homework.question import Kind, Question
from aois_core.teaching.homework.reading.keys import PARTS

VERSION = 2

_KINDS: tuple[Kind, ...] = ("trace", "construct", "implement", "adversary", "text")
_KEYS = {
    "trace": ("algorithm", "points", "difficulty", "intervals", "closed", "ask"),
    "construct": ("algorithm", "points", "k", "ratio", "weighted"),
    "implement": ("algorithm", "points"),
    "adversary": ("points",),
    "text": ("points",),
}
_VERSION_2_KEYS = {
    "trace": ("prompt", "rule", "weighted", "order", "coins"),
    "construct": ("prompt", "rule", "order"),
    "implement": ("prompt",),
    "adversary": ("prompt", "k", "ratio", "weighted", "revoking"),
    "text": ("prompt", "model_answer"),
}
_UPGRADE = "write version = 2, which changes the students' variants"


def question_to_json(question: Question) -> dict[str, Any]:
    data: dict[str, Any] = {"kind": question.kind}
    if question.algorithm and not question.rule:
        data["algorithm"] = question.algorithm
    data["points"] = str(question.points)
    order = question.order
    if (instance := question.instance) is not None:
        rows = [[show(i.start), show(i.end), show(i.weight), i.label] for i in instance]
        data |= {"closed": instance.closed, "intervals": rows} | ({"ask": list(question.ask)} if question.ask else {})
    if challenge := question.challenge:
        data |= {} if challenge.k is None else {"k": challenge.k}
        data |= {} if challenge.ratio is None else {"ratio": str(challenge.ratio)}
        data["weighted"], order = challenge.weighted, challenge.order
        data |= {"revoking": challenge.revoking} if isinstance(challenge, Forcing) else {}
    optional = {
        "prompt": question.own_prompt,
        "rule": question.rule,
        "order": "" if order == "given" else order,
        "coins": question.luck.coins,
        "outcome": list(question.luck.outcome),
    }
    return data | {key: value for key, value in optional.items() if value}


def needs_version_2(data: dict[str, Any]) -> bool:
    """Whether version 1 could not hold a question that `question_to_json` wrote."""
    lacks_target = data["kind"] == "construct" and not {"k", "ratio"} <= data.keys()
    return lacks_target or not data.keys() <= {"kind", *_KEYS[data["kind"]]}


def read_question(fields: Fields, version: int = VERSION, *, dealt: bool = True) -> Question:
    kind = fields.choice("kind", _KINDS, "trace")
    if version == 1:
        _refuse_version_2(fields, kind)
    newer = [*_VERSION_2_KEYS[kind], *["outcome"] * (dealt and kind == "trace")]
    fields.only("kind", *_KEYS[kind], *newer * (version > 1))
    question = Question(kind, "", fields.number("points", 1), own_prompt=_prose(fields, "prompt"))
    if not 0 <= question.points <= 10_000:
        raise fields.problem("points", "from 0 to 10,000")
    if kind == "text":
        if not question.own_prompt:
            raise fields.problem("prompt", "given for a text question")
        return replace(question, model_answer=_prose(fields, "model_answer"))
    if kind == "adversary":
        return _adversary(fields, question, version, dealt)
    rule = _rule(fields)
    algorithm = described(CUSTOM if rule else fields.text("algorithm", DEFAULT_ALGORITHM), rule)
    question = replace(question, algorithm=algorithm.name, rule=rule)
    if kind == "implement":
        require_implementable(algorithm)
        return question
    if rule and algorithm.randomized and not algorithm.memoryless:
        raise AoisError(
            "the rule draws random numbers or reads the clock, so its runs cannot be repeated;"
            " have it return the probability of taking the arrival"
        )
    if kind == "construct":
        return _construct(fields, question, version, dealt)
    return _with_luck(fields, _trace(fields, question, algorithm, version, dealt), algorithm, dealt)


def _refuse_version_2(fields: Fields, kind: Kind) -> None:
    if kind in ("text", "adversary"):
        other = "a text question" if kind == "text" else "an adversary question"
        raise fields.problem("kind", f"trace, construct or implement in version 1; for {other}, {_UPGRADE}")
    for key in _VERSION_2_KEYS[kind]:
        if key in fields.data:
            raise fields.problem(key, f"left out in version 1; to use it, {_UPGRADE}")
    for key in ("k", "ratio") if kind == "construct" else ():
        if key not in fields or isinstance(fields.data[key], list):
            raise fields.problem(key, f"a number in version 1; to leave it out or give a list, {_UPGRADE}")


def _prose(fields: Fields, key: str) -> str:
    text = fields.text(key, "").strip()
    if len(text) > limits.QUESTION_CHARACTERS:
        raise fields.problem(key, f"at most {limits.QUESTION_CHARACTERS:,} characters long")
    return text


def _rule(fields: Fields) -> str:
    if "rule" not in fields:
        return ""
    if "algorithm" in fields:
        raise fields.problem("algorithm", "left out if there is a 'rule'")
    if not _prose(fields, "rule"):
        raise fields.problem("rule", "the source of a decide function")
    return fields.text("rule")


def _construct(fields: Fields, question: Question, version: int, dealt: bool) -> Question:
    if as_listed(fields.data.get("order"), ORDERS) == "random":
        raise fields.problem("order", "a fixed order, since a counterexample has to work every time; not 'random'")
    order = fields.choice("order", [order for order in ORDERS if order != "random"], "given")
    ks: list[int | None] = [
        each.whole("k", least=1, most=limits.CONSTRUCT_INTERVALS) for each in _entries(fields, "k", dealt)
    ]
    ratios: list[Exact | None] = [each.number("ratio") for each in _entries(fields, "ratio", dealt)]
    if version > 1 and not dealt and any(ratio is not None and ratio <= 1 for ratio in ratios):
        raise fields.problem("ratio", "above 1, since every instance reaches 1; leave it out for any ratio above 1")
    if all(isinstance(fields.data.get(key), list) for key in ("k", "ratio")) and len(ks) != len(ratios):
        raise fields.problem("ratio", f"a list as long as that of 'k', which has {len(ks)}, and not {len(ratios)}")
    ks, ratios = ks or [None], ratios or [None]
    weighted = fields.flag("weighted", False)
    targets = tuple(
        Challenge(question.algorithm, ks[place % len(ks)], ratios[place % len(ratios)], weighted, order, question.rule)
        for place in range(max(len(ks), len(ratios)))
    )
    return replace(question, challenge=targets[0], targets=targets if len(set(targets)) > 1 else ())


def _adversary(fields: Fields, question: Question, version: int, dealt: bool) -> Question:
    """Its targets are read as a Construct question's are."""
    if "ratio" not in fields:
        raise fields.problem("ratio", "given for an adversary question")
    read, revoking = _construct(fields, question, version, dealt), fields.flag("revoking", True)
    assert read.challenge is not None
    first, *targets = (Forcing(**vars(each), revoking=revoking) for each in (read.challenge, *read.targets))
    return replace(read, challenge=first, targets=tuple(targets))


def _entries(fields: Fields, key: str, dealt: bool) -> list[Fields]:
    """`fields` once for each entry of a key that may hold a list, with that entry in the list's place."""
    if dealt or not isinstance(listed := fields.data.get(key), list):
        return [fields] * (key in fields)
    if not 1 <= len(listed) <= limits.QUESTION_TARGETS:
        raise fields.problem(key, f"a number, or a list of 1 to {limits.QUESTION_TARGETS} numbers")
    return [Fields({key: entry}, f"entry {place}") for place, entry in enumerate(listed, 1)]


def _trace(fields: Fields, question: Question, algorithm: Algorithm, version: int, dealt: bool) -> Question:
    _require_traceable(algorithm, version)
    instance, order = _intervals(fields), fields.choice("order", ORDERS, "given")
    weighted = fields.flag("weighted", False)
    if instance is not None:
        if weighted:
            raise fields.problem("weighted", "left out if it has intervals of its own; write [0, 4) w=3 there")
        if not dealt and order != "random":
            instance = in_order(instance, order)
    possible = [part for part in PARTS if part != "charges" or algorithm.name == DEFAULT_ALGORITHM]
    # The charges count intervals, and so say nothing about a weighted run.
    has_weights = version > 1 and not dealt and (weighted or bool(instance and instance.weighted))
    ask = fields.texts("ask", [part for part in possible if part != "charges" or not has_weights])
    ask = [as_listed(part, PARTS) for part in ask]
    if not ask or (unknown := [part for part in ask if part not in possible]):
        raise fields.problem("ask", f"some of {', '.join(possible)}" + (f", not {quote(unknown[0])}" if ask else ""))
    return replace(
        question,
        ask=tuple(part for part in PARTS if part in ask),
        instance=instance,
        difficulty=fields.choice("difficulty", DIFFICULTIES, "medium"),
        order=order,
        weighted=weighted,
    )


def _require_traceable(algorithm: Algorithm, version: int) -> None:
    if not algorithm.memoryless and algorithm.name not in WITH_OUTCOMES:
        if algorithm.name == CUSTOM:
            raise AoisError(
                "a rule with memory cannot be traced, since it cannot be asked what follows a student's slip."
                f" {algorithm.memory_verdict}"
            )
        raise AoisError(
            f"{algorithm.title} cannot be traced, since a sheet cannot state all that its decisions depend on;"
            f" of the algorithms with memory, choose from {', '.join(WITH_OUTCOMES)}"
        )
    if version == 1 and not is_predictable(algorithm):
        raise AoisError(
            f"version 1 needs an algorithm without coins or memory, and {algorithm.title} has them;"
            f" to trace it, {_UPGRADE}"
        )


def _intervals(fields: Fields) -> Instance | None:
    closed = fields.flag("closed", False)
    if isinstance(fields.data.get("intervals"), str):
        return read_instance(fields.text("intervals"), limits.PAGE_INTERVALS, closed=closed)
    if "intervals" in fields:
        instance = Instance(fields.items("intervals")[: limits.PAGE_INTERVALS + 1], closed=closed)
        if not 1 <= len(instance) <= limits.PAGE_INTERVALS:
            raise fields.problem("intervals", f"from 1 to {limits.PAGE_INTERVALS} intervals")
        return instance
    if closed:
        raise fields.problem("closed", "left out unless it has intervals of its own")
    return None


def _with_luck(fields: Fields, question: Question, algorithm: Algorithm, dealt: bool) -> Question:
    instance = question.instance
    luck = Luck(re.sub(r"[\s,]", "", fields.text("coins", "")).upper(), fields.wholes("outcome"))
    if luck.coins:
        if not algorithm.memoryless:
            raise fields.problem("coins", f"left out for {algorithm.title}; each student is dealt one of its outcomes")
        if not (algorithm.randomized or question.rule):
            raise fields.problem("coins", f"left out, since {algorithm.title} tosses none")
        if set(luck.coins) - set("HT"):
            raise fields.problem("coins", 'made of H and T, as in "HTTH"')
        if instance is not None and len(luck.coins) != len(instance):
            raise fields.problem("coins", f"one for each of the {len(instance)} arrivals, and not {len(luck.coins)}")
    if instance is not None and instance.closed and not algorithm.memoryless:
        raise fields.problem("closed", f"left out, since a sheet states {algorithm.title} for half-open intervals")
    if dealt and instance is not None:
        _require_dealt(fields, luck, instance, algorithm)
    return replace(question, luck=luck, needs_luck=algorithm.randomized and not dealt and not luck.coins)


def _require_dealt(fields: Fields, luck: Luck, instance: Instance, algorithm: Algorithm) -> None:
    if luck.outcome not in ([outcome.draw for outcome in algorithm.listed_outcomes(instance) or ()] or [()]):
        raise fields.problem("outcome", f"one of the outcomes of {algorithm.title}")
    if algorithm.randomized and luck == Luck():
        raise fields.problem("coins", f"given, since {algorithm.title} tosses them")
