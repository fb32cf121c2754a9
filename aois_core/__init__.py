"""Any-order online interval selection, in exact arithmetic.

The names in this module's `__all__` are the public interface; the modules below it are free to change.
"""

from aois_core.analysis.charging import Charge, DirectCharge, Ledger, Transfer, ledger
from aois_core.analysis.figures import Figures, figures, prefix_figures
from aois_core.analysis.nesting import depth, levels
from aois_core.analysis.optimum import canonical_optimum, optimum
from aois_core.errors import AoisError
from aois_core.instance import Instance
from aois_core.interval import Interval
from aois_core.referee import run
from aois_core.scripting.adversary import adversary_script, run_script
from aois_core.trace import Step, Trace

__all__ = [
    "AoisError",
    "Charge",
    "DirectCharge",
    "Figures",
    "Instance",
    "Interval",
    "Ledger",
    "Step",
    "Trace",
    "Transfer",
    "adversary_script",
    "canonical_optimum",
    "depth",
    "figures",
    "ledger",
    "levels",
    "optimum",
    "prefix_figures",
    "run",
    "run_script",
]
