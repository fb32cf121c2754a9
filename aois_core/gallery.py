"""The built-in adversaries and examples, as documents."""

from functools import cache
from typing import NamedTuple

from aois_core.document import Document, Script
from aois_core.instance import Instance
from aois_core.scripting.adversary import ADVERSARIES, adversary_script
from aois_core.scripting.parameters import describe
from aois_core.scripting.source import Source


class Exhibit(NamedTuple):
    group: str
    document: Document


def _example(group: str, title: str, description: str, *rows: tuple[int, int]) -> Exhibit:
    return Exhibit(group, Document(Instance(rows), title, description))


def _adversary(name: str) -> Exhibit:
    text = adversary_script(name)
    return Exhibit("Adversaries", Document(Script(text), *describe(Source(text))))


@cache
def gallery() -> dict[str, Exhibit]:
    figures, charging = "Conflicts", "The charging argument"
    return {
        **{name: _adversary(name) for name in ADVERSARIES},
        "figure1a": _example(
            figures,
            "Figure 1a: a partial conflict",
            "Each interval sticks out of the other. A swap could help or hurt, so Algorithm 1 stays put.",
            (2, 11),
            (8, 17),
        ),
        "figure1b": _example(
            figures,
            "Figure 1b: containment",
            "One interval lies inside the other, for a nesting depth of 1. The inner one is never the worse.",
            (2, 17),
            (7, 12),
        ),
        "figure2": _example(
            figures,
            "Figure 2: a chain",
            "Each interval partially conflicts with its neighbours and with nothing else.",
            *((3 * link, 3 * link + 4) for link in range(6)),
        ),
        "case1": _example(
            charging,
            "Case 1: taken",
            "A member of OPT that is taken, into free room or as a replacement, is charged to itself.",
            (1, 5),
            (7, 18),
            (10, 14),
        ),
        "case2": _example(
            charging,
            "Case 2: one partial conflict",
            "A member of OPT is charged to the held interval that blocks it. That can happen at both ends.",
            (6, 13),
            (1, 8),
            (11, 18),
        ),
        "case3": _example(
            charging,
            "Case 3: two partial conflicts",
            "A member of OPT that is blocked on both sides is charged to the blocker on its right.",
            (3, 8),
            (11, 16),
            (7, 12),
            (0, 5),
            (14, 19),
        ),
        "case4": _example(
            charging,
            "Case 4: never needed",
            "The second arrival swallows a held interval. OPT can use the inner one instead, and so it does.",
            (5, 8),
            (2, 11),
            (13, 18),
        ),
        "transfer": _example(
            charging,
            "Transfer charges",
            "When a held interval is replaced, its successor inherits all its charges.",
            (3, 17),
            (0, 4),
            (16, 20),
            (8, 12),
            (11, 15),
        ),
    }
