"""A run as a file for slides, papers and course pages. Every format is made from the run's scene."""

from collections.abc import Callable

from aois_core import limits
from aois_core.documents.document import Document
from aois_core.documents.headings import exported_title
from aois_core.documents.running import run_document
from aois_core.errors import AoisError
from aois_core.scene.build import Scene, scene_of
from aois_core.scripting.adversary import DEFAULT_BUDGET, Budget
from dashapp.exports.tables import trace_csv, trace_markdown
from dashapp.pictures.compose import animation, step_picture
from dashapp.pictures.shapes import Picture
from dashapp.pictures.svg import to_svg
from dashapp.pictures.tikz import as_document, to_beamer, to_tikz

# By file extension. "beamer.tex" must come before "tex", because `format_of` takes the first match.
FORMATS = {
    "html": "A page that replays the run, with no server",
    "svg": "This step, as SVG",
    "png": "This step, as PNG",
    "gif": "The whole run, as an animated GIF",
    "tikz": "This step, as TikZ to \\input",
    "beamer.tex": "A Beamer frame with an overlay for each step",
    "tex": "This step, as a LaTeX document",
    "csv": "The steps, as CSV",
    "md": "The steps, as a Markdown table",
}
_MOST_OVERLAID_SHAPES = 20_000


def format_of(file_name: str) -> str:
    name = file_name.lower()
    if found := next((known for known in FORMATS if name.endswith(f".{known}") or name == known), None):
        return found
    raise AoisError(f"the extension says what to export; choose from {', '.join(f'.{known}' for known in FORMATS)}")


def export(
    document: Document,
    format: str,
    theme: str = "light",
    budget: Budget = DEFAULT_BUDGET,
    *,
    step: int | None = None,
    warn: Callable[[list[str]], None] | None = None,
) -> bytes:
    """A picture of one step shows `step`, or the document's current step if that is None."""
    document_run = run_document(document, Budget(limits.PAGE_INTERVALS, budget.script_seconds))
    scene, title = scene_of(document, document_run), exported_title(document)
    if warn:
        warn(document_run.warnings)
    if step is None:
        step = min(document.step, scene["count"])
    elif step > scene["count"]:
        raise AoisError(f"there is no step {step}; the run has {scene['count']}")
    if format == "html":
        from dashapp.exports.standalone import run_page  # Dash takes a while to import

        return run_page(document, scene, step).encode()
    if format in ("csv", "md"):
        return (trace_csv if format == "csv" else trace_markdown)(scene).encode()
    if format in ("png", "gif"):
        from dashapp.pictures.raster import to_gif, to_png  # Pillow takes a while to import

        if format == "gif":
            return to_gif(_every_step(scene, title), theme)
        return to_png(step_picture(scene, step, title), theme)
    if format == "svg":
        return to_svg(step_picture(scene, step, title), theme).encode()
    if scene["count"] > limits.PICTURE_INTERVALS:
        raise AoisError(f"TeX has room for at most {limits.PICTURE_INTERVALS:,} intervals; export SVG instead")
    if format == "beamer.tex":
        pictures = _every_step(scene, title)
        if sum(len(picture.shapes) for picture in pictures) > _MOST_OVERLAID_SHAPES:
            raise AoisError("the run has too much in it for one Beamer frame; export single steps instead")
        return to_beamer(pictures, theme).encode()
    tikz = to_tikz(step_picture(scene, step, title), theme)
    return (tikz if format == "tikz" else as_document(tikz)).encode()


def _every_step(scene: Scene, title: str) -> list[Picture]:
    if scene["count"] > limits.ANIMATION_STEPS:
        raise AoisError(f"an animation may have at most {limits.ANIMATION_STEPS} steps; export HTML instead")
    return animation(scene, title)
