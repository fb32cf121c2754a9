"""Algorithms that must be told something before the first arrival, such as which lengths will occur."""

from collections.abc import Callable
from dataclasses import dataclass, fields, replace
from inspect import signature

from aois_core.algorithms.interface import Algorithm, Outcome, Rule, Told
from aois_core.errors import AoisError, quote
from aois_core.model.coins import Coins
from aois_core.model.held import Held
from aois_core.model.instance import Instance
from aois_core.numbers.exact import Exact, show, to_exact

Facts = tuple[Exact, ...]


@dataclass(frozen=True, kw_only=True, repr=False)
class Uninformed(Algorithm):
    """What the registry holds for such an algorithm. It has all the words, but runs only once it has been told."""

    build: Callable[..., Algorithm]
    subject: str
    facts_of: Callable[[Instance], Facts]
    describe: Callable[..., str]

    @property
    def memoryless(self) -> bool:
        return False

    def for_instance(self, instance: Instance) -> Algorithm:
        return self._told(self.facts_of(instance if len(instance) else _ANY))

    def told_in_words(self, text: str) -> Algorithm:
        """For a name such as `lipton-tomkins:2,8`."""
        facts = tuple(map(to_exact, text.replace(",", " ").split()))
        try:
            signature(self.build).bind(*facts)
        except TypeError:
            names = ", ".join(signature(self.build).parameters)
            raise AoisError(f"{self.title} is told the numbers {names}, and not {quote(text)}") from None
        return replace(self._told(facts), name=f"{self.name}:{','.join(map(show, facts))}")

    def _told(self, facts: Facts) -> Algorithm:
        built = self.build(*facts)
        told = Told(self.subject, facts, f"It is told beforehand that {self.describe(*facts)}.")
        return replace(built, told=told)

    def listed_outcomes(self, instance: Instance) -> list[Outcome] | None:
        return self.for_instance(instance).listed_outcomes(instance)

    def start(self, held: Held, coins: Coins) -> Rule:
        raise AoisError(f"{self.title} cannot be used here, as it must be told the {self.subject} beforehand")


_ANY = Instance([(0, 1)])


def informed(
    build: Callable[..., Algorithm], subject: str, facts_of: Callable[[Instance], Facts], describe: Callable[..., str]
) -> Uninformed:
    """`build` makes the algorithm from some numbers, and `describe` puts those in a sentence.

    Unless the user gives the numbers, `facts_of` takes them from the instance.
    """
    sample = build(*facts_of(_ANY))
    words = {field.name: getattr(sample, field.name) for field in fields(Algorithm)}
    return Uninformed(**words, build=build, subject=subject, facts_of=facts_of, describe=describe)
