"""The second generator of exercises, whose variants differ in their answers."""

from aois_core.algorithms.algorithm1 import ALGORITHM1
from aois_core.algorithms.interface import Algorithm
from aois_core.model.coins import noise
from aois_core.model.instance import Instance
from aois_core.teaching.homework.generator import Difficulty, generate

__all__ = ["generate_varied"]


def generate_varied(
    seed: int, difficulty: Difficulty, algorithm: Algorithm = ALGORITHM1, *, weighted: bool = False
) -> Instance:
    """An instance in small whole numbers, on which to trace `algorithm`."""
    plain = generate(noise(seed, 0), difficulty)
    return Instance([(each.start, each.end, 1 + weighted * (noise(seed, each.id) % 5)) for each in plain])
