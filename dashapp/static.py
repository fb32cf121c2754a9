"""Where the CSS and JavaScript are, and how a browser may cache them."""

import hashlib
import mimetypes
from pathlib import Path

# A wheel carries the assets inside the package; a checkout has them beside it.
_PACKAGED = Path(__file__).parent / "assets"
ASSETS = _PACKAGED if _PACKAGED.is_dir() else Path(__file__).parent.parent / "assets"

# The Windows registry can say otherwise, and browsers refuse modules and styles of the wrong type.
mimetypes.add_type("text/javascript", ".js")
mimetypes.add_type("text/css", ".css")


def asset_files(pattern: str) -> list[str]:
    return sorted(path.relative_to(ASSETS).as_posix() for path in ASSETS.rglob(pattern) if path.is_file())


def fingerprint() -> str:
    """Part of every asset's URL, so that they can be cached for good and modules never mix versions."""
    digest = hashlib.sha256()
    for name in asset_files("*"):
        digest.update((ASSETS / name).read_bytes())
    return digest.hexdigest()[:12]
