"""PDF, PowerPoint and Beamer, each read back by another program than the one that wrote it."""

import zipfile
from dataclasses import replace
from xml.etree import ElementTree

import pypdfium2
import pytest

from aois_core.documents.fields import Fields
from aois_core.documents.gallery import builtin
from aois_core.scripting.adversary import DEFAULT_BUDGET
from aois_core.teaching.tour.talk import new_slide, talk_file
from dashapp.pictures.shapes import PALETTE
from tests.server.commands import aois
from tests.server.test_exports import pages_of

SIGNS = r"\input{x} 50% $5 & #1 _^~ (a) <b>{alg}</b> 2**k"
DRAWING, SLIDE = (f"{{http://schemas.openxmlformats.org/{name}ml/2006/main}}" for name in ("drawing", "presentation"))


def pdf_texts(path):
    return [" ".join(page.get_textpage().get_text_range().split()) for page in pypdfium2.PdfDocument(path)]


def powerpoint_slides(path):
    """Each slide's title, all its text, and its notes."""
    with zipfile.ZipFile(path) as archive:

        def words(element):
            return "".join(text.text for text in element.iter(f"{DRAWING}t"))

        for number in range(1, sum(name.startswith("ppt/slides/slide") for name in archive.namelist()) + 1):
            slide = ElementTree.fromstring(archive.read(f"ppt/slides/slide{number}.xml"))
            titles = [
                each for each in slide.iter(f"{SLIDE}sp") if each.find(f".//{SLIDE}ph[@type='title']") is not None
            ]
            links = ElementTree.fromstring(archive.read(f"ppt/slides/_rels/slide{number}.xml.rels"))
            notes = [f"ppt/{link.get('Target')[3:]}" for link in links if link.get("Type").endswith("notesSlide")]
            said = "".join(words(ElementTree.fromstring(archive.read(name))) for name in notes)
            yield "".join(map(words, titles)), words(slide), said


@pytest.fixture
def export(tmp_path):
    def written(source, name, *options, warning=""):
        result = aois("export", source, "-o", tmp_path / name, *options)
        assert (result.exit_code, bool(result.stderr)) == (0, bool(warning)) and warning in result.stderr
        return tmp_path / name

    return written


@pytest.fixture
def talk(tmp_path):
    def written(words):
        run = new_slide(replace(builtin("transfer"), step=3), DEFAULT_BUDGET) | {"until": 4, "notes": f"N {words}"}
        opening = run | {"title": f"T {words}", "text": f"B {words}", "picture": False, "until": 3, "notes": ""}
        slides = [opening, run | {"title": f"U {words}", "captions": {"4": f"C {words}"}}]
        (tmp_path / "talk.toml").write_text(talk_file(Fields({"title": words, "slides": slides}, "")), encoding="utf-8")
        return tmp_path / "talk.toml"

    return written


def test_a_pdf_has_a_page_a_step_and_no_image(export):
    whole = export("theorem2", "a.pdf")
    assert [f"step {step} of 9" in text for step, text in enumerate(pdf_texts(whole))] == [True] * 10
    page = pypdfium2.PdfDocument(export("theorem2", "b.pdf", "--step", 8, "--theme", "dark"))[0]
    assert (len(page.pdf), list(page.get_objects([pypdfium2.raw.FPDF_PAGEOBJ_IMAGE]))) == (1, [])
    colours = {
        bytes(rgb).hex() for count, rgb in page.render(2).to_pil().convert("RGB").getcolors(10**6) if count > 200
    }
    assert {PALETTE[name][1] for name in ("surface", "alg", "opt", "direct", "transfer", "conflict")} <= colours


def test_the_options_choose_what_a_pdf_has(export):
    options = ["--steps", "2-3", "--lanes", "algorithm", "--figures", "none", "--title", "Mine", "--size", "4:3"]
    path = export("transfer", "a.pdf", *options)
    assert [page.get_size() for page in pypdfium2.PdfDocument(path)] == [(960, 720)] * 2
    assert all("Mine" in text and "ALG" in text and "OPT" not in text for text in pdf_texts(path))


def test_a_talks_words_stay_text_in_each_format(export, talk):
    path = talk(SIGNS)
    tex = export(path, "a.beamer.tex")
    assert pages_of(tex) == 3 and r"\input{x}" not in tex.read_text(encoding="utf-8")
    assert "\\note{N " in tex.read_text(encoding="utf-8")
    assert all("50%" in text for text in pdf_texts(tex.with_suffix(".pdf")))
    first, second, third = pdf_texts(export(path, "a.pdf"))
    assert f"T {SIGNS}" in first and f"B {SIGNS}" in first and f"C {SIGNS}" in third and "C \\" not in second
    slides = list(powerpoint_slides(export(path, "a.pptx")))
    assert [(title, notes) for title, _, notes in slides] == [(f"T {SIGNS}", ""), *[(f"U {SIGNS}", f"N {SIGNS}")] * 2]
    assert f"B {SIGNS}" in slides[0][1] and f"C {SIGNS}" in slides[2][1]


def test_letters_that_a_format_lacks_are_named(export, talk):
    path = talk("Ж 漢")
    assert "T Ж" in pdf_texts(export(path, "a.pdf", warning="the characters 漢."))[0]
    tex = export(path, "a.beamer.tex", warning="the characters Ж 漢.")
    assert pages_of(tex) == 3 and "漢" in tex.read_text(encoding="utf-8")
    assert next(powerpoint_slides(export(path, "a.pptx")))[0] == "T Ж 漢"


def test_the_whole_tour_becomes_a_pdf_and_beamer_with_every_sign(export):
    texts = pdf_texts(export("tour", "a.pdf"))
    assert pages_of(export("tour", "a.beamer.tex")) == len(texts) > 100
    assert any("6 on I7 ≤ 2 ends × 3 in the line ≤ 2(d+1) = 6" in text for text in texts)


def test_latex_has_greek_and_european_letters(export, talk):
    tex = export(talk("Łukasiewicz Erdős Çağ œ λ ≤ Ω"), "a.beamer.tex")
    assert pages_of(tex) == 3 and "λ" in pdf_texts(tex.with_suffix(".pdf"))[0]
