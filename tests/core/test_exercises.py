import json
from pathlib import Path

import pytest

from aois_core import AoisError, Instance
from aois_core.algorithms import ALGORITHMS
from aois_core.documents.link import unpack
from aois_core.documents.running import run_document
from aois_core.teaching import games
from aois_core.teaching.homework.assignment import SHEET_LINK, read_assignment, sheet_from_json, sheet_to_json
from aois_core.teaching.homework.construct import Challenge, judge
from aois_core.teaching.homework.generator import DIFFICULTIES, generate, teaches
from aois_core.teaching.homework.implement import compare
from tests import behaviours, oracle, rules

FIXTURES = Path(__file__).parent.parent / "fixtures"
HEAD = "def decide(new, conflicts, held):\n    "


def cases_in(rows):
    """What Algorithm 1 meets on these rows, worked out by the oracle."""
    history = [set(), *oracle.held_after_each_step(rows, False, "algorithm1")]
    found, heirs = set(), set()
    for id, new in enumerate(rows, 1):
        held = [rows[old - 1] for old in history[id - 1]]
        revoked = [rows[old - 1] for old in set().union(*history[:id]) - history[id - 1]]
        met = [old for old in held if oracle.conflict(new, old, False)]
        partial = [old for old in met if not (oracle.inside(new, old) or oracle.inside(old, new) or old == new)]
        replaced = history[id - 1] - history[id]
        tests = {
            "touching": not met and any(new[0] == old[1] or new[1] == old[0] for old in held),
            "a partial overlap": len(met) == len(partial) == 1,
            "a shorter partial overlap": len(met) == len(partial) == 1 and rules.length(new) < rules.length(met[0]),
            "two partial overlaps": len(met) == len(partial) == 2,
            "a replacement": replaced,
            "a second replacement": replaced and any(oracle.inside(rows[min(replaced) - 1], old) for old in revoked),
            "an exact copy": new in held,
            "swallowing a held interval": any(oracle.inside(old, new) for old in held),
            "room freed by revoking": not met and any(oracle.conflict(new, old, False) for old in revoked),
        }
        found |= {case for case, holds in tests.items() if holds}
        heirs |= {id} if len(partial) == 2 else set()
    optimum = []
    for id in sorted(range(1, len(rows) + 1), key=lambda id: (rows[id - 1][1], -rows[id - 1][0])):
        optimum += [id] * oracle.feasible(rows, [*optimum, id], False)
    kinds = {kind for _, kind in oracle.charges_after_each_step(rows, False, optimum)[-1].values()}
    ending = {
        "a transfer": "transfer" in kinds,
        "case 3": heirs & set(optimum),
        "a ratio above 1": len(optimum) > len(history[-1]),
    }
    return found | {case for case, holds in ending.items() if holds}


@pytest.mark.parametrize("difficulty", DIFFICULTIES)
def test_every_exercise_holds_the_cases_that_it_teaches(difficulty):
    made = {generate(seed, difficulty) for seed in range(100)}
    assert len(made) > 95
    for instance in made:
        assert set(teaches(difficulty)) <= cases_in([interval[1:4] for interval in instance])


def test_variants_never_change():
    assignment = read_assignment((FIXTURES / "v1-assignment.toml").read_text(encoding="utf-8"))
    golden = json.loads((FIXTURES / "v1-variants.json").read_text(encoding="utf-8"))
    for student, variants in golden.items():
        for spelling in (student, f" {student.upper()} "):
            questions = assignment.sheet_for(spelling).questions[:3]
            assert [" ".join(f"{i.start}-{i.end}" for i in question.instance) for question in questions] == variants


def test_a_version_1_sheet_opens_and_holds_no_secret():
    fragment = (FIXTURES / "v1-sheet.link").read_text().strip().partition("#")[2]
    sheet = sheet_from_json(unpack(SHEET_LINK, fragment))
    assignment = read_assignment((FIXTURES / "v1-assignment.toml").read_text(encoding="utf-8"))
    assert sheet_to_json(sheet) == sheet_to_json(assignment.sheet_for("s1"))
    assert assignment.seed not in json.dumps(sheet_to_json(sheet))


@pytest.mark.parametrize(
    ("question", "message"),
    [
        ('kind = "essay"', "question 1's 'kind' must be one of"),
        ("pionts = 2", "unknown key 'pionts'"),
        ('ask = ["colour"]', "not 'colour'"),
        ('algorithm = "arb"', "question 1: .*without coins"),
        ('kind = "construct"\nk = 2', "'ratio' must be a number"),
        ('intervals = "5 2"', "question 1: Line 1: the end"),
        ("points =", "not valid TOML.*line 6"),
    ],
)
def test_a_faulty_assignment_names_the_place(question, message):
    with pytest.raises(AoisError, match=message):
        read_assignment(f'format = "aois-assignment"\nversion = 1\ntitle = "T"\nseed = 1\n[[questions]]\n{question}\n')


@pytest.mark.parametrize(
    ("rows", "met", "words"),
    [
        ([(2, 5), (0, 3), (4, 7)], True, "ratio is 2"),
        ([(2, 5), (0, 3)], False, "short of 2"),
        ([(2, 5), (0, 3), (4, 8)], False, "2 lengths (3, 4)"),
        ([(2, 5), (0, 3, 9)], False, "no weights"),
    ],
)
def test_a_construction_is_judged_by_running_it(rows, met, words):
    judgement = judge(Challenge("algorithm1", 1, 2), Instance(rows))
    assert judgement.met == met
    assert words in judgement.message


INSIDE = "o.start <= new.start and new.end <= o.end"


@pytest.mark.parametrize(
    ("body", "rows"),
    [
        (f"return all({INSIDE} and new.length < o.length for o in conflicts)", None),
        (f"return all({INSIDE} for o in conflicts)", [(0, 1), (0, 1)]),
        ("return all(o.start < new.start and new.end < o.end for o in conflicts)", [(0, 2), (0, 1)]),
        ("return all(new.length < o.length for o in conflicts)", [(0, 3), (2, 4)]),
        (f"return any({INSIDE} and new.length < o.length for o in conflicts)", [(0, 1)]),
        (f"return len(held) < 3 and all({INSIDE} and new != o for o in conflicts)", "two"),
    ],
)
def test_an_implementation_gets_the_smallest_instance_where_it_differs(body, rows):
    verdict, instance = compare(ALGORITHMS["algorithm1"], HEAD + body)
    assert verdict.status == ("wrong" if rows else "correct")
    if rows == "two":  # a heavier copy is unequal, and so is taken
        assert [interval[1:3] for interval in instance] == [(0, 1), (0, 1)]
    elif rows:
        assert [interval[1:3] for interval in instance] == rows


def test_a_difference_that_needs_many_intervals_is_shrunk():
    body = f"return len(held) < 3 and all({INSIDE} and new.length < o.length for o in conflicts)"
    assert len(compare(ALGORITHMS["algorithm1"], HEAD + body).instance) == 4


def test_an_implementation_that_crashes_is_wrong_and_one_that_is_no_function_is_invalid():
    crash = compare(ALGORITHMS["greedy"], HEAD + "return conflicts[0] is None").verdict
    assert (crash.status, "line 2: IndexError" in crash.message) == ("wrong", True)
    assert compare(ALGORITHMS["greedy"], "def decide(:").verdict.status == "invalid"


def test_no_way_to_play_one_length_holds_two():
    every = behaviours.endings(games.defence_script(1).text, k=1)
    rounds = [games.defend(1, [answer == "T" for answer in answers]) for answers in every]
    assert len({tuple(step.action for step in played.trace.steps) for played in rounds}) == 12
    for played in rounds:
        assert len(played.trace.solution) <= 1 < oracle.best_count([i[1:3] for i in played.trace.instance], False)


@pytest.mark.parametrize("level", games.LEVELS.values(), ids=games.LEVELS)
def test_each_level_has_a_solution(level):
    challenge = level.challenge
    rows = [interval[1:4] for interval in run_document(games.best_known(challenge)).trace.instance]
    assert len(set(map(rules.length, rows))) <= challenge.k
    held = rules.final_set(rows, False, rules.MEMORYLESS[challenge.algorithm])
    assert oracle.best_count(rows, False) >= challenge.ratio * len(held)
