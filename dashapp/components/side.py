"""The cards beside the stage."""

from dash import html
from dash.development.base_component import Component

from dashapp.components.attributes import aria, data
from dashapp.components.widgets import (
    Children,
    button,
    card,
    choices,
    field,
    inline_note,
    legend_entry,
    note,
    problem,
    select,
)

EXPLAINING_PANELS = {"explain": "Explain", "proof": "Proof"}


def reason() -> Component:
    sentences = html.Div(
        className="sentences", tabIndex=0, **data(part="sentences"), **aria(live="polite", atomic="true")
    )
    return card("reason", "", [sentences])


def warnings() -> Component:
    """Put this last in its column, so that no control moves when a warning appears."""
    return html.Div(className="warnings", role="status", tabIndex=0, **data(part="warnings"))


def explanation() -> list[Component]:
    """The content of a `panel explain` that is alone in its column, and so has tabs of its own."""
    charges = card("ledger", "Charges", [_ledger()])
    return [choices("Side panel", "panel", EXPLAINING_PANELS), *explaining_cards(charges)]


def explaining_cards(ledger: Component, *guarantee_actions: Component) -> list[Component]:
    """The Proof tab shows the last of these, and the Explain tab the others."""
    code = html.Ol(className="code", **data(part="pseudocode"))
    guarantee = html.Div([html.Div(**data(part="guarantee")), *guarantee_actions], className="guarantee")
    return [
        card("pseudocode", "", [code, guarantee]),
        card("chance", "Coins", [html.Div(**data(part="chance"))], **data(part="chance-card")),
        ledger,
        _proof(),
    ]


def charges_or_chart() -> Component:
    """The ledger and the chart share a card, so that opening the chart moves nothing."""
    legend = [
        legend_entry("line alg", "ALG"),
        legend_entry("line alg net", "net"),
        legend_entry("line opt", "OPT"),
        legend_entry("line bound", "bound × ALG"),
        legend_entry("line bound net", "bound × net"),
        legend_entry("line other", "compared"),
    ]
    slot = html.Div(id="chart-slot", className="chart-slot", disable_n_clicks=True)
    cursor = html.Div(className="chart-cursor", **data(part="chart-cursor"))
    chart = html.Div([slot, cursor], className="chart", **aria(hidden="true"))
    progress = html.Div([chart, html.Div(legend, className="legend")], className="progress")
    views = [button("Charges", "show-charges"), button("By step", "show-chart", title="A chart of ALG and OPT")]
    switch = html.Div(views, className="segmented", role="group", **aria(label="Charges, or a chart by step"))
    return html.Section([switch, _ledger(), progress], className="card ledger", **data(part="ledger-card"))


def _ledger() -> Component:
    return html.Div(className="scrolling", tabIndex=0, **data(part="ledger"))


def _proof() -> Component:
    bar = html.Div(
        [
            html.H2("The proof", **data(part="proof-title"), **aria(live="polite")),
            button("Each step", "proof-follow", "toggle", title="Show the held interval that each step is about"),
            button("Held interval to the left", "proof-left", "small icon-only", "back"),
            button("Held interval to the right", "proof-right", "small icon-only", "forward"),
        ],
        className="proof-choice",
    )
    return html.Section(
        [bar, html.Div(className="proof-place", **data(part="proof"))],
        className="card proof-card",
        tabIndex=-1,
        **data(part="proof-card"),
        **aria(label="Why a held interval has at most 2(d+1) charges"),
    )


def list_panel(*, with_options: bool = True) -> Component:
    closed = button("Closed ends", "closed", "toggle", title="Closed intervals conflict when they touch")
    weights = select("Weights", "weights", {"given": "as typed", "unit": "all 1", "length": "= length"})
    pager = html.Div(
        [
            button("Previous rows", "page-back", "small icon-only", "back"),
            inline_note(**data(part="page")),
            button("Next rows", "page-forward", "small icon-only", "forward"),
        ],
        className="pager",
        **data(part="pager"),
    )
    options = [closed, weights] if with_options else []
    bar = html.Div([button("Add interval", "add", "small", "plus"), *options, pager], className="panel-bar")
    rows = html.Div(className="scrolling", **data(part="list"))
    title = [field("Title", "run-title", "growing")] if with_options else []
    return html.Section(
        [*title, bar, rows, problem("list-problem")],
        className="panel list card",
        **aria(label="Intervals, in arrival order"),
    )


def prove_button() -> Component:
    title = "Check which ratio this script forces on every deterministic algorithm"
    return button("Against every algorithm", "prove", "small", title=title)


def script_panel() -> Component:
    guide: Children = [
        *(html.Code("offer(start, end, weight=1)"), " is True if taken; "),
        *(html.Code("held()"), " lists what is held; "),
        *(html.Code("say(text)"), " captions the next step; "),
        *(html.Code("take_probability(start, end)"), " asks without offering."),
    ]
    return _editor("script", "Adversary script", "Run script", note(guide), prove_button())


def rule_panel() -> Component:
    guide: Children = [
        *(html.Code("decide"), " returns True, False or a probability. Intervals have "),
        *(html.Code(".start .end .length .weight"), ". To read the fee, add an argument ", html.Code("fee"), "."),
    ]
    memory = note(**data(part="rule-memory"))
    search = button("Break it", "break", "small", title="Search for an input that hurts it")
    return _editor("rule", "Your algorithm", "Run algorithm", html.Div([memory, note(guide)]), search)


def _editor(name: str, label: str, run: str, guide: Component, *more: Component) -> Component:
    bar = html.Div(
        [
            button(run, f"run-{name}", "small primary", "play", title=f"{run} (Ctrl+Enter)"),
            *more,
            button("Revert", f"revert-{name}", "small", title="Drop the changes that have not been run"),
            button("Download", f"download-{name}", "small compact", "save"),
            inline_note(**data(part=f"{name}-status")),
        ],
        className="panel-bar",
    )
    output = html.Pre(className="output", tabIndex=0, **data(part=f"{name}-output"))
    editor = html.Div(className="editor", **data(part=f"{name}-editor"))
    content = [bar, editor, problem(f"{name}-problem"), output, guide]
    return html.Section(content, className=f"panel {name} code-panel card", **aria(label=label))
