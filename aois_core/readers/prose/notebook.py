"""Jupyter notebooks: what was typed in the cells, without their output."""

import json
import re

from aois_core.readers.prose.lines import PICTURE, Findings
from aois_core.readers.text import decode

# What follows these magics is still Python.
_WRAPPING = re.compile(r"(?m)\A\s*%%(?:time|timeit|capture|prun|writefile|file)\b.*\n?|^([ \t]*)%time[ \t]+")
_MAGIC = re.compile(r"(?m)^([ \t]*)(?:%[a-z]\w+(?:[ \t]+[^\s=!<>].*)?|![^=\n].*|\?+[\w.]+|[\w.]+\?+)[ \t]*$")


def read_notebook(data: bytes, found: Findings) -> str:
    """Code is fenced as in Markdown, so that the prose between two cells is not taken for a part of the program."""
    pieces = []
    for cell in json.loads(decode(data, []))["cells"]:
        source = "".join(cell["source"]).rstrip()
        if cell["cell_type"] == "code":
            source = _WRAPPING.sub(r"\1", source)
            # Any other cell magic makes its cell something else than Python.
            if source and not source.lstrip().startswith("%%"):
                python = _MAGIC.sub(lambda magic: magic[1] and f"{magic[1]}pass", source)
                source = f"```python\n{python}\n```"
        elif cell.get("attachments"):
            found.doubt(PICTURE)
        pieces.append(source)
    return "\n\n".join(pieces).encode(errors="replace").decode()
