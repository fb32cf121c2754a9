"""A talk's slides, and the tour file that holds them."""

import json
from dataclasses import replace
from pathlib import Path

import pytest

from aois_core import AoisError, Instance
from aois_core.documents.document import Document
from aois_core.documents.fields import Fields
from aois_core.documents.gallery import builtin
from aois_core.scripting.adversary import DEFAULT_BUDGET
from aois_core.teaching.tour import paper_tour, read_tour
from aois_core.teaching.tour.markup import plain
from aois_core.teaching.tour.talk import chapters_as_slides, new_slide, read_slide, talk_file

FIXTURES = Path(__file__).parent.parent / "fixtures"
EXAMPLES = FIXTURES.parent.parent / "examples"
AWKWARD = "a ''' b \"\"\" c \\n {x} 2**k [d](e) <b> \x07 漢\n  indented\\"


def opened(text, read_file=None):
    title, chapters = chapters_as_slides(text, read_file, DEFAULT_BUDGET)
    # As the browser hands it back.
    return json.loads(json.dumps({"title": title, "slides": [slide for each in chapters for slide in each]}))


def saved(talk):
    return talk_file(Fields(talk, "the talk"))


def shown(tour):
    """All that each beat shows, in JSON's own types."""
    beats = [
        beat | {"title": chapter["title"], "run": chapter["runs"][beat["run"]]["scene"]}
        for chapter in tour["chapters"]
        for beat in chapter["beats"]
    ]
    for beat in beats:
        beat.pop("invitation", None)
        beat.get("task", {}).pop("recipe", None)
    return json.loads(json.dumps(beats))


def test_the_built_in_tour_shows_the_same_as_slides_in_any_order():
    talk = opened(paper_tour())
    backwards = saved(talk | {"slides": talk["slides"][::-1]})
    assert shown(read_tour(backwards, None))[::-1] == shown(read_tour(paper_tour(), None))


def test_a_talk_opens_again_whole():
    rule = "def decide(new, conflicts, held):\n    return True\n"
    own = Document(Instance([("1/3", 10**30, 2, "漢")]), "Mine", algorithm="custom", rule=rule, fee=1, step=1)
    slides = [new_slide(each, DEFAULT_BUDGET) for each in (own, replace(builtin("theorem2"), step=4, order="end"))]
    slides[0] |= {"text": AWKWARD, "notes": AWKWARD, "captions": {"1": AWKWARD}, "window": ["0", "1/2"]}
    talk = json.loads(json.dumps({"title": AWKWARD, "slides": slides}))
    assert opened(saved(talk)) == talk
    (beat,) = read_tour(saved(talk), None)["chapters"][0]["beats"]
    assert (plain(beat["text"]), beat["notes"]) == (" ".join(AWKWARD.split()), AWKWARD)


def test_a_slide_with_a_fault_is_saved_and_opened_for_mending():
    slide = new_slide(builtin("case1"), DEFAULT_BUDGET) | {"text": "{nothing}", "markup": True}
    text = saved({"title": "", "slides": [slide]})
    assert opened(text)["slides"] == [slide]
    with pytest.raises(AoisError, match="chapter 1: 'text': there is no figure"):
        read_tour(text, None)


def test_a_rule_that_no_slide_runs_is_not_handed_on():
    assert "rule" not in new_slide(replace(builtin("case1"), rule="# my homework"), DEFAULT_BUDGET)["document"]


def test_a_slides_text_has_the_figures_of_its_last_step_and_a_caption_those_of_its_own():
    words = {"markup": True, "text": "{opt}", "captions": {"3": "{opt}"}, "step": 2, "until": 6}
    chapter = read_slide(new_slide(builtin("theorem2"), DEFAULT_BUDGET) | words, DEFAULT_BUDGET)
    assert (chapter["beats"][0]["text"], chapter["runs"][0]["scene"]["captions"]) == ([["4"]], {"3": "2"})


@pytest.mark.parametrize("path", [FIXTURES / "v1-tour.toml", EXAMPLES / "talk/talk.toml"], ids=lambda path: path.name)
def test_an_older_tour_becomes_a_talk_with_its_words_and_needs_no_other_file(path):
    def read_file(name):
        return (path.parent / name).read_bytes()

    text = path.read_text(encoding="utf-8")
    before, after = shown(read_tour(text, read_file)), shown(read_tour(saved(opened(text, read_file)), None))
    assert len(before) == len(after) > 3
    for old, new in zip(before, after, strict=True):
        assert plain([*old["text"], *old.get("try", [])]) == plain(new["text"])
        assert (old["title"], old["step"], old["run"]["steps"]) == (new["title"], new["step"], new["run"]["steps"])
        assert all(words in " ".join(new["run"]["captions"].values()) for words in old["run"]["captions"].values())


def test_the_talk_that_a_release_stored_still_opens():
    stored = json.loads((FIXTURES / "v1-talk.json").read_text(encoding="utf-8"))
    chapters = read_tour(saved(stored["value"]), None)["chapters"]
    assert [(each["title"], each["beats"][0]["step"], each["beats"][0]["until"]) for each in chapters] == [
        ("Opening", 0, 0),
        ("Bait", 2, 3),
    ]
    assert chapters[1]["beats"][0]["notes"] == "Ask first."


def test_a_slides_own_rule_has_its_means():
    rule = "def decide(new, conflicts, held):\n    return 0.5 if conflicts else True"
    own = Document(Instance([(0, 2, 1), (1, 3, 5)]), algorithm="custom", rule=rule, step=2)
    slide = new_slide(own, DEFAULT_BUDGET) | {"markup": True, "text": "{expected} {outcomes} {luckiest} {shuffled}"}
    assert plain(read_slide(slide, DEFAULT_BUDGET)["beats"][0]["text"]) == "3 2 5 3"
