import io
import sys
import threading
from types import SimpleNamespace

import pytest

from aois_core.documents import running
from dashapp.cli import main, progress
from tests.server.commands import aois


class Screen(io.StringIO):
    def __init__(self, is_terminal):
        super().__init__()
        self.is_terminal, self.says_running = is_terminal, threading.Event()

    def isatty(self):
        return self.is_terminal

    def write(self, text):
        count = super().write(text)
        if "Running" in text:
            self.says_running.set()
        return count

    def visible(self):
        lines = []
        for line in self.getvalue().split("\n"):
            shown = ""
            for part in line.split("\r"):
                shown = part + shown[len(part) :]
            lines.append(shown.rstrip())
        return "\n".join(lines)


def ticked(monkeypatch, is_terminal, seconds):
    clock, screen = SimpleNamespace(monotonic=lambda: 0), Screen(is_terminal)
    monkeypatch.setattr(progress, "time", clock)
    status = progress.Status(screen)
    for second in seconds:
        clock.monotonic = lambda second=second: second
        status.tick()
    return screen


def test_a_log_gets_a_few_plain_lines(monkeypatch):
    assert ticked(monkeypatch, False, range(200)).getvalue().splitlines() == [
        f"Working ({second} s)" for second in (5, 15, 35, 75, 135, 195)
    ]


def test_a_terminal_gets_one_line_after_a_second(monkeypatch):
    assert ticked(monkeypatch, True, [0.9]).getvalue() == ""
    assert ticked(monkeypatch, True, range(12)).visible() == "Working (11 s)"


@pytest.mark.parametrize("is_terminal", [True, False])
def test_a_slow_run_shows_progress_and_prints_the_same(monkeypatch, is_terminal):
    wanted, screen, run_document = aois("run", "figure2").stdout, Screen(is_terminal), running.run_document
    output = screen if is_terminal else io.StringIO()

    def slowly(document):
        assert screen.says_running.wait(60)
        return run_document(document)

    monkeypatch.delenv("AOIS_NO_PROGRESS")
    monkeypatch.setattr(running, "run_document", slowly)
    for name in ("TERMINAL_SECONDS", "LOG_SECONDS"):
        monkeypatch.setattr(progress, name, 0)
    monkeypatch.setattr(sys, "stderr", screen)
    monkeypatch.setattr(sys, "stdout", output)
    main(["run", "figure2"], standalone_mode=False)
    assert (screen.visible() if is_terminal else output.getvalue()) == wanted
