"""An assignment as its form holds it, and its TOML file. The file's own reader judges every value."""

import json
import re
import secrets
from contextlib import suppress
from dataclasses import dataclass, field, fields, replace
from typing import Any

import tomli_w

from aois_core.algorithms import ALGORITHMS, DEFAULT_ALGORITHM
from aois_core.documents.fields import parse_json, parse_toml
from aois_core.engine.user_algorithm import CUSTOM
from aois_core.errors import AoisError
from aois_core.teaching.homework.assignment import VERSION, read_assignment
from aois_core.teaching.homework.reading.keys import PARTS

# In the menu of difficulties, this stands for intervals that the instructor types.
OWN_INTERVALS = "own"
# What an adversary must force until the instructor gives a ratio.
_FORCED_RATIO = "2"
_SEED_NOTE = "# Keep this file from the students: with its seed they could make each other's variants.\n"
_RULE = """def decide(new, conflicts, held):
    # True takes the arrival and revokes its conflicts.
    return all(new.length < old.length for old in conflicts)
"""


@dataclass(frozen=True)
class QuestionDraft:
    """Every control's value, including those that the question's kind hides. A checklist's value is a list."""

    kind: str = "trace"
    points: str = "1"
    prompt: str = ""
    algorithm: str = DEFAULT_ALGORITHM
    rule: str = _RULE
    order: str = "given"
    difficulty: str = "medium"
    intervals: str = "[0, 10) [8, 12) [2, 4)"
    closed: list[str] = field(default_factory=list)
    weighted: list[str] = field(default_factory=list)
    revoking: list[str] = field(default_factory=lambda: ["on"])
    coins: str = ""
    ask: list[str] = field(default_factory=lambda: list(PARTS))
    k: str = ""
    ratio: str = ""
    model_answer: str = ""

    @property
    def keys_in_use(self) -> list[str]:
        is_custom, is_own = self.algorithm == CUSTOM, self.difficulty == OWN_INTERVALS
        tosses = is_custom or self.algorithm.startswith("coin-flip")
        rule = ["algorithm", *["rule"] * is_custom, "order"]
        intervals = ["difficulty", *(["intervals", "closed"] if is_own else ["weighted"])]
        by_kind = {
            "trace": [*rule, *intervals, *["coins"] * tosses, "ask"],
            "construct": [*rule, "k", "ratio", "weighted"],
            "implement": ["algorithm"],
            "adversary": ["k", "ratio", "weighted", "revoking"],
            "text": ["model_answer"],
        }
        return ["kind", "points", "prompt", *by_kind.get(self.kind, [])]


@dataclass(frozen=True)
class Draft:
    title: str = "Homework 1"
    seed: str = field(default_factory=lambda: secrets.token_hex(8))
    version: str = str(VERSION)
    self_check: list[str] = field(default_factory=lambda: ["on"])
    questions: list[QuestionDraft] = field(default_factory=lambda: [QuestionDraft(points="7")])


def to_toml(draft: Draft) -> str:
    head = {"format": "aois-assignment", "version": _number(draft.version), "title": draft.title, "seed": draft.seed}
    text = _SEED_NOTE + tomli_w.dumps(head | {"self_check": bool(draft.self_check)})
    questions = (tomli_w.dumps(_question_keys(each), multiline_strings=True) for each in draft.questions)
    return text + "".join(f"\n[[questions]]\n{each}" for each in questions)


def from_toml(text: str) -> Draft:
    assignment, data = read_assignment(text), parse_toml(text, "the assignment").data
    sheet = assignment.template
    questions = [
        replace(
            _question_draft(keys), ask=list(question.ask or PARTS), algorithm=question.algorithm or DEFAULT_ALGORITHM
        )
        for keys, question in zip(data["questions"], sheet.questions, strict=True)
    ]
    draft = Draft(sheet.title, assignment.seed, str(assignment.version), _ticked(sheet.self_check), questions)
    # Otherwise the class would be marked against other sheets than it was handed.
    if read_assignment(to_toml(draft)).sheet_for("").questions != assignment.sheet_for("").questions:
        raise AoisError("this form cannot hold all that the file says; use it with the commands instead")
    return draft


def _question_keys(draft: QuestionDraft) -> dict[str, Any]:
    """A key that is blank, or has the file's default, is left out."""
    has_charges = draft.algorithm == DEFAULT_ALGORITHM and not ("weighted" in draft.keys_in_use and draft.weighted)
    values = vars(draft) | {
        "points": _number(draft.points),
        "algorithm": "" if draft.algorithm == CUSTOM and draft.kind != "implement" else draft.algorithm,
        "order": "" if draft.order == "given" else draft.order,
        "difficulty": "" if draft.difficulty == OWN_INTERVALS else draft.difficulty,
        "intervals": _rows(draft.intervals),
        "closed": True if draft.closed else "",
        "weighted": True if draft.weighted else "",
        "revoking": "" if draft.revoking else False,
        "ask": [part for part in PARTS if part in draft.ask and (part != "charges" or has_charges)],
        "k": _numbers(draft.k),
        "ratio": _numbers(draft.ratio or _FORCED_RATIO * (draft.kind == "adversary")),
    }
    # Left out, these would quietly turn into the defaults.
    required = ("points", "intervals", "rule")
    return {key: values[key] for key in draft.keys_in_use if values[key] != "" or key in required}


def _question_draft(keys: dict[str, Any]) -> QuestionDraft:
    values: dict[str, Any] = {}
    for key in (each.name for each in fields(QuestionDraft) if each.name in keys):
        match keys[key]:
            case bool(flag):
                values[key] = _ticked(flag)
            case list(items):
                values[key] = (
                    json.dumps(items, ensure_ascii=False) if key == "intervals" else ", ".join(map(str, items))
                )
            case other:
                values[key] = str(other).lower() if key in ("kind", "difficulty", "order") else str(other)
    if "intervals" in keys:
        values["difficulty"] = OWN_INTERVALS
    return QuestionDraft(**values)


def _ticked(flag: bool) -> list[str]:
    return ["on"] * flag


def _number(typed: str) -> int | str:
    """Anything but a whole number stays text, which the file's reader takes exactly."""
    return int(typed) if re.fullmatch(r" *[0-9]{1,15} *", typed) else typed.strip()


def _numbers(typed: str) -> object:
    """A comma needs a space after it, so that 1,5 is refused and not taken for two targets."""
    items = list(map(_number, re.split(r"[,;]? +|;", typed.strip().rstrip(","))))
    return items if len(items) > 1 else items[0]


def _rows(typed: str) -> object:
    """A file may list its intervals as rows. The form shows those as JSON, and gives them back as rows."""
    with suppress(AoisError):
        rows = parse_json(typed)
        if isinstance(rows, list) and all(
            isinstance(r, list) and all(isinstance(c, int | str) for c in r) for r in rows
        ):
            return rows
    return typed


def algorithm_options(chosen: str) -> dict[str, str]:
    """A file may name a built-in with a setting, as coin-flip:1/3 does."""
    titles = {name: algorithm.title for name, algorithm in ALGORITHMS.items()} | {CUSTOM: "Your own decide function"}
    return titles | {chosen: titles.get(chosen, chosen)}
