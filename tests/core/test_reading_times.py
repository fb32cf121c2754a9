"""Times as people write them."""

from datetime import UTC, datetime, timedelta, timezone
from email.utils import format_datetime
from zoneinfo import ZoneInfo

import pytest
from hypothesis import given
from hypothesis import strategies as st

from aois_core import AoisError
from tests.core.test_reading import instances, notes, read, shown


@pytest.mark.parametrize(
    ("row", "expected"),
    [
        ("21:00,00:00", "[21:00, 24:00)"),
        ("23:30,01:15", "[23:30, 25:15)"),
        ("9 pm,2 am", "[21:00, 26:00)"),
        ("9:00,0:00", "[09:00, 24:00)"),
        ("22:00-06:00", "[22:00, 30:00)"),
        ("Film 9:30 pm-1:00 am", "[21:30, 25:00)"),
        ("11-1am", "[23:00, 25:00)"),
        ("2030-12-31,23:00,01:00", "[2030-12-31 23:00, 2031-01-01 01:00)"),
        ("2030-12-31 23:00 - 01:00", "[2030-12-31 23:00, 2031-01-01 01:00)"),
        ("2030-12-31T23:00+02:00,01:00", "[2030-12-31 21:00, 2030-12-31 23:00)"),
    ],
)
def test_an_end_at_or_past_midnight_is_on_the_next_day(row, expected):
    assert shown(row) == [[expected]]
    assert "is on the next day" in notes(row)


@pytest.mark.parametrize(
    "row", ["11:00,1:00", "12:30,1:30", "15:00,14:00", "10:00,09:00", "2030-05-01 23:00,2030-05-01 01:00"]
)
def test_an_end_that_may_be_a_slip_is_refused(row):
    with pytest.raises(AoisError, match="is before the start"):
        read(row)


def test_a_start_in_the_small_hours_after_a_late_end_gets_a_warning():
    assert "The start 00:30 is on the first day" in notes("23:00,00:30\n00:30,02:00")


WRITERS = [
    datetime.isoformat,
    format_datetime,
    lambda moment: f"{moment:%d-%b-%y %H:%M:%S GMT%z}",
    lambda moment: f"{moment:%a %b %d %Y %H:%M:%S GMT%z} (Some Standard Time)",
    lambda moment: f"{moment:%B %d, %Y at %I:%M:%S %p UTC%z}",
    lambda moment: f"{moment:%d.%m.%Y %H:%M:%S %z}",
    lambda moment: f"{moment.astimezone(UTC):%Y%m%dT%H%M%SZ}",
]


@given(st.integers(0, 3 * 10**9), st.integers(-48, 56), st.sampled_from(WRITERS))
def test_a_written_time_is_read_back(seconds, quarters, write):
    start = datetime.fromtimestamp(seconds, timezone(timedelta(minutes=15 * quarters)))
    ((first, last, _),) = instances(f"start;end\n{write(start)};{write(start + timedelta(hours=30))}")[0]
    assert (60 * first, last - first) == (seconds, 30 * 60)


PLACES = """Europe/Lisbon Europe/Paris Europe/Athens Europe/Moscow America/New_York America/Denver America/Los_Angeles
America/Anchorage Pacific/Honolulu Asia/Tokyo Asia/Seoul Asia/Hong_Kong Asia/Karachi Australia/Perth Australia/Adelaide
Australia/Sydney Pacific/Auckland Africa/Lagos Africa/Maputo Africa/Nairobi Africa/Johannesburg"""


@pytest.mark.parametrize("place", PLACES.split())
@pytest.mark.parametrize("separator", [",", " "])
def test_abbreviations_agree_with_the_zone_database(place, separator):
    ends = [datetime(2024, month, 15, 9, tzinfo=ZoneInfo(place)) for month in (1, 7)]
    text = separator.join(f"{end:%Y-%m-%d %H:%M %Z}" for end in ends)
    assert instances(text) == [[(ends[0].timestamp() / 60, ends[1].timestamp() / 60, 1)]]


@pytest.mark.parametrize("zone", ["IST", "CST", "BST"])
def test_an_abbreviation_with_several_meanings_is_refused(zone):
    with pytest.raises(AoisError, match=f"Line 1: {zone} names several time zones"):
        read(f"2030-05-01 09:00 {zone} 2030-05-01 10:00 {zone}")


@pytest.mark.parametrize(
    "text",
    [
        "2030-05-01T09:00/2030-05-01T10:30",
        "2030-05-01T09:00/PT1H30M",
        "2030-05-01T09:00/10:30",
        "name,period\nTea,2030-05-01T11:00+02:00/2030-05-01T10:30Z",
        "2030-05-01 09:00-10:30",
        "date,start,end\n2030-01-09,2030-05-01 09:00,2030-05-01 10:30",
        "date,start,end\n2030-05-01 00:00:00,09:00,10:30",
        "2030-05-01,2030-05-01 09:00,2030-05-01 10:30",
        "start,duration\n1st May 2030 9am,PT90M",
        "1-May-30 09:00 1-MAY-30 10:30",
    ],
)
def test_one_meeting_in_many_forms(text):
    assert shown(text) == [["[2030-05-01 09:00, 2030-05-01 10:30)"]]


OUTLOOK = "Start Date,Start Time,End Date,End Time,All Day Event\n2030-05-20,9:00,2030-05-20,9:30,False\n"


@pytest.mark.parametrize(
    ("text", "days"),
    [
        (OUTLOOK + "2030-05-01,,2030-05-01,,True", 1),
        (OUTLOOK + "2030-05-01,,,,TRUE", 1),
        (OUTLOOK + "2030-05-01,,2030-05-03,,yes", 3),
        (OUTLOOK + "2030-05-01,12:00 AM,2030-05-03,12:00 AM,True", 2),
        (OUTLOOK + "2030-05-01,00:00,2030-05-01,23:59,True", 1),
        ("date,start,end\n2030-05-20,9:00,9:30\n2030-05-01,,", 1),
        ("date,time\n2030-05-20,9:00-9:30\n2030-05-01,All day", 1),
        ("start,end\n2030-05-20 09:00,2030-05-20 09:30\n2030-05-01,2030-05-01", 1),
        ("start,end,allDay\n2030-05-20 09:00,2030-05-20 09:30,false\n2030-05-01,2030-05-03,true", 2),
    ],
)
def test_all_day_rows(text, days):
    assert shown(text)[0][1] == f"[2030-05-01 00:00, 2030-05-0{1 + days} 00:00)"


@pytest.mark.parametrize(
    "row", ["2030-05-01,22:00,,,", "2030-05-01,,2030-05-01,10:00,", "2030-05-01,,2030-05-02,,False"]
)
def test_a_missing_time_is_not_midnight(row):
    with pytest.raises(AoisError, match=r"Line 3: the (start|end)'s time is missing"):
        read(OUTLOOK + row)


def test_only_a_length_without_a_unit_gets_a_note_on_that():
    assert not read("start,length\n09:00,1 hour\n10:00,1:30\n12:00,45 min").report.doubtful
    assert "such as 45, was read as minutes" in notes("start,length\n09:00,1 hour\n12:00,45")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("talk,time\nA,14:00-15:00 CEST", "[12:00, 13:00)"),
        ("2030-05-01,9 - 10 AM PDT", "[2030-05-01 16:00, 2030-05-01 17:00)"),
        ("9-10:30", "[09:00, 10:30)"),
        ("9:30-11", "[09:30, 11:00)"),
        ("11:00,09:35+1", "[11:00, 33:35)"),
        (
            "start,end\nTue Mar 25 20:37:00 EDT 2025,Tue Mar 25 21:00:00 EDT 2025",
            "[2025-03-26 00:37, 2025-03-26 01:00)",
        ),
        ("start (s),duration (ms)\n1,500", "[1, 1.5)"),
        ("Start,Weeks\n2030-01-01,2", "[2030-01-01, 2030-01-15)"),
        ("Time In,Time Out\n22:00,06:00", "[22:00, 30:00)"),
        ("Departure,Arrival\n22:25,06:10", "[22:25, 30:10)"),
        ("Exam Date,Start,End\n2030-05-13,08:15,09:45", "[2030-05-13 08:15, 2030-05-13 09:45)"),
        (
            "pickup_date,pickup_time,return_date,return_time\n2030-05-13,08:15,2030-05-15,09:45",
            "[2030-05-13 08:15, 2030-05-15 09:45)",
        ),
    ],
)
def test_zones_units_and_days_reach_both_ends(text, expected):
    assert shown(text) == [[expected]]


@pytest.mark.parametrize("days", [("Mon/Wed", "Wed", "Monday"), ("MW", "W", "M"), ("Mon & Wed", "Wed", "Mon")])
@pytest.mark.parametrize("header", ["Day", "Days"])
def test_a_row_on_several_weekdays_is_in_each(header, days):
    rows = "".join(f"\n{day},{hour}:00,12:00" for day, hour in zip(days, (9, 10, 11), strict=True))
    assert shown(f"{header},Start,End{rows}") == [
        ["[09:00, 12:00)", "[11:00, 12:00)"],
        ["[09:00, 12:00)", "[10:00, 12:00)"],
    ]


def test_numbered_days_and_counted_lists_are_instances():
    assert shown("Day,Start,End\n1,09:00,10:00\n2,09:00,11:00") == [["[09:00, 10:00)"], ["[09:00, 11:00)"]]
    assert shown("2\n3\n1 3 2\n2 4 5\n2\n1 5\n2 6") == [["[1, 2)", "[3, 4)", "[2, 5)"], ["[1, 2)", "[5, 6)"]]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("start (UTC),end (CET)\n09:00,11:00", "in brackets in 'start (UTC)', 'end (CET)'"),
        ("Start,Duration (months)\n2030-01-01,2", "'Duration (months)' is no unit that aois knows"),
        ("Start,End\n9.30,10.15", "write 9:30"),
        ("Date,Start,End\n2030-06-28,23:30,00:30\n2030-06-28,00:30,02:00", "00:30 is early on its date"),
    ],
)
def test_what_may_mean_otherwise_gets_a_warning(text, words):
    assert words in notes(text)
    assert "brackets" not in notes("start (CET),end (CET)\n09:00,11:00")


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("On,Off\n22:00,06:00", "--columns start,end for"),
        ("Date,Stay Date,Nights\n2030-01-03,2030-03-01,2", "--columns skip,start,length for"),
        ("A day,A time,B day,B time\n2030-05-13,08:15,2030-05-15,09:45", "--columns date,start,end-date,end for"),
        ("Start,End\n0900,1700\n2200,0600", "write them as 06:00"),
        ("Date,Start,End\n2030-06-28,09:00,10:00\n,11:00,12:00", "Line 3: the date is empty"),
    ],
)
def test_what_could_be_read_in_two_ways_is_asked(text, words):
    with pytest.raises(AoisError, match=words):
        read(text)


def test_a_date_that_is_only_a_number_is_not_left_out_quietly():
    assert read("Exam Date,Start,End\n45425,08:15,09:45").report.doubtful
    assert not read("Room,Start,End\n45425,08:15,09:45").report.doubtful
