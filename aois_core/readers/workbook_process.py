"""A program that turns a workbook on standard input into JSON. It imports nothing else of aois, to start fast.

Its exit status is 1 if the workbook cannot be read. Any other failure means that the workbook is too large.
"""

import io
import json
import sys
from contextlib import suppress
from datetime import date, datetime, time, timedelta

from python_calamine import CalamineError, CalamineWorkbook

_MEMORY_BYTES = 800 * 2**20
_TOO_LARGE = 3


def main(most_cells: int) -> None:
    with suppress(ImportError, ValueError, OSError):
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_AS, (_MEMORY_BYTES, _MEMORY_BYTES))
    workbook = CalamineWorkbook.from_filelike(io.BytesIO(sys.stdin.buffer.read()))
    sheets = []
    for name in workbook.sheet_names:
        sheet = workbook.get_sheet_by_name(name)
        most_cells -= sheet.height * sheet.width
        if most_cells < 0:
            sys.exit(_TOO_LARGE)
        rows = enumerate(sheet.to_python(), sheet.start[0] + 1 if sheet.start else 1)
        sheets.append((name, [(line, list(map(_text, cells))) for line, cells in rows if any(c != "" for c in cells)]))
    sys.stdout.write(json.dumps(sheets))


def _text(value: object) -> str:
    """A cell as the spreadsheet shows it: 15 digits, and times to the second."""
    if isinstance(value, float):
        return str(int(value)) if value.is_integer() and abs(value) < 2**53 else f"{value:.15g}"
    if isinstance(value, datetime):
        return (value + timedelta(milliseconds=500)).replace(microsecond=0).isoformat(" ")
    if isinstance(value, time):
        value = datetime.combine(date.min, value) - datetime.min
    if isinstance(value, timedelta):
        minutes, seconds = divmod(round(value.total_seconds()), 60)
        return f"{minutes // 60:02}:{minutes % 60:02}:{seconds:02}"
    return str(value).strip()


if __name__ == "__main__":
    try:
        main(int(sys.argv[1]))
    except MemoryError:
        sys.exit(_TOO_LARGE)
    except CalamineError as error:
        # Calamine has no type for a workbook that breaks one of its own size limits.
        sys.exit(_TOO_LARGE if "limit exceeded" in str(error) else 1)
