"""The trace with its ledger, the pictures' frame and the player's frame must tell one story at every step."""

import json
import random

import pytest

from aois_core import Instance, ledger, run
from aois_core.algorithms import ALGORITHMS
from aois_core.algorithms.manual import UNDECIDED, manual_algorithm
from aois_core.documents.document import Document
from aois_core.documents.gallery import builtin
from aois_core.documents.running import run_document
from aois_core.scene.build import question_scene, scene_of
from dashapp.pictures.frame import Frame
from dashapp.static import MODULES
from tests import oracle

BY_THE_PLAYER = """(text) => {
    const scene = JSON.parse(text);
    const ascending = (ids) => [...ids].sort((a, b) => a - b);
    return JSON.stringify(Array.from({ length: scene.count + 1 }, (_, step) => {
        const frame = new player.Frame(scene, step);
        return {
            fates: ascending(frame.ids).map((id) => frame.fate(id)),
            held: frame.held,
            conflicts: ascending(frame.conflicts),
            charges: Object.fromEntries([...frame.chargesOn].map(([to, on]) => [to, on.map((c) => [c.opt, c.kind])])),
            compared: frame.comparedHeld(),
        };
    }));
}"""


def by_the_pictures(scene):
    for step in range(scene["count"] + 1):
        frame = Frame(scene, step)
        yield {
            "fates": [frame.fate(id) for id in sorted(frame.ids)],
            "held": frame.held,
            "conflicts": sorted(frame.conflicts()),
            "charges": {str(to): [list(charge) for charge in on] for to, on in frame.charges().items()},
            "compared": [id for id in frame.ids if scene["compared"] and frame.fate(id, compared=True) == "held"],
        }


def fates_by_step(trace):
    fates = ["upcoming"] * len(trace.instance)
    yield list(fates)
    for step in trace.steps:
        for id in step.revoked:
            fates[id - 1] = "revoked"
        if step.decision is UNDECIDED:
            # A question asks about one arrival at a time, so an undecided one is open at its own step alone.
            yield [*fates[: step.id - 1], "open", *fates[step.id :]]
        else:
            fates[step.id - 1] = "rejected" if step.action == "reject" else "held"
            yield list(fates)


def by_the_core(trace, compared):
    """Conflicts are found by brute force, and not from the outer two that the trace records."""
    rows = {interval.id: (interval.start, interval.end) for interval in trace.instance}
    book = ledger(trace) if trace.algorithm.name == "algorithm1" else None
    fates, others = list(fates_by_step(trace)), list(fates_by_step(compared)) if compared else None

    def held(fates):
        return sorted((id for id in rows if fates[id - 1] == "held"), key=rows.get)

    for step in range(len(rows) + 1):
        charges = {}
        for opt, to, kind in sorted(book.charges(step) if book else [], key=lambda charge: rows[charge.opt]):
            charges.setdefault(str(to), []).append([opt, kind])
        before = held(fates[step - 1]) if step else []
        yield {
            "fates": fates[step],
            "held": held(fates[step]),
            "conflicts": sorted(id for id in before if oracle.conflict(rows[id], rows[step], trace.instance.closed)),
            "charges": charges,
            "compared": held(others[step]) if others else [],
        }


@pytest.fixture(scope="module")
def agreed(browser):
    """Checks that the three agree, and returns what they say."""
    with browser.new_page() as page:
        page.add_script_tag(content=f"window.player = {MODULES.as_expression('player/frame.js')};")

        def check(scene, trace, compared=None):
            story = list(by_the_core(trace, compared))
            assert list(by_the_pictures(scene)) == story, trace.instance
            assert json.loads(page.evaluate(BY_THE_PLAYER, json.dumps(scene))) == story, trace.instance
            return story

        yield check


def played(agreed, document):
    done = run_document(document)
    return done.trace, agreed(scene_of(document, done), done.trace, done.compared)


def instances(count, closed):
    """Crowded, so that copies, shared ends and (if closed) single points are common."""
    chance = random.Random(closed)
    for _ in range(count):
        starts = [chance.randrange(20) for _ in range(chance.randrange(18))]
        yield Instance(
            [
                (start, start + chance.choice([1 - closed, 1, 2, 3, 6, 12]), chance.choice([1, 1, 2, 9]))
                for start in starts
            ],
            closed=closed,
        )


@pytest.mark.parametrize("closed", [False, True])
def test_charges_on_random_instances(agreed, closed):
    ends = [played(agreed, Document(instance))[1][-1] for instance in instances(150, closed)]
    assert {kind for end in ends for on in end["charges"].values() for _, kind in on} == {"direct", "transfer"}


def test_charges_that_are_inherited_many_times(agreed):
    trace, story = played(agreed, builtin("theorem2").configured({"k": "8"}))
    first = ledger(trace).direct[0].opt
    holders = {to for told in story for to, on in told["charges"].items() if first in dict(on)}
    assert len(holders) >= 7


@pytest.mark.parametrize("closed", [False, True])
def test_every_algorithm_alone_and_compared(agreed, closed):
    names, revoked_without_conflict, rejected_and_revoked = list(ALGORITHMS), 0, 0
    for seed, instance in enumerate(instances(12 * len(names), closed)):
        name, other = names[seed % len(names)], names[seed // 12]
        trace, story = played(agreed, Document(instance, algorithm=name, compare=other, seed=seed))
        revoked_without_conflict += any(set(step.revoked) - set(story[step.id]["conflicts"]) for step in trace.steps)
        rejected_and_revoked += any(step.revoked and step.action == "reject" for step in trace.steps)
    assert revoked_without_conflict and rejected_and_revoked


def test_a_question_with_undecided_arrivals(agreed):
    trace = run(Instance([(0, 9), (1, 2), (1, 5), (4, 6)]), manual_algorithm([True, True]))
    story = agreed(question_scene(trace, tell_conflicts=True), trace)
    assert story[3]["fates"] == ["revoked", "held", "open", "upcoming"]
