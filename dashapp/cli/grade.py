"""`aois grade`."""

import json
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

import click

from dashapp.cli.class_list import load_roster, roster_options
from dashapp.cli.options import errors_about, progress_bar

if TYPE_CHECKING:
    from aois_core.teaching.course.files import File
    from aois_core.teaching.course.lms_import import Import
    from aois_core.teaching.course.results import Row


@click.command()
@click.argument("assignment")
@click.argument("submissions")
@click.option("-o", "--output", metavar="FOLDER", default="grades", show_default=True)
@roster_options
@click.option("--student", metavar="ID", help="SUBMISSIONS is this one student's, whatever it says.")
@click.option("--due", metavar="DATE", default="", help="Flag work that the LMS dates later, as '2027-01-31 17:00'.")
@click.option("--column", metavar="NAME", default="", help="The LMS's column for the marks.  [default: the title]")
@click.option("--out-of", metavar="POINTS", default="", help="That column's maximum.  [default: the roster's]")
def grade(
    assignment: str,
    submissions: str,
    output: str,
    roster: str | None,
    id_column: str,
    student: str | None,
    due: str,
    column: str,
    out_of: str,
) -> None:
    """Mark SUBMISSIONS: an LMS's download, or a folder or zip with a file or subfolder for each student.

    It writes gradebook.csv and each student's feedback. With a roster it also writes import.csv for the roster's LMS,
    and for a single submission, Gradescope's results.json. A submission that cannot be marked is reported, and stops
    nothing. Whatever only a person can judge is listed, and its mark is left blank. What an earlier run wrote in
    the folder is replaced.

    \b
    Examples:
      aois grade examples/homework/assignment.toml examples/homework/submissions
      aois grade assignment.toml submissions.zip --roster canvas.csv
    """
    from aois_core.errors import AoisError, printable
    from aois_core.teaching.course.gradescope.results import gradescope_results
    from aois_core.teaching.course.identity import Ruling
    from aois_core.teaching.course.lms_import import Target, import_of, out_of_in
    from aois_core.teaching.course.marking import Task, examine, plan
    from aois_core.teaching.course.reports import feedback_files, gradebook
    from aois_core.teaching.course.results import class_warnings, due_time, rows_of
    from aois_core.teaching.course.submissions import Sender, as_one_submission
    from aois_core.teaching.course.together import mark_together
    from aois_core.teaching.homework.assignment import read_assignment
    from dashapp.cli.folders import earlier_grades, replace_files
    from dashapp.cli.sources import read_text

    with errors_about("--due"):
        due_time(due)
    with errors_about("--out-of"):
        out_of_in(out_of)
    with errors_about(assignment):
        template = read_assignment(read_text(assignment))
    listed, title = load_roster(roster, id_column)[0], template.template.title
    notes: list[str] = []
    with errors_about(submissions):
        earlier = list(earlier_grades(Path(output)))
        files = _read(submissions, {path.resolve() for path in earlier})
        if student and files:
            tasks = [Task(as_one_submission(files, Sender("file", student)), Ruling(student, student))]
        else:
            tasks = plan(template, listed, files, {}, notes)
        count = sum(bool(task.submission.files) for task in tasks)
        if not count:
            raise AoisError("there are no submissions in it")
    with errors_about(assignment), progress_bar("Grading", len(tasks)) as show_progress:
        results = {}
        for place, result in mark_together(template, listed, tasks):
            results[place] = result
            show_progress(len(results))
        rows = rows_of(template, listed, [results[place] for place in sorted(results)], due=due)
        outputs = {"gradebook.csv": gradebook(rows)}
        outputs |= {f"feedback/{name}": text for name, text in feedback_files(title, rows)}
        if count == 1:
            single = gradescope_results(examine(template, listed, tasks[0]), template.template.self_check)
            outputs["results.json"] = json.dumps(single, indent=2) + "\n"
    try:
        for_lms = import_of(title, listed, rows, Target(column, out_of)) if listed else None
    except AoisError as error:
        for_lms = None
        notes.append(f"import.csv is not written: {error}.")
    if for_lms:
        outputs["import.csv"] = for_lms.text
    with errors_about(output):
        inputs = [assignment, roster, submissions]
        replace_files({Path(output, name): text for name, text in outputs.items()}, earlier, inputs)
    for note in (*notes, *class_warnings(rows)):
        click.echo(printable(note), err=True)
    _report(rows, f"Graded {count:,} submission{'s' * (count > 1)} into {Path(output)}.")
    if for_lms:
        _report_import(for_lms)


def _read(submissions: str, outputs: set[Path]) -> list["File"]:
    """The output folder may be inside the submissions' own."""
    from aois_core.teaching.course.files import entries_in, read_entry

    entries = [each for each in entries_in(Path(submissions)) if Path(submissions, each[0]).resolve() not in outputs]
    files = []
    with progress_bar("Reading", len(entries)) as show_progress:
        for done, entry in enumerate(entries, 1):
            files += read_entry(*entry)
            show_progress(done)
    return files


def _report_import(for_lms: "Import") -> None:
    from aois_core.errors import printable

    lines = [for_lms.summary, *(f"  {student}: {cause}" for student, cause in for_lms.left_out), *for_lms.warnings]
    lines += [f"  {each.student}: {each.mark} in place of {each.replaced}" for each in for_lms.written if each.replaced]
    click.echo("\n".join(map(printable, lines)))


def _report(rows: Sequence["Row"], summary: str) -> None:
    from aois_core.errors import printable

    for row in rows:
        if problems := row.problems:
            more = f" (and {len(problems) - 1} more)" if len(problems) > 1 else ""
            click.echo(printable(f"{row.label}: {problems[0]}{more}"), err=True)
    click.echo(summary)
    waiting = []
    for row in (row for row in rows if not row.is_missing):
        doubt = row.conflict or row.result.doubt
        waiting += [f"{row.label}: {doubt}"] if doubt else [f"{row.label}, question {each}" for each in row.waiting]
    if waiting:
        click.echo(f"A person has to mark {len(waiting):,}, left blank in the gradebook:")
        click.echo("\n".join(printable(f"  {what}") for what in waiting))
        click.echo("The Instructor page of `aois serve` has the controls for that.")
