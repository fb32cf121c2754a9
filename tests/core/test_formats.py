import base64
import contextlib
import json
import zlib
from fractions import Fraction
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from aois_core import AoisError, Instance
from aois_core.document import Document, Script, perform
from aois_core.formats.document_json import document_from_json, document_to_json, read_document
from aois_core.formats.link import read_fragment, write_fragment
from aois_core.formats.reading import read_source
from aois_core.formats.table import TableOptions
from tests.strategies import cases

FIXTURES = Path(__file__).parent.parent / "fixtures"
EXPECTED = [(0, 10, 1), (Fraction(5, 2), 4, 3)]


def rows(data, name="", **options):
    data = data.encode() if isinstance(data, str) else data
    return [interval[1:4] for interval in read_source(data, name, TableOptions(**options)).document.source]


@pytest.mark.parametrize(
    "text",
    [
        "0 10\n2.5 4 3",
        "# a comment, with a comma\n\n  0   10  # long\n5/2\t4 3\n",
        "0,10,1,\r\n2.5, 4, 3,\r\n,,,\r\n",
        "0\t10\t1\n2.5\t4\t3",
        "0;10\n2,5;4;3",
        "sep=;\n0;10\n2,5;4;3",
        "2\n0 10\n2.5 4 3",
        'Weight,"Finish time",START,room\n1,10,0,"A, east"\n3,4,2.5,B',
        "My meetings\nstart,duration,value\n0,10,1\n2.5,1.5,3",
        "# id start end\n1 0 10\n2 2.5 4 3",
        "#,start,end,weight\n1,0,10,1\n2,2.5,4,3",
        "a 0 10\nb 2.5 4 3",
        "0,10,1,first\n2.5,4,3,second",
    ],
)
def test_shapes_of_table(text):
    assert rows(text) == EXPECTED


def test_the_notation_of_the_page_can_be_pasted_back():
    assert rows("[0, 10) [2.5,4)\n[−1, 1/3)") == [(0, 10, 1), (Fraction(5, 2), 4, 1), (-1, Fraction(1, 3), 1)]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
def test_encodings(encoding):
    document = read_source("name,start,end\r\nCafé,1,2\r\n".encode(encoding)).document
    assert list(document.source) == [(1, 1, 2, 1, "Café")]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("0 1\n\n5 2", r"Line 3: the end \(2\) is before the start \(5\)"),
        ("0 1\n2 2", "Line 2: .*empty"),
        ("0 ten\n1 2", "Line 1: 'ten' is not a number"),
        ("zero 5 2\n1 3 2", "Line 1: 'zero' is not a number"),
        ("0 1 heavy", r"Line 1: 'heavy' is not a number \(the weight\)"),
        ("0 1\n7", "Line 2: a number is missing"),
        ("3\n0 1", "Line 1: a number is missing"),
        ("1 2 3 4", "Line 1: expected at most 3 values"),
        ("0;1,500", "could be 1500 or 1.500"),
        ('0,1\n"2,3', "Line 2: .*quotation marks"),
        ("start,begin,end\n1,2,3", "Line 1: more than one column could be the start"),
        ("# nothing", "no intervals"),
        ("PK\x03\x04\0\0\0", "not a text file"),
    ],
)
def test_a_bad_table_gets_its_line_and_cause(text, message):
    with pytest.raises(AoisError, match=message):
        rows(text)


def test_options_change_the_reading():
    assert rows("1 0 6\n2 7 7", columns=["id", "start", "end"], closed=True) == [(0, 6, 1), (7, 7, 1)]


def test_skipped_and_doubtful_rows_are_reported():
    text = b"a 0 1\nb 2 2\nTotal 2 3"
    document, notes, _ = read_source(text, options=TableOptions(skip_invalid=True))
    assert [interval.id for interval in document.source] == [1, 2]
    assert "Line 2: the end equals the start" in " ".join(notes)
    assert "looks like a total" in " ".join(notes)


@given(st.binary(max_size=60) | st.text('0123456789 ,;\t\n"#[)/.-e{}:startend', max_size=60).map(str.encode))
def test_any_bytes_are_read_or_refused_cleanly(data):
    with contextlib.suppress(AoisError):
        assert len(read_source(data).document.source) > 0


@given(cases(), st.text(max_size=20), st.integers(0, 2**32 - 1), st.integers(0, 10))
def test_documents_and_links_give_back_what_was_written(case, text, seed, step):
    instance = Instance([(*row, text) for row in case[0]], closed=case[1])
    for source in (instance, Script(text, {"k": text}, case[1])):
        document = Document(source, text, text, "greedy", seed, step)
        assert read_document(json.dumps(document_to_json(document))) == document
        assert read_fragment(write_fragment(document)) == document


def test_version_1_files_and_links_open():
    drawing = read_source((FIXTURES / "v1-instance.aois.json").read_bytes()).document
    labelled = Instance([(0, 10, 1, "Café"), ("1/3", "0.5", 3), (10, 10)], closed=True)
    assert drawing == Document(labelled, "A drawing", "", "greedy", 0, 2)
    script = read_source((FIXTURES / "v1-script.link").read_bytes()).document
    assert (script.algorithm, script.seed, script.step) == ("algorithm1", 7, 3)
    assert [interval[1:3] for interval in perform(script).trace.instance] == [(0, 4), (0, 1), (1, 2), (2, 3), (3, 4)]


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"version": 2}, "newer aois"),
        ({"format": "other"}, "not an aois document"),
        ({"step": "3"}, "'step' must be a whole number"),
        ({"seed": -1}, "seed must be"),
        ({"algorithm": "best"}, "no algorithm 'best'"),
        ({"source": {"kind": "film"}}, "unknown kind"),
        ({"source": {"kind": "instance", "intervals": [{"start": "1"}]}}, "Interval 1: .*the end"),
        ({"source": {"kind": "script", "text": "", "parameters": {"k": []}}}, "'k' must be text"),
    ],
)
def test_a_bad_document_says_what_is_wrong(change, message):
    with pytest.raises(AoisError, match=message):
        document_from_json(document_to_json(Document(Instance())) | change)


def test_a_link_cut_anywhere_is_reported_as_damaged():
    fragment = write_fragment(Document(Instance([(0, 1)])))
    for length in range(len(fragment)):
        with pytest.raises(AoisError, match="damaged"):
            read_fragment(fragment[:length])


def test_a_link_cannot_unpack_without_limit():
    with pytest.raises(AoisError, match="unpacks to more than"):
        read_fragment("v1." + base64.urlsafe_b64encode(zlib.compress(b" " * 20_000_000)).decode())
