"""The registry of algorithms. Menus and the command line follow from it."""

from aois_core.algorithms.algorithm1 import ALGORITHM1
from aois_core.algorithms.base import Algorithm
from aois_core.algorithms.greedy import GREEDY
from aois_core.errors import AoisError, quote

ALGORITHMS = {
    algorithm.name: algorithm
    for algorithm in (
        ALGORITHM1,
        GREEDY,
    )
}
DEFAULT_ALGORITHM = ALGORITHM1.name


def find_algorithm(name: str) -> Algorithm:
    if name not in ALGORITHMS:
        raise AoisError(f"there is no algorithm {quote(name)}; choose from {', '.join(ALGORITHMS)}")
    return ALGORITHMS[name]
