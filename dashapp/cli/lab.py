"""`aois lab`."""

import json

import click

from dashapp.cli.options import SourceOptions, errors_about, progress_bar, source_options, warn

_BATCH_SECONDS = 1
_STEPS_PER_JOB = 1000


@click.command()
@click.option("--algorithm", "algorithms", metavar="NAME|FILE.py", multiple=True, help="May be repeated.")
@click.option("--trials", metavar="N", type=int, default=10_000, show_default=True, help="Orders to sample.")
@click.option("--sweep", metavar="NAME=A,B,C", help="Repeat for each value of a script's parameter, or of fee.")
@click.option("--json", "as_json", is_flag=True, help="Print one JSON object for each algorithm and value.")
@click.option("--csv", "as_csv", is_flag=True, help="Print CSV.")
@source_options
def lab(
    options: SourceOptions, algorithms: tuple[str, ...], trials: int, sweep: str | None, as_json: bool, as_csv: bool
) -> None:
    """Run algorithms on SOURCE in many random orders.

    With at most 8 intervals, the result is exact over all orders, unless a rule of your own has too much chance in it.
    Any other mean comes with a 95 % confidence interval.

    \b
    Examples:
      aois lab theorem5 --algorithm greedy --algorithm replace-left --set m=6
      aois lab chain --algorithm always-replace --sweep n=10,100,1000 --csv
      aois lab random --algorithm algorithm1 --algorithm greedy --sweep fee=0,1/2,1
    """
    from dataclasses import replace

    from aois_core.documents import lab_jobs
    from aois_core.documents.lab_report import lab_csv, lab_report
    from dashapp.cli import sources
    from dashapp.cli.text_report import lab_table

    with errors_about(options.source):
        coin_flip = next((name for name in algorithms if name.startswith("coin-flip")), None)
        document = sources.load_one(options, coin_flip)
        # Loading has applied `--set p=` to the coin flip, so the document has its full name.
        chosen = [(document.algorithm, "") if a == coin_flip else sources.choose_algorithm(a) for a in algorithms]
        parameter, values = sources.setting(sweep) if sweep else ("", "")
        runners = chosen or [(document.algorithm, document.rule)]
        jobs = lab_jobs.plan(document, runners, trials, (parameter, values.split(",")) if sweep else None)
        findings = []
        with progress_bar("Shuffling", _STEPS_PER_JOB * len(jobs)) as show_progress:
            for number, job in enumerate(jobs):
                instance, warnings = lab_jobs.make_instance(job)
                finding = lab_jobs.advance(job, instance, 0, _BATCH_SECONDS)
                finding.warn(warnings)
                while (tally := finding.tally).done < tally.total:
                    show_progress(_STEPS_PER_JOB * number + _STEPS_PER_JOB * tally.done // tally.total)
                    finding.absorb(lab_jobs.advance(job, instance, tally.done, _BATCH_SECONDS))
                show_progress(_STEPS_PER_JOB * (number + 1))
                given = algorithms[number % len(algorithms)] if algorithms else ""
                findings.append(replace(finding, algorithm=given, title=given) if given.endswith(".py") else finding)
    warn(lab_jobs.caveats(findings))
    if as_json:
        click.echo("\n".join(json.dumps(lab_report(finding, parameter)) for finding in findings))
    else:
        click.echo(lab_csv(findings, parameter) if as_csv else lab_table(findings, parameter) + "\n", nl=False)
