"""The parts of an answer, and what students call them."""

import re

PARTS = ("decisions", "solution", "optimum", "k", "depth", "ratio", "charges")

KEYS = {
    **{part: part for part in PARTS},
    **dict.fromkeys(("decision", "steps", "actions"), "decisions"),
    **dict.fromkeys(("alg", "held", "final solution", "final set", "algorithm's solution"), "solution"),
    **dict.fromkeys(("opt", "optimal", "optimal set", "optimal solution"), "optimum"),
    **dict.fromkeys(("lengths", "distinct lengths", "number of lengths", "number of distinct lengths"), "k"),
    **dict.fromkeys(("d", "nesting", "nesting depth", "depth d", "nesting depth d"), "depth"),
    **dict.fromkeys(("competitive ratio", "opt/alg"), "ratio"),
    **dict.fromkeys(("charge", "charging"), "charges"),
    **dict.fromkeys(("student", "name", "id", "student id"), "student"),
}


def key_of(words: str) -> str:
    return " ".join(words.lower().replace("_", " ").split()).replace(" / ", "/").removeprefix("the ")


def part_named(words: str) -> str:
    """The part that the words name, or "". A note in brackets, as in "Ratio (OPT/ALG)", is allowed."""
    return KEYS.get(key_of(re.sub(r"\([^()]*\)$", "", words)), "")
