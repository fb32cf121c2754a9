"""The lab's callbacks. The server remembers nothing between them; the page's stores hold it all:

    walkthrough  the document that "The one in the walkthrough" stands for
    defaults     the values that the chosen script gives its parameters
    order        the experiment that Run last asked for, with the counts of clicks on Run and Cancel at that moment.
                 It is empty if the form was refused.
    progress     how far that experiment has come
    results      the findings on show, with their experiment. They stay until a later run has found something.
    chosen-row   the row whose worst order is to be replayed
    replay-link  the address of that replay

Dash does not let a callback trigger itself. To be called again, one lets a dcc.Interval tick once more.
"""

import random
import time
from typing import Any

from dash import ALL, ClientsideFunction, Dash, Input, Output, Patch, State, ctx, no_update, set_props
from dash.exceptions import PreventUpdate

from aois_core import limits
from aois_core.documents.lab_report import lab_csv
from aois_core.errors import AoisError, BusyError
from dashapp.components.forms import listed
from dashapp.pages.inputs import callback_inputs, sentence, show_errors_in
from dashapp.pages.lab import layout
from dashapp.pages.lab.experiment import Experiment, Progress, Results, worst_order_link
from dashapp.pages.lab.findings import findings_view
from dashapp.pages.lab.presets import PRESETS
from dashapp.pages.lab.session import walkthrough_before_replay
from dashapp.pages.lab.settings import describe_source, experiment_of, read_settings, stored_settings

_FIELDS = ("source", "trials", "seed", "sweep", "values", "fee")
_PARAMETER = {"parameter": ALL}
# Drawing the charts takes the browser a good part of a second, so it is not done after every batch.
_REDRAW_MS = 1500
# Larger results are redrawn less often. Otherwise each redraw would be overtaken by the next, and none would be shown.
_QUICK_BYTES = 200_000
# The server's limit on a request, less room for what Dash adds.
_MOST_BYTES = 2 * limits.PAGE_BYTES - 100_000
_MOST_REFUSALS = 15
_RUNNING = "Shuffling…"
_TOO_LARGE = (
    "ALG takes too many different values for the page to hold more results. "
    "Ask for fewer orders, algorithms or values of the sweep, or use the command aois lab"
)
_ON_CHANGE: dict[str, Any] = {"prevent_initial_call": True, "on_error": show_errors_in("problem")}


def register_callbacks(app: Dash) -> None:
    _register_form(app)
    _register_running(app)
    _register_results(app)


def _register_form(app: Dash) -> None:
    @app.callback(
        Output("lab", "children"),
        Input("stored-settings", "data"),
        State("stored-walkthrough", "data"),
        State("stored-replay", "data"),
        State("stored-results", "data"),
        State("stored-preset", "data"),
        prevent_initial_call=True,
    )
    def show_form(settings: object, walkthrough: object, replay: object, results: object, preset: object) -> Any:
        walkthrough = walkthrough_before_replay(walkthrough, replay)
        if isinstance(preset, str) and preset in PRESETS:
            return layout.laboratory(PRESETS[preset].settings, walkthrough, None, preset)
        return layout.laboratory(stored_settings(settings), walkthrough, results)

    @app.callback(
        Output("about", "children"),
        Output("parameters", "children"),
        Output("defaults", "data"),
        Output("sweep", "options"),
        Output("sweep", "value"),
        Input("source", "value"),
        State("sweep", "value"),
        State("walkthrough", "data"),
        **_ON_CHANGE,
    )
    def show_source(name: object, swept: object, walkthrough: object) -> tuple[Any, ...]:
        form = callback_inputs(source=name, sweep=swept)
        source = describe_source(form.text("source"), walkthrough)
        set_props("problem", {"children": source.problem or None})
        sweep = form.text("sweep") if form.text("sweep") in layout.sweep_options(source) else ""
        fields, options = layout.parameter_fields(source, {}), listed(layout.sweep_options(source))
        return source.about, fields, source.defaults, options, sweep

    @app.callback(Output("values", "disabled"), Input("sweep", "value"), **_ON_CHANGE)
    def enable_values(swept: object) -> bool:
        return not swept

    # Dash calls a callback for a component that has just appeared only if it has an Output. This one is never set.
    _in_browser(app, "formIsShown", Output("run", "title"), Input("run", "id"))
    _in_browser(
        app,
        "storeSettings",
        *(Input(name, "value") for name in _FIELDS),
        Input("algorithms", "value"),
        Input(_PARAMETER, "value"),
        Input("defaults", "data"),
        State(_PARAMETER, "id"),
        prevent_initial_call=True,
    )


def _register_running(app: Dash) -> None:
    @app.callback(
        output=[
            Output("order", "data"),
            Output("status", "children", allow_duplicate=True),
            Output("bar", "value", allow_duplicate=True),
            Output("cancel", "disabled", allow_duplicate=True),
            Output("problem", "children", allow_duplicate=True),
        ],
        inputs={
            "runs": Input("run", "n_clicks"),
            # As an Input, it makes a click on Run wait until the controls of a newly chosen instance have arrived.
            "_defaults": Input("defaults", "data"),
            "cancels": State("cancel", "n_clicks"),
            "fields": {name: State(name, "value") for name in _FIELDS},
            "algorithms": State("algorithms", "value"),
            "ids": State(_PARAMETER, "id"),
            "values": State(_PARAMETER, "value"),
            "walkthrough": State("walkthrough", "data"),
        },
        prevent_initial_call=True,
        on_error=_refuse_form,
    )
    def start(walkthrough: object, _defaults: object, **arguments: object) -> tuple[Any, ...]:
        if "run.n_clicks" not in ctx.triggered_prop_ids:
            raise PreventUpdate
        form = callback_inputs(**arguments)
        names = [id.text("parameter") for id in form.objects("ids")]
        settings = read_settings(form)._replace(parameters=dict(zip(names, form.texts("values"), strict=False)))
        experiment = experiment_of(settings, walkthrough)
        order = {"run": form.whole("runs"), "cancels": form.whole("cancels"), "experiment": experiment.to_text()}
        return order, _RUNNING, "0", False, None

    # Dash discards a callback's reply if the callback has been triggered again meanwhile. Run and Cancel both trigger
    # this one, and no other writes `progress` or `results`, so a late batch cannot get into a stopped or a newer run.
    @app.callback(
        output={
            "progress": Output("progress", "data"),
            "results": Output("results", "data"),
            "status": Output("status", "children"),
            "problem": Output("problem", "children"),
            "bar": Output("bar", "value"),
            "is_over": Output("cancel", "disabled"),
            "pause": Output("next-batch", "interval"),
            "last_tick": Output("next-batch", "max_intervals"),
        },
        inputs={
            "order": Input("order", "data"),
            "cancels": Input("cancel", "n_clicks"),
            "ticks": Input("next-batch", "n_intervals"),
            "so_far": State("progress", "data"),
        },
        **_ON_CHANGE,
    )
    def run_batch(so_far: object, **arguments: object) -> dict[str, Any]:
        inputs = callback_inputs(**arguments)
        if not inputs.object("order").data:
            unchanged = dict.fromkeys(("progress", "results", "problem", "pause"), no_update)
            return unchanged | {"status": None, "bar": "0", "is_over": True, "last_tick": 0}
        order = inputs.object("order")
        progress = _progress_of(order.whole("run"), so_far)
        if progress.is_over:
            raise PreventUpdate
        experiment = Experiment.from_text(order.text("experiment"))
        jobs = experiment.jobs()
        error: AoisError | None = None
        is_cancelled = inputs.whole("cancels") > order.whole("cancels")
        try:
            if not is_cancelled:
                progress.advance(jobs)
        except BusyError as busy:
            progress.refusals += 1
            error = busy if progress.refusals >= _MOST_REFUSALS else None
        except AoisError as failure:
            error = failure
        size = progress.request_bytes(order.text("experiment"))
        if size > _MOST_BYTES:
            progress, error = _progress_of(progress.run, so_far), AoisError(_TOO_LARGE)
        progress.is_over = is_cancelled or error is not None or progress.job >= len(jobs)
        results = _results_update(progress, experiment, size)
        return {
            "progress": progress.to_text(),
            "results": results,
            "status": _status(progress, len(jobs)),
            "problem": sentence(error) if error else no_update,
            "bar": str(progress.jobs_done / len(jobs)),
            "is_over": progress.is_over,
            "pause": _pause_when_busy() if progress.refusals else 1,
            "last_tick": 0 if progress.is_over else inputs.whole("ticks") + 1,
        }


def _progress_of(run: int, stored: object) -> Progress:
    progress = Progress.from_text(stored) if stored else None
    return progress if progress and progress.run == run else Progress(run)


def _refuse_form(error: Exception) -> None:
    """Like any press of Run, this ends the run before, whose status would otherwise stand above the error."""
    show_errors_in("problem")(error)
    set_props("order", {"data": {}})


def _results_update(progress: Progress, experiment: Experiment, size: int) -> Any:
    """A run's first findings replace the results of the run before. Later ones change only their own rows."""
    now, is_first = time.time_ns() // 10**6, not progress.shown_at
    wait = _REDRAW_MS * max(1, size / _QUICK_BYTES)
    if not progress.findings or not (progress.is_over or abs(now - progress.shown_at) >= wait):
        return no_update
    progress.shown_at = now
    findings = progress.hand_over()
    if is_first:
        return {"run": progress.run, "experiment": experiment.to_text(), "findings": list(findings.values())}
    changes = Patch()
    for job, finding in findings.items():
        changes["findings"][job] = finding
    return changes


def _status(progress: Progress, job_count: int) -> str:
    if not progress.is_over:
        return "The server is busy. Trying again…" if progress.refusals else _RUNNING
    if progress.job >= job_count:
        return "Done."
    return "Stopped. This is what it had found." if progress.shown_at else "Stopped before it had found anything."


def _pause_when_busy() -> int:
    """In milliseconds. It is random so that the browsers of a whole class do not all ask again at once."""
    return random.randint(400, 1200)


def _register_results(app: Dash) -> None:
    @app.callback(Output("findings", "children"), Output("csv", "disabled"), Input("results", "data"), **_ON_CHANGE)
    def show_findings(results: object) -> tuple[Any, bool]:
        return findings_view(Results.from_fields(callback_inputs(results=results).object("results"))), False

    @app.callback(Output("download", "data"), Input("csv", "n_clicks"), State("results", "data"), **_ON_CHANGE)
    def download_csv(_clicks: object, results: object) -> dict[str, str]:
        shown = Results.from_fields(callback_inputs(results=results).object("results"))
        return {"filename": "aois-lab.csv", "type": "text/csv", "content": lab_csv(shown.findings, shown.parameter)}

    # Every redraw of the findings triggers this too. It is in the browser so that only a real click makes a request.
    _in_browser(
        app,
        "clickedRow",
        Output("chosen-row", "data", allow_duplicate=True),
        Input({"run": ALL, "row": ALL}, "n_clicks"),
        Input("distribution-chart", "clickData", allow_optional=True),
        prevent_initial_call=True,
    )

    @app.callback(
        Output("replay-link", "data"),
        Output("chosen-row", "data"),
        Output("replay-again", "interval"),
        Output("replay-again", "max_intervals"),
        Input("chosen-row", "data"),
        Input("replay-again", "n_intervals"),
        State("results", "data"),
        **_ON_CHANGE,
    )
    def replay(row: object, ticks: object, results: object) -> tuple[Any, ...]:
        inputs = callback_inputs(row=row, ticks=ticks, results=results)
        chosen, stored = inputs.object("row"), inputs.object("results")
        shown, refusals = Results.from_fields(stored), chosen.whole("refusals", 0) + 1
        if chosen.whole("run") != shown.run:
            raise PreventUpdate  # The row was clicked just as a newer run was replacing it.
        try:
            link = worst_order_link(shown, chosen.whole("row"))
        except BusyError:
            if refusals >= _MOST_REFUSALS:
                raise
            return no_update, chosen.data | {"refusals": refusals}, _pause_when_busy(), inputs.whole("ticks") + 1
        return f"./#{link}", no_update, no_update, 0

    _in_browser(app, "follow", Input("replay-link", "data"), State("walkthrough", "data"), prevent_initial_call=True)
    _in_browser(app, "findingsClass", Output("findings", "className"), Input("order", "data"), Input("results", "data"))
    _in_browser(app, "storeResults", Input("results", "data"), prevent_initial_call=True)


def _in_browser(app: Dash, function: str, *wiring: Input | Output | State, **options: bool) -> None:
    """A callback that is one of the functions in assets/lab/main.js."""
    app.clientside_callback(ClientsideFunction("lab", function), *wiring, **options)  # type: ignore[no-untyped-call]
