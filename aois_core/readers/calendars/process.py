"""A program that reads one calendar: a request on standard input, and the answer on standard output, both as JSON."""

import faulthandler
import json
import sys
from datetime import date
from typing import Any

from aois_core import limits
from aois_core.errors import AoisError
from aois_core.readers.calendars.agenda import Agenda, Window
from aois_core.readers.memory_limit import limit_memory
from aois_core.readers.options import ReadReport


def main() -> None:
    limit_memory(limits.CALENDAR_MEMORY_BYTES)
    # This ends the process even if the server that would stop it has gone.
    faulthandler.dump_traceback_later(2 * float(sys.argv[2]), exit=True)
    json.dump(answer_to(json.load(sys.stdin)), sys.stdout)


def answer_to(request: dict[str, Any]) -> dict[str, Any]:
    report = ReadReport()
    chosen = Window(*map(date.fromisoformat, request["window"])) if request["window"] else None
    try:
        rows, window = Agenda(request["text"], request["skip_invalid"], report).rows(chosen)
    except AoisError as error:
        return {"cause": error.cause, "line": error.line}
    return {"rows": rows, "window": str(window), "notes": report.notes, "doubtful": report.doubtful}
