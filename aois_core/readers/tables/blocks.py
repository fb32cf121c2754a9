"""Splitting a file in the style of programming contests, where a line with a count precedes each instance."""

from aois_core.errors import AoisError
from aois_core.readers.options import ReadOptions, ReadReport, Row
from aois_core.readers.tables.layouts import columns_of
from aois_core.readers.tables.sample import Sample


def split_blocks(rows: list[Row], has_lines: bool, options: ReadOptions, report: ReadReport) -> list[list[Row]]:
    """The rows of each instance, without the counts."""
    if not rows or not _is_whole(rows[0].cells[0]):
        return [rows]
    if len(rows[0].cells) > 1:
        return [_without_sizes(rows, options, report) if has_lines else rows]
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
        _check(rows[0], len(stated) - 1, "instances", options.skip_invalid, report)
        stated.pop(0)
    if _are_columns(stated) and options.layout != "rows":
        report.warn("After each count, each column was read as an interval.")
        stated = [(row, columns_of(block)) for row, block in stated]
    for row, block in stated:
        _check(row, len(block), "rows", options.skip_invalid, report)
    report.notes.append(
        f"Line {rows[0].line} was read as the number of rows."
        if len(counts) == 1
        else "Lines with a single number were read as counts."
    )
    return [block for _, block in stated]


def _are_columns(stated: list[tuple[Row, list[Row]]]) -> bool:
    """Whether each count is that of the numbers on each of two or three lines, and not always that of the lines."""
    shapes = [(int(row.cells[0]), len(block), {len(each.cells) for each in block}) for row, block in stated]
    fit = all(lines in (2, 3) and widths == {count} for count, lines, widths in shapes)
    return fit and any(count != lines for count, lines, _ in shapes)


def _without_sizes(rows: list[Row], options: ReadOptions, report: ReadReport) -> list[Row]:
    """Drop a first line such as "20 4" if one of its numbers counts the rows after it, and it is unlike them."""
    (line, cells), rest = rows[0], rows[1:]
    if len(rest) < 2 or not all(map(_is_whole, cells)) or len(rest) not in map(int, cells):
        return rows
    widths = {len(row.cells) for row in rest}
    has_own_width = len(widths) == 1 and len(cells) not in widths and (len(rest) > 2 or len(cells) > 3)
    falls = int(cells[1]) < int(cells[0]) + (not options.closed)
    sample = Sample(rest, 2)
    if has_own_width or (falls and not sample.rising(1, 0)) or (falls and cells == [str(len(rest)), cells[1]]):
        report.warn(
            f"Line {line} has the number of rows after it and is unlike them, so it was not read as an interval."
        )
        return rest
    report.warn(
        f"Line {line} was read as a row, but has the number of rows after it. If it is a count, put # before it."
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
