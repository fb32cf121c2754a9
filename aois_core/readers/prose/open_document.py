"""OpenDocument's .odt files. Text that a tracked change deleted is stored apart, and is not read."""

from xml.etree.ElementTree import Element
from zipfile import ZipFile

from aois_core.errors import AoisError
from aois_core.readers.prose.equations import mathml
from aois_core.readers.prose.labels import numeral
from aois_core.readers.prose.lines import EMBEDDED, NOTES, PICTURE, Findings, Line, paragraph, raised, row
from aois_core.readers.prose.markup import part, points

_SHAPES = ("frame", "custom-shape", "g", "line", "rect", "ellipse", "path", "polygon", "polyline", "connector")
_DEEPEST_STYLE = 20
_MOST_SPACES = 200


class OpenDocument:
    def __init__(self, archive: ZipFile, found: Findings) -> None:
        if part(archive, "META-INF/manifest.xml").find(".//encryption-data") is not None:
            raise AoisError("it is an OpenDocument file with a password; save it without one")
        self._archive, self._found = archive, found
        self._shared, self._content = part(archive, "styles.xml"), part(archive, "content.xml")
        roots = (self._shared, self._content)
        self._styles = {each.get("name"): each for root in roots for each in root.iter("style")}
        self._lists = {each.get("name"): each for root in roots for each in root.iter("list-style")}
        # The last number that each style of list reached at each level. The headings' outline has the style None.
        self._counts: dict[str | None, dict[int, int]] = {}
        self._lists[None] = next(self._shared.iter("outline-style"), Element(""))

    def read(self) -> list[Line]:
        body = self._blocks(next(self._content.iter("body")))
        found, self._found = self._found, Findings()
        found.margins += [line for page in self._shared.iter("master-page") for line in self._blocks(page)]
        return body

    def _blocks(self, parent: Element, style: str = "", level: int = 0, label: str = "") -> list[Line]:
        """`style` and `level` are those of the list around `parent`, and `label` is for its first paragraph."""
        lines: list[Line] = []
        for node in parent:
            if node.tag in ("p", "h"):
                if node.tag == "h" and not level and not node.get("is-list-header"):
                    label = self._next_label(None, int(node.get("outline-level", 1)))
                boxes: list[Line] = []
                left, first = (points(self._setting(node, name)) for name in ("margin-left", "text-indent"))
                lines += paragraph(self._text(node, boxes), left, first, label) + boxes
                label = ""
            elif node.tag == "list":
                lines += self._list(node, node.get("style-name", style), level + 1)
            elif node.tag == "table-row":
                cells = [(self._blocks(cell), int(cell.get("number-columns-repeated", 1))) for cell in node]
                lines += row([cell for cell, count in cells for _ in range(min(count, _MOST_SPACES))])
            elif node.tag in _SHAPES:
                lines += paragraph(self._shape(node, lines))
            elif node.tag != "tracked-changes":
                lines += self._blocks(node)
        return lines

    def _list(self, node: Element, style: str, level: int) -> list[Line]:
        if level == 1 and node.get("continue-numbering") != "true" and not node.get("continue-list"):
            self._counts[style] = {}
        lines = []
        for item in node:
            is_numbered = item.tag == "list-item" and len(item) and item[0].tag != "list"
            label = self._next_label(style, level, item.get("start-value")) if is_numbered else ""
            lines += self._blocks(item, style, level, label)
        return lines

    def _next_label(self, style: str | None, level: int, start: str | None = None) -> str:
        forms = {int(form.get("level", 0)): form for form in self._lists.get(style, ())}
        if (form := forms.get(level)) is None or not form.get("num-format"):
            return "" if form is None or "num-format" in form.attrib else "•"
        counts = {place: count for place, count in self._counts.get(style, {}).items() if place <= level}
        first = int(start or form.get("start-value", "1"))
        counts[level] = counts[level] + 1 if level in counts and not start else first
        self._counts[style] = counts
        shown = range(max(1, level + 1 - int(form.get("display-levels", 1))), level + 1)
        numbers = (numeral(counts.get(place, 1), forms.get(place, form).get("num-format", "1")) for place in shown)
        return form.get("num-prefix", "") + ".".join(numbers) + form.get("num-suffix", "")

    def _setting(self, node: Element, name: str) -> str:
        style = self._styles.get(node.get("style-name", ""))
        for _ in range(_DEEPEST_STYLE):
            if style is None:
                break
            if found := next((each.get(name) for each in style if name in each.attrib), None):
                return found
            style = self._styles.get(style.get("parent-style-name", ""))
        return ""

    def _text(self, node: Element, boxes: list[Line]) -> str:
        match node.tag:
            case "s":
                return " " * min(int(node.get("c", 1)), _MOST_SPACES)
            case "tab":
                return "\t"
            case "line-break":
                return "\n"
            case "note" | "annotation":
                self._found.doubt(NOTES)
                return ""
            case shape if shape in _SHAPES:
                return self._shape(node, boxes)
        is_struck = self._setting(node, "text-line-through-style") not in ("", "none")
        is_seen = not is_struck and self._setting(node, "display") != "none"

        def own(text: str | None) -> str:
            return text.replace("\n", " ") if text and is_seen else ""

        text = own(node.text) + "".join(self._text(child, boxes) + own(child.tail) for child in node)
        is_raised = self._setting(node, "text-position")[:1] not in ("", "0", "-")
        return raised(text) if is_raised and not self._setting(node, "text-position").startswith("sub") else text

    def _shape(self, node: Element, boxes: list[Line]) -> str:
        """An equation's text. The lines of a text box are added to `boxes`."""
        if (embedded := node.find("object")) is not None:
            content = part(self._archive, f"{embedded.get('href', '').strip('./')}/content.xml")
            if content.tag == "math" and (text := mathml(content, self._found)):
                return text
            self._found.doubt(EMBEDDED)
            return ""
        lines = [] if node.find("image") is not None else self._blocks(node)
        if not any(line.text for line in lines):
            self._found.doubt(PICTURE)
        boxes += lines
        return ""
