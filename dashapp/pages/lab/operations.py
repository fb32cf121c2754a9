"""The lab's batches. The browser keeps them and asks for the next, so it can stop at any time."""

from math import factorial
from typing import Any, NamedTuple

from aois_core.algorithms import ALGORITHMS
from aois_core.documents import lab_jobs
from aois_core.documents.document_json import algorithm_name
from aois_core.documents.fields import Fields
from aois_core.documents.lab_jobs import Job
from aois_core.documents.lab_report import finding_from_json, finding_to_json, lab_csv
from aois_core.documents.link import write_fragment
from aois_core.experiments.finding import Finding
from aois_core.experiments.random_order import EXACT_UP_TO
from aois_core.experiments.tally import Witness
from aois_core.scripting.adversary import PAGE_BUDGET, Script
from dashapp.pages.documents import document_in, script_panel
from dashapp.workload import heavy_work

_BATCH_SECONDS = 0.4


class Results(NamedTuple):
    findings: list[Finding]
    # For each finding, the number of the batch with its worst order.
    worst_batches: list[int]
    parameter: str


def describe(request: Fields) -> dict[str, Any]:
    document = document_in(request)
    panel = script_panel(document.source) if isinstance(document.source, Script) else {"parameters": []}
    title, description = document.heading
    return {"title": title, "description": description, "parameters": panel["parameters"]}


def batch(request: Fields) -> dict[str, Any]:
    jobs = _jobs(request)
    job = jobs[request.whole("job", most=len(jobs) - 1)]
    instance, warnings = lab_jobs.make_instance(job, PAGE_BUDGET)
    with heavy_work(not job.runner.is_scripted):
        finding = lab_jobs.advance(
            job,
            instance,
            request.whole("first", most=max(job.trials, factorial(EXACT_UP_TO)) - 1),
            _BATCH_SECONDS,
            PAGE_BUDGET,
        )
    finding.warn(warnings)
    return {"jobs": len(jobs), "finding": finding_to_json(finding)}


def replay(request: Fields) -> dict[str, Any]:
    jobs = _jobs(request)
    job, tally = jobs[request.whole("job", most=len(jobs) - 1)], finding_from_json(request.object("finding")).tally
    # Another of the job's batches may have fallen back on sampling.
    if not request.flag("exact", True):
        tally.fall_back()
    worst = tally.worst
    assert worst is not None
    return {"fragment": write_fragment(lab_jobs.replay(job, lab_jobs.instance_of(job, PAGE_BUDGET), worst))}


def csv(request: Fields) -> dict[str, Any]:
    results = merge_batches(request)
    return {"text": lab_csv(results.findings, results.parameter)}


def merge_batches(request: Fields) -> Results:
    findings: dict[int, Finding] = {}
    batch_of: dict[tuple[int, Witness | None], int] = {}
    for number, each in enumerate(request.objects("batches")):
        job, finding = each.whole("job"), finding_from_json(each.object("finding"))
        for tally in filter(None, (finding.tally, finding.tally.sample)):
            batch_of.setdefault((job, tally.worst), number)
        if job in findings:
            findings[job].absorb(finding)
        else:
            findings[job] = finding
    if not findings:
        raise request.problem("batches", "not empty")
    worst_batches = [batch_of[job, finding.tally.worst] for job, finding in findings.items()]
    return Results(list(findings.values()), worst_batches, request.text("parameter", ""))


def _jobs(request: Fields) -> list[Job]:
    document, names = document_in(request), request.texts("algorithms")
    if len(names) > 2 * len(ALGORITHMS):
        raise request.problem("algorithms", f"at most {2 * len(ALGORITHMS)}")
    sweep = (request.text("parameter"), request.texts("values")) if request.text("parameter", "") else None
    return lab_jobs.plan(
        document, [(algorithm_name(name), document.rule) for name in names], request.whole("trials"), sweep
    )


OPERATIONS = {"describe": describe, "lab": batch, "lab-csv": csv, "replay": replay}
