"""The `aois` command. Each subcommand imports what it needs when it runs, so that help is instant."""

import io
import sys

import click

from dashapp.cli.autograder import autograder
from dashapp.cli.check import check
from dashapp.cli.counterexample import find_counterexample
from dashapp.cli.exercise import exercise
from dashapp.cli.export import export
from dashapp.cli.grade import grade
from dashapp.cli.lab import lab
from dashapp.cli.progress import showing_progress
from dashapp.cli.prove import prove
from dashapp.cli.run import run
from dashapp.cli.serve import serve


@click.group(context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="aois")
def main() -> None:
    """Any-order online interval selection: watch it in a browser, or run it here.

    \b
    Examples:
      aois serve
      aois run theorem2 --set k=4
      aois run meetings.csv --algorithm greedy --json
    """
    # A label may have characters that the output's encoding cannot represent.
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")
    context = click.get_current_context()
    if context.invoked_subcommand != serve.name:
        context.with_resource(showing_progress())


for command in (serve, run, lab, find_counterexample, prove, check, exercise, grade, autograder, export):
    main.add_command(command)
