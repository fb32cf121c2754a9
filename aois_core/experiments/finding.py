"""What the lab has found for one algorithm on one instance, and how far that can be trusted."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import factorial

from aois_core import limits
from aois_core.algorithms.interface import Algorithm
from aois_core.analysis.figures import ratio_of
from aois_core.analysis.optimum import optimum
from aois_core.analysis.rounding import RoundingWatch
from aois_core.analysis.statistics import Mean, average, estimate, exactly
from aois_core.errors import AoisError
from aois_core.experiments.random_order import EXACT_UP_TO, run_batch
from aois_core.experiments.tally import Tally
from aois_core.model.fee import Fee, cost
from aois_core.model.instance import Instance, least_net
from aois_core.numbers.exact import Exact


@dataclass
class Finding:
    """The batches so far, added up."""

    algorithm: str
    title: str
    # The swept parameter's value, if there is one.
    value: str
    n: int
    opt: Exact
    tally: Tally
    # For a user's rule: whether it counts as memoryless, and why.
    memoryless: bool = True
    memory_verdict: str = ""
    # Where rounding may have changed one of its decisions.
    doubt: str = ""
    script_warnings: tuple[str, ...] = ()
    # With a fee, the tally, the mean and the ratio are of net, which can be as low as `least`.
    fee: Fee = None
    least: Exact = 0
    # What the algorithm was told beforehand, as a sentence.
    told: str = ""

    @property
    def measure(self) -> str:
        return "ALG" if self.fee is None else "net"

    @property
    def exact(self) -> bool:
        return self.tally.exact and not self.tally.is_unrepresentative and not self.doubt

    @property
    def orders(self) -> int:
        """How many orders were covered. An exact tally may count each once for every outcome of the coins."""
        runs = int(sum(self.tally.counts.values()))
        return min(runs, factorial(self.n)) if self.tally.exact and self.n <= EXACT_UP_TO else runs

    @property
    def warnings(self) -> list[str]:
        return [*self.script_warnings, *filter(None, [self.doubt])]

    @property
    def mean(self) -> Mean:
        counts = self.tally.counts
        if self.tally.is_unrepresentative:
            return Mean(average(counts), Fraction(self.least), Fraction(self.opt), self.tally.done)
        mean = exactly(average(counts)) if self.tally.exact else estimate(counts, self.opt, self.least)
        return mean._replace(rounded=bool(self.doubt))

    @property
    def ratio(self) -> Fraction | None:
        """OPT over the mean; None where that is not above 0."""
        return ratio_of(self.opt, average(self.tally.counts))

    @property
    def mean_revoked(self) -> Fraction:
        return Fraction(self.tally.revoked) / sum(self.tally.counts.values())

    @property
    def mean_alg(self) -> Fraction:
        """The mean weight held, before any fees."""
        return average(self.tally.counts) + cost(self.fee, self.mean_revoked)

    def absorb(self, later: "Finding") -> None:
        self.tally.absorb(later.tally)
        self.doubt = self.doubt or later.doubt
        self.warn(later.script_warnings)

    def warn(self, warnings: Sequence[str]) -> None:
        self.script_warnings = tuple(dict.fromkeys((*self.script_warnings, *warnings)))


def find(instance: Instance, algorithm: Algorithm, trials: int, seed: int, first: int, seconds: float) -> Finding:
    """One batch of the work, as `run_batch` does it, with what was noticed about a user's rule."""
    algorithm = algorithm.for_instance(instance)
    watch = RoundingWatch(algorithm)
    tally = run_batch(instance, watch.algorithm, trials, seed, first, seconds)
    about_the_rule = algorithm.memoryless, algorithm.memory_verdict, watch.warning, algorithm.warnings()
    opt = instance.weight(optimum(instance))
    least = 0 if algorithm.guarantee.never_revokes else least_net(instance)
    about_the_game = instance.fee, least, algorithm.told.sentence if algorithm.told else ""
    return Finding(algorithm.name, algorithm.title, "", len(instance), opt, tally, *about_the_rule, *about_the_game)


def check_trials(trials: int) -> None:
    if not isinstance(trials, int) or not 1 <= trials <= limits.LAB_TRIALS:
        raise AoisError(f"the number of orders must be from 1 to {limits.LAB_TRIALS:,}")
