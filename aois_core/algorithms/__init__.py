"""The registry of algorithms. Menus, the command line and the lab follow from it."""

from fractions import Fraction

from aois_core.algorithms.algorithm1 import ALGORITHM1
from aois_core.algorithms.base import Algorithm
from aois_core.algorithms.emek import EMEK_HALLDORSSON_ROSEN
from aois_core.algorithms.garay import GARAY_HALF, GARAY_LR
from aois_core.algorithms.greedy import GREEDY
from aois_core.algorithms.one_length import ARB, CLASSIFY_GREEDY, FUNG_POON_ZHENG
from aois_core.algorithms.replacing import ALWAYS_REPLACE, REPLACE_LEFT, REPLACE_RIGHT, coin_flip
from aois_core.algorithms.start_order import FAIGLE_NAWIJN, WOEGINGER
from aois_core.errors import AoisError, quote
from aois_core.numbers.exact import to_exact

ALGORITHMS = {
    algorithm.name: algorithm
    for algorithm in (
        ALGORITHM1,
        GREEDY,
        ALWAYS_REPLACE,
        REPLACE_LEFT,
        REPLACE_RIGHT,
        FAIGLE_NAWIJN,
        WOEGINGER,
        GARAY_HALF,
        GARAY_LR,
        coin_flip(Fraction(1, 2)),
        FUNG_POON_ZHENG,
        ARB,
        CLASSIFY_GREEDY,
        EMEK_HALLDORSSON_ROSEN,
    )
}
DEFAULT_ALGORITHM = ALGORITHM1.name


def find_algorithm(name: str | Algorithm) -> Algorithm:
    """A built-in by name. `coin-flip:1/3` sets that one's probability."""
    if isinstance(name, Algorithm):
        return name
    if name.startswith("coin-flip:"):
        return coin_flip(to_exact(name.removeprefix("coin-flip:")))
    if name not in ALGORITHMS:
        raise AoisError(f"there is no algorithm {quote(name)}; choose from {', '.join(ALGORITHMS)}")
    return ALGORITHMS[name]
