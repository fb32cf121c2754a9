"""The marks that an algorithm made of its memory, placed on the scene's axis."""

from typing import Any

from aois_core.engine.trace import Trace, memory_of
from aois_core.model.instance import ranks, scaled
from aois_core.numbers.exact import Exact
from aois_core.scene.axis import place_of


def build_memory(trace: Trace) -> dict[str, Any] | None:
    memory, instance = memory_of(trace), trace.instance
    if not memory.rows:
        return None

    def place(value: Exact) -> float:
        return place_of(ranks(instance).endpoints, value * scaled(instance).denominator)

    after_the_end = len(instance) + 1
    return {
        "rows": list(memory.rows),
        "titles": sorted(memory.titles.items()),
        "marks": [
            [m.since, m.until or after_the_end, m.row, m.style, m.label, place(m.start), place(m.end)]
            for m in memory.marks
        ],
    }
