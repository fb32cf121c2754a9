"""Reading a student's decisions as moves. phrases.py finds the verbs, and grouping.py groups them by arrival."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import combinations
from typing import Literal, NamedTuple

from aois_core.errors import AoisError, quote
from aois_core.model.interval import name
from aois_core.teaching.homework.reading.ambiguity import TwoReadingsError, agreed
from aois_core.teaching.homework.reading.grouping import group_phrases, is_about_arrival
from aois_core.teaching.homework.reading.phrases import KEYS, SENSES, SOME_EARLIER, Phrase, Sense, read_phrases
from aois_core.teaching.homework.reading.tokens import Names

# Words that some students use in a second sense.
_SECOND_SENSES: dict[str, Sense] = {"keep": "reject", "r": "replace", "s": "reject"}


class Move(NamedTuple):
    """One decision. `named` has the intervals that it says are revoked; or for "reject" and "restore", held."""

    verb: Literal["take", "reject", "replace", "restore"]
    named: tuple[int, ...] = ()
    # Whether a "take" has a remark, such as "(inside 1)", which suggests that the student may mean "replace".
    may_revoke: bool = False

    def __str__(self) -> str:
        named = " ".join(map(name, self.named))
        return f"reject (keep {named})" if named and self.verb == "reject" else f"{self.verb} {named}".strip()


def show_moves(moves: Sequence[Move]) -> str:
    return ", ".join(map(str, moves))


def read_moves(text: str, names: Names, *, complete: bool = True) -> list[Move]:
    """One move for each arrival, or for only the first arrivals unless `complete`.

    A, R and S are the practice page's shortcut keys. If the instance has such labels, that reading is tried first.
    """
    labels = KEYS.intersection(names.labels)
    try:
        return _read(read_phrases(text, names, SENSES.keys() - labels), len(names.instance), complete)
    except AoisError as error:
        if not labels or isinstance(error, TwoReadingsError):
            raise
        try:
            return _read(read_phrases(text, names, SENSES), len(names.instance), complete)
        except AoisError:
            raise error from None


def _read(phrases: list[Phrase], count: int, complete: bool) -> list[Move]:
    """A comma separates decisions. If that gives the wrong number, "take, revoke 1" is tried as one decision."""
    _require_one_sense_each(phrases)
    if all(phrase.gap in ("space", "aside") for phrase in phrases[1:]) and not (phrases and phrases[0].before):
        phrases = [replace(each, gap="full stop") if each.gap == "space" else each for each in phrases]
    problems: list[AoisError] = []
    for conventions in _conventions({phrase.sense for phrase in phrases}):
        readings = []
        for joining in conventions:
            try:
                decisions = list(group_phrases(phrases, joining, count))
                if len(decisions) != count and complete:
                    given = f"{len(decisions)} decision{'s' * (len(decisions) != 1)}"
                    raise AoisError(f"there are {count} arrivals, but {given}")
                readings.append(_moves(decisions))
            except AoisError as error:
                problems.append(error)
        if readings:
            return agreed(readings, show_moves)
    raise next((problem for problem in problems if isinstance(problem, TwoReadingsError)), problems[0])


def _conventions(senses: set[Sense]) -> list[list[tuple[Sense, ...]]]:
    """The sets of senses that may continue a decision after a comma, in three groups to try in order.

    First none may. Then any but "take", as in the manual's "take, revoke 1". Then "take" too, as in "revoke 1, take".
    """
    others = sorted(senses - {"take"})
    some = [chosen for size in range(len(others) + 1) for chosen in combinations(others, size)]
    return [some[:1], some[1:], [(*chosen, "take") for chosen in some]]


def _require_one_sense_each(phrases: list[Phrase]) -> None:
    """Refuse a word that the student may be using in its second sense.

    In "take, keep, replace" there is another word for taking and none for rejecting, so "keep" may mean "reject".
    """
    words = {phrase.word for phrase in phrases}
    for word in sorted({each.word for each in phrases if not each.after} & _SECOND_SENSES.keys()):
        first, second = "take" if word == "keep" else SENSES[word], _SECOND_SENSES[word]
        others = {SENSES[other] for other in words - {word}}
        # A student who writes T for take is using initials, so S may mean "skip", and not the practice page's "swap".
        if (first in others and second not in others) or (word == "s" and "t" in words):
            raise TwoReadingsError(first, second, quote(word))


def _moves(decisions: list[list[Phrase]]) -> list[Move]:
    moves = []
    revoked: set[int] = set()
    for step, decision in enumerate(decisions, 1):
        moves.append(_move(decision, step, revoked))
        if moves[-1].verb == "replace":
            revoked.update(moves[-1].named or [SOME_EARLIER])
    return moves


def _move(decision: list[Phrase], step: int, revoked: set[int]) -> Move:
    """Combine the phrases of one decision into a move. `revoked` is what the earlier decisions revoke."""
    # What the phrases say is done, and which earlier intervals they say are revoked (`gone`) or still held (`kept`).
    fates: set[str] = set()
    gone: list[int] = []
    kept: list[int] = []
    subject = f"decision {step}"
    for phrase in decision:
        earlier = [mention for mention in phrase.after if mention.id < step]
        objects = [id for id, role in earlier if role == "object"]
        arrival_role = next((role for id, role in phrase.after if id == step), None)
        if phrase.sense in ("replace", "revoke"):
            if phrase.sense == "revoke" and arrival_role == "object" and not earlier:
                raise TwoReadingsError("reject", "replace", subject)
            is_backwards = phrase.word.startswith("replace") and phrase.after[:1] == [(step, "object")]
            if is_backwards and any(role != "instead" for _, role in earlier):
                raise TwoReadingsError("reject", "replace", subject)  # "replace 3 with 1", as 3 arrives
            if phrase.gap == "aside" and phrase.before and not revoked.isdisjoint([*phrase.before, SOME_EARLIER]):
                raise TwoReadingsError("take", "replace", subject)  # "take (1 is revoked)" may tell of an earlier step
            fates.add("replace")
            gone += [id for id, _ in earlier]
        elif phrase.sense == "reject":
            fates.add("reject" if is_about_arrival(phrase, step) else "replace" if arrival_role else "drop")
            fates.update(["drop"] * bool(objects))
            gone += objects
        elif objects and arrival_role in (None, "instead"):
            fates.add("reject" if arrival_role else "keep" if phrase.sense == "keep" else "restore")
            kept += objects
        else:
            fates.add("restore" if phrase.sense == "restore" else "take")
            gone += [id for id, role in earlier if role == "instead"]
            if any(role == "cause" or (role == "object" and phrase.sense != "keep") for _, role in earlier):
                raise TwoReadingsError("take", "replace", subject)
    takes = not fates.isdisjoint(("take", "replace"))
    if takes and "reject" in fates:
        raise TwoReadingsError("take", "reject", subject)
    if "drop" in fates and not takes:
        raise TwoReadingsError("reject", str(Move("replace", _named(gone))), subject)
    if takes and (gone or "replace" in fates):
        return Move("replace", _named(gone))
    if takes:
        if any(phrase.hint == "revokes" or (phrase.hint and not revoked) for phrase in decision):
            raise TwoReadingsError("take", "replace", subject)
        return Move("take", (), any(phrase.may_revoke for phrase in decision))
    if fates != {"restore"}:
        return Move("reject", _named(kept))
    if decision[0].sense == "take" and revoked.isdisjoint(kept):
        raise AoisError(f"{name(kept[0])} is out of place at decision {step}; give them in order")
    return Move("restore", _named(kept))


def _named(ids: list[int]) -> tuple[int, ...]:
    return tuple(sorted(set(ids) - {SOME_EARLIER}))
