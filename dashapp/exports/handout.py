"""A student's sheet to print, and the instructor's key to it."""

from collections.abc import Sequence

from dash import html
from dash.development.base_component import Component

from aois_core.algorithms import find_algorithm
from aois_core.algorithms.manual import manual_algorithm
from aois_core.engine.referee import run
from aois_core.model.instance import Instance
from aois_core.model.interval import Interval, notation
from aois_core.numbers.exact import show
from aois_core.teaching.homework.assignment import Sheet, naming_question
from aois_core.teaching.homework.construct import Challenge
from aois_core.teaching.homework.feedback import named_scene
from aois_core.teaching.homework.forcing import Forcing, known_script
from aois_core.teaching.homework.known_answers import known_answer, why_impossible
from aois_core.teaching.homework.model_answer import model_answers
from aois_core.teaching.homework.question import Question, ShownRule
from aois_core.teaching.homework.reading.constructions import show_construction
from aois_core.teaching.homework.reading.numbering import Numbering
from aois_core.teaching.homework.reading.prose import quoted
from dashapp.components.answer_labels import ASKED
from dashapp.components.static_html import Markup, to_html
from dashapp.pictures.compose import question_picture
from dashapp.pictures.shapes import Text
from dashapp.pictures.svg import to_svg

_NO_CONSTRUCTION = "# No answer is known: a short search found none. Check that it can be done; `aois break` may help."
_NO_SCRIPT = "# No answer is known that can be checked within the limit. Try one with `aois prove`."
_NO_MODEL_ANSWER = "# A person marks this. The assignment has no model_answer for it."
_STYLE = """
@page { margin: 16mm; }
body { max-width: 180mm; margin: 8mm auto; font: 11pt/1.4 Helvetica, Arial, sans-serif; color: #161d2b; }
h1 { margin: 0; font-size: 17pt; } h2 { margin: 7mm 0 1mm; font-size: 12pt; } p { margin: 1mm 0; }
article + article { break-before: page; }
section { break-inside: avoid; } svg { width: 100%; height: auto; }
.listing span { display: inline-block; margin-right: 5mm; }
.blank { display: flex; align-items: end; gap: 2mm; height: 9mm; border-bottom: 0.2mm solid #8590a5; }
small { color: #566178; } .room { height: 38mm; border: 0.2mm solid #8590a5; border-radius: 2mm; }
.room.text, .room.adversary { height: 70mm; } .prompt { white-space: pre-wrap; overflow-wrap: anywhere; }
.rule { display: flex; flex-wrap: wrap; gap: 1mm 6mm; margin: 2mm 0; padding-left: 3mm; font-size: 9.5pt; }
.rule { border-left: 0.6mm solid #8590a5; } .rule small { flex: 1 1 55mm; font-size: 9pt; }
pre { margin: 0; font: 9pt/1.3 Menlo, Consolas, monospace; white-space: pre-wrap; overflow-wrap: anywhere; }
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
        with naming_question(number):
            lines += ["", f"Question {number}", *_answer(question, constructions)]
    return "\n".join(lines) + "\n"


def _answer(question: Question, constructions: dict[Challenge, str | None]) -> list[str]:
    if question.kind == "trace":
        return [f"{part}: {answer}" for part, answer in model_answers(question).items()]
    if question.kind == "text":
        return [quoted(question.model_answer) if question.model_answer else _NO_MODEL_ANSWER]
    if challenge := question.challenge:
        if challenge not in constructions:
            constructions[challenge] = _known(challenge)
        reason = why_impossible(challenge)
        unknown = _NO_SCRIPT if isinstance(challenge, Forcing) else _NO_CONSTRUCTION
        return [constructions[challenge] or (f"# This is impossible: {reason}." if reason else unknown)]
    pseudocode = find_algorithm(question.algorithm).pseudocode
    return ["# Any decide function that does this:", *(f"#   {line}" for line in pseudocode)]


def _known(challenge: Challenge) -> str | None:
    if isinstance(challenge, Forcing):
        return known_script(challenge)
    found = known_answer(challenge)
    return None if found is None else show_construction(found)


def _question(number: int, question: Question) -> Component:
    heading = html.H2(f"Question {number} ({show(question.points)} point{'s' * (question.points != 1)})")
    prompts = [html.P(words, className="prompt") for words in (question.own_prompt, question.task) if words]
    room = html.Div(className=f"room {question.kind}")
    work = [room] if question.instance is None else _trace(question, question.instance)
    return html.Section([heading, *prompts, _rule(question.shown_rule), *work])


def _rule(rule: ShownRule | None) -> Component | None:
    if rule is None:
        return None
    code = html.Div([html.B(rule.title), html.Pre("\n".join(rule.lines))])
    return html.Div([code, html.Small(rule.note) if rule.note else None], className="rule")


def _trace(question: Question, instance: Instance) -> list[Component | str]:
    numbering = Numbering(instance)
    picture = question_picture(named_scene(run(instance, manual_algorithm([]))))
    shapes = [s._replace(text=numbering.worded(s.text)) if isinstance(s, Text) else s for s in picture.shapes]

    def entry(interval: Interval) -> str:
        words = [
            numbering.listed(interval.id),
            "=",
            notation(interval, instance.closed),
            numbering.other_label(interval),
        ]
        words += [f"weight {show(interval.weight)}"] * instance.weighted
        words += [f"coin {coin}" for coin in question.luck.coins[interval.id - 1 : interval.id]]
        return " ".join(filter(None, words))

    return [
        Markup(to_svg(picture._replace(shapes=shapes))),
        html.P([html.Span(entry(interval)) for interval in instance], className="listing"),
        *(html.Div([html.B(f"{part}:"), html.Small(ASKED[part][0])], className="blank") for part in question.ask),
    ]
