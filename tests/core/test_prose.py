"""Documents that students hand in: right answers keep their marks, and nothing is lost without a word."""

import io
import json
import random
from concurrent.futures import ThreadPoolExecutor
from html import escape
from pathlib import Path

import psutil
import pytest
from PIL import Image

from aois_core import limits
from aois_core.errors import AoisError
from aois_core.readers.prose import pool, read_prose
from tests.core.documents_handed_in import (
    CONSTRUCTION,
    DECISIONS,
    RIGHT,
    docx,
    elaborate_docx,
    item,
    latex,
    lists,
    marks,
    p,
    program,
    run,
    table,
    zipped,
)

FIXTURES = Path(__file__).parents[1] / "fixtures" / "handed-in"
FULL = ("s101", 10, "complete")
LINES = RIGHT.split("\n")
OLD_OFFICE = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(500)


def read(data, name="answers"):
    doubts = []
    return read_prose(data.encode() if isinstance(data, str) else data, name, doubts), doubts


def picture(kind, pages=1):
    image = Image.new("RGB", (200, 200), "grey")
    image.save(buffer := io.BytesIO(), kind, save_all=True, append_images=[image] * (pages - 1))
    return buffer.getvalue()


def notebook(*cells):
    return json.dumps({"nbformat": 4, "cells": [{"cell_type": kind, "source": [text]} for kind, text in cells]})


RIGHT_FILES = {
    "text": RIGHT.encode("utf-16"),
    "docx": docx("".join(map(p, LINES))),
    "elaborate docx": elaborate_docx(),
    "docx laid out by tables": docx(
        p("student: s101")
        + p("Question 1")
        + table(*(line.split(": ") for line in LINES[3:10]))
        + table(("Question 2", CONSTRUCTION), ("Question 3", "".join(map(p, program("\u00a0 ").split("\n")))))
    ),
    "moodle": "<!DOCTYPE html><html><body>"
    + "".join(f"<p>{escape(line).replace('  ', '&nbsp; ') or '<br>'}</p>" for line in LINES),
    "moodle with line breaks": "<html><body>" + escape(RIGHT).replace("\n", "<br />\n"),
    "canvas": '<html><head><title>Homework</title></head><body><h1>Homework: Ann</h1><div style="padding: 20px;">'
    + "".join(f"<p>{escape(line)}</p>\n" for line in LINES[:-2]).replace(
        "4/3", r'<img class="equation_image" data-equation-content="\frac{4}{3}">'
    )
    + f'<p>{LINES[-2]}</p><p style="padding-left: 40px;">{escape(LINES[-1].strip())}</p></div>',
    "notebook": notebook(
        ("markdown", "\n".join(LINES[:-2])), ("code", program()), ("markdown", "that is all (I hope)")
    ),
    # LibreOffice saved the first two from the elaborate docx. The third has wrapped lines, headers and page numbers.
    **{name: (FIXTURES / name).read_bytes() for name in ("libreoffice.rtf", "libreoffice.odt", "libreoffice.pdf")},
}


@pytest.mark.parametrize("kind", RIGHT_FILES)
def test_right_answers_earn_full_marks_whatever_the_file_is_called(kind):
    text, doubts = read(RIGHT_FILES[kind], "answers.txt")
    assert (marks(text), doubts) == (FULL, [])


@pytest.mark.parametrize(
    ("preamble", "ratio", "listing"),
    [
        ("", r"$\frac{4}{3}$", "{verbatim}"),
        (r"\twocolumn", r"$\frac43$", "{verbatim}"),
        (r"\usepackage{listings}", r"\[\frac{OPT}{ALG}=\frac{4}{3}\]", "{lstlisting}[language=Python]"),
        (r"\usepackage{listings}\pagestyle{myheadings}\markright{Ann Lee}", "4/3", "{lstlisting}[numbers=left]"),
    ],
)
def test_right_answers_earn_full_marks_after_latex(preamble, ratio, listing, tmp_path):
    reasons = {2: "it overlaps", 3: "it is properly inside the first interval, which is held"}
    rows = "".join(rf"{step} & {each} & {reasons.get(step, '')}\\\hline " for step, each in enumerate(DECISIONS, 1))
    body = rf"""student: s101 \section*{{Question 1}}
    \begin{{tabular}}{{|c|l|p{{3cm}}|}}\hline Step & Decision & Reason\\\hline {rows}\end{{tabular}}
    \begin{{itemize}} \item solution: $\{{I_3, I_5, I_6\}}$ \item \underline{{optimum}}: 2 5 6 7 \item $k=3$
    \item depth: 1 \item ratio: {ratio} \item charges: $2\mapsto 3$, 5->5, $6\longrightarrow 6$, $7\to 3$
    \end{{itemize}}
    \section*{{Question 2}} ${CONSTRUCTION}$ \newpage \section*{{Question 3}} \begin{listing}"""
    text, doubts = read(latex(tmp_path, f"{body}\n{program()}\n\\end{listing.partition('[')[0]}", preamble))
    assert (marks(text), doubts) == (FULL, [])


def test_a_number_at_the_foot_of_a_page_is_dropped_only_if_it_is_the_pages(tmp_path):
    body = r"\noindent the difficult depth:\vfill\noindent 1 \newpage\noindent k:\\ 2\\ 2$^2$"
    assert read(latex(tmp_path, body))[0].split() == ["the", "difficult", "depth:", "1", "k:", "2", "2^2"]


def test_a_scanned_page_among_typed_ones_is_reported(tmp_path):
    (tmp_path / "scan.png").write_bytes(picture("png"))
    image = r"\pdfximage width 5cm {scan.png}\pdfrefximage\pdflastximage"
    text, doubts = read(latex(tmp_path, rf"k: 3\newpage\thispagestyle{{empty}}\noindent{image}\newpage see {image}"))
    assert text.split() == ["k:", "3", "see"]
    assert doubts == ["There is no text on page 2; it may be a scan.", "A picture or drawing on page 3 was not read."]


@pytest.mark.parametrize(
    ("data", "text"),
    [
        (docx(p("ﬁrst\u00a0“o\u00adne” – 𝑘")), 'first "one" - k'),
        (docx(p("2", run("2", '<w:vertAlign w:val="superscript"/>'), run("x", "<w:vanish/>"))), "2^2"),
        (docx(p("3", form="<w:rPr><w:del/></w:rPr>") + p(" 5")), "3 5"),
        (
            docx(p("a", "<w:r><w:br/><w:tab/></w:r>", "b") + p("c", form='<w:ind w:firstLine="720"/>')),
            "a\n    b\n    c",
        ),
        (docx(table(("", "b", "c"), ("1", p("x") + p("y"), ""))), "\tb\tc\n1\tx y\t"),
        (docx(p("k: 3"), footer1=p("Ann, student id: s7 | Page 1")), "student id: s7\nk: 3"),
        (docx(p("student: s1"), header1=p("student: s2")), "student: s1"),
        (
            docx(
                item(1, "a") + item(1, "b", level=1) + item(1, "c", level=1) + item(1, "d") + item(1, "e", level=1),
                numbering=lists([("decimal", "%1."), ("lowerRoman", "%1.%2)")]),
            ),
            "1. a\n1.i) b\n1.ii) c\n2. d\n2.i) e",
        ),
        (r"{\rtf1\ansi\ansicpg1251 \'e0\u8594?{\deleted 2}3\par\pard\li720 x\line y}", "а→3\n    x\n    y"),
        ("{\\rtf1{\\fonttbl\\f0\\fswiss Helvetica;}{\\*\\expandedcolortbl;;}\\f0 a\\\n\tb\\{\\}}", "a\n    b{}"),
        (r"{\rtf1 {\listtext 2.\tab}take\par\trowd\intbl a\cell\cell c\cell\row}", "2. take\na\t\tc"),
        ("<ol start=3><li>a<li><p>b</p></ol><p>x<del>y</del><script>z</script>", "3. a\n4. b\nx"),
        ("<html>\n  <body>\n    <p>\n      a\n      b<br>\n      c\n    </p>", "a b\nc"),
        ("<html><style>.c1{margin-left:36pt}</style><p>a<p class=c1>b<pre> c\n\td</pre>", "a\n    b\n c\n    d"),
        ("<table><tr><th>a<th>b<tr><td><td>2</table>", "a\tb\n\t2"),
        ("<p>1<math><mfrac><mn>1</mn><mrow><mn>1</mn><mo>+</mo><mn>2</mn></mrow></mfrac></math>", "1 1/(1+2)"),
        ("k < 3 and <p> is “a tag”", "k < 3 and <p> is “a tag”"),
    ],
    ids=lambda value: value if isinstance(value, str) else "docx",
)
def test_the_text_is_what_a_person_would_read(data, text):
    assert read(data) == (text, [])


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (docx(p("k: 3", "<w:r><w:drawing/></w:r>")), "picture"),
        (docx(p("k: 3", "<w:r><w:object/></w:r>")), "embedded"),
        (docx(p("k: 3", '<w:r><w:footnoteReference w:id="2"/></w:r>')), "footnotes"),
        (docx(p("k: 3", '<w:r><w:sym w:font="Webdings" w:char="F021"/></w:r>')), "symbols"),
        (docx(p("Def decide(new, conflicts, held):") + p("\tReturn True")), "capitals"),
        (b"{\\rtf1 k: 3{\\pict\\bin2 }}}}", "picture"),
        ("<p>k: 3<img src=a.png>", "picture"),
        (notebook(("markdown", "![mine](attachment:a.png)")), "picture"),
    ],
    ids=lambda value: value[:20] if isinstance(value, str) else "file",
)
def test_a_loss_is_reported(data, words):
    (doubt,) = read(data)[1]
    assert words in doubt


REFUSED = {
    "an image": picture("png"),
    "may be a scan": picture("pdf"),
    "limit of 100 pages": picture("pdf", pages=101),
    "has no text": docx(p("<w:r><w:drawing/></w:r>")),
    "old Word file": OLD_OFFICE + "WordDocument".encode("utf-16-le"),
    "Office file with a password": OLD_OFFICE + "EncryptedPackage".encode("utf-16-le"),
    "PDF has a password": b"%PDF-1.4\n1 0 obj<</Type/Catalog/Pages 2 0 R>>endobj 2 0 obj<</Type/Pages/Count 0>>endobj\n"
    b"3 0 obj<</Filter/Standard/V 1/R 2/P -4/O(" + b"o" * 32 + b")/U(" + b"u" * 32 + b")>>endobj\n"
    b"trailer<</Root 1 0 R/Encrypt 3 0 R/ID[(a)(a)]>>",
    "Apple Pages": zipped({"Index/Document.iwa": ""}),
    "Excel": zipped({"xl/workbook.xml": ""}),
    "zip file is damaged": elaborate_docx()[:-40],
    "document is damaged": docx("<w:p>"),
    "PDF is damaged": b"%PDF-1.7\nnothing",
    "RTF file is damaged": b"{\\rtf1 k: 3",
    "not a kind of file": bytes(range(256)),
    "limit of 5 MB": b"a" * (limits.DOCUMENT_BYTES + 1),
    "text is larger": docx(p("é" * (limits.SUBMISSION_BYTES // 2 + 1))),
    "unpacks to more": docx(" " * limits.DOCUMENT_UNPACKED_BYTES),
}


@pytest.mark.parametrize("cause", REFUSED)
def test_a_file_that_cannot_be_read_is_refused_with_its_cause(cause):
    with pytest.raises(AoisError, match=cause):
        read(REFUSED[cause])


def test_a_slow_document_is_stopped_and_the_next_is_read(monkeypatch):
    monkeypatch.setattr(limits, "DOCUMENT_SECONDS", 0.01)
    with pytest.raises(AoisError, match="took longer"):
        read(docx("<w:p/>" * 1_000_000))
    monkeypatch.undo()
    assert read("<p>k: 3")[0] == "k: 3"


def test_a_process_that_died_while_idle_is_replaced():
    read("<p>k: 3")
    for process in pool._idle[psutil.Process().pid]:
        process.kill()
        process.wait()
    assert read("<p>k: 3")[0] == "k: 3"


def test_threads_get_their_own_text():
    with ThreadPoolExecutor(8) as threads:
        assert list(threads.map(lambda n: read(docx(p(str(n))))[0], range(100))) == list(map(str, range(100)))


@pytest.mark.parametrize("kind", RIGHT_FILES)
def test_a_damaged_file_is_read_or_refused(kind):
    chance, whole = random.Random(kind), RIGHT_FILES[kind]
    for _ in range(15):
        data = bytearray(whole.encode() if isinstance(whole, str) else whole)
        for _ in range(3):
            data[chance.randrange(len(data))] = chance.randrange(256)
        try:
            read(bytes(data))[0].encode()
        except AoisError as error:
            assert error.cause
