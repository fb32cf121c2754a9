"""Reading an LMS's zip a piece at a time, since it may be far larger than a request.

The browser holds the zip, and sends the ranges of bytes that it is asked for: the directory at the zip's end, and a few
members.
"""

import io
import time
import zipfile
from dataclasses import dataclass, field
from functools import partial

from aois_core import limits
from aois_core.errors import AoisError
from aois_core.readers.archives import ZIP_ERRORS
from aois_core.teaching.course.files import File, clean_path, members, read_entry, too_large
from dashapp.pages.instructor.stored import from_base_64
from dashapp.pages.instructor.wiring import BATCH_SECONDS

_MOST_DIRECTORY_BYTES = 2_000_000
_BATCH_BYTES = 1_000_000
# zipfile looks this far back for the directory's end. A member's own header is no longer either.
_HEADER_BYTES = 70_000


@dataclass(frozen=True)
class Piece:
    name: str
    size: int
    # How many of the zip's members have been read.
    done: int = 0
    # Each range's start, and its bytes in base 64. There are none in a file's first request.
    ranges: list[tuple[int, str]] = field(default_factory=list)


@dataclass(frozen=True)
class Read:
    files: list[File] = field(default_factory=list)
    # The ranges to send next. There are none once the whole file has been read.
    wanted: list[tuple[int, int]] = field(default_factory=list)
    done: int = 0
    count: int = 1


def read_piece(piece: Piece) -> Read:
    if not piece.name.lower().endswith(".zip"):
        return _read_loose_file(piece)
    if not piece.ranges:
        return Read(wanted=[(max(0, piece.size - _MOST_DIRECTORY_BYTES), piece.size)])
    sent = _SentBytes(piece)
    try:
        archive = zipfile.ZipFile(sent)
    except _NotSentError:
        raise AoisError("it has too many files for this page; use the command aois grade") from None
    except ZIP_ERRORS:
        raise AoisError("the zip file is damaged or cut short") from None
    listed, files, done = members(archive), list[File](), max(0, piece.done)
    spans = [(m.header_offset, min(piece.size, m.header_offset + m.compress_size + _HEADER_BYTES)) for _, m in listed]
    deadline = time.monotonic() + BATCH_SECONDS
    while done < len(listed) and (not files or time.monotonic() < deadline):
        path, member = listed[done]
        if member.compress_size > limits.DOCUMENT_BYTES:
            files.append(File(path, problem=str(too_large()), content=str(member.CRC)))
        elif sent.has(*spans[done]):
            files += read_entry(path, partial(archive.open, member))
        else:
            break
        done += 1
    if done >= len(listed):
        return Read(files)
    start = spans[done][0]
    end = min(piece.size, max(start + _BATCH_BYTES, min(spans[done][1], start + limits.DOCUMENT_BYTES + _HEADER_BYTES)))
    directory = max(0, piece.size - _MOST_DIRECTORY_BYTES, archive.start_dir - _HEADER_BYTES)
    return Read(files, [(start, end), (directory, piece.size)], done, len(listed))


def _read_loose_file(piece: Piece) -> Read:
    path = clean_path(piece.name)
    if piece.size > limits.DOCUMENT_BYTES:
        return Read([File(path, problem=str(too_large()), content=str(piece.size))])
    if not piece.ranges:
        return Read(wanted=[(0, piece.size)])
    return Read(read_entry(path, lambda: io.BytesIO(from_base_64(piece.ranges[0][1]))))


class _NotSentError(Exception):
    pass


class _SentBytes(io.RawIOBase):
    """A file of which only some ranges are at hand."""

    def __init__(self, piece: Piece) -> None:
        self._ranges = [(start, from_base_64(data)) for start, data in piece.ranges]
        self._size, self._place = piece.size, 0

    def has(self, start: int, end: int) -> bool:
        return any(first <= start and end <= first + len(data) for first, data in self._ranges)

    def seekable(self) -> bool:
        return True

    def seek(self, offset: int, whence: int = io.SEEK_SET) -> int:
        self._place = max(0, offset + (0, self._place, self._size)[whence])
        return self._place

    def read(self, size: int | None = -1) -> bytes:
        start, end = self._place, self._size if size is None or size < 0 else min(self._size, self._place + size)
        for first, data in self._ranges:
            if first <= start and end <= first + len(data):
                self._place = end
                return data[start - first : end - first]
        raise _NotSentError
