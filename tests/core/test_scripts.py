from fractions import Fraction

import pytest

from aois_core import AoisError, limits, run_script
from aois_core.algorithms import ALGORITHMS
from aois_core.scripting.adversary import Budget, Script, play
from aois_core.scripting.parameters import find_parameters
from aois_core.scripting.source import Source


def rows(script, **parameters):
    return [interval[1:4] for interval in run_script(script, parameters=parameters).instance]


def document_run(script, offers=100, seconds=30):
    return play(Script(script), ALGORITHMS["algorithm1"], 0, Budget(offers, seconds))


@pytest.fixture
def short_fuse(monkeypatch):
    monkeypatch.setattr(limits, "SCRIPT_COMPUTE_SECONDS", 1)


def test_numbers_cross_exactly():
    script = 'offer(0.1 + 0.2, 1 / 3, "2/7")\noffer(10**30, 10**30 + 1, weight=0.5)'
    assert rows(script) == [(Fraction(3, 10), Fraction(1, 3), Fraction(2, 7)), (10**30, 10**30 + 1, Fraction(1, 2))]


def test_a_script_sees_what_is_taken_and_held():
    script = "print(offer(5, 9), offer(8, 12), offer(0, 2))\n"
    script += "print([(i.id, i.start, i.end, i.length) for i in held()])"
    assert document_run(script).output == "True False True\n[(3, 0, 2, 2), (1, 5, 9, 4)]\n"


def test_equal_lengths_reach_a_script_equal():
    script = "offer(0.1, 0.3)\noffer(0.7, 0.9)\nprint(held()[0].length == held()[1].length)"
    assert document_run(script).output == "True\n"


def test_an_end_from_held_goes_back_unchanged():
    first, second = rows('offer(0, "123456789012/987654321987")\noffer(held()[0].end, 1)')
    assert second[0] == first[1]


def test_say_captions_the_next_step():
    script = 'offer(0, 1)\nsay("Now")\nsay(2)\noffer(1, 2)'
    assert document_run(script).captions == {2: "Now 2"}


def test_parameters_are_found_with_their_hints():
    source = Source(
        'k = 3  # lengths, 1..30\nway = "up"  # one of: up, down\nflip: bool = True\nsizes = [1,\n 2]\n'
        "total = 0\ntotal += 1\nfound = []\nderived = k + 1\ndef f():\n    k = 2"
    )
    found = [
        (p.name, p.kind, p.default, p.hint, p.bounds, p.choices)
        for p in find_parameters(source).values()
        if p.is_setting
    ]
    assert found == [
        ("k", "number", "3", "lengths", (1, 30), ()),
        ("way", "text", "up", "", None, ("up", "down")),
        ("flip", "flag", "True", "", None, ()),
        ("sizes", "literal", "[1, 2]", "", None, ()),
    ]


def test_parameters_of_every_kind_are_overridden():
    script = 'é = "é"; a = 1; flip = False\nends = [1,\n  2]\nif flip:\n    offer(a, ends[-1], len(é))'
    assert rows(script, a="1/3", flip="true", ends="[7]", é="four") == [(Fraction(1, 3), 7, 4)]


def test_overriding_keeps_line_numbers():
    with pytest.raises(AoisError, match=r"^Line 4: ZeroDivisionError"):
        run_script("ends = [1,\n  2,\n  3]\n1 / 0", parameters={"ends": "[]"})


def test_a_text_parameter_stays_text():
    assert rows('word = "a"\noffer(0, len(word))', word='"); offer(5, 6); ("') == [(0, 19, 1)]


@pytest.mark.parametrize(
    ("parameters", "message"),
    [
        ({"k": 0}, "Line 1: '0' is not a whole number from 1 to 9"),
        ({"k": "1.5"}, "not a whole number"),
        ({"k": "many"}, "'many' is not a number"),
        ({"ends": "offer(0, 1)"}, "Line 2: .* is not a Python literal"),
        ({"q": 1}, "no parameter 'q'; it has: k, ends"),
    ],
)
def test_bad_parameters(parameters, message):
    with pytest.raises(AoisError, match=message):
        run_script("k = 3  # 1..9\nends = [1]", parameters=parameters)


@pytest.mark.parametrize(
    ("script", "line", "cause"),
    [
        ("offer(0, 1)\nif True\n    pass", 2, "SyntaxError"),
        ("\n\noffer(0, size)", 3, "NameError"),
        ("def f():\n    offer(5, 2)\nf()", 2, "the end (2) is before the start (5)"),
        ("\noffer('ten', 2)", 2, "'ten' is not a number"),
        ("\noffer([1], 2)", 2, "expected a number"),
        ("\noffer(1)", 2, "TypeError"),
        ("\noffer(0, 10**5000)", 2, "at most 400 digits"),
        ("\nfrom fractions import Fraction", 2, "fractions"),
        ("n = 0\nwhile True:\n    for i in range(3):\n        n += 1", 2, "time limit"),
        ("for i in range(3):\n    pass\nfor i in range(10**15):\n    pass", 3, "time limit"),
        ("while True:\n    print('again')", 2, "printed too much"),
        ("\nwhile True:\n    try:\n        print('again')\n    except Exception:\n        pass", 2, "printed too much"),
        ("\nwhile True:\n    offer(0, 1)", 3, "more than 100 intervals"),
        ("\n9**9**9", 2, "memory limit"),
        ("x = []\nwhile True:\n    x.append('a' * 50000)", 2, "memory limit"),
        ("x = []\nwhile True:\n    x.append([1])", 2, "memory limit of"),
        ("def f():\n    f()\nf()", 2, "RecursionError"),
    ],
)
def test_a_failing_script_gets_its_line_and_cause(script, line, cause, short_fuse):
    with pytest.raises(AoisError) as caught:
        document_run(script)
    assert caught.value.line == line
    assert cause in caught.value.cause
    assert rows("offer(0, 1)") == [(0, 1, 1)]


def test_time_spent_in_calls_to_the_host_counts():
    with pytest.raises(AoisError, match=r"Line 1: .*time limit of 1 second"):
        document_run("while True:\n    held()", seconds=1)


def test_marking_loops_does_not_change_them():
    script = "for a in[0], [2]:\n    n = 1\n    while(m := n) < (\n2):\n"
    script += "        n += 1\n    else:\n        offer(a[0], a[0] + m)"
    assert rows(script) == [(0, 2, 1), (2, 4, 1)]


def test_a_script_reaches_no_file_and_no_environment(tmp_path, monkeypatch):
    monkeypatch.setenv("AOIS_TEST_VALUE", "private")
    (tmp_path / "kept.txt").write_text("private")
    for script in (
        f"print(open({str(tmp_path / 'kept.txt')!r}).read())",
        f"open({str(tmp_path / 'made.txt')!r}, 'w').write('x')",
        "import os\nprint(os.getenv('AOIS_TEST_VALUE'))",
    ):
        with pytest.raises(AoisError) as caught:
            document_run(script)
        assert "private" not in str(caught.value)
    assert not (tmp_path / "made.txt").exists()


def test_one_script_leaves_nothing_for_the_next():
    run_script("left = 1")
    with pytest.raises(AoisError, match="NameError"):
        run_script("offer(0, left)")


def test_a_slow_script_that_ends_leaves_a_working_sandbox():
    for _ in range(3):
        assert rows("n = 0\nwhile n < 1_500_000:\n    n += 1\noffer(0, n)") == [(0, 1_500_000, 1)]
        assert rows("offer(0, 1)") == [(0, 1, 1)]
