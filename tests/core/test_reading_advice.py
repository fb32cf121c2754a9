"""Advice that a message gives works when it is followed."""

import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from aois_core import AoisError
from tests.core.test_reading import SHAPES, calendar, instances, read, shown
from tests.core.test_reading_columns import BOOKINGS
from tests.core.test_reading_programmes import as_json
from tests.core.test_reading_workbooks import swf


def said(text):
    try:
        return " ".join(read(text).report.notes)
    except AoisError as error:
        return str(error)


def advised(message):
    """The options of each way on that a message spells out."""
    for name, value in re.findall(r"--(columns(?= \w+,)|layout|rooms) ([\w,-]*\w)", message):
        yield {name: value.split(",") if name == "columns" else value}
    for flag in re.findall(r"\(--(closed|skip-invalid)\)", message):
        yield {flag.replace("-", "_"): True}
    if "(--dates)" in message:
        yield from ({"dates": order} for order in ("day-first", "month-first"))


@pytest.mark.parametrize(
    ("text", "ways"),
    [
        ("0 1\n2 2", 2),
        ("2 2", 1),
        ("0 1\n5 2", 2),
        ("5 2", 1),
        ("a,5,2\nb,7,1", 1),
        ("7 0 4\n9 2 5", 1),
        ("5 2 1\n0 4 1", 2),
        ("0 -3\n5 -1", 1),
        ("end,start\n09:00,10:00", 1),
        ("2030-01-05,2030-01-05\n2030-01-05,2030-01-06", 2),
        ("01/02/2030,03/04/2030", 2),
        ("3\n0 1", 1),
        ("1 4 6\n2 5 9", 1),
        ("a,1,4,6\nb,2,5,9", 1),
        ("code,booked,came,went,room,price" + BOOKINGS, 3),
        ("who,came,slept,room\nAl,2030-07-01,4,214", 2),
        ("start,begin,end\n1,2,3", 2),
        ("job,arrival,burst\nA,0,5\nB,1,3", 1),
        ("s 1 2\nf 3 5", 1),
        ("[0,2,4]\n[3,6,5]\n[5,7,9]", 1),
        ("[1,3]\n[4,7]", 1),
        ("[[1, 2], [2, 3]]", 1),
        (as_json(), 1),
        (swf(("1 0 0 9", 1), ("2 1 0 0", 1)), 1),
        (calendar("DTSTART:soon", "DTSTART:20300101"), 1),
        (calendar("DTSTART:soon", "DTSTART:later"), 0),
        (calendar("DTSTART:20300101T090000Z", "DTSTART:20300101"), 2),
    ],
)
def test_each_option_that_is_advised_gives_another_reading(text, ways):
    options = list(advised(said(text)))
    assert len(options) == ways
    for each in options:
        assert " ".join(read(text, **each).report.notes) != said(text)


@given(st.lists(st.lists(st.integers(0, 6), min_size=3, max_size=3), min_size=1, max_size=4), st.booleans())
@settings(max_examples=500)
def test_advised_columns_and_layouts_read_any_small_table(rows, has_header):
    text = "p q r\n" * has_header + "\n".join(" ".join(map(str, row)) for row in rows)
    for options in advised(said(text)):
        if "closed" not in options:  # that mends only the row which the message is about
            assert read(text, **options).documents


@pytest.mark.parametrize(
    ("text", "advice", "followed", "expected"),
    [
        ("11:00,1:00", "Add am and pm", "11:00 am,1:00 pm", "[11:00, 13:00)"),
        ("11:00,1:00", "add 24 to its hours", "11:00,25:00", "[11:00, 25:00)"),
        ("9:00-10:00\n1:00-2:00", "add pm", "9:00-10:00\n1:00-2:00 pm", "[13:00, 14:00)"),
        ("23:00,00:30\n00:30,02:00", "add 24 to its hours", "23:00,00:30\n24:30,02:00", "[24:30, 26:00)"),
        ("0900 1030", "write 09:00", "09:00 10:30", "[09:00, 10:30)"),
        ("2 9\n0 2\n4 5", "put # before it", "#2 9\n0 2\n4 5", "[4, 5)"),
        ("id,start,end\n7,0,1\n#8,1,4", "delete the #", "id,start,end\n7,0,1\n8,1,4", "[1, 4)"),
        ("1 2 3 4", "in a header row", "id start end weight\n1 2 3 4", "[2, 3)"),
        ("9:00 IST,10:00 IST", "such as +05:30", "9:00 +05:30,10:00 +05:30", "[03:30, 04:30)"),
        ("01/02/2030,03/02/2030", "write the year first", "2030/02/01,2030/02/03", "[2030-02-01, 2030-02-03)"),
        ("1,4;3,5;4,6", "on a line of its own", "1,4\n3,5\n4,6", "[4, 6)"),
        ("0;1,500", "write one of them", "0;1.500", "[0, 1.5)"),
    ],
)
def test_each_advised_change_to_the_file_works(text, advice, followed, expected):
    assert advice in said(text)
    assert shown(followed)[0][-1] == expected
    assert advice not in said(followed)


def test_fewer_days_bring_a_calendar_within_its_limit():
    text = calendar("DTSTART:20300101T000000Z\nDURATION:PT1M\nRRULE:FREQ=MINUTELY")
    assert "choose fewer days (--window)" in said(text)
    assert len(instances(text, window="2030-01-02..2030-01-02")[0]) == 24 * 60


@pytest.mark.parametrize("text", [*SHAPES, as_json(), "code,b,checkin,checkout,room,price" + BOOKINGS])
def test_choosing_the_columns_that_the_preview_shows_changes_nothing(text):
    assert instances(text, columns=read(text).report.columns) == instances(text)
