"""The `aois` command. Each subcommand imports what it needs when it runs, so that help is instant."""

import click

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


main.add_command(serve)
main.add_command(run)
