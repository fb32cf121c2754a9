"""The joining of styles."""

import re

from dashapp.static import ASSETS, stylesheet


def test_every_style_is_in_a_stylesheet():
    texts = {path.name: path.read_text(encoding="utf-8") for path in (ASSETS / "css").glob("*.css")}
    entries = [name for name, text in texts.items() if "@import" in text]
    joined = "".join(map(stylesheet, entries))
    assert [name for name, text in texts.items() if name not in entries and text not in joined] == []
    assert "@import" not in joined


def test_layers_run_from_the_general_to_the_particular():
    layers = re.findall(r"(?m)^@layer ([\w-]+) \{", stylesheet())
    assert len(layers) == len(set(layers))
    assert layers.index("base") < layers.index("stage") < layers.index("small-screens") < layers.index("presenting")
