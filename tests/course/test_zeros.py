"""A question scores 0 only if its answer was read and is wrong, or is certainly absent."""

import json
from itertools import count

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from aois_core import adversary_script
from aois_core.teaching.homework import forcing
from aois_core.teaching.homework.assignment import read_assignment
from aois_core.teaching.homework.grading import grade
from aois_core.teaching.homework.stamp import stamp_line
from tests.core.documents_handed_in import zipped
from tests.course.classes import ADA, DECIDE, HEAD, PICTURE, download, roster

TRACE = '[[questions]]\nintervals = "[0, 9) [1, 2) [8, 12)"\nask = {}\n'
# Each question, with answers that were worked out by hand. Algorithm 1 takes the first, swaps it for the second, and
# takes the third. An interval between two others of its length keeps both out.
QUESTIONS = {
    "trace": (
        TRACE.format('["decisions", "k"]'),
        ["decisions: take, replace 1, take\nk: 3", "k = 3\ndecisions: A S A"],
    ),
    "depth": (TRACE.format('["depth"]'), ["depth: 1", "1"]),
    "pair": ('[[questions]]\nkind = "construct"\nk = 1\nratio = 2\n', ["[1, 3) [0, 2) [2, 4)", "1 3\n0 2\n2 4"]),
    "greedy": (
        '[[questions]]\nkind = "construct"\nalgorithm = "greedy"\nratio = 3\n',
        ["[10, 19) [10, 11) [11, 12) [12, 13)", "[10, 19)\n[10, 11)\n[11, 12)\n[12, 13)"],
    ),
    "rule": ('[[questions]]\nkind = "implement"\n', [DECIDE, f"```python\n{DECIDE}```"]),
    "essay": ('[[questions]]\nkind = "text"\nprompt = "Why?"\n', ["To make room.", "It frees the line\nfor others."]),
    "adversary": (
        '[[questions]]\nkind = "adversary"\nratio = 2\n',
        [adversary_script("theorem2").replace("k = 3", "k = 1")],
    ),
}
RIGHT = {name: answers[0] for name, (_, answers) in QUESTIONS.items()}
GREEDY = "def decide(new, conflicts, held):\n    return not conflicts\n"


def assignment(names):
    return HEAD + "".join(QUESTIONS[name][0] for name in names)


def marks(names, text):
    graded = grade(read_assignment(assignment(names)).sheet_for("s"), text)
    return " ".join("-" if each.needs_person else str(each.points) for each in graded.questions)


def marks_of_files(course, names, files):
    course.assignment.write_text(assignment(names))
    course.enrol("s1")
    row = course.grade(zipped({f"s1/{name}": content for name, content in files.items()}))["s1"]
    return " ".join(row[f"q{number}"] or "-" for number in range(1, len(names) + 1))


WORDS = st.sampled_from(["", "Task", "Question", "Problem", "Q", "Aufgabe", "Part", "Answer to", "Ex.", "问题", "Step"])
NUMERALS = st.sampled_from(["{n}", "4.{n}", "{letter}", "{roman}", "#{n}", "({n})", "{next}", "{previous}", ""])
HEADINGS = st.tuples(
    st.sampled_from(["{}", "## {}", "**{}**", "\\section*{{{}}}", "--- {} ---", "{} (3 points)", "{} - my try"]),
    WORDS,
    NUMERALS,
    st.sampled_from(["", ".", ":", ")"]),
    st.sampled_from(["\n", "\n", "\n\n", " "]),
)
SENTENCES = [
    "Thanks!",
    "I worked with 2 friends.",
    "Problem 2 was the hardest",
    "Solution:",
    "Homework 4, 3 May",
    "---",
]
PROSE = st.lists(st.sampled_from(SENTENCES) | st.text("abc .,:#12", max_size=20), max_size=2)


@settings(max_examples=600)
@given(st.lists(st.sampled_from(list(QUESTIONS)), min_size=1, max_size=4), st.lists(HEADINGS, min_size=1), st.data())
def test_right_answers_under_any_headings_and_among_any_prose_never_score_0(names, styles, data):
    pieces = data.draw(PROSE)
    for n, name in enumerate(names, 1):
        frame, word, numeral, sign, gap = styles[n % len(styles)]
        if word in ("Question", "Problem", "Q") and len(styles) > 1 and numeral in ("{next}", "{previous}"):
            numeral = "{n}"  # One answer that is plainly headed as another question's is that question's.
        numeral = numeral.format(
            n=n, letter="abcd"[n - 1], roman=["I", "II", "III", "IV"][n - 1], next=n + 1, previous=n - 1
        )
        answer = data.draw(st.sampled_from(QUESTIONS[name][1]))
        pieces += [frame.format(f"{word} {numeral}{sign}".strip()) + gap + answer, *data.draw(PROSE)]
    assert "0" not in marks(names, "\n".join(pieces)).split()


@pytest.mark.parametrize(
    "heading", ["{}.", "{})", "({})", "#{}", "Task {}", "4.{}", "## Problem 4.{}", "**Aufgabe {}:**"]
)
@pytest.mark.parametrize("gap", ["\n", " "])
def test_a_plain_numbering_is_read(heading, gap):
    names, answers = ("trace", "pair", "greedy"), (RIGHT["trace"], RIGHT["pair"], "[0, 1) [1, 2)")
    text = "\n".join(heading.format(number) + gap + answer for number, answer in enumerate(answers, 1))
    assert marks(names, f"Homework 4\n{text}") == "1 1 0"


@pytest.mark.parametrize(
    ("names", "text", "expected"),
    [
        # What is certainly absent or wrong needs nobody.
        ("trace pair rule essay", "Homework 4\nAda, 2027-01-30\nQuestion 1\n{trace}\nThanks a lot!", "1 0 0 -"),
        ("trace pair rule essay", "Homework 4\nAda, 2027-01-30\nQuestion 1\n{trace}", "1 0 0 0"),
        ("trace pair", "Question 1\ndecisions:\n1. take\n2. replace\n3. take\nk: 3", "1 0"),
        ("trace pair", "Question 1\ndecisions: \nk: 3\nQuestion 2\n[0, 1) [1, 2)", "1/2 0"),
        (
            "pair trace essay",
            "Question 1\n{pair}\nThe middle one is in the way.\nQuestion 2\nk:\nQuestion 3\n",
            "1 0 0",
        ),
        ("adversary essay", "Question 1\n# offer(start, end) sends an interval\nQuestion 2\n> 2 3", "0 -"),
        ("pair", "0 1\n1 2", "0"),
        # A numbered list is no numbering of the questions.
        ("pair greedy", "1. [1, 3)\n2. [0, 2)", "- -"),
        ("pair greedy", "Level 1: [0, 1) [1, 2)\nLevel 2: [5, 6) [6, 7)", "- -"),
        ("depth depth", "depth: 2", "- -"),
        ("trace pair", "Question 1\nk: 3\n# take, replace, take\nQuestion 2\n{pair}", "- 1"),
        ("trace depth", "Question 1\n{trace}\ndepth: 1", "1 -"),
        ("pair greedy", "Exercise 2\n{pair}\nExercise 3\n{greedy}", "- -"),
        ("rule", "Question 1: see my repository", "-"),
        ("rule", "Question 1\n{rule}\nAnd faster:\n```\n" + GREEDY + "```", "-"),
        ("pair", "from 1 0 2\nlasts 2 2 2", "-"),
        ("rule rule", "Question 1\n{rule}LIMIT = 0\nQuestion 2\ndef decide(*given):\n    return LIMIT", "1 -"),
        ("adversary depth", "1\nProblem 2 was the hardest\n1\n{adversary}\n2\n{depth}", "- 1"),
        ("pair", "## My answer: [1, 3)\n[0, 2) [2, 4)", "-"),
        ("depth", "depth: 2\nCorrection: 1", "-"),
        ("depth", "Homework 4\ndepth: 2\nThat was hard to see.", "-"),
        ("depth", "Homework 4\ndepth: 2", "0"),
        ("rule adversary", "Q 2:\n{rule}Q 3:\n{adversary}", "- -"),
        ("depth depth", "Exercise (1) 1\nExercise (2) 1\nQuestion 1 was fun", "- -"),
        ("pair", "I2=[0, 2) I3=[2, 4) I1=[1, 3)", "-"),
        ("pair", "[0, 2) [2, 4) [1, 3)\nThe middle one arrives first.", "-"),
        ("pair", "[1, 3) [0, 2)\nand then the last one, from 2 to 4", "-"),
        ("pair", "1. [0, 2)\n2. [2, 4)\nThe algorithm takes both of them.", "0"),
        ("adversary", "def adversary():\n    offer(0, 1)", "-"),
        ("depth rule", "Question 1\ndepth: 2\nQuestion 2\n{rule}# EDIT: in Q1 it is 1", "- 1"),
        ("rule essay", 'Question 1\n{rule}"""\nIt makes room.\n"""', "1 -"),
        ("depth essay", "It makes room.\nQuestion 1\n{depth}", "1 -"),
        ("trace pair adversary", "Ada Lovelace\nQuestion 3\n{adversary}", "0 0 1"),
        ("rule rule", "Question 1\n{rule}", "1 0"),
        ("rule depth", "Question 1\n{rule}# Next\ndepth = 1", "1 -"),
        ("pair", "[1, 3) [0, 2)\nand a short interval from 2 to 4", "-"),
        ("depth pair", "Counterexample: 1-3, 0-2, 2-4\nQuestion 1\n{depth}", "1 -"),
        ("depth pair", "Answer to question 1\n{depth}\nAnswer to question 2\n{pair}", "1 1"),
        ("rule essay", "Question 1\n" + GREEDY + "Question 2\nSo.\nAppendix\n{rule}", "- -"),
        ("pair", "[0, 2) [2, 4)\nAdd a third, centred on the point where they meet.", "-"),
        ("pair", "1 0 2\n3 2 4", "-"),
        ("pair essay", "Question 1\n{pair}\nAs for the second, it makes room.", "1 -"),
    ],
)
def test_the_marks_of_a_text(names, text, expected):
    assert marks(names.split(), text.format(**RIGHT)) == expected


def test_the_pages_own_lines_account_for_themselves_however_many_questions_there_are():
    sheet = read_assignment(assignment(["depth"] * 20)).sheet_for("s")
    blank = "".join(f"Question {number}\ndepth: \n\n" for number in range(1, 21))
    assert grade(sheet, f"student: s\n{stamp_line(sheet)}\n\n{blank}").waiting == []


def notebook(*cells):
    kinds = ({"cell_type": "markdown" if cell[0] == "#" else "code", "source": [cell]} for cell in cells)
    return json.dumps({"nbformat": 4, "cells": list(kinds)})


INSIDE = "def inside(a, b):\n    return within(a, b) and a.length < b.length"
WITHIN = "%pip install numpy\n!ls\ndef within(a, b):\n    return b.start <= a.start and a.end <= b.end"
USING = "def decide(new, conflicts, held):\n    return all(inside(new, old) for old in conflicts)"


@pytest.mark.parametrize(
    ("names", "files", "expected"),
    [
        ("rule", {"a.ipynb": notebook(WITHIN, INSIDE, "## Question 1", f"%%time\n{USING}")}, "1"),
        ("rule", {"a.ipynb": notebook("%%bash\nls -l", WITHIN, INSIDE, USING, "decide?")}, "1"),
        ("rule", {"a.ipynb": notebook(WITHIN, INSIDE, "## Question 1", USING.replace("all", "any"))}, "0"),
        (
            "adversary rule",
            {"a.ipynb": notebook(WITHIN, "# Question 1", RIGHT["adversary"], INSIDE, "# Question 2", USING)},
            "1 1",
        ),
        ("adversary essay", {"a.txt": "Question 1\n\nQuestion 2\nSo it is.", "a.py": RIGHT["adversary"]}, "1 -"),
        ("pair essay", {"a.txt": "Question 1\n\nQuestion 2\nSo it is.", "q1.txt": RIGHT["pair"]}, "1 -"),
        ("depth", {"final.txt": "depth: 2", "resubmission.txt": "depth: 1"}, "-"),
        ("depth", {"final.txt": "depth: 2", "draft.txt": "depth: 1"}, "0"),
        ("depth", {"a.txt": "depth: 2", "b.tex": "depth: 1"}, "-"),
        ("depth", {"a.txt": "depth: 2", "README.txt": "For question 1 I meant 1"}, "-"),
        ("rule", {"a.ipynb": notebook(DECIDE, "## Question 1", GREEDY)}, "-"),
        ("rule", {"a.ipynb": notebook("## Question 1", DECIDE, "all = [(0, 1)]")}, "-"),
        ("rule", {"a.ipynb": notebook("## Question 1", GREEDY, "print(decide(None, [], []))")}, "0"),
        ("rule rule", {"a.py": GREEDY}, "- -"),
        ("rule depth", {"a.py": f"{DECIDE}# Second: depth = 1"}, "1 -"),
        ("pair", {"a.md": "Question 1\n![mine](mine.png)\n[0, 1) [1, 2)"}, "-"),
        ("depth pair", {"a.tex": "Question 1\ndepth: 1\nQuestion 2\n\\input{second}"}, "1 -"),
        ("depth trace", {"a.txt": "Question 1\ndepth: 2\nQuestion 2\n" + RIGHT["trace"], "b.png": PICTURE}, "- 1"),
        ("depth pair", {"a.txt": "Question 1\ndepth: 1", "README.md": f"Second: {RIGHT['pair']}"}, "1 -"),
    ],
)
def test_the_marks_of_files(course, names, files, expected):
    assert marks_of_files(course, names.split(), files) == expected


def test_an_answer_in_blackboards_comments_is_not_taken_for_none(course):
    course.assignment.write_text(assignment(["depth", "trace"]))
    course.enrol(roster("Blackboard", [ADA]))
    row = course.grade(download("Blackboard", {ADA: {"a.txt": "Question 1\ndepth: 1"}}))[ADA.number]
    assert (row["q1"], row["q2"]) == ("1", "")


def test_a_slow_clock_changes_no_verdict_and_a_search_that_runs_out_of_time_gives_none(monkeypatch):
    def statuses():
        scripts = (adversary_script("theorem2").replace("k = 3", "k = 2"), "for i in range(9):\n    offer(i, i + 3)")
        return [forcing.judge_script(forcing.Forcing("", None, 3), script)[0].status for script in scripts]

    ticks = count(step=10)
    # Every behaviour seems to take ten seconds, as on a machine that is very busy.
    monkeypatch.setattr("aois_core.experiments.game_tree.time", type("Clock", (), {"monotonic": ticks.__next__}))
    assert statuses() == ["correct", "wrong"]
    monkeypatch.setattr(forcing, "_PROCESSOR_SECONDS", 1e-9)
    assert statuses() == ["invalid", "invalid"]
