"""Sentences call an interval by its label, which stays text whatever it looks like."""

import json

import pytest
from playwright.sync_api import expect

ROWS = [
    {"start": "0", "end": "10", "label": "I₂ $& {0} <b>"},
    {"start": "9", "end": "12", "label": "The quarterly review of everything"},
    {"start": "2", "end": "4", "label": "\u2069I₁"},
    {"start": "3", "end": "6"},
]
FIRST, SECOND, THIRD = "I₂ $& {0} <b> (I1)", "The quarterly review of… (I2)", "I₁ (I3)"


@pytest.fixture
def labelled(app):
    document = {"format": "aois", "version": 1, "source": {"kind": "instance", "intervals": ROWS}}
    app.upload("day.aois.json", json.dumps(document | {"compare": "greedy", "step": 2}))
    return app


def test_the_table_and_the_tooltip_use_labels(labelled):
    labelled.bar(2).hover()
    expect(labelled.page.locator(".tip")).to_contain_text("The quarterly review of everything")
    expect(labelled.page.locator(".tip")).to_contain_text(f"A direct charge on {FIRST}.")
    labelled.click("Show the run as a table")
    rows = labelled.part("table").locator("tbody tr")
    expect(rows.nth(0).locator("td").first).to_have_text("[0, 10) I₂ $& {0} <b>")
    expect(rows.nth(1)).to_contain_text(f"Reject {SECOND}. It overlaps {FIRST} on the right")
    for words in (f"Replace {FIRST} with {THIRD}.", f"Reject {THIRD}.", f"The charge on {FIRST} moves to {THIRD}"):
        expect(rows.nth(2)).to_contain_text(words)
    expect(rows.nth(3)).to_contain_text(f"Reject I4. It overlaps {THIRD}")


def test_a_steps_sentences_give_each_label_once(labelled):
    sentences = labelled.part("sentences")
    expect(sentences).to_contain_text(f"Reject {SECOND}. It overlaps {FIRST} on the right")
    expect(sentences.locator(".direct")).to_contain_text("I2 is in OPT, so it is charged directly to I1")
    labelled.click("Next step")
    expect(sentences).to_contain_text(f"Replace {FIRST} with {THIRD}. It lies properly inside I1")
    expect(sentences.locator(".other")).to_have_text("Greedy: Reject I3.")
