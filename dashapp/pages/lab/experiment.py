"""An experiment, done a batch at a time. The browser holds its state between batches, so any worker can go on."""

import json
import time
from dataclasses import dataclass, field
from math import factorial
from typing import NamedTuple

from aois_core.algorithms import ALGORITHMS
from aois_core.documents import lab_jobs
from aois_core.documents.document import Document
from aois_core.documents.document_json import algorithm_name, document_to_json
from aois_core.documents.fields import Fields
from aois_core.documents.lab_jobs import Job
from aois_core.documents.lab_report import finding_from_json, finding_to_json
from aois_core.documents.link import write_fragment
from aois_core.errors import AoisError, BusyError, RuleError
from aois_core.experiments.finding import Finding
from aois_core.experiments.random_order import EXACT_UP_TO
from aois_core.model.instance import Instance
from aois_core.scripting.adversary import PAGE_BUDGET, Script
from dashapp.pages.documents import document_in
from dashapp.pages.inputs import parse_request
from dashapp.workload import heavy_work

_BATCH_SECONDS = 0.4


class Experiment(NamedTuple):
    document: Document
    algorithms: list[str]
    trials: int
    # The script's parameter to sweep, if any, and its values.
    parameter: str
    values: list[str]

    def jobs(self) -> list[Job]:
        runners = [(algorithm_name(name), self.document.rule) for name in self.algorithms]
        sweep = (self.parameter, self.values) if self.parameter else None
        return lab_jobs.plan(self.document, runners, self.trials, sweep)

    def to_text(self) -> str:
        return json.dumps(self._asdict() | {"document": document_to_json(self.document)})

    @classmethod
    def from_text(cls, text: object) -> "Experiment":
        data = parse_request(text)
        names = data.texts("algorithms")
        if len(names) > 2 * len(ALGORITHMS):
            raise data.problem("algorithms", f"at most {2 * len(ALGORITHMS)}")
        return cls(document_in(data), names, data.whole("trials"), data.text("parameter"), data.texts("values"))


@dataclass
class Progress:
    """How far a run has come. It goes to the browser and back with every batch, so it keeps few findings."""

    # Which press of Run this is for.
    run: int
    # The job that the next batch belongs to.
    job: int = 0
    # By job: the finding of the current job, and those of finished jobs that the page does not show yet.
    findings: dict[int, Finding] = field(default_factory=dict)
    # When the page was last given findings to show, in milliseconds since 1970; 0 if never.
    shown_at: int = 0
    # How many times in a row the server has been too busy.
    refusals: int = 0
    is_over: bool = False
    # The size in a request of the findings that have been dropped from here, and that the page holds.
    bytes_handed_over: int = 0

    def advance(self, jobs: list[Job]) -> None:
        """Work for one batch's time. After an error, the work done before it is still here."""
        deadline = time.monotonic() + _BATCH_SECONDS
        while self.job < len(jobs):
            self._advance_job(jobs[self.job], max(0, deadline - time.monotonic()))
            self.refusals = 0
            if time.monotonic() >= deadline:
                break

    def _advance_job(self, job: Job, seconds: float) -> None:
        so_far = self.findings.get(self.job)
        first = so_far.tally.done if so_far else 0
        if first >= max(job.trials, factorial(EXACT_UP_TO)):
            raise AoisError("the progress does not fit the experiment; run the lab again")
        instance, warnings = _make_instance(job)
        with heavy_work(not job.runner.is_scripted):
            finding = lab_jobs.advance(job, instance, first, seconds, PAGE_BUDGET)
        finding.warn(warnings)
        if so_far:
            so_far.absorb(finding)
        else:
            self.findings[self.job] = finding
        if finding.tally.done >= finding.tally.total:
            self.job += 1

    @property
    def jobs_done(self) -> float:
        """Including the part of the current job that is done."""
        current = self.findings.get(self.job)
        return self.job + (current.tally.done / max(1, current.tally.total) if current else 0)

    def request_bytes(self, experiment: str) -> int:
        """Drawing the results, Replay and Download CSV each send the experiment with all of its findings."""
        return _size_in_request(experiment) + _size_in_request(self.to_text()) + self.bytes_handed_over

    def hand_over(self) -> dict[int, str]:
        """The findings as text, by job, for the page to show. Those of finished jobs are then dropped from here."""
        texts = {job: json.dumps(finding_to_json(finding)) for job, finding in self.findings.items()}
        self.bytes_handed_over += sum(_size_in_request(text) for job, text in texts.items() if job != self.job)
        self.findings = {job: finding for job, finding in self.findings.items() if job == self.job}
        return texts

    def to_text(self) -> str:
        findings = [finding_to_json(finding) | {"job": job} for job, finding in self.findings.items()]
        return json.dumps(vars(self) | {"findings": findings})

    @classmethod
    def from_text(cls, text: object) -> "Progress":
        data = parse_request(text)
        return cls(
            run=data.whole("run"),
            job=data.whole("job"),
            findings={each.whole("job"): finding_from_json(each) for each in data.objects("findings")},
            shown_at=data.whole("shown_at"),
            refusals=data.whole("refusals"),
            is_over=data.flag("is_over"),
            bytes_handed_over=data.whole("bytes_handed_over"),
        )


def _size_in_request(text: str) -> int:
    return len(json.dumps(text))


def _make_instance(job: Job) -> tuple[Instance, tuple[str, ...]]:
    """The lab does not show the script, so an error in it says whose line it is, and names the parameters."""
    try:
        return lab_jobs.make_instance(job, PAGE_BUDGET)
    except AoisError as error:
        script = job.maker.source
        if isinstance(error, RuleError | BusyError) or not error.line or not isinstance(script, Script):
            raise
        values = ", ".join(f"{name} = {value}" for name, value in script.parameters.items())
        setting = f"with {values}, " if values else ""
        raise AoisError(f"{setting}the instance's script fails on its line {error.line}: {error.cause}") from None


class Results(NamedTuple):
    """What the page shows of a run: a finding for each job that has begun."""

    run: int
    experiment: Experiment
    findings: list[Finding]

    @property
    def parameter(self) -> str:
        return self.experiment.parameter

    @property
    def is_complete(self) -> bool:
        last = self.findings[-1].tally
        return len(self.findings) >= len(self.experiment.jobs()) and last.done >= last.total

    @classmethod
    def from_fields(cls, data: Fields) -> "Results":
        findings = [finding_from_json(parse_request(text)) for text in data.texts("findings")]
        if not findings:
            raise data.problem("findings", "not empty")
        return cls(data.whole("run"), Experiment.from_text(data.text("experiment")), findings)


def worst_order_link(results: Results, row: int) -> str:
    """The fragment of a link that opens a row's worst order in the walkthrough."""
    jobs = results.experiment.jobs()
    if row >= min(len(jobs), len(results.findings)):
        raise AoisError("the findings have no such row; run the lab again")
    worst = results.findings[row].tally.worst
    assert worst is not None
    return write_fragment(lab_jobs.replay(jobs[row], lab_jobs.instance_of(jobs[row], PAGE_BUDGET), worst))
