"""iCalendar files: each occurrence of an event, within one window of days, is an interval."""

import json
import re
import subprocess
import sys
from datetime import date
from pathlib import Path
from typing import Any

from aois_core import limits
from aois_core.errors import AoisError, quote
from aois_core.readers.options import ReadOptions, ReadReport, Row, Table

_WINDOW = re.compile(r"(\d{4}-\d\d-\d\d) *(?:\.\.|/|,|–|to| ) *(\d{4}-\d\d-\d\d)", re.ASCII)


def is_calendar(text: str) -> bool:
    return bool(re.match(r"\s*BEGIN:V(?:CALENDAR|EVENT)", text[:2000], re.I))


def read_calendar(text: str, options: ReadOptions, report: ReadReport) -> Table:
    report.choices["window"] = options.window
    capitals = text.upper()
    if capitals.count("BEGIN:VEVENT") > limits.CALENDAR_EVENTS:
        raise AoisError(f"a calendar may have at most {limits.CALENDAR_EVENTS:,} events")
    request = {"text": text, "window": _window(options.window), "skip_invalid": options.skip_invalid}
    if re.search("RRULE|RDATE|EXDATE", re.sub(r"\n[ \t]", "", capitals)):
        answer = _answer_apart(request)
    else:
        from aois_core.readers.calendars.process import answer_to  # its libraries take a while to import

        answer = answer_to(request)
    if "cause" in answer:
        raise AoisError(answer["cause"], line=answer["line"])
    report.notes += answer["notes"]
    report.doubtful |= answer["doubtful"]
    report.choices["window"] = answer["window"]
    return Table([Row(*row) for row in answer["rows"]], columns=["label", "start", "end"])


def _window(text: str) -> list[str]:
    if not text.strip():
        return []
    try:
        first, last = map(date.fromisoformat, days.groups() if (days := _WINDOW.fullmatch(text.strip())) else ())
    except ValueError:
        raise AoisError(f"the window must be two days, as in 2031-01-01..2031-06-30, and not {quote(text)}") from None
    if last < first:
        raise AoisError(f"the window's last day ({last}) is before its first ({first})")
    return [first.isoformat(), last.isoformat()]


def _answer_apart(request: dict[str, Any]) -> dict[str, Any]:
    """Rules are followed in a separate process, since one short line can ask for any amount of time and memory."""
    # The package may be on this program's path without being installed.
    start = f"import sys; sys.path.append(sys.argv[1]); from {__name__}.process import main; main()"
    command = [sys.executable, "-P", "-c", start, str(Path(__file__).parents[3]), str(limits.CALENDAR_SECONDS)]
    try:
        done = subprocess.run(
            command, input=json.dumps(request).encode(), capture_output=True, timeout=limits.CALENDAR_SECONDS
        )
    except subprocess.TimeoutExpired:
        raise AoisError(f"following its repeats took over the limit of {limits.CALENDAR_SECONDS} seconds") from None
    if done.returncode:
        raise AoisError("following its repeats failed; they may need more memory than the limit allows")
    answer: dict[str, Any] = json.loads(done.stdout)
    return answer
