"""The random-order lab: several algorithms on one document's instance, perhaps over a swept parameter."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from aois_core import limits
from aois_core.documents.document import Document
from aois_core.documents.running import algorithm_of, play_alone
from aois_core.errors import AoisError
from aois_core.experiments.finding import Finding, check_trials, find
from aois_core.experiments.tally import Witness
from aois_core.model.fee import checked_fee
from aois_core.model.instance import Instance
from aois_core.scripting.adversary import DEFAULT_BUDGET, Budget, Script
from aois_core.scripting.names import uses
from aois_core.scripting.parameters import find_parameters
from aois_core.scripting.source import Source

FEE = "fee"


class Job(NamedTuple):
    """One algorithm on one setting. The document `maker` builds the instance, and `runner` names the algorithm."""

    maker: Document
    runner: Document
    trials: int
    # The swept parameter's value, if there is one.
    value: str = ""


def plan(
    document: Document, runners: Sequence[tuple[str, str]], trials: int, sweep: tuple[str, Sequence[str]] | None = None
) -> list[Job]:
    """A job for each value of the sweep and each runner, which is an algorithm's name and its `decide` text.

    A script plays against the first algorithm, so that all are compared on one instance. The exception is a script
    that calls `take_probability`: it fits its instance to the rule, so it builds one for each algorithm.
    """
    check_trials(trials)
    if not runners:
        raise AoisError("choose at least one algorithm")
    source = document.source
    tailored = isinstance(source, Script) and bool(uses(Source(source.text).tree, "take_probability"))
    if sweep and not 1 <= len(sweep[1]) <= limits.LAB_SWEEP_VALUES:
        raise AoisError(f"a sweep takes from 1 to {limits.LAB_SWEEP_VALUES} values")
    settings = [(value, _with(document, sweep[0], value)) for value in sweep[1]] if sweep else [("", document)]
    jobs = []
    for value, setting in settings:
        each = [replace(setting, algorithm=a, rule=r, compare="", outcome=()) for a, r in runners]
        jobs += [Job(runner if tailored else each[0], runner.with_order("given"), trials, value) for runner in each]
    return jobs


def sweeps_fee(document: Document, parameter: str) -> bool:
    """A script's own parameter of that name comes first."""
    source = document.source
    return parameter == FEE and not (isinstance(source, Script) and FEE in find_parameters(Source(source.text)))


def _with(document: Document, parameter: str, value: str) -> Document:
    if sweeps_fee(document, parameter):
        return replace(document, fee=checked_fee(value))
    if not isinstance(document.source, Script):
        raise AoisError("a sweep needs a script's parameter or the fee, and this is a list of intervals")
    return document.configured({parameter: value})


def instance_of(job: Job, budget: Budget = DEFAULT_BUDGET) -> Instance:
    return make_instance(job, budget)[0]


def make_instance(job: Job, budget: Budget = DEFAULT_BUDGET) -> tuple[Instance, tuple[str, ...]]:
    """The job's instance, in the given order, with the warnings about how it was made."""
    trace = play_alone(job.maker.with_order("given"), budget).trace
    if not len(trace.instance):
        raise AoisError("there are no intervals to shuffle")
    warnings = trace.warnings if isinstance(job.maker.source, Script) else ()
    if job.maker.order != "given":
        warnings += (f"The lab shuffles the intervals itself, so their order ({job.maker.order}) is not used.",)
    return trace.instance, warnings


def advance(job: Job, instance: Instance, first: int, seconds: float, budget: Budget = DEFAULT_BUDGET) -> Finding:
    """One batch of a job's work."""
    with algorithm_of(job.runner, budget) as algorithm:
        return replace(find(instance, algorithm, job.trials, job.runner.seed, first, seconds), value=job.value)


def caveats(findings: Sequence[Finding]) -> list[str]:
    """The findings' warnings, each once, with the algorithm that it came up for."""
    return list(dict.fromkeys(f"{each.title}: {warning}" for each in findings for warning in each.warnings))


def remarks_on(findings: Sequence[Finding]) -> list[str]:
    """Whether users' rules count as memoryless, and what algorithms were told beforehand."""
    said = ((each.title, remark) for each in findings for remark in (each.memory_verdict, each.told))
    return [f"{title}: {remark}" for title, remark in dict.fromkeys(said) if remark]


def replay(job: Job, instance: Instance, witness: Witness) -> Document:
    """A document in which the intervals arrive as they did in one trial."""
    if sorted(witness.order) != list(range(1, len(instance) + 1)):
        raise AoisError("the order does not fit the instance; run the lab again")
    return replace(
        job.runner,
        source=Instance(map(instance.interval, witness.order), closed=instance.closed),
        title="The worst order found",
        description="",
        seed=witness.seed,
        outcome=witness.draw,
        weights="given",
        step=0,
    )
