"""The line that made each offer, against CPython's own frames."""

import sys

import pytest

from aois_core.algorithms import find_algorithm
from aois_core.errors import AoisError
from aois_core.scripting.adversary import Script, play

SCRIPTS = {
    "queued and asked": "offer(0, 1)\n\nif offer(1, 2):\n    kept = offer(2, 3)\n    say(kept)",
    "function": "def pair(x):\n    offer(x, x + 1)\n    return offer(x + 1, x + 2)\nfor x in (0, 5):\n    pair(x)",
    "comprehension": "xs = [\n    offer(x, x + 1)\n    for x in range(2)\n]\nsay(xs)",
    "generator": "all(\n    offer(x, x + 1)\n    for x in (5, 6)\n)",
    "nested": "def end():\n    offer(0, 1)\n    return 9\nif offer(\n    5,\n    end(),\n):\n    offer(9, 10)",
    "alias": "send = offer\nsend(0, 1)\nsend = print\nsend(1, 2)\nsend = offer\nsend(end=3, start=2)",
    "parameter": "def twice(f):\n    f(0, 1)\n    f(*(1, 2))\ntwice(offer)\ntwice(max)",
    "redefined": "real = offer\ndef offer(x):\n    return real(x, x + 1)\noffer(0)\noffer(1)",
    "lambda": "unit = lambda x: offer(x, x + 1)\nunit(0)\nunit(1)",
    "map": "offer(0, 1)\nlist(map(offer, (1, 2), (2, 3)))",
    "refused and caught": "try:\n    offer(1, 0)\nexcept ValueError:\n    offer(10**20, 2e20)\noffer(0, 1)",
    "with held": "if len(held()) < 1 < offer(0, 1) + 1:\n    offer(1, 2)",
}


def lines_of(text, **parameters):
    return list(play(Script(text, parameters), find_algorithm("always-replace")).offer_lines)


@pytest.mark.parametrize("name", SCRIPTS)
def test_each_offer_has_the_line_that_cpython_gives(name):
    expected = []

    def offer(start, end):
        if start >= end:
            raise ValueError
        expected.append(sys._getframe(1).f_lineno)
        return True

    exec(SCRIPTS[name], {"offer": offer, "say": str, "held": list})  # noqa: S102
    assert len(expected) >= 2
    assert lines_of(SCRIPTS[name]) == expected


def test_an_offer_whose_line_is_unknown_does_not_borrow_another():
    assert lines_of("moves = [offer]\nsay(offer(0, 1))\nmoves[0](1, 2)\noffer(2, 3)") == [2, 0, 4]


def test_setting_a_parameter_of_several_lines_moves_no_offer():
    assert lines_of("xs = [\n    1,\n]\nfor x in xs:\n    offer(x, x + 1)", xs="[4, 5]") == [5, 5]


def test_a_wrong_call_still_names_offer():
    with pytest.raises(AoisError, match=r"Line 2: TypeError: offer\(\) missing"):
        lines_of("send = offer\nsend(1)")
