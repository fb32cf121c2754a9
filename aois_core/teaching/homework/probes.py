"""The test instances, or *probes*, on which a student's `decide` is compared with the reference."""

from collections.abc import Iterator
from fractions import Fraction
from functools import cache
from itertools import combinations, product
from typing import NamedTuple

from aois_core.experiments.mutation import Rows, simplifications
from aois_core.model.coins import noise
from aois_core.model.interval import Interval
from aois_core.numbers.exact import Exact, to_exact

_RANDOM_INSTANCES = 300


class Scaling(NamedTuple):
    """A scale and a shift for a probe's whole numbers. No built-in rule depends on them, but many wrong rules do."""

    unit: Exact = 1
    origin: int = 0
    weight_unit: Exact = 1


_PLAIN = Scaling()
_OTHER_SCALINGS = (
    Scaling(unit=Fraction(1, 4)),
    Scaling(weight_unit=Fraction(1, 10)),
    Scaling(origin=-2),
    Scaling(origin=-200),
    Scaling(unit=Fraction(1, 1000), origin=-1, weight_unit=Fraction(1, 3)),
    Scaling(unit=10**6, origin=10**9, weight_unit=10**6),
)


class Probe(NamedTuple):
    rows: Rows
    scaling: Scaling = _PLAIN

    def intervals(self) -> list[Interval]:
        unit, origin, weight_unit = self.scaling
        return [
            Interval(id, to_exact(origin + start * unit), to_exact(origin + end * unit), to_exact(weight * weight_unit))
            for id, (start, end, weight) in enumerate(self.rows, 1)
        ]

    def simpler(self) -> Iterator["Probe"]:
        """Strictly simpler variants of the probe, so that shrinking it repeatedly always ends."""
        for field, plain in _PLAIN._asdict().items():
            if getattr(self.scaling, field) != plain:
                yield Probe(self.rows, self.scaling._replace(**{field: plain}))
        yield from (Probe(rows, self.scaling) for rows in simplifications(self.rows))


@cache
def probes() -> list[tuple[Probe, list[Interval]]]:
    """Every probe with its intervals. The simplest come first, so feedback has fractions or weights only if needed."""
    plain = [*_every(1, 3), *_every(2, 8), *_every(2, 3, weights=(1, 2, 3)), *_every(3, 4)]
    plain += [*_close_lengths(), *_several_conflicts()]
    to_scale = [*_every(1, 3), *_every(2, 4), *_every(2, 2, weights=(1, 2, 3)), *_every(3, 3)]
    scalings = (_PLAIN, *_OTHER_SCALINGS)
    found = [
        *map(Probe, plain),
        *(Probe(rows, scaling) for scaling in _OTHER_SCALINGS for rows in to_scale),
        *(
            Probe(rows, _OTHER_SCALINGS[place % len(_OTHER_SCALINGS)])
            for place, rows in enumerate(_several_conflicts())
        ),
        *(Probe(_random(number), scalings[number % len(scalings)]) for number in range(_RANDOM_INSTANCES)),
    ]
    return [(probe, probe.intervals()) for probe in found]


def _every(count: int, reach: int, weights: tuple[int, ...] = (1,)) -> list[Rows]:
    """All instances of `count` intervals whose least start is 0 and whose ends are at most `reach`, smallest first."""
    pieces = [(start, end, weight) for start, end in combinations(range(reach + 1), 2) for weight in weights]
    found = (rows for rows in product(pieces, repeat=count) if min(rows)[0] == 0)
    return sorted(found, key=lambda rows: (max(end for _, end, _ in rows), sum(weight for _, _, weight in rows)))


def _close_lengths() -> Iterator[Rows]:
    """Two overlapping intervals whose lengths, or weights, are just either side of a ratio of 1, φ or 2."""
    for small, large in ((20, 21), (13, 21), (21, 34), (20, 39), (20, 41)):
        for first, second in ((small, large), (large, small)):
            yield (0, first, 1), (first - 1, first - 1 + second, 1)
            yield (0, 2, first), (1, 3, second)
            yield (1, 3, first), (0, 2, second)


def _several_conflicts() -> Iterator[Rows]:
    """Two or three adjacent intervals, then one that conflicts with all. Each is longest or heaviest in some probe."""
    for lengths in (*product((1, 2, 4, 5, 9), repeat=2), *product((1, 4), repeat=3)):
        ends = [sum(lengths[: place + 1]) for place in range(len(lengths))]
        held = tuple((end - length, end, 1) for end, length in zip(ends, lengths, strict=True))
        for start, end in product(sorted({0, ends[0] - 1}), sorted({ends[-2] + 1, ends[-1], ends[-1] + 2})):
            yield (*held, (start, end, 1))
    for weights in (*product((1, 3), repeat=2), *product((1, 3), repeat=3)):
        held = tuple((2 * place, 2 * place + 2, weight) for place, weight in enumerate(weights))
        for weight in range(1, 2 * sum(weights) + 2):
            yield (*held, (1, 2 * len(weights) - 1, weight))


def _random(number: int) -> Rows:
    draws = (noise(number, place) for place in range(3 + number % 8))
    reach, heaviest = (12, 30, 90)[number % 3], (1, 9)[number % 2]
    return tuple(
        (d % reach, d % reach + 1 + (d >> 16) % (1 + (d >> 32) % reach), 1 + (d >> 48) % heaviest) for d in draws
    )
