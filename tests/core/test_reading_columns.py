"""Which column holds what: it is known from a name, or chosen, or asked."""

import json

import pytest

from aois_core import AoisError
from aois_core.readers.options import ReadOptions, ReadReport
from aois_core.readers.source import read_instance, read_source
from aois_core.readers.tables.named_columns import ColumnsQuestion
from tests.core.test_reading import instances, notes, read, shown

STAYS = [["[2030-07-01, 2030-07-05)", "[2030-07-03, 2030-07-04)"]]
BOOKINGS = "\nK7,2030-02-11,2030-07-01,2030-07-05,214,380\nK9,2030-03-02,2030-07-03,2030-07-04,108,95"


@pytest.mark.parametrize(
    "header",
    [
        "code,booked on,Check-in,Check-out,room,price",
        "code,reservation_date,checkInDate,checkOutDate,nights,cost",
        "code,Date,Arrival date,Departure date,Room no,Rate",
        "code,Release date,start,end,days,total",
        "code,created,Date of arrival,Date of departure,hours,x",
        "code,ordered,pick-up,drop-off,car,km",
    ],
)
def test_the_usual_words_name_the_ends_and_no_other_number_is_a_weight(header):
    assert shown(header + BOOKINGS) == STAYS
    assert [weight for _, _, weight in instances(header + BOOKINGS)[0]] == [1, 1]


def test_a_weight_is_named_or_chosen():
    assert [row[2] for row in instances("code,b,checkin,checkout,room,profit" + BOOKINGS)[0]] == [380, 95]
    chosen = ["label", "skip", "start", "end", "weight"]
    assert [row[2] for row in instances("a,b,c,d,e,f" + BOOKINGS, columns=chosen)[0]] == [214, 108]


@pytest.mark.parametrize(
    "text",
    [
        "code,booked,came,went,room,price" + BOOKINGS,
        "code,date,came,checkout,room,price" + BOOKINGS,
        "x y z\n0 4 7\n2 6 9",
        "who,came,slept,room\nAl,2030-07-01,4,214",
        '[{"p": 0, "q": 4, "r": 7}]',
        '{"halls": [{"seats": 3}], "hires": [{"p": 0, "q": 4, "r": 7}]}',
        # One slip in the right pair does not leave the wrong pairs to choose from alone.
        "x,y,z\n2030-01-01,2030-03-05,2030-03-02\n2030-04-01,2030-03-05,2030-04-09\n2030-01-01,2030-03-05,2030-03-09",
    ],
)
def test_several_possible_pairs_are_asked_about(text):
    with pytest.raises(ColumnsQuestion, match=r"does not say which columns .* --columns"):
        read(text)


def test_a_question_comes_with_a_preview():
    report = ReadReport()
    with pytest.raises(ColumnsQuestion):
        read_source(b"name,x,y,z\nAl,0,4,7", "", ReadOptions(), report)
    assert (report.header, report.sample) == (["name", "x", "y", "z"], [["Al", "0", "4", "7"]])
    assert report.columns == ["label", "skip", "skip", "skip"]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("who,came,went,room\nAl,2030-07-01,2030-07-05,214", "[2030-07-01, 2030-07-05)"),
        ("who,went,came,room\nAl,2030-07-05,2030-07-01,214", "[2030-07-01, 2030-07-05)"),
        ("jour;de;à;salle\n13.07.2030;09:00;10:30;214", "[2030-07-13 09:00, 2030-07-13 10:30)"),
        ("what,hour,hall\nYoga,09:00-10:30,214", "[09:00, 10:30)"),
    ],
)
def test_the_only_possible_pair_is_read_with_a_warning(text, expected):
    assert shown(text) == [[expected]]
    assert instances(text)[0][0][2] == 1
    assert read(text).report.doubtful


def test_a_train_departs_before_it_arrives():
    trains = "from,to,arrival,departure\nAyr,Ely,12:00,09:00\nEly,Rye,15:00,13:00"
    assert shown(trains) == [["[09:00, 12:00)", "[13:00, 15:00)"]]
    assert "'departure' was read as the start" in notes(trains)
    assert shown("arrival,departure\n09:00,12:00") == [["[09:00, 12:00)"]]


@pytest.mark.parametrize("days", ["Tu/Th", "T/R", "Tu & Thu", "T + Th"])
def test_short_names_of_days_may_be_listed(days):
    art, law = "[09:00, 10:00)", "[09:30, 11:00)"
    table = f"course,days,start,end\nArt,{days},9:00,10:00\nLaw,M-W,9:30,11:00"
    assert sorted(shown(table)) == [[art], [art, law], [law], [law]]


def test_days_that_cannot_be_told_apart_get_a_warning():
    table = "days,start,end\nMWF,9:00,10:00\nMW,9:30,11:00\nTBA,8:00,9:00"
    assert len(shown(table)) == 3
    assert "'TBA' is no weekday, so 'MWF' is one instance" in notes(table)


def test_two_letters_with_a_stroke_are_not_guessed_to_be_days():
    assert shown("sex,start,end\nM/F,0,4\nM/F,3,9") == [["[0, 4)", "[3, 9)"]]


def test_a_lesser_name_gives_way():
    assert shown("course,days,time,hours\nArt,MWF,9:00-9:50,3") == [["[09:00, 09:50)"]] * 3
    assert shown("date,start,end,release date\n2030-07-01,20:00,22:00,1999-01-01")[0][0].startswith("[2030-07-01 20")
    assert shown("check-in,nights\n2030-07-01,4") == [STAYS[0][:1]]


@pytest.mark.parametrize(
    "text", ["start,end,weight\n0,4,5\n3,9,\n9,12,2", "start,weight,end\n0,5,4\n3,,9\n9,2,12", "\n0 4 5\n3 9\n9 12 2"]
)
def test_an_empty_weight_among_filled_ones_gets_a_warning(text):
    assert instances(text) == [[(0, 4, 5), (3, 9, 1), (9, 12, 2)]]
    assert "Rows without a weight were given weight 1: 1, from line 3." in notes(text)
    assert read(text).report.doubtful


def test_no_weights_at_all_need_no_warning():
    assert not read("start,end,weight\n0,4,\n3,9,").report.doubtful


def test_brackets_may_leave_a_weight_out():
    assert not read("[0, 4) w=3 [3, 9)").report.doubtful


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        ("day,start,end\nMon,1,2\n,3,4", "Rows without a group"),
        ("a,x,1,4\nb,y,2,5", "Columns that were not used: 2."),
        ("start,end,zeit\n2030-07-01,2030-07-02,09:00", "Columns that were not used: 'zeit'"),
        ("start,end,jour\n09:00,10:00,2030-07-01", "'jour' was read as the day"),
        ("id,start,end\n#12,1,4\n13,2,5", "'#12,1,4' were skipped as comments"),
        ("# start end\n0 4 7", "one more value than the comment"),
    ],
)
def test_what_may_have_been_lost_gets_a_warning(text, warning):
    assert warning in notes(text)
    assert read(text).report.doubtful


def test_a_typed_list_keeps_its_reading_since_nobody_can_be_asked():
    for text in ("here they are\n1 3 6\n4 7 9", "[1, 3, 6]\n[4, 7, 9]"):
        assert [interval[1:4] for interval in read_instance(text, 10)] == [(1, 3, 6), (4, 7, 9)]


FIVE = [[(0, 3, 5), (2, 6, 1), (4, 5, 9), (7, 9, 2), (6, 8, 4)]]


@pytest.mark.parametrize(
    "text",
    [
        "[0,2,4,7,6]\n[3,6,5,9,8]\n[5,1,9,2,4]",
        "[[0,2,4,7,6], [3,6,5,9,8], [5,1,9,2,4]]",
        "0 2 4 7 6\n3 6 5 9 8\n5 1 9 2 4",
        "5\n0,2,4,7,6\n3,6,5,9,8\n5,1,9,2,4",
    ],
)
def test_unnamed_lists_are_columns(text):
    assert instances(text) == FIVE
    assert "Each column was read as an interval." in notes(text)


@pytest.mark.parametrize(
    ("text", "other"),
    [
        ("[0,2,4]\n[3,6,5]\n[5,7,9]", "rows"),
        ("3\n0 2 4\n3 6 5\n5 7 9", "columns"),
        ("[[0,2,4],[3,6,5],[5,7,9]]", "columns"),
    ],
)
def test_lists_that_could_as_well_be_rows_say_so(text, other):
    readings = {"rows": [[(0, 2, 4), (3, 6, 5), (5, 7, 9)]], "columns": [[(0, 3, 5), (2, 6, 7), (4, 5, 9)]]}
    assert f"use --layout {other}" in notes(text)
    assert instances(text, layout=other) == readings.pop(other)
    assert [instances(text)] == list(readings.values())


def test_lists_that_make_sense_only_as_rows_raise_no_doubt():
    assert instances("[0,9,1]\n[3,6,5]") == [[(0, 9, 1), (3, 6, 5)]]
    assert not read("[0,9,1]\n[3,6,5]").report.doubtful


@pytest.mark.parametrize("first", ["3 40", "40 3", "40 3 0", "3 1 0", "3 3 7", "1 2 3 4"])
def test_a_first_line_that_counts_the_rows_and_is_unlike_them_is_no_interval(first):
    text = f"{first}\n0 4 2\n5 8 6\n7 9 1"
    assert instances(text) == [[(0, 4, 2), (5, 8, 6), (7, 9, 1)]]
    assert "Line 1 has the number of rows after it" in notes(text)


def test_a_first_row_with_an_id_is_not_taken_for_a_count():
    assert instances("1 0 3\n2 1 4\n3 3 5\n4 2 9")[0][0] == (0, 3, 1)


def test_a_list_has_no_count_line():
    assert not read("[[2, 9], [0, 1], [4, 5]]").report.doubtful


JOBS = [{"start": 1, "end": 2}, {"start": 3, "end": 5}]


@pytest.mark.parametrize(
    "data",
    [
        {"start": 0, "end": 24, "jobs": JOBS},
        {"start": 0, "end": 24, "tags": ["a", "b"], "plan": {"jobs": [[1, 2], [3, 5]]}},
        [{"start": 0, "end": 24, "jobs": JOBS}],
        {"week": {"start": 0, "end": 24, "jobs": JOBS}},
        {"period": {"from": 0, "to": 24}, "people": [{"name": "Al", "age": 30}], "jobs": JOBS},
        {"start": 0, "end": 24, "jobs": {"a": JOBS[0], "b": JOBS[1]}},
        {"start": 0, "end": 24, "starts": [1, 3], "ends": [2, 5]},
        {"count": 2, "results": [{"duration": 9, "slot": job} for job in JOBS]},
    ],
)
def test_an_outer_object_is_not_taken_for_the_only_interval(data):
    assert instances(json.dumps(data)) == [[(1, 2, 1), (3, 5, 1)]]
    assert "[a, b]" not in notes(json.dumps(data))


def test_one_interval_may_have_lists_of_words():
    assert instances('[{"start": 1, "end": 2, "guests": [{"name": "Al", "age": 30}]}]') == [[(1, 2, 1)]]


def test_a_bad_row_among_named_ones_is_refused():
    with pytest.raises(AoisError, match="Interval 3"):
        read(json.dumps({"a": JOBS[0], "b": JOBS[1], "c": {"start": 3}}))


@pytest.mark.parametrize("inner", [[{"p": 1, "q": 2}], [1, 2, 3, 5]])
def test_lists_that_are_not_understood_are_not_ignored(inner):
    with pytest.raises(AoisError, match="holds lists in which no interval was found: 'jobs'"):
        read(json.dumps({"start": 0, "end": 24, "jobs": inner}))


@pytest.mark.parametrize(
    ("data", "part"),
    [([job | {"steps": JOBS} for job in JOBS], "'steps'"), ({"jobs": JOBS, "gains": [4, 5]}, "'gains'")],
)
def test_a_part_of_json_that_was_not_read_is_named(data, part):
    report = read(json.dumps(data)).report
    assert report.doubtful and part in " ".join(report.notes)


def test_a_note_on_one_of_several_tables_names_it():
    said = notes('{"a": [[0, 1, 5], [4, 9, null]], "b": [[0, 1, 5], [4, 9, 2]]}')
    assert "Read 4 half-open intervals in 2 instances" in said
    assert "In 'a': Rows without a weight" in said and "In 'b'" not in said
