"""`aois prove`."""

import json

import click

from dashapp.cli.options import SourceOptions, errors_about, fee_option, warn
from dashapp.cli.progress import doing, relabel


@click.command()
@click.argument("script")
@click.option("--ratio", metavar="R", help="The bound to check. Without it, the script's own is found.")
@click.option("--set", "settings", metavar="NAME=VALUE", multiple=True, help="Set a script's parameter.")
@click.option("--no-revoking", is_flag=True, help="Only algorithms that reject whatever has a conflict.")
@click.option("--closed", is_flag=True, help="Treat intervals as closed, so that touching conflicts.")
@click.option("--weights", type=click.Choice(["given", "unit", "length"]), help="As for run.  [default: given]")
@fee_option
@click.option(
    "--limit", metavar="N", type=click.IntRange(min=1), help="Stop after N behaviours.  [default: 25,000, or 120 s]"
)
@click.option("--json", "as_json", is_flag=True, help="Print the result as JSON.")
@click.option("-o", "--output", metavar="FILE", help="Save the best defence as a document that the page opens.")
def prove(
    script: str,
    ratio: str | None,
    settings: tuple[str, ...],
    no_revoking: bool,
    closed: bool,
    weights: str | None,
    fee: str | None,
    limit: int | None,
    as_json: bool,
    output: str | None,
) -> None:
    """Check a lower bound: play an adversary SCRIPT against every deterministic algorithm.

    It tries every sequence of take and reject, and prints the one with the least ratio. The exit status is 0 if the
    search is complete and reaches --ratio, 1 if not, and 2 if SCRIPT cannot be used.

    \b
    Examples:
      aois prove theorem2 --set k=3 --ratio 6
      aois prove lemma1 --no-revoking
      aois prove my_adversary.py --ratio 3 -o escape.aois.json
    """
    from pathlib import Path

    from aois_core.documents import proving
    from aois_core.documents.document_json import document_to_json
    from aois_core.experiments.game_tree import Limit, Search
    from dashapp.cli import sources
    from dashapp.cli.text_report import text_report

    with errors_about(script):
        target, search = proving.checked_target(ratio), Search(revoking=not no_revoking)
        document = sources.load_one(SourceOptions(script, settings, closed=closed, weights=weights, fee=fee))
        with doing("Playing every behaviour"):
            while not search.is_over:
                proving.advance(document, search, Limit(limit) if limit else proving.LIMIT, proving.LONG_BATCH_SECONDS)
                relabel(f"Played {search.behaviours:,} behaviours")
        best = proving.best_defence(document, search)
        if output:
            saved = document_to_json(proving.against(document, search.best).without_unused_rule())
            Path(output).write_text(json.dumps(saved, indent=2) + "\n", encoding="utf-8")
    warn(best.warnings)
    verdict = "\n".join(proving.verdict(document, search, target)).replace("∞", "infinite")
    verdict += " Raise --limit to go further." * (not search.is_complete)
    if as_json:
        click.echo(verdict, err=True)
        click.echo(json.dumps(proving.proof_report(search, best)))
    else:
        click.echo(f"The best defence:\n{text_report(best, summary=False)}\n\n{verdict}")
    raise SystemExit(0 if proving.is_proved(search, target) else 1)
