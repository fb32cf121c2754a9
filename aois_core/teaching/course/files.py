"""Reading the files of a class's download. One that cannot be read does not stop the others."""

import hashlib
import re
import unicodedata
import zipfile
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path, PurePosixPath
from typing import IO

from aois_core import limits
from aois_core.errors import AoisError, BusyError
from aois_core.readers.archives import ZIP_ERRORS, open_zip
from aois_core.readers.prose import read_prose
from aois_core.teaching.course.metadata import GRADESCOPE_METADATA, gradescope_summary, is_receipt, typed_in_receipt
from aois_core.teaching.homework.grading import stated_student

Opener = Callable[[], IO[bytes]]

_UTF8_NAME = 0x800
_MOST_IN_INNER_ZIP = 40
_METADATA_BYTES = 50_000_000
# What editors, compilers and operating systems leave behind.
_CLUTTER = re.compile(
    r"(?:^|/)(?:\.|~\$|__MACOSX/|__pycache__/|venv/|(?:desktop\.ini|thumbs\.db)$)|\.(?:pyc|aux|log|toc|synctex\.gz)$",
    re.IGNORECASE,
)
_ANSWER_LIKE = re.compile(
    r"""^\W{0,9}(?:(?:question|problem|exercise|q)[ ]?\d | (?:decisions|solution|optimum|k|depth|ratio|charges)[ ]?[:=]
    | \d+,[ ]?\d+\) | def[ ]decide)""",
    re.IGNORECASE | re.MULTILINE | re.VERBOSE,
)


@dataclass(frozen=True)
class File:
    # With / between its parts. A file in an inner zip is under that zip's name, as if it were a folder.
    path: str
    text: str = ""
    # Why it could not be read.
    problem: str = ""
    # What was lost in reading it, such as pictures.
    doubts: tuple[str, ...] = ()
    # If it was not wholly read, the digest of its bytes: a new scan is new work, although its text is the same.
    content: str = ""
    # On the page, a greater number if it was dropped in later.
    received: int = 0
    # Grouping uses only the fields below, so that a page need not send a whole class's text at once.
    digest: str = ""
    stated_student: str = ""
    looks_like_answers: bool = False
    # For Gradescope's list of who handed in what: its summary.
    metadata: str = ""


def members(archive: zipfile.ZipFile) -> list[tuple[str, zipfile.ZipInfo]]:
    """The files that matter in a zip, each with its path, in the order in which they are stored."""
    stored = sorted(archive.infolist(), key=lambda member: member.header_offset)
    found = [(_member_path(member), member) for member in stored if not member.filename.endswith(("/", "\\"))]
    found = [(path, member) for path, member in found if path and not _CLUTTER.search(path)]
    _check_count(len(found))
    return found


def entries_in(path: Path) -> list[tuple[str, Opener]]:
    """The files of a folder or a zip, or the one file that `path` is."""
    if path.is_dir():
        # Symbolic links are skipped, since one could point to the answer key or to another student's work.
        found = (file for file in sorted(path.rglob("*")) if file.is_file() and not file.is_symlink())
        named = ((clean_path(file.relative_to(path).as_posix()), file) for file in found)
        entries: list[tuple[str, Opener]] = [(n, partial(_open, file)) for n, file in named if not _CLUTTER.search(n)]
        _check_count(len(entries))
        return entries
    path.stat()
    if path.suffix.lower() != ".zip":
        return [(clean_path(path.name), partial(_open, path))]
    try:
        archive = zipfile.ZipFile(path)
    except ZIP_ERRORS:
        raise AoisError("the zip file is damaged or cut short") from None
    return [(name, partial(archive.open, member)) for name, member in members(archive)]


def read_entry(path: str, opener: Opener, *, is_inner: bool = False) -> list[File]:
    """A file, or the files of a student's own zip."""
    data = b""
    try:
        if PurePosixPath(path).name == GRADESCOPE_METADATA:
            return [File(path, metadata=gradescope_summary(_bytes(opener, _METADATA_BYTES)))]
        data = _bytes(opener, limits.DOCUMENT_BYTES)
        if not path.lower().endswith(".zip"):
            return _with_text(path, data)
        if is_inner:
            raise AoisError("it is a zip inside a student's zip, which is not opened")
        return list(_inner_files(path, data))
    except BusyError:
        raise
    except AoisError as error:
        return [File(path, problem=str(error), content=_digest(data))]
    except ZIP_ERRORS:
        return [File(path, problem="it is damaged, or has a password", content=_digest(data))]


def too_large(most: int = limits.DOCUMENT_BYTES) -> AoisError:
    return AoisError(f"it is larger than the limit of {most // 10**6} MB")


def clean_path(path: str) -> str:
    parts = (part for part in path.replace("\\", "/").split("/") if part not in ("", ".", ".."))
    return unicodedata.normalize("NFC", "/".join(parts).encode(errors="replace").decode())


def _with_text(path: str, data: bytes) -> list[File]:
    doubts: list[str] = []
    text = read_prose(data, PurePosixPath(path).name, doubts)
    if is_receipt(path):
        typed, comments = typed_in_receipt(text)
        note = [_file(f"{path.removesuffix('.txt')}_comments.txt", comments)] if comments else []
        return [_file(path, typed), *note]
    return [replace(_file(path, text), doubts=tuple(doubts), content=_digest(data) if doubts else "")]


def _file(path: str, text: str) -> File:
    file = File(path, text, digest=_digest(text.encode(errors="replace")), stated_student=stated_student(text))
    return replace(file, looks_like_answers=bool(file.stated_student or _ANSWER_LIKE.search(text)))


def _digest(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()[:20]


def _inner_files(path: str, data: bytes) -> Iterator[File]:
    archive = open_zip(data, 10 * limits.DOCUMENT_BYTES)
    inner = members(archive)
    if not 0 < len(inner) <= _MOST_IN_INNER_ZIP:
        raise AoisError(f"it has {len(inner):,} files, and a student's zip may have from 1 to {_MOST_IN_INNER_ZIP}")
    for name, member in inner:
        yield from read_entry(f"{path}/{name}", partial(archive.open, member), is_inner=True)


def _member_path(member: zipfile.ZipInfo) -> str:
    name = member.filename
    if not member.flag_bits & _UTF8_NAME:
        # Many programs write UTF-8 without saying so.
        with suppress(UnicodeError):
            name = name.encode("cp437").decode()
    return clean_path(name)


def _bytes(opener: Opener, most: int) -> bytes:
    with opener() as file:
        data = file.read(most + 1)
    if len(data) > most:
        raise too_large(most)
    return data


def _open(path: Path) -> IO[bytes]:
    return path.open("rb")


def _check_count(count: int) -> None:
    if count > limits.CLASS_FILES:
        raise AoisError(f"it has more than the limit of {limits.CLASS_FILES:,} files")
