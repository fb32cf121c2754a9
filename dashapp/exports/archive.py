"""Files as a zip."""

import io
import zipfile
from collections.abc import Collection, Iterable

Files = Iterable[tuple[str, str | bytes]]

_REGULAR_FILE = 0o100000
_UNIX = 3


def zipped(files: Files, executables: Collection[str] = ()) -> bytes:
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as archive:
        for name, content in files:
            member = zipfile.ZipInfo(name)
            member.create_system = _UNIX
            member.external_attr = (_REGULAR_FILE | (0o755 if name in executables else 0o644)) << 16
            archive.writestr(member, content, zipfile.ZIP_DEFLATED)
    return data.getvalue()
