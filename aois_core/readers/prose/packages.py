"""Documents that are zip files: choosing the reader, or saying what else the file is."""

from aois_core.errors import AoisError
from aois_core.readers.archives import open_zip
from aois_core.readers.prose.kinds import ADVICE
from aois_core.readers.prose.lines import Findings, Line
from aois_core.readers.prose.open_document import OpenDocument
from aois_core.readers.prose.word import WordDocument

_OTHERS = {
    "xl/": "an Excel workbook",
    "ppt/": "a PowerPoint file",
    "Index/Document.iwa": "an Apple Pages file",
    "Index.zip": "an Apple Pages file",
    "QuickLook/": "an Apple Pages file",
    "content.xml": "an OpenDocument file that is not text",
}


def read_package(data: bytes, found: Findings) -> list[Line]:
    archive = open_zip(data, None)
    names = archive.namelist()
    if any(member.flag_bits & 1 for member in archive.infolist()):
        raise AoisError("it is a zip file with a password; save it without one")
    # Word for the web may call it document2.xml.
    if main := next((name for name in names if name.startswith("word/document") and name.endswith(".xml")), None):
        return WordDocument(archive, found).read(main)
    if "mimetype" in names and b"opendocument.text" in archive.open("mimetype").read(100):
        return OpenDocument(archive, found).read()
    what = next((what for start, what in _OTHERS.items() if any(name.startswith(start) for name in names)), None)
    raise AoisError(f"it is {what or 'a zip file of other files'}, which cannot be read; {ADVICE}")
