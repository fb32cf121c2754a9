"""Answers that a student prints to PDF from a browser."""

from html import escape

import pytest

from aois_core.readers.prose import read_prose
from tests.core.documents_handed_in import RIGHT, marks


@pytest.mark.parametrize("style", ["font: 12pt serif", "font: 14pt monospace", "font: 20pt/3.5 sans-serif"])
def test_right_answers_earn_full_marks_despite_wrapped_lines_and_the_browsers_margins(browser, style):
    with browser.new_page() as page:
        page.set_content(f'<title>Homework 3</title><div style="white-space: pre-wrap; {style}">{escape(RIGHT)}</div>')
        data = page.pdf(display_header_footer=True, margin=dict.fromkeys(("top", "right", "bottom", "left"), "0.6in"))
    doubts = []
    assert (marks(read_prose(data, "answers.pdf", doubts)), doubts) == (("s101", 10, "complete"), [])
