"""One submission's marks, in the output format of Gradescope's autograder specifications."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any

from aois_core.teaching.course.marking import Examined
from aois_core.teaching.course.reports import rounded, who_marks
from aois_core.teaching.homework.check import Marks
from aois_core.teaching.homework.feedback import explain, in_plain_signs

_HIDDEN = {"visibility": "after_published"}


def gradescope_results(examined: Examined, self_check: bool, remarks: Sequence[str] = ()) -> dict[str, Any]:
    """Without `self_check`, students see nothing of their marks until the instructor publishes them."""
    results = _results(examined, remarks)
    if self_check:
        return results
    if examined.doubt:
        return results | _HIDDEN
    # Visibility is documented for tests alone, so the notes become one.
    notes = [{"name": "Notes", "score": 0, "max_score": 0, "output": results["output"]}] if results["output"] else []
    tests = [test | _HIDDEN for test in (*results["tests"], *notes)]
    return (
        results
        | _HIDDEN
        | {"output": "It has been received. Its marks appear once they are published.", "tests": tests}
    )


def _results(examined: Examined, remarks: Sequence[str]) -> dict[str, Any]:
    graded, tests = examined.graded, []
    if examined.doubt:
        return unmarked(f"{examined.doubt}. Hand in one file of answers, with the student: line of your own sheet")
    for number, marked in enumerate(graded.questions, 1):
        share = Fraction(marked.question.points, len(marked.marks.parts))
        for place, (part, verdict) in enumerate(marked.outcome.parts.items(), 1):
            tests.append(
                {
                    "name": f"Question {number}: {part}",
                    "number": f"{number}.{place}",
                    "score": round(float(share) * float(verdict.score), 4),
                    "max_score": round(float(share), 4),
                    "output": _inert(explain(Marks({part: verdict}), marked.trace, grading=True)),
                }
            )
    notes = [f"This score is incomplete. {who_marks(graded.waiting)}"] * bool(graded.waiting)
    output = in_plain_signs("\n".join([*notes, *remarks, *graded.problems]))
    return {"score": rounded(graded.points), "output": _inert(output), "tests": tests}


def unmarked(cause: str) -> dict[str, Any]:
    """Gradescope has no blank score, so the text says that the 0 is not a mark."""
    return {"score": 0, "output": _inert(f"This is not marked yet, and the 0 is not a mark: {cause}."), "tests": []}


def _inert(text: str) -> str:
    """Replace "<", since Gradescope may render the output as HTML and a message can quote the student's text."""
    return text.replace("<", "‹")
