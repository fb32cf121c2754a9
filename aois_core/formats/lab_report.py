"""The lab's findings as JSON and CSV, and batches of them on their way to and from the browser."""

from collections.abc import Iterable, Sequence
from math import factorial
from typing import Any

from aois_core.analysis.random_order import EXACT_UP_TO, Tally, Witness
from aois_core.exact import to_exact, to_float
from aois_core.formats.fields import Fields
from aois_core.formats.spreadsheet import write_csv
from aois_core.lab import Finding

VERSION = 1
_COLUMNS = ("algorithm", "n", "opt", "orders", "exact", "mean_alg", "mean_low", "mean_high", "ratio", "worst_alg")


def lab_report(finding: Finding, parameter: str = "") -> dict[str, Any]:
    """Means and ratios are JSON numbers here, and null where infinite or unknown."""
    tally, mean = finding.tally, finding.mean
    size = sum(tally.counts.values())
    assert tally.worst is not None
    return {
        "version": VERSION,
        "algorithm": finding.algorithm,
        **({"parameter": parameter, "value": finding.value} if parameter else {}),
        "n": finding.n,
        "opt": str(finding.opt),
        "orders": factorial(finding.n) if tally.exact and finding.n <= EXACT_UP_TO else tally.done,
        "exact": tally.exact,
        "mean_alg": to_float(mean.value),
        "mean_low": to_float(mean.low),
        "mean_high": to_float(mean.high),
        "ratio": None if finding.ratio is None else to_float(finding.ratio),
        **({"expected_alg": str(mean.value)} if tally.exact else {}),
        "distribution": {str(alg): float(count / size) for alg, count in sorted(tally.counts.items())},
        "worst_alg": str(tally.worst.alg),
        "worst_order": list(tally.worst.order),
        "worst_seed": tally.worst.seed,
    }


def lab_csv(findings: Iterable[Finding], parameter: str = "") -> str:
    """A row for each finding; its last cell lists each value of ALG with its share."""
    rows: list[Sequence[object]] = [[*([parameter] if parameter else []), *_COLUMNS, "distribution"]]
    for finding in findings:
        report = lab_report(finding)
        shares = "; ".join(f"{alg}: {share:.6g}" for alg, share in report["distribution"].items())
        rows.append([*([finding.value] if parameter else []), *(report[name] for name in _COLUMNS), shares])
    return write_csv(rows)


def finding_to_json(finding: Finding) -> dict[str, Any]:
    tally, worst = finding.tally, finding.tally.worst
    return {
        **{name: getattr(finding, name) for name in ("algorithm", "title", "value", "n")},
        **{name: getattr(tally, name) for name in ("total", "done", "exact")},
        "opt": str(finding.opt),
        "counts": {str(alg): str(count) for alg, count in tally.counts.items()},
        "worst": worst and worst._asdict() | {"alg": str(worst.alg)},
    }


def finding_from_json(data: Fields) -> Finding:
    worst = data.object("worst")
    tally = Tally(
        data.whole("total"),
        data.flag("exact"),
        data.whole("done"),
        {to_exact(alg): count for alg, text in data.texts_by_name("counts").items() if (count := to_exact(text)) > 0},
        Witness(worst.number("alg"), worst.wholes("order"), worst.whole("seed"), worst.wholes("draw")),
    )
    if not tally.counts:
        raise data.problem("counts", "not empty")
    if not 0 <= min(tally.counts) <= max(tally.counts) <= data.number("opt"):
        raise data.problem("counts", "of values from 0 to OPT")
    return Finding(
        data.text("algorithm"), data.text("title"), data.text("value"), data.whole("n"), data.number("opt"), tally
    )
