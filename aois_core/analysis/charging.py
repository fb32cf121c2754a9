"""The charging argument of Theorem 1, read off a trace of Algorithm 1."""

from collections import Counter
from dataclasses import dataclass
from typing import Literal, NamedTuple

from aois_core.algorithms.algorithm1 import ALGORITHM1
from aois_core.analysis.optimum import canonical_optimum
from aois_core.engine.trace import Trace
from aois_core.errors import AoisError

__all__ = ["Charge", "DirectCharge", "Ledger", "Transfer", "ledger"]

DIRECT_LIMIT = 2


class Charge(NamedTuple):
    """Member `opt` of the canonical optimum is charged to held interval `to`."""

    opt: int
    to: int
    kind: Literal["direct", "transfer"]


class DirectCharge(NamedTuple):
    """On arriving, `opt` is charged to itself (case 1), its one conflict (2) or the right of two (3)."""

    opt: int
    to: int
    case: int


class Transfer(NamedTuple):
    """On arriving, `to` replaces `revoked` and inherits its `moved` charges."""

    to: int
    revoked: int
    moved: int


@dataclass(frozen=True)
class Ledger:
    """The canonical optimum of the whole instance and every charging event, in arrival order."""

    optimum: tuple[int, ...]
    direct: tuple[DirectCharge, ...]
    transfers: tuple[Transfer, ...]

    def charges(self, step: int | None = None) -> tuple[Charge, ...]:
        """The charges in force after `step` arrivals, or at the end."""
        holder: dict[int, int] = {}
        for transfer in reversed(self.transfers):
            if step is None or transfer.to <= step:
                holder[transfer.revoked] = holder.get(transfer.to, transfer.to)
        return tuple(
            Charge(opt, holder[to], "transfer") if to in holder else Charge(opt, to, "direct")
            for opt, to, _ in self.direct
            if step is None or opt <= step
        )


def has_charging(trace: Trace) -> bool:
    return trace.algorithm is ALGORITHM1


def transfer_limit(depth: int) -> int:
    return DIRECT_LIMIT * depth


def ledger(trace: Trace) -> Ledger:
    """Charge each member of the canonical optimum to a held interval. Weights are ignored.

    A held interval has at most 2 direct and 2d transfer charges, so OPT ≤ 2(d+1)·ALG.

    >>> from aois_core import Instance, run
    >>> for charge in ledger(run(Instance([(2, 9), (0, 3), (5, 6)]))).charges():
    ...     print(charge)
    Charge(opt=2, to=3, kind='transfer')
    Charge(opt=3, to=3, kind='direct')
    """
    if not has_charging(trace):
        raise AoisError(f"the charging argument is about Algorithm 1 alone, not {trace.algorithm.title}")
    optimum = canonical_optimum(trace.instance)
    members = set(optimum)
    load: Counter[int] = Counter()
    direct, transfers = [], []
    for step in trace.steps:
        for old in step.revoked:
            if moved := load.pop(old, 0):
                load[step.id] += moved
                transfers.append(Transfer(step.id, old, moved))
        if step.id in members:
            target, case = (step.rightmost, 1 + step.conflicts) if step.action == "reject" else (step.id, 1)
            load[target] += 1
            direct.append(DirectCharge(step.id, target, case))
    return Ledger(optimum, tuple(direct), tuple(transfers))
