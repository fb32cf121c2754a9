"""The talk page: the slides down the left, the chosen one in the middle, and its form on the right."""

from typing import Any

from dash import html
from dash.development.base_component import Component

from aois_core import limits
from aois_core.scripting.adversary import PAGE_BUDGET
from aois_core.teaching.tour.talk import read_slide
from dashapp.components.attributes import aria, data
from dashapp.components.frame import navigation
from dashapp.components.look_switches import look_switches
from dashapp.components.viewer import chapter_card, viewer
from dashapp.components.widgets import Children, button, dialog, field, inline_note, note, problem, toolbar
from dashapp.pages.examples import gallery_documents, gallery_titles
from dashapp.pages.export_dialog import tour_export_dialog
from dashapp.pages.talk.operations import words_slide
from dashapp.pages.tours import built_in_tour


def layout() -> html.Div:
    actions = [
        button("Export", "export", "quiet compact", "export", title="PDF, PowerPoint, Beamer, or a page"),
        button("Open", "open-talk", "quiet compact", "open", title="A talk or a tour (.toml)"),
        button("Save", "save", "quiet compact", "save", title="One file, with all the runs inside"),
    ]
    strip = html.Ol(className="slide-strip", **data(part="slides"), **aria(label="Slides"))
    around = [_toolbar(), _welcome(), strip, _form(), _chapters_dialog(), tour_export_dialog()]
    return viewer("talk", navigation("talk"), actions, chapter_card(), around, is_live=True)


def boot() -> dict[str, Any]:
    words = words_slide()
    return {
        "words": words,
        "waiting": read_slide(words | {"title": "…"}, PAGE_BUDGET),
        "gallery": gallery_documents(),
        "mostSlides": limits.TOUR_CHAPTERS,
    }


def _toolbar() -> Component:
    own = {"": "Add a slide…", "words": "Words only", "walkthrough": "The walkthrough’s run", "tour": "From the tour…"}
    examples = [html.Option(title, value=f"gallery:{name}") for name, title in gallery_titles().items()]
    options = [html.Option(text, value=value) for value, text in own.items()]
    adding = html.Select(
        [*options, html.Optgroup(examples, label="An example")], **data(part="add-slide"), **aria(label="Add a slide")
    )
    editing = [
        button("Duplicate", "duplicate-slide", "compact", "slides"),
        button("Move up", "slide-up", "icon-only", "up", title="Move up (Alt+↑)"),
        button("Move down", "slide-down", "icon-only", "down", title="Move down (Alt+↓)"),
        button("Delete the slide", "delete-slide", "icon-only", "trash"),
    ]
    history = [
        field("Talk", "talk-title", "talk-title"),
        button("New talk", "new-talk", "compact", "plus", title="Start again. Undo brings this talk back."),
        button("Undo", "undo", "icon-only", "undo"),
        button("Redo", "redo", "icon-only", "redo"),
    ]
    return toolbar([adding, *editing], history)


def _welcome() -> Component:
    ways = [
        html.A("Open the walkthrough", className="button primary", href="./"),
        button("Start from the tour", "from-tour"),
        button("Start with a title slide", "title-slide"),
    ]
    words: Children = [
        "Set up a run in the walkthrough, and press ",
        html.Strong("Add to talk"),
        " to keep it as a slide.",
    ]
    keeping = note("This browser keeps the talk. Save makes it a file.")
    content = [html.H2("Build a talk"), html.P(words), html.Div(ways, className="options"), keeping]
    return html.Section(content, className="no-slides card")


def _form() -> Component:
    steps = [
        field("Steps from", "slide-first", "short", type="number", min="0"),
        field("to", "slide-last", "short", type="number", min="0"),
        button("All", "all-steps", "small"),
    ]
    run = [
        html.A("Open in the walkthrough", className="button small", **data(part="slide-link")),
        button("Keep this view", "keep-view", "small", title="Store the zoom, and the settings under View"),
        button("Use the walkthrough’s run", "replace-run", "small", title="Keep the words, and change the run"),
    ]
    picture = [
        html.Div(steps, className="options"),
        look_switches("slide"),
        _switch("A sentence for each step", "sentence", "What the algorithm decided, and why"),
        html.H3("Captions by step"),
        html.Div(className="captions", **data(part="captions")),
        html.Div(run, className="options"),
    ]
    figures = _switch("Fill in figures", "markup", "{alg}, {opt} and {ratio} become numbers, and **this** bold")
    content = [
        field("Title", "slide-name", "growing"),
        _words("Text", "slide-text", 3),
        html.Div([_switch("Picture", "picture", "Without it, the slide has only words"), figures], className="options"),
        note(**data(part="slide-reads")),
        problem("slide-problem"),
        _words("Speaker’s notes", "slide-notes", 3),
        html.Div(picture, className="for-picture", **data(part="for-picture")),
    ]
    return html.Section(content, className="slide-form card", **aria(label="This slide"))


def _words(label: str, part: str, rows: int) -> Component:
    return html.Label([inline_note(label), html.Textarea(rows=rows, **data(part=part))], className="words")


def _switch(label: str, name: str, title: str) -> Component:
    return button(label, f"switch-{name}", "toggle", title=title)


def _chapters_dialog() -> Component:
    chapters = [
        button(f"{chapter['title']} ({len(chapter['beats'])})", "pick-chapter", "toggle", **aria(pressed="false"))
        for chapter in built_in_tour()["chapters"]
    ]
    actions = [button("Choose all", "pick-all"), button("Add these chapters", "add-chapters", "primary")]
    return dialog(
        "chapters",
        "Slides from the tour",
        [
            note("Choose chapters. Each gives as many slides as its number says, which you can then change or delete."),
            html.Div(chapters, className="chapter-picks", **data(part="chapter-picks")),
            html.Div(actions, className="actions"),
        ],
    )
