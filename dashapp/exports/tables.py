"""A run's steps as CSV and as Markdown."""

import re

from aois_core.documents.csv_writer import write_csv
from aois_core.model.interval import plain_names
from aois_core.numbers.exact import to_exact
from aois_core.numbers.times import show_time
from aois_core.scene.build import Scene

_HEADER = (
    "step",
    "label",
    "start",
    "end",
    "weight",
    "action",
    "revoked",
    "alg",
    "opt",
    "ratio",
    "k",
    "depth",
    "reason",
)


def trace_csv(scene: Scene) -> str:
    return write_csv([(*_HEADER, *_fee_columns(scene)), *_rows(scene)])


def trace_markdown(scene: Scene) -> str:
    header, rows = (*_HEADER, *_fee_columns(scene)), _rows(scene)
    unused = {"label": not any(scene["intervals"]["label"]), "weight": not scene["weighted"]}
    columns = [place for place, name in enumerate(header) if not unused.get(name)]
    lines = [[header[place] for place in columns], ["---"] * len(columns)]
    lines += [[_escaped(row[place]) if header[place] == "label" else row[place] for place in columns] for row in rows]
    return "".join(f"| {' | '.join(cells)} |\n" for cells in lines)


def _fee_columns(scene: Scene) -> tuple[str, ...]:
    return () if scene["fee"] is None else ("fees", "net")


def _rows(scene: Scene) -> list[list[str]]:
    intervals, steps, axis = scene["intervals"], scene["steps"], scene["axis"]
    points = [show_time(to_exact(point), axis["times"]) for point in axis["endpoints"]]
    revoked: dict[int, list[str]] = {}
    for id, step in enumerate(intervals["revokedAt"], 1):
        revoked.setdefault(step, []).append(str(id))
    return [
        [
            str(id),
            intervals["label"][id - 1],
            *(points[intervals[end][id - 1]] for end in ("start", "end")),
            intervals["weight"][id - 1],
            steps["action"][id],
            " ".join(revoked.get(id, [])),
            *(str(steps[figure][id]) for figure in ("alg", "opt", "ratio", "k", "depth")),
            plain_names(steps["reason"][id]),
            *(steps[figure][id] for figure in _fee_columns(scene)),
        ]
        for id in range(1, scene["count"] + 1)
    ]


def _escaped(text: str) -> str:
    """Punctuation becomes HTML entities, which every dialect of Markdown shows as plain text."""
    return re.sub(
        r"[^\w ,']|_", lambda match: f"&#{ord(match[0])};" if match[0].isascii() else match[0], " ".join(text.split())
    )
