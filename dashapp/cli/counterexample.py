"""`aois break`."""

import json

import click

from dashapp.cli.options import SORTED_ORDERS, errors_about, fee_option, progress_bar, warn


@click.command("break")
@click.option(
    "--algorithm", metavar="NAME|FILE.py", required=True, help="A built-in, or a file with a decide function."
)
@click.option("--ratio", metavar="R", help="Stop at this ratio. Without it, find the worst within --size.")
@click.option("--weights", type=click.Choice(["unit", "length", "any"]), default="unit", show_default=True)
@click.option("--order", type=click.Choice(SORTED_ORDERS), help="Try only inputs that arrive in this order.")
@click.option("--random-order", is_flag=True, help="Judge an input by the mean over its orders.")
@click.option("--lengths", metavar="K", type=click.IntRange(min=1), help="Try only inputs with at most K lengths.")
@click.option("--size", metavar="N", type=click.IntRange(3, 200), help="Most intervals.  [default: 12; shuffled, 24]")
@fee_option
@click.option("--seconds", type=click.FloatRange(0.1, 400), default=4, show_default=True, help="Time to search.")
@click.option("--seed", metavar="N", type=click.IntRange(0, 2**32 - 1), default=0, help="Seed for the search.")
@click.option("--json", "as_json", is_flag=True, help="Print the run that was found as JSON.")
@click.option("-o", "--output", metavar="FILE", help="Save the instance as a document that the page opens.")
def find_counterexample(
    algorithm: str,
    ratio: str | None,
    weights: str,
    order: str | None,
    random_order: bool,
    lengths: int | None,
    size: int | None,
    fee: str | None,
    seconds: float,
    seed: int,
    as_json: bool,
    output: str | None,
) -> None:
    """Search for a small input on which an algorithm does badly.

    It tries the paper's adversaries, small cases and local search, then shrinks the best.
    Finding nothing proves nothing. Where E[ALG] must be sampled, the ratio is a lower bound from fresh runs.

    \b
    Examples:
      aois break --algorithm my_rule.py --ratio 3
      aois break --algorithm greedy --order length --ratio 2
      aois break --algorithm garay-lr --weights length -o worst.aois.json
      aois break --algorithm replace-left --random-order --lengths 1
    """
    from pathlib import Path

    from aois_core.documents import counterexample_search
    from aois_core.documents.document import Document
    from aois_core.documents.document_json import document_to_json
    from aois_core.documents.run_report import report
    from aois_core.documents.running import run_document
    from aois_core.experiments.counterexample import SHUFFLED_SIZE, SIZE, STAGES, WEIGHTINGS, Goal, Progress
    from aois_core.model.fee import checked_fee
    from aois_core.model.instance import Instance
    from aois_core.model.order import ORDERS
    from aois_core.numbers.exact import to_exact
    from dashapp.cli.sources import choose_algorithm
    from dashapp.cli.text_report import text_report

    if order and random_order:
        raise click.UsageError("give --order or --random-order, and not both")
    with errors_about(algorithm):
        name, rule = choose_algorithm(algorithm)
        document = Document(Instance(), algorithm=name, rule=rule)
        weighting = next(known for known in WEIGHTINGS if known == weights)
        arriving = next(known for known in ORDERS if known == ("random" if random_order else order or "given"))
        size, progress = size or (SHUFFLED_SIZE if random_order else SIZE), Progress()
        goal = Goal(to_exact(ratio) if ratio else None, size, weighting, seed, arriving, checked_fee(fee), lengths)
        with progress_bar("Searching", len(STAGES)) as show_progress:
            while progress.stage < len(STAGES):
                progress = counterexample_search.advance(document, goal, progress, seconds / (len(STAGES) - 1))
                show_progress(progress.stage)
        found = counterexample_search.as_document(document, goal, progress)
        document_run = run_document(found)
        if output:
            Path(output).write_text(json.dumps(document_to_json(found), indent=2) + "\n", encoding="utf-8")
    warn(document_run.warnings)
    verdict = counterexample_search.verdict(goal, progress)
    if as_json:
        click.echo(verdict, err=True)
        bound: dict[str, object] = {"ratio_at_least": min(float(progress.ratio), 1e300)} if progress.samples else {}
        averaged = {"random_order": True, **({} if progress.samples else {"mean_ratio": str(progress.ratio)})}
        bound |= averaged if random_order else {}
        click.echo(json.dumps(report(document_run) | {"found": progress.meets(goal), "tried": progress.tried} | bound))
    else:
        click.echo(
            "One order, which need not be bad:\n" * random_order
            + f"{text_report(document_run, summary=False)}\n\n{verdict}"
        )
