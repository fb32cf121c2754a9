"""`aois exercise`."""

import click

from dashapp.cli.options import errors_about, progress_bar


@click.command()
@click.argument("assignment")
@click.argument("students", nargs=-1)
@click.option("--roster", metavar="FILE", help="Student ids, one a line or in a CSV's first or id column.")
@click.option("-o", "--output", metavar="FOLDER", default="handout", show_default=True)
@click.option("--key", "key_folder", metavar="FOLDER", help="Where the key goes.  [default: FOLDER-key]")
@click.option("--url", default="http://127.0.0.1:8050/", show_default=True, help="The class's aois server.")
def exercise(
    assignment: str, students: tuple[str, ...], roster: str | None, output: str, key_folder: str | None, url: str
) -> None:
    """Make each student's variant of ASSIGNMENT: a link and a sheet to print, and apart from them a key.

    The same assignment and id always give the same variant.

    \b
    Examples:
      aois exercise examples/homework/assignment.toml s101 s102
      aois exercise assignment.toml --roster class.csv --url https://aois.example.edu/
    """
    from pathlib import Path

    from aois_core.documents.csv_writer import write_csv
    from aois_core.documents.link import pack
    from aois_core.errors import AoisError
    from aois_core.teaching.homework.assignment import SHEET_LINK, read_assignment, sheet_to_json
    from aois_core.teaching.homework.construct import Challenge
    from aois_core.teaching.homework.roster import FileNames, distinct, read_roster
    from dashapp.cli.sources import read_text
    from dashapp.exports.handout import key, printable

    with errors_about(roster or assignment):
        ids = distinct([*students, *(read_roster(read_text(roster)) if roster else [])])
    with errors_about(assignment):
        template = read_assignment(read_text(assignment))
        if not ids:
            raise AoisError("name the students, or give a --roster")
        sheets, keys = Path(output), Path(key_folder or f"{Path(output).resolve()}-key")
        for folder in (sheets, keys):
            folder.mkdir(parents=True, exist_ok=True)
        rows, names = [["student", "sheet", "link"]], FileNames()
        constructions: dict[Challenge, str | None] = {}
        with progress_bar("Making variants", len(ids)) as show_progress:
            for done, student in enumerate(ids, 1):
                sheet, stem = template.sheet_for(student), names.stem(student)
                link = f"{url.rstrip('/')}/homework#{pack(SHEET_LINK, sheet_to_json(sheet))}"
                (sheets / f"{stem}.html").write_text(printable(sheet, link), encoding="utf-8")
                (keys / f"{stem}.txt").write_text(key(sheet, constructions), encoding="utf-8")
                rows.append([student, f"{stem}.html", link])
                show_progress(done)
        (sheets / "links.csv").write_text(write_csv(rows), encoding="utf-8")
    for challenge in (challenge for challenge, answer in constructions.items() if answer is None):
        click.echo(f"No answer is known to this question, so check that it has one: {challenge}", err=True)
    click.echo(f"Wrote {len(ids):,} sheet{'s' * (len(ids) > 1)} and links.csv to {sheets}, and the key to {keys}.")
