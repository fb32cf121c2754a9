"""The column beside the stage: the reason for the step, then the proof or an editor."""

from dash.development.base_component import Component

from dashapp.layout.widgets import Child, button, choices, div, element, key, span


def side() -> Component:
    return div(
        "side",
        _card("reason", "", div("sentences", part="sentences", aria_live="polite", tabIndex=0)),
        choices(
            "Side panel", "panel", {"explain": "Explain", "list": "Edit intervals", "script": "Edit script"}
        ),
        div(
            "panel explain",
            _card("pseudocode", "", element("ol", "code", part="pseudocode")),
            _card("ledger", "Charges", div("scrolling", part="ledger", tabIndex=0)),
            _card(
                "progress",
                "By step",
                div(
                    "legend", key("line alg", "ALG"), key("line opt", "OPT"), key("line bound", "bound × ALG")
                ),
                div("chart", div("chart-slot", id="chart-slot"), div("chart-cursor", part="chart-cursor")),
            ),
        ),
        _list_panel(),
        _script_panel(),
        part="side",
    )


def _card(name: str, title: str, *content: Child) -> Component:
    heading = element("h2", "", title) if title else element("h2", part=f"{name}-title")
    return element("section", f"card {name}", heading, *content)


def _list_panel() -> Component:
    return element(
        "section",
        "panel list card",
        div(
            "panel-bar",
            button("Add interval", "add", "small", "plus"),
            button("Closed ends", "closed", "toggle", title="Closed intervals conflict when they touch"),
            div(
                "pager",
                button("Previous rows", "page-back", "small icon-only", "back"),
                span("note", part="page"),
                button("Next rows", "page-forward", "small icon-only", "forward"),
                part="pager",
            ),
        ),
        div("scrolling", part="list"),
        element("p", "problem", part="list-problem", role="alert"),
        aria_label="Intervals, in arrival order",
    )


def _script_panel() -> Component:
    return element(
        "section",
        "panel script card",
        div(
            "panel-bar",
            button("Run script", "run-script", "small primary", "play", title="Run the script (Ctrl+Enter)"),
            button("Revert", "revert-script", "small", title="Drop the changes that have not been run"),
            button("Download", "download-script", "small compact", "save"),
            span("note", part="script-status"),
        ),
        div("editor", part="editor"),
        element("p", "problem", part="script-problem", role="alert"),
        element("pre", "output", part="script-output", tabIndex=0),
        element(
            "p",
            "note",
            element("code", "", "offer(start, end, weight=1)"),
            " is True if taken; ",
            element("code", "", "held()"),
            " lists what is held; ",
            element("code", "", "say(text)"),
            " captions the next step.",
        ),
        aria_label="Adversary script",
    )
