"""Version 2 of the assignment's file: reading it, dealing it and marking it."""

import json
import random
import re
from fractions import Fraction
from pathlib import Path

import pytest

from aois_core import AoisError, Instance
from aois_core.documents.link import unpack
from aois_core.scripting.respondent import Respondent
from aois_core.teaching.homework.assignment import SHEET_LINK, read_assignment, sheet_from_json, sheet_to_json
from aois_core.teaching.homework.construct import Challenge, judge
from aois_core.teaching.homework.feedback import explain, picture_of
from aois_core.teaching.homework.grading import grade, mark, stated_student
from aois_core.teaching.homework.known_answers import known_answer, why_impossible
from aois_core.teaching.homework.legibility import legibility
from aois_core.teaching.homework.model_answer import model_answers
from aois_core.teaching.homework.reading.prose import quoted
from dashapp.exports.handout import key, printable, printable_together
from tests import oracle, rules

ROOT = Path(__file__).parent.parent.parent
FIXTURES = ROOT / "tests/fixtures"
COURSE = (ROOT / "examples/homework/course.toml").read_text(encoding="utf-8")
STUDENTS = [f"s{number}" for number in range(12)]
TEXT = 'kind = "text"\nprompt = "Why?"'
CONSTRUCT = 'kind = "construct"\n'


def assignment(*questions, version=2):
    head = f'format = "aois-assignment"\nversion = {version}\ntitle = "T"\nseed = 1\n'
    return read_assignment(head + "".join(f"[[questions]]\n{each}\n" for each in questions))


def question(keys, student="s1"):
    """As the student's page has it, after the journey through a link."""
    sheet = assignment(keys).sheet_for(student)
    opened = sheet_from_json(json.loads(json.dumps(sheet_to_json(sheet))))
    assert opened.questions[0].prompt == sheet.questions[0].prompt
    return opened.questions[0]


def rule(body, before=""):
    return f"rule = '''\n{before}def decide(new, conflicts, held):\n    {body}\n'''\n"


def rows_of(instance):
    return [(each.start, each.end, each.weight) for each in instance]


def solution_of(asked):
    return [int(id) for id in model_answers(asked)["solution"].split() if id != "none"]


def right_answer(asked):
    return "\n".join(f"{part}: {answer}" for part, answer in model_answers(asked).items())


@pytest.mark.parametrize(
    "keys",
    [
        TEXT,
        'prompt = "Go"',
        "weighted = true",
        'order = "end"',
        'coins = "HT"',
        'algorithm = "coin-flip"',
        rule("return True"),
        CONSTRUCT + "k = 2",
        CONSTRUCT + "k = [2, 3]\nratio = 4",
        CONSTRUCT + 'k = 2\nratio = 2\norder = "end"',
    ],
)
def test_version_1_says_what_a_newer_key_needs(keys):
    with pytest.raises(AoisError, match=r"question 1.*write version = 2, which changes the students' variants"):
        assignment(keys, version=1)


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ('kind = "text"', "'prompt' must be given"),
        (TEXT + '\nalgorithm = "greedy"', "unknown key 'algorithm'"),
        ('model_answer = "x"', "unknown key 'model_answer'"),
        ("outcome = [0]", "unknown key 'outcome'"),
        (f'prompt = "{"x" * 10_001}"', "at most 10,000 characters"),
        (rule("return True") + 'algorithm = "greedy"', "left out if there is a 'rule'"),
        ('rule = " "', "the source of a decide function"),
        ('rule = "def decide(:"', "rule failed at line 1"),
        (rule("return conflicts[0].end > new.end"), "rule failed at line 2"),
        (CONSTRUCT + rule("return 7"), "decide returned 7"),
        (rule("seen.append(new); return len(seen) % 2 == 0", "seen = []\n"), "with memory cannot be traced"),
        (CONSTRUCT + rule("return random.random() < 0.5", "import random\n"), "return the probability"),
        ('coins = "HT"', "tosses none"),
        ('algorithm = "coin-flip"\ncoins = "HX"', "made of H and T"),
        ('algorithm = "coin-flip"\ncoins = "H"\nintervals = "[0, 2) [1, 3)"', "each of the 2 arrivals"),
        ('algorithm = "arb"\ncoins = "H"', "dealt one of its outcomes"),
        ('algorithm = "arb"\nintervals = "[0, 2]"\nclosed = true', "half-open"),
        ('weighted = true\nintervals = "[0, 2)"', "intervals of its own"),
        ('order = "best"', "'order' must be one of"),
        (CONSTRUCT + 'order = "random"', "a fixed order"),
        (CONSTRUCT + "k = [1, 2]\nratio = [2]", "as long as"),
        (CONSTRUCT + "k = []", "a list of 1 to"),
        (CONSTRUCT + 'k = [1, "two"]', "entry 2's 'k' must be a whole number"),
        (CONSTRUCT + "ratio = 1", "above 1"),
    ],
    ids=lambda value: value[:40],
)
def test_a_faulty_question_is_named_with_its_cause(keys, message):
    with pytest.raises(AoisError, match=f"^question 2.*{message}"):
        assignment("", keys)


def test_the_stored_version_2_assignment_and_link_open():
    stored = read_assignment((FIXTURES / "v2-assignment.toml").read_text(encoding="utf-8"))
    data = unpack(SHEET_LINK, (FIXTURES / "v2-sheet.link").read_text().strip().partition("#")[2])
    assert (stored.version, data["version"]) == (2, 2)
    assert sheet_to_json(sheet_from_json(data)) == data == sheet_to_json(stored.sheet_for("s1"))


def test_a_sheet_is_of_version_2_only_when_it_must_be():
    def version(*questions, **options):
        return sheet_to_json(assignment(*questions, **options).sheet_for("s1"))["version"]

    target = CONSTRUCT + "k = 2\nratio = 4\n"
    assert version("weighted = true", 'order = "random"', CONSTRUCT + "k = [2, 3]\nratio = 4") == 1
    assert {version(keys) for keys in (TEXT, CONSTRUCT, 'prompt = "Go"', 'algorithm = "arb"')} == {2}
    assert version(target, target + "weighted = true") == 2
    assert version(target, target + "weighted = true", version=1) == 1


@pytest.mark.parametrize(
    "keys",
    [
        *("", "weighted = true", 'algorithm = "coin-flip"\ncoins = "HT"'),
        *('intervals = "[0, 4) [1, 2) [3, 9) [8, 9) [1, 3)"\n' + more for more in ("", 'order = "reverse"')),
        'intervals = "[0, 4) [1, 2) [3, 9)"\norder = "random"',
        'intervals = "[0, 4) [1, 2) [3, 9)"\nalgorithm = "coin-flip"',
        'intervals = "[0, 4) [1, 2) [3, 9)"\nalgorithm = "coin-flip"\ncoins = "h t h"',
        'intervals = "[0, 4) [1, 2) [3, 9)"\nalgorithm = "arb"',
        'intervals = "[0, 4) [1, 2) [3, 9)"\n' + rule("return 0.5"),
        'intervals = "[0, 4) [1, 2) [3, 9)"\n' + rule("return True"),
        *(CONSTRUCT + more for more in ("", "k = [2, 2]", "ratio = [2, 3]")),
        TEXT,
    ],
)
def test_varies_says_whether_students_get_different_questions(keys):
    set_ = assignment(keys)
    dealt = {set_.sheet_for(student).questions[0] for student in STUDENTS}
    assert set_.template.questions[0].varies == (len(dealt) > 1)
    assert not any(each.varies for each in dealt)


def test_lists_of_targets_are_dealt_in_pairs():
    dealt = {question(CONSTRUCT + 'k = [1, 2, 3]\nratio = [2, "7/2", 6]', student).challenge for student in STUDENTS}
    assert {(each.k, each.ratio) for each in dealt} == {(1, 2), (2, Fraction(7, 2)), (3, 6)}


def test_the_key_earns_every_mark_that_a_program_can_give():
    course, known = read_assignment(COURSE), {}
    for student in STUDENTS[:4]:
        sheet = course.sheet_for(student)
        graded = grade(sheet, key(sheet, known))
        assert (graded.settled_points, graded.waiting) == (10, [5])
        assert graded.questions[4].answer == sheet.questions[4].model_answer


def test_the_model_answer_is_only_in_the_key():
    sheet = read_assignment(COURSE).sheet_for("s1")
    assert "Offer one long" in key(sheet, {})
    assert "Offer one long" not in json.dumps(sheet_to_json(sheet)) + printable(sheet, "") + repr(sheet)


def test_a_printed_sheet_shows_the_rule_and_keeps_a_prompt_as_text():
    own = 'prompt = "<b>Go</b>"\n' + rule("return new.length < 3")
    sheets = [(assignment(own).sheet_for("a"), ""), (assignment("", version=1).sheet_for("b"), "")]
    page = printable_together(sheets)
    for words in ("&lt;b&gt;Go&lt;/b&gt;", "Run the given rule", "new.length &lt; 3", "properly inside a held J"):
        assert words in page
    assert (page.count("<article>"), page.count("<html")) == (2, 1)
    assert "properly inside" not in printable(assignment('kind = "implement"').sheet_for("a"), "")


def test_weights_leave_the_charges_out_unless_they_are_asked_for():
    assert question("weighted = true").instance.weighted
    assert "charges" in question("").ask
    assert "charges" not in question("weighted = true").ask + question('intervals = "[0, 4) w=2"').ask
    assert question('weighted = true\nask = ["charges"]').ask == ("charges",)
    assert "charges" in assignment('intervals = "[0, 4) w=2"', version=1).template.questions[0].ask


def test_a_trace_is_put_in_order_once():
    assert rows_of(question('intervals = "[0, 4) [1, 2)"\norder = "reverse"').instance) == [(1, 2, 1), (0, 4, 1)]
    ends = [each.end for each in question('order = "end"').instance]
    assert ends == sorted(ends)


def test_an_instructors_rule_is_traced_as_python_would_run_it():
    keys = "weighted = true\n" + rule("return new.weight > sum(old.weight for old in conflicts)")
    for student in STUDENTS[:4]:
        asked = question(keys, student)
        expected = rules.final_set(rows_of(asked.instance), False, lambda new, c: new[2] > sum(old[2] for old in c))
        assert solution_of(asked) == expected
        assert mark(asked, right_answer(asked)).marks.correct


def coin_moves(rows, coins, slip=0):
    """The moves of a student who follows the coins, except at step `slip`."""
    held, moves = [], []
    for id, row in enumerate(rows, 1):
        conflicts = [old for old in held if oracle.conflict(row, rows[old - 1], False)]
        takes = (not conflicts or coins[id - 1] == "H") != (id == slip)
        moves.append("reject" if not takes else "replace" if conflicts else "take")
        held = [*(old for old in held if old not in conflicts), id] if takes else held
    return moves, held


@pytest.mark.parametrize(
    "keys",
    [
        'algorithm = "coin-flip"',
        'algorithm = "coin-flip:1/3"',
        'algorithm = "coin-flip"\ncoins = "HTTH"',
        rule("return 0.25 if conflicts else True"),
    ],
)
def test_coins_belong_to_arrivals_so_a_slip_costs_once(keys):
    for student in STUDENTS[:3]:
        asked = question(keys, student)
        rows, coins = rows_of(asked.instance), asked.luck.coins
        assert len(coins) == len(rows)
        assert " ".join(coins) in asked.prompt
        assert solution_of(asked) == coin_moves(rows, coins)[1]
        for slip in range(1, len(rows) + 1):
            moves = coin_moves(rows, coins, slip)[0]
            verdict = mark(asked, f"decisions: {', '.join(moves)}").marks.parts["decisions"]
            assert verdict.first_wrong == slip
            assert verdict.score == 1 - Fraction(1, len(rows)) or len(set(moves[1:])) == 1


def test_a_toss_that_only_a_slip_leads_to_may_go_either_way():
    asked = question('intervals = "[0, 2) [4, 6) [5, 7)"\n' + rule("return 0.5 if conflicts else new.start != 4"))
    assert asked.luck.coins == ""
    for last in ("replace", "reject"):
        assert mark(asked, f"decisions: take, take, {last}").marks.parts["decisions"].score == Fraction(2, 3)


@pytest.mark.parametrize("name", ["fung-poon-zheng", "arb", "classify-greedy", "emek-halldorsson-rosen"])
def test_an_algorithm_with_memory_ends_as_its_stated_outcome_says(name):
    for student in STUDENTS:
        asked = question(f'algorithm = "{name}"\nweighted = true', student)
        rows, (pick, *chosen), solution = rows_of(asked.instance), asked.luck.outcome, solution_of(asked)
        size = list(dict.fromkeys(map(rules.length, rows)))[chosen[0] - 1 if chosen else 0]
        if name == "emek-halldorsson-rosen":
            assert f"colour is {'ABC'[pick]}" in asked.prompt
            assert solution == [id for id, colour in rules.actual_colours(rows, False).items() if colour == pick]
        elif name == "classify-greedy":
            ids = [id for id, row in enumerate(rows, 1) if rules.length(row) == size]
            taken = rules.final_set([rows[id - 1] for id in ids], False, rules.MEMORYLESS["greedy"])
            assert solution == [ids[place - 1] for place in taken]
        else:
            assert f"b = {pick}" in asked.prompt
            assert oracle.weight(rows, solution) == rules.slots_weight(rows, size, pick)
        marked = mark(asked, right_answer(asked))
        assert marked.marks.correct
        assert picture_of(marked.trace, "construct", marked.marks.parts["k"])[0].solution == tuple(solution)
        plain = ["reject" if step.action == "reject" else "take" for step in marked.trace.steps]
        assert mark(asked, f"decisions: {', '.join(plain)}").marks.parts["decisions"].status == "correct"
        for slip, verb in enumerate(plain):
            moves = [*plain[:slip], "take" if verb == "reject" else "reject", *plain[slip + 1 :]]
            assert mark(asked, f"decisions: {', '.join(moves)}").marks.parts["decisions"].first_wrong == slip + 1


def test_a_sheet_must_give_the_luck_that_its_algorithm_needs():
    for name, change in (("coin-flip", {"coins": ""}), ("arb", {"outcome": []}), ("arb", {"outcome": [0, 99]})):
        data = sheet_to_json(assignment(f'algorithm = "{name}"').sheet_for("s1"))
        data["questions"][0] |= change
        with pytest.raises(AoisError, match=f"question 1's '{next(iter(change))}'"):
            sheet_from_json(data)


def test_a_class_with_the_same_answers_needs_no_more_sandboxes(monkeypatch):
    own = rule("return new.length < 4 or not conflicts")
    set_ = assignment('intervals = "[0, 9) [1, 2) [1, 7)"\n' + own, CONSTRUCT + own)
    text = "Question 1\ndecisions: take, reject, reject\nQuestion 2\n[0, 9) [0, 4) [4, 8)"
    first = grade(set_.sheet_for("s0"), text)
    monkeypatch.setattr(Respondent, "restart", lambda *_: pytest.fail("a sandbox was opened"))
    assert {grade(set_.sheet_for(student), text).points for student in STUDENTS} == {first.points}
    assert "I2 should be taken in place of I1" in explain(first.questions[0].marks, first.questions[0].trace)


def test_a_rule_that_fails_on_one_answer_leaves_it_to_a_person():
    sheet = assignment("", CONSTRUCT + rule("return 1 // (new.start - 77) == 0")).sheet_for("s1")
    graded = grade(sheet, "Question 2\n[77, 80)")
    assert graded.waiting == [2]
    assert any(each.startswith("question 2: needs a person. The question's rule failed") for each in graded.problems)


def test_a_rule_that_fails_on_a_variant_stops_the_dealing():
    set_ = assignment("", "weighted = true\n" + rule("return new.weight == 1 or new.colour"))
    with pytest.raises(AoisError, match=r"^question 2: the question's rule failed at line 2"):
        set_.sheet_for("s1")


def textbook(rows, order):
    """The rule as the prompt states it."""
    remaining, taken = list(rows), 0
    while remaining:
        ranking = {
            "start": lambda row: row[0],
            "end": lambda row: row[1],
            "length": rules.length,
            "fewest-conflicts": lambda row, others=remaining: sum(oracle.conflict(row, o, False) for o in others),
        }
        best = min(remaining, key=ranking[order])
        remaining, taken = [row for row in remaining if not oracle.conflict(row, best, False)], taken + 1
    return taken


@pytest.mark.parametrize("order", ["start", "end", "length", "fewest-conflicts"])
def test_a_counterexample_is_judged_as_the_prompt_states_the_rule(order):
    challenge, dice = Challenge("greedy", None, None, order=order), random.Random(order)
    samples = [[(s := dice.randrange(9), s + dice.randint(1, 4), 1) for _ in range(6)] for _ in range(150)]
    assert (known_answer(challenge) is None) == bool(why_impossible(challenge)) == (order == "end")
    for rows in [*samples, rows_of(known_answer(challenge) or Instance([(0, 1)]))]:
        assert judge(challenge, Instance(rows)).met == (oracle.best_count(rows, False) > textbook(rows, order))


@pytest.mark.parametrize("order", ["given", "reverse", "start", "end", "length"])
@pytest.mark.parametrize("name", ["greedy", "algorithm1", "faigle-nawijn", "always-replace"])
def test_a_known_answer_meets_its_target_and_an_impossible_one_is_never_met(name, order):
    def ratio(rows):
        keys = {"start": lambda row: row[0], "end": lambda row: row[1], "length": rules.length}
        sent = sorted(rows, key=keys[order]) if order in keys else rows[:: -1 if order == "reverse" else 1]
        alg = oracle.weight(sent, rules.final_set(sent, False, rules.MEMORYLESS[name]))
        return Fraction(oracle.best_weight(rows, False), alg)

    dice = random.Random(1)
    for k, target, weighted in ((1, Fraction(3, 2), False), (1, 3, False), (2, 3, False), (1, 5, True)):
        challenge = Challenge(name, k, target, weighted, order)
        if why_impossible(challenge):
            for _ in range(30):
                assert ratio([(s := dice.randrange(9), s + dice.choice((4, 1)[:k]), 1) for _ in range(6)]) < target
        elif found := known_answer(challenge):
            assert len(set(map(rules.length, rows_of(found)))) <= k
            assert ratio(rows_of(found)) >= target


def test_the_key_tells_impossible_from_unknown():
    end = CONSTRUCT + 'algorithm = "greedy"\norder = "end"\n'
    fewest = CONSTRUCT + 'algorithm = "greedy"\norder = "fewest-conflicts"\nratio = 9'
    known = {}
    lines = key(assignment(end, fewest, end + "weighted = true").sheet_for("s1"), known).splitlines()
    assert lines[3].startswith("# This is impossible")
    assert lines[6].startswith("# No answer is known")
    assert [answer is None for answer in known.values()] == [True, True, False]


def test_a_prompt_may_be_repeated_but_is_never_cut_out_of_an_answer():
    asked = question(CONSTRUCT + 'algorithm = "greedy"\nprompt = "2"')
    assert mark(asked, f"{asked.prompt}\n[1, 3) [0, 2) [2, 4)").marks.correct


PROSE = """# Proof
Question 3 asks for the same, as does Q1.
  1.
student: anyone, say “Ann” – can see it
Problem 2: x_1 <= *y*

Question 3: not this one
Exercise 7
> quoted"""


@pytest.mark.parametrize("written", [PROSE, quoted(PROSE), quoted(f"{PROSE}\nQuestion 3").replace("\n", "\r\n")])
def test_prose_reaches_the_marker_as_it_was_typed(written):
    k = 'intervals = "[0, 1)"\nask = ["k"]'
    text = f"student: s1\nQuestion 1\nk: 1\n\nQuestion 2\n{written}\n\nQuestion 3\nk: 1\n"
    graded = grade(assignment(k, TEXT, k).sheet_for("s1"), text)
    assert graded.questions[1].answer.removesuffix("\nQuestion 3") == PROSE
    assert (graded.settled_points, graded.waiting, stated_student(text)) == (2, [2], "s1")


def test_a_heading_with_its_answer_on_the_line_ends_prose():
    sheet = assignment(TEXT, 'intervals = "[0, 1)"\nask = ["k"]').sheet_for("s1")
    graded = grade(sheet, "Homework: 4\nQ1: It’s *so*.\nQ2: k: 1")
    assert (graded.questions[0].answer, graded.settled_points) == ("It’s *so*.", 1)


@pytest.mark.parametrize(("answer", "is_given"), [("", False), (" \n>\n", False), ("# only this", True)])
def test_only_a_blank_text_answer_is_unanswered(answer, is_given):
    graded = grade(assignment(TEXT, "").sheet_for("s1"), f"Question 1\n{answer}")
    assert graded.status == ("incomplete" if is_given else "complete")
    assert graded.questions[1].marks.parts["k"].message == "There is no answer."
    assert legibility(question(TEXT), answer)["text"].status == ("read" if is_given else "blank")


def test_the_questions_in_the_manual_can_be_dealt():
    examples = re.findall(r"(?s)```toml\n\[\[questions]]\n(.*?)```", (ROOT / "docs/assignments.md").read_text("utf-8"))
    kinds = {each.kind for each in assignment(*examples).sheet_for("s1").questions}
    assert kinds == {"trace", "construct", "implement", "adversary", "text"}


def test_a_slip_about_an_instructors_rule_is_not_explained_by_containment():
    asked = question('intervals = "[0, 4) [0, 4)"\n' + rule("return new.weight > sum(c.weight for c in conflicts)"))
    verdict = mark(asked, "decisions: take, replace").marks.parts["decisions"]
    assert (verdict.misconception, "decide returned False" in verdict.message) == (None, True)
