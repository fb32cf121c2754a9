"""The row of figures above the lanes."""

from collections.abc import Iterator

from aois_core.errors import cut_short
from dashapp.pictures.shapes import CHARACTER_WIDTH, Shape, Text
from dashapp.pictures.slide import Slide

FIGURES_HEIGHT = 52

_LABELS = {"opt": "OPT so far", "ratio": "OPT / ALG", "k": "lengths k", "depth": "depth d"}
_COLOURS = {"alg": "alg", "net": "alg", "opt": "opt"}


def labels(slide: Slide) -> dict[str, str]:
    scene, named = slide.scene, {"alg": "ALG"}
    named |= _LABELS if scene["fee"] is None else {"fees": f"fees at {scene['fee']:.9}", "net": "net", **_LABELS}
    named |= {} if scene["fee"] is None else {"ratio": "OPT / net"}
    if scene["steps"]["bound"][-1] is not None:
        named["bound"] = f"bound {scene['guarantee']['formula']}" + " on average" * bool(scene["chance"])
    named = {key: label for key, label in named.items() if key in slide.look.get("figures", [key])}
    if not scene["chance"]:
        return named
    # The mean stands beside the figure that it is the mean of.
    mean = {"expected": f"final E[{scene['chance']['measure']}]"} if {"alg", "net"} & named.keys() else {}
    bound = {"bound": named.pop("bound")} if "bound" in named else {}
    return named | ({"ratio": f"{named['ratio']} this run"} if "ratio" in named else {}) | mean | bound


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
