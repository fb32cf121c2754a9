"""Tasks in which the reader chooses among a few runs: by a parameter, by the coins, or by the algorithm."""

from dataclasses import replace
from typing import Any

from aois_core import limits
from aois_core.algorithms import find_algorithm
from aois_core.errors import AoisError
from aois_core.experiments.random_order import shuffles
from aois_core.model.instance import Instance
from aois_core.numbers.exact import Exact, show
from aois_core.teaching.tour.markup import with_decimal
from aois_core.teaching.tour.places import within
from aois_core.teaching.tour.staging import outcomes_of
from aois_core.teaching.tour.tasks.task import State, Task, one_of


class Slider(Task):
    """The move is one of `values` for the script's `parameter`. The slider starts at the first."""

    control = "slider"
    keys = ("goal", "parameter", "values", "label")

    def controls(self) -> dict[str, Any]:
        return super().controls() | {"label": self.fields.text("label", self.fields.text("parameter"))}

    def after(self, moves: list[str]) -> State:
        values = [str(value) for value in self.fields.items("values") if type(value) in (int, str)]
        if not 2 <= len(values) == len(self.fields.items("values")) <= limits.TOUR_MOVES:
            raise self.fields.problem("values", f"from 2 to {limits.TOUR_MOVES} numbers or texts")
        setting = {self.fields.text("parameter"): one_of(moves[-1], values) if moves else values[0]}
        with within("'parameter'"):
            played = self.staging.run(source=self.staging.document.configured(setting).source)
        picture = self.staging.picture(played)
        choices = [{"label": value, "moves": [value]} for value in values]
        return self.showing(picture, self.judged(picture.moment) if moves else "ask", choices)


class Outcomes(Task):
    """The move is the name of one way for the coins to fall."""

    control = "results"
    keys = ("goal",)

    def after(self, moves: list[str]) -> State:
        played = self.staging.run()
        outcomes = outcomes_of(played)
        if not 2 <= len(outcomes) <= limits.TOUR_RESULTS:
            raise AoisError(f"an outcomes task needs a run whose coins can fall in 2 to {limits.TOUR_RESULTS} ways")
        choices = [{"label": label, "moves": [label]} for label in outcomes]
        if not moves:
            return self.showing(self.staging.picture(played), "ask", choices)
        chosen = outcomes[one_of(moves[-1], list(outcomes))]
        picture = self.staging.picture(self.staging.run(outcome=chosen.draw))
        now = picture.moment
        verdict = self.judged(now)
        # On success the words may give the average, so the reader is shown all that it is the average of.
        results = {
            label: _result(f"ALG {with_decimal(show(each.alg))}, chance {each.probability}", each.alg, now.figures.opt)
            for label, each in outcomes.items()
            if each is chosen or verdict == "done"
        }
        return self.showing(picture, verdict, choices) | {"results": results}


class Lab(Task):
    """The move is one of `algorithms`, to run on every order of the intervals. The picture has one of those orders."""

    control = "results"
    keys = ("goal", "algorithms")

    def after(self, moves: list[str]) -> State:
        names = self.fields.texts("algorithms")
        if not 1 <= len(names) <= limits.TOUR_RESULTS:
            raise self.fields.problem("algorithms", f"from 1 to {limits.TOUR_RESULTS} names")
        with within("'algorithms'"):
            choices = [{"label": f"Run {find_algorithm(each).title}", "moves": [each]} for each in names]
        played = self.staging.run()
        if not moves:
            return self.showing(self.staging.picture(played), "ask", choices)
        instance, document = played.trace.instance, self.staging.document
        order = shuffles(len(instance), document.seed, range(1))[0][0].tolist()
        shuffled = Instance(
            (instance.intervals[index][1:] for index in order), closed=instance.closed, fee=instance.fee
        )
        staging = replace(self.staging, document=replace(document, source=shuffled, order="given"))
        picture = staging.picture(staging.run(algorithm=one_of(moves[-1], names)))
        now = picture.moment
        result = _result(f"mean ALG {with_decimal(now.text('shuffled'))}", now.shuffled.value, now.figures.opt)
        return self.showing(picture, self.judged(now), choices) | {"results": {moves[-1]: result}}


def _result(words: str, value: Exact, opt: Exact) -> dict[str, Any]:
    return {"words": words, "share": round(float(value / opt), 4) if opt else 0}
