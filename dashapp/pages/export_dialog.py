"""The export dialog: a preview, what to put in it, and the formats. assets/export/ works it."""

from collections.abc import Iterable

from dash import html
from dash.development.base_component import Component

from aois_core import limits
from dashapp.components.attributes import aria, data
from dashapp.components.look_switches import look_switches
from dashapp.components.widgets import Children, button, dialog, field, inline_note, problem, select
from dashapp.exports import FORMATS, TOUR_FORMATS


def run_export_dialog() -> Component:
    steps = [
        field("Steps from", "export-first", "short", type="number", min="0"),
        field("to", "export-last", "short", type="number", min="0"),
    ]
    title = field("Title", "export-title", "growing")
    choices = [html.Div([title, *steps], className="options"), look_switches("export")]
    by_extent = {
        extent: [key for key in FORMATS if FORMATS[key].extent == extent] for extent in ("step", "steps", "run")
    }
    formats = [
        *_formats("The step in the preview", by_extent["step"], "step"),
        _format("pdf", "Vector PDF, one page", "step"),
        *_formats("The chosen steps", by_extent["steps"], "steps"),
        *_formats("The whole run", by_extent["run"], "run"),
    ]
    return _dialog(choices, {"fit": "to fit", "16:9": "16:9", "4:3": "4:3"}, formats)


def tour_export_dialog() -> Component:
    return _dialog([], {"16:9": "16:9", "4:3": "4:3"}, _formats("Every slide", TOUR_FORMATS, "run"))


def _dialog(choices: Children, shapes: dict[str, str], formats: Children) -> Component:
    pager = [
        button("Previous page", "preview-back", "small icon-only", "back"),
        inline_note(**data(part="preview-place")),
        button("Next page", "preview-forward", "small icon-only", "forward"),
    ]
    width = {"type": "number", "min": "100", "max": str(limits.PICTURE_PIXELS), "placeholder": "usual"}
    appearance = [
        html.Div(pager, className="pager"),
        select("Colours", "export-theme", {"light": "light", "dark": "dark"}),
        select("Size", "export-size", shapes),
        field("Width", "export-width", title="In pixels, for PNG and GIF", **width),
    ]
    preview = html.Div(html.Img(alt="", **data(part="preview")), className="export-preview")
    left = html.Div([preview, html.Div(appearance, className="options"), *choices], **data(part="export-choices"))
    right = html.Div(formats, className="formats", role="group", **aria(label="Formats"))
    status = inline_note(role="status", **data(part="export-status"))
    return dialog(
        "export", "Export", [html.Div([left, right], className="exporting"), problem("export-problem"), status]
    )


def _formats(heading: str, extensions: Iterable[str], extent: str) -> list[Component]:
    return [html.H3(heading), *(_format(extension, FORMATS[extension].about, extent) for extension in extensions)]


def _format(extension: str, about: str, extent: str) -> Component:
    command = data(command="export-as", format=extension, extent=extent)
    return html.Button([html.Code(f".{extension}"), html.Span(about)], className="format", type="button", **command)
