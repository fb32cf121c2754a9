"""Time that a script spends waiting is not held against it."""

import threading
import time
from contextlib import suppress

import psutil
import pytest

from aois_core import AoisError, limits, run_script
from aois_core.algorithms import find_algorithm
from aois_core.engine.referee import Referee
from aois_core.errors import BusyError
from aois_core.scripting.adversary import Budget, Script, play
from aois_core.scripting.scheduler import note_request


def test_a_slow_script_ends_among_other_requests_and_is_never_paused():
    states, ended = set(), threading.Event()

    def other_users():
        while not ended.wait(0.005):
            note_request()
            with suppress(psutil.NoSuchProcess):
                states.update(child.status() for child in psutil.Process().children())

    thread = threading.Thread(target=other_users)
    thread.start()
    try:
        trace = run_script("n = 0\nwhile n < 6_000_000:\n    n += 1\noffer(0, n)")
    finally:
        ended.set()
        thread.join()
    assert trace.instance.interval(1).end == 6_000_000
    assert psutil.STATUS_STOPPED not in states != set()


@pytest.mark.parametrize(("offers", "is_busy"), [(3, False), (9, True)])
def test_waiting_is_not_computing(offers, is_busy, monkeypatch):
    offer = Referee.offer
    monkeypatch.setattr(Referee, "offer", lambda *given: time.sleep(0.5) or offer(*given))
    monkeypatch.setattr(limits, "SCRIPT_WALL_CLOCK_FACTOR", 3 if is_busy else 100)
    script = Script(f"taken = [offer(i, i + 1) for i in range({offers})]\nassert all(taken)")
    if is_busy:
        with pytest.raises(BusyError, match="busy"):
            play(script, find_algorithm("greedy"), budget=Budget(None, 1))
    else:
        assert play(script, find_algorithm("greedy"), budget=Budget(None, 1)).trace.alg == offers


@pytest.mark.parametrize(
    "offering", ["offer(i, i + 1)", "offer(i / 7, i + 0.5)", "_ = offer(i, i + 1)", "[offer(i, i + j) for j in (1, 2)]"]
)
def test_endless_offers_are_refused_before_any_is_decided(offering, monkeypatch):
    for method in ("offer", "offer_all"):
        monkeypatch.setattr(Referee, method, lambda *given: pytest.fail("an offer was decided"))
    with pytest.raises(AoisError, match=f"Line 3: .* more than {limits.SCRIPT_OFFERS:,} intervals"):
        run_script(f"i = 0\nwhile True:\n    {offering}\n    i += 1")


def test_offers_whose_answers_are_unused_keep_their_order_and_captions():
    script = "offer(0, 9)\nsay('a')\noffer(1, 2)\nassert [i.id for i in held()] == [2]\noffer(3, 4)\n"
    played = play(Script(script + "say('b')\nassert not offer(3, 5)\nsay('c')"), find_algorithm("algorithm1"))
    assert (played.trace.solution, played.captions) == ((2, 3), {2: "a", 4: "b", 5: "c"})
