"""The sentences that tell a student the order, the coins and the rule of a question."""

from aois_core.model.order import Order
from aois_core.teaching.homework.luck import Luck

# What `greedy` is called in these orders.
TEXTBOOK_RULES: dict[Order, str] = {
    "start": "earliest start first",
    "end": "earliest end first",
    "length": "shortest first",
    "fewest-conflicts": "fewest conflicts first",
}
_PICKS: dict[Order, str] = {
    "start": "that starts first",
    "end": "that ends first",
    "length": "that is shortest",
    "fewest-conflicts": "that conflicts with the fewest remaining ones",
}
_SEQUENCES: dict[Order, str] = {
    "reverse": "in reverse order",
    "start": "in order of their starts",
    "end": "in order of their ends",
    "length": "in order of length, shortest first",
    "fewest-conflicts": "by fewest conflicts: each time the remaining interval with the fewest remaining conflicts,"
    " and then those conflicts",
}
_TIES = "On a tie, the one that you list first goes first."

HOW_DECIDE_IS_USED = (
    "The function is called with each arrival, the held intervals that conflict with it, and all the held intervals,"
    " from left to right. True takes the arrival and revokes its conflicts, False rejects it, and a number is the"
    " probability of taking it."
)
TAKE_IS_ENOUGH = "Under decisions, take or reject is enough for each arrival: you need not say what is revoked."
_RESTARTING = (
    "To restart on a length is to revoke all that is held, choose that length, and then decide on I."
    " The first length is always chosen."
)
# What the pseudocode is too short to say, and a trace or a counterexample depends on.
RULE_NOTES = {
    "fung-poon-zheng": "A slot's occupant is the held interval that starts in it.",
    "arb": f"L is the chosen length, and a slot's occupant is the held interval that starts in it. {_RESTARTING}",
    "classify-greedy": _RESTARTING,
    "emek-halldorsson-rosen": (
        "It remembers actual and virtual intervals. (1) If I contains or equals one of either kind, reject I and stop."
        " (2) Forget those of either kind that contain I, and make I actual. (3) For each endpoint p of I: if p is"
        " strictly inside a virtual K, replace K by K ∩ I; otherwise, if p is strictly inside another actual J, make"
        " J ∩ I virtual. (4) Forget each actual interval that sticks out at both ends of a virtual one. (5) Give I the"
        " first of the colours A, B, C that no actual interval in conflict with it has. What is held is the actual"
        " intervals of the drawn colour."
    ),
}


def textbook_sentence(order: Order) -> str:
    return (
        f"That rule repeatedly takes the remaining interval {_PICKS[order]}, and discards those that conflict with it."
        f" {_TIES}"
    )


def sending_sentence(order: Order) -> str:
    """How the intervals that a student lists are sent to the algorithm."""
    if order == "given":
        return ""
    return f"Your intervals arrive {_SEQUENCES[order]}." + f" {_TIES}" * (order != "reverse")


def numbering_sentence(order: Order, verb: str = "numbered") -> str:
    """How the intervals of a trace were put in order. A student who never saw the list cannot use "reversed"."""
    return f"They are {verb} {_SEQUENCES[order]}." if order in TEXTBOOK_RULES else ""


def luck_sentence(algorithm: str, luck: Luck) -> str:
    if luck.coins:
        return (
            f"Each arrival has its own coin; in order they are {' '.join(luck.coins)}. Where the rule leaves it to"
            " chance, H takes the arrival and T rejects it. Otherwise that arrival's coin goes unused."
        )
    if not luck.outcome:
        return ""
    pick, *chosen = luck.outcome
    sentences = []
    if algorithm == "emek-halldorsson-rosen":
        sentences.append(f"The drawn colour is {'ABC'[pick]}.")
    elif algorithm != "classify-greedy":
        sentences.append(f"The bit is b = {pick}, so the {('even', 'odd')[pick]} slots count.")
    if chosen == [1]:
        sentences.append("The coins say never to restart after the first length.")
    elif chosen:
        sentences.append(f"After the first length, the coins say to restart only on new length number {chosen[0]}.")
    return " ".join(sentences)
