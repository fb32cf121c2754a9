"""Word's .docx files, read as they would be with every tracked change accepted."""

import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element
from zipfile import ZipFile

from aois_core.readers.prose.equations import word_equation
from aois_core.readers.prose.lines import EMBEDDED, NOTES, PICTURE, Findings, Line, paragraph, raised, row
from aois_core.readers.prose.markup import part, points, value
from aois_core.readers.prose.word_lists import WordLists

# A Fallback repeats the Choice before it, for older programs.
_UNSEEN = {"del", "moveFrom", "Fallback", "pPr", "rPr", "sdtPr", "rt"}
_CHARACTERS = {"tab": "\t", "ptab": "\t", "br": "\n", "cr": "\n", "noBreakHyphen": "-"}
_LOST = {"object": EMBEDDED, "altChunk": EMBEDDED, "contentPart": PICTURE}
_LOST |= dict.fromkeys(("footnoteReference", "endnoteReference", "commentReference"), NOTES)
_OFF = ("", "0", "false", "off")
_DEEPEST_STYLE = 20
_TWIPS_PER_POINT = 20


class WordDocument:
    def __init__(self, archive: ZipFile, found: Findings) -> None:
        self._archive, self._found = archive, found
        self._styles = {style.get("styleId"): style for style in part(archive, "word/styles.xml").findall("style")}
        self._lists = WordLists(part(archive, "word/numbering.xml"))

    def read(self, main: str) -> list[Line]:
        body = self._blocks(part(self._archive, main))
        # A logo in a header is no loss.
        found, self._found = self._found, Findings()
        for name in self._archive.namelist():
            if re.fullmatch(r"word/(?:header|footer)\d*\.xml", name):
                found.margins += self._blocks(part(self._archive, name))
        return body

    def _blocks(self, parent: Element) -> list[Line]:
        lines: list[Line] = []
        carried = ""
        for block in self._within(parent, "p", "tr"):
            if block.tag == "tr":
                if block.find("trPr/del") is None:
                    lines += row([self._blocks(cell) for cell in self._within(block, "tc")])
                continue
            boxes: list[Line] = []
            text, carried = carried + self._text(block, boxes), ""
            # If a paragraph's end was deleted, its text runs on into the next.
            if block.find("pPr/rPr/del") is not None or block.find("pPr/rPr/moveFrom") is not None:
                carried = text
            else:
                lines += self._paragraph(block, text)
            lines += boxes
        return lines + (paragraph(carried) if carried else [])

    def _within(self, parent: Element, *tags: str) -> Iterator[Element]:
        """The outermost elements with these tags, whatever wraps them."""
        for child in parent:
            if child.tag in tags:
                yield child
            elif child.tag in _LOST:
                self._found.doubt(_LOST[child.tag])
            elif child.tag not in _UNSEEN:
                yield from self._within(child, *tags)

    def _paragraph(self, block: Element, text: str) -> list[Line]:
        layers = self._layers(block, value(block, "pPr/pStyle"))
        label = self._lists.next_label(
            _setting(layers, "pPr/numPr/numId"), int(_setting(layers, "pPr/numPr/ilvl") or 0)
        )
        indents = [indent.attrib for layer in layers if (indent := layer.find("pPr/ind")) is not None]
        left = next((_length(each[key]) for each in indents for key in ("left", "start") if key in each), 0)
        signs = {"hanging": -1, "firstLine": 1}
        first = next((signs[key] * _length(each[key]) for each in indents for key in signs if key in each), 0)
        return paragraph(text, left, first, label)

    def _layers(self, element: Element, style: str) -> list[Element]:
        """An element, then the styles that it inherits from."""
        layers = [element]
        while style in self._styles and len(layers) < _DEEPEST_STYLE:
            layers.append(self._styles[style])
            style = value(layers[-1], "basedOn")
        return layers

    def _text(self, node: Element, boxes: list[Line]) -> str:
        """The text within a paragraph. The lines of its text boxes are added to `boxes`."""
        if node.tag in _UNSEEN:
            return ""
        if node.tag in _LOST:
            self._found.doubt(_LOST[node.tag])
            return ""
        match node.tag:
            case "t":
                return (node.text or "").replace("\n", " ")
            case "sym":
                return chr(0xF000 | int(node.get("char", "0"), 16))
            case "oMath" | "oMathPara":
                return word_equation(node, self._found)
            case "drawing" | "pict":
                contents = list(self._within(node, "txbxContent"))
                boxes += [line for content in contents for line in self._blocks(content)]
                is_rule = any(each.get("hr") for each in node)
                if not (contents or is_rule) or any(each.tag in ("blip", "imagedata") for each in node.iter()):
                    self._found.doubt(PICTURE)
                return ""
            case "r":
                layers = self._layers(node, value(node, "rPr/rStyle"))
                if any(_setting(layers, f"rPr/{name}") not in _OFF for name in ("strike", "dstrike", "vanish")):
                    return ""
                text = "".join(self._text(child, boxes) for child in node)
                return raised(text) if _setting(layers, "rPr/vertAlign") == "superscript" else text
        return _CHARACTERS.get(node.tag) or "".join(self._text(child, boxes) for child in node)


def _setting(layers: list[Element], path: str) -> str:
    return next(filter(None, (value(layer, path) for layer in layers)), "")


def _length(text: str) -> float:
    return points(text) if text[-1:].isalpha() else float(text or 0) / _TWIPS_PER_POINT
