"""Equations as one line of text, from Word's own markup or from MathML."""

import re
from xml.etree.ElementTree import Element

from aois_core.readers.prose.lines import FRACTION, Findings
from aois_core.readers.prose.markup import value

_FLATTENED = "It has an equation whose layout may have been misread."


def fraction(top: str, bottom: str) -> str:
    """
    >>> fraction("2+2", "|ALG|").removeprefix(FRACTION)
    '(2+2)/|ALG|'
    """
    return f"{FRACTION}{_grouped(top)}/{_grouped(bottom)}"


def _grouped(text: str) -> str:
    return text.strip() if re.fullmatch(r"[\w.|∣]+", text.strip()) else f"({text.strip()})"


def word_equation(node: Element, found: Findings) -> str:
    def inner(name: str) -> list[str]:
        return [word_equation(child, found) for child in node.findall(name)]

    def one(name: str) -> str:
        return "".join(inner(name))

    match node.tag:
        case "t":
            return node.text or ""
        case "del" | "moveFrom":
            return ""
        case "f":
            return fraction(one("num"), one("den"))
        case "d":
            middle = value(node, "dPr/sepChr", "|").join(inner("e"))
            return value(node, "dPr/begChr", "(") + middle + value(node, "dPr/endChr", ")")
        case "sSub" | "sSup" | "sSubSup":
            return one("e") + "".join(f"_{each}" for each in inner("sub")) + "".join(f"^{e}" for e in inner("sup"))
        case "rad":
            return f"{one('deg')}√({one('e')})"
        case "eqArr":
            return "\n".join(inner("e")).replace("&", "")
        case "m":
            return "\n".join("\t".join(word_equation(e, found) for e in each.findall("e")) for each in node.iter("mr"))
        case "oMathPara":
            return "\n".join(inner("oMath"))
        case "groupChr" | "nary" | "limLow" | "limUpp" | "sPre":
            found.doubt(_FLATTENED)
            return " ".join([value(node, "*/chr"), *(word_equation(child, found) for child in node)])
    return "".join(word_equation(child, found) for child in node)


def mathml(node: Element, found: Findings) -> str:
    if node.tag in ("annotation", "annotation-xml", "mphantom"):
        return ""
    parts = [mathml(child, found) for child in node]
    match node.tag, parts:
        case "mfrac", [top, bottom]:
            return fraction(top, bottom)
        case "msub", [base, low]:
            return f"{base}_{low}"
        case "msup", [base, high]:
            return f"{base}^{high}"
        case "msqrt", _:
            return f"√({''.join(parts)})"
        case "mfenced", _:
            return node.get("open", "(") + ",".join(parts) + node.get("close", ")")
        case "mtable", _:
            return "\n".join(parts)
        case (("mtr" | "mspace"), _):
            return " ".join(parts) or " "
        case (("mtext" | "ms"), []):
            return node.text or ""
        case (("msubsup" | "mroot" | "mover" | "munder" | "munderover" | "menclose"), _):
            found.doubt(_FLATTENED)
            return " ".join(parts)
    # Two numbers in a row are two numbers.
    spaced = [" " * (place > 0 and node[place - 1].tag == node[place].tag == "mn") + p for place, p in enumerate(parts)]
    return (node.text or "").strip() + "".join(spaced)
