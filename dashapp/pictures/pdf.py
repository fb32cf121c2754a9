"""Pictures as the pages of a vector PDF, with their font inside."""

import io
from collections.abc import Sequence
from functools import cache

from reportlab.lib.colors import HexColor
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.pdfgen.canvas import Canvas

from aois_core.errors import printable
from dashapp.pictures.fonts import FACES, font_file
from dashapp.pictures.shapes import SCRIPT_SIZE, SHIFTS, Box, Dash, Line, Picture, Shape, Text, colour, runs_of

_POINTS_WIDE = 960
_DASHES: dict[Dash, list[float]] = {"": [], "dashed": [6, 3.5], "dotted": [0.1, 3.5]}


def to_pdf(pages: Sequence[tuple[Picture, str]], theme: str, title: str) -> bytes:
    """Each picture comes with the name of a bookmark to it, which may be empty."""
    output = io.BytesIO()
    canvas = Canvas(output, invariant=True, pageCompression=1)
    canvas.setTitle(printable(title))
    canvas.setCreator("aois")
    canvas.setAuthor("")
    canvas.setSubject("")
    for number, (picture, bookmark) in enumerate(pages):
        scale = _POINTS_WIDE / picture.width
        height = round(scale * picture.height)
        canvas.setPageSize((_POINTS_WIDE, height))
        if bookmark:
            canvas.bookmarkPage(str(number))
            canvas.addOutlineEntry(printable(bookmark), str(number))
        # From here on, y grows downwards.
        canvas.transform(scale, 0, 0, -height / picture.height, 0, height)
        for shape in picture.shapes:
            _draw(canvas, shape, theme)
        canvas.showPage()
    canvas.save()
    return output.getvalue()


@cache
def _font(bold: bool, italic: bool) -> str:
    face = FACES[bold, italic]
    pdfmetrics.registerFont(TTFont(face, font_file(face)))
    return face


def _draw(canvas: Canvas, shape: Shape, theme: str) -> None:
    if isinstance(shape, Text):
        _write(canvas, shape, theme)
        return
    if isinstance(shape, Box | Line) and shape.stroke:
        canvas.setStrokeColor(HexColor(f"#{colour(shape.stroke, theme)}"))
        canvas.setLineWidth(shape.thickness)
        canvas.setDash(_DASHES[shape.dash])
        canvas.setLineCap(1 if shape.dash == "dotted" else 0)
    if not isinstance(shape, Line) and shape.fill:
        opacity = shape.opacity if isinstance(shape, Box) else 1
        canvas.setFillColor(HexColor(f"#{colour(shape.fill, theme)}"), opacity)
    if isinstance(shape, Box):
        paint = {"stroke": int(bool(shape.stroke)), "fill": int(bool(shape.fill))}
        canvas.roundRect(shape.x, shape.y, shape.width, shape.height, shape.radius, **paint)
        return
    path, is_line = canvas.beginPath(), isinstance(shape, Line)
    path.moveTo(*shape.points[0])
    if is_line and len(shape.points) == 4:
        path.curveTo(*shape.points[1], *shape.points[2], *shape.points[3])
    else:
        for point in shape.points[1:]:
            path.lineTo(*point)
    canvas.drawPath(path, stroke=int(is_line), fill=int(not is_line))


def _write(canvas: Canvas, shape: Text, theme: str) -> None:
    runs = [
        (run, _font(run.bold, run.style == "italic"), shape.size * (SCRIPT_SIZE if SHIFTS[run.style] else 1))
        for run in runs_of(shape)
    ]
    width = sum(pdfmetrics.stringWidth(run.text, font, size) for run, font, size in runs)
    text = canvas.beginText()
    text.setTextTransform(1, 0, 0, -1, shape.x - width * {"start": 0, "middle": 0.5, "end": 1}[shape.anchor], shape.y)
    canvas.setFillAlpha(1)
    for run, font, size in runs:
        text.setFont(font, size)
        text.setFillColor(HexColor(f"#{colour(run.fill, theme)}"))
        text.setRise(-SHIFTS[run.style] * shape.size)
        text.textOut(run.text)
    text.setRise(0)
    canvas.drawText(text)
