"""One right answer for each part."""

from aois_core.analysis.charging import has_charging, ledger
from aois_core.analysis.figures import figures, ratio_text
from aois_core.analysis.optimum import optimum
from aois_core.engine.trace import Trace
from aois_core.teaching.homework.given_rule import opened
from aois_core.teaching.homework.luck import run_with
from aois_core.teaching.homework.question import Question


def model_answers(question: Question) -> dict[str, str]:
    """The right answer to each asked part of a student's trace question. Any other question has none."""
    if question.instance is None:
        return {}
    with opened(question.algorithm, question.rule) as algorithm:
        answers = model_answer(run_with(question.luck, question.instance, algorithm))
    return {part: answers[part] for part in question.ask}


def model_answer(trace: Trace) -> dict[str, str]:
    final = figures(trace)
    answer = {
        # An answer has no way to say what is revoked at a rejection.
        "decisions": ", ".join("reject" if step.action == "reject" else step.summary for step in trace.steps),
        "solution": " ".join(map(str, trace.solution)) or "none",
        "optimum": " ".join(map(str, optimum(trace.instance))) or "none",
        "k": str(final.k),
        "depth": str(final.depth),
        "ratio": ratio_text(final),
    }
    if has_charging(trace):
        answer["charges"] = ", ".join(f"{charge.opt}->{charge.to}" for charge in ledger(trace).charges()) or "none"
    return answer
