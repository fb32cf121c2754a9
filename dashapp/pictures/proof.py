"""The line of replacements behind a held interval, with the charge on each end, as assets/player/proof/ draws it."""

from collections.abc import Iterator

from aois_core.model.interval import name
from dashapp.pictures.bars import labelled
from dashapp.pictures.charges import pip
from dashapp.pictures.frame import Frame
from dashapp.pictures.shapes import Band, Line, Shape, Text
from dashapp.pictures.words import briefly

_ROW, _SUM, _MEMBER = 74, 44, 84


def line_behind(frame: Frame, held: int) -> list[int]:
    """Oldest first."""
    replaced = {step: id for id, step in enumerate(frame.scene["intervals"]["revokedAt"], 1) if step}
    line = [held]
    while line[-1] in replaced:
        line.append(replaced[line[-1]])
    return line[::-1]


def proof_height(frame: Frame, held: int) -> float:
    return _ROW * len(line_behind(frame, held)) + _SUM


def proof(frame: Frame, held: int, width: float, top: float) -> Iterator[Shape]:
    scene, line, middle = frame.scene, line_behind(frame, held), width / 2 - 50
    starts, total = scene["intervals"]["start"], 0
    for place, id in enumerate(line):
        half, y = 0.27 * width * (1 - place / (place + 3)), top + place * _ROW + 36
        kind = "direct" if id == held else "transfer"
        words = f"{name(id)} · length {briefly(scene['intervals']['length'][id - 1])}"
        yield from labelled(middle - half, middle + half, Band(y, 30), "held" if id == held else "revoked", words)
        if place:
            yield Text(middle, y - 17, "↓ replaced by a shorter one", 12, "muted", "middle")
        charged = [opt for opt, to, _ in scene["charging"]["direct"] if to == id and opt <= frame.step]
        for opt in (opt for opt in charged if opt != id):
            side = -1 if starts[opt - 1] < starts[id - 1] else 1
            end = middle + side * half
            left, right = sorted((end - side * 12, end + side * (_MEMBER - 12)))
            yield from labelled(left, right, Band(y - 30, 24), "optimal", name(opt))
            yield Line(((end, y - 6), (end, y + 15)), kind, 1.8)
            yield pip(kind, end, y + 15, 1.5)
        said = "direct" if id == held else "passed on"
        yield Text(width - 150, y + 20, f"{len(charged)} {said}{', to itself' * (id in charged)}", 15, kind, bold=True)
        total += len(charged)
    limit = 2 * (scene["steps"]["depth"][frame.step] + 1)
    claim = f"{total} on {name(held)} ≤ 2 ends × {len(line)} in the line ≤ 2(d+1) = {limit}"
    yield Text(middle, top + len(line) * _ROW + 26, claim, 19, anchor="middle", bold=True)
    yield Text(22, top + len(line) * _ROW + 26, "not to scale", 11, "muted")
