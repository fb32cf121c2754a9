"""HTML, as the text boxes of Moodle and Canvas save it. Nothing that it links to is fetched."""

import re
from typing import NamedTuple
from xml.etree.ElementTree import Element

from aois_core.readers.prose.equations import mathml
from aois_core.readers.prose.labels import numeral
from aois_core.readers.prose.lines import EMBEDDED, PICTURE, Findings, Line, raised, row
from aois_core.readers.prose.markup import points
from aois_core.readers.prose.web_tree import parse_html
from aois_core.readers.text import decode

_BLOCKS = {
    *("article", "blockquote", "body", "caption", "center", "dd", "details", "div", "dl", "dt", "figure", "footer"),
    *("h1", "h2", "h3", "h4", "h5", "h6", "header", "hr", "li", "main", "ol", "p", "pre", "section", "table", "ul"),
}
_UNSEEN = {"title", "script", "style", "template", "del", "s", "strike"}
_LOST = dict.fromkeys(("img", "svg", "canvas"), PICTURE)
_LOST |= dict.fromkeys(("iframe", "object", "embed", "video", "audio"), EMBEDDED)
_LIST_STYLES = {"lower-alpha": "a", "upper-alpha": "A", "lower-roman": "i", "upper-roman": "I"}
_QUOTE_POINTS = 30


class _Setting(NamedTuple):
    indent: float = 0
    keeps_spaces: bool = False


def read_html(data: bytes, found: Findings) -> list[Line]:
    text = decode(data, [])
    # Plain text may have been wrapped in a page as it is.
    is_plain = not re.search(r"(?i)<(?:p|br|div|li|tr|pre)\b", text)
    is_laid_out = bool(re.search(r"(?i)\n[ \t]+<(?:p|div|li|tr|td|body)\b", text))
    return _Writer(found, is_laid_out).lines_of(parse_html(text), _Setting(keeps_spaces=is_plain))


class _Writer:
    """Spaces that begin a line are kept, though a browser hides them, unless they only lay out the HTML itself."""

    def __init__(self, found: Findings, is_laid_out: bool) -> None:
        self._found, self._is_laid_out = found, is_laid_out
        self._lines: list[Line] = []
        self._text = self._label = ""
        self._indent = self._first = 0.0
        self._follows_break = False

    def lines_of(self, node: Element, setting: _Setting) -> list[Line]:
        self._visit(node, setting)
        self._end_line()
        return self._lines

    def _visit(self, node: Element, setting: _Setting) -> None:
        is_hidden = node.get("style:display") == "none" or "hidden" in node.attrib
        if node.tag in _UNSEEN or is_hidden or "line-through" in node.get("style:text-decoration", ""):
            return
        if node.get("title") in ("header", "footer") and node.tag == "div":  # as LibreOffice writes them
            self._found.margins += _Writer(Findings(), True).lines_of(_untitled(node), setting)
        elif node.tag == "br":
            self._end_line(is_break=True)
        elif node.tag == "math":
            self._write(mathml(node, self._found), setting._replace(keeps_spaces=True))
        elif latex := node.get("data-equation-content"):  # Canvas shows an equation as a picture
            self._write(latex, setting)
        elif node.tag in _LOST:
            self._found.doubt(_LOST[node.tag])
        elif node.tag == "tr":
            self._end_line()
            inner = setting._replace(indent=0)
            self._lines += row([_Writer(self._found, self._is_laid_out).lines_of(cell, inner) for cell in node])
        elif node.tag == "sup":
            self._write(raised("".join(node.itertext())), setting)
        else:
            self._visit_children(node, setting)

    def _visit_children(self, node: Element, setting: _Setting) -> None:
        if node.tag in ("pre", "textarea") or node.get("style:white-space", "").startswith(("pre", "break")):
            setting = setting._replace(keeps_spaces=True)
        if node.tag in _BLOCKS:
            self._end_line()
            setting = setting._replace(indent=setting.indent + _indent_of(node))
            self._first = points(node.get("style:text-indent", ""))
        self._write(node.text or "", setting)
        number = _whole(node.get("start"), 1)
        style = _LIST_STYLES.get(node.get("style:list-style-type", ""), node.get("type", "1"))
        for child in node:
            if child.tag == "li":
                self._end_line()
                number = _whole(child.get("value"), number)
                self._label = f"{numeral(number, style)}. " if node.tag == "ol" else "• "
                number += 1
            self._visit(child, setting)
            self._write(child.tail or "", setting)
        if node.tag in _BLOCKS:
            if node.tag == "li" and self._label and not self._text.strip():
                self._text, self._label = self._label, ""
            self._end_line()

    def _write(self, text: str, setting: _Setting) -> None:
        if not self._text.strip():
            self._indent = setting.indent
        if setting.keeps_spaces:
            first, *others = text.split("\n")
            self._text += first
            for line in others:
                self._end_line(is_break=True)
                self._text = line
        elif self._text.strip(" \t"):
            self._text += re.sub(r"\s*\n\s*", " ", text, flags=re.ASCII)
        else:
            is_typed = self._follows_break and not self._is_laid_out
            text = re.sub(r"^\s*\n" if is_typed else r"^\s*\n\s*", "", text, flags=re.ASCII)
            self._text += re.sub(r"\s*\n\s*", " ", text, flags=re.ASCII)

    def _end_line(self, *, is_break: bool = False) -> None:
        if self._text.strip():
            self._lines.append(Line(self._label + self._text, 0 if self._label else self._indent + self._first))
            self._label, self._first = "", 0
        elif is_break or "\u00a0" in self._text:
            self._lines.append(Line(""))
        self._text, self._follows_break = "", is_break


def _untitled(node: Element) -> Element:
    del node.attrib["title"]
    return node


def _indent_of(node: Element) -> float:
    total = 0.0
    for box in ("margin", "padding"):
        sides = node.get(f"style:{box}", "").split()
        total += points(node.get(f"style:{box}-left") or (sides[3] if len(sides) == 4 else ""))
    return total or _QUOTE_POINTS * (node.tag == "blockquote")


def _whole(text: str | None, default: int) -> int:
    return int(text) if text and re.fullmatch(r"\d{1,6}", text) else default
