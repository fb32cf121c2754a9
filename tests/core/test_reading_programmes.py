"""Conference programmes, and formats that are refused by name."""

import io
import json
import zipfile

import pytest

from aois_core import AoisError
from tests.core.test_reading import instances, notes, read, shown

DAYS = {
    "2030-09-12": {
        "Hall": [("Opening", "09:00", "00:30"), ("Party", "23:00", "02:00")],
        "Loft": [("Q&A", "09:15", "01:00")],
    },
    "2030-09-13": {"Hall": [("Closing", "16:00", "00:15")], "Loft": []},
}
HALL = ["[2030-09-12 09:00, 2030-09-12 09:30)", "[2030-09-12 23:00, 2030-09-13 01:00)"]
LOFT, CLOSING = ["[2030-09-12 09:15, 2030-09-12 10:15)"], ["[2030-09-13 16:00, 2030-09-13 16:15)"]


def as_json():
    def talk(day, title, start, duration):
        return {"date": f"{day}T{start}:00-04:00", "start": start, "duration": duration, "title": title, "persons": []}

    days = [
        {"date": day, "rooms": {room: [talk(day, *each) for each in talks] for room, talks in rooms.items()}}
        for day, rooms in DAYS.items()
    ]
    conference = {"start": "2030-09-12", "end": "2030-09-13", "rooms": [{"name": "Hall"}], "days": days}
    return json.dumps({"$schema": "x", "schedule": {"conference": conference}})


def as_xml(dated=True, top=""):
    text = f"<?xml version='1.0' encoding='utf-8'?>\n<!-- made by hand -->\n<schedule>{top}"
    for day, rooms in DAYS.items():
        text += f'<day date="{day}">'
        for room, talks in rooms.items():
            text += f'<room name="{room}">'
            for title, start, duration in talks:
                text += "<event>" + f"<date>{day}T{start}:00-04:00</date>" * dated + f"<start>{start}</start>"
                text += f"<duration>{duration}</duration><title>{title.replace('&', '&amp;')}</title>"
                text += "<abstract>What we offer (and why)</abstract></event>"
            text += "</room>"
        text += "</day>"
    return text + "</schedule>"


@pytest.mark.parametrize("text", [as_json(), as_xml(), as_xml(dated=False)], ids=["JSON", "XML", "Pentabarf"])
def test_the_rooms_make_one_instance_or_one_each(text):
    assert shown(text) == [HALL + LOFT + CLOSING]
    assert [interval.label for interval in read(text).documents[0].source] == ["Opening", "Party", "Q&A", "Closing"]
    assert shown(text, rooms="apart") == [HALL + CLOSING, LOFT]
    assert read(text, rooms="apart").names == ("Hall", "Loft")


def test_times_are_the_conferences_own():
    assert "Times are shown in UTC-04:00." in notes(as_json())
    assert "Times are shown" not in notes(as_xml(dated=False))


def test_a_talk_after_midnight_is_listed_under_the_day_before():
    text = as_xml(False, "<conference><day_change>05:00</day_change></conference>").replace("23:00", "01:00")
    assert shown(text)[0][1] == "[2030-09-13 01:00, 2030-09-13 03:00)"


def test_a_talk_of_over_a_day():
    assert shown(as_json().replace('"00:15"', '"1:02:00"'))[0][-1] == "[2030-09-13 16:00, 2030-09-14 18:00)"


def test_a_talk_without_a_time_is_refused_or_skipped():
    text = as_xml(dated=False).replace("<start>23:00</start>", "")
    with pytest.raises(AoisError, match="Interval 2"):
        read(text)
    assert len(instances(text, skip_invalid=True)[0]) == 3


@pytest.mark.parametrize("entity", ['"Opening"', 'SYSTEM "no-such-file.txt"'])
def test_entities_are_not_expanded(entity):
    text = as_xml().replace("<schedule>", f"<!DOCTYPE schedule [<!ENTITY e {entity}>]><schedule>")
    with pytest.raises(AoisError, match="declares entities"):
        read(text.replace("Party", "&e;"))


def test_damaged_xml_is_refused_with_its_line():
    with pytest.raises(AoisError, match="Line 3: the XML is damaged"):
        read(as_xml()[:-30])


def zipped(name):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        archive.writestr(name, "0 1")
    return file.getvalue()


@pytest.mark.parametrize(
    ("data", "name", "kind"),
    [
        ('#!build x\n2\tlab\texon\t11\t40\t.\t-\t0\tgene_id "a";\n', "", "GTF"),
        ("scaffold\tlab\tgene\t11\t40\t0.5\t+\t.\tID=a\n", "genes.txt", "GFF"),
        ("chr2,lab,gene,11,40,.,+,.,ID=a\n", "", "GFF"),
        ("chr2 lab gene 11 40\n", "genes.GFF3", "GFF"),
        ("##fileformat=VCFv4.2\nchr1\t5\t7\tA\tC\n", "", "VCF"),
        ("r1\t0\tchr1\t70\t30\t8M\t*\t0\t0\tACGT\t*\n", "", "SAM"),
        ("variableStep chrom=chr2\n30 125\n40 126\n", "", "WIG"),
        ("1\n00:00:01,000 --> 00:00:02,000\nHello\n", "", "subtitle"),
        ("jobs:\n  - start: 1\n    end: 4\n", "", "YAML"),
        ("[[jobs]]\nstart = 1\nend = 4\n", "", "TOML"),
        ('{"geometry": {"coordinates": [[1, 2], [3, 4]], "type": "LineString"}, "type": "Feature"}', "", "GeoJSON"),
        ("<jobs>\n<job>1 4</job>\n</jobs>", "jobs.csv", "XML other than"),
        ('<?xml version="1.0"?><schedule><job start="1" end="4"/></schedule>', "", "XML other than"),
        ("<!doctype html><html><p>(1, 4)</p></html>", "", "HTML"),
        (b"%PDF-1.7\n1 4\n", "", "PDF"),
        (zipped("word/document.xml"), "", "Word"),
        (zipped("jobs.csv"), "", "zip file that is no workbook"),
    ],
)
def test_a_format_that_is_not_read_is_refused_by_name(data, name, kind):
    with pytest.raises(AoisError, match=f"this is .*{kind}.* which aois does not read"):
        read(data, name, skip_invalid=True)


def test_angle_brackets_in_a_header_are_no_xml():
    assert instances("<start> <end>\n1 4") == [[(1, 4, 1)]]
