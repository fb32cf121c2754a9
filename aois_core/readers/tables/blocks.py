"""Splitting a file in the style of programming contests, where a line with a count precedes each instance."""

from aois_core.errors import AoisError
from aois_core.readers.options import ReadReport, Row


def split_blocks(rows: list[Row], skip_invalid: bool, report: ReadReport) -> list[list[Row]]:
    """The rows of each instance, without the counts."""
    if not rows or not _is_whole(rows[0].cells[0]):
        return [rows]
    if len(rows[0].cells) > 1:
        return [_without_sizes(rows, report)]
    counts = [place for place, row in enumerate(rows) if len(row.cells) == 1 and _is_whole(row.cells[0])]
    if len(counts) == len(rows):
        return [rows]
    blocks = [rows[place + 1 : until] for place, until in zip(counts, [*counts[1:], len(rows)], strict=True)]
    stated = [(rows[place], block) for place, block in zip(counts, blocks, strict=True)]
    if (
        int(stated[-1][0].cells[0]) == 0
        and not stated[-1][1]
        and (blocks[0] or int(rows[0].cells[0]) != len(counts) - 1)
    ):
        stated.pop()  # a last 0 ends the input
    if not blocks[0] and int(rows[0].cells[0]):
        _check(rows[0], len(stated) - 1, "instances", skip_invalid, report)
        stated.pop(0)
    for row, block in stated:
        _check(row, len(block), "rows", skip_invalid, report)
    report.notes.append(
        f"Line {rows[0].line} was read as the number of rows."
        if len(counts) == 1
        else "Lines with a single number were read as counts."
    )
    return [block for _, block in stated]


def _without_sizes(rows: list[Row], report: ReadReport) -> list[Row]:
    """Drop a first line such as "20 4" if it gives the numbers of rows and machines, and is not an interval."""
    first, rest = rows[0], rows[1:]
    if len(first.cells) != 2 or int(first.cells[0]) != len(rest) or len(rest) < 2 or not _is_whole(first.cells[1]):
        return rows
    if int(first.cells[1]) < len(rest) or (len(rest) > 2 and all(len(row.cells) > 2 for row in rest)):
        report.warn(f"Line {first.line} begins with the number of rows, so it was not read as an interval.")
        return rest
    report.warn(
        f"Line {first.line} was read as an interval, but begins with the number of rows after it. "
        "If it is a count, put # before it."
    )
    return rows


def _check(count: Row, found: int, what: str, skip_invalid: bool, report: ReadReport) -> None:
    """Compare a stated count with the number `found`."""
    if int(count.cells[0]) != found:
        problem = f"it promises {count.cells[0]} {what}, but {found} follow"
        if not skip_invalid:
            raise AoisError(f"{problem}; mend the count, or ignore it (--skip-invalid)", line=count.line)
        report.warn(f"Line {count.line}: {problem}.")


def _is_whole(cell: str) -> bool:
    return cell.isascii() and cell.isdigit() and len(cell) < 10
