import gzip
import io
import zipfile

import pytest

from aois_core import AoisError, Instance, check, limits
from aois_core.readers.options import ReadOptions
from aois_core.readers.source import read_source
from tests.core.test_reading import calendar, xlsx

SMALL = ReadOptions(most_intervals=1000, most_bytes=100_000)


def zipped(size):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/worksheets/sheet1.xml", bytes(size))
    return file.getvalue()


TOO_MUCH = {
    "bytes": (b"0 1\n" * 25_001, "larger than the limit of 0.1 MB"),
    "rows": (b"0 1\n" * 1001, "limit of 1,000 intervals"),
    "pairs": (b"[0,1) " * 1001, "limit of 1,000 intervals"),
    "JSON rows": (b"[" + b"[0,1]," * 1000 + b"[0,1]]", "limit of 1,000 intervals"),
    "blank lines": (b"\n" * 9000 + b"0 1", "too many lines"),
    "digits": (b"0 " + b"9" * 401, "at most 400 digits"),
    "digits in JSON": (b"[[0, " + b"9" * 5000 + b"]]", "at most 400 digits"),
    "exponent": (b"0 1e999999999", "at most 400 digits"),
    "exponent in JSON": (b"[[0, 1e999999999]]", "at most 400 digits"),
    "denominator": ("".join(f"0 1/{10**9 + n}\n" for n in range(400)).encode(), "common denominator"),
    "nesting": (b"[" * 21 + b"]" * 21, "nested too deeply"),
    "nesting past the parser": (b'{"a":' * 999 + b"1" + b"}" * 999, "nested too deeply"),
    "gzip": (gzip.compress(bytes(1_000_001)), "unpacks to more than the limit of 1 MB"),
    "workbook": (zipped(1_000_001), "unpacks to more than the limit of 1 MB"),
    "cells": (xlsx(Wide={"A1": 1, "Z500": 2}), "limit of 5,000 cells"),
    "far corner": (xlsx(Wide={"A1": 1, "XFD1048576": 2}), "limit of 5,000 cells"),
    "occurrences": (calendar(*["DTSTART:20240101\nRRULE:FREQ=DAILY"] * 3).encode(), "limit of 1,000 intervals"),
}


@pytest.mark.parametrize(("data", "message"), TOO_MUCH.values(), ids=TOO_MUCH)
def test_a_file_past_a_limit_is_refused_by_name(data, message):
    with pytest.raises(AoisError, match=message):
        read_source(data, "", SMALL)


def test_a_file_at_the_limit_is_read():
    assert len(read_source(b"# 1 2\nstart end\n" + b"0 1\n" * 1000, "", SMALL).documents[0].source) == 1000


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"0 1 " * 30_000, "Line 1: a row may have at most 100,000 characters"),
        (b"1\n0 1\n" * 10_001, "limit of 10,000 instances"),
        (calendar(*["DTSTART:20240101"] * 10_001).encode(), "at most 10,000 events"),
        (calendar(*["DTSTART:20240101\nRRULE:FREQ=DAILY"] * 140).encode(), "at most 50,000 occurrences"),
    ],
    ids=["row", "instances", "events", "occurrences"],
)
def test_the_limits_that_are_the_same_everywhere(data, message):
    with pytest.raises(AoisError, match=message):
        read_source(data)


def test_answers_are_bounded():
    with pytest.raises(AoisError, match="at most 200,000 characters"):
        check(Instance([(0, 1)]), "k: " + "1" * limits.ANSWER_CHARACTERS)
