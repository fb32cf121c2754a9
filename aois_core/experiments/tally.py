"""What the lab has counted, and how its batches add up."""

from dataclasses import dataclass, field
from typing import NamedTuple

from aois_core.model.coins import Draw
from aois_core.numbers.exact import Exact


class Witness(NamedTuple):
    """A run that can be replayed: the ids in their order of arrival, and the coins."""

    # With a fee, this is net, here and in a tally's counts.
    alg: Exact
    order: tuple[int, ...]
    seed: int = 0
    draw: Draw = ()
    # The weight that it revoked. It is counted only if there is a fee.
    revoked: Exact = 0


@dataclass
class Tally:
    """How often each value of ALG came up, in the work up to `done` of `total`."""

    total: int
    # Whether the counts so far involve no sampling.
    exact: bool
    done: int = 0
    counts: dict[Exact, Exact] = field(default_factory=dict)
    worst: Witness | None = None
    # Whether the work goes through all its cases in a fixed order, so that an unfinished part is not a fair sample.
    in_turn: bool = False
    # One seeded run of each order so far. It replaces the exact counts if a later order has too many coins to follow.
    sample: "Tally | None" = None
    # The weight revoked in all the runs together.
    revoked: Exact = 0

    @property
    def is_unrepresentative(self) -> bool:
        return self.in_turn and self.done < self.total

    def add(self, witness: Witness, count: Exact = 1) -> None:
        self.counts[witness.alg] = self.counts.get(witness.alg, 0) + count
        self.revoked += count * witness.revoked
        self.note(witness)

    def note(self, witness: Witness | None) -> None:
        if witness and (self.worst is None or witness.alg < self.worst.alg):
            self.worst = witness

    def fall_back(self) -> None:
        """Give up exactness, and keep the seeded runs alone."""
        if self.sample:
            self.counts, self.worst, self.revoked = self.sample.counts, self.sample.worst, self.sample.revoked
        self.exact, self.sample = False, None

    def absorb(self, later: "Tally") -> None:
        self.total, self.done, self.in_turn = later.total, later.done, later.in_turn
        if not (self.exact and later.exact):
            self.fall_back()
            later = later.sample or later
        elif self.sample and later.sample:
            self.sample.absorb(later.sample)
        for alg, count in later.counts.items():
            self.counts[alg] = self.counts.get(alg, 0) + count
        self.revoked += later.revoked
        self.note(later.worst)
