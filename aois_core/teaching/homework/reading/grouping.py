"""Grouping phrases into one decision for each arrival. "Take 3 and revoke 1" is two phrases, but one decision."""

from collections.abc import Collection, Iterator
from dataclasses import replace

from aois_core.errors import AoisError
from aois_core.model.interval import name
from aois_core.teaching.homework.reading.ambiguity import TwoReadingsError
from aois_core.teaching.homework.reading.clauses import with_following
from aois_core.teaching.homework.reading.phrases import Mention, Phrase, Sense

_MOST_PHRASES_EACH = 4


def group_phrases(phrases: list[Phrase], joining: Collection[Sense], count: int) -> Iterator[list[Phrase]]:
    """The phrases of each decision. A phrase whose sense is in `joining` may continue a decision after a comma."""
    step = 0
    decision: list[Phrase] = []
    label: list[int] = []
    for phrase, following in with_following(phrases):
        phrase = replace(phrase, before=[*label, *phrase.before], after=list(phrase.after))
        if not _joins(decision, phrase, step, joining):
            yield from [decision] * bool(decision)
            step, decision = step + 1, []
        # In "1 take 2 reject", the 2 numbers the next decision.
        label = []
        while following and following.gap != "comma" and phrase.after and phrase.after[-1].id == step + 1:
            label.append(phrase.after.pop().id)
        ids = list(dict.fromkeys([*phrase.before, *(mention.id for mention in phrase.after)]))
        if not (decision or label) and _decides_several(phrase, following, ids, step):
            yield from ([Phrase(phrase.word, "comma", [])] for _ in ids)
            step = ids[-1]
            continue
        if phrase.has_subject and phrase.sense == "replace" and step in phrase.before and _has_cause(phrase):
            raise TwoReadingsError("reject", "replace", f"decision {step}")  # "3 is replaced by 1"
        subjects = [id for id in phrase.before if id != step]
        if strays := [id for id in ids if id > step] or subjects * (not phrase.has_subject):
            raise AoisError(f"{name(strays[0])} is out of place at decision {step}; give them in order")
        mentions = [*(Mention(id, "object") for id in subjects), *phrase.after]
        decision.append(replace(phrase, before=subjects, after=mentions))
        if step > count or len(decision) > _MOST_PHRASES_EACH:
            raise AoisError(f"there are {count} arrivals, but more decisions")
    yield from [decision] * bool(decision)


def _has_cause(phrase: Phrase) -> bool:
    return any(role == "cause" for _, role in phrase.after)


def _decides_several(phrase: Phrase, following: Phrase | None, ids: list[int], step: int) -> bool:
    """Whether one phrase decides several arrivals, as "reject 2 and 3" does.

    It does not if its last number might belong to the next phrase instead.
    """
    on_one_side = not (phrase.after and (phrase.before or (following and following.before)))
    in_turn = len(ids) > 1 and ids == list(range(step, step + len(ids)))
    return phrase.sense in ("take", "reject") and on_one_side and in_turn


def _joins(decision: list[Phrase], phrase: Phrase, step: int, joining: Collection[Sense]) -> bool:
    if not decision or step + 1 in phrase.before:
        return False
    is_near = phrase.gap in ("space", "and") or phrase.sense in joining
    return phrase.gap == "aside" or (is_near and _completes(decision, phrase, step))


def _completes(decision: list[Phrase], phrase: Phrase, step: int) -> bool:
    """Whether a phrase adds to the decision so far, as "revoke 1" does in "take and revoke 1".

    That is so when one of the two is about the arrival, and the other about an earlier interval.
    """
    first, ids = decision[0], [*phrase.before, *(mention.id for mention in phrase.after if mention.id != step + 1)]
    if ids and max(ids) < step:
        if first.sense == "reject" and is_about_arrival(first, step):
            return phrase.sense in ("keep", "take", "restore")
        if first.sense in ("take", "keep") and is_about_arrival(first, step):
            return phrase.sense not in ("take", "restore")
        return phrase.sense in ("keep", "revoke") or (phrase.sense == "reject" and first.sense == "replace")
    if phrase.sense == "replace" and first.sense == "take" and step in ids and min(ids) < step:
        return True  # "take 4, replace 1 with 4"
    if is_about_arrival(first, step) and first.sense not in ("replace", "revoke"):
        return False
    if ids:
        return set(ids) == {step} and phrase.sense in ("take", "keep", "reject") and len(decision) == 1
    answering, gaps = ("reject", ["and"]) if first.sense == "keep" else ("take", ["and", "comma", "full stop"])
    return phrase.sense == answering and first.sense != "replace" and len(decision) == 1 and phrase.gap in gaps


def is_about_arrival(phrase: Phrase, step: int) -> bool:
    objects = [id for id, role in phrase.after if role == "object"]
    return not objects or step in objects
