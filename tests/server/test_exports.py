import csv
import html
import io
import json
import re
import subprocess
from xml.etree import ElementTree

import pytest
from PIL import Image

from aois_core import AoisError, limits
from aois_core.teaching.tour import paper_tour, read_tour
from aois_core.teaching.tour.markup import plain
from dashapp.notebook import show
from dashapp.pictures.shapes import PALETTE
from tests.browser.servers import ROOT
from tests.server.commands import aois

HOSTILE = ["</script><b>x", r"\input{x} %$&#_^~", "=1+1", "a|*b*[c](d)", "é 漢 \x07"]
SVG = "{http://www.w3.org/2000/svg}"


@pytest.fixture
def export(tmp_path):
    def written(source, name, *options):
        result = aois("export", source, "-o", tmp_path / name, *options)
        assert result.exit_code == 0, result.stderr
        return tmp_path / name

    return written


@pytest.fixture
def hostile(tmp_path):
    intervals = [{"start": number, "end": 40 + number, "label": label} for number, label in enumerate(HOSTILE)]
    source = {"kind": "instance", "intervals": intervals}
    document = {"format": "aois", "version": 1, "title": " ".join(HOSTILE), "source": source}
    (tmp_path / "hostile.json").write_text(json.dumps(document))
    return tmp_path / "hostile.json"


def pages_of(tex):
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", tex.name]
    log = subprocess.run(command, cwd=tex.parent, capture_output=True, text=True, errors="replace").stdout
    assert "Output written" in log, log[-2000:]
    return int(re.search(r"\((\d+) pages?", log.replace("\n", ""))[1])


def test_an_svg_shows_its_step(export):
    picture = ElementTree.parse(export("theorem2", "a.svg", "--step", 8)).getroot()
    arrows = [path for path in picture.iter(f"{SVG}path") if "C" in path.get("d")]
    # Four members of OPT are out of view, so their transfers leave from the two stubs.
    assert sorted("stroke-dasharray" in arrow.attrib for arrow in arrows) == [False, True, True]
    assert sum(box.get("fill") == "#" + PALETTE["opt"][0] for box in picture.iter(f"{SVG}rect")) == 1
    assert "Reject I8. It overlaps I7 on the right" in picture.find(f"{SVG}title").text


@pytest.mark.parametrize(("theme", "column"), [("light", 0), ("dark", 1)])
def test_a_png_has_its_colours_and_its_type(export, theme, column):
    image = Image.open(export("theorem2", "a.png", "--theme", theme)).convert("RGB")
    colours = {bytes(colour).hex() for count, colour in image.getcolors(10**6) if count > 1000}
    assert {PALETTE[name][column] for name in ("surface", "alg", "opt", "transfer")} <= colours
    assert len(image.crop((0, 0, 600, 64)).getcolors(10**6)) > 10  # the title


def test_a_gif_has_a_frame_for_each_step(export):
    assert Image.open(export("lemma1", "a.gif", "--set", "K=3")).n_frames == 5
    chosen = Image.open(export("lemma1", "a.gif", "--steps", "2-4", "--width", 640, "--size", "4:3"))
    assert (chosen.n_frames, chosen.size) == (3, (640, 480))


def test_the_readmes_gif_is_what_the_exporter_makes(export):
    made, kept = Image.open(export("theorem2", "a.gif")), Image.open(ROOT / "docs/demo.gif")
    assert (made.size, made.n_frames) == (kept.size, kept.n_frames)


def test_tikz_and_beamer_compile(export, hostile, tmp_path):
    export("theorem4", "step.tikz", "--compare", "garay-lr")
    paper = tmp_path / "paper.tex"
    paper.write_text("\\documentclass{article}\\usepackage{tikz}\\begin{document}\\input{step.tikz}\\end{document}")
    assert pages_of(paper) == pages_of(export(hostile, "alone.tex")) == pages_of(export("golden", "golden.tex")) == 1
    assert pages_of(export("theorem2", "talk.beamer.tex", "--set", "k=2")) == 7


def test_the_trace_as_tables(export):
    rows = list(csv.DictReader(io.StringIO(export("transfer", "a.csv").read_text(encoding="utf-8"))))
    assert [(row["action"], row["revoked"], row["opt"]) for row in rows[2:4]] == [
        ("reject", "", "2"),
        ("replace", "1", "3"),
    ]
    assert "| 4 | 8 | 12 | replace | 1 | 1 | 3 | 3 |" in export("transfer", "a.md").read_text(encoding="utf-8")


def test_labels_stay_text(export, hostile):
    def text(name):
        return export(hostile, name).read_text(encoding="utf-8")

    assert HOSTILE[0] in "".join(ElementTree.fromstring(text("a.svg")).itertext())
    assert "<b>x" not in text("a.html") + text("a.md")
    assert "\\input{x}" not in text("a.tikz")
    assert [row["label"] for row in csv.DictReader(io.StringIO(text("a.csv")))][2] == "'=1+1"
    assert len({line.count("|") for line in text("a.md").splitlines()}) == 1


def test_a_page_is_small(export):
    assert export("random", "a.html", "--set", "n=50").stat().st_size < 300_000


def test_pictures_have_the_pages_colours():
    theme = (ROOT / "assets/css/theme.css").read_text()
    for name, (light, dark) in PALETTE.items():
        assert f"--{name}: var(--light, #{light}) var(--dark, #{dark});" in theme


def test_a_notebook_gets_the_player_in_a_frame():
    page = html.unescape(show([(0, 4), (1, 2)], "greedy")._repr_html_())
    assert page.startswith("<iframe")
    assert '"action":["","take","reject"]' in page


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["theorem2", "-o", "a.doc"], "choose from .html"),
        (["theorem2", "-o", "a.svg", "--step", "10"], "no step 10; the run has 9"),
        (["chain", "--set", f"n={limits.ANIMATION_STEPS + 1}", "-o", "a.gif"], "at most 120 steps"),
        (["chain", "--set", f"n={limits.PICTURE_INTERVALS + 1}", "-o", "a.tikz"], "at most 1,000 intervals"),
        (["tour", "-o", "a.svg"], "exported as .html, .pdf"),
        (["tour", "-o", "a.pdf", "--step", "0"], "takes no --step"),
        (["theorem2", "-o", "a.pdf", "--steps", "5-3"], "comes after the last"),
        (["theorem2", "-o", "a.png", "--steps", "3-5"], "no choice of --steps"),
        (["theorem2", "-o", "a.pdf", "--lanes", "opt"], "which 'opt' is not"),
        (["theorem2", "-o", "a.gif", "--width", "9"], "from 100 to 3,840"),
        (["theorem2", "-o", "missing/a.svg"], "No such file"),
    ],
)
def test_what_cannot_be_exported(arguments, message, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    result = aois("export", *arguments)
    assert (result.exit_code, list(tmp_path.iterdir())) == (2, [])
    assert message in result.stderr


def test_the_tours_numbers_are_computed():
    tour = read_tour(paper_tour().replace("set = { k = 3 }", "set = { k = 5 }"), None)
    text = " ".join(plain(beat["text"]) for chapter in tour["chapters"] for beat in chapter["beats"])
    assert "{" not in text
    # 2 / (1 + 2/(m+2)) and 2 / (1 + 2/((m+1)(m+2))), for m = 6.
    assert "Greedy’s 8/5 = 1.6 and the 56/29 ≈ 1.93 of always replacing" in text
    assert "Here k = 5, against Algorithm 1, and the ratio is 10." in text


def test_a_speakers_tour_reads_its_documents_and_captions(export):
    page = export(ROOT / "examples/talk/talk.toml", "talk.html").read_text(encoding="utf-8")
    room, worst = json.loads(re.search('id="show">(.*?)</script>', page)[1])["chapters"]
    assert plain(room["beats"][0]["text"]) == "Of 5 requests, Algorithm 1 grants a weight of 3. The best choice has 5."
    assert worst["beats"][-1]["task"]["packed"]
    assert "The first request is always granted." in page


@pytest.mark.parametrize(
    ("chapters", "message"),
    [
        ('[[chapters]]\ntitle = "A"', "chapter 1: .*'source' is missing"),
        ('[[chapters]]\ntitle = "A"\nsource = "chain"\ntext = "{shuffled}"', "at most 8 intervals"),
        ('[[chapters]]\ntitle = "A"\nid = "a"\nsource = "case1"\n' * 2, "chapter 2: an earlier chapter has the id"),
        ("[[chapters]]\n" * 201, "from 1 to 200 chapters"),
    ],
)
def test_a_faulty_tour_names_its_chapter(chapters, message):
    with pytest.raises(AoisError, match=message):
        read_tour(f'format = "aois-tour"\nversion = 1\ntitle = "T"\n{chapters}', None)


def test_a_tour_gives_the_ratio_1_where_there_is_nothing_to_gain():
    chapter = 'title = "C"\nintervals = "0 1 0"\ntext = "{ratio} {expected_ratio} {shuffled_ratio}"'
    tour = read_tour(f'format = "aois-tour"\nversion = 1\ntitle = "T"\n[[chapters]]\n{chapter}', None)
    assert tour["chapters"][0]["beats"][0]["text"] == [["1 1 1"]]
