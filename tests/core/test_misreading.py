"""A right answer is never marked wrong: it is read for certain, or left to a person."""

import pytest

from tests.core.test_answer_reading import construction

THREE = "[2,5) [0,3) [4,7)"


@pytest.mark.parametrize(
    "text",
    [
        f"The algorithm keeps only [2,5).\n{THREE}",
        f"Only [4,7) and [0,3) matter.\n\n{THREE}",
        f"OPT is [0,3), [4,7) in the following instance:\n{THREE}",
        f"[0,3) is in the optimum\n{THREE}",
        f"{THREE}\nFinal: [2,5)\nBest: [0,3) [4,7)",
        "Level 1: [2,5)\nLevel 2: [0,3) [4,7)",
    ],
)
def test_an_interval_that_is_spoken_of_does_not_arrive(text):
    verdict = construction(text)
    assert (verdict.status, verdict.read_as) == ("correct", "[2, 5) [0, 3) [4, 7)")


@pytest.mark.parametrize(
    "text",
    [
        f"They all lie in the range [0,7).\n{THREE}",
        f"[0,7) is the range\n{THREE}",
        f"Lengths: (3, 3.5)\n{THREE}",
        f"{THREE}\n[0,7) is the range",
        f"Range: [0,7)\n{THREE}",
        f"In the range [0,7): {THREE}",
        f"(1, 2)\n{THREE}",
        f"Best:\n[0,3) [4,7)\nMine:\n{THREE}",
        f"[0,3) rejected\n{THREE}",
        "[2,5) 3\n[0,3) 3\n[4,7) 3",
        "2 5 3\n0 3 3\n4 7 3",
        "[3,6] [0,3] [6,9]",
    ],
)
def test_a_construction_that_may_have_been_misread_is_not_wrong(text):
    assert construction(text).needs_person


@pytest.mark.parametrize(
    "text",
    [
        "[2,5) [0,3)",
        "[2,5] [0,3]",
        "My answer: [2,5) [0,3), so ALG = 1",
        "2 5\n0 3",
        "[2,5) [2,5) [0,3)",
        "My instance:\n1. [2,5) taken\n2. [0,3) rejected\nThat is all.",
        "First send [2,5), then [0,3).",
        "[2,5) [0,3)\nALG = {[2,5)}",
        "[2,5) w=3 [0,3) w=3 [4,7) w=3",
    ],
)
def test_a_plain_list_that_fails_is_wrong(text):
    assert construction(text).status == "wrong"
