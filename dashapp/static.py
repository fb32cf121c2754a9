"""The CSS and JavaScript, each joined into one file for a page, since seventy requests take a second."""

import hashlib
import mimetypes
import posixpath
import re
from functools import cache
from pathlib import Path

# A wheel carries the assets inside the package; a checkout has them beside it.
_PACKAGED = Path(__file__).parent / "assets"
ASSETS = _PACKAGED if _PACKAGED.is_dir() else Path(__file__).parent.parent / "assets"

# The modules use named imports and exported declarations alone, which is all that `bundle` understands.
_IMPORT = re.compile(r'(?m)^import (\{[^}]*\}) from "(\.[^"]+)";')
_EXPORT = re.compile(r"(?m)^export ((?:async function|function|class|const) (\w+))")
_STYLE_IMPORT = re.compile(r'(?m)^@import "(?P<file>[\w-]+\.css)"(?: layer\((?P<layer>[\w-]+)\))?;$')

# The Windows registry can say otherwise.
mimetypes.add_type("image/svg+xml", ".svg")


@cache
def stylesheet(entry: str = "all.css") -> str:
    """A file in assets/css/, with each file that it imports written out in its place and in its layer."""

    def written_out(found: re.Match[str]) -> str:
        rules = _text(f"css/{found['file']}")
        return f"@layer {found['layer']} {{\n{rules}}}" if found["layer"] else rules

    return _STYLE_IMPORT.sub(written_out, _text(f"css/{entry}"))


@cache
def bundle(entry: str) -> str:
    """One module that has `entry` and all it needs, each in a scope of its own, and exports its `start`."""
    scopes = "".join(map(_scope, imported_by(entry)))
    return f'const modules = {{}};\n{scopes}export const {{ start }} = modules["{entry}"];\n'


def _scope(name: str) -> str:
    text = _IMPORT.sub(lambda found: f'const {found[1]} = modules["{_resolved(name, found[2])}"];', _text(name))
    exports, body = ", ".join(found[2] for found in _EXPORT.finditer(text)), _EXPORT.sub(r"\1", text)
    return f'modules["{name}"] = (() => {{\n{body}return {{ {exports} }};\n}})();\n'


@cache
def imported_by(entry: str) -> tuple[str, ...]:
    """A module and all that it needs, each after those that it imports."""
    needed = (name for found in _IMPORT.finditer(_text(entry)) for name in imported_by(_resolved(entry, found[2])))
    return (*dict.fromkeys(needed), entry)


def fingerprint() -> str:
    """Part of every asset's URL, so that they can be cached for good."""
    digest = hashlib.sha256()
    for name in _files("*"):
        digest.update((ASSETS / name).read_bytes())
    return digest.hexdigest()[:12]


def _text(name: str) -> str:
    return (ASSETS / name).read_text(encoding="utf-8")


def _resolved(importer: str, relative: str) -> str:
    return posixpath.normpath(posixpath.join(posixpath.dirname(importer), relative))


def _files(pattern: str) -> list[str]:
    return sorted(path.relative_to(ASSETS).as_posix() for path in ASSETS.rglob(pattern) if path.is_file())
