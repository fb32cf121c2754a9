"""A class's marks as files: the gradebook, and each student's feedback."""

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction

from aois_core.documents.csv_writer import write_csv
from aois_core.numbers.exact import Exact
from aois_core.teaching.course.file_names import FileNames
from aois_core.teaching.course.results import Row, Score
from aois_core.teaching.homework.feedback import in_plain_signs


def gradebook(rows: Sequence[Row]) -> str:
    """What a person has yet to mark is left blank."""
    count = len(rows[0].scores) if rows else 0
    questions = (f"q{number}" for number in range(1, count + 1))
    lines: list[Sequence[object]] = [["student", "points", "out_of", *questions, "file", "problems", "status", "name"]]
    for row in rows:
        each = (None if number in row.waiting else score.points for number, score in enumerate(row.scores, 1))
        points = map(rounded, (row.points, row.possible, *each))
        problems = in_plain_signs(" | ".join(row.problems))
        name = row.student.name * (row.student.name != row.student.id)
        lines.append([row.label, *points, row.result.source, problems, row.status, name])
    return for_excel(lines)


def for_excel(lines: Iterable[Sequence[object]]) -> str:
    """CSV. Excel takes it for UTF-8 only after a byte order mark, which is left out where it makes no difference."""
    text = write_csv(lines)
    return text if text.isascii() else f"\ufeff{text}"


def feedback_files(title: str, rows: Sequence[Row]) -> Iterator[tuple[str, str]]:
    names = FileNames()
    return ((f"{names.stem(row.label)}.txt", feedback(title, row)) for row in rows)


def feedback(title: str, row: Row) -> str:
    """It never names another student."""
    if row.conflict or row.points is None:
        standing = "not marked yet." if not row.is_absent else "no submission has been found yet."
    else:
        standing = f"{rounded(row.points)} of {rounded(row.possible)} points"
        standing += f" so far. {who_marks(row.waiting)}" * bool(row.waiting)
    notes = [note.text for note in row.result.notes if not (note.repeats_a_verdict or row.is_missing)]
    notes += ["nothing was handed in"] * (row.is_absent and not row.conflict) + ["it came late"] * row.is_late
    blocks = [f"{title}\n{row.label}: {standing}", *(f"Note: {in_plain_signs(note)}" for note in notes)]
    if not row.conflict:
        explained = row.result.feedback or [""] * len(row.scores)
        blocks += [_question(n, *pair) for n, pair in enumerate(zip(row.scores, explained, strict=True), 1)]
    return "\n\n".join(blocks) + "\n"


def who_marks(waiting: Sequence[int]) -> str:
    return f"A person will mark question{'s' * (len(waiting) > 1)} {', '.join(map(str, waiting))}."


def rounded(points: Exact | None) -> int | float | None:
    if points is None:
        return None
    return points.numerator if points.denominator == 1 else float(round(Fraction(points), 2))


def _question(number: int, score: Score, explanation: str) -> str:
    possible = rounded(score.possible)
    heading = f"Question {number}: {rounded(score.points)} of {possible}" + ", marked by a person" * score.is_overridden
    if score.needs_person:
        heading = f"Question {number}: not marked yet, out of {possible}"
        heading += f"; the other parts earn {rounded(score.points)}" * bool(score.points)
    if score.is_overridden:
        explanation = "\n".join(line for line in explanation.split("\n") if ": a person will mark it." not in line)
    comment = score.comment and f"Comment: {score.comment}"
    return "\n".join(filter(None, (heading, comment, in_plain_signs(explanation))))
