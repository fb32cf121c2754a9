"""Pictures as TikZ: one for any document, or Beamer frames with an overlay for each."""

import unicodedata
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from dashapp.pictures.shapes import (
    PALETTE,
    Box,
    Dash,
    Line,
    Picture,
    Point,
    Polygon,
    Shape,
    Span,
    colour,
    split_at_names,
)

# The share of a page's height that is left under a frame's title.
BEAMER_BODY = 0.82

_ESCAPES = {
    **{character: f"\\{character}" for character in "#$%&_{}"},
    **{character: f"${name}$" for character, name in zip("<>|\\", ("<", ">", "|", r"\backslash"), strict=True)},
    **{
        sign: f"$\\{name}$"
        for sign, name in zip(
            "×≤≥≈∞φ·±√⊃→←ℓ‹›",
            [
                "times",
                "le",
                "ge",
                "approx",
                "infty",
                "varphi",
                "cdot",
                "pm",
                "surd",
                "supset",
                "to",
                "gets",
                "ell",
                "langle",
                "rangle",
            ],
            strict=True,
        )
    },
    **{small: f"\\textsubscript{{{digit}}}" for digit, small in enumerate("₀₁₂₃₄₅₆₇₈₉")},
    **{small: f"\\textsuperscript{{{digit}}}" for digit, small in enumerate("⁰¹²³⁴⁵⁶⁷⁸⁹")},
    "⁻": r"\textsuperscript{$-$}",
    **{"↓": r"$\downarrow$", "⇄": r"$\leftrightarrow$", "≠": r"$\ne$", "✓": r"$\surd$"},
    **{"⌈": r"$\lceil$", "⌉": r"$\rceil$", "\u00a0": "~"},
    **{"^": r"\^{}", "~": r"\~{}", '"': "''", "`": "{`}", "-": "{-}", "[": "{[}", "]": "{]}"},
    **{"–": "--", "—": "---", "−": "$-$", "’": "'", "‘": "`", "“": "``", "”": "''", "…": r"\dots{}"},
    **{"ß": r"\ss{}", "ø": r"\o{}", "Ø": r"\O{}", "æ": r"\ae{}", "ł": r"\l{}", "½": "1/2"},
}
_ESCAPES |= {letter: f"\\{name}{{}}" for letter, name in zip("ŁÆœŒı", ("L", "AE", "oe", "OE", "i"), strict=True)}
# TeX's name for a Greek letter is Unicode's, but for its spelling of lambda. The other capitals look like Latin ones.
_ESCAPES |= {
    letter: f"$\\{name.capitalize() if letter.isupper() else name}$"
    for letter in "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ"
    for name in [unicodedata.name(letter).split()[-1].lower().replace("lamda", "lambda")]
    if letter not in _ESCAPES
}
_ACCENTS = dict(
    zip("\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327", "`'^~=u.\"rHvc", strict=True)
)
# Any other character stays in the source inside this command, which an engine with the font can be told to print.
_LACKING = r"\aoisletter"
_LACKING_DEFINED = (
    "% With XeLaTeX or LuaLaTeX and a font that has these letters, write #1 for the question mark.\n"
    f"\\providecommand{{{_LACKING}}}[1]{{?}}\n"
)
_DASHES = {
    "dashed": ",dash pattern=on 6pt off 3.5pt",
    "dotted": ",line cap=round,dash pattern=on 0.1pt off 3.5pt",
    "": "",
}
_ANCHORS = {"start": "base west", "middle": "base", "end": "base east"}
# Text is set at 10 pt and then scaled, because Computer Modern comes only in fixed sizes. It is also scaled down a
# little, because that font is wider than the one that the picture is laid out for.
_TYPE_SIZE, _NARROWING = 10, 0.94


def to_tikz(picture: Picture, theme: str) -> str:
    """For \\input, with \\usepackage{tikz}. It fills the line's width."""
    body = _drawing(picture, theme, (_command(shape) for shape in picture.shapes))
    needs = "% Needs \\usepackage{tikz}.\n" + _LACKING_DEFINED * (_LACKING in body)
    return f"{needs}\\noindent\\resizebox{{\\linewidth}}{{!}}{{%\n{body}}}\n"


class BeamerFrame(NamedTuple):
    """Without a title, the pictures have the whole page."""

    pictures: Sequence[Picture]
    title: str = ""
    notes: str = ""


def to_beamer(frames: Sequence[BeamerFrame], theme: str, aspect: float) -> str:
    """A whole document, whose frames can be copied into another."""
    lines = [
        f"\\documentclass[aspectratio={43 if aspect < 1.5 else 169}]{{beamer}}",
        r"\usepackage{tikz}",
        r"\setbeamertemplate{navigation symbols}{}",
        *[r"\setbeamertemplate{footline}[frame number]"] * (len(frames) > 1),
        r"\setbeamersize{text margin left=3mm,text margin right=3mm}",
        *_colours(theme),
        r"\setbeamercolor{background canvas}{bg=aoissurface}",
        r"\setbeamercolor{frametitle}{fg=aoisink}",
        r"% For the speaker's notes, add: \setbeameroption{show notes}",
        r"\begin{document}",
        *(_frame(frame, theme, aspect) for frame in frames),
        r"\end{document}",
    ]
    return _LACKING_DEFINED * any(_LACKING in line for line in lines) + "\n".join(lines) + "\n"


def _frame(frame: BeamerFrame, theme: str, aspect: float) -> str:
    first = frame.pictures[0]
    constant = set.intersection(*(set(picture.shapes) for picture in frame.pictures))
    # The background shapes that are the same in every step are drawn once, outside the overlays.
    shared = next((place for place, shape in enumerate(first.shapes) if shape not in constant), 0)
    commands = [_command(shape) for shape in first.shapes[:shared]]
    for overlay, picture in enumerate(frame.pictures, 1):
        commands += [f"\\only<{overlay}>{{", *map(_command, picture.shapes[shared:]), "}"]
    share = BEAMER_BODY if frame.title else 0.94
    is_tall = first.height / first.width * 0.95 * aspect > share
    size = f"{{!}}{{{share}\\paperheight}}" if is_tall else r"{\linewidth}{!}"
    opening = f"\\begin{{frame}}\n\\frametitle{{{latex(frame.title)}}}" if frame.title else r"\begin{frame}[plain]"
    notes = "\\par ".join(latex(line) for line in frame.notes.splitlines() if line.strip())
    closing = f"\\note{{{notes}}}\n" * bool(notes) + r"\end{frame}"
    return f"{opening}\n\\centering\\resizebox{size}{{%\n{_drawing(first, theme, commands)}}}\n{closing}"


def as_document(tikz: str) -> str:
    """A page of its own for a picture, which pdflatex compiles as it is."""
    return (
        "\\documentclass{article}\n\\usepackage[paperwidth=26cm,paperheight=24cm,margin=1cm]{geometry}\n"
        f"\\usepackage{{tikz}}\n\\pagestyle{{empty}}\n\\begin{{document}}\n{tikz}\\end{{document}}\n"
    )


def latex(text: str) -> str:
    """Text escaped for LaTeX. A character that pdflatex cannot typeset prints as a question mark."""
    return "".join(
        f"\\textit{{I}}\\textsubscript{{{piece}}}" if is_name else "".join(map(_character, piece))
        for piece, is_name in split_at_names(text)
    )


def can_typeset(character: str) -> bool:
    return not _character(character).startswith(_LACKING)


def _character(character: str) -> str:
    if character in _ESCAPES or character.isascii():
        return _ESCAPES.get(character, character)
    base, *marks = list(unicodedata.normalize("NFD", character))
    if base.isascii() and base.isalpha() and len(marks) == 1 and marks[0] in _ACCENTS:
        return f"\\{_ACCENTS[marks[0]]}{{{base}}}"
    return f"{_LACKING}{{{character}}}"


def _drawing(picture: Picture, theme: str, commands: Iterable[str]) -> str:
    return "\n".join(
        [
            r"\begin{tikzpicture}[x=1pt,y=-1pt,"
            r"every node/.style={inner sep=0,font=\sffamily\fontsize{10}{12}\selectfont}]",
            *_colours(theme),
            f"\\useasboundingbox (0,0) rectangle ({picture.width},{picture.height});",
            *commands,
            r"\end{tikzpicture}",
        ]
    )


def _colours(theme: str) -> list[str]:
    return [f"\\definecolor{{{_name(name)}}}{{HTML}}{{{colour(name, theme).upper()}}}" for name in PALETTE]


def _command(shape: Shape) -> str:
    if isinstance(shape, Box):
        fill = f"fill={_name(shape.fill)},fill opacity={shape.opacity:.2f}," if shape.fill else ""
        options = f"{fill}rounded corners={shape.radius:.1f}pt{_outline(shape.stroke, shape.thickness, shape.dash)}"
        corner = (shape.x + shape.width, shape.y + shape.height)
        return f"\\path[{options}] {_at((shape.x, shape.y))} rectangle {_at(corner)};"
    if isinstance(shape, Line):
        first, *controls, last = map(_at, shape.points)
        way = f".. controls {' and '.join(controls)} .." if controls else "--"
        return f"\\path[{_outline(shape.stroke, shape.thickness, shape.dash)[1:]}] {first} {way} {last};"
    if isinstance(shape, Polygon):
        return f"\\fill[{_name(shape.fill)}] {' -- '.join(map(_at, shape.points))} -- cycle;"
    options = (
        f"text={_name(shape.fill)},anchor={_ANCHORS[shape.anchor]},scale={_NARROWING * shape.size / _TYPE_SIZE:.2f}"
    )
    text = "".join(_span(span, shape.fill) for span in shape.spans or [Span(shape.text, shape.fill, shape.bold)])
    return f"\\node[{options}] at {_at((shape.x, shape.y))} {{{text}}};"


def _span(span: Span, fill: str) -> str:
    text = f"\\textbf{{{latex(span.text)}}}" if span.bold else latex(span.text)
    return text if span.fill == fill else f"\\textcolor{{{_name(span.fill)}}}{{{text}}}"


def _outline(stroke: str, thickness: float, dash: Dash) -> str:
    return f",draw={_name(stroke)},line width={thickness:.2f}pt{_DASHES[dash]}" if stroke else ""


def _at(point: Point) -> str:
    return f"({point[0]:.1f},{point[1]:.1f})"


def _name(palette_name: str) -> str:
    return "aois" + palette_name.replace("-", "")
