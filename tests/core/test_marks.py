"""What partly right answers earn, and how a submission is divided into questions."""

from fractions import Fraction
from itertools import combinations

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from aois_core import Instance, check
from aois_core.teaching.homework.assignment import Question, Sheet
from aois_core.teaching.homework.generator import DIFFICULTIES, generate
from aois_core.teaching.homework.grading import grade
from aois_core.teaching.homework.reading.sections import split_questions
from tests import oracle
from tests.core.test_answer_reading import FIVE
from tests.core.test_checking import arrows, filled, legal_chargings, listed


def unthinking(rows, first, rest):
    """The same decision throughout, with the solution and the ratio that follow from it."""
    held = []
    verbs = [first, *[rest] * (len(rows) - 1)]
    for id, verb in enumerate(verbs, 1):
        if verb != "reject":
            held = [old for old in held if not oracle.conflict(rows[old - 1], rows[id - 1], False)] + [id]
    ratio = Fraction(oracle.best_count(rows, False), len(held)) if held else "inf"
    return {"decisions": ", ".join(verbs), "solution": listed(held), "ratio": ratio}, set(held)


@pytest.mark.parametrize("difficulty", DIFFICULTIES)
@pytest.mark.parametrize(
    ("first", "rest"), [("reject", "reject"), ("take", "take"), ("take", "reject"), ("take", "replace")]
)
def test_one_decision_throughout_earns_at_most_30_percent(difficulty, first, rest):
    for seed in range(25):
        instance = generate(seed, difficulty)
        rows = [interval[1:4] for interval in instance]
        answers, held = unthinking(rows, first, rest)
        solution = oracle.held_after_each_step(rows, False, "algorithm1")[-1]
        # What happens to be right stays right.
        lucky = ["solution"] * (held == solution) + ["ratio"] * (len(held) == len(solution))
        others = [part for part in ("solution", "ratio") if part not in lucky]
        for ask in (("decisions", *more) for size in range(3) for more in combinations(others, size)):
            assert check(instance, "\n".join(f"{part}: {answers[part]}" for part in ask)).score <= Fraction(3, 10)


def test_the_depth_is_explained_as_a_chain():
    # Two intervals are around the third, but neither is inside the other.
    verdict = check(Instance([(0, 10), (1, 11), (5, 6)]), "depth: 2").parts["depth"]
    assert verdict.status == "wrong"
    assert "longest chain" in verdict.message


def test_following_through_needs_two_thirds_of_the_decisions():
    one_slip = check(FIVE, "decisions: take, reject, reject, take, reject\nsolution: 1 4").parts
    two_slips = check(FIVE, "decisions: take, reject, reject, take, replace 4\nsolution: 1 5").parts
    assert [verdict.score for verdict in one_slip.values()] == [Fraction(4, 5), 1]
    assert [verdict.score for verdict in two_slips.values()] == [Fraction(3, 5), 0]


@pytest.mark.parametrize(
    ("charges", "thirds"),
    [
        ("2->3, 3->3", 2),
        ("2->1, 3->3, 4->4", 2),
        ("1->3, 3->3, 4->4", 2),
        ("3->3, 4->4, 5->4", 2),
        ("2->3, 3->3, 4->4, 5->4", 2),
        ("4->4", 1),
        ("1->1, 2->2, 3->3, 4->4, 5->5", 0),
        ("none", 0),
    ],
)
def test_right_charges_earn_their_share(charges, thirds):
    verdict = check(FIVE, f"charges: {charges}").parts["charges"]
    assert (verdict.status, verdict.score) == ("wrong", Fraction(thirds, 3))


@given(filled, st.data())
@settings(max_examples=150)
def test_charges_earn_what_they_share_with_the_nearest_right_answer(case, data):
    rows, closed = case
    legal, ids = list(legal_chargings(rows, closed)), st.integers(1, len(rows))
    claims = data.draw(st.dictionaries(ids, ids, min_size=1, max_size=len(legal[0])))
    shared = max(len(claims.items() & charging.items()) for charging in legal)
    assert check(Instance(rows, closed=closed), f"charges: {arrows(claims)}").score == Fraction(shared, len(legal[0]))


@pytest.mark.parametrize(
    "opening",
    [
        "Question 2 (7 points)\n",
        "**Question 2** [7 pts]\n",
        "## Problem 2 – Tracing a run\n",
        "Question\u00a02: ",
        "Q2. ",
        "Question 2 (7 points): ",
        "\\section*{Question 2}\n",
        "Question 2\nRun Algorithm 1 on these half-open intervals, in the order of their numbers.\n",
    ],
)
def test_headings(opening):
    questions = tuple(Question("trace", "algorithm1", 1, (part,), FIVE) for part in ("k", "ratio"))
    for answer in ("ratio: 3/2", "3/2")[: 2 - opening.startswith("#")]:
        assert grade(Sheet("", "s", questions), f"Homework 3\nQuestion 1\nk: 3\n{opening}{answer}").points == 2


def test_a_line_that_belongs_to_no_part_is_reported():
    sheet = Sheet("", "s", (Question("trace", "algorithm1", 1, ("k", "ratio"), FIVE),))
    graded = grade(sheet, "k: 3\nratio: 3/2\ncorrection: 2")
    assert graded.problems == ("in question 1, 'correction: 2' was not used",)


@pytest.mark.parametrize("heading", ["{s}\tQuestion {n}", "{s}. Problem {n} (2 points)", "1.{s} Exercise {n}:"])
def test_a_heading_may_follow_a_section_number_that_is_not_the_questions(heading):
    first, second = (heading.format(s=number + 1, n=number) for number in (1, 2))
    assert split_questions(f"1 Introduction\n{first}\nk: 3\n{second}\n4 q1") == {1: "k: 3", 2: "4 q1"}


def test_an_item_of_a_list_that_mentions_a_question_is_no_heading():
    first = "k: 3\n1. Problem 2 was harder\nratio: 2"
    assert split_questions(f"Question 1\n{first}\n2.3.1 Question 2\nx") == {1: first, 2: "x"}


def test_python_keeps_every_character():
    code = (
        "# Question 1 showed that “inside” matters – see 2*3\n"
        "q2 = 3\nq1: int = 2\nQ3 = [1]\nproblem1 = {1}\n"
        "def decide(new, conflicts, held):\n"
        '    """\n    Question 3: why?\n    """\n'
        "    # q3\n    student = new\n    q1 = 2**3\n"
        "    return (\n        q1\n    )"
    )
    text = f"student: s\nQuestion 1\nk: 3\nQuestion 2 (1 point): Implement\n{code}\nQ3: [0, 1)"
    assert split_questions(text, [2]) == {1: "k: 3", 2: code, 3: "[0, 1)"}
    assert split_questions("Question 1: def decide(n, c, h):\n  return 2**1", [1]) == {
        1: "def decide(n, c, h):\n  return 2**1"
    }
