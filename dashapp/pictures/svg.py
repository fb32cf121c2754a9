"""A picture as SVG."""

from html import escape

from dashapp.pictures.shapes import (
    SCRIPT_SIZE,
    SHIFTS,
    Box,
    Dash,
    Line,
    Picture,
    Point,
    Polygon,
    Shape,
    colour,
    runs_of,
    split_at_names,
)

FONT = "Source Sans Pro"

_DASHES = {
    "dashed": ' stroke-dasharray="6 3.5"',
    "dotted": ' stroke-dasharray="0.1 3.5" stroke-linecap="round"',
    "": "",
}


def to_svg(picture: Picture, theme: str = "light") -> str:
    width, height = picture.width, picture.height
    description = escape(
        "".join(f"I{piece}" if is_name else piece for piece, is_name in split_at_names(picture.description))
    )
    return "\n".join(
        [
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" '
            f'role="img" font-family="{FONT}, Helvetica, Arial, sans-serif">',
            f"<title>{description}</title>",
            *(_element(shape, theme) for shape in picture.shapes),
            "</svg>\n",
        ]
    )


def _element(shape: Shape, theme: str) -> str:
    def paint(name: str) -> str:
        return f"#{colour(name, theme)}" if name else "none"

    def outline(name: str, thickness: float, dash: Dash) -> str:
        return f' stroke="{paint(name)}" stroke-width="{thickness:.3g}"{_DASHES[dash]}' if name else ""

    if isinstance(shape, Box):
        return (
            f'<rect x="{shape.x:.1f}" y="{shape.y:.1f}" width="{shape.width:.1f}" height="{shape.height:.2f}" '
            f'rx="{shape.radius:.1f}" fill="{paint(shape.fill)}"{outline(shape.stroke, shape.thickness, shape.dash)}'
            + (f' fill-opacity="{shape.opacity:.2f}"/>' if shape.opacity < 1 else "/>")
        )
    if isinstance(shape, Line):
        path = f"M{_points(shape.points[:1])}{'C' if len(shape.points) == 4 else 'L'}{_points(shape.points[1:])}"
        return f'<path d="{path}" fill="none"{outline(shape.stroke, shape.thickness, shape.dash)}/>'
    if isinstance(shape, Polygon):
        return f'<polygon points="{_points(shape.points)}" fill="{paint(shape.fill)}"/>'
    content, shift = "", 0.0
    for run in runs_of(shape):
        settings = {
            f'dy="{(SHIFTS[run.style] - shift) * shape.size:.1f}"': SHIFTS[run.style] != shift,
            f'font-size="{SCRIPT_SIZE * shape.size:.1f}"': SHIFTS[run.style],
            'font-style="italic"': run.style == "italic",
            f'fill="{paint(run.fill)}"': run.fill != shape.fill,
            'font-weight="700"': run.bold and not shape.bold,
        }
        attributes = "".join(f" {each}" for each, is_set in settings.items() if is_set)
        content += f"<tspan{attributes}>{escape(run.text)}</tspan>"
        shift = SHIFTS[run.style]
    return (
        f'<text x="{shape.x:.1f}" y="{shape.y:.1f}" font-size="{shape.size:.3g}" fill="{paint(shape.fill)}" '
        f'text-anchor="{shape.anchor}" font-weight="{700 if shape.bold else 400}">{content}</text>'
    )


def _points(points: tuple[Point, ...]) -> str:
    return " ".join(f"{x:.1f},{y:.1f}" for x, y in points)
