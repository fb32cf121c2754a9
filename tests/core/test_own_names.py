"""Answers about intervals whose labels have numbers that are not their arrival numbers."""

import re
from itertools import combinations, permutations

import pytest

from aois_core import Instance, check, run
from aois_core.teaching.homework.assignment import Question, Sheet
from aois_core.teaching.homework.feedback import explain
from aois_core.teaching.homework.grading import grade
from aois_core.teaching.homework.legibility import legibility
from aois_core.teaching.homework.reading.keys import PARTS
from dashapp.exports.handout import key, printable

# Take the first, reject two, and replace the first with the last. OPT is all but the first, and is charged to the last.
ROWS = [(2, 9), (0, 3), (8, 11), (4, 6)]
ARRIVALS, ORDINALS = "1 2 3 4", "1st 2nd 3rd 4th"
RIGHT = [
    "decisions: take, reject, reject, replace {0}",
    "decisions: 1. take 2. reject 3. reject 4. replace {0}",
    "decisions:\n1) take {0}\n2) reject {1}\n3) reject {2}\n4) replace {0} with {3}",
    "decisions: step 1: take, step 2: reject, step 3: reject, step 4: replace {0}",
    "decisions: {0}: take, {1}: reject, {2}: reject, {3}: replace {0}",
    "solution: {3}",
    "optimum: {{{1}, {2}, {3}}}",
    "optimum:\n1. {3}\n2. {1}\n3. {2}",
    "charges: {1}->{3}, {2}->{0}->{3}, {3}->{3}",
]
OWN = ["I3 I1 I4 I2", "i_4 i_3 i_2 i_1", "I₂ I₃ I₄ I₁", "#2 #4 #1 #3", "3 1 4 2", "0 1 2 3", "10 20 30 40", "2 3 4 5"]
LETTERED = ["J3 J1 J4 J2", "a4 a3 a2 a1"]
PATCHY = ["I4 - - -", "- - - 1", "I2 I2 I1 I1", "3 I3 Tea J1", "0 1st 4th 2nd"]


def labelled(labels):
    return Instance([(*row, 1, label.strip("-")) for row, label in zip(ROWS, labels.split(), strict=True)])


def verdict(labels, answer):
    (only,) = check(labelled(labels), answer).parts.values()
    return only


def outcome(labels, answer):
    found = verdict(labels, answer)
    return "asked" if found.needs_person else found.status


def outcomes(labels, names):
    return {outcome(labels, form.format(*names.split())) for form in RIGHT}


@pytest.mark.parametrize("labels", OWN + LETTERED)
def test_a_right_answer_in_own_names_is_correct(labels):
    assert outcomes(labels, labels) == outcomes(labels, ORDINALS) == {"correct"}


@pytest.mark.parametrize("labels", OWN + LETTERED + PATCHY)
def test_a_right_answer_by_arrival_is_correct_or_asked_about(labels):
    assert outcomes(labels, ARRIVALS) | outcomes(labels, "I1 I2 I3 I4") <= {"correct", "asked"}


@pytest.mark.parametrize("prefix", ["", "I", "J"])
def test_however_the_numbers_are_shuffled_no_right_answer_is_wrong(prefix):
    for numbers in permutations("1234"):
        labels = " ".join(prefix + number for number in numbers)
        assert outcomes(labels, labels) == {"correct"}, labels
        assert outcomes(labels, ARRIVALS) <= {"correct", "asked"}, labels
        assert "wrong" not in outcomes(labels, " ".join(numbers)), labels


@pytest.mark.parametrize("labels", OWN + LETTERED)
def test_ordinals_are_never_asked_about(labels):
    for chosen in combinations(ORDINALS.split(), 3):
        assert outcome(labels, f"optimum: {' '.join(chosen)}") == ("wrong" if "1st" in chosen else "correct")


@pytest.mark.parametrize(
    ("labels", "answer", "expected"),
    [
        ("I3 I1 I4 I2", "optimum: 1 2 4", "correct"),
        ("I3 I1 I4 I2", "optimum: I3 I1", "wrong"),
        ("I3 I1 I4 I2", "optimum: I2 I3 I4", "asked"),
        ("I3 I1 I4 I2", "optimum: I1 3 4", "asked"),
        ("I3 I1 I4 I2", "decisions: 1. take 2. take 3. reject 4. replace I3", "wrong"),
        ("I3 I1 I4 I2", "decisions: I1: reject, I2: replace, I3: take, I4: reject", "asked"),
        ("3 1 4 2", "decisions: 1: reject, 2: replace, 3: take, 4: reject", "asked"),
        ("0 1 2 3", "decisions: 1: take, 2: reject, 3: reject, 4: replace 0", "correct"),
        ("0 1 2 3", "decisions: 1 take 2 reject 3 reject 4 replace 0", "correct"),
        ("J3 J1 J4 J2", "decisions: 1 - take, 2 - reject, 3 - reject, 4 - replace 3", "asked"),
        ("0 1 2 3", "optimum: 2 3 4", "correct"),
        ("0 1 2 3", "optimum: 0 1", "wrong"),
        ("0 1 2 3", "optimum: 3", "asked"),
        ("0 1 2 3", "optimum: 2", "wrong"),
        ("0 1 2 3", "optimum: 0 9", "invalid"),
        ("10 20 30 40", "optimum: 1 2", "wrong"),
        ("10 20 30 40", "optimum: 20 3 4", "correct"),
        ("J3 J1 J4 J2", "optimum: 1 2 4", "asked"),
        ("J3 J1 J4 J2", "optimum: I1 I2 I4", "wrong"),
        ("J0 J1 J2 J3", "optimum: 0", "invalid"),
        ("J1 J2 J3 J4", "optimum: 1 2 4", "wrong"),
        ("- - - I1", "optimum: 2 3 I1", "correct"),
        ("I2 I2 I1 I1", "solution: I1", "asked"),
        ("3 0 1 2", "k: 3\ndepth: 1\nratio: 3", "correct"),
        ("3 0 1 2", "k: 2\ndepth: 0\nratio: 1", "wrong"),
    ],
)
def test_it_is_asked_about_only_where_the_names_matter(labels, answer, expected):
    parts = check(labelled(labels), answer).parts.values()
    assert {"asked" if each.needs_person else each.status for each in parts} == {expected}


def test_a_rival_reading_does_not_leak_into_later_parts():
    marks = check(labelled("0 1 2 3"), "optimum: 1\nratio: 1")
    assert "not the 1 of your optimum" in marks.parts["ratio"].message


def test_feedback_calls_intervals_by_their_own_names():
    instance = labelled("I3 I1 I4 I2")
    marks = check(instance, "decisions: take, replace I3, take, take")
    first, reading, *picture = explain(marks, run(instance)).split("\n")
    assert "At step 2, I1 should be rejected. It overlaps I3 on the left" in first
    assert reading == "  Read as: take, replace I3, take, take"
    assert [line.split()[1:4] for line in picture] == [["I3", "[2,", "9)"], ["I1", "[0,", "3)"]]
    assert marks.parts["decisions"].about == (2, 1)
    assert verdict("0 1 2 3", "solution: 0").message.endswith("#0 is revoked at step 4, for #3, and never returns.")
    assert verdict("- - - I1", "optimum: 2 3 I1").read_as == "{2nd, 3rd, I1}"
    assert verdict("0 1 2 3", "solution: 4").read_as == "{#3}"
    question = Question("trace", "algorithm1", 1, ("solution",), instance)
    assert legibility(question, "solution: I2")["solution"] == ("read", "{I2}")


def sheet_about(labels):
    return Sheet("T", "s", (Question("trace", "algorithm1", 7, PARTS, labelled(labels)),))


@pytest.mark.parametrize("labels", OWN + LETTERED + PATCHY)
def test_the_key_earns_full_marks(labels):
    sheet = sheet_about(labels)
    assert grade(sheet, key(sheet, {})).points == 7


def test_the_printed_sheet_and_its_key_use_the_own_names():
    sheet = sheet_about("I3 I1 I4 I2")
    page = printable(sheet, "")
    assert "in the order listed" in page
    assert "<span>1st: I3 = [2, 9)</span>" in page
    assert re.findall(r">(I[^<]*)<", page[page.index("<svg") : page.index("</svg>")]) == ["I3", "I1", "I4", "I2"]
    assert "solution: I2\n" in key(sheet, {})
