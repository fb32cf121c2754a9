"""The registry of algorithms. The menus, the command line, the API and the lab all read it."""

from pkgutil import resolve_name

from aois_core.algorithms.answers import ANSWERS, answers_algorithm
from aois_core.algorithms.coin_flip import coin_flip_algorithm
from aois_core.algorithms.informed import Uninformed
from aois_core.algorithms.interface import Algorithm
from aois_core.errors import AoisError, quote
from aois_core.numbers.exact import to_exact

# Each line names a module of this package and an algorithm in it. The menus keep this order.
_REGISTERED = [
    "algorithm1:ALGORITHM1",
    "greedy:GREEDY",
    "replacing:ALWAYS_REPLACE",
    "replacing:REPLACE_LEFT",
    "replacing:REPLACE_RIGHT",
    "start_order:FAIGLE_NAWIJN",
    "start_order:WOEGINGER",
    "garay:GARAY_HALF",
    "garay:GARAY_LR",
    "coin_flip:COIN_FLIP",
    "fung_poon_zheng:FUNG_POON_ZHENG",
    "classify:ARB",
    "classify:CLASSIFY_GREEDY",
    "emek:EMEK_HALLDORSSON_ROSEN",
    "lipton_tomkins:LIPTON_TOMKINS",
    "classify_select:CLASSIFY_SELECT",
]


def _load(line: str) -> Algorithm:
    found = resolve_name(f"{__name__}.{line}")
    if not isinstance(found, Algorithm):
        raise TypeError(f"the registry line {line!r} must name a MemorylessAlgorithm or a StatefulAlgorithm")
    return found


ALGORITHMS = {algorithm.name: algorithm for algorithm in map(_load, _REGISTERED)}
DEFAULT_ALGORITHM = "algorithm1"


def find_algorithm(name: str | Algorithm) -> Algorithm:
    """A built-in by name.

    `coin-flip:1/3` sets that one's probability, `lipton-tomkins:2,8` says what that one is told, and `answers:TRT`
    takes, rejects and takes.
    """
    if isinstance(name, Algorithm):
        return name
    family, colon, option = name.partition(":")
    family = family.lower()
    if colon and family == "coin-flip":
        return coin_flip_algorithm(to_exact(option))
    if colon and family == ANSWERS:
        return answers_algorithm(option)
    if colon and isinstance(found := ALGORITHMS.get(family), Uninformed):
        return found.told_in_words(option)
    listed = name if name in ALGORITHMS else name.lower()
    if listed not in ALGORITHMS:
        raise AoisError(f"there is no algorithm {quote(name)}; choose from {', '.join(ALGORITHMS)}")
    return ALGORITHMS[listed]
