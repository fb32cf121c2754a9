"""The bars above the stage."""

from dash.development.base_component import Component

from aois_core.algorithms import ALGORITHMS
from dashapp.layout.widgets import button, div, element, span


def header() -> Component:
    return element(
        "header",
        "masthead",
        element("h1", "", span("brand", "aois"), span("subject", "Any-order interval selection")),
        div(
            "actions",
            button("Share", "share", "quiet compact", "link", title="Make a link to this run, at this step"),
            button("Save", "save", "quiet compact", "save", title="Save as a file that you can open again"),
            button("Switch between light and dark", "theme", "quiet icon-only", "theme"),
            button("Help", "help", "quiet icon-only", "help"),
        ),
    )


def welcome() -> Component:
    return element(
        "section",
        "welcome",
        element(
            "p",
            "",
            element("strong", "", "Keep as many intervals as you can, with no two overlapping. "),
            "They arrive one by one, in any order. You may drop one that you hold, but none "
            "comes back. Press ",
            element("strong", "", "Play"),
            " to watch an algorithm (ALG) chase the best choice in hindsight (OPT), "
            "or drag to draw your own.",
        ),
        button("Hide this introduction", "toggle", "quiet icon-only", "close", data_setting="welcome"),
        part="welcome",
        aria_label="Introduction",
    )


def toolbar() -> Component:
    options = (element("option", "", a.title, value=a.name, title=a.summary) for a in ALGORITHMS.values())
    return div(
        "toolbar",
        div(
            "setup",
            element(
                "button",
                "button picker",
                span("visually-hidden", "Gallery: "),
                span("label", part="title"),
                type="button",
                data_command="gallery",
                title="Choose an adversary or an example from the gallery",
            ),
            div("parameters", part="parameters"),
            element(
                "label",
                "against",
                span("", "against"),
                element("select", "", *options, part="algorithm", aria_label="Algorithm"),
            ),
        ),
        div(
            "actions",
            button("New", "new", "compact", "plus", title="Start an empty drawing"),
            button(
                "Open file", "open", "compact", "open", title="Open intervals, a script or a saved document"
            ),
            button("Paste", "paste", "compact", "paste", title="Paste intervals or a script"),
            button("Undo", "undo", "icon-only", "undo"),
            button("Redo", "redo", "icon-only", "redo"),
        ),
    )
