"""Counting the items of Word's automatic lists."""

import re
from xml.etree.ElementTree import Element

from aois_core.readers.prose.labels import numeral
from aois_core.readers.prose.markup import value

_STYLES = {"lowerLetter": "a", "upperLetter": "A", "lowerRoman": "i", "upperRoman": "I"}


class WordLists:
    """A list refers to an *abstract* list, which has the formats. Lists that share one also share their counts."""

    def __init__(self, numbering: Element) -> None:
        self._abstract = {each.get("abstractNumId"): each for each in numbering.findall("abstractNum")}
        self._lists = {each.get("numId"): each for each in numbering.findall("num")}
        self._by_style = {value(each, "styleLink"): each for each in self._abstract.values()}
        self._counts: dict[Element, dict[int, int]] = {}
        self._begun: set[tuple[str, int]] = set()

    def next_label(self, id: str, level: int) -> str:
        if (own := self._lists.get(id)) is None or (shared := self._abstract.get(value(own, "abstractNumId"))) is None:
            return ""
        if link := value(shared, "numStyleLink"):
            shared = self._by_style.get(link, shared)
        formats = {int(each.get("ilvl", 0)): each for each in (*shared.iter("lvl"), *own.iter("lvl"))}
        if level not in formats:
            return ""
        counts = self._counts.setdefault(shared, {})
        restart = value(own, f"lvlOverride[@ilvl='{level}']/startOverride")
        if restart and (id, level) not in self._begun:
            counts[level] = int(restart)
        else:
            counts[level] = counts[level] + 1 if level in counts else int(value(formats[level], "start", "1"))
        self._begun.add((id, level))
        for deeper in [each for each in counts if each > level]:
            del counts[deeper]

        def number(mark: re.Match[str]) -> str:
            place = int(mark[1]) - 1
            form = formats.get(place, formats[level])
            style = value(form, "numFmt")
            count = counts.get(place, int(value(form, "start", "1")))
            return "" if style == "none" else numeral(count, _STYLES.get(style, "1"))

        if value(formats[level], "numFmt") == "bullet":
            return "•"
        return re.sub(r"%(\d)", number, value(formats[level], "lvlText")).strip()
