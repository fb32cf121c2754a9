"""`aois grade`."""

import json

import click

from dashapp.cli.options import errors_about, progress_bar


@click.command()
@click.argument("assignment")
@click.argument("submissions")
@click.option("-o", "--output", metavar="FOLDER", default="grades", show_default=True)
@click.option("--roster", metavar="FILE", help="Student ids, so that missing and unknown ones are reported.")
@click.option("--student", metavar="ID", help="SUBMISSIONS is this one student's, whatever it says.")
def grade(assignment: str, submissions: str, output: str, roster: str | None, student: str | None) -> None:
    """Mark SUBMISSIONS, a folder or zip with a file or subfolder for each student.

    It writes gradebook.csv and each student's feedback; for a single submission, also Gradescope's results.json.
    A submission that cannot be marked is reported, and stops nothing. An answer that may be right, but that only a
    person can judge, is listed, and its mark is left blank.

    \b
    Examples:
      aois grade examples/homework/assignment.toml examples/homework/submissions
      aois grade assignment.toml /autograder/submission --student s101 -o /autograder/results
    """
    from pathlib import Path

    from aois_core.errors import AoisError, printable
    from aois_core.teaching.homework.assignment import read_assignment
    from aois_core.teaching.homework.feedback import feedback, gradebook, gradescope_results
    from aois_core.teaching.homework.roster import FileNames, grade_class, read_roster
    from aois_core.teaching.homework.submissions import find_submissions
    from dashapp.cli.sources import read_text

    with errors_about(assignment):
        template = read_assignment(read_text(assignment))
    with errors_about(roster or ""):
        expected = read_roster(read_text(roster)) if roster else []
    with errors_about(submissions):
        found = find_submissions(Path(submissions), student or "")
        if not found:
            raise AoisError("there are no submissions in it")
        with progress_bar("Grading", len(found)) as show_progress:
            rows = grade_class(template, found, expected, show_progress)
        folder, names = Path(output), FileNames()
        (folder / "feedback").mkdir(parents=True, exist_ok=True)
        (folder / "gradebook.csv").write_text(gradebook(rows), encoding="utf-8")
        for _, graded in rows:
            text = feedback(template.template.title, graded)
            (folder / "feedback" / f"{names.stem(graded.student)}.txt").write_text(text, encoding="utf-8")
        if len(found) == 1:
            results = json.dumps(gradescope_results(rows[0][1]), indent=2)
            (folder / "results.json").write_text(results + "\n", encoding="utf-8")
    for _, graded in rows:
        if graded.problems:
            more = f" (and {len(graded.problems) - 1} more)" if len(graded.problems) > 1 else ""
            click.echo(printable(f"{graded.student}: {graded.problems[0]}{more}"), err=True)
    click.echo(f"Graded {len(found):,} submission{'s' * (len(found) > 1)} into {folder}.")
    if unread := sum(graded.status == "unread" for _, graded in rows):
        click.echo(f"Look at the {unread:,} with the status 'unread': what cannot be read has earned nothing.")
    if waiting := [(graded.student, number) for _, graded in rows for number in graded.waiting]:
        click.echo(f"A person has to mark {len(waiting):,}, left blank in the gradebook:")
        for owner, number in waiting:
            click.echo(printable(f"  {owner}, question {number}"))
