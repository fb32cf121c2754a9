"""A run as a table for the terminal, in ASCII so that any console and any pipe can take it."""

from collections.abc import Sequence

from aois_core.analysis.charging import has_charging, ledger
from aois_core.analysis.figures import figures_at_optimum, prefix_figures, ratio_text
from aois_core.analysis.optimum import optimum
from aois_core.exact import show
from aois_core.interval import notation
from aois_core.trace import Trace

_IDS_LISTED = 30


def text_report(trace: Trace, summary: bool) -> str:
    best = optimum(trace.instance)
    final = figures_at_optimum(trace, best)
    lines = [
        f"{trace.algorithm.title} on {len(trace.instance):,} interval{'s' * (len(trace.instance) != 1)}",
        f"ALG    {show(final.alg)}  {_ids(trace.solution)}",
        f"OPT    {show(final.opt)}  {_ids(best)}",
        f"ratio  {ratio_text(final)}",
        f"k      {final.k}",
        f"depth  {final.depth}",
    ]
    return "\n".join(lines if summary else [*_step_table(trace), "", *lines])


def _step_table(trace: Trace) -> list[str]:
    instance, events = trace.instance, _charging_events(trace)
    rows = [
        ["id", "interval", "weight", "decision", "ALG", "OPT", "k", "depth", "charging" if events else ""]
    ]
    for interval, step, prefix in zip(instance, trace.steps, prefix_figures(trace), strict=True):
        rows.append(
            [
                str(step.id),
                notation(interval, instance.closed),
                show(interval.weight),
                " ".join([step.action, *map(str, step.revoked)]),
                *map(show, prefix),
                "; ".join(events.get(step.id, [])),
            ]
        )
    if not instance.weighted:
        rows = [row[:2] + row[3:] for row in rows]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return ["  ".join(map(str.ljust, row, widths)).rstrip() for row in rows]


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
