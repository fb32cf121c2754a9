"""`aois autograder`."""

import click

from dashapp.cli.class_list import load_roster, roster_options
from dashapp.cli.options import errors_about


@click.command()
@click.argument("assignment")
@roster_options
@click.option("-o", "--output", metavar="FILE.zip", default="autograder.zip", show_default=True)
def autograder(assignment: str, roster: str | None, id_column: str, output: str) -> None:
    """Write a zip that makes Gradescope mark ASSIGNMENT.

    Give it the roster that the sheets were made from. Without one, the sheets must have been made from the students'
    SIDs or email addresses on Gradescope.

    \b
    Examples:
      aois autograder examples/homework/assignment.toml --roster examples/homework/roster.csv
    """
    from pathlib import Path

    from aois_core.teaching.course.gradescope.package import EXECUTABLES, autograder_files
    from aois_core.teaching.homework.assignment import read_assignment
    from dashapp.cli.sources import read_text
    from dashapp.exports.archive import zipped

    listing = load_roster(roster, id_column)[1]
    with errors_about(assignment):
        text = read_text(assignment)
        read_assignment(text)
        Path(output).write_bytes(zipped(autograder_files(text, listing, id_column), EXECUTABLES))
    click.echo(f"Wrote {output}. Upload it on Gradescope, under Configure Autograder.")
