"""A right answer is never marked wrong: it is read for certain, or left to a person."""

import pytest

from aois_core import Instance, check
from aois_core.teaching.homework.assignment import Question, Sheet
from aois_core.teaching.homework.construct import Challenge
from aois_core.teaching.homework.grading import grade
from tests.core.test_answer_reading import construction, outcome

THREE = "[2,5) [0,3) [4,7)"


@pytest.mark.parametrize(
    "text",
    [
        f"The algorithm keeps only [2,5).\n{THREE}",
        f"Only [4,7) and [0,3) matter.\n\n{THREE}",
        f"OPT is [0,3), [4,7) in the following instance:\n{THREE}",
        f"[0,3) is in the optimum\n{THREE}",
        f"{THREE}\nFinal: [2,5)\nBest: [0,3) [4,7)",
        "Level 1: [2,5)\nLevel 2: [0,3) [4,7)",
    ],
)
def test_an_interval_that_is_spoken_of_does_not_arrive(text):
    verdict = construction(text)
    assert (verdict.status, verdict.read_as) == ("correct", "[2, 5) [0, 3) [4, 7)")


@pytest.mark.parametrize(
    "text",
    [
        f"They all lie in the range [0,7).\n{THREE}",
        f"[0,7) is the range\n{THREE}",
        f"Lengths: (3, 3.5)\n{THREE}",
        f"{THREE}\n[0,7) is the range",
        f"Range: [0,7)\n{THREE}",
        f"In the range [0,7): {THREE}",
        f"(1, 2)\n{THREE}",
        f"Best:\n[0,3) [4,7)\nMine:\n{THREE}",
        f"[0,3) rejected\n{THREE}",
        "[2,5) 3\n[0,3) 3\n[4,7) 3",
        "2 5 3\n0 3 3\n4 7 3",
        "[3,6] [0,3] [6,9]",
    ],
)
def test_a_construction_that_may_have_been_misread_is_not_wrong(text):
    assert construction(text).needs_person


@pytest.mark.parametrize(
    "text",
    [
        "[2,5) [0,3)",
        "[2,5] [0,3]",
        "My answer: [2,5) [0,3), so ALG = 1",
        "2 5\n0 3",
        "[2,5) [2,5) [0,3)",
        "My instance:\n1. [2,5) taken\n2. [0,3) rejected\nThat is all.",
        "First send [2,5), then [0,3).",
        "[2,5) [0,3)\nALG = {[2,5)}",
        "[2,5) w=3 [0,3) w=3 [4,7) w=3",
    ],
)
def test_a_plain_list_that_fails_is_wrong(text):
    assert construction(text).status == "wrong"


# 3 replaces 1, and 4 replaces 3. ALG = {4, 5}, OPT = {2, 4, 5}, k = 5 and d = 2.
NEST = Instance([(0, 20), (-5, 2), (5, 15), (8, 10), (30, 31)])


@pytest.mark.parametrize(
    "way",
    [
        "via 1 and 3",
        "via 1, 3",
        "through I1 and I3",
        "via 1 then 3",
        "via 1->3",
        "via 1->3->4",
        "first to 1, then to 3",
    ],
)
def test_the_way_that_a_charge_took_adds_no_charge(way):
    assert outcome(f"charges: 2->4 ({way}), 4->4, 5->5", NEST) == ("correct", "I2->I1->I3->I4, I4->I4, I5->I5")


@pytest.mark.parametrize(
    ("charges", "status"),
    [
        ("4 <- 2,4 (2 charges); 5 <- 5 (1 charge)", "correct"),
        ("4 <- 4 (direct), 2 (transfer); 5<-5", "correct"),
        ("4 <- 2 (transfer), 4 (direct); 5<-5", "correct"),
        ("2->3 via 1, then transferred to 4; 4->4, 5->5", "correct"),
        ("\n| Held | Charges |\n|--|--|\n| 4 | 2, 4 |\n| 5 | 5 |", "correct"),
        ("4 <- 4, 2 (transfer); 5<-5", "two readings"),
        ("4 <- 2, 4 (1 direct, 1 transfer); 5<-5", "two readings"),
        ("2->4 (2->1->3->4), 4->4, 5->5", "two readings"),
        ("2->3 (via 1, then to 4), 4->4, 5->5", "two readings"),
        ("2->4 via 1, 3, 4->4, 5->5", "two readings"),
        ("2->4 via 1->3, 4->4, 5->5", "two readings"),
        ("4 <- 2, 4 - 2 charges; 5 <- 5 - 1 charge", "correct"),
        ("2->4: 1, 3, 4->4, 5->5", "two readings"),
        ("4 <- direct 4, transfer 2; 5<-5", "two readings"),
        ("4 (direct), 2 (transfer) -> 4; 5->5", "two readings"),
        ("2 -/-> 3, 2->4, 4->4, 5->5", "invalid"),
        ("2->3 (via 1), 4->4, 5->5", "wrong"),
        ("4 <- 4 (transfer), 2 (direct); 5<-5", "wrong"),
    ],
)
def test_what_is_said_beside_a_charge(charges, status):
    assert outcome(f"charges: {charges}", NEST)[0] == status


@pytest.mark.parametrize("text", ["1. I4 2. I5", "1) 4 2) 5", "1. [8,10) 2. [30,31)"])
def test_a_numbered_list_on_one_line(text):
    assert outcome(f"solution: {text}", NEST) == ("correct", "{I4, I5}")


@pytest.mark.parametrize(
    ("text", "status"),
    [
        ("optimum: 3", "two readings"),
        ("solution: 2.", "two readings"),
        ("depth: 3 (inside 1)", "two readings"),
        ("depth: 3 (2 if counting from 0)", "two readings"),
        ("k: 5 if touching counts, otherwise 4", "two readings"),
        ("k: 5 unless I misread", "two readings"),
        ("decisions: take, reject, replace 3 with 1, replace 3, take", "two readings"),
        ("decisions: take, reject, replace 1 with 3, swap 4 with 3, take", "correct"),
        ("depth: 2 (inside 1 and 3)", "correct"),
        ("depth: 3 (4 is inside 3)", "wrong"),
        ("optimum: {3}", "wrong"),
        ("optimum: I3", "wrong"),
        ("optimum: 4", "wrong"),
    ],
)
def test_an_answer_with_another_reading_is_not_marked(text, status):
    assert outcome(text, NEST)[0] == status


@pytest.mark.parametrize(
    ("text", "status"),
    [
        ("decisions: take, reject, replace, replace, take (no replacement needed)", "correct"),
        ("decisions: take, nothing to replace, reject, replace, replace, take", "correct"),
        ("decisions: take, rejected (I1 already taken), replace, replace, take", "correct"),
        ("decisions: take, reject (shares the point 1), replace, replace, take", "correct"),
        ("decisions: take, reject, take (no replacement needed), replace, take", "wrong"),
        ("optimum: 2 4 5\nI sorted by end time and picked greedily.", "correct"),
        ("depth: 2\n\nMy friend showed me how.\nIt took a while.", "correct"),
        ("optimum: 2 4\nThe last goes in as well.", "two readings"),
        ("depth: 2\nOn reflection it is three.", "invalid"),
    ],
)
def test_remarks_that_change_nothing(text, status):
    assert outcome(text, NEST)[0] == status


# ALG = 3 and OPT = 3.5 + 1.5.
WEIGHTED = Instance([(2, 9, 3), (0, 3, "3.5"), (8, 12, "1.5")])


@pytest.mark.parametrize(
    "text",
    [
        "ratio: 5/3 = 1.666...",
        r"ratio: $5/3 = 1.66\ldots$",
        "ratio: 1.67 (2 d.p.)",
        "ratio: 1.667 to 3 decimal places",
        "ratio: 5/3 ≤ 10",
        "ratio: 5/3 <= 6 = 2k",
        "optimum: I2 (w=3.5), I3 (w=1.5)",
        "optimum: {2,3}, w = 5",
        "optimum: [0,3) w=3.5, [8,12) w=1.5",
        "optimum: I2 = [0, 3) weight 3.5 I3 = [8, 12) weight 1.5",
    ],
)
def test_precision_bounds_and_weights_are_no_part_of_the_answer(text):
    assert outcome(text, WEIGHTED)[0] == "correct"


@pytest.mark.parametrize("ratio", ["1.66...", "1 ≤ 5/3 ≤ 10", "1 ≤ 2", "1.5 < 5/3"])
def test_a_ratio_is_not_taken_from_a_lower_bound(ratio):
    assert outcome(f"ratio: {ratio}", WEIGHTED)[0] == "invalid"


@pytest.mark.parametrize(
    ("text", "points", "status"),
    [
        ("Homework\n1.\nk: 5\ndepth: 2\n\n2)\nk: 5\ndepth: 2", 2, "complete"),
        ("Question 1\nk: 5\ndepth: 2", 1, "complete"),
        ("Question 1\n(a) 5\n(b) 2\nQuestion 2\nk: 5\ndepth: 2", 1, "incomplete"),
        ("Question 1\nk: 5\ndept: 2\nQuestion 2\nk: 5\ndepth: 2", 1.5, "incomplete"),
        ("Question 1\nk: 5\ndepth: 2\nSecond task: 5 and 2", 1, "incomplete"),
    ],
)
def test_there_is_no_answer_only_where_nothing_was_written(text, points, status):
    graded = grade(Sheet("", "s", (Question("trace", "algorithm1", 1, ("k", "depth"), NEST),) * 2), text)
    assert (graded.points, graded.status) == (points, status)
    assert status == "complete" or "There is no answer" not in " ".join(graded.problems)


@pytest.mark.parametrize(
    ("answer", "misconception"),
    [("solution: 1", "revoked-returns"), ("charges: 2->1, 4->4, 5->5", "forgotten-transfer")],
)
@pytest.mark.parametrize("revokes", [True, False])
def test_a_mistake_is_named_only_if_the_students_own_run_allows_it(answer, misconception, revokes):
    third = "replace" if revokes else "reject"
    *_, verdict = check(NEST, f"decisions: take, reject, {third}, reject, take\n{answer}").parts.values()
    assert (verdict.status, verdict.misconception) == ("wrong", misconception if revokes else None)
    assert ("never revoke" in verdict.message) != revokes


@pytest.mark.parametrize(
    ("instance", "text", "words"),
    [
        (WEIGHTED, "ratio: 1.66", "or round it"),
        (NEST, "ratio: 1.49", "Write it as a fraction."),
        (NEST, "optimum: 4 5\nratio: 1", "OPT is not the 2 of your optimum"),
    ],
)
def test_what_is_said_of_a_wrong_ratio(instance, text, words):
    verdict = check(instance, text).parts["ratio"]
    assert verdict.status == "wrong"
    assert words in verdict.message


def test_a_weighted_challenge_says_how_to_write_a_weight_and_may_be_repeated():
    question = Question("construct", "algorithm1", 1, challenge=Challenge("algorithm1", 2, 5, weighted=True))
    assert "[start, end) w=weight" in question.prompt
    for prompt in (question.prompt, "Give an instance with at most 2 lengths on which Algorithm 1 has OPT / ALG ≥ 5."):
        assert grade(Sheet("", "s", (question,)), f"Question 1\n{prompt}\n[0, 2) [1, 3) w=5").points == 1
