"""RTF files. The library striprtf supplies the format's tables; its own reader loses indents and keeps deleted text."""

import codecs
import re
from dataclasses import dataclass, replace
from xml.etree.ElementTree import Element, SubElement

from striprtf.striprtf import charset_map, destinations, specialchars

from aois_core.readers.prose.equations import word_equation
from aois_core.readers.prose.lines import EMBEDDED, NOTES, PICTURE, Findings, Line, paragraph, raised, row
from aois_core.readers.prose.rtf_groups import Group, Word, name_of, parse_rtf

_READ = {"field", "fldrslt", "shppict", "shpinst", "mmath", "ud", "nesttableprops"}
_LOST = {"pict": PICTURE, "NeXTGraphic": PICTURE, "object": EMBEDDED, "footnote": NOTES, "annotation": NOTES}
_HIDING = ("deleted", "strike", "striked", "v")
_SYMBOL_CHARSET = 2
_TWIPS_PER_POINT = 20


@dataclass
class _Format:
    """What a group inherits from the one around it."""

    font: int = -1
    # How many characters follow a Unicode one, for programs that cannot read that.
    substitutes: int = 1
    hidden_by: frozenset[str] = frozenset()
    is_raised: bool = False
    left: float = 0
    first: float = 0
    is_in_table: bool = False


def read_rtf(data: bytes, found: Findings) -> list[Line]:
    return _Writer(found, {}).lines_of(parse_rtf(data), _Format())


class _Writer:
    def __init__(self, found: Findings, encodings: dict[int, str]) -> None:
        """`encodings` has one for each font, and the document's own under -1."""
        self._found, self._encodings = found, encodings
        self._lines: list[Line] = []
        self._boxes: list[Line] = []
        self._cell: list[Line] = []
        self._cells: list[list[Line]] = []
        self._text = self._label = ""
        self._to_skip = 0
        # The format of the latest text. The last paragraph has no \par to give it one.
        self._latest = _Format()

    def lines_of(self, group: Group, form: _Format) -> list[Line]:
        self._items(group, replace(form))
        if self._text or self._boxes:
            self._end_paragraph(self._latest)
        self._end_row()
        return self._lines

    def _apart(self, group: Group, found: Findings | None = None) -> list[Line]:
        return _Writer(found or self._found, self._encodings).lines_of(group, _Format())

    def _items(self, group: Group, form: _Format) -> None:
        for item in group:
            if isinstance(item, Word):
                self._word(item, form)
            elif isinstance(item, bytes):
                text, self._to_skip = item[self._to_skip :], max(0, self._to_skip - len(item))
                self._write(self._decoded(text, form), form)
            else:
                self._group(item, replace(form))
                self._to_skip = 0

    def _group(self, group: Group, form: _Format) -> None:
        name, is_starred = name_of(group)
        if name == "fonttbl":
            self._note_fonts(group)
        elif re.fullmatch("(?:header|footer)[lrf]?", name):
            self._found.margins += self._apart(group, Findings())
        elif name in ("listtext", "pntext"):
            label = "".join(line.text for line in self._apart(group)).strip()
            self._label = label if re.search(r"\w[.)]|\d|\w\w", label) else label and "•"
        elif name == "shp":
            boxes = [line for text in _groups_named("shptxt", group) for line in self._apart(text)]
            self._boxes += boxes
            if not boxes:
                self._found.doubt(PICTURE)
        elif name in ("moMath", "moMathPara"):
            self._write(word_equation(self._equation(group), self._found), form)
        elif name in _LOST:
            self._found.doubt(_LOST[name])
        elif name in _READ or not (is_starred or name in destinations):
            self._items(group, form)

    def _word(self, word: Word, form: _Format) -> None:
        name, number = word
        match name:
            case "par" | "sect" | "\n" | "\r" if not form.hidden_by & {"deleted"}:
                self._end_paragraph(form)
            case "cell" | "nestcell":
                self._end_paragraph(replace(form, is_in_table=True))
                self._cells.append(self._cell)
                self._cell = []
            case "row" | "nestrow":
                self._end_row()
            case "pard":
                form.left, form.first, form.is_in_table = 0, 0, False
            case "plain":
                form.hidden_by, form.is_raised, form.font = frozenset(), False, -1
            case "li":
                form.left = number / _TWIPS_PER_POINT
            case "fi":
                form.first = number / _TWIPS_PER_POINT
            case "intbl":
                form.is_in_table = True
            case "super" | "sub" | "nosupersub":
                form.is_raised = name == "super"
            case "f":
                form.font = number
            case "ansicpg":
                self._encodings[-1] = f"cp{number}"
            case "uc":
                form.substitutes = number
            case "u":
                self._write(chr(number % 0x10000), form)
                self._to_skip = form.substitutes
            case _ if name in _HIDING:
                form.hidden_by = form.hidden_by | {name} if number else form.hidden_by - {name}
            case _ if name in specialchars:
                self._write(specialchars[name], form)

    def _write(self, text: str, form: _Format) -> None:
        if text and not form.hidden_by:
            self._text += raised(text) if form.is_raised else text
            self._latest = form

    def _end_paragraph(self, form: _Format) -> None:
        # RTF writes a character beyond 16 bits as two, as UTF-16 does.
        text = self._text.encode("utf-16", "surrogatepass").decode("utf-16", "replace").replace("\u2028", "\n")
        if not form.is_in_table:
            self._end_row()
        lines = self._cell if form.is_in_table else self._lines
        lines += paragraph(text, form.left, form.first, self._label) + self._boxes
        self._text, self._label, self._boxes = "", "", []

    def _end_row(self) -> None:
        self._lines += (row(self._cells) if self._cells else []) + self._cell
        self._cells, self._cell = [], []

    def _note_fonts(self, table: Group) -> None:
        font = 0
        for item in [each for entry in table for each in (entry if isinstance(entry, list) else [entry])]:
            match item:
                case Word("f", number):
                    font = number
                case Word("fcharset", number) if number == _SYMBOL_CHARSET or (number and number in charset_map):
                    self._encodings[font] = charset_map.get(number, "symbol")

    def _decoded(self, text: bytes, form: _Format) -> str:
        encoding = self._encodings.get(form.font) or self._encodings.get(-1, "cp1252")
        if encoding == "symbol":
            return "".join(chr(byte if byte < 0x41 else 0xF000 + byte) for byte in text)
        try:
            return codecs.decode(text, encoding, "replace")
        except LookupError:
            return text.decode("cp1252", "replace")

    def _equation(self, group: Group) -> Element:
        """RTF has the elements of a .docx file's equations, each with an m before its name."""
        element = Element(name_of(group)[0].removeprefix("m"))
        if element.tag == "r" or element.tag.endswith(("Chr", "chr")):
            text = "".join(line.text for line in self._apart(group))
            if element.tag == "r":
                SubElement(element, "t").text = text
            element.set("val", text)
        if element.tag != "r":
            for child in group:
                if isinstance(child, list):
                    # Word wraps a run in a group that sets its font.
                    is_run = Word("mr") in child
                    element.append(self._equation([Word("mr"), *child] if is_run else child))
        return element


def _groups_named(name: str, group: Group) -> list[Group]:
    if name_of(group)[0] == name:
        return [group]
    return [found for child in group if isinstance(child, list) for found in _groups_named(name, child)]
