"""The example under "Adding an algorithm" in the docs of release cf8203c, and what those docs said would follow."""

import json
from fractions import Fraction

from aois_core import Instance, expectation, run
from aois_core.algorithms import ALGORITHMS
from aois_core.algorithms.base import OPENING, Algorithm, Clauses, Decision
from aois_core.algorithms.guarantee import Guarantee
from aois_core.documents.document import Document
from aois_core.documents.running import run_document
from aois_core.scene.build import build_scene
from tests.server.commands import aois


def outweighs(new, conflicts):
    return new.weight > conflicts.weight


HEAVIER = Algorithm(
    name="heavier",
    title="Heavier wins",
    summary="Replaces whatever weighs less.",
    pseudocode=(*OPENING, "  elif w(I) > w(conflicts): replace", "  else: reject I"),
    start=Clauses(
        (outweighs, Decision(True, 2, "It {relation}, and outweighs {at_stake}.")),
        otherwise=Decision(False, 3, "It {relation}, and is no heavier."),
    ),
    guarantee=Guarantee("None."),
)


def test_the_example_runs():
    assert run(Instance([(0, 4, 2), (3, 6, 3), (5, 8, 3)]), HEAVIER).solution == (2,)
    assert expectation(Instance([(0, 4, 2), (3, 6, 3)]), HEAVIER).value == 3


def test_once_registered_it_has_its_lines_and_reasons_on_the_page(monkeypatch):
    monkeypatch.setitem(ALGORITHMS, "heavier", HEAVIER)
    document = Document(Instance([(0, 4, "2.5"), (3, 6, 3), (5, 8, 3)]), algorithm="heavier")
    steps = build_scene(run_document(document))["steps"]
    assert steps["line"] == [-1, 1, 2, 3]
    assert steps["reason"][2] == "It overlaps I₁ on the right, and outweighs 2.5."


def lab_mean(name, rows):
    return Fraction(json.loads(aois("lab", "-", "--algorithm", name, "--json", stdin=rows).stdout)["expected_alg"])


def test_once_registered_it_runs_in_the_lab(monkeypatch):
    monkeypatch.setitem(ALGORITHMS, "heavier", HEAVIER)
    assert lab_mean("heavier", "start,end,weight\n0,4,2\n3,6,3") == 3


def test_a_rule_with_memory_is_not_taken_for_memoryless(monkeypatch):
    def start(held, coins):
        seen = []
        return lambda new, conflicts: seen.append(new) or Decision(len(seen) == 2, 0, "")

    monkeypatch.setitem(ALGORITHMS, "second", Algorithm("second", "Second", "", (), start, Guarantee("")))
    assert lab_mean("second", "start,end,weight\n0,1,2\n3,6,3") == Fraction(5, 2)
