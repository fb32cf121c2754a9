"""What release cf8203c answered, it still answers. An object may gain keys; nothing else may change."""

import json
from pathlib import Path

import pytest

from tests.release.scenarios import SCENARIOS, result_of

RECORDING = Path(__file__).parent.parent / "fixtures/release-cf8203c.jsonl"

# The release's confidence intervals were too narrow when the runs agreed. tests/core/test_statistics.py has the
# present ones.
CORRECTED_KEYS = {"mean_low", "mean_high"}
# These sentences of the release claimed too much, or left out a condition.
CORRECTED_WORDS = {
    "Only a lone overlap": "Only a lone partial overlap",
    "overlaps J from the": "partly overlaps J on the",
    ", and is neither inside nor under half as long.": (
        ". It is not properly inside a conflict, nor under half as long as each."
    ),
    "In random order only such a rule can beat 2": (
        "On one length, unweighted and in random order, "
        "a deterministic memoryless rule can beat 2 only if it is one-directional"
    ),
    "No memoryless rule beats 2k, even with coins": "Unweighted, no memoryless rule can promise better than 2k",
    "forget actuals around a virtual one": "drop actuals strictly around a virtual",
    # Skipping a list's only row leaves nothing to read.
    "start,length); or leave the row out (--skip-invalid)": "start,length)",
    "the heaviest in every other slot": "the heaviest that starts in every other slot",
}


def read_recording():
    text = RECORDING.read_text(encoding="utf-8")
    for old, new in CORRECTED_WORDS.items():
        text = text.replace(old, new)
    return dict(map(json.loads, text.splitlines()))


RECORDED = read_recording()


def differences(recorded, now, place="result"):
    if isinstance(recorded, dict) and isinstance(now, dict):
        for key in recorded.keys() - CORRECTED_KEYS:
            yield from differences(recorded[key], now.get(key, "<missing>"), f"{place}.{key}")
    elif isinstance(recorded, list) and isinstance(now, list) and len(recorded) == len(now):
        for index, pair in enumerate(zip(recorded, now, strict=True)):
            yield from differences(*pair, f"{place}[{index}]")
    elif recorded != now or type(recorded) is not type(now):
        yield f"{place} was {recorded!r}, and is {now!r}"


@pytest.mark.parametrize("name", SCENARIOS)
def test_the_result_is_as_recorded(name):
    assert list(differences(RECORDED[name], result_of(name))) == []


def test_no_recording_goes_unreplayed():
    assert RECORDED.keys() == SCENARIOS.keys()


@pytest.mark.parametrize("now", [{"a": [1, "3"]}, {"a": [1]}, {"b": [1, "2"]}, {"a": [True, "2"]}, {"a": [1, 2]}])
def test_a_changed_or_missing_value_is_a_difference(now):
    assert len(list(differences({"a": [1, "2"]}, now))) == 1
