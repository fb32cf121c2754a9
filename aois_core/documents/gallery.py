"""The built-in adversaries and examples, as documents."""

from dataclasses import replace
from functools import cache
from typing import NamedTuple

from aois_core.algorithms import DEFAULT_ALGORITHM
from aois_core.documents.document import Document
from aois_core.errors import AoisError, quote
from aois_core.model.instance import Instance
from aois_core.scripting.adversary import ADVERSARIES, Script, adversary_script
from aois_core.scripting.parameters import describe
from aois_core.scripting.source import Source

# With weight = length, these arrivals bring the golden-ratio rule close to its bound.
_GOLDEN = (
    *((1132, 1133), (1063, 1325), (1323, 1324), (1064, 1085), (1228, 1229), (1305, 1306)),
    *((1324, 1620), (1086, 1323), (641, 1064), (1324, 1747), (1320, 1321), (900, 1323)),
)


class Exhibit(NamedTuple):
    group: str
    document: Document


def _example(
    group: str, title: str, description: str, *rows: tuple[int, ...], algorithm: str = DEFAULT_ALGORITHM, seed: int = 0
) -> Exhibit:
    return Exhibit(group, Document(Instance(rows), title, description, algorithm, seed))


def _adversary(name: str) -> Exhibit:
    text = adversary_script(name)
    victim = {"theorem3": "coin-flip"}.get(name, DEFAULT_ALGORITHM)
    return Exhibit("Adversaries", Document(Script(text), *describe(Source(text)), victim))


@cache
def gallery() -> dict[str, Exhibit]:
    figures, charging = "Conflicts", "The charging argument"
    others = "Weights and coins"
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
            "One interval lies inside the other, for a nesting depth of 1. By count, the inner one is never the worse.",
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
        "theorem4": _example(
            others,
            "Theorem 4: weights and ARB",
            "Weighted intervals of three lengths. ARB bets on one length and on every other slot of it.",
            *((1, 7, 4), (5, 11, 6), (8, 12, 3), (13, 19, 5), (2, 6, 2), (3, 5, 3)),
            *((14, 18, 4), (9, 11, 2), (17, 21, 5), (12, 18, 7), (20, 22, 1), (6, 8, 4)),
            algorithm="arb",
            seed=8,
        ),
        "virtual": _example(
            others,
            "Virtual intervals",
            "Emek–Halldórsson–Rosén remembers overlaps, and uses them to turn later arrivals away.",
            *((0, 10), (6, 16), (8, 20), (5, 11)),
            algorithm="emek-halldorsson-rosen",
            seed=1,
        ),
        "golden": _example(
            others,
            "Close to 2 + √5",
            "With weight = length, the golden-ratio rule ends within a hair of its bound.",
            *((start, end, end - start) for start, end in _GOLDEN),
            algorithm="garay-lr",
        ),
    }


def builtin(name: str) -> Document:
    """A built-in by name, for the command line and the API.

    An adversary plays against Algorithm 1 here, even if the gallery pairs it with another algorithm. An example keeps
    the algorithm that it illustrates.
    """
    if name not in gallery():
        raise AoisError(f"there is no built-in {quote(name)}; choose from {', '.join(gallery())}")
    document = gallery()[name].document
    return replace(document, algorithm=DEFAULT_ALGORITHM) if name in ADVERSARIES else document
