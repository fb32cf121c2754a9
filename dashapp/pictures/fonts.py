"""The font of PNG, GIF and PDF files. It comes with the package, so they look the same on every machine."""

from collections.abc import Container
from functools import cache
from importlib import resources

# By whether it is bold, and whether italic.
FACES = {(False, False): "Regular", (True, False): "Bold", (False, True): "It", (True, True): "BoldIt"}


def font_file(face: str) -> str:
    return str(resources.files("font_source_sans_pro") / "files" / f"SourceSansPro-{face}.ttf")


def has_glyph(character: str) -> bool:
    return ord(character) in _code_points()


@cache
def _code_points() -> Container[int]:
    from reportlab.pdfbase.ttfonts import TTFontFile  # it takes a while to import

    return set(TTFontFile(font_file("Regular")).charToGlyph)
