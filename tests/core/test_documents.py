import base64
import json
import zlib
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from aois_core import AoisError, Instance
from aois_core.documents.document import Document
from aois_core.documents.document_json import document_from_json, document_to_json
from aois_core.documents.link import read_fragment, write_fragment
from aois_core.documents.running import run_document
from aois_core.readers.source import read_source
from aois_core.scripting.adversary import Script
from tests.strategies import cases

FIXTURES = Path(__file__).parent.parent / "fixtures"


@given(cases(), st.text(max_size=20), st.integers(0, 2**32 - 1), st.integers(0, 10))
def test_documents_and_links_give_back_what_was_written(case, text, seed, step):
    instance = Instance([(*row, text) for row in case[0]], closed=case[1])
    for source in (instance, Script(text, {"k": text}, case[1])):
        document = Document(
            source, text, text, "coin-flip:1/3", seed, step, text, "custom", (1, step), "length", "clock"
        )
        assert read_source(json.dumps(document_to_json(document)).encode()).documents == [document]
        assert read_fragment(write_fragment(document)) == document


def test_version_1_files_and_links_open():
    drawing = read_source((FIXTURES / "v1-instance.aois.json").read_bytes()).documents[0]
    labelled = Instance([(0, 10, 1, "Café"), ("1/3", "0.5", 3), (10, 10)], closed=True)
    assert drawing == Document(labelled, "A drawing", "", "greedy", 0, 2)
    script = read_source((FIXTURES / "v1-script.link").read_bytes()).documents[0]
    assert (script.algorithm, script.seed, script.step) == ("algorithm1", 7, 3)
    assert [interval[1:3] for interval in run_document(script).trace.instance] == [
        (0, 4),
        (0, 1),
        (1, 2),
        (2, 3),
        (3, 4),
    ]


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
