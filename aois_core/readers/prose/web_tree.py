"""Parsing HTML into a tree, with the end tags that it may leave out, and each element's styles."""

import re
from html.parser import HTMLParser
from xml.etree.ElementTree import Element, SubElement

_VOID = {"area", "base", "br", "col", "embed", "hr", "img", "input", "link", "meta", "source", "track", "wbr"}
# For a start tag: the open elements that it ends, and those beyond which it ends nothing.
_ENDS = {
    "li": (("li",), ("ol", "ul")),
    "tr": (("tr",), ("table",)),
    "body": (("head",), ()),
    **dict.fromkeys(("td", "th"), (("td", "th"), ("table",))),
    **dict.fromkeys(("p", "div", "pre", "table", "ol", "ul", "h1", "h2", "h3"), (("p",), ("td", "th", "li"))),
}
# Browsers too stop nesting at some depth, so that tags which are never closed do no harm.
_DEEPEST = 150


def parse_html(text: str) -> Element:
    parser = _Parser()
    parser.feed(text)
    parser.close()
    root = parser.open[0]
    # Of a style sheet, only the rules for a single class are followed. Google Docs writes its indents so.
    sheet = "".join(style.text or "" for style in root.iter("style"))
    rules = dict(re.findall(r"(?:^|(?<=\}))\s*+\w*+\.([\w-]++)\s*+\{([^{}]*+)", sheet))
    for element in root.iter():
        styles = [*(rules.get(name, "") for name in element.get("class", "").split()), element.get("style", "")]
        for declaration in ";".join(styles).lower().split(";"):
            name, _, setting = declaration.partition(":")
            element.set(f"style:{name.strip()}", setting.strip())
    return root


class _Parser(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.open = [Element("div")]

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self._end(*_ENDS.get(tag, ((), ())))
        element = SubElement(self.open[-1], tag, {name: value or "" for name, value in attrs})
        if tag not in _VOID and len(self.open) < _DEEPEST:
            self.open.append(element)

    def handle_endtag(self, tag: str) -> None:
        self._end((tag,), ("table",))

    def handle_data(self, data: str) -> None:
        parent = self.open[-1]
        if len(parent):
            parent[-1].tail = (parent[-1].tail or "") + data
        else:
            parent.text = (parent.text or "") + data

    def _end(self, tags: tuple[str, ...], bounds: tuple[str, ...]) -> None:
        for depth in range(len(self.open) - 1, 0, -1) if tags else ():
            if self.open[depth].tag in tags:
                del self.open[depth:]
                return
            if self.open[depth].tag in bounds:
                return
