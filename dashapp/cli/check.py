"""`aois check`."""

import json
import sys

import click

from dashapp.cli.options import SourceOptions, algorithm_option, errors_about, order_option, source_options, warn
from dashapp.cli.progress import doing


@click.command()
@source_options
@click.argument("answers")
@algorithm_option
@order_option
@click.option("--json", "as_json", is_flag=True, help="Print the marks as JSON.")
def check(options: SourceOptions, answers: str, algorithm: str | None, order: str | None, as_json: bool) -> None:
    """Check ANSWERS about the run on SOURCE, say how each was read, and explain its first mistake.

    ANSWERS is a file, or - for standard input, with any of these lines:

    \b
      decisions: take, reject, reject, replace 1
      solution: 4
      optimum: 2 3
      k: 2
      depth: 1
      ratio: 2
      charges: 2->4, 3->4

    The exit status is 0 if all is correct, 1 if something is wrong, and 2 if something cannot be read.

    \b
    Examples:
      aois check intervals.txt answers.txt
      echo "ratio: 6" | aois check theorem2 - --json
    """
    from aois_core.documents.running import algorithm_of, play_source
    from aois_core.teaching.homework.answers import split_parts
    from aois_core.teaching.homework.check import check_parts
    from aois_core.teaching.homework.feedback import explain
    from dashapp.cli import sources

    with errors_about(options.source), doing("Checking"):
        document = sources.load_one(options, algorithm, order)
        with algorithm_of(document) as found:
            trace = play_source(document, found).trace
            with errors_about(answers):
                marks = check_parts(trace, split_parts(sources.read_text(answers)), document.times)
    warn(trace.warnings)
    click.echo(json.dumps(marks.to_json()) if as_json else explain(marks, trace, document.times))
    sys.exit(2 if any(verdict.status == "invalid" for verdict in marks.parts.values()) else int(not marks.correct))
