"""The options for reading a file are the same in the command and in the API."""

import pytest

from tests.core.test_reading import calendar
from tests.core.test_reading_programmes import as_xml
from tests.server.commands import aois
from tests.server.test_http import call

CASES = [
    ("[0,2,4]\n[3,6,5]\n[5,7,9]", "layout", "rows", ["13"]),
    (calendar("DTSTART:20300107\nRRULE:FREQ=WEEKLY"), "window", "2030-02-01..2030-02-28", ["4"]),
    (as_xml(), "rooms", "apart", ["3", "1"]),
]


@pytest.mark.parametrize(("text", "option", "value", "optima"), CASES, ids=[case[1] for case in CASES])
def test_an_option_reaches_the_reader(text, option, value, optima):
    printed = aois("run", "-", "--summary", f"--{option}", value, stdin=text).stdout
    assert [line.split()[1] for line in printed.splitlines() if line.startswith("OPT")] == optima
    assert [run["opt"] for run in call("/run", {"text": text, option: value})["runs"]] == optima
