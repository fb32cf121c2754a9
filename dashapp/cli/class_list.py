"""The options by which a command is given a roster."""

from typing import TYPE_CHECKING

import click

from dashapp.cli.options import Command, Unusable, errors_about

if TYPE_CHECKING:
    from aois_core.teaching.course.rosters.roster import Roster


def roster_options(command: Command) -> Command:
    roster = click.option(
        "--roster", metavar="FILE", help="The class: an export of its LMS, such as Canvas or Moodle, or a list."
    )
    column = click.option(
        "--id-column", metavar="NAME", default="", help="The roster's column that the sheets are made from."
    )
    return roster(column(command))


def load_roster(path: str | None, id_column: str) -> tuple["Roster", bytes]:
    """The roster and its file's content, which are empty if there is no path. It says how the file was read."""
    from aois_core import limits
    from aois_core.errors import printable
    from aois_core.teaching.course.rosters.reading import read_roster
    from aois_core.teaching.course.rosters.roster import Roster
    from dashapp.cli.sources import read_bytes

    if not path:
        if id_column:
            raise Unusable("--id-column needs a --roster")
        return Roster(), b""
    with errors_about(path):
        data = read_bytes(path, limits.PAGE_BYTES)
        roster = read_roster(data, id_column)
    if len(roster.header) > 1:
        advice = "" if id_column else " --id-column chooses another."
        click.echo(printable(f"{path}: {roster.summary}{advice}"), err=True)
    for note in roster.notes:
        click.echo(printable(f"{path}: {note}"), err=True)
    return roster, data
