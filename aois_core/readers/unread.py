"""Formats that aois does not read. They are refused by name, since some would pass for tables."""

import re

from aois_core.errors import AoisError
from aois_core.readers.archives import ZIP, open_zip

_AS_BED = "convert it to BED"
_AS_CSV = "save the intervals as CSV"
# GFF's first eight columns, also after a spreadsheet or an editor has changed their tabs.
_GFF_ROW = r"(?m)\A(?:(?:#|track |browser ).*\n|\n)*+(?:[^\t\n]+\t|[^\s,;]+[ ,;]){3}\d+\W\d+\W[-+.\de]+\W[-+.?]\W[012.]"
# The name, the endings of its files, how its text begins, and the way on.
_TEXT_FORMATS = (
    ("GTF", ".gtf", _GFF_ROW + r'\W\w+ "', _AS_BED),
    ("GFF", ".gff .gff2 .gff3", rf"{_GFF_ROW}(?:[\t ,;]|$)|\A##gff-version", _AS_BED),
    ("vCard", ".vcard", r"(?i)\ABEGIN:VCARD", _AS_CSV),
    ("VCF", ".vcf", r"(?m)\A##fileformat=VCF|^#CHROM\tPOS\t", _AS_BED),
    ("SAM", ".sam", r"\A@(?:HD|SQ)\t|\A\S+\t\d+\t\S+\t\d+\t\d+\t(?:\d+[MIDNSHP=X])+\t", _AS_BED),
    ("WIG", ".wig", r"(?m)^(?:fixed|variable)Step\s+chrom=", _AS_BED),
    ("subtitle", ".srt .vtt .ass", r"\AWEBVTT|\A\d+\n[\d:,.]+ --> [\d:,.]+\n", _AS_CSV),
    ("YAML", ".yaml .yml", r"\A(?:%YAML|(?:---\n)?(?:\w+:\n)?\s*- \w+: .*\n +\w+: )", "convert it to JSON"),
    ("TOML", ".toml", r"(?m)^\[\[[A-Za-z_][\w.]*\]\]$", "convert it to JSON"),
    ("GeoJSON", ".geojson", r'(?s)\A\{(?=.*"coordinates":).*"type":\s*"Feature(?:Collection)?"', _AS_CSV),
    ("RTF", ".rtf", r"\A\{\\rtf", _AS_CSV),
)
_BINARY_FORMATS = {
    b"%PDF-": "a PDF file",
    b"\x89PNG": "a PNG picture",
    b"\xff\xd8\xff": "a JPEG picture",
    b"PAR1\x15": "a Parquet file",
    b"SQLite format": "an SQLite database",
    b"BAM\x01": "a BAM file",
    b"\x93NUMPY": "a NumPy array",
}
_PACKAGES = {"word/document.xml": "a Word document", "ppt/presentation.xml": "a PowerPoint file"}


def refusal(what: str, advice: str = _AS_CSV) -> AoisError:
    return AoisError(f"this is {what}, which aois does not read; {advice}")


def refuse_text(text: str, suffix: str) -> None:
    opening = text[:5000].lstrip()
    by_content = [each for each in _TEXT_FORMATS if re.search(each[2], opening)]
    # YAML that is written as JSON, or as lists in brackets, is read as those are.
    by_name = [each for each in _TEXT_FORMATS if suffix in each[1].split() and not opening.startswith(("[[", "{"))]
    for name, _, _, advice in by_content + by_name:
        raise refusal(f"a file in the {name} format", advice)


def refuse_binary(data: bytes) -> None:
    for mark, what in _BINARY_FORMATS.items():
        if data.startswith(mark):
            raise refusal(what)


def refuse_other_archive(data: bytes) -> None:
    """Refuse a zip file that is no workbook."""
    if not data.startswith(ZIP):
        return
    with open_zip(data, None) as archive:
        names = archive.namelist()
    if "xl/workbook.bin" in names:
        raise refusal("a binary Excel workbook (.xlsb)", "save it as .xlsx")
    for name in _PACKAGES.keys() & names:
        raise refusal(_PACKAGES[name])
    if "content.xml" not in names and not any(name.lower().startswith("xl/") for name in names):
        raise refusal("a zip file that is no workbook", "unpack it, and open one of its files")
