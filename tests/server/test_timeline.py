"""The Python side of `dashapp.timeline`. tests/browser/test_timeline_component.py uses it in a browser."""

import json
import subprocess
import sys
from fractions import Fraction

import numpy as np
import pytest

from aois_core import AoisError, Instance, limits
from dashapp.static import MODULES
from dashapp.timeline import Timeline, scene
from tests.browser.servers import ROOT

ROWS = [(0, 9), (1, 2), (2, 3)]


def actions(*arguments, **options):
    return scene(*arguments, **options)["steps"]["action"][1:]


def test_a_scene_is_of_rows_or_an_instance_and_is_plain_data():
    made = scene(ROWS)
    assert made == scene(Instance(ROWS)) == scene(iter(ROWS)) == scene(np.array(ROWS)) == json.loads(json.dumps(made))
    assert actions(ROWS) == ["take", "replace", "take"]
    assert actions(ROWS, "greedy") == ["take", "reject", "reject"]
    assert scene([])["count"] == 0


def test_closed_applies_to_rows_and_to_an_instance():
    closed = Instance(ROWS, closed=True)
    assert actions(ROWS, closed=True) == actions(closed) == actions(Instance(ROWS), closed=True)
    assert actions(closed) == ["take", "replace", "reject"]
    assert actions(closed, closed=False) == ["take", "replace", "take"]


def test_the_seed_chooses_the_coins_and_the_expectation_is_shown():
    assert len({tuple(actions(ROWS, "coin-flip", seed=seed)) for seed in range(20)}) > 1
    assert scene(ROWS, "coin-flip")["chance"]["expected"] == "3/2"


def test_a_function_decides_and_gives_the_same_scene_each_time():
    seen = []

    def every_other(new, conflicts, held):
        seen.append(new.start)
        return len(seen) % 2 == 1

    assert actions(ROWS, every_other) == actions(ROWS, every_other) == ["take", "reject", "replace"]
    assert scene([(0, 1)], lambda new, conflicts, held: Fraction(1, 3))["chance"]["expected"] == "1/3"


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: scene(None), "None until its first edit"),
        (lambda: scene("theorem2"), "rows of .start, end., not 'theorem2'"),
        (lambda: scene(7), "not a value of type int"),
        (lambda: scene((0, 9)), "Interval 1: expected .start, end."),
        (lambda: scene([(0, 9), (1, "two")]), "Interval 2: 'two' is not a number"),
        (lambda: scene([{"start": 0, "end": 9}]), "Interval 1: "),
        (lambda: scene(ROWS, "gready"), "gready"),
        (lambda: scene(ROWS, None), "algorithm"),
        (lambda: scene(ROWS, seed=-1), "seed"),
        (lambda: scene(ROWS, closed="no"), "closed must be True or False"),
        (lambda: scene([(0, 1)] * (limits.PAGE_INTERVALS + 1)), "at most 5,000 intervals"),
        (lambda: Timeline(scene=ROWS), "what dashapp.timeline.scene.. returns, not a value of type list"),
        (lambda: Timeline(scene={**scene(ROWS), "version": 2}), "needs a newer aois"),
        (lambda: Timeline(step="1"), "step must be a whole number"),
        (lambda: Timeline(selected=1.5), "selected must be a whole number"),
        (lambda: Timeline(editable="no"), "editable must be True or False"),
    ],
)
def test_bad_input_is_named(make, message):
    with pytest.raises(AoisError, match=message):
        make()


def test_the_component_uses_nothing_that_belongs_to_a_whole_page():
    needed = set(MODULES.needed_by("component/main.js"))
    assert {"player/player.js", "editing/drawing.js", "shell/stage.js"} <= needed & set(
        MODULES.needed_by("walkthrough/main.js")
    )
    assert not needed & {"shell/page.js", "shell/kept.js", "shell/server.js"}


def test_importing_it_adds_one_script_to_an_app_and_nothing_else():
    program = """if True:
        import re
        from dash import Dash, html
        def served():
            app = Dash(__name__)
            app.layout = html.Div()
            client = app.server.test_client()
            links = re.findall('(?:src|href)="([^"]*)"', client.get("/").text)
            return set(links), client.get("/_dash-dependencies").json
        links, callbacks = served()
        import dashapp.timeline
        (added,) = served()[0] - links
        assert "dashapp" in added and served()[1] == callbacks
    """
    subprocess.run([sys.executable, "-c", program], cwd=ROOT, check=True)


def test_the_manual_shows_the_example_as_it_is():
    _, _, code = (ROOT / "examples/timeline_app.py").read_text(encoding="utf-8").split("\n", 2)
    assert code in (ROOT / "docs/timeline.md").read_text(encoding="utf-8")
