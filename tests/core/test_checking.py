import contextlib
from fractions import Fraction
from itertools import product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from aois_core import AoisError, Instance, check
from aois_core.teaching.homework.verdict import MISCONCEPTIONS
from tests import oracle
from tests.strategies import cases

# Take 1, reject 2 and 3, replace 1 with 4.
FLANKED = Instance([(2, 9, 1, "Lunch"), (0, 3, 1, "Early call"), (8, 11, 1, "b"), (2, 9 - 0.5, 1, "Short lunch")])
filled = cases(most=7).filter(lambda case: case[0])


def verdict(instance, part, text, algorithm="algorithm1"):
    return check(instance, f"{part}: {text}", algorithm).parts[part]


def listed(ids):
    return " ".join(map(str, ids)) or "none"


def right_decisions(rows, closed):
    history = [set(), *oracle.held_after_each_step(rows, closed, "algorithm1")]
    return [
        "reject"
        if id not in history[id]
        else f"replace {min(gone)}"
        if (gone := history[id - 1] - history[id])
        else "take"
        for id in range(1, len(rows) + 1)
    ]


def legal_chargings(rows, closed):
    history = [set(), *oracle.held_after_each_step(rows, closed, "algorithm1")]

    def heir(id):
        lost = next((step for step in range(id + 1, len(history)) if id not in history[step]), None)
        return id if lost is None else heir(lost)

    for ids in oracle.feasible_sets(rows, closed):
        if len(ids) == oracle.best_count(rows, closed) and not any(
            oracle.inside(r, rows[i - 1]) for r in rows for i in ids
        ):
            firsts = [
                [id]
                if id in history[id]
                else [o for o in history[id] if oracle.conflict(rows[id - 1], rows[o - 1], closed)]
                for id in ids
            ]
            yield from (dict(zip(ids, map(heir, choice), strict=True)) for choice in product(*firsts))


def arrows(charging):
    return ", ".join(f"{opt}->{to}" for opt, to in charging.items())


@given(filled)
@settings(max_examples=100)
def test_a_set_passes_exactly_when_it_is_optimal_or_the_solution(case):
    rows, closed = case
    instance, best = Instance(rows, closed=closed), oracle.best_weight(rows, closed)
    solution = oracle.held_after_each_step(rows, closed, "algorithm1")[-1]
    for chosen in product((0, 1), repeat=min(len(rows), 6)):
        ids = [id for id, bit in enumerate(chosen, 1) if bit]
        text = f"I{ids[0]}" if len(ids) == 1 else listed(ids)  # a lone number may be a size
        marks = check(instance, f"optimum: {text}\nsolution: {text}").parts
        is_optimal = oracle.feasible(rows, ids, closed) and oracle.weight(rows, ids) == best
        assert marks["optimum"].status == ("correct" if is_optimal else "wrong")
        assert marks["solution"].status == ("correct" if set(ids) == solution else "wrong")


@given(filled)
@settings(max_examples=150)
def test_every_legal_charging_passes_and_each_corruption_fails_at_its_step(case):
    rows, closed = case
    instance, legal = Instance(rows, closed=closed), list(legal_chargings(rows, closed))
    history = [set(), *oracle.held_after_each_step(rows, closed, "algorithm1")]
    assert legal
    for charging in legal:
        assert verdict(instance, "charges", arrows(charging)).status == "correct"
    for opt, target in product(legal[0], range(1, len(rows) + 1)):
        if (corrupt := {**legal[0], opt: target}) not in legal:
            found = verdict(instance, "charges", arrows(corrupt))
            assert found.status == "wrong"
            if found.misconception == "forgotten-transfer":
                assert target in history[found.first_wrong - 1] - history[found.first_wrong]
            else:
                assert found.first_wrong == opt
    for opt in legal[0]:
        fewer = {other: to for other, to in legal[0].items() if other != opt}
        assert verdict(instance, "charges", arrows(fewer) or "none").status == "wrong"


@given(filled)
@settings(max_examples=150)
def test_each_corruption_of_the_decisions_fails_at_its_step(case):
    rows, closed = case
    instance, right = Instance(rows, closed=closed), right_decisions(rows, closed)
    assert verdict(instance, "decisions", ", ".join(right)).status == "correct"
    for step in range(1, len(rows) + 1):
        for other in {"take", "reject", *(f"replace {old}" for old in range(1, step))} - {right[step - 1]}:
            found = verdict(instance, "decisions", ", ".join([*right[: step - 1], other, *right[step:]]))
            assert (found.status, found.first_wrong) == ("wrong", step)


@given(filled, st.integers(0, 8))
@settings(max_examples=100)
def test_numbers_pass_exactly_when_right(case, number):
    rows, closed = case
    marks = check(Instance(rows, closed=closed), f"k: {number}\ndepth: {number}\nratio: {number}/2").parts
    alg = oracle.weight(rows, oracle.held_after_each_step(rows, closed, "algorithm1")[-1])
    opt = oracle.best_weight(rows, closed)
    assert (marks["k"].status == "correct") == (number == len({end - start for start, end, _ in rows}))
    assert (marks["depth"].status == "correct") == (number == oracle.depth(rows))
    assert (marks["ratio"].status == "correct") == (number * alg == 2 * opt if alg or opt else number == 2)


def test_one_slip_costs_once():
    # After wrongly swapping 1 for 2, it is right to take 3, and right to reject 4.
    marks = check(FLANKED, "decisions: take, replace 1, take, reject\nsolution: 2 3\nratio: 1")
    assert [part.status for part in marks.parts.values()] == ["wrong", "correct", "correct"]
    assert marks.score == (Fraction(3, 4) + 2) / 3


@pytest.mark.parametrize(
    "answer",
    [
        "decisions: take, reject, reject, replace 1",
        "DECISIONS = Accept; discard; Skip; swap I1",
        "decisions: keep reject reject replace",
        "decisions:\n1. take\n2. reject\n3. reject\n4. take, revoke 1",
        "decisions:\nI1: accept\nI2: reject\nI3: reject\nI4: accept and discard i_1",
        "decisions: take I1, reject I2, reject I3, replace I1 with I4",
        "decisions: 1 take 2 reject 3 reject 4 replace lunch",
        "decisions: take, reject and keep 1, reject, replace [2, 9)",
        "decisions: take | reject | reject | revoke 1 and take 4",
        "decisions: take/reject/reject/replace1",
        "solution: I4",
        "solution: ALG = {interval4}",
        "(a) **k:** 3",
        "charges: 2 - > 4, 3 –> 4",
        "charges: 2 is charged to 4 (transferred), 3 ⟶ 4",
        "Solution :  { i_4 }",
        "solution: $I_{4}$",
        "solution: I₄  # the short one",
        "solution: short  LUNCH",
        "optimum: Early call and b",
        "opt: [3,2]",
        "k = 3",
        "nesting depth: d = 1",
        "ratio: 2.0",
        "ratio: 4/2",
        "Competitive ratio: OPT/ALG = 2:1",
        "charges: 2->4, 3->4",
        "charges: I2 → I4; b => Short lunch",
        "charges: 2, 3 -> 4",
        "charges: 2->1->4 (transfer)\n 3 to 4",
    ],
)
def test_ways_to_write_a_right_answer(answer):
    marks = check(FLANKED, answer)
    assert marks.correct, marks


@pytest.mark.parametrize(
    ("text", "status"), [("5/3", "correct"), ("1,67", "correct"), ("1.7", "wrong"), ("1.66", "wrong")]
)
def test_a_ratio_with_no_finite_decimal_may_be_rounded(text, status):
    assert verdict(Instance([(0, 2, 3), (1, 3, 5)]), "ratio", text).status == status


@pytest.mark.parametrize(
    ("part", "text", "cause"),
    [
        ("decisions", "take, reject", "4 arrivals, but 2 decisions"),
        ("decisions", "take, maybe, reject, reject", "'maybe' is not a decision"),
        ("solution", "9", "no interval '9'"),
        ("optimum", "2 2", "listed twice"),
        ("k", "1.5", "not a whole number"),
        ("ratio", "two", "not a number"),
        ("charges", "2->", "as in 2->4"),
        ("opt", "2", "no part 'opt'"),
        ("colour", "red", "no part 'colour'"),
        ("k", "3\nk: 4", "more than once"),
    ],
)
def test_malformed_answers_are_invalid_and_not_wrong(part, text, cause):
    found = verdict(FLANKED, part, text)
    assert found.status == "invalid"
    assert cause in found.message


USUAL = [
    ("touching-as-conflict", [(0, 4), (4, 8)], "decisions: take, reject", 2),
    ("touching-as-conflict", [(0, 4), (4, 8)], "decisions: take, replace 1", 2),
    ("touching-as-conflict", [(0, 4), (4, 8)], "optimum: 1", None),
    ("touching-as-free", Instance([(0, 4), (4, 8)], closed=True), "decisions: take, take", 2),
    ("shorter-partial-overlap", [(0, 9), (8, 10)], "decisions: take, replace 1", 2),
    ("replacing-with-equal", [(0, 4), (0, 4)], "decisions: take, replace 1", 2),
    ("revoked-returns", [(0, 9), (1, 2), (8, 12)], "decisions: take, replace 1, reject", 3),
    ("revoked-returns", [(0, 9), (1, 2), (5, 6)], "decisions: take, replace 1, replace 1", 3),
    ("revoked-returns", [(0, 9), (1, 2)], "solution: I1", 2),
    ("forgotten-transfer", FLANKED, "charges: 2->1, 3->4", 4),
    ("depth-off-by-one", FLANKED, "depth: 2", None),
    ("ratio-upside-down", FLANKED, "ratio: 0.5", None),
    ("maximal-not-maximum", FLANKED, "optimum: 1", None),
    ("case-4", [(3, 4), (0, 9)], "charges: 2->1", 2),
]


@pytest.mark.parametrize(("name", "rows", "answer", "step"), USUAL)
def test_the_usual_misconceptions_are_named(name, rows, answer, step):
    (found,) = check(rows if isinstance(rows, Instance) else Instance(rows), answer).parts.values()
    assert (found.status, found.misconception, found.first_wrong) == ("wrong", name, step)
    assert found.message.count(MISCONCEPTIONS[name]) == 1


def test_an_optimum_that_case_4_rules_out_is_still_an_optimum():
    assert verdict(Instance([(3, 4), (0, 9)]), "optimum", "2").status == "correct"


def test_another_algorithm_is_checked_by_its_own_rule():
    assert verdict(FLANKED, "decisions", "take reject reject reject", "greedy").status == "correct"
    assert verdict(FLANKED, "charges", "2->1 3->1", "greedy").status == "invalid"
    with pytest.raises(AoisError, match="without coins or memory"):
        check(FLANKED, "k: 1", "arb")


WORDS = [
    "take",
    "reject",
    "replace",
    "revoke",
    "restore",
    "1",
    "4",
    "I2",
    "->",
    ",",
    "\n",
    "lunch",
    "[2,9)",
    "/",
    "0",
    "direct",
    "²",
]


@given(
    st.sampled_from(["decisions", "optimum", "k", "ratio", "charges"]),
    st.lists(st.sampled_from(WORDS) | st.text(max_size=3)),
)
def test_any_answer_gets_a_verdict_or_a_clear_error(part, words):
    with contextlib.suppress(AoisError):
        assert 0 <= check(FLANKED, f"{part}: {' '.join(words)}").score <= 1
