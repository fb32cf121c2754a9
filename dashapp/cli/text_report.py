"""Results as tables for the terminal. Apart from users' own text they are ASCII, which any console can show."""

from collections.abc import Sequence

from aois_core.analysis.charging import has_charging, ledger
from aois_core.analysis.estimate_text import interval_text, mean_ratio_text, mean_text, mean_with_interval
from aois_core.analysis.expectation import Expectation
from aois_core.analysis.figures import figures_at_optimum, prefix_figures, ratio_text
from aois_core.analysis.optimum import optimum
from aois_core.documents.break_even import break_even_sentences
from aois_core.documents.lab_jobs import remarks_on
from aois_core.documents.lab_report import lab_report
from aois_core.documents.running import DocumentRun
from aois_core.engine.trace import Trace
from aois_core.errors import printable
from aois_core.experiments.finding import Finding
from aois_core.model.interval import notation
from aois_core.model.order import order_phrase
from aois_core.numbers.exact import show
from aois_core.numbers.times import Times

_IDS_LISTED = 30
_LABEL_WIDTH = 30


def text_report(document_run: DocumentRun, summary: bool, times: Times = "") -> str:
    trace, reordered = document_run.trace, document_run.reordered
    fee, best = trace.instance.fee, optimum(trace.instance)
    final = figures_at_optimum(trace, best)
    lines = [
        f"{printable(trace.algorithm.title)} on {len(trace.instance):,} interval{'s' * (len(trace.instance) != 1)}"
        + (f", {order_phrase(reordered.order)}" if reordered else "")
        + ("" if fee is None else f", at a fee of {show(fee)}"),
        f"ALG    {show(final.alg)}  {_ids(trace.solution)}",
        *([] if fee is None else [f"fees   {show(final.fees)}", f"net    {show(final.net)}"]),
        f"OPT    {show(final.opt)}  {_ids(best)}",
        f"ratio  {ratio_text(final)}",
        f"k      {final.k}",
        f"depth  {final.depth}",
    ]
    if expected := document_run.expectation:
        lines += [_expected("ALG", expected), *([_expected("net", expected.net)] if expected.net else [])]
    if trace.algorithm.told:
        lines.append(trace.algorithm.told.sentence)
    if trace.algorithm.memory_verdict:
        lines.append(printable(trace.algorithm.memory_verdict))
    result = _ascii("\n".join(lines))
    given_ids = reordered.given_ids if reordered else ()
    return result if summary else "\n".join([*_step_table(trace, times, given_ids), "", result])


def _expected(of: str, expected: Expectation) -> str:
    how = f" (95 %: {interval_text(expected.mean)}, from {expected.samples:,} runs)" if expected.samples else ""
    return f"E[{of}] {mean_text(expected.mean)}{how}"


def lab_table(findings: Sequence[Finding], parameter: str) -> str:
    rows = [[parameter, "algorithm", "n", "OPT", "orders", f"mean {findings[0].measure}", "ratio", "worst"]]
    for finding in findings:
        report, mean = lab_report(finding), finding.mean
        average, ratio = mean_with_interval(mean), mean_ratio_text(finding.opt, mean, "inf")
        orders = f"{'all ' * report['exact']}{report['orders']:,}"
        cells = [
            finding.algorithm,
            str(finding.n),
            show(finding.opt),
            orders,
            average,
            ratio,
            str(min(finding.tally.counts)),
        ]
        rows.append([finding.value, *map(_ascii, cells)])
    lines = aligned([row[not parameter :] for row in rows])
    if verdicts := [*break_even_sentences(findings, parameter), *remarks_on(findings)]:
        lines += ["", *map(printable, verdicts)]
    return _ascii("\n".join(lines))


def aligned(rows: list[list[str]]) -> list[str]:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return ["  ".join(map(str.ljust, row, widths)).rstrip() for row in rows]


def _ascii(text: str) -> str:
    return text.translate(str.maketrans("–≈óé", "-~oe")).replace("≥", ">=")


def _step_table(trace: Trace, times: Times, given_ids: Sequence[int]) -> list[str]:
    instance, events = trace.instance, _charging_events(trace)
    rows = [["id", "given", "label", "interval", "weight", "decision", "ALG", "net", "OPT", "k", "depth", "charging"]]
    for interval, step, prefix in zip(instance, trace.steps, prefix_figures(trace), strict=True):
        rows.append(
            [
                str(step.id),
                str(given_ids[step.id - 1]) if given_ids else "",
                printable(interval.label)[:_LABEL_WIDTH],
                notation(interval, instance.closed, times),
                show(interval.weight),
                step.summary,
                *map(show, (prefix.alg, prefix.net, prefix.opt, prefix.k, prefix.depth)),
                "; ".join(events.get(step.id, [])),
            ]
        )
    labelled = any(interval.label for interval in instance)
    used = {"given": given_ids, "label": labelled, "weight": instance.weighted, "charging": events}
    used["net"] = instance.fee is not None
    columns = [place for place, heading in enumerate(rows[0]) if used.get(heading, True)]
    return aligned([[row[place] for place in columns] for row in rows])


def _charging_events(trace: Trace) -> dict[int, list[str]]:
    if not has_charging(trace):
        return {}
    book = ledger(trace)
    events = {move.to: [f"{move.moved} transferred from {move.revoked}"] for move in book.transfers}
    for charge in book.direct:
        events.setdefault(charge.opt, []).append(f"direct to {charge.to} (case {charge.case})")
    return events


def _ids(ids: Sequence[int]) -> str:
    more = f", and {len(ids) - _IDS_LISTED:,} more" if len(ids) > _IDS_LISTED else ""
    return "{" + ", ".join(map(str, ids[:_IDS_LISTED])) + more + "}"
