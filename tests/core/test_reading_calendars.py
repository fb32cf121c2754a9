"""Calendars, against values worked out by hand and against a walk through the days."""

from datetime import UTC, date, datetime, timedelta
from zoneinfo import ZoneInfo

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from aois_core import AoisError, limits
from aois_core.readers.calendars.process import answer_to
from tests.core.test_reading import calendar, instances, notes, read, shown

HOUR = "DURATION:PT1H"


def rows(*events, window=(), before=""):
    """The start and end of each occurrence. This skips the separate process, which is slow to start."""
    text = calendar(*events).replace("\r", "").replace("BEGIN:VEVENT", before + "BEGIN:VEVENT", 1)
    return [(start[:16], end[:16]) for _, (_, start, end) in answer(text, window)["rows"]]


def answer(text, window=()):
    return answer_to({"text": text.replace("\r", ""), "window": list(window), "skip_invalid": False})


def starts(*events, **options):
    return [start[5:] for start, _ in rows(*events, **options)]


def test_one_window_holds_for_all_events():
    text = calendar(
        f"SUMMARY:Choir\nDTSTART:20300107T180000Z\n{HOUR}\nRRULE:FREQ=WEEKLY",
        f"SUMMARY:Dinner\nDTSTART:20320105T183000Z\n{HOUR}",
    )
    assert shown(text)[0][-2:] == ["[2032-01-05 18:00, 2032-01-05 19:00)", "[2032-01-05 18:30, 2032-01-05 19:30)"]
    assert "from 2030-01-07 to 2032-01-05" in notes(text)
    assert "go on after the window were cut there: 'Choir'." in notes(text)


def test_the_user_sets_the_window():
    text = calendar(
        "SUMMARY:Fair\nDTSTART:20300101\nDTEND:20300112",
        f"SUMMARY:Choir\nDTSTART:20300107T180000Z\n{HOUR}\nRRULE:FREQ=WEEKLY;COUNT=3",
        f"SUMMARY:Later\nDTSTART:20300122T000000Z\n{HOUR}",
    )
    reading = read(text, window="2030-01-10..2030-01-21")
    assert [interval.label for interval in reading.documents[0].source] == ["Fair", "Choir", "Choir"]
    assert "Occurrences outside the window were left out: 'Choir', 'Later'." in reading.report.notes
    assert not any("cut" in note for note in reading.report.notes)


@pytest.mark.parametrize(
    ("window", "message"),
    [("May", "must be two days"), ("2030-02-30..2030-03-01", "must be two days"), ("2030-02-02..2030-02-01", "before")],
)
def test_a_bad_window_is_refused(window, message):
    with pytest.raises(AoisError, match=message):
        read(calendar("DTSTART:20300101"), window=window)


def test_a_window_for_a_table_is_not_ignored_in_silence():
    assert "--window was not used" in notes("0 1", window="2030-01-01..2030-01-02")


def test_a_repeat_without_an_end_gets_a_year_and_one_with_an_end_is_whole():
    assert len(rows(f"DTSTART:20300101T090000Z\n{HOUR}\nRRULE:FREQ=DAILY")) == 366
    assert len(rows(f"DTSTART:20300101T090000Z\n{HOUR}\nRRULE:FREQ=DAILY;UNTIL=99991231T235959Z")) == 366
    assert [start[:10] for start, _ in rows("DTSTART:20280229\nRRULE:FREQ=YEARLY;COUNT=3")] == [
        "2028-02-29",
        "2032-02-29",
        "2036-02-29",
    ]


RULES = {
    "FREQ=DAILY;INTERVAL=3": lambda day, first: (day - first).days % 3 == 0,
    "FREQ=WEEKLY;BYDAY=TU,SU": lambda day, _: day.weekday() in (1, 6),
    "FREQ=MONTHLY": lambda day, first: day.day == first.day,
    "FREQ=MONTHLY;BYDAY=2WE": lambda day, _: day.weekday() == 2 and 8 <= day.day <= 14,
    "FREQ=MONTHLY;BYMONTHDAY=-1": lambda day, _: (day + timedelta(1)).day == 1,
    "FREQ=YEARLY;BYMONTH=3;BYDAY=-1SU": lambda day, _: (day.month, day.weekday()) == (3, 6) and day.day > 24,
}


@given(
    st.dates(date(2029, 1, 1), date(2031, 1, 1)),
    st.sampled_from(sorted(RULES)),
    st.integers(1, 12),
    st.sampled_from(["UTC", "Europe/Rome", "Pacific/Auckland", "America/Denver"]),
    st.sampled_from([0, 9, 23]),
    st.data(),
)
@settings(max_examples=150)
def test_rules_agree_with_a_walk_through_the_days(first, rule, count, place, hour, data):
    later = (day for n in range(1, 20_000) if RULES[rule](day := first + timedelta(n), first))
    days = [first, *(next(later) for _ in range(count - 1))]
    dropped = data.draw(st.sampled_from([date(2000, 1, 1), *days[1:]]))
    moments = [datetime(*day.timetuple()[:3], hour, tzinfo=ZoneInfo(place)) for day in days if day != dropped]
    end = data.draw(st.sampled_from([f"COUNT={count}", f"UNTIL={days[-1]:%Y%m%d}"]))
    event = f"DTSTART;TZID={place}:{first:%Y%m%d}T{hour:02}0000\n{HOUR}\nRRULE:{rule};{end}"
    found = rows(f"{event}\nEXDATE;VALUE=DATE:{dropped:%Y%m%d}")
    assert [start for start, _ in found] == [
        f"{moment.astimezone(UTC) + moments[0].utcoffset():%Y-%m-%d %H:%M}" for moment in moments
    ]


THRICE = f"UID:a\nDTSTART;TZID=Europe/Rome:20300603T090000\n{HOUR}\nRRULE:FREQ=DAILY;COUNT=3"
SECOND = "UID:a\nRECURRENCE-ID:20300604T070000Z"


@pytest.mark.parametrize(
    ("events", "expected"),
    [
        ([THRICE, f"{SECOND}\nDTSTART:20300720T100000Z\n{HOUR}"], ["06-03 09:00", "06-05 09:00", "07-20 12:00"]),
        ([f"{SECOND}\nDTSTART:20300501T100000Z\n{HOUR}", THRICE], ["05-01 10:00", "06-03 07:00", "06-05 07:00"]),
        ([THRICE, f"{SECOND}\nSTATUS:CANCELLED"], ["06-03 09:00", "06-05 09:00"]),
        (
            [THRICE, f"UID:a\nRECURRENCE-ID;RANGE=THISANDFUTURE:20300604T070000Z\nDTSTART:20300604T130000Z\n{HOUR}"],
            ["06-03 09:00", "06-04 15:00", "06-05 15:00"],
        ),
        ([f"{THRICE}\nSEQUENCE:2\nEXDATE:20300603T070000Z", f"{THRICE}\nSEQUENCE:1"], ["06-04 09:00", "06-05 09:00"]),
        (
            [THRICE, *(f"{SECOND}\nSEQUENCE:{n}\nDTSTART:20300604T1{n}0000Z\n{HOUR}" for n in (2, 1))],
            ["06-03 09:00", "06-05 09:00", "06-04 14:00"],
        ),
        ([THRICE, THRICE], ["06-03 09:00", "06-04 09:00", "06-05 09:00"]),
        (
            [
                "UID:d\nDTSTART:20300603\nRRULE:FREQ=WEEKLY;COUNT=2",
                "UID:d\nRECURRENCE-ID;TZID=Asia/Tokyo:20300610T000000\nDTSTART:20300612",
            ],
            ["06-03 00:00", "06-12 00:00"],
        ),
        # An exception names one hour, and not also the hour that has the same digits in UTC.
        (
            [THRICE.replace("DAILY", "HOURLY;INTERVAL=2") + "\nEXDATE;TZID=Europe/Rome:20300603T110000"],
            ["06-03 09:00", "06-03 13:00"],
        ),
    ],
)
def test_moved_and_superseded_occurrences(events, expected):
    assert starts(*events) == expected


def test_different_events_with_one_uid_are_all_read():
    text = calendar("UID:x\nSUMMARY:A\nDTSTART:20300101", "UID:x\nSUMMARY:B\nDTSTART:20300102")
    assert len(instances(text)[0]) == 2
    assert "same UID and SEQUENCE, but differ" in notes(text)


def test_periods_have_their_own_lengths():
    added = "RDATE;VALUE=PERIOD:20300105T120000Z/PT30M,20300106T120000Z/20300106T150000Z"
    assert [end[5:] for _, end in rows(f"DTSTART:20300101T090000Z\n{HOUR}\n{added}")] == [
        "01-01 10:00",
        "01-05 12:30",
        "01-06 15:00",
    ]


@pytest.mark.parametrize(
    ("event", "hours"),
    [
        ("DTSTART;TZID=Europe/Rome:20300330T120000\nDURATION:P1D", 23),
        ("DTSTART;TZID=Europe/Rome:20300330T120000\nDURATION:PT24H", 24),
        ("DTSTART;TZID=Europe/Rome:20301026T120000\nDURATION:P1DT2H", 27),
        ("DTSTART;TZID=Europe/Rome:20300330T120000\nDTEND;TZID=Europe/Rome:20300331T120000", 23),
        ("DTSTART;VALUE=DATE:20300331", 23),
        ("DTSTART;TZID=Europe/Rome:20300330T120000\nDTEND;TZID=America/Denver:20300330T120000", 7),
    ],
)
def test_a_day_across_a_clock_change(event, hours):
    ((start, end),) = rows(event, before="X-WR-TIMEZONE:Europe/Rome\n")
    assert datetime.fromisoformat(end) - datetime.fromisoformat(start) == timedelta(hours=hours)


def zone(winter, summer):
    changes = [("STANDARD", 10, summer, winter), ("DAYLIGHT", 4, winter, summer)]
    inner = "".join(
        f"BEGIN:{kind}\nDTSTART:1970{month:02}01T020000\nRRULE:FREQ=YEARLY\nX-NOTE:1\n"
        f"TZOFFSETFROM:{old}\nTZOFFSETTO:{new}\nEND:{kind}\n"
        for kind, month, old, new in changes
    )
    return f"BEGIN:VTIMEZONE\nTZID:Island\\, time\n{inner}END:VTIMEZONE\n"


def test_a_files_own_zones_hold_for_that_file_alone():
    events = (
        f"DTSTART:20300101T000000Z\n{HOUR}",
        f'DTSTART;TZID="Island, time":20300331T120000\n{HOUR}\nRRULE:FREQ=DAILY;COUNT=2',
    )
    assert starts(*events, before=zone("+0300", "+0400"))[1:] == ["03-31 09:00", "04-01 08:00"]
    assert starts(*events, before=zone("-0100", "+0000"))[1:] == ["03-31 13:00", "04-01 12:00"]
    assert "is not known" in answer(calendar(*events))["cause"]


def test_a_files_own_zone_agrees_with_the_database_around_the_changes():
    defined = zone("+0100", "+0200").replace("19701001T02", "19701025T03").replace("19700401", "19700329")
    defined = defined.replace("YEARLY", "YEARLY;BYDAY=-1SU;BYMONTH=10", 1).replace(
        "YEARLY\n", "YEARLY;BYDAY=-1SU;BYMONTH=3\n"
    )
    event = f"DTSTART;TZID={{}}:20300101T010000\n{HOUR}\nRRULE:FREQ=DAILY;BYHOUR=1,4,23"
    assert rows(event.format('"Island, time"'), before=defined) == rows(event.format("Europe/Rome"))


def test_a_long_list_of_dates_is_read_to_its_end():
    added = ",".join(f"{date(2030, 1, 2) + timedelta(n):%Y%m%d}T090000Z" for n in range(7000))
    assert len(instances(calendar(f"DTSTART:20300101T090000Z\n{HOUR}\nRDATE:{added}"))[0]) == 7001


def test_a_holiday_feed():
    text = calendar("SUMMARY:Feast\nDTSTART:20300501\nDTEND:20300501\nRRULE:", "DTSTART;VALUE=DATE:20300502\nDTEND:")
    assert shown(text) == [["[2030-05-01 00:00, 2030-05-02 00:00)", "[2030-05-02 00:00, 2030-05-03 00:00)"]]
    assert "lasting that day: 'Feast'." in notes(text)


def test_words_in_a_calendar_do_not_make_it_a_script():
    assert len(instances(calendar("SUMMARY:Special offer (today)\nDTSTART:20300501"))[0]) == 1


@pytest.mark.parametrize(
    ("event", "message"),
    [
        ("DTSTART:20300101T100000Z\nDTEND:20300101T090000Z", "Line 2: the end .* is before the start"),
        ("DTSTART:20300101\nRRULE:FREQ=SOMETIMES", "Line 2: the event's times or repeats cannot be read"),
        ("DTSTART:20300101\nRRULE:FREQ=DAILY;INTERVAL=0", "Line 2: .*at least 1"),
        ("DTSTART:20300101\nRRULE:FREQ=DAILY\nEXRULE:FREQ=WEEKLY", "Line 2: .*EXRULE"),
        (f"DTSTART:20300101T000000Z\n{HOUR}\nRRULE:FREQ=SECONDLY", "at most 50,000 occurrences"),
    ],
)
def test_a_bad_event_is_refused(event, message):
    with pytest.raises(AoisError, match=message):
        read(calendar(event))


def test_a_rule_that_searches_for_ever_is_stopped(monkeypatch):
    monkeypatch.setattr(limits, "CALENDAR_SECONDS", 2)
    with pytest.raises(AoisError, match="took over the limit of 2 seconds"):
        read(calendar(f"DTSTART:20300101T000000Z\n{HOUR}\nRRULE:FREQ=SECONDLY;BYSETPOS=2"))
