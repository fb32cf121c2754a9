"""A student's sheet to print, and the instructor's key to it."""

from collections.abc import Sequence

from dash import html
from dash.development.base_component import Component

from aois_core.algorithms import find_algorithm
from aois_core.algorithms.manual import manual_algorithm
from aois_core.documents.running import play_alone
from aois_core.engine.referee import run
from aois_core.model.interval import name, notation
from aois_core.numbers.exact import show
from aois_core.scene.build import question_scene
from aois_core.teaching.games import best_known
from aois_core.teaching.homework.assignment import Question, Sheet
from aois_core.teaching.homework.construct import Challenge, judge
from aois_core.teaching.homework.model_answer import model_answer
from dashapp.components.answer_labels import ASKED
from dashapp.components.static_html import Markup, to_html
from dashapp.pictures.compose import question_picture
from dashapp.pictures.svg import to_svg

_NO_CONSTRUCTION = "# None of the paper's adversaries does this. Check that it can be done; `aois break` may help."
_STYLE = """
@page { margin: 16mm; }
body { max-width: 180mm; margin: 8mm auto; font: 11pt/1.4 Helvetica, Arial, sans-serif; color: #161d2b; }
h1 { margin: 0; font-size: 17pt; } h2 { margin: 7mm 0 1mm; font-size: 12pt; } p { margin: 1mm 0; }
article + article { break-before: page; }
section { break-inside: avoid; } svg { width: 100%; height: auto; }
.listing span { display: inline-block; margin-right: 5mm; }
.blank { display: flex; align-items: end; gap: 2mm; height: 9mm; border-bottom: 0.2mm solid #8590a5; }
small { color: #566178; } .room { height: 38mm; border: 0.2mm solid #8590a5; border-radius: 2mm; }
"""


def printable(sheet: Sheet, link: str) -> str:
    return _page(f"{sheet.title}: {sheet.student}", [(sheet, link)])


def printable_together(sheets: Sequence[tuple[Sheet, str]]) -> str:
    """One file with every (sheet, link) pair, each starting a page."""
    return _page(sheets[0][0].title if sheets else "No sheets", sheets)


def _page(title: str, sheets: Sequence[tuple[Sheet, str]]) -> str:
    head = f'<meta charset="utf-8">{to_html(html.Title(title))}<style>{_STYLE}</style>'
    body = "".join(to_html(_sheet(*each)) for each in sheets)
    return f'<!DOCTYPE html>\n<html lang="en"><head>{head}</head><body><main>{body}</main></body></html>\n'


def _sheet(sheet: Sheet, link: str) -> Component:
    return html.Article(
        [
            html.H1(sheet.title),
            html.P([f"For {sheet.student}. ", html.A("Answer it in the browser", href=link), "."]),
            *(_question(number, question) for number, question in enumerate(sheet.questions, 1)),
        ]
    )


def key(sheet: Sheet, constructions: dict[Challenge, str | None]) -> str:
    """The answers, written as a submission.

    `constructions` caches the answers to construction questions across students, with None where none is known.
    """
    lines = [f"student: {sheet.student}"]
    for number, question in enumerate(sheet.questions, 1):
        lines += ["", f"Question {number}"]
        if question.instance is not None:
            answers = model_answer(run(question.instance, question.algorithm))
            lines += [f"{part}: {answers[part]}" for part in question.ask]
        elif challenge := question.challenge:
            if challenge not in constructions:
                constructions[challenge] = _construction(challenge)
            lines.append(constructions[challenge] or _NO_CONSTRUCTION)
        else:
            lines += ["# Any decide function that does this:"]
            lines += [f"#   {line}" for line in find_algorithm(question.algorithm).pseudocode]
    return "\n".join(lines) + "\n"


def _construction(challenge: Challenge) -> str | None:
    instance = play_alone(best_known(challenge)).trace.instance
    if not judge(challenge, instance).met:
        return None
    return " ".join(notation(interval, False) for interval in instance)


def _question(number: int, question: Question) -> Component:
    content: list[Component | str] = []
    if (instance := question.instance) is not None:
        entries = (
            f"{name(i.id)} = {notation(i, instance.closed)} {i.label}" + f" weight {show(i.weight)}" * instance.weighted
            for i in instance
        )
        content += [
            Markup(to_svg(question_picture(question_scene(run(instance, manual_algorithm([])))))),
            html.P([html.Span(entry) for entry in entries], className="listing"),
            *(html.Div([html.B(f"{part}:"), html.Small(ASKED[part][0])], className="blank") for part in question.ask),
        ]
    else:
        content.append(html.Div(className="room"))
    heading = html.H2(f"Question {number} ({show(question.points)} point{'s' * (question.points != 1)})")
    return html.Section([heading, html.P(question.prompt), *content])
