"""A run in a notebook, in the page's own player and with no server."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from html import escape

from aois_core.documents.document import Document
from aois_core.documents.document_json import algorithm_name
from aois_core.documents.gallery import builtin
from aois_core.engine.user_algorithm import CUSTOM
from aois_core.model.instance import Instance
from dashapp.exports import export

__all__ = ["show"]


@dataclass(frozen=True, repr=False)
class _Shown:
    html: str
    height: int

    def _repr_html_(self) -> str:
        return (
            f'<iframe title="aois" sandbox="allow-scripts" allow="fullscreen" srcdoc="{escape(self.html)}" '
            f'style="width:100%;height:{self.height}px;border:0"></iframe>'
        )


def show(
    source: Instance | str | Iterable[Sequence[object]],
    algorithm: str | None = None,
    *,
    parameters: Mapping[str, object] | None = None,
    seed: int = 0,
    height: int = 760,
) -> object:
    """Make this a cell's last line. `source` is intervals or a built-in's name.

    `algorithm` is a built-in's name, or the text of a `decide` function.
    """
    if isinstance(source, str):
        document = builtin(source)
    else:
        document = Document(source if isinstance(source, Instance) else Instance(source), "Intervals")
    if algorithm and "def " in algorithm:
        document = replace(document, algorithm=CUSTOM, rule=algorithm)
    elif algorithm:
        document = replace(document, algorithm=algorithm_name(algorithm))
    document = document.configured({name: str(value) for name, value in (parameters or {}).items()})
    return _Shown(export(replace(document, seed=seed), "html").decode(), int(height))
