"""Jupyter notebooks: what was typed in the cells, without their output."""

import json
import re

from aois_core.readers.prose.lines import PICTURE, Findings
from aois_core.readers.text import decode


def read_notebook(data: bytes, found: Findings) -> str:
    """Code is fenced as in Markdown, so that the prose between two cells is not taken for a part of the program."""
    pieces = []
    for cell in json.loads(decode(data, []))["cells"]:
        source = "".join(cell["source"]).rstrip()
        if cell["cell_type"] == "code":
            source = source and f"```python\n{source}\n```"
        elif cell.get("attachments") or re.search(r"!\[[^\[\]]*\]\(|<img ", source):
            found.doubt(PICTURE)
        pieces.append(source)
    return "\n\n".join(pieces).encode(errors="replace").decode()
