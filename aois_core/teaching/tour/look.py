"""Which lanes, figures and words a picture has. assets/player/look.js applies them."""

from collections.abc import Sequence
from typing import Any

from aois_core.documents.fields import Fields, as_listed

LAYERS = ("arrivals", "optimum", "charges", "tallies", "memory", "algorithm", "compared", "nesting")
FIGURE_NAMES = ("alg", "fees", "net", "opt", "ratio", "k", "depth", "bound")
_SWITCHES = ("future", "chain", "follow", "playback", "hindsight", "picture")
LOOK_KEYS = ("lanes", "figures", "names", "words", "caption", "axis", *_SWITCHES)

# What the player says by itself: each step's sentence, the case of a direct charge, and what a transfer is.
_WORDS = ("sentence", "cases", "transfer")
_NAMED_LANES = ("arrivals", "optimum", "algorithm", "nesting")

Look = dict[str, Any]


def read_look(fields: Fields) -> Look:
    """Only the keys that `fields` has, so that the result can be laid over an earlier look."""
    look: Look = {key: fields.flag(key) for key in _SWITCHES if key in fields}
    if "axis" in fields:
        look["axis"] = fields.choice("axis", ("scale", "even"))
    if "caption" in fields:
        look["caption"] = fields.text("caption")
    if "lanes" in fields:
        look["lanes"] = _some_of(fields, "lanes", LAYERS)
        if "arrivals" not in look["lanes"]:
            raise fields.problem("lanes", "a list that has 'arrivals'")
    if "figures" in fields:
        look["figures"] = _some_of(fields, "figures", FIGURE_NAMES)
    if "words" in fields:
        look["words"] = _some_of(fields, "words", _WORDS)
    if "names" in fields:
        look["names"] = {as_listed(lane, _NAMED_LANES): name for lane, name in fields.texts_by_name("names").items()}
        if not set(look["names"]) <= set(_NAMED_LANES):
            raise fields.problem("names", f"new names for some of {', '.join(_NAMED_LANES)}")
    return look


def _some_of(fields: Fields, key: str, options: Sequence[str]) -> list[str]:
    chosen = [as_listed(each, options) for each in fields.texts(key)]
    for each in chosen:
        if each not in options:
            raise fields.problem(key, f"a list from {', '.join(options)}, which {each[:40]!r} is not")
    return chosen
