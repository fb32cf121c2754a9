"""Checking a lower bound against every algorithm."""

from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from aois_core import AoisError, adversary_script, figures, prove
from aois_core.documents import proving
from aois_core.documents.document import Document
from aois_core.experiments.game_tree import Fork, Limit, Search
from aois_core.scripting import strategy
from aois_core.scripting.adversary import Script
from tests import behaviours

FIXED = "offer(0, 10)\noffer(9, 19)\noffer(-9, 1)"


@pytest.mark.parametrize(
    ("name", "parameters", "revoking", "count", "least", "k"),
    [
        ("theorem2", {"k": 1}, True, 12, 2, 1),
        ("theorem2", {"k": 2}, True, 144, 4, 2),
        ("theorem2", {"k": 3}, True, 1728, 6, 3),
        ("lemma1", {"K": 5}, True, 33, 1, 2),
        ("lemma1", {"K": 5}, False, 2, 5, 2),
        ("weights", {"R": 2}, True, 6, 2, 2),
        ("weights", {"R": 3}, True, 11, 3, 2),
        ("weights", {"R": 5}, True, 27, 5, 2),
        ("", {}, True, 8, 1, 1),
    ],
)
def test_the_reference_values(name, parameters, revoking, count, least, k):
    script = adversary_script(name) if name else FIXED
    proof = prove(script, parameters=parameters, revoking=revoking)
    assert (proof.complete, proof.behaviours, proof.ratio, proof.k) == (True, count, least, k)
    every = behaviours.endings(script, revoking, **parameters)
    assert (len(every), min(map(behaviours.ratio, every.values()))) == (count, least)
    assert figures(proof.best).ratio == least


intervals = st.builds(lambda s, n, w: f"{s}, {s + n}, {w}", st.integers(0, 6), st.integers(1, 4), st.integers(0, 3))
statements = st.one_of(
    st.builds("offer({})".format, intervals),
    st.builds("if offer({}):\n    offer({})".format, intervals, intervals),
    st.builds("if not offer({}):\n    seen.append(1)".format, intervals),
    st.builds("if len(held()) > {}:\n    offer({})".format, st.integers(0, 1), intervals),
    st.just("for old in held()[:1]:\n    offer(old.end - 1, old.end + old.id)"),
    st.just("offer(len(seen), len(seen) + 2)"),
    st.just("try:\n    offer(3, 2 * len(held()) + 2 * len(held()) % 3)\nexcept ValueError:\n    seen.append(2)"),
)
scripts = st.lists(statements, max_size=4).map(lambda lines: "\n".join(["seen = []", *lines]))


def subtrees(nodes):
    """By its path, each node's number of behaviours and least ratio."""
    waiting = []
    for node in nodes:
        answers = node.answers if isinstance(node, Fork) else ""
        below = [waiting.pop() for _ in answers][::-1]
        deeper = {
            answer + path: sums for answer, tree in zip(answers, below, strict=True) for path, sums in tree.items()
        }
        waiting.append({"": tuple(node.subtree), **deeper})
    (tree,) = waiting
    return tree


@given(scripts, st.booleans(), st.booleans(), st.sampled_from([None, Fraction(1, 2)]), st.sampled_from([0, 60]))
@settings(max_examples=80)
def test_every_subtree_agrees_with_an_enumeration_in_cpython(script, revoking, closed, fee, batch_seconds):
    document, search, nodes = Document(Script(script, closed=closed), fee=fee), Search(revoking), []
    while not search.is_over:
        nodes += proving.advance(document, search, Limit(10**6), batch_seconds)
    endings = behaviours.endings(script, revoking, closed)
    ratios = {answers: behaviours.ratio(ending, closed, fee or 0) for answers, ending in endings.items()}
    paths = {answers[:depth] for answers in ratios for depth in range(len(answers) + 1)}
    below = {path: [ratio for answers, ratio in ratios.items() if answers.startswith(path)] for path in paths}
    assert subtrees(nodes) == {path: (len(found), min(found)) for path, found in below.items()}
    assert search.is_complete and ratios[search.best] == search.least == min(ratios.values())
    assert search.k == max(len({end - start for start, end, _ in ending.rows}) for ending in endings.values())


def test_with_no_room_for_snapshots_the_script_is_replayed(monkeypatch):
    monkeypatch.setattr(strategy, "_SNAPSHOT_BYTES", 0)
    proof = prove(adversary_script("theorem2"), parameters={"k": 2})
    assert (proof.behaviours, proof.ratio) == (144, 4)


@pytest.mark.parametrize(("limit", "is_complete"), [(1, False), (11, False), (12, True)])
def test_only_a_complete_search_is_a_proof(limit, is_complete):
    document, search = Document(Script(adversary_script("theorem2"), {"k": "1"})), Search()
    tree = subtrees(proving.advance(document, search, Limit(limit), 60))
    assert tree[""] == (limit, 2) and proving.is_proved(search, 2) == is_complete
    assert proving.verdict(document, search, 2)[0].startswith(
        "No deterministic" if is_complete else "Nothing is proved"
    )


def test_a_long_script_that_ignores_the_answers_is_seen_to_prove_nothing():
    proof = prove(adversary_script("chain"), parameters={"n": 61, "order": "left-to-right"}, limit=5)
    assert (proof.complete, proof.behaviours, proof.ratio) == (False, 5, 1)


@pytest.mark.parametrize(
    ("script", "line", "cause"),
    [
        ("import random\nif not offer(0, 9):\n    offer(0, random.randint(1, 5))", 3, "draws random numbers"),
        ("import random\nrandom.seed(1)\noffer(0, 1 + random.random())", 2, "draws random numbers"),
        ("from random import random\ntry:\n    x = random()\nexcept Exception:\n    offer(0, 1)", None, "draws random"),
        ("import time\noffer(0, 1 + int(time.time()) % 2)", 2, "reads the clock"),
        ("import time\noffer(0, 1 + int(time.monotonic()) % 2)", 2, "reads the clock"),
        ("import datetime\noffer(0, datetime.datetime.now().year)", 2, "reads the clock"),
        ("offer(0, 4)\nask = take_probability\nask(1, 2)", 3, "calls take_probability"),
    ],
)
def test_a_script_that_is_no_fixed_strategy_is_refused(script, line, cause):
    with pytest.raises(AoisError, match=cause) as raised:
        prove(script)
    assert raised.value.line == line


def test_an_error_names_the_answers_that_lead_to_it():
    with pytest.raises(AoisError, match=r"Line 3: IndexError.*\(after the answers reject, reject\)"):
        prove("offer(0, 4)\noffer(3, 7)\noffer(held()[0].start, 9)")


def test_a_script_that_never_stops_offering_is_stopped():
    with pytest.raises(AoisError, match="more than 5,000 intervals"):
        prove("while True:\n    offer(0, 1)")
