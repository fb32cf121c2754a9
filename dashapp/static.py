"""Where the CSS and JavaScript are, and how a browser may cache them."""

import hashlib
import mimetypes
import posixpath
import re
from functools import cache
from pathlib import Path

# A wheel carries the assets inside the package; a checkout has them beside it.
_PACKAGED = Path(__file__).parent / "assets"
ASSETS = _PACKAGED if _PACKAGED.is_dir() else Path(__file__).parent.parent / "assets"
_IMPORT = re.compile(r'(?m)^(import [^;"]*)"(\.[^"]+)"')

# The Windows registry can say otherwise, and browsers refuse modules and styles of the wrong type.
mimetypes.add_type("text/javascript", ".js")
mimetypes.add_type("text/css", ".css")


def stylesheets() -> list[str]:
    """In the order of their names, which is that of the cascade."""
    return _files("*.css")


@cache
def imported_by(entry: str) -> tuple[str, ...]:
    """A module and all that it needs."""
    found, waiting = {}, [entry]
    while waiting:
        name = waiting.pop()
        if name not in found:
            found[name] = (ASSETS / name).read_text(encoding="utf-8")
            waiting += [_resolved(name, match[2]) for match in _IMPORT.finditer(found[name])]
    return tuple(found)


def rewrite_imports(name: str, prefix: str) -> str:
    """A module's text, importing others by `prefix` and their paths."""
    text = (ASSETS / name).read_text(encoding="utf-8")
    return _IMPORT.sub(lambda match: f'{match[1]}"{prefix}{_resolved(name, match[2])}"', text)


def _resolved(importer: str, relative: str) -> str:
    return posixpath.normpath(posixpath.join(posixpath.dirname(importer), relative))


def _files(pattern: str) -> list[str]:
    return sorted(path.relative_to(ASSETS).as_posix() for path in ASSETS.rglob(pattern) if path.is_file())


def fingerprint() -> str:
    """Part of every asset's URL, so that they can be cached for good and modules never mix versions."""
    digest = hashlib.sha256()
    for name in _files("*"):
        digest.update((ASSETS / name).read_bytes())
    return digest.hexdigest()[:12]
