"""From a SOURCE argument and its options to documents."""

import sys
from dataclasses import replace
from pathlib import Path

import click

from aois_core import limits
from aois_core.documents.document import Document
from aois_core.documents.document_json import algorithm_name
from aois_core.documents.gallery import builtin, gallery
from aois_core.engine.user_algorithm import CUSTOM
from aois_core.errors import AoisError, printable, quote
from aois_core.model.fee import checked_fee
from aois_core.model.interval import WEIGHTS
from aois_core.model.order import ORDERS
from aois_core.readers.options import DATE_ORDERS, LAYOUTS, ReadOptions, ReadReport, check_size
from aois_core.readers.source import read_source
from aois_core.readers.text import decode
from aois_core.scripting.adversary import Script
from aois_core.scripting.parameters import find_parameters
from aois_core.scripting.signature import find_decide
from aois_core.scripting.source import Source
from dashapp.cli.options import SourceOptions, errors_about
from dashapp.cli.progress import doing, waiting_for_input


def load(options: SourceOptions, algorithm: str | None = None, order: str | None = None) -> list[Document]:
    """A document for each instance in SOURCE. The given options override a saved document's own."""
    with doing("Reading"):
        documents = _read(options)
    if options.instance:
        if options.instance > len(documents):
            raise AoisError(f"there is no instance {options.instance}; it has {len(documents)}")
        documents = [documents[options.instance - 1]]
    choice = choose_algorithm(algorithm) if algorithm else None
    if chosen := next((known for known in ORDERS if known == order), None):
        documents = [document.with_order(chosen) for document in documents]
    return [_configured(document, options, choice) for document in documents]


def load_one(options: SourceOptions, algorithm: str | None = None, order: str | None = None) -> Document:
    documents = load(options, algorithm, order)
    if len(documents) > 1:
        raise AoisError(f"it holds {len(documents)} instances; choose one with --instance N")
    return documents[0]


def choose_algorithm(name: str) -> tuple[str, str]:
    """An algorithm's name as a document has it, and the text of its `decide` if it is a file."""
    if name.endswith(".py"):
        with errors_about(name):
            text = read_text(name)
            find_decide(Source(text).tree)
        return CUSTOM, text
    return algorithm_name(name), ""


def read_bytes(path: str, most: int = limits.FILE_BYTES) -> bytes:
    if path == "-":
        with waiting_for_input():
            data = sys.stdin.buffer.read(most + 1)
    else:
        with Path(path).open("rb") as file:
            data = file.read(most + 1)
    check_size(len(data), most)
    return data


def read_text(path: str) -> str:
    return decode(read_bytes(path, limits.PAGE_BYTES), [])


def _read(options: SourceOptions) -> list[Document]:
    """A file, if there is one of that name; otherwise a built-in."""
    source = options.source
    if source != "-" and not Path(source).is_file():
        if source in gallery():
            return [builtin(source)]
        if not Path(source).exists():
            raise AoisError(f"no such file, and no such built-in; the built-ins are {', '.join(gallery())}")
    how = ReadOptions(
        closed=options.closed,
        columns=options.columns.split(",") if options.columns else None,
        skip_invalid=options.skip_invalid,
        dates=next(known for known in DATE_ORDERS if known == (options.dates or "")),
        layout=next(known for known in LAYOUTS if known == (options.layout or "")),
        window=options.window,
        rooms="apart" if options.rooms == "apart" else "together",
    )
    report = ReadReport()
    try:
        reading = read_source(read_bytes(source), "" if source == "-" else source, how, report)
    finally:
        # What was skipped on the way may be the reason for an error.
        for note in report.notes:
            click.echo(printable(note), err=True)
    if reading.rule:
        raise AoisError("this is an algorithm, not a source of intervals; pass it with --algorithm")
    return reading.documents


def _configured(document: Document, options: SourceOptions, choice: tuple[str, str] | None) -> Document:
    source, settings = document.source, dict(map(setting, options.settings))
    if choice:
        document = replace(document, algorithm=choice[0], rule=choice[1], outcome=())
    script_has_p = isinstance(source, Script) and "p" in find_parameters(Source(source.text))
    if "p" in settings and document.algorithm.startswith("coin-flip") and not script_has_p:
        document = replace(document, algorithm=algorithm_name(f"coin-flip:{settings.pop('p')}"))
    document = document.configured(settings, closed=options.closed)
    if options.seed is not None:
        document = replace(document, seed=options.seed, outcome=())
    weights = next((known for known in WEIGHTS if known == options.weights), document.weights)
    return replace(document, weights=weights, fee=document.fee if options.fee is None else checked_fee(options.fee))


def setting(text: str) -> tuple[str, str]:
    name, equals, value = text.partition("=")
    if not equals:
        raise AoisError(f"expected NAME=VALUE, not {quote(text)}")
    return name.strip(), value
