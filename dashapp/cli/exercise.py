"""`aois exercise`."""

import click

from dashapp.cli.class_list import load_roster, roster_options
from dashapp.cli.options import errors_about, progress_bar


@click.command()
@click.argument("assignment")
@click.argument("students", nargs=-1)
@roster_options
@click.option("-o", "--output", metavar="FOLDER", default="handout", show_default=True)
@click.option("--key", "key_folder", metavar="FOLDER", help="Where the key goes.  [default: FOLDER-key]")
@click.option("--url", default="http://127.0.0.1:8050/", show_default=True, help="The class's aois server.")
def exercise(
    assignment: str,
    students: tuple[str, ...],
    roster: str | None,
    id_column: str,
    output: str,
    key_folder: str | None,
    url: str,
) -> None:
    """Make each student's variant of ASSIGNMENT: a link and a sheet to print, and apart from them a key.

    The same assignment and id always give the same variant. What an earlier run wrote in the folders is replaced.

    \b
    Examples:
      aois exercise examples/homework/assignment.toml s101 s102
      aois exercise assignment.toml --roster class.csv --url https://aois.example.edu/
    """
    from pathlib import Path

    from aois_core.errors import AoisError
    from aois_core.teaching.course.rosters.reading import with_students
    from aois_core.teaching.homework.assignment import read_assignment
    from dashapp.cli.folders import earlier_keys, earlier_sheets, replace_files, signed
    from dashapp.cli.sources import read_text
    from dashapp.exports.class_handouts import handouts, key_files, links_csv, shared_answers, sheet_files

    listed = with_students(load_roster(roster, id_column)[0], students).students
    sheets, keys = Path(output), Path(key_folder or f"{Path(output).resolve()}-key")
    warnings: list[str] = []
    with errors_about(assignment):
        template = read_assignment(read_text(assignment))
        if not listed:
            raise AoisError("name the students, or give a --roster")
        everyone = []
        with progress_bar("Making variants", len(listed)) as show_progress:
            for handout in handouts(template.sheet_for, listed, url):
                everyone.append(handout)
                show_progress(len(everyone))
            files = {sheets / name: text for name, text in (*sheet_files(everyone), ("links.csv", links_csv(everyone)))}
            files |= {keys / name: signed(text) for name, text in key_files(everyone, warnings)}
            warnings += shared_answers(template, everyone)
    with errors_about(output):
        replace_files(files, [*earlier_sheets(sheets), *earlier_keys(keys, sheets)], [assignment, roster])
    for warning in warnings:
        click.echo(warning, err=True)
    count = len(listed)
    click.echo(f"Wrote {count:,} sheet{'s' * (count > 1)} and links.csv to {sheets}, and the key to {keys}.")
