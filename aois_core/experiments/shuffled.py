"""An algorithm's mean over the orders of an instance, as a search for bad instances needs it."""

from collections.abc import Iterator
from math import inf

from aois_core.algorithms.interface import Algorithm
from aois_core.analysis.optimum import optimum
from aois_core.analysis.statistics import Mean, estimate
from aois_core.experiments.accelerators import accelerator_for
from aois_core.experiments.finding import find
from aois_core.experiments.mutation import Rows
from aois_core.experiments.random_order import sample_batch
from aois_core.model.instance import Instance, least_net

# Up to this many intervals, going through all the orders is quicker than sampling.
_QUICKLY_EXACT = 5
_ORDERS, _ACCELERATED_ORDERS, _CONFIRMING_ORDERS = 60, 1000, 200_000
# A search picks the instance that its orders happen to favour, so what is reported comes from others.
_SEARCH_SEED, _FRESH_SEED = 2**30, 2**31


def trial_mean(instance: Instance, algorithm: Algorithm) -> Mean:
    if len(instance) <= _QUICKLY_EXACT and algorithm.memoryless:
        return confirmed_mean(instance, algorithm, inf)
    orders = _ACCELERATED_ORDERS if accelerator_for(algorithm) else _ORDERS
    return _sampled(instance, algorithm, orders, _SEARCH_SEED, inf)


def confirmed_mean(instance: Instance, algorithm: Algorithm, seconds: float) -> Mean:
    """Exact if the lab can make it so in one batch."""
    finding = find(instance, algorithm, _CONFIRMING_ORDERS, _FRESH_SEED, 0, seconds)
    if finding.tally.is_unrepresentative:
        return _sampled(instance, algorithm, _CONFIRMING_ORDERS, _FRESH_SEED, seconds)
    return finding.mean


def _sampled(instance: Instance, algorithm: Algorithm, orders: int, seed: int, seconds: float) -> Mean:
    counts = sample_batch(instance, algorithm, orders, seed, 0, seconds).counts
    return estimate(counts, instance.weight(optimum(instance)), least_net(instance))


def crowds(size: int) -> Iterator[Rows]:
    """Chains of one length in which every other link is a crowd of copies. Theorem 5's instance is the shortest."""
    for crowded in range(1, min(4, (size - 1) // 2) + 1):
        copies = (size - crowded - 1) // crowded
        for step in (3, 2):
            lone = ((2 * link * step, 2 * link * step + 4, 1) for link in range(crowded + 1))
            many = (((2 * link + 1) * step, (2 * link + 1) * step + 4, 1) for link in range(crowded))
            yield (*lone, *(row for row in many for _ in range(copies)))
