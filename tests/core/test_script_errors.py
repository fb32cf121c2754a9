"""What a script writes in its own exceptions never makes them pass for the sandbox's."""

import pytest

from aois_core import AoisError, Instance, run, run_script, scripted_algorithm


def failure_of(script):
    with pytest.raises(AoisError) as raised:
        run_script(script)
    return raised.value


@pytest.mark.parametrize(
    "form", ["{}", "try:\n    {}\nfinally:\n    x = 1", "try:\n    {}\nexcept Exception:\n    raise"]
)
@pytest.mark.parametrize(
    ("kind", "message"),
    [
        ("TimeoutError", "time limit exceeded"),
        ("MemoryError", "memory limit exceeded"),
        ("RecursionError", "too deep"),
        ("PermissionError", "not yours"),
        ("NotImplementedError", "decide() does not support weights"),
        ("ModuleNotFoundError", "No module named 'heapq'"),
        ("RuntimeError", "OS function"),
    ],
)
def test_an_exception_that_a_script_raises_is_shown_as_it_is(form, kind, message):
    error = failure_of(form.format(f"raise {kind}({message!r})"))
    assert (type(error), error.cause) == (AoisError, f"{kind}: {message}")


@pytest.mark.parametrize("words", ["OS function", "Monty does not support this", "format code ExactFraction"])
@pytest.mark.parametrize(
    ("form", "kind"),
    [
        ("assert False, {!r}", "AssertionError"),
        ("dict()[{!r}]", "KeyError"),
        ("int({!r})", "ValueError"),
        ("getattr(1, {!r})", "AttributeError"),
    ],
)
def test_data_that_an_exception_quotes_is_not_interpreted(words, form, kind):
    error = failure_of(form.format(words))
    assert (type(error), error.cause.partition(":")[0]) == (AoisError, kind)


@pytest.mark.parametrize("handler", ["raise", "raise error"])
def test_an_exception_that_is_raised_again_keeps_its_origin(handler):
    script = (
        "try:\n    raise ValueError\nexcept ValueError:\n    pass\ntry:\n    {}\nexcept Exception as error:\n    {}"
    )
    assert failure_of(script.format("import heapq", handler)).cause.startswith("the sandbox lacks the module heapq")
    assert failure_of(script.format("offer(2, 1)", handler)).cause == "the end (1) is before the start (2)"


def test_catching_its_own_exception_gives_a_script_no_warning():
    script = "try:\n    {}\nexcept Exception:\n    offer(0, 1)"
    assert not run_script(script.format("raise TypeError('Monty does not support this')")).warnings
    assert len(run_script(script.format("import heapq")).warnings) == 1


def test_a_rules_own_exception_is_not_taken_for_a_draw_that_cannot_be_followed():
    rule = "import random\nmemoryless = True\ndef decide(new, conflicts, held):\n    coin = random.random()\n"
    rule += "    if new.length == 12345:\n        raise TypeError('UniformDraw')\n    return coin < 0.5"
    with scripted_algorithm(rule) as mine, pytest.raises(AoisError, match="TypeError: UniformDraw"):
        run(Instance([(0, 12345)]), mine)
