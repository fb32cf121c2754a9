"""`aois run`: its options. `sources` and `text_report` do the work."""

import json

import click

from dashapp.cli.errors import Unusable


@click.command()
@click.argument("source")
@click.option("--algorithm", metavar="NAME", help="The algorithm.  [default: algorithm1]")
@click.option("--set", "settings", metavar="NAME=VALUE", multiple=True, help="Set a script's parameter.")
@click.option("--seed", metavar="N", type=click.IntRange(min=0), help="Seed for a script's randomness.")
@click.option("--json", "as_json", is_flag=True, help="Print one JSON object.")
@click.option("--summary", is_flag=True, help="Leave out the intervals, steps and charges.")
@click.option("--closed", is_flag=True, help="Treat intervals as closed, so that touching conflicts.")
@click.option("--columns", metavar="NAMES", help="What a file's columns hold, such as id,start,end.")
@click.option(
    "--weights",
    type=click.Choice(["given", "unit", "length"]),
    default="given",
    show_default=True,
    help="Keep the weights, make them all 1, or make each its interval's length.",
)
@click.option("--skip-invalid", is_flag=True, help="Skip a file's invalid rows, with a warning.")
def run(
    source: str,
    algorithm: str | None,
    settings: tuple[str, ...],
    seed: int | None,
    as_json: bool,
    summary: bool,
    closed: bool,
    columns: str | None,
    weights: str,
    skip_invalid: bool,
) -> None:
    """Run an algorithm on SOURCE, and print each decision.

    SOURCE is a file of intervals, a saved document, an adversary script (.py), the name of a built-in
    adversary or example, or - for standard input.

    \b
    Examples:
      aois run theorem2 --set k=4
      aois run lemma1 --algorithm greedy --summary
      aois run meetings.csv --closed --json
    """
    from aois_core.errors import AoisError
    from aois_core.formats.report import report
    from aois_core.formats.table import TableOptions
    from dashapp.cli import sources
    from dashapp.cli.text_report import text_report

    try:
        table = TableOptions(closed, columns.split(",") if columns else None, skip_invalid)
        document = sources.configure(sources.load(source, table), algorithm, settings, seed, closed)
        performance = sources.perform_weighted(document, weights)
        click.echo(performance.output, err=True, nl=False)
        trace = performance.trace
        output = json.dumps(report(trace, summary=summary)) if as_json else text_report(trace, summary)
    except AoisError as error:
        raise Unusable(f"{'standard input' if source == '-' else source}: {error}") from None
    click.echo(output)
