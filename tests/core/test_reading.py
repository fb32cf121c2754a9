import contextlib
import datetime
import gzip
import io
import json
from fractions import Fraction

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from aois_core import AoisError
from aois_core.model.interval import notation
from aois_core.readers.options import ReadOptions
from aois_core.readers.source import read_source
from tests.strategies import cases


def read(data, name="", **options):
    return read_source(data.encode() if isinstance(data, str) else data, name, ReadOptions(**options))


def instances(data, name="", **options):
    return [[interval[1:4] for interval in document.source] for document in read(data, name, **options).documents]


def shown(data, name="", **options):
    return [[notation(i, False, each.times) for i in each.source] for each in read(data, name, **options).documents]


def notes(data, name="", **options):
    return " ".join(read(data, name, **options).report.notes)


SHAPES = [
    "0 10\n2.5 4 3",
    "```csv\n0,10\n2.5,4,3\n```",
    "# a comment, with a comma\n\n  0   10  # long\n5/2\t4 3\n// more\n",
    "0,10,1,\r\n2.5, 4, 3,\r\n,,,\r\n",
    "0,10 # long\n2.5,4,3",
    "0\t10\t1\n2.5\t4\t3",
    "0;10\n2,5;4;3",
    "0 10 1\n2,5 4 3",
    '"0","10","1"\n"2,5","4","3"',
    "sep=;\n0;10\n2,5;4;3",
    "2\n0 10\n2.5 4 3",
    'Weight,"Finish time",START,room\n1,10,0,"A, east"\n3,4,2.5,B',
    "My meetings, week 12\n\nstart,duration,value\n0,10,1\n2.5,1.5,3",
    "Start Time  End Time  Profit\n0 10 1\n2.5 4 3",
    "Job ID,s_i,f_i,w_i\n7,0,10,$1\n9,2.5,4,$3.00",
    "Beginn;Ende;Wert\n0;10;1\n2,5;4;3",
    "# id start end\n1 0 10\n2 2.5 4 3",
    "#,start,end,weight\n1,0,10,1\n2,2.5,4,3",
    "a 0 10\nb 2.5 4 3",
    "Team meeting 0 10 1\nLunch at noon 2.5 4 3",
    "Job 1 0 10 1\nJob 2 2.5 4 3",
    "0,10,1,first\n2.5,4,3,second",
    "a (big), 0, 10, 1\nb (small), 2.5, 4, 3",
    "0-10 1\n2.5-4 3",
    "| start | end | weight |\n|---|--:|---|\n| 0 | 10 | 1 |\n| 2.5 | 4 | 3 |",
    "\\begin{tabular}{ccc}\n$s_i$ & $f_i$ & $w_i$ \\\\ \\hline\n0 & 10 & 1 \\\\\n2.5 & 4 & 3 \\\\\n\\end{tabular}",
    "[0, 10) 1\n[2.5, 4) w=3",
    "I1 = [0, 10), I2 = [5/2, 4) with weight 3",
    "(a, 0, 10, 1)\n(b, 2.5, 4, 3)",
    'a,"[0, 10)",1\nb,"[2.5, 4)",3',
    "jobs = [(0, 10, 1), (Fraction(5, 2), 4, 3)]  # two",
    "[((0, 10), 1), ((2.5, 4), 3)]",
    "[Job(start=0, finish=10, profit=1), Job(start=2.5, finish=4, profit=3)]",
    "[{'name': 'a, (b)', 'start': 0, 'end': 10}, {'start': 2.5, 'end': 4, 'weight': 3}]",
    "startTime = [0, 2.5], endTime = [10, 4], profit = [1, 3]",
    r"$\{ I_{1} = \left[0, 10\right), \; I_2 = [\frac{5}{2}, 4) : 3 \}$",
    "[[0, 10], [2.5, 4, 3]]",
    '{"jobs": [{"end": 10, "start": 0}, {"start": "5/2", "end": 4, "value": 3}], "unit": "h"}',
    '{"start": [0, 2.5], "end": [10, 4], "weight": [1, 3]}',
    '{"a": [0, 10], "b": [2.5, 4, 3]}',
    '{"start": 0, "end": 10}\n{"start": 2.5, "end": 4, "weight": 3}\n',
    "| i | 1 | 2 |\n|---|---|---|\n| s_i | 0 | 2.5 |\n| f_i | 10 | 4 |\n| w_i | 1 | 3 |",
    "finish: 10 4\nstart: 0 2.5\nprofit: 1 3",
    "Two jobs\nstart,0,2.5\nduration,10,1.5\nweight,1,3",
    "double s[] = {0, 2.5};\nint f[2] = {10, 4};\nint[] w = {1, 3};",
    "I[1] = [0, 10)\nI[2] = [2.5, 4) w=3",
    r"[0, 10), [\tfrac52, 4) w=3",
    "1. 0 10\n2. 2.5 4 3",
    "Homework 3 problem 5\nstart end weight\n0 10 1\n2.5 4 3",
    "start (h),duration (min),weight\n0,600,1\n2.5,90,3",
    "start (min),end (s),weight\n0,600,1\n2.5,240,3",
    "intervals = [(0, 10), (2.5, 4)]\nweights = [1, 3]",
    "[[[0, 10], 1], [[2.5, 4], 3]]",
    '[{"interval": [0, 10]}, {"interval": [2.5, 4], "weight": 3}]',
    '{"columns": ["w", "start", "end"], "index": [0, 1], "data": [[1, 0, 10], [3, 2.5, 4]]}',
    '{"start": {"0": 0, "1": 2.5}, "end": {"0": 10, "1": 4}, "weight": {"0": 1, "1": 3}}',
    "[0 10] W=1\n[2.5  4] W=3",
    '```json\n[{"start": 0, "end": 10}, {"start": 2.5, "end": 4, "weight": 3, "name": "offer (new)"}]\n```',
    "- a: [0, 10)\n- b: [2.5, 4) w=3",
    "1) 0, 10\n2) 2.5, 4, 3",
    "Task 1 from 0 to 10\nTask 2 from 2.5 to 4 3",
    "  start  end  weight\n0  0.0  10  1\n1  2.5  4  3",
]


@pytest.mark.parametrize("text", SHAPES)
def test_shapes(text):
    assert instances(text) == [[(0, 10, 1), (Fraction(5, 2), 4, 3)]]


def test_several_intervals_on_a_line():
    expected = [[(1, 2, 1), (3, 4, 1), (0, 6, 1), (5, 7, 1), (8, 9, 1)]]
    assert instances("1-2, 3-4, 0-6\n5-7, 8-9") == instances("5\n1 3 0 5 8\n2 4 6 7 9") == expected


def test_labels_that_only_look_like_the_names_of_lines():
    assert instances("e 5 9\nf 6 10\ng 8 11") == [[(5, 9, 1), (6, 10, 1), (8, 11, 1)]]
    assert instances("1. 2. 3.\n2. 4. 5.") == [[(1, 2, 3), (2, 4, 5)]]


@pytest.mark.parametrize(
    ("text", "doubt"),
    [
        ("s 1 2\nf 3 5", "If each row is one"),
        ("1,4;3,5;4,6", "If each a,b"),
        ("0900 1030", "If they are times"),
        ("9:00-10:00\n1:00-2:00", "add pm"),
        ("2024-01-01T09:00Z,2024-01-01T10:00", "Only some times have a zone"),
        ("start,end\n2024-01-01,2024-01-01 09:00", "such as 2024-01-01, was read as the start of that day"),
        ("3 x [1, 4)", "'3 x' was not used"),
        ("a 1 4\nstart end\n3 5", "above the header"),
    ],
)
def test_a_second_likely_reading_is_named(text, doubt):
    assert read(text).report.doubtful
    assert doubt in notes(text)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (r"[0, 1) [0, 2\pi) [3, 4)", r"'2\\\\pi' is not a number"),
        (r"[0, 1) [1, 2\cdot 3) [3, 4)", "cdot 3' is not a number"),
        (r"[0, 1) [1, 2+\epsilon) [3, 4)", "epsilon' is not a number"),
        (r"[0, 1) [1, \sqrt{2}) [3, 4)", "Line 1"),
        ("[(0, 1), (2, 3)]\nw = [1, 2, 3]", "Line 2: there are 2 intervals, but 3 weights"),
        ("(0, 1)\n(3, , 4)", "Line 2: a value is missing"),
        ("(0, 1)\n()\n(3, 4)", "Line 2"),
        ("s 1 3 0 5\nf 4 5 6", "Line 2: 'f' has 3 values, but 's' has 4"),
        ("2024-01-05,2024-01-05", r"the end equals the start \(2024-01-05\)"),
    ],
)
def test_what_has_no_value_is_not_given_one(text, message):
    with pytest.raises(AoisError, match=message):
        read(text)


def test_negatives_and_a_unicode_minus():
    assert instances("−3 -1\n-1/3 2") == instances("[−3, -1) [-1/3, 2)") == [[(-3, -1, 1), (Fraction(-1, 3), 2, 1)]]


@pytest.mark.parametrize(
    ("text", "rows"),
    [
        ("0;1.234,5\n1.000;2.000", [(0, Fraction("1234.5"), 1), (1000, 2000, 1)]),
        ("0;1,500\n0,25;2", [(0, Fraction("1.5"), 1), (Fraction("0.25"), 2, 1)]),
        ('0,"1,234,567"\n"1,000","2,000"', [(0, 1234567, 1), (1000, 2000, 1)]),
    ],
)
def test_the_other_cells_settle_what_a_comma_means(text, rows):
    assert instances(text) == [rows]


@pytest.mark.parametrize(
    "text",
    [
        "2\n1\n0 4\n2\n1 2\n3 5\n",
        "1\n0 4\n\n2\n1 2\n3 5\n0\n",
        "1\n1 0 4\n2\n2 1 2\n1 3 5",
        "[[[0, 4]], [[1, 2], [3, 5]]]",
        "first = [(0, 4)]\nsecond = [(1, 2), (3, 5)]",
        "track name=x\nchr1\t0\t4\ta\t900\t+\nchr2\t1\t2\tb\t0\t-\nchr2\t3\t5\tc\t5\t-\n",
    ],
)
def test_several_instances(text):
    assert instances(text) == [[(0, 4, 1)], [(1, 2, 1), (3, 5, 1)]]


@pytest.mark.parametrize(
    "text",
    [
        "a,08:00,08:30\nb,11:00,13:15",
        "8:00 AM 8:30 AM\n11am 1:15 pm",
        "Time,Talk\n08:00 – 08:30,Welcome\n11:00-13:15,Posters",
        "08:00 - 08:30 Welcome and coffee\n11:00 to 13:15 Posters",
        "8-8:30am\n11-1:15pm",
        "start,duration (h)\n08:00,0.5\n11:00,2.25",
        "start,duration\n08:00,30 min\n11:00,2:15",
    ],
)
def test_clock_times(text):
    assert shown(text) == [["[08:00, 08:30)", "[11:00, 13:15)"]]


@pytest.mark.parametrize(
    "text",
    [
        "2024-05-03 09:00,2024-05-03 10:30\n2024-05-31 23:00,2024-06-01 01:00",
        "2024-05-03T11:00+02:00 2024-05-03T10:30:00Z\n2024-05-31T23:00Z 2024-06-01T01:00Z",
        "Subject,Start Date,Start Time,End Date,End Time\na,5/3/2024,9:00 AM,5/3/2024,10:30 AM\n"
        "b,5/31/2024,11:00 PM,6/1/2024,1:00 AM",
        'from,to\n3 May 2024 09:00,03-May-2024 10:30\n"Fri, May 31, 2024 11 pm","Jun 1, 2024, 1:00 AM"',
        "03.05.2024;09:00;10:30\n31.05.2024;23:00;25:00",
    ],
)
def test_dates_with_times(text):
    assert shown(text) == [["[2024-05-03 09:00, 2024-05-03 10:30)", "[2024-05-31 23:00, 2024-06-01 01:00)"]]


def test_dates_alone_count_days():
    (document,) = read("from,to\n02/01/2024,03/01/2024", dates="month-first").documents
    assert (document.times, document.source.interval(1).length) == ("date", 29)


def test_weekdays_do_not_run_together():
    assert shown("Mon,09:00,10:00\nTue,09:00,11:00") == [["[09:00, 10:00)"], ["[09:00, 11:00)"]]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
def test_encodings(encoding):
    (document,) = read("name,start,end\r\nCafé,1,2\r\n".encode(encoding)).documents
    assert list(document.source) == [(1, 1, 2, 1, "Café")]


def test_the_standard_workload_format():
    rest = " 4" + " -1" * 13
    text = f"; Version: 2.2\n1 0 -1 10{rest}\n2 5 3 4{rest}\n3 6 0 -1{rest}\n4 7 0 0{rest}\n"
    assert instances(text) == instances(gzip.compress(text.encode()), "jobs.swf.gz") == [[(0, 10, 1), (8, 12, 1)]]
    assert "run time is unknown were skipped: 1" in notes(text)


def xlsx(**sheets):
    book = openpyxl.Workbook()
    for name, cells in sheets.items():
        sheet = book.create_sheet(name)
        for place, value in cells.items():
            sheet[place] = value
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def test_a_workbook_has_an_instance_for_each_sheet_with_intervals():
    data = xlsx(
        Notes={"A1": "Read me"},
        Numbers={"B1": "Plan", "B3": "Start", "C3": "End", "B4": 0.1 + 0.2, "C4": 4},
        Times={"A1": datetime.time(9), "B1": datetime.time(10, 30)},
    )
    assert shown(data) == [["[0.3, 4)"], ["[09:00, 10:30)"]]
    with pytest.raises(AoisError, match=r"Line 7: the end \(1\) is before"):
        read(xlsx(Bad={"A6": 1, "B6": 2, "A7": 5, "B7": 1}))


def calendar(*events):
    return (
        "BEGIN:VCALENDAR\r\n"
        + "".join(f"BEGIN:VEVENT\r\n{event}\r\nEND:VEVENT\r\n" for event in events)
        + "END:VCALENDAR\r\n"
    )


def test_a_calendar_with_zones_and_an_all_day_event():
    text = calendar(
        "SUMMARY:Stand\r\n -up\nDTSTART;TZID=Europe/Berlin:20240110T090000\nDURATION:PT30M",
        "DTSTART;TZID=America/New_York:20240110T090000\nDTEND:20240110T150000Z",
        "DTSTART;VALUE=DATE:20240111\nBEGIN:VALARM\nDURATION:PT5M\nEND:VALARM",
        "SUMMARY:Off\nSTATUS:CANCELLED\nDTSTART:20240110T090000Z\nDURATION:PT1H",
    )
    assert shown(text) == [
        [
            "[2024-01-10 09:00, 2024-01-10 09:30)",
            "[2024-01-10 15:00, 2024-01-10 16:00)",
            "[2024-01-11 00:00, 2024-01-12 00:00)",
        ]
    ]
    assert read(text).documents[0].source.interval(1).label == "Stand-up"
    assert "left out: 'Off'" in notes(text)


@pytest.mark.parametrize(
    ("text", "first", "note"),
    [
        ("1 0 6\n2 1 4\n3 3 5", (0, 6, 1), "read as an id"),
        ("1 4 6\n2 5 9", (1, 4, 6), "use --columns id,start,end"),
        ("3 1\n0 2\n4 5\n6 9", (0, 2, 1), "not read as an interval"),
        ("2 9\n0 2\n4 5", (2, 9, 1), "If it is a count"),
        ("[[1, 2], [2, 3]]", (1, 2, 1), "as closed ones (--closed) the result differs"),
        ("start,length\n09:00,2", (540, 542, 1), "read as minutes"),
        ("a 0 1\nTotal 2 3", (0, 1, 1), "looks like a total"),
        ("[0, 1) [2, 3)\nOutput: 2", (0, 1, 1), "'Output: 2' was not used"),
    ],
)
def test_a_second_likely_reading_gets_a_warning(text, first, note):
    assert instances(text)[0][0] == first
    assert note in notes(text)
    assert read(text).report.doubtful


@pytest.mark.parametrize("text", ["[[1, 2], [3, 4]]", "[1, 2) [2, 3)", "0 6 3\n1 4 2\n1 5 9"])
def test_a_plain_file_gets_no_warning(text):
    assert not read(text).report.doubtful


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("0 1\n\n5 2", r"Line 3: the end \(2\) is before the start \(5\).*--columns start,length"),
        ("0 1\n2 2", "Line 2: .*empty.*--skip-invalid.*--closed"),
        ("0 ten\n1 2", "Line 1: 'ten' is not a number"),
        ("zero 5 2\n1 3 2", "Line 1: 'zero' is not a number"),
        ("0 1 heavy\n2 3 4", r"Line 1: 'heavy' is not a number \(the weight\)"),
        ("0 1\n7", "Line 2: a number is missing"),
        ("3\n0 1", "Line 1: it promises 3 rows, but 1 follow"),
        ("3\n1\n0 1", "Line 1: it promises 3 instances"),
        ("1 2 3 4", "Line 1: expected at most 3 values"),
        ("0;1,500", "could be 1500 or 1.500"),
        ('0,1\n"2,3', "Line 2: .*quotation marks"),
        ("start,begin,end\n1,2,3", "Line 1: more than one column could be the start"),
        ("01/02/2024,03/02/2024", "day or the month first.*--dates"),
        ("2024-02-30,2024-03-01", "not a day of the calendar"),
        ("09:00,10:00\n3,4", "Line 2: '3' does not go with the times of day"),
        ("11:00,1:00", "Line 1: the end .1:00. is before the start"),
        ("[0, 1)\n[2, 3)\n4 5", "Line 3: '4 5' is not an interval in brackets"),
        ("[0, 1) [2, 3) [4, 5", "is not an interval in brackets"),
        ("start = [1, 2], end = [3]", "equally long"),
        ("[[1, 2], [4, 3]]", "Interval 2: the end"),
        ('[{"start": 1}]', "does not say which columns are the start and the end"),
        (calendar("DTSTART:soon"), "Line 2: the event"),
        (
            calendar("DTSTART:20240101T090000Z\nDURATION:PT1H", "DTSTART;TZID=Mars:20240101T090000\nDURATION:PT1H"),
            "'Mars' is not known",
        ),
        ("# nothing", "no intervals"),
        ("PK\x03\x04\0\0\0", "damaged"),
        ("\x7fELF\0\0", "not a text file"),
    ],
)
def test_a_bad_file_gets_its_place_and_cause(text, message):
    with pytest.raises(AoisError, match=message):
        read(text)


def test_options_change_the_reading():
    assert instances("5 0 6\n9 7 7", columns=["id", "start", "end"], closed=True) == [[(0, 6, 1), (7, 7, 1)]]
    assert instances("0 1\n2 2\n3 4", skip_invalid=True) == [[(0, 1, 1), (3, 4, 1)]]
    assert "Line 2: the end equals the start" in notes("0 1\n2 2\n3 4", skip_invalid=True)


def test_an_algorithms_file_is_told_from_an_adversarys():
    assert read("def decide(new, conflicts, held):\n    return True", "mine.py").rule.startswith("def decide")
    assert read("offer(0, 1)").documents[0].source.text == "offer(0, 1)"


WRITERS = [
    lambda rows: "start end weight\n" + "".join(f"{s} {e} {w}\n" for s, e, w in rows),
    lambda rows: "w;f;s\r\n" + "".join(f"{w};{e};{s};\r\n" for s, e, w in rows),
    lambda rows: " ".join(f"I{id} = [{s}, {e}) w={w}" for id, (s, e, w) in enumerate(rows, 1)),
    lambda rows: json.dumps([{"start": str(s), "end": str(e), "weight": str(w)} for s, e, w in rows]),
]


@given(cases().filter(lambda case: case[0]), st.sampled_from(WRITERS), st.sampled_from(["utf-8", "utf-16"]))
def test_what_is_written_is_read_back(case, write, encoding):
    assert instances(write(case[0]).encode(encoding), closed=case[1]) == [case[0]]


PIECES = [
    *"0123456789 ,;\t\n\"'#[](){}/.-e:=&|$−²٣",
    "start",
    "end",
    "date",
    "range",
    "09:30",
    "2024-01-31",
    "pm",
    "chr1",
    "Mon",
    "null",
]
EVENT = [
    "DTSTART",
    "DTEND",
    "DURATION",
    "RRULE",
    "EXDATE",
    "RDATE",
    "RECURRENCE-ID",
    ":",
    ":",
    "\n",
    ";TZID=UTC",
    ";TZID=..",
    ";VALUE=DATE",
]
EVENT += [
    "20240101",
    "T090000",
    "Z",
    "00010101",
    "99991231",
    "PT1H",
    "P999999D",
    "FREQ=DAILY",
    ";COUNT=0",
    ";UNTIL=20240105",
    "/",
]


@given(
    st.binary(max_size=40)
    | st.lists(st.sampled_from(PIECES), max_size=25).map(lambda pieces: "".join(pieces).encode())
    | st.lists(st.sampled_from(EVENT), max_size=14).map(
        lambda p: calendar("DTSTART:20240101T090000Z\n" + "".join(p)).encode()
    )
    | st.recursive(
        st.sampled_from([1, 2, "3", None, True, "09:00"]),
        lambda inner: (
            st.lists(inner, max_size=3) | st.dictionaries(st.sampled_from(["start", "end", "intervals", "a"]), inner)
        ),
    ).map(lambda data: json.dumps(data).encode()),
    st.sampled_from(["", "a.csv", "a.json", "a.bed", "a.swf"]),
    st.booleans(),
)
@settings(max_examples=1500)
def test_any_bytes_are_read_or_refused_cleanly(data, name, skip):
    with contextlib.suppress(AoisError):
        assert read(data, name, skip_invalid=skip).documents


@given(st.randoms(use_true_random=True), st.booleans())
@settings(max_examples=1500)
def test_damaged_files_of_each_shape_are_read_or_refused_cleanly(chance, skip):
    text = chance.choice(SHAPES)
    for _ in range(chance.randint(1, 4)):
        place, other = chance.randrange(len(text) + 1), chance.choice(SHAPES)
        text = (
            text[:place]
            + other[chance.randrange(len(other)) :][: chance.randrange(8)]
            + text[place:][chance.randrange(8) :]
        )
    with contextlib.suppress(AoisError):
        assert read(text, skip_invalid=skip).documents


@pytest.mark.parametrize("cell", ["is empty", "expected at most", "before the start", "anything else"])
def test_the_words_in_a_bad_cell_do_not_choose_the_advice(cell):
    with pytest.raises(AoisError) as raised:
        read(f"start,end\n0,1\n2,{cell}\n")
    assert str(raised.value) == f"Line 3: '{cell}' is not a number"


def test_a_column_that_a_comment_marks_as_optional_is_read():
    (document,) = read_source(b"# start end [weight]\n0 4\n8 12.5 3\n").documents
    assert [interval.weight for interval in document.source] == [1, 3]
