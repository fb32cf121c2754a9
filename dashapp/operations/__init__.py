"""What the pages ask of Python. An operation takes a request's fields, and returns data or raises AoisError."""

from collections.abc import Callable

from aois_core.documents.fields import Fields
from dashapp.operations import homework, lab, play, presenting, walkthrough

OPERATIONS: dict[str, Callable[[Fields], object]] = {
    "run": walkthrough.run,
    "link": walkthrough.open_link,
    "share": walkthrough.share,
    "break": walkthrough.search,
    "describe": lab.describe,
    "lab": lab.batch,
    "lab-csv": lab.csv,
    "replay": lab.replay,
    "defend": play.defend,
    "attack": play.attack,
    "solution": play.solution,
    "sheet": homework.open_sheet,
    "question": homework.question_about,
    "answer": homework.answer,
    "readings": homework.readings,
    "practice": homework.practise,
    "model": homework.model,
    "tour": presenting.open_tour,
    "export-tour": presenting.export_tour,
    "export": presenting.export_run,
}
