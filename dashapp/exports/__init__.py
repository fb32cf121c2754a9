"""A run or a tour as a file for slides, papers and course pages. Every format is made from scenes."""

from typing import Any, Literal, NamedTuple

from aois_core import limits
from aois_core.documents.document import Document
from aois_core.documents.headings import exported_title
from aois_core.documents.running import run_document
from aois_core.errors import AoisError
from aois_core.scene.build import Scene, scene_of
from aois_core.scripting.adversary import DEFAULT_BUDGET, Budget
from dashapp.exports.deck import Choices, Deck, run_deck, tour_deck
from dashapp.exports.drawn import Warn, drawn
from dashapp.exports.tables import trace_csv, trace_markdown


class Format(NamedTuple):
    # What it holds of a run.
    extent: Literal["step", "steps", "run"]
    about: str


# By file extension. "beamer.tex" must come before "tex", because `format_of` takes the first match.
FORMATS = {
    "html": Format("run", "A page that plays offline"),
    "pdf": Format("steps", "Vector PDF, a page a step"),
    "pptx": Format("steps", "PowerPoint, a slide a step"),
    "gif": Format("steps", "An animation"),
    "beamer.tex": Format("steps", "Beamer, an overlay a step"),
    "svg": Format("step", "A vector picture"),
    "png": Format("step", "A picture"),
    "tikz": Format("step", "TikZ, to \\input"),
    "tex": Format("step", "A LaTeX document"),
    "csv": Format("run", "The steps, as a table"),
    "md": Format("run", "The same, in Markdown"),
}
TOUR_FORMATS = ("html", "pdf", "pptx", "gif", "beamer.tex")

_USUAL = Choices()


def format_of(file_name: str) -> str:
    name = file_name.lower()
    if found := next((known for known in FORMATS if name.endswith(f".{known}") or name == known), None):
        return found
    raise AoisError(f"the extension says what to export; choose from {', '.join(f'.{known}' for known in FORMATS)}")


def _ignore(warnings: list[str]) -> None:
    pass


def export(
    document: Document, format: str, choices: Choices = _USUAL, budget: Budget = DEFAULT_BUDGET, warn: Warn = _ignore
) -> bytes:
    scene = played_scene(document, budget, warn)
    deck = deck_of(document, scene, format, choices)
    if format == "html":
        from dashapp.exports.standalone import run_page  # Dash takes a while to import

        return run_page(document, deck.slides[0]).encode()
    if format in ("csv", "md"):
        return (trace_csv if format == "csv" else trace_markdown)(scene).encode()
    return drawn(deck, format, choices, warn)


def export_tour(
    tour: dict[str, Any], format: str, choices: Choices = _USUAL, budget: Budget = DEFAULT_BUDGET, warn: Warn = _ignore
) -> bytes:
    if format not in TOUR_FORMATS:
        raise AoisError(f"a tour is exported as {', '.join(f'.{known}' for known in TOUR_FORMATS)}")
    if format == "html":
        from dashapp.exports.standalone import tour_page  # Dash takes a while to import

        return tour_page(tour, budget).encode()
    return drawn(tour_deck(tour), format, choices, warn)


def played_scene(document: Document, budget: Budget, warn: Warn = _ignore) -> Scene:
    document_run = run_document(document, Budget(limits.PAGE_INTERVALS, budget.script_seconds))
    warn(document_run.warnings)
    return scene_of(document, document_run)


def deck_of(document: Document, scene: Scene, format: str, choices: Choices) -> Deck:
    """One picture is of the chosen step, or else the document's. A PDF is one picture too, if given only a step."""
    step = min(document.step, scene["count"]) if choices.step is None else choices.step
    first, last = choices.steps or (0, scene["count"])
    is_one_page = format in ("pdf", "pptx") and choices.step is not None and not choices.steps
    if FORMATS[format].extent != "steps" or is_one_page:
        first = last = step
    title = exported_title(document) if choices.title is None else choices.title
    return run_deck(scene, title, first, last, choices.look)
