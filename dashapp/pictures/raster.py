"""Pictures as PNG and GIF."""

import io
from collections.abc import Sequence
from math import dist

import resvg_py
from PIL import Image

from dashapp.pictures.fonts import FACES, font_file
from dashapp.pictures.shapes import PALETTE, Picture, colour
from dashapp.pictures.svg import to_svg

_STEP_MS, _LAST_MS = 1400, 3500
_COLOURS = 160


def to_png(picture: Picture, theme: str, width: int) -> bytes:
    fonts = list(map(font_file, FACES.values()))
    return bytes(resvg_py.svg_to_bytes(to_svg(picture, theme), width=width, font_files=fonts, skip_system_fonts=True))


def to_gif(pictures: Sequence[Picture], theme: str, width: int) -> bytes:
    # Pages of one shape can differ by a pixel once they are scaled.
    size = width, round(width * pictures[0].height / pictures[0].width)

    def image(picture: Picture) -> Image.Image:
        drawn = Image.open(io.BytesIO(to_png(picture, theme, width))).convert("RGB")
        frame = Image.new("RGB", size, f"#{colour('surface', theme)}")
        frame.paste(drawn)
        return frame

    # All frames share one palette, so that colours do not flicker and a frame need store only what changed.
    samples = [image(pictures[place * (len(pictures) - 1) // 3]) for place in range(4)]
    sheet = Image.new("RGB", (samples[0].width, 4 * samples[0].height))
    for place, sample in enumerate(samples):
        sheet.paste(sample, (0, place * sample.height))
    palette = _palette(sheet, theme)
    frames = [image(picture).quantize(palette=palette, dither=Image.Dither.NONE) for picture in pictures]
    durations = [_STEP_MS] * (len(frames) - 1) + [_LAST_MS]
    output = io.BytesIO()
    frames[0].save(output, "GIF", save_all=True, append_images=frames[1:], duration=durations, loop=0)
    return output.getvalue()


def _palette(sample: Image.Image, theme: str) -> Image.Image:
    """The theme's exact colours, and the blends of them that appear in the sample."""
    exact = [tuple(bytes.fromhex(colour(name, theme))) for name in PALETTE]
    found = sample.quantize(_COLOURS, Image.Quantize.MAXCOVERAGE).getpalette() or []
    blends = zip(found[0::3], found[1::3], found[2::3], strict=True)
    distinct = [blend for blend in blends if min(dist(blend, own) for own in exact) > 12]
    palette = Image.new("P", (1, 1))
    palette.putpalette([level for each in (*exact, *distinct) for level in each])
    return palette
