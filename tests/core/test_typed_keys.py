"""In the files that people type, the case of a choice is forgiven, and a missing key is called missing."""

import pytest

from aois_core import AoisError
from aois_core.teaching.homework.assignment import read_assignment
from aois_core.teaching.tour import read_tour
from dashapp.pages.instructor.draft import from_toml

ASSIGNMENT = """
format = "{aois-assignment}"
version = 2
title = "Week 3"
seed = "Salt"
[[questions]]
kind = "{trace}"
algorithm = "{greedy}"
difficulty = "{hard}"
order = "{length}"
ask = ["{decisions}", "{ratio}"]
[[questions]]
kind = "{construct}"
algorithm = "{greedy}"
"""
TOUR = """
format = "{aois-tour}"
version = 2
title = "Talk"
[[chapters]]
title = "One"
source = "{theorem2}"
algorithm = "{greedy}"
lanes = ["{arrivals}", "{optimum}"]
figures = ["{alg}"]
[chapters.names]
"{optimum}" = "Best"
"""


def written(text, case):
    parts = text.replace("}", "{").split("{")
    return "".join(case(part) if place % 2 else part for place, part in enumerate(parts))


def tour(text):
    return read_tour(text, lambda name: pytest.fail(f"{name} is no file"))


@pytest.mark.parametrize("case", [str.upper, str.title])
@pytest.mark.parametrize(("read", "text"), [(read_assignment, ASSIGNMENT), (from_toml, ASSIGNMENT), (tour, TOUR)])
def test_the_case_of_a_choice_is_forgiven(read, text, case):
    assert read(written(text, case)) == read(written(text, str))


@pytest.mark.parametrize(
    ("read", "text", "line", "message"),
    [
        (read_assignment, ASSIGNMENT, 'seed = "Salt"', "the assignment's 'seed' is missing; it must be text"),
        (read_assignment, ASSIGNMENT, "version = 2", "'version' is missing"),
        (tour, TOUR, 'title = "One"', "the chapter's 'title' is missing"),
        (tour, TOUR, 'source = "theorem2"', "'source' is missing"),
    ],
)
def test_a_missing_key_is_called_missing(read, text, line, message):
    with pytest.raises(AoisError, match=message):
        read(written(text, str).replace(line, ""))


def test_a_key_of_the_wrong_type_is_not_called_missing():
    with pytest.raises(AoisError, match=r"'title' must be text$"):
        tour(written(TOUR, str).replace('"Talk"', "3"))
