"""A small picture of how a run ends."""

from collections.abc import Iterable
from urllib.parse import quote

from aois_core.engine.trace import Trace
from aois_core.model.instance import ranks
from aois_core.scene.axis import build_axis
from aois_core.scene.rows import assign_rows, first_copies

_WIDTH, _HEIGHT = 240, 60
# An image cannot read the page's theme, so these colours suit both light and dark.
_HELD, _OPTIMAL, _OTHER = "#3b82e6", "#1f9d6f", "#8b95a780"


def thumbnail(trace: Trace, optimum: Iterable[int] = ()) -> str:
    """An SVG image, as a data URL. The members of `optimum` that are not held are green."""
    axis, cells, copies = build_axis(trace.instance), ranks(trace.instance), first_copies(trace.instance)
    placed = assign_rows(trace.instance, copies, by_level=True)
    positions = axis["positions"]
    if axis["still"] == "even":
        positions = [rank / (len(positions) - 1) for rank in range(len(positions))]
    rows = max(placed) + 1
    pitch = min(16, _HEIGHT / rows)
    fills = {copies[id - 1] or id: fill for ids, fill in ((optimum, _OPTIMAL), (trace.solution, _HELD)) for id in ids}
    bars = "".join(
        f'<rect x="{positions[start] * _WIDTH + 1:.1f}" '
        f'width="{(positions[end] - positions[start]) * _WIDTH - 2:.1f}" '
        f'y="{_HEIGHT / 2 + (row - rows / 2) * pitch + 1:.1f}" height="{0.72 * pitch:.1f}" rx="3" '
        f'fill="{fills.get(id, _OTHER)}"/>'
        for id, (start, end, row) in enumerate(zip(cells.low // 2, cells.high // 2, placed, strict=True), 1)
        if copies[id - 1] in (0, id)
    )
    return "data:image/svg+xml," + quote(
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {_WIDTH} {_HEIGHT}">{bars}</svg>'
    )
