"""Any-order online interval selection, in exact arithmetic.

The names in this module's `__all__` are the public interface; the modules below it are free to change.
"""

from aois_core.analysis.charging import Charge, DirectCharge, Ledger, Transfer, ledger
from aois_core.analysis.expectation import Expectation, expectation
from aois_core.analysis.figures import Figures, figures, prefix_figures
from aois_core.analysis.nesting import depth, levels
from aois_core.analysis.optimum import canonical_optimum, optimum
from aois_core.documents.proof import Proof, prove
from aois_core.engine.referee import run
from aois_core.engine.trace import Step, Trace
from aois_core.errors import AoisError
from aois_core.experiments.lab import LabResult, lab
from aois_core.experiments.search import Counterexample, find_counterexample
from aois_core.model.instance import Instance
from aois_core.model.interval import Interval
from aois_core.scripting.adversary import adversary_script, run_script
from aois_core.scripting.rule import scripted_algorithm
from aois_core.teaching.homework.check import Marks, check
from aois_core.teaching.homework.verdict import Verdict

__all__ = [
    "AoisError",
    "Charge",
    "Counterexample",
    "DirectCharge",
    "Expectation",
    "Figures",
    "Instance",
    "Interval",
    "LabResult",
    "Ledger",
    "Marks",
    "Proof",
    "Step",
    "Trace",
    "Transfer",
    "Verdict",
    "adversary_script",
    "canonical_optimum",
    "check",
    "depth",
    "expectation",
    "figures",
    "find_counterexample",
    "lab",
    "ledger",
    "levels",
    "optimum",
    "prefix_figures",
    "prove",
    "run",
    "run_script",
    "scripted_algorithm",
]
