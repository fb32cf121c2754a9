"""`aois run`."""

import json

import click

from dashapp.cli.options import SourceOptions, algorithm_option, errors_about, order_option, source_options, warn
from dashapp.cli.progress import relabel


@click.command()
@algorithm_option
@order_option
@click.option("--json", "as_json", is_flag=True, help="Print one JSON object for each instance.")
@click.option("--summary", is_flag=True, help="Leave out the intervals, steps and charges.")
@source_options
def run(options: SourceOptions, algorithm: str | None, order: str | None, as_json: bool, summary: bool) -> None:
    """Run an algorithm on SOURCE, and print each decision.

    SOURCE is a file of intervals, a saved document, an adversary script (.py), the name of a built-in
    adversary or example, or - for standard input.

    \b
    Examples:
      aois run theorem2 --set k=4
      aois run lemma1 --algorithm greedy --summary
      aois run theorem2 --algorithm my_rule.py
      aois run meetings.csv --closed --json
      aois run meetings.csv --algorithm greedy --order end
    """
    from aois_core.documents.run_report import report
    from aois_core.documents.running import run_document
    from aois_core.errors import printable
    from aois_core.model.garbage_collection import paused_collector
    from dashapp.cli import sources
    from dashapp.cli.text_report import text_report

    with errors_about(options.source), paused_collector():
        documents = sources.load(options, algorithm, order)
        for number, document in enumerate(documents):
            relabel(f"Running instance {number + 1:,} of {len(documents):,}" if len(documents) > 1 else "Running")
            document_run = run_document(document)
            click.echo(document_run.play.output + document_run.rule_output, err=True, nl=False)
            warn(document_run.warnings)
            named = {"name": document.title} if len(documents) > 1 else {}
            if as_json:
                click.echo(json.dumps(report(document_run, summary=summary) | named))
            else:
                heading = "\n" * (number > 0) + f"{printable(document.title)}\n" if named else ""
                click.echo(heading + text_report(document_run, summary, document.times))
