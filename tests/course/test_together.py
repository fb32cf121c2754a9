import threading

from aois_core.errors import BusyError
from aois_core.teaching.course import together


def test_a_task_that_found_the_machine_busy_is_run_again_alone(monkeypatch):
    def mark(_assignment, _roster, task):
        if task == "endless" and threading.current_thread() is not threading.main_thread():
            raise BusyError("starved")
        return task.upper()

    monkeypatch.setattr(together, "mark_task", mark)
    assert dict(together.mark_together(None, None, ["a", "endless", "b"])) == {0: "A", 1: "ENDLESS", 2: "B"}


def test_a_batch_without_time_still_marks_one(monkeypatch):
    monkeypatch.setattr(together, "mark_task", lambda _assignment, _roster, task: task)
    assert list(together.mark_together(None, None, ["a", "b"], seconds=0)) == [(0, "a")]
