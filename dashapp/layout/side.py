"""The cards beside the stage."""

from dashapp.layout.markup import Child, Node, div, element, span
from dashapp.layout.widgets import button, card, key, note, problem, select


def reason() -> Node:
    return card("reason", "", div("sentences", part="sentences", aria_live="polite", aria_atomic="true", tabIndex=0))


def warnings() -> Node:
    """It stands last in the column, so that nothing moves under the pointer when it appears."""
    return div("warnings", part="warnings", role="status", tabIndex=0)


def explanation(*guarantee_actions: Node) -> list[Node]:
    return [
        card(
            "pseudocode",
            "",
            element("ol", "code", part="pseudocode"),
            div("guarantee", div("", part="guarantee"), *guarantee_actions),
        ),
        card("chance", "Coins", div("", part="chance"), part="chance-card"),
        card("ledger", "Charges", div("scrolling", part="ledger", tabIndex=0)),
    ]


def progress() -> Node:
    keys = (
        key("line alg", "ALG"),
        key("line opt", "OPT"),
        key("line bound", "bound × ALG"),
        key("line other", "compared"),
    )
    chart = div(
        "chart", div("chart-slot", id="chart-slot"), div("chart-cursor", part="chart-cursor"), aria_hidden="true"
    )
    return card("progress", "By step", div("legend", *keys), chart)


def list_panel(*, with_options: bool = True) -> Node:
    closed = button("Closed ends", "closed", "toggle", title="Closed intervals conflict when they touch")
    weights = select("Weights", "weights", {"given": "as typed", "unit": "all 1", "length": "= length"})
    pager = div(
        "pager",
        button("Previous rows", "page-back", "small icon-only", "back"),
        span("note", part="page"),
        button("Next rows", "page-forward", "small icon-only", "forward"),
        part="pager",
    )
    bar = div("panel-bar", button("Add interval", "add", "small", "plus"), *([closed, weights] * with_options), pager)
    rows = div("scrolling", part="list")
    return element(
        "section", "panel list card", bar, rows, problem("list-problem"), aria_label="Intervals, in arrival order"
    )


def script_panel() -> Node:
    calls: tuple[str, ...] = (
        "offer(start, end, weight=1)",
        " is True if taken; ",
        "held()",
        " lists what is held; ",
        "say(text)",
    )
    calls += (" captions the next step; ", "take_probability(start, end)", " asks without offering.")
    return _editor("script", "Adversary script", "Run script", _with_code(*calls))


def rule_panel() -> Node:
    words = ("decide", " returns True, False or a probability. Intervals have ", ".start .end .length .weight")
    search = button("Break it", "break", "small", title="Search for an input that hurts it")
    guide = div("", note(part="rule-memory"), _with_code(*words, "."))
    return _editor("rule", "Your algorithm", "Run algorithm", guide, search)


def _editor(name: str, label: str, run: str, guide: Node, *more: Node) -> Node:
    bar = div(
        "panel-bar",
        button(run, f"run-{name}", "small primary", "play", title=f"{run} (Ctrl+Enter)"),
        *more,
        button("Revert", f"revert-{name}", "small", title="Drop the changes that have not been run"),
        button("Download", f"download-{name}", "small compact", "save"),
        span("note", part=f"{name}-status"),
    )
    output = element("pre", "output", part=f"{name}-output", tabIndex=0)
    content = bar, div("editor", part=f"{name}-editor"), problem(f"{name}-problem"), output, guide
    return element("section", f"panel {name} code-panel card", *content, aria_label=label)


def _with_code(*pieces: str) -> Node:
    content: list[Child] = [piece if place % 2 else element("code", "", piece) for place, piece in enumerate(pieces)]
    return note(*content)
