"""Spreadsheets: a table for each sheet."""

import json
import subprocess
import sys
from pathlib import Path

from aois_core import limits
from aois_core.errors import AoisError
from aois_core.readers.archives import ZIP, open_zip
from aois_core.readers.options import ReadOptions, Row, Table, listed
from aois_core.readers.tables.rows import without_empty_edges

OLD_EXCEL = b"\xd0\xcf\x11\xe0"

_CELLS_PER_INTERVAL = 5


def read_workbook(data: bytes, options: ReadOptions, notes: list[str]) -> list[Table]:
    """Read the visible sheets in a separate process, with limits on its memory and time.

    Calamine allocates every cell in the rectangle around a sheet's data, which can take gigabytes even for a small
    file.
    """
    if data.startswith(ZIP):
        open_zip(data, options.most_unpacked).close()
    most_cells = min(limits.WORKBOOK_CELLS, _CELLS_PER_INTERVAL * options.most_intervals)
    command = [sys.executable, "-P", str(Path(__file__).with_name("workbook_process.py")), str(most_cells)]
    try:
        done = subprocess.run(command, input=data, capture_output=True, timeout=limits.WORKBOOK_SECONDS)
    except subprocess.TimeoutExpired:
        raise AoisError(f"the workbook took over {limits.WORKBOOK_SECONDS} seconds to read; save it as CSV") from None
    if done.returncode == 1:
        raise AoisError("this is not a workbook that can be read; it may be damaged or have a password")
    if done.returncode:
        raise AoisError(f"the workbook's sheets span more than the limit of {most_cells:,} cells")
    sheets, hidden, merged = json.loads(done.stdout)
    if hidden:
        notes.append(f"Hidden sheets were skipped: {listed(hidden)}.")
    if merged:
        notes.append("A cell that is merged down several rows was read in each of them.")
    tables = [Table(without_empty_edges([Row(*row) for row in rows]), name[:60]) for name, rows in sheets]
    return [table for table in tables if table.rows]
