"""A program that turns a workbook on standard input into JSON. It imports nothing else of aois, to start fast.

Its exit status is 1 if the workbook cannot be read. Any other failure means that the workbook is too large.
"""

import io
import json
import re
import sys
import zipfile
from collections.abc import Iterator
from contextlib import suppress
from datetime import date, datetime, time, timedelta
from xml.etree.ElementTree import Element

from python_calamine import CalamineError, CalamineSheet, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

# A row and a column, from 0.
Place = tuple[int, int]

_MEMORY_BYTES = 800 * 2**20
_TOO_LARGE = 3
_ZEROS = {(1900, 1): datetime(1899, 12, 31), (1904, 1): datetime(1904, 1, 1)}
_ERROR_TYPE = re.compile(rb"""(<(?:\w+:)?c\s[^<>]{0,200}?\bt=["'])e(["'])""")
_NO_RESULT = re.compile(rb"""<c (r="\w+")(?: s="\d+")?(?: t="n")?><f[^<>]*>([^<>]*)</f>(?:<v ?/>|<v></v>)?</c>""")
# OpenDocument's own form of a time, which calamine leaves as text from 24:00 on.
_LATE_TIME = re.compile(r"PT(2[4-9]|[3-9]\d|\d{3,6})H(\d\d)M(\d\d)(?:\.\d+)?S")
_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_CALC_TYPE = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}value-type"


class _Marks:
    """What calamine does not tell of a sheet. It gives an error cell as blank."""

    def __init__(self) -> None:
        self.errors: dict[Place, str] = {}
        # The top of each merged range, and its last row.
        self.merged: dict[Place, int] = {}


def main(most_cells: int) -> None:
    with suppress(ImportError, ValueError, OSError):
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_AS, (_MEMORY_BYTES, _MEMORY_BYTES))
    data = sys.stdin.buffer.read()
    is_zip = data.startswith(b"PK")
    workbook = CalamineWorkbook.from_filelike(io.BytesIO(_with_errors_as_text(data) if is_zip else data))
    marks = _open_document_marks(data) if is_zip else _old_excel_marks(data)
    sheets, hidden, has_merged = [], [], False
    for about in workbook.sheets_metadata:
        if about.visible != SheetVisibleEnum.Visible:
            hidden.append(about.name)
        elif about.typ == SheetTypeEnum.WorkSheet:
            sheet = workbook.get_sheet_by_name(about.name)
            most_cells -= sheet.height * sheet.width
            if most_cells < 0:
                sys.exit(_TOO_LARGE)
            rows, is_filled = _rows(sheet, marks.get(about.name, _Marks()))
            sheets.append((about.name, [(row + 1, cells) for row, cells in sorted(rows.items())]))
            has_merged |= is_filled
    sys.stdout.write(json.dumps([sheets, hidden, has_merged]))


def _rows(sheet: CalamineSheet, marks: _Marks) -> tuple[dict[int, list[str]], bool]:
    """The rows that are not blank, by their place; and whether a merged cell was copied into any."""
    top, left = sheet.start or (0, 0)
    listed = enumerate(sheet.to_python(), top)
    rows = {row: list(map(_text, cells)) for row, cells in listed if any(cell != "" for cell in cells)}
    for (row, column), error in marks.errors.items():
        cells = rows.setdefault(row, [])
        place = max(column - left, 0)
        cells += [""] * (place + 1 - len(cells))
        cells[place] = error
    is_filled = False
    merged = marks.merged | {first: last[0] for first, last in sheet.merged_cell_ranges or ()}
    for (first, column), last in merged.items():
        place = column - left
        if place >= 0 and (value := "".join(rows.get(first, [])[place : place + 1])):
            # A row with nothing of its own is only the lower part of the row above.
            for cells in filter(None, map(rows.get, range(first + 1, min(last + 1, top + sheet.height)))):
                if cells[place : place + 1] == [""]:
                    cells[place], is_filled = value, True
    return rows, is_filled


def _with_errors_as_text(data: bytes) -> bytes:
    """A copy of an .xlsx file in which each error, and each formula that was never worked out, is a text cell."""
    copy = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as archive, zipfile.ZipFile(copy, "w") as changed:
        if "content.xml" in archive.NameToInfo:
            return data
        for name in archive.NameToInfo:
            content = archive.read(name)
            if name.endswith(".xml") and "worksheets/" in name:
                content = _NO_RESULT.sub(rb'<c \1 t="str"><v>=\2</v></c>', _ERROR_TYPE.sub(rb"\1str\2", content))
            changed.writestr(name, content)
    return copy.getvalue()


def _old_excel_marks(data: bytes) -> dict[str, _Marks]:
    import xlrd

    marks = {}
    book = xlrd.open_workbook(
        file_contents=data, logfile=io.StringIO(), ragged_rows=True, ignore_workbook_corruption=True
    )
    for sheet in book.sheets():
        marks[sheet.name] = _Marks()
        for row in range(sheet.nrows):
            for column, cell in enumerate(sheet.row(row)):
                if cell.ctype == xlrd.XL_CELL_ERROR:
                    marks[sheet.name].errors[row, column] = xlrd.error_text_from_code.get(int(cell.value), "#N/A")
    return marks


def _open_document_marks(data: bytes) -> dict[str, _Marks]:
    from defusedxml.ElementTree import fromstring

    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        content = archive.read("content.xml") if "content.xml" in archive.NameToInfo else b""
    if b'"error"' not in content and b"rows-spanned" not in content:
        return {}
    marks = {}
    for table in fromstring(content).iter(f"{_TABLE}table"):
        found = marks[table.get(f"{_TABLE}name", "")] = _Marks()
        for rows, row in _repeated(table.iter(f"{_TABLE}table-row"), "rows"):
            for columns, cell in _repeated(iter(row), "columns"):
                if cell.get(_CALC_TYPE) == "error":
                    found.errors |= {(r, c): "".join(cell.itertext()).strip() for r in rows for c in columns}
                if (spanned := int(cell.get(f"{_TABLE}number-rows-spanned", 1))) > 1:
                    found.merged[rows[0], columns[0]] = rows[0] + spanned - 1
    return marks


def _repeated(elements: Iterator[Element], what: str) -> Iterator[tuple[range, Element]]:
    """OpenDocument writes equal rows or cells once, with a count. This gives the places of each."""
    places = range(0)
    for element in elements:
        places = range(places.stop, places.stop + int(element.get(f"{_TABLE}number-{what}-repeated", 1)))
        yield places, element


def _text(value: object) -> str:
    """A cell as the spreadsheet shows it: 15 digits, and times to the second."""
    if isinstance(value, date) and (zero := _ZEROS.get((value.year, value.month))) and value.day < 8:
        # A time of 24:00 or later is stored as a time in the first days of the spreadsheet's calendar.
        value = (value if isinstance(value, datetime) else datetime.combine(value, time())) - zero
    if isinstance(value, str) and (late := _LATE_TIME.fullmatch(value)):
        return ":".join(late.groups())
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
