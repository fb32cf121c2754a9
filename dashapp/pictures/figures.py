"""The row of figures above the lanes."""

from collections.abc import Iterator

from aois_core.errors import cut_short
from aois_core.teaching.tour.look import FIGURE_NAMES
from dashapp.pictures.shapes import CHARACTER_WIDTH, Shape, Text
from dashapp.pictures.slide import Slide

FIGURES_HEIGHT = 52

_COLOURS = {"alg": "alg", "net": "alg", "opt": "opt"}


def labels(slide: Slide) -> dict[str, str]:
    """The figures that the slide shows, from left to right."""
    scene = slide.scene
    fee, chance = scene["fee"], scene["chance"]
    named = {"alg": "ALG"}
    if fee is not None:
        named |= {"fees": f"fees at {fee:.9}", "net": "net"}
    ratio = ("OPT / ALG" if fee is None else "OPT / net") + " this run" * bool(chance)
    named |= {"opt": "OPT so far", "ratio": ratio, "k": "lengths k", "depth": "depth d"}
    chosen = slide.look.get("figures", FIGURE_NAMES)
    shown = {key: label for key, label in named.items() if key in chosen}
    # A mean is shown only with the figure that it is the mean of.
    if chance and {"alg", "net"} & shown.keys():
        shown["expected"] = f"final E[{chance['measure']}]"
    if "bound" in chosen and scene["steps"]["bound"][-1] is not None:
        shown["bound"] = f"bound {scene['guarantee']['formula']}" + " on average" * bool(chance)
    return shown


def figures(slide: Slide, step: int, left: float, width: float, top: float) -> Iterator[Shape]:
    shown, chance = labels(slide), slide.scene["chance"]
    pitch = width / max(6, len(shown) + 0.5)
    for place, (key, label) in enumerate(shown.items()):
        x = left + place * pitch
        yield Text(x, top + 12, label, 12, "muted")
        if key == "expected" and chance["interval"]:
            yield Text(x, top + 29, chance["expected"], 14, bold=True)
            yield Text(x, top + 44, f"95 %: {chance['interval']}", 11, "muted")
            continue
        value = chance["expected"] if key == "expected" else slide.scene["steps"][key][step]
        text = f"{value:g}" if key == "bound" else str(value)
        size = 24 if len(text) * 24 * CHARACTER_WIDTH < pitch - 8 else 14
        most = int((pitch - 8) / (size * CHARACTER_WIDTH))
        yield Text(x, top + 38, cut_short(text, most), size, _COLOURS.get(key, "ink"), bold=True)
