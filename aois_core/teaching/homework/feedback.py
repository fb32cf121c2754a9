"""Marks as text for a student, as a gradebook, and as Gradescope's results."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any

from aois_core.algorithms.manual import UNDECIDED
from aois_core.documents.csv_writer import write_csv
from aois_core.engine.trace import Trace, revoking_steps
from aois_core.model.instance import Instance, ranks
from aois_core.model.interval import notation, plain_names
from aois_core.numbers.exact import Exact
from aois_core.numbers.times import Times
from aois_core.teaching.homework.check import Marks
from aois_core.teaching.homework.grading import Graded, Marked
from aois_core.teaching.homework.replaying import replayed
from aois_core.teaching.homework.verdict import Verdict, is_simply_correct

_MOST_DRAWN = 16
_SIGNS = str.maketrans(
    {"⊃": "contains", "≥": ">=", "≈": "~", "…": "...", "’": "'", "“": '"', "”": '"', "–": "-", "φ": "phi", "×": "x"}
)


def picture_of(trace: Trace, part: str, verdict: Verdict) -> tuple[Trace, int]:
    """The part of the run that illustrates a verdict, and the step to show.

    It stops before a wrong decision, so that the picture shows the choice that the student had.
    """
    wrong_at = verdict.first_wrong or 0
    if part in ("decisions", "implement"):
        step, decided = wrong_at, max(0, wrong_at - 1)
    elif part in ("solution", "charges"):
        step = decided = wrong_at
    else:
        step = decided = len(trace.steps) if part == "construct" else 0
    steps = [(each.action != "reject", each.revoked) for each in trace.steps[:decided]]
    return replayed(trace.instance, steps, trace.algorithm.title), step


def explain(marks: Marks, trace: Trace | None, times: Times = "", *, grading: bool = False) -> str:
    lines = []
    for part, verdict in marks.parts.items():
        said = "" if is_simply_correct(verdict) else f" {verdict.message}"
        lines.append(
            f"{part}: {'a person will mark it' if grading and verdict.needs_person else verdict.status}.{said}"
        )
        lines += [f"  Read as: {verdict.read_as}"] * bool(verdict.read_as)
        if verdict.status == "wrong" and trace and (verdict.about or verdict.first_wrong):
            lines += _drawing(*picture_of(trace, part, verdict), verdict.about, times)
    return _plain("\n".join(lines))


def feedback(title: str, graded: Graded) -> str:
    blocks = [f"{title}\n{graded.student}: {_points(graded.settled_points)} of {_points(graded.possible)} points"]
    blocks[0] += f" so far. {_waiting(graded)}" * bool(graded.waiting)
    blocks += [f"Note: {note.text}" for note in graded.notes if not note.repeats_a_verdict]
    for number, marked in enumerate(graded.questions, 1):
        heading = f"Question {number}: {_points(marked.points)} of {_points(marked.question.points)}"
        if marked.marks.needs_person:
            heading = f"Question {number}: not marked yet, out of {_points(marked.question.points)}"
            heading += f"; the other parts earn {_points(marked.points)}" * (len(marked.marks.parts) > 1)
        blocks.append(f"{heading}\n{marked.question.prompt}\n{explain(marked.marks, _trace(marked), grading=True)}")
    return _plain("\n\n".join(blocks)) + "\n"


def gradebook(rows: Sequence[tuple[str, Graded]]) -> str:
    """CSV with a row for each (source, marks) pair. A question that a person has yet to mark is left blank."""
    count = len(rows[0][1].questions) if rows else 0
    header = ["student", "points", "out_of", *(f"q{number}" for number in range(1, count + 1)), "file", "problems"]
    header.append("status")
    return write_csv(
        [
            header,
            *(
                [
                    graded.student,
                    *map(_points, (graded.settled_points, graded.possible)),
                    *("" if marked.marks.needs_person else _points(marked.points) for marked in graded.questions),
                    source,
                    _plain(" | ".join(graded.problems)),
                    graded.status,
                ]
                for source, graded in rows
            ),
        ]
    )


def gradescope_results(graded: Graded) -> dict[str, Any]:
    tests = []
    for number, marked in enumerate(graded.questions, 1):
        share = Fraction(marked.question.points, len(marked.marks.parts))
        for place, (part, verdict) in enumerate(marked.marks.parts.items(), 1):
            tests.append(
                {
                    "name": f"Question {number}: {part}",
                    "number": f"{number}.{place}",
                    "score": round(float(share) * float(verdict.score), 4),
                    "max_score": round(float(share), 4),
                    "output": _inert(explain(Marks({part: verdict}), _trace(marked), grading=True)),
                }
            )
    notes = [f"This score is incomplete. {_waiting(graded)}"] * bool(graded.waiting) + list(graded.problems)
    return {"score": _points(graded.points), "output": _inert(_plain("\n".join(notes))), "tests": tests}


def _waiting(graded: Graded) -> str:
    return f"A person will mark question{'s' * (len(graded.waiting) > 1)} {', '.join(map(str, graded.waiting))}."


def _plain(text: str) -> str:
    return plain_names(text).translate(_SIGNS)


def _inert(text: str) -> str:
    """Replace "<", since Gradescope may render the output as HTML and a message can quote the student's text."""
    return text.replace("<", "‹")


def _trace(marked: Marked) -> Trace | None:
    return marked.trace


def _points(value: Exact) -> int | float:
    return value.numerator if value.denominator == 1 else float(round(Fraction(value), 2))


def _drawing(trace: Trace, step: int, about: Sequence[int], times: Times) -> list[str]:
    """A text picture of the intervals that have arrived by a step, with the endpoints evenly spaced.

    A bar is drawn with = if it is held, with ? if it awaits its decision, and with - otherwise.
    """
    ids = range(1, (step or len(trace.steps)) + 1)
    shown = list(ids) if len(ids) <= _MOST_DRAWN else sorted(set(about))[:_MOST_DRAWN]
    part = Instance(map(trace.instance.interval, shown), closed=trace.instance.closed)
    cells, revoked = ranks(part), revoking_steps(trace)
    lines = []
    for id, interval, low, high in zip(shown, part, cells.low.tolist(), cells.high.tolist(), strict=True):
        undecided = trace.steps[id - 1].decision is UNDECIDED
        fate = "held" if id in trace.solution else "revoked" if id in revoked else "rejected"
        fate = fate if not undecided else "arrives" if id == step else ""
        bar = " " * low + {"held": "=", "arrives": "?"}.get(fate, "-") * (high - low)
        label = f"{'*' if id in about else ' '} I{id:<3} {notation(interval, part.closed, times):<12}"
        lines.append(f"  {label} {bar:<{2 * len(cells.endpoints)}} {fate}".rstrip())
    return lines
