"""What the charts have in common. Their text and grid get the theme's colours from the stylesheet."""

from html import escape
from typing import Any

AXIS: dict[str, Any] = {"fixedrange": True, "zeroline": False, "automargin": True}


def chart_layout(title: str) -> dict[str, Any]:
    return {
        "title": {"text": escape(title, quote=False), "x": 0.01, "font": {"size": 14}},
        "margin": {"l": 44, "r": 12, "t": 40, "b": 44},
        "paper_bgcolor": "rgba(0,0,0,0)",
        "plot_bgcolor": "rgba(0,0,0,0)",
        "showlegend": False,
        "dragmode": False,
        "hovermode": "closest",
        "annotations": [],
    }
