"""The lab's findings as JSON and CSV, and batches of them on their way to and from the browser."""

from collections.abc import Sequence
from typing import Any

from aois_core.documents.csv_writer import write_csv
from aois_core.documents.fields import Fields
from aois_core.documents.run_report import remarks
from aois_core.experiments.finding import Finding
from aois_core.experiments.tally import Tally, Witness
from aois_core.model.fee import checked_fee, cost
from aois_core.numbers.exact import Exact, to_exact, to_float

VERSION = 1
_COLUMNS = ("algorithm", "n", "opt", "orders", "exact", "mean_alg", "mean_low", "mean_high", "ratio", "worst_alg")
_FEE_COLUMNS = ("fee", "mean_fees", "mean_net", "worst_net")


def lab_report(finding: Finding, parameter: str = "") -> dict[str, Any]:
    """Means and ratios are JSON numbers here, and null where infinite or unknown.

    With a fee, the confidence interval, the ratio, the distribution and the worst order are those of net.
    """
    tally, mean = finding.tally, finding.mean
    size = sum(tally.counts.values())
    has_bounds = not tally.is_unrepresentative and (finding.exact or mean.samples)
    assert tally.worst is not None
    worst_alg = tally.worst.alg + cost(finding.fee, tally.worst.revoked)
    return {
        "version": VERSION,
        "algorithm": finding.algorithm,
        **({"parameter": parameter, "value": finding.value} if parameter else {}),
        "n": finding.n,
        "opt": str(finding.opt),
        "orders": finding.orders,
        "exact": finding.exact,
        "mean_alg": to_float(finding.mean_alg),
        **({} if finding.fee is None else _about_net(finding)),
        "mean_low": to_float(mean.low) if has_bounds else None,
        "mean_high": to_float(mean.high) if has_bounds else None,
        "ratio": None if finding.ratio is None else to_float(finding.ratio),
        **({"expected_alg": str(finding.mean_alg)} if finding.exact else {}),
        "distribution": {str(alg): float(count / size) for alg, count in sorted(tally.counts.items())},
        "worst_alg": str(worst_alg),
        "worst_order": list(tally.worst.order),
        "worst_seed": tally.worst.seed,
        **remarks(finding.memoryless, finding.memory_verdict, finding.warnings),
    }


def _about_net(finding: Finding) -> dict[str, Any]:
    mean = finding.mean.value
    return {
        "fee": str(finding.fee),
        "mean_fees": to_float(finding.mean_alg - mean),
        "mean_net": to_float(mean),
        **({"expected_net": str(mean)} if finding.exact else {}),
        "worst_net": str(min(finding.tally.counts)),
    }


def lab_csv(findings: Sequence[Finding], parameter: str = "") -> str:
    """A row for each finding; its last cell lists each value of ALG, or of net, with its share."""
    columns = [*_COLUMNS, *(_FEE_COLUMNS[parameter == "fee" :] if findings[0].fee is not None else ())]
    rows: list[Sequence[object]] = [[*([parameter] if parameter else []), *columns, "distribution"]]
    for finding in findings:
        report = lab_report(finding)
        shares = "; ".join(f"{alg}: {share:.6g}" for alg, share in report["distribution"].items())
        rows.append([*([finding.value] if parameter else []), *(report[name] for name in columns), shares])
    return write_csv(rows)


def finding_to_json(finding: Finding) -> dict[str, Any]:
    plain = ("algorithm", "title", "value", "n", "memoryless", "memory_verdict", "doubt", "script_warnings", "told")
    names = {name: getattr(finding, name) for name in plain}
    fee = {} if finding.fee is None else {"fee": str(finding.fee), "least": str(finding.least)}
    return names | {"opt": str(finding.opt)} | fee | _tally_to_json(finding.tally)


def finding_from_json(data: Fields) -> Finding:
    opt, least = data.number("opt"), data.number("least", 0)
    tally = _tally_from_json(data, least, opt)
    if "sample" in data:
        tally.sample = _tally_from_json(data.object("sample"), least, opt)
    finding = Finding(data.text("algorithm"), data.text("title"), data.text("value"), data.whole("n"), opt, tally)
    finding.memoryless, finding.memory_verdict = data.flag("memoryless", True), data.text("memory_verdict", "")
    finding.doubt, finding.told = data.text("doubt", ""), data.text("told", "")
    finding.fee, finding.least = checked_fee(data.data.get("fee")), least
    finding.warn(data.texts("script_warnings", []))
    return finding


def _tally_to_json(tally: Tally) -> dict[str, Any]:
    return {
        **{name: getattr(tally, name) for name in ("total", "done", "exact", "in_turn")},
        "counts": {str(alg): str(count) for alg, count in tally.counts.items()},
        "worst": tally.worst
        and tally.worst._asdict() | {"alg": str(tally.worst.alg), "revoked": str(tally.worst.revoked)},
        "revoked": str(tally.revoked),
        **({"sample": _tally_to_json(tally.sample)} if tally.sample else {}),
    }


def _tally_from_json(data: Fields, least: Exact, opt: Exact) -> Tally:
    worst = data.object("worst")
    counts = {to_exact(alg): n for alg, text in data.texts_by_name("counts").items() if (n := to_exact(text)) > 0}
    if sum(counts.values()) < 1 or not least <= min(counts) <= max(counts) <= opt:
        raise data.problem("counts", "of at least one run, with values from 0 to OPT")
    witness = Witness(worst.number("alg"), worst.wholes("order"), worst.whole("seed"), worst.wholes("draw"))
    witness = witness._replace(revoked=worst.number("revoked", 0))
    tally = Tally(data.whole("total"), data.flag("exact"), data.whole("done"), counts, witness, data.flag("in_turn"))
    tally.revoked = data.number("revoked", 0)
    return tally
