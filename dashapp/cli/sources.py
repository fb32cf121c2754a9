"""From a SOURCE argument and its options to a run."""

import sys
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

import click

from aois_core.document import Document, Script, perform
from aois_core.errors import AoisError, quote
from aois_core.formats.reading import read_source
from aois_core.formats.table import TableOptions
from aois_core.gallery import gallery
from aois_core.instance import Instance
from aois_core.scripting.adversary import Performance


def load(source: str, options: TableOptions) -> Document:
    """A file, if there is one of that name; otherwise a built-in."""
    try:
        if source in gallery() and not Path(source).is_file():
            return gallery()[source].document
        data = sys.stdin.buffer.read() if source == "-" else Path(source).read_bytes()
    except FileNotFoundError:
        raise AoisError(
            f"no such file, and no such built-in; the built-ins are {', '.join(gallery())}"
        ) from None
    except OSError as error:
        raise AoisError(f"cannot be read: {error.strerror}") from None
    document, notes, _ = read_source(data, "" if source == "-" else source, options)
    for note in notes:
        click.echo(note, err=True)
    return document


def configure(
    document: Document, algorithm: str | None, settings: Sequence[str], seed: int | None, closed: bool
) -> Document:
    """Apply the options that were given; a saved document keeps its own choices for the rest."""
    source = document.source
    if isinstance(source, Script):
        parameters = {**source.parameters, **dict(map(_setting, settings))}
        source = Script(source.text, parameters, closed or source.closed)
    elif settings:
        raise AoisError("--set needs a script, and this is a list of intervals")
    elif closed and not source.closed:
        source = Instance(source, closed=True)
    return replace(
        document,
        source=source,
        algorithm=document.algorithm if algorithm is None else algorithm,
        seed=document.seed if seed is None else seed,
    )


def perform_weighted(document: Document, weights: str) -> Performance:
    """Run the document, under the weights that `--weights` asks for."""
    if weights == "given":
        return perform(document)
    played = perform(document) if isinstance(document.source, Script) else None
    instance = played.trace.instance if played else document.source
    assert isinstance(instance, Instance)
    rows = (i._replace(weight=i.length if weights == "length" else 1) for i in instance)
    result = perform(replace(document, source=Instance(rows, closed=instance.closed)))
    return replace(played, trace=result.trace) if played else result


def _setting(text: str) -> tuple[str, str]:
    name, equals, value = text.partition("=")
    if not equals:
        raise AoisError(f"--set takes NAME=VALUE, not {quote(text)}")
    return name.strip(), value
