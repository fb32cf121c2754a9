"""Attributes whose names have a hyphen, which Python cannot write as keyword arguments.

`html.Div(**data(part="stage"), **aria(label="Stage"))` has `data-part` and `aria-label`.
"""

from typing import Any


def data(**values: str) -> dict[str, Any]:
    return {f"data-{name}": value for name, value in values.items()}


def aria(**values: str) -> dict[str, Any]:
    return {f"aria-{name}": value for name, value in values.items()}
