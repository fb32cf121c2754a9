"""What a class is handed: a link and a sheet for each student, and the keys that stay with the instructor."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple

from aois_core.documents.link import pack
from aois_core.teaching.course.file_names import FileNames
from aois_core.teaching.course.reports import for_excel
from aois_core.teaching.course.rosters.roster import Student
from aois_core.teaching.homework.assignment import SHEET_LINK, Assignment, Sheet, sheet_to_json
from aois_core.teaching.homework.construct import Challenge
from aois_core.teaching.homework.known_answers import why_impossible
from aois_core.teaching.homework.model_answer import model_answers
from dashapp.exports.handout import key, printable

_SMALLEST_SAMPLE, _LARGEST_SAMPLE = 12, 100
_NO_ANSWER = "No answer is known to this question, so check that it has one"


class Handout(NamedTuple):
    student: Student
    sheet: Sheet
    link: str
    # The name of the student's files, without its suffix.
    stem: str


def handouts(sheet_for: Callable[[str], Sheet], students: Iterable[Student], url: str) -> Iterator[Handout]:
    names = FileNames()
    for student in students:
        sheet = sheet_for(student.id)
        link = f"{url.rstrip('/')}/homework#{pack(SHEET_LINK, sheet_to_json(sheet))}"
        yield Handout(student, sheet, link, names.stem(student.id))


def links_csv(everyone: Sequence[Handout]) -> str:
    """The name and the email address are for a mail merge."""
    lines = [["student", "sheet", "link", "name", "email"]]
    for student, _, link, stem in everyone:
        email = next((cell for cell in (student.id, *student.cells) if "@" in cell), "")
        lines.append([student.id, f"{stem}.html", link, student.name * (student.name != student.id), email])
    return for_excel(lines)


def sheet_files(everyone: Iterable[Handout]) -> Iterator[tuple[str, str]]:
    return ((f"{each.stem}.html", printable(each.sheet, each.link)) for each in everyone)


def shared_answers(assignment: Assignment, everyone: Sequence[Handout]) -> Iterator[str]:
    """A warning for each question that should vary, but has a part that over half of the class can copy.

    Some rules and orders allow little variety: in the order of the starts, Algorithm 1's ratio is always 1.
    """
    sample = everyone[:_LARGEST_SAMPLE]
    for place, question in enumerate(assignment.template.questions):
        if question.kind == "trace" and question.varies and len(sample) >= _SMALLEST_SAMPLE:
            answers = [model_answers(each.sheet.questions[place]) for each in sample]
            commonest = {part: Counter(each[part] for each in answers).most_common(1)[0][1] for part in question.ask}
            if shared := [part for part, count in commonest.items() if 2 * count > len(sample)]:
                yield f"In question {place + 1}, over half of the variants share one answer for: {', '.join(shared)}."


def key_files(everyone: Iterable[Handout], warnings: list[str]) -> list[tuple[str, str]]:
    """A question to which no answer is known is added to `warnings`."""
    constructions: dict[Challenge, str | None] = {}
    files = [(f"{each.stem}.txt", key(each.sheet, constructions)) for each in everyone]
    for challenge in (challenge for challenge, answer in constructions.items() if answer is None):
        reason = why_impossible(challenge)
        fault = f"This question is impossible, since {reason}" if reason else _NO_ANSWER
        warnings.append(f"{fault}: {challenge}")
    return files
