"""Unpacking gzip and zip files, with a limit on their unpacked size."""

import gzip
import io
import zipfile
import zlib

from aois_core.errors import AoisError

GZIP, ZIP = b"\x1f\x8b", b"PK\x03\x04"
# What `zipfile` raises for a damaged, encrypted or unusual archive.
ZIP_ERRORS = (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, RuntimeError, ValueError, OSError)


def gunzip(data: bytes, most: int) -> bytes:
    """Unpack at most `most` bytes. Concatenated gzip streams, as `bgzip` writes them, count as one file."""
    try:
        unpacked = gzip.GzipFile(fileobj=io.BytesIO(data)).read(most + 1)
    except (OSError, EOFError, zlib.error):
        raise AoisError("the compressed file is damaged or cut short") from None
    if len(unpacked) > most:
        raise too_large(most)
    return unpacked


def open_zip(data: bytes, most: int | None) -> zipfile.ZipFile:
    try:
        archive = zipfile.ZipFile(io.BytesIO(data))
    except ZIP_ERRORS:
        raise AoisError("the zip file is damaged or cut short") from None
    if most and sum(member.file_size for member in archive.infolist()) > most:
        raise too_large(most)
    return archive


def too_large(most: int) -> AoisError:
    return AoisError(f"it unpacks to more than the limit of {most / 10**6:g} MB")
