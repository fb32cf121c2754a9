"""The second generator of exercises. Its variants teach the same cases, and differ in their answers.

Students' variants come from here, so what this package returns must never change: not by a new pattern, a new cost or
another order of throwing the dice. tests/fixtures pins the results.
"""

from aois_core.teaching.homework.varied.recipes import teaches
from aois_core.teaching.homework.varied.search import generate_varied

__all__ = ["generate_varied", "teaches"]
