"""Ways in which students write, and how each must be read."""

from itertools import pairwise

import pytest

from aois_core import Instance, check
from aois_core.model.interval import plain_names
from aois_core.teaching.homework.assignment import Question, Sheet
from aois_core.teaching.homework.construct import Challenge
from aois_core.teaching.homework.generator import generate
from aois_core.teaching.homework.grading import grade
from tests import oracle

# Take 1, reject 2, replace 1 with 3, take 4, reject 5. ALG = {3, 4}, and OPT = {2, 3, 4} or {2, 3, 5}.
ROWS = [(2, 9), (0, 3), (4, 6), (10, 12), (11, 14)]
FIVE = Instance(ROWS)
RUN = "take, reject, replace I1, take, reject"
BARE_RUN = "take, reject, replace, take, reject"
CHARGES = "I2->I3, I3->I3, I4->I4"


def verdicts(text, instance=FIVE):
    """From `check`, which must agree with `grade`."""
    parts = check(instance, text).parts
    question = Question("trace", "algorithm1", 1, tuple(parts), instance)
    assert grade(Sheet("", "s", (question,)), f"Question 1\n{text}").questions[0].marks.parts == parts
    return parts


def outcome(text, instance=FIVE):
    (verdict,) = verdicts(text, instance).values()
    return "two readings" if verdict.needs_person else verdict.status, plain_names(verdict.read_as)


RIGHT = {
    RUN: [
        "decisions: take, reject (overlaps 1), replace 1 (inside it), take (no conflict), reject (overlaps 4)",
        "decisions: take, reject, discard 1 and take 3, take, reject",
        "decisions: take, reject, take 3 and drop 1, take, reject",
        "decisions: take, reject, take in place of 1, take, reject",
        "decisions: take, reject, take (revoking 1), take (1 was revoked, so it fits), reject",
        "decisions: take; reject because it overlaps 1; replace 1 since it is inside; take; reject as it overlaps 4",
        "decisions: take 1, don’t take 2, I1 is replaced by I3, take 4, reject 5.",
        "decisions: take → reject → replace 1 → take → reject",
        "decisions: [take, reject, replace 1, take, reject]",
        "decisions: 1. take 2. reject 3. replace 1 4. take 5. reject",
        "decisions:\n•\tI1 – take\n•\tI2 – reject\n•\tI3 — “replace I1”\n•\tI4 – take\n•\tI5 – reject",
        "decisions:\n1: free, so take\n2: overlaps 1, so reject\n3 replaces 1\n4 is taken\n5 is rejected by 4",
        "decisions: T R S1 T R",
        "decisions:\nI1: taken\nI2: not taken\nI3: taken, I1 revoked\nI4: taken\nI5: not taken",
        "decisions: take, reject, take, revoke 1, take, reject",
        "| Step | Decision |\n|---|---|\n| 1 | take |\n| 2 | reject |\n| 3 | replace 1 |\n| 4 | take |\n| 5 | reject |",
        "decisions:\n#\tInterval\tAction\tRevoked\tALG after\n1\t[2, 9)\ttake\t–\t{1}\n2\t[0, 3)\treject\t\t{1}\n"
        "3\t[4, 6)\ttake\t1\t{3}\n4\t[10, 12)\ttake\t\t{3, 4}\n5\t[11, 14)\treject\t\t{3, 4}",
        "decisions:\nstep decision\n1 take\n2 reject\n3 replace 1\n4 take\n5 reject",
        "Interval | 1 | 2 | 3 | 4 | 5\nDecision | take | reject | replace 1 | take | reject",
        "decisions:\na. take\nb. reject\nc. replace 1\nd. take\ne. reject",
        "decisions:\n```text\n1. take\n1. reject\n1. kick out 1\n1. take\n1. reject\n```",
        "decisions:\n1st\ttake\tno conflict\n2nd\treject\toverlaps 1\n3rd\treplace 1\tinside 1\n4th take\n5th reject",
        "## Decisions\n- take\n- reject\n- replace 1\n- take\n- reject",
    ],
    BARE_RUN: ["decisions: A R S A R", "decisions: a,r,s,a,r", "decisions: ARSAR"],
    "take, reject (keep I1), replace I1, take, reject (keep I4)": [
        "decisions: take, keep 1, replace 1, take, keep 4",
        "decisions: take 1, reject 2 and keep 1, revoke 1, take 3, take 4, keep I4",
    ],
    "{I3, I4}": [
        "solution: S = {3, 4}",
        "solution:\nS = {3, 4}",
        "solution: intervals 3 and 4",
        r"solution: $\left\{I_{3},\, I_4\right\}$",
        r"\textbf{solution:} \(\text{ALG} = \{3, 4\}\)",
        "solution:\u00a0“3”,\u00a0“4”",
        "solution: 3, 4 because 1 was revoked and 2 overlaps it",
        "solution: 3 (replaced 1, being inside), 4 (no conflict)",
        "solution: {3, 4} (2 intervals)",
        "solution: 2 {3, 4}",
        "solution: ALG = 3, 4",
        "solution: 3 as well as 4",
        "solution: I3 = [4, 6), I4 = [10, 12)",
        "solution: (4, 6), (10, 12)",
        "solution:\n1. I3\n2. I4",
        "The solution is {3, 4}, so ALG = 2.",
        "solution: [4,6[, [10;12)",
        "solution: the algorithm returns {3, 4} (2 in total)",
    ],
    "{I2, I3, I4}": ["optimum: By earliest finish time: 2, 3, 4", r"optimum: $S^* = \{2, 3, 4\}$"],
    "{I2, I3, I5}": ["optimum: {2, 3, 5}, size 3", "optimum: 2 3 5\nOPT = 3", "Optimum – 3 (2, 3, 5)"],
    "3": [
        "$k=3$",
        "k: 3 (2, 3, 7)",
        "k: 3, since the lengths are 2, 3 and 7",
        "k: 3\nlengths: 7, 3, 2",
        "k = |{2,3,7}| = 3",
    ],
    "1": ["depth: 1 because 3 is inside 1, and k = 3", "depth: 1 (I1 ⊃ I3)", "depth: I3 is inside I1, so d = 1"],
    "3/2": [
        "ratio: 3/2, since OPT = 3 and ALG = 2",
        "ratio: 3/2 (1.5)",
        "ratio: OPT = 3, ALG = 2, so the ratio is 3/2",
        "ratio:\nOPT = 3\nALG = 2\nratio = 3:2",
        r"ratio: $\frac{|OPT|}{|ALG|} = \frac{3}{2} \approx 1.5$",
        "Ratio (OPT/ALG): 3/2\nReason: the algorithm gets 2",
        "ratio: 3/2\nratio: 6/4",
        "ratio: 3/2 OPT=3 ALG=2",
        "ratio: OPT (3) / ALG (2) = 1.5",
        "ratio: (1+1+1)/(1+1) = 3/2 = 1,5.",
        "ratio:\nOPT:ALG = 3:2",
        r"ratio: $\frac{\lvert OPT\rvert}{\lvert ALG\rvert} = \nicefrac{3}{2}$",
        "> __Ratio:__ ~~2~~ 3/2",
    ],
    CHARGES: [
        "charges: 2->3 (case 2), 3->3 (case 1), 4->4 (case 1)",
        "charges: f(2)=3, f(3)=3, f(4)=4",
        "charges: f(2) = f(3) = 3; f(4) = 4",
        "charges: 2 \uf0e0 3, 3 ➔ 3, 4 —> 4",
        "charges: 3 <- 2, 3, 4 <- 4",
        "charges: 3 is charged by 2 and 3; 4 pays for 4",
        "charges:\n| OPT | ALG |\n|-|-|\n| 2 | 3 |\n| 3 | 3 |\n| 4 | 4 |",
        "charges: 2 -> 3 because it overlaps 1, which 3 replaced; 3 to itself; 4 to itself",
        "charges:\n1. 2 -> 3\n2. 3 -> 3\n3. 4 -> 4",
        "OPT interval | Charged to | Case\n--- | --- | ---\n2 | 3 | 2\n3 | 3 | 1\n4 | 4 | 1",
    ],
    "I2->I1->I3 (transfer), I3->I3 (direct), I4->I4 (direct)": [
        "charges: 2->3 (transferred from 1), 3->3 (direct), 4->4 (direct)",
        "charges: 2->1 (direct), then transferred to 3; 3->3 direct; 4 directly to 4",
        "charges: 2->3 (first charged to 1, then transferred), 3->3 (direct), 4->4 (direct)",
        "charges:\ntransfer: 2->1->3\ndirect: 3->3, 4->4",
    ],
}
WRONG = {
    "ratio: 2/3 because ALG = 2 and OPT = 3": "2/3",
    "ratio: 2/3 (0.67)": "2/3",
    "ratio: 3, since OPT = 3 and ALG = 3/2": "3",
    "ratio: 2 ALG = 1.5": "2",
    "$k=4$": "4",
    "k: 2 d = 3": "2",
    "decisions: take, reject, take (no conflict), take, reject": "take, reject, take, take, reject",
    "k: 2 because the longest has length = 3": "2",
    "depth: 2, as ALG = 1": "2",
    "decisions: A S R A R": "take, replace, reject, take, reject",
    "decisions: take, reject, keep 1, take, reject": "take, reject, reject (keep I1), take, reject",
    "decisions: take, reject, replace 1, take, keep 2": "take, reject, replace I1, take, reject (keep I2)",
    "decisions: take, discard 1 and take 2, take, take, reject": "take, replace I1, take, take, reject",
    "decisions: take, reject, reject (overlaps 1), take, reject": "take, reject, reject, take, reject",
    "solution: S = {1, 4} because 3 and 4 do not overlap": "{I1, I4}",
    r"optimum: \left\{3, 4\right\}": "{I3, I4}",
    "charges: f(2)=1, f(3)=3, f(4)=4": "I2->I1, I3->I3, I4->I4",
    "charges: 2->2 (case 1), 3->3 (case 1), 4->4 (case 1)": "I2->I2, I3->I3, I4->I4",
}
TWO_READINGS = {
    "ratio: 3/2 (1.33)": ("3/2", "1.33"),
    "ratio: 3/2 or 2": ("3/2", "2"),
    "ratio: 2/3 = 1.5": ("2/3", "1.5"),
    "ratio: 2, because OPT = 3 and ALG = 2, so the ratio is 3/2": ("2", "3/2"),
    "ratio: 3/2 is below the bound, 6": ("3/2", "6"),
    "ratio: 1.5 (2 if touching intervals conflict)": ("it stands", "changed by"),
    "k: 3, or 5 counting the equal ones": ("it stands", "changed by"),
    "solution: {3, 4} plus 2": ("{I3, I4}", "{I2}"),
    "optimum: {3, 4}, and 2 also fits": ("{I3, I4}", "{I2, I3, I4}"),
    "decisions: take, reject, take (inside 1), take, reject": ("take", "replace"),
    "decisions: take, reject, take 3 instead, take, reject": ("take", "replace"),
    "decisions: take -> {1}, reject, take -> {3}, take, reject": ("take", "replace"),
    "decisions: take, reject, 3 is replaced by 1, take, reject": ("reject", "replace"),
    "k: 3\nk: 2": ("3", "2"),
    "depth: 1 (2)": ("1", "2"),
    "solution: 1 (replaced by 3), 4": ("{I1, I4}", "that without"),
    "decisions: take, reject, take (1 was revoked), take, reject": ("take", "replace"),
    "charges: 2->1, 1->3, 3->3, 4->4": ("I2->I1, I1->I3, I3->I3, I4->I4", "I2->I1->I3, I3->I3, I4->I4"),
    "optimum: OPT = 3": ("interval 3", "a total of 3"),
    "optimum: 2-4": ("{I2, I4}", "all from I2 to I4"),
    "optimum: {2, 3, 4} or {3, 4}": ("{I2, I3, I4}", "{I3, I4}"),
    "optimum: 3 because 2, 3 and 4 are disjoint": ("{I3}", ""),
    "solution: 3 because it is inside 1, 4 because it is free": ("{I3}", "{I3, I4}"),
    "solution: 3, 4 does not conflict": ("{I3}", "{I3, I4}"),
    "decisions: take, reject, discard 1, take, reject": ("reject", "replace I1"),
    "decisions: take, keep, replace 1, take, keep": ("take", "reject"),
    "decisions: T S R T S": ("replace", "reject"),
    "decisions: take, reject, take since it is inside 1 and replaces it, take, reject": ("take", "replace"),
    "decisions: take, reject or take, take, reject": ("'reject'", "'take'"),
    "charges: 2->1 (but it moves to 3), 3->3, 4->4": ("I2->I1", "I2->I1->I3"),
    "charges: 2->1, 1->3 (transfer), 3->3, 4->4": ("I2->I1, I1->I3 (transfer)", "I2->I1->I3"),
}
UNREADABLE = [
    "ratio: not 2",
    "ratio: 2 (not 3)",
    "ratio: OPT = 3",
    "ratio: 1½",
    "k: 2, 3, 7",
    "k: at most 3",
    "optimum: 2..4",
    "optimum: ALG and 2",
    "k: 2, 3 and 7 are the lengths",
    "ratio: OPT -> 3",
    "decisions: take, reject, reject (should be replace), take, reject",
    "charges: 2->3 (3 and 4 are taken and charged to themselves)",
    "charges: 2->1 then 3, 3->3, 4->4",
    "solution: all but 1, 2 and 5",
    "solution: [4, 6], [10, 13]",
    "charges: 3: 2, 3; 4: 4",
    "charges: 3 -> 2, 3; 4 -> 4",
    "charges: 2->3 (the held ones are charged to themselves)",
    "charges: 2->3 because it overlaps 1 and 3->3, 4->4",
    "decisions:\nStep | Decision | Thrown\n1 | take |\n2 | reject |\n3 | take | 1\n4 | take |\n5 | reject |",
]


@pytest.mark.parametrize(("text", "read_as"), [(text, read_as) for read_as, texts in RIGHT.items() for text in texts])
def test_a_right_answer_is_read_apart_from_its_dress(text, read_as):
    assert outcome(text) == ("correct", read_as)


@pytest.mark.parametrize(("text", "read_as"), WRONG.items())
def test_a_wrong_answer_in_the_same_dress_is_wrong(text, read_as):
    assert outcome(text) == ("wrong", read_as)


@pytest.mark.parametrize(("text", "readings"), TWO_READINGS.items())
def test_two_readings_are_both_named_and_neither_is_marked(text, readings):
    (verdict,) = verdicts(text).values()
    assert (verdict.status, verdict.needs_person, verdict.score) == ("invalid", True, 0)
    assert "read as {}, or as {}".format(*readings) in plain_names(verdict.message)


@pytest.mark.parametrize("text", UNREADABLE)
def test_what_is_not_recognised_is_not_guessed(text):
    assert outcome(text) == ("invalid", "")


STYLES = [
    ("take", "reject", "take, revoke {old}"),
    ("take", "reject", "take and discard {old}"),
    ("accept {new}", "discard {new}", "discard {old} and take {new}"),
    ("{new}: take", "{new}: keep {old}", "{new}: take, drop {old}"),
    ("take", "keep {old}", "replace {old}"),
    ("take", "reject, keep {old}", "revoke {old}, take {new}"),
    ("take (it fits)", "reject (overlaps {old})", "replace {old} (inside {old})"),
    ("I{new} is taken", "I{new} is rejected because of I{old}", "I{old} is replaced by I{new}"),
]


@pytest.mark.parametrize("style", STYLES)
@pytest.mark.parametrize("separator", [", ", "; ", "\n", ". "])
def test_any_run_in_any_style(style, separator):
    for seed in range(10):
        rows = [interval[1:4] for interval in generate(seed, "hard")]
        history = [set(), *oracle.held_after_each_step(rows, False, "algorithm1")]
        said = []
        for new, (before, after) in enumerate(pairwise(history), 1):
            met = [old for old in before if oracle.conflict(rows[old - 1], rows[new - 1], False)]
            said.append(style[1 if new not in after else 2 if met else 0].format(new=new, old=min(met, default=0)))
        assert outcome(f"decisions: {separator.join(said)}", Instance(rows))[0] == "correct", said


def test_sizes_in_a_table_are_not_taken_for_sets():
    parts = check(FIVE, "| OPT | ALG | Ratio |\n|-|-|-|\n| 3 | 2 | 3/2 |").parts
    assert {part: each.status for part, each in parts.items() if each.read_as} == {"ratio": "correct"}


def test_a_rounded_value_beside_a_fraction_is_the_same_answer():
    assert outcome("ratio: 4/3 (1.33)", Instance([(0, 2, 3), (1, 3, 4)])) == ("correct", "4/3")


def test_square_brackets_name_closed_intervals():
    closed = Instance([(1, 3), (2, 4), (4, 5), (7, 8), (8, 9)], closed=True)
    assert outcome("solution: [1,3], [4,5], [7,8]", closed) == ("correct", "{I1, I3, I4}")
    assert outcome("solution: [1, 3, 4]", closed) == ("correct", "{I1, I3, I4}")
    assert outcome("solution: {[1,3]}", closed) == ("wrong", "{I1}")
    assert outcome("solution: [1,3]", closed) == ("two readings", "")


def test_letters_that_are_labels_are_still_labels():
    labelled = Instance([(*row, 1, label) for row, label in zip(ROWS, "ABCDE", strict=True)])
    assert outcome("decisions: A: take, B: reject, C: replace A, D: take, E: reject", labelled) == ("correct", RUN)
    assert outcome("decisions:\nA: take\nB: reject\nC: replace A\nD: take\nE: reject", labelled) == ("correct", RUN)
    assert outcome("decisions: A R S A R", labelled) == ("correct", BARE_RUN)


@pytest.mark.parametrize(
    "text",
    [
        "k = 3, d = 1, ratio = 1.5",
        "| Part | Answer |\n|:--|:--|\n| k | 3 |\n| depth | 1 |\n| ratio | 3/2 |",
        "k\tdepth\tratio\n3\t1\t3/2",
        "\uf0b7\tk: 3\r\n\uf0b7\tDepth: 1\r\n\uf0b7\tRatio:\u00a03⁄2",
    ],
)
def test_several_parts_in_a_line_a_table_or_a_list(text):
    assert {part: verdict.status for part, verdict in verdicts(text).items()} == dict.fromkeys(
        ("k", "depth", "ratio"), "correct"
    )


def construction(text):
    question = Question("construct", "algorithm1", 1, challenge=Challenge("algorithm1", 1, 2))
    return grade(Sheet("", "s", (question,)), text).questions[0].marks.parts["construct"]


@pytest.mark.parametrize(
    "text",
    [
        "[2, 5) [0, 3) [4, 7)\nALG = 1, OPT = 2",
        "[2, 5) [0, 3) [4, 7) ALG = 1, OPT = 2, ratio = 2",
        "Question 1 (2 points): [2,5), [0,3), [4,7), so OPT/ALG = 2/1 with 1 length",
        "[2,5) [0,3) [4,7)\nALG = {[2,5)}\nOPT = {[0,3), [4,7)}",
        "[2,5) [0,3) [4,7)\n[0,3) and [4,7) are disjoint, and both overlap [2,5).",
        "• [2, 5) – taken\n• [0, 3) – rejected, overlaps [2, 5) by 1\n• [4, 7) – rejected",
        "The algorithm takes [2,5) and then rejects [0,3) and [4,7).",
        "start,end\n2,5\n0,3\n4,7\nALG = 1, OPT = 2",
        "2 5\n0 3\n4 7\nThe algorithm gets 1 and the optimum is 2",
        "[2,5) (taken), [0,3) (rejected), and then [4,7)",
        "First offer [2,5). Since it is taken, offer [0,3) and [4,7).",
        "# length start\n3 2\n3 0\n3 4",
        "start length\n2 3\n0 3\n4 3",
        r"$\left[2, 5\right), [0, 3), [4, 7)$",
        '[{"start": 2, "length": 3}, {"start": 0, "length": 3}, {"start": 4, "length": 3}]',
    ],
)
def test_a_construction_is_read_apart_from_what_is_said_of_it(text):
    verdict = construction(text)
    assert (verdict.status, verdict.read_as) == ("correct", "[2, 5) [0, 3) [4, 7)")


def test_what_is_said_of_a_construction_earns_nothing():
    assert construction("[2, 5) [0, 3)\nALG = 1, OPT = 2").status == "wrong"
    assert construction("[2, 5) [0, 3)\nOPT = {[0, 3), [4, 7)}").needs_person
    assert construction("[2, 5) [0, 3) [4, 7)\nIntervals (2, 3) are rejected").needs_person
    assert construction("[2, 5) [0, 3) [4, 7), which overlap in [2, 3) and [4, 5)").needs_person
    assert construction("[2, 5) [0, 3) [4, 7)\nEverything lies in [0, 7).").needs_person
    assert construction("[2, 5) 2 x [0, 3)").status == "invalid"
    assert construction("[–1, 2) [–1, 2)").read_as == "[-1, 2) [-1, 2)"


HOSTILE = [
    " ",
    "-",
    "(",
    "[1,",
    "=",
    "a",
    "|",
    "\n",
    "1->",
    "\\text{",
    "step|decision\n",
    "take, keep 1, ",
    "[0,1) opt ",
]


@pytest.mark.parametrize("piece", HOSTILE)
def test_a_long_run_of_one_sign_earns_nothing_and_breaks_nothing(piece):
    text = piece * (20_000 // len(piece)) + "?"
    for part in ("decisions", "optimum", "ratio", "charges"):
        question = Question("trace", "algorithm1", 1, instance=FIVE, ask=(part,))
        assert not grade(Sheet("", "s", (question,)), f"{part}: {text}").questions[0].marks.correct
    assert construction(f"[0, 1) {text}").status != "correct"
