"""Small documents, written as the programs that students use write them."""

import io
import subprocess
import zipfile
from html import escape
from pathlib import Path

from aois_core.teaching.homework.assignment import read_assignment
from aois_core.teaching.homework.grading import grade, stated_student

EXAMPLE = Path(__file__).parents[2] / "examples" / "homework"
RIGHT = (EXAMPLE / "submissions" / "s101.txt").read_text(encoding="utf-8").strip()
DECISIONS = ["take", "reject", "replace 1", "reject", "take", "take", "reject"]
CONSTRUCTION = "[10, 30) [29, 49) [-9, 11) [18, 22) [21, 25) [15, 19)"
# Right only if the last line is outside the loop, and the one before it inside the `if`.
PROGRAM = [
    (0, "def decide(new, conflicts, held):"),
    (1, "for old in conflicts:"),
    (2, "is_inside = old.start <= new.start and new.end <= old.end"),
    (2, "if not is_inside or new.length - old.length >= 0:"),
    (3, "return False"),
    (1, "return True"),
]
_NAMESPACES = " ".join(f'xmlns:{short}="http://schemas.{long}"' for short, long in {
    "w": "openxmlformats.org/wordprocessingml/2006/main",
    "m": "openxmlformats.org/officeDocument/2006/math",
    "r": "openxmlformats.org/officeDocument/2006/relationships",
    "mc": "openxmlformats.org/markup-compatibility/2006",
}.items()) + ' xmlns:v="urn:schemas-microsoft-com:vml"'  # fmt: skip


def marks(text):
    """Whose submission the text is, and what it earns as s101's."""
    graded = grade(read_assignment((EXAMPLE / "assignment.toml").read_text(encoding="utf-8")).sheet_for("s101"), text)
    return stated_student(text), graded.points, graded.status


def program(indent="    "):
    return "\n".join(indent * depth + line for depth, line in PROGRAM)


def zipped(files):
    with zipfile.ZipFile(buffer := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return buffer.getvalue()


def docx(body, **parts):
    roots = {"header1": "hdr", "footer1": "ftr"}
    parts = {"document": f"<w:body>{body}</w:body>", **parts}
    return zipped(
        {
            f"word/{name}.xml": f"<w:{roots.get(name, name)} {_NAMESPACES}>{xml}</w:{roots.get(name, name)}>"
            for name, xml in parts.items()
        }
    )


def run(text, form=""):
    return f'<w:r><w:rPr>{form}</w:rPr><w:t xml:space="preserve">{escape(text)}</w:t></w:r>'


def p(*content, form=""):
    return f"<w:p><w:pPr>{form}</w:pPr>{''.join(each if each[:1] == '<' else run(each) for each in content)}</w:p>"


def item(id, *content, level=0):
    return p(*content, form=f'<w:numPr><w:ilvl w:val="{level}"/><w:numId w:val="{id}"/></w:numPr>')


def table(*rows):
    cells = ("".join(f"<w:tc>{each if each[:1] == '<' else p(each)}</w:tc>" for each in row) for row in rows)
    return f"<w:tbl>{''.join(f'<w:tr>{row}</w:tr>' for row in cells)}</w:tbl>"


def lists(*formats):
    """Word's numbering, from each list's levels as (format, text). The lists' ids count from 1."""
    abstract = own = ""
    for id, levels in enumerate(formats, 1):
        abstract += f'<w:abstractNum w:abstractNumId="{id}">'
        for level, (form, text) in enumerate(levels):
            settings = f'<w:start w:val="1"/><w:numFmt w:val="{form}"/><w:lvlText w:val="{text}"/>'
            abstract += f'<w:lvl w:ilvl="{level}">{settings}</w:lvl>'
        abstract += "</w:abstractNum>"
        own += f'<w:num w:numId="{id}"><w:abstractNumId w:val="{id}"/></w:num>'
    return abstract + own


def elaborate_docx():
    """The right answers, with most of what Word can do to them."""
    tracked = 'w:id="1" w:author="A" w:date="2020-01-01T00:00:00Z"'
    deleted = f"<w:del {tracked}><w:r><w:delText>2</w:delText></w:r></w:del><w:ins {tracked}>{run('3')}</w:ins>"
    halves = "<m:num><m:r><m:t>4</m:t></m:r></m:num><m:den><m:r><m:t>3</m:t></m:r></m:den>"
    box = f"<w:txbxContent>{p(CONSTRUCTION.replace('-', '−'))}</w:txbxContent>"
    shape = f'<v:rect style="width:400pt;height:30pt"><v:textbox>{box}</v:textbox></v:rect>'
    arrow = '<w:r><w:sym w:font="Wingdings" w:char="F0E0"/></w:r>'
    body = [
        item(1),
        table(("Step", "Decision"), *((str(step), each) for step, each in enumerate(DECISIONS, 1))),
        item(2, "Solution:\u00a03 5 ", run("7", "<w:strike/>"), "6"),
        item(2, "Optimum: 2 5 6 7"),
        item(2, "k: ", deleted),
        item(2, "Depth: 1"),
        item(2, "Ratio: ", f"<m:oMath><m:f>{halves}</m:f></m:oMath>"),
        item(2, "Charges: 2", arrow, "3, 5→5, 6→6, 7→3"),
        item(1),
        p(f"<w:r><w:pict>{shape}</w:pict></w:r>"),
        item(1),
        *(p(line, form=f'<w:ind w:left="{720 * depth}"/>') for depth, line in PROGRAM[:-1]),
        p("<w:r><w:tab/></w:r>", PROGRAM[-1][1]),
        '<w:sectPr><w:headerReference w:type="default" r:id="header1"/>'
        '<w:footerReference w:type="default" r:id="footer1"/></w:sectPr>',
    ]
    return docx(
        "".join(body),
        numbering=lists([("decimal", "Question %1")], [("lowerLetter", "(%1)")]),
        header1=p("Homework 3", "<w:r><w:tab/></w:r>", "Student: s101"),
        footer1=p("Page 1"),
    )


def latex(folder, body, preamble=""):
    source = f"\\documentclass{{article}}{preamble}\n\\begin{{document}}\n{body}\n\\end{{document}}\n"
    (folder / "answers.tex").write_text(source, encoding="utf-8")
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "answers.tex"]
    subprocess.run(command, cwd=folder, check=True, capture_output=True)
    return (folder / "answers.pdf").read_bytes()
