"""Reading decisions: phrases are gathered into one decision for each arrival."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from itertools import combinations
from typing import Literal, NamedTuple

from aois_core.errors import AoisError, quote
from aois_core.homework.reading.clauses import with_following
from aois_core.homework.reading.doubt import TwoReadingsError, agreed
from aois_core.homework.reading.phrases import KEYS, SENSES, SOME_EARLIER, Mention, Phrase, Sense, read_phrases
from aois_core.homework.reading.tokens import Names
from aois_core.interval import name

# Words that some students use in a second sense.
_SECOND_SENSES: dict[str, Sense] = {"keep": "reject", "r": "replace", "s": "reject"}
_MOST_PHRASES_EACH = 4


class Move(NamedTuple):
    """A decision. `named` is the intervals that it says are revoked, or for "reject" and "restore" held."""

    verb: Literal["take", "reject", "replace", "restore"]
    named: tuple[int, ...] = ()

    def __str__(self) -> str:
        named = " ".join(map(name, self.named))
        return f"reject (keep {named})" if named and self.verb == "reject" else f"{self.verb} {named}".strip()


def show_moves(moves: Sequence[Move]) -> str:
    return ", ".join(map(str, moves))


def read_moves(text: str, names: Names, *, complete: bool = True) -> list[Move]:
    """A, R and S are the practice page's keys, unless the answer can be read with them as labels."""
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
    """ "take, revoke 1" is two decisions, unless only reading all such as one gives the right number."""
    _require_one_sense_each(phrases)
    if all(phrase.gap in ("space", "aside") for phrase in phrases[1:]) and not (phrases and phrases[0].before):
        phrases = [replace(each, gap="full stop") if each.gap == "space" else each for each in phrases]
    problems: list[AoisError] = []
    for conventions in _conventions({phrase.sense for phrase in phrases}):
        readings = []
        for joining in conventions:
            try:
                decisions = list(_gathered(phrases, joining, count))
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
    """Which senses join across a comma: none; else as in the manual's "take, revoke 1"; else "revoke 1, take" too."""
    others = sorted(senses - {"take"})
    some = [chosen for size in range(len(others) + 1) for chosen in combinations(others, size)]
    return [some[:1], some[1:], [(*chosen, "take") for chosen in some]]


def _require_one_sense_each(phrases: list[Phrase]) -> None:
    """In "take, keep, replace" there is another word for taking and none for rejecting, so "keep" may be that."""
    words = {phrase.word for phrase in phrases}
    for word in sorted({each.word for each in phrases if not each.after} & _SECOND_SENSES.keys()):
        first, second = "take" if word == "keep" else SENSES[word], _SECOND_SENSES[word]
        others = {SENSES[other] for other in words - {word}}
        # With T for take, the letters are initials and not the practice page's keys.
        if (first in others and second not in others) or (word == "s" and "t" in words):
            raise TwoReadingsError(first, second, quote(word))


def _gathered(phrases: list[Phrase], joining: Collection[Sense], count: int) -> Iterator[list[Phrase]]:
    """The phrases of each decision. One whose sense is in `joining` may finish a decision across a comma."""
    step = 0
    decision: list[Phrase] = []
    carried: list[int] = []
    for phrase, following in with_following(phrases):
        before, after = [*carried, *phrase.before], phrase.after
        may_join = phrase.gap in ("space", "and") or phrase.sense in joining
        said = replace(phrase, before=before)
        if not (
            step
            and step + 1 not in before
            and (phrase.gap == "aside" or (may_join and _completes(decision, said, step)))
        ):
            if decision:
                yield decision
            step, decision = step + 1, []
        carried = []
        if following and following.gap != "comma" and after and after[-1].id == step + 1:
            # In "1 take 2 reject", the 2 numbers the next decision.
            carried = [step + 1]
            while after and after[-1].id == step + 1:
                after = after[:-1]
        ids = list(dict.fromkeys([*before, *(mention.id for mention in after)]))
        is_run = len(ids) > 1 and ids == list(range(step, step + len(ids))) and not (before and after)
        if (
            is_run
            and phrase.sense in ("take", "reject")
            and not (decision or carried or (after and following and following.before))
        ):
            # "reject 2 and 3"
            yield from ([Phrase(phrase.word, "comma", [])] for _ in ids)
            step = ids[-1]
            continue
        subjects = [id for id in before if id != step]
        if strays := [id for id in ids if id > step] or subjects * (not phrase.is_passive):
            raise AoisError(f"{name(strays[0])} is out of place at decision {step}; give them in order")
        decision.append(replace(phrase, before=subjects, after=[*(Mention(id, "object") for id in subjects), *after]))
        if step > count or len(decision) > _MOST_PHRASES_EACH:
            raise AoisError(f"there are {count} arrivals, but more decisions")
    if decision:
        yield decision


def _completes(decision: list[Phrase], phrase: Phrase, step: int) -> bool:
    """Whether one speaks of the arrival and the other of an earlier interval, as in "take and revoke 1"."""
    if not decision:
        return False
    first, ids = decision[0], [*phrase.before, *(mention.id for mention in phrase.after if mention.id != step + 1)]
    if ids and max(ids) < step:
        if first.sense == "reject" and _is_about_arrival(first, step):
            return phrase.sense in ("keep", "take", "restore")
        if first.sense in ("take", "keep") and _is_about_arrival(first, step):
            return phrase.sense not in ("take", "restore")
        return phrase.sense in ("keep", "revoke") or (phrase.sense == "reject" and first.sense == "replace")
    if phrase.sense == "replace" and first.sense == "take" and step in ids and min(ids) < step:
        return True  # "take 4, replace 1 with 4"
    if _is_about_arrival(first, step) and first.sense not in ("replace", "revoke"):
        return False
    if ids:
        return set(ids) == {step} and phrase.sense in ("take", "keep", "reject") and len(decision) == 1
    answering, gaps = ("reject", ["and"]) if first.sense == "keep" else ("take", ["and", "comma", "full stop"])
    return phrase.sense == answering and first.sense != "replace" and len(decision) == 1 and phrase.gap in gaps


def _is_about_arrival(phrase: Phrase, step: int) -> bool:
    objects = [id for id, role in phrase.after if role == "object"]
    return not objects or step in objects


def _moves(decisions: list[list[Phrase]]) -> list[Move]:
    moves = []
    revoked: set[int] = set()
    for step, decision in enumerate(decisions, 1):
        moves.append(_move(decision, step, revoked))
        if moves[-1].verb == "replace":
            revoked.update(moves[-1].named or [SOME_EARLIER])
    return moves


def _move(decision: list[Phrase], step: int, revoked: set[int]) -> Move:
    """`revoked` is what the earlier decisions revoke."""
    # What is said of the arrival, and of earlier intervals.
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
            if phrase.gap == "aside" and phrase.before and not revoked.isdisjoint([*phrase.before, SOME_EARLIER]):
                raise TwoReadingsError("take", "replace", subject)  # "take (1 is revoked)" may tell of an earlier step
            fates.add("replace")
            gone += [id for id, _ in earlier]
        elif phrase.sense == "reject":
            fates.add("reject" if _is_about_arrival(phrase, step) else "replace" if arrival_role else "drop")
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
        if any(phrase.hints_at_revoking for phrase in decision):
            raise TwoReadingsError("take", "replace", subject)
        return Move("take")
    if fates != {"restore"}:
        return Move("reject", _named(kept))
    if decision[0].sense == "take" and revoked.isdisjoint(kept):
        raise AoisError(f"{name(kept[0])} is out of place at decision {step}; give them in order")
    return Move("restore", _named(kept))


def _named(ids: list[int]) -> tuple[int, ...]:
    return tuple(sorted(set(ids) - {SOME_EARLIER}))
