"""One right answer for each part."""

from collections.abc import Callable

from aois_core.analysis.charging import has_charging, ledger
from aois_core.analysis.figures import figures, ratio_text
from aois_core.analysis.optimum import optimum
from aois_core.engine.trace import Trace
from aois_core.teaching.homework.given_rule import opened
from aois_core.teaching.homework.luck import run_with
from aois_core.teaching.homework.question import Question
from aois_core.teaching.homework.reading.numbering import Numbering


def model_answers(question: Question) -> dict[str, str]:
    """The right answer to each asked part of a student's trace question. Any other question has none."""
    if question.instance is None:
        return {}
    with opened(question.algorithm, question.rule) as algorithm:
        answers = model_answer(run_with(question.luck, question.instance, algorithm))
    return {part: answers[part] for part in question.ask}


def model_answer(trace: Trace) -> dict[str, str]:
    final, numbering = figures(trace), Numbering(trace.instance)
    written: Callable[[int], str] = numbering.called if numbering.is_own else str
    # An answer has no way to say what is revoked at a rejection.
    moves = ("reject" if s.action == "reject" else " ".join([s.action, *map(written, s.revoked)]) for s in trace.steps)
    answer = {
        "decisions": ", ".join(moves),
        "solution": " ".join(map(written, trace.solution)) or "none",
        "optimum": " ".join(map(written, optimum(trace.instance))) or "none",
        "k": str(final.k),
        "depth": str(final.depth),
        "ratio": ratio_text(final),
    }
    if has_charging(trace):
        charges = (f"{written(charge.opt)}->{written(charge.to)}" for charge in ledger(trace).charges())
        answer["charges"] = ", ".join(charges) or "none"
    return answer
