"""Writing CSV that a spreadsheet cannot mistake for formulas."""

import csv
import io
import re
from collections.abc import Iterable, Sequence

_PLAIN_NUMBER = re.compile(r"-?\d+(\.\d+)?(e[-+]?\d+)?", re.ASCII)
_FORMULA_SIGNS = tuple("=+-@＝＋－＠")


def write_csv(rows: Iterable[Sequence[object]]) -> str:
    """
    >>> print(write_csv([["=1+1", -2.5, None, True]]), end="")
    '=1+1,-2.5,,true
    """
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows([as_text(value) for value in row] for row in rows)
    return text.getvalue()


def as_text(value: object) -> str:
    text = "" if value is None else str(value).lower() if isinstance(value, bool) else str(value)
    # In some locales a spreadsheet splits cells at these characters, so a formula sign after one is escaped too.
    text = re.sub(r"([;\t\r\n]\s*\"?)(?=[=+@]|-\D)", r"\1'", text)
    risky = text.lstrip().startswith(_FORMULA_SIGNS) or text.startswith(("\t", "\r"))
    return f"'{text}" if risky and text != "-" and not _PLAIN_NUMBER.fullmatch(text) else text
