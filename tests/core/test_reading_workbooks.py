"""What a workbook or a job log says besides its plain values."""

import io
import zipfile
from datetime import time

import openpyxl
import pytest
import xlwt
from openpyxl.utils.datetime import CALENDAR_MAC_1904

from aois_core import AoisError
from aois_core.teaching.course.rosters.table import read_table
from tests.core.test_reading import instances, notes, read, shown


def book_of(*rows):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    return book


def saved(book):
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def xlsx(rows):
    return saved(book_of(*rows))


def xls(rows):
    book = xlwt.Workbook()
    sheet = book.add_sheet("A")
    for row, cells in enumerate(rows):
        for column, cell in enumerate(cells):
            if str(cell).startswith("#"):
                sheet.row(row).set_cell_error(column, {"#N/A": 0x2A, "#DIV/0!": 0x07}[cell])
            else:
                sheet.write(row, column, cell)
    return saved(book)


def ods(rows, spanned=()):
    def cell(value):
        if value is None:
            return "<table:covered-table-cell/>"
        if isinstance(value, int | float):
            return f'<table:table-cell office:value-type="float" office:value="{value}"/>'
        if value.startswith("PT"):
            return f'<table:table-cell office:value-type="time" office:time-value="{value}"/>'
        extra = ' office:string-value="" calcext:value-type="error"' * value.startswith("#")
        extra += ' table:number-rows-spanned="2"' * (value in spanned)
        return f'<table:table-cell office:value-type="string"{extra}><text:p>{value}</text:p></table:table-cell>'

    names = " ".join(f'xmlns:{n}="urn:oasis:names:tc:opendocument:xmlns:{n}:1.0"' for n in ("office", "table", "text"))
    names += ' xmlns:calcext="urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0"'
    body = "".join(f"<table:table-row>{''.join(map(cell, row))}</table:table-row>" for row in rows)
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        archive.writestr(
            "content.xml",
            f'<office:document-content {names}><office:body><office:spreadsheet><table:table table:name="A">'
            f"{body}</table:table></office:spreadsheet></office:body></office:document-content>",
        )
    return file.getvalue()


def csv(rows):
    return "\n".join(",".join(map(str, row)) for row in rows)


@pytest.mark.parametrize("write", [xlsx, xls, ods, csv])
@pytest.mark.parametrize(("row", "cell"), [([2, 7, "#DIV/0!"], "#DIV/0!"), (["#N/A"] * 3, "#N/A")])
def test_an_error_cell_is_refused(write, row, cell):
    data = write([["start", "end", "weight"], [0, 1, 5], row])
    with pytest.raises(AoisError, match=f"Line 3: '{cell}' is not a number"):
        read(data)
    assert instances(data, skip_invalid=True) == [[(0, 1, 5)]]


@pytest.mark.parametrize("write", [xls, ods])
def test_the_other_kinds_of_workbook(write):
    assert shown(write([[1.5, 4]])) == [["[1.5, 4)"]]


def test_an_error_in_a_column_that_is_not_used_does_no_harm():
    assert instances(xlsx([["start", "end", "note"], [0, 1, "#REF!"]])) == [[(0, 1, 1)]]


def test_a_formula_that_was_never_worked_out_is_refused():
    with pytest.raises(AoisError, match="Line 2: '=B2-A2' is not a number"):
        read(xlsx([["start", "end", "weight"], [0, 4, "=B2-A2"]]))


def test_a_cell_merged_down_holds_for_each_row():
    rows = [["day", "start", "end"], ["Mon", 1, 2], [None, 3, 4], ["Tue", 1, 5]]
    book = book_of(["Week plan"], *rows)
    book.active.merge_cells("A1:C1")
    book.active.merge_cells("A3:A4")
    assert instances(saved(book)) == instances(ods(rows, ["Mon"])) == [[(1, 2, 1), (3, 4, 1)], [(1, 5, 1)]]


def test_a_row_merged_whole_is_one_interval():
    book = book_of([1, 2], [], [3, 4])
    book.active.merge_cells("A1:A2")
    book.active.merge_cells("B1:B2")
    assert instances(saved(book)) == [[(1, 2, 1), (3, 4, 1)]]
    assert "merged" not in notes(saved(book))


@pytest.mark.parametrize("state", ["hidden", "veryHidden"])
def test_a_hidden_sheet_is_skipped_with_a_note(state):
    book = book_of([70, 80])
    book.create_sheet("Now").append([1, 2])
    book.active = 1
    book["Sheet"].sheet_state = state
    assert instances(saved(book)) == [[(1, 2, 1)]]
    assert "Hidden sheets were skipped: 'Sheet'." in notes(saved(book))
    assert [line.cells for line in read_table(saved(book), []).lines] == [("1", "2")]


@pytest.mark.parametrize("is_1904", [False, True])
@pytest.mark.parametrize("style", ["h:mm", "[h]:mm"])
def test_a_time_of_24_hours_or_more(style, is_1904):
    book = book_of([time(22), 1], [time(23), 1.0625])
    book.epoch = CALENDAR_MAC_1904 if is_1904 else book.epoch
    for cell in book.active["B"]:
        cell.number_format = style
    assert shown(saved(book)) == [["[22:00, 24:00)", "[23:00, 25:30)"]]
    late = ods([["start", "end"], ["PT22H00M00S", "PT24H00M00S"], ["PT23H00M00S", "PT25H30M00S"]])
    assert shown(late) == [["[22:00, 24:00)", "[23:00, 25:30)"]]


def swf(*jobs):
    return "; Version: 2.2\n" + "".join(f"{times}{' -1' * 6} {status}{' -1' * 7}\n" for times, status in jobs)


@pytest.mark.parametrize("summary", [[("1 0 5 30", 1)], []])
def test_a_preempted_job_is_read_once(summary):
    text = swf(*summary, ("1 0 5 10", 2), ("1 -1 40 20", 3), ("2 7 0 4", 0))
    assert instances(text) == [[(5, 35, 1), (7, 11, 1)]]
    assert "Jobs that ran in parts were each read as one interval" in notes(text)


def test_each_skipped_job_is_counted_under_its_true_reason():
    text = swf(("1 0 0 9", 5), ("2 1 0 0", 1), ("3 2 0 0", 1), ("4 3 0 0", 5), ("5 4 0 -1", 1))
    assert instances(text) == [[(0, 9, 1)]]
    assert read(text).report.notes[2:] == [
        "Jobs with a run time of 0, which only closed intervals can show (--closed), were skipped: 2.",
        "Jobs that were cancelled before they ran were skipped: 1.",
        "Jobs whose submit time or run time is unknown were skipped: 1.",
    ]
    assert instances(text, closed=True) == [[(0, 9, 1), (1, 1, 1), (2, 2, 1)]]
