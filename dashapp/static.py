"""The CSS and JavaScript, each joined into one file for a page, since seventy requests take a second."""

import hashlib
import mimetypes
import re
from functools import cache
from pathlib import Path

from dashapp.joiner.joining import Joiner

# A wheel carries the assets inside the package; a checkout has them beside it.
_PACKAGED = Path(__file__).parent / "assets"
ASSETS = _PACKAGED if _PACKAGED.is_dir() else Path(__file__).parent.parent / "assets"
MODULES = Joiner(ASSETS)

_STYLE_IMPORT = re.compile(r'(?m)^@import "(?P<file>[\w-]+\.css)"(?: layer\((?P<layer>[\w-]+)\))?;$')

# The Windows registry can say otherwise.
mimetypes.add_type("image/svg+xml", ".svg")


@cache
def stylesheet(entry: str = "all.css") -> str:
    """A file in assets/css/, with each file that it imports written out in its place and in its layer."""

    def written_out(found: re.Match[str]) -> str:
        rules = _styles(found["file"])
        return f"@layer {found['layer']} {{\n{rules}}}" if found["layer"] else rules

    return _STYLE_IMPORT.sub(written_out, _styles(entry))


@cache
def bundle(entry: str) -> str:
    """One module that has `entry` and all it needs, and exports what `entry` does."""
    return MODULES.as_module(entry)


def fingerprint(also: str = "") -> str:
    """Part of every asset's URL, so that they can be cached for good. It changes with any of them, and with `also`."""
    digest = hashlib.sha256(also.encode())
    for path in sorted(path for path in ASSETS.rglob("*") if path.is_file()):
        digest.update(path.read_bytes())
    return digest.hexdigest()[:12]


def _styles(name: str) -> str:
    return (ASSETS / "css" / name).read_text(encoding="utf-8")
