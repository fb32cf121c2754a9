"""How a picture names intervals and lengths, as assets/player/words.js and lengths.js do."""

import re
from decimal import Context
from fractions import Fraction

from aois_core.model.interval import name, plain_names
from aois_core.scene.build import Scene

_NAME = re.compile("I([₀-₉]+)")
_LONGEST_LABEL, _LONGEST_NUMBER = 24, 9
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def first_copy(scene: Scene, id: int) -> int:
    """The id that names an interval's place in every lane."""
    return int(scene["intervals"]["stack"][id - 1] or id)


def with_labels(scene: Scene, sentence: str) -> str:
    """A sentence with a labelled interval called "Standup (I₃)", and a copy at first "I₅₀ (= I₄₄)"."""
    mentioned: set[int] = set()

    def in_full(match: re.Match[str]) -> str:
        id = int(plain_names(match[1]))
        if not 1 <= id <= scene["count"]:
            return match[0]
        label, first = scene["intervals"]["label"][id - 1].strip(), first_copy(scene, id)
        if len(label) > _LONGEST_LABEL:
            label = label[: _LONGEST_LABEL - 1].rstrip() + "…"
        is_new_copy = first != id and id not in mentioned
        mentioned.add(id)
        if not is_new_copy:
            return f"{label} ({match[0]})" if label else match[0]
        return f"{label} ({match[0]} = {name(first)})" if label else f"{match[0]} (= {name(first)})"

    return _NAME.sub(in_full, sentence)


def length_names(scene: Scene) -> dict[str, str]:
    """ℓ₁, ℓ₂ and so on for the different lengths, as they first arrive."""
    lengths = dict.fromkeys(scene["intervals"]["length"])
    return {length: f"ℓ{name(number)[1:]}" for number, length in enumerate(lengths, 1)}


def unit(scene: Scene) -> str:
    """What follows a length, where the numbers are times."""
    return {"": "", "date": " d"}.get(scene["axis"]["times"], " min")


def briefly(text: str) -> str:
    """A number as it is if it is short, and otherwise rounded, saying so. It may be beyond the range of a float."""
    if len(text) <= _LONGEST_NUMBER:
        return text
    number = Fraction(text)
    rounded = Context(prec=3).divide(number.numerator, number.denominator)
    if abs(power := rounded.adjusted()) < 3:
        return f"≈ {rounded:f}"
    return f"≈ {rounded.scaleb(-power):.2f}×10{str(power).translate(_SUPERSCRIPTS)}"


def equation(left: str, text: str) -> str:
    """Such as "ℓ₂ = 21"."""
    value = briefly(text)
    return f"{left} {value}" if value.startswith("≈") else f"{left} = {value}"
