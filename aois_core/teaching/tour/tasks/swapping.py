"""The reader makes an optimum canonical, by swapping each member for an interval properly inside it."""

from aois_core.errors import AoisError
from aois_core.model.interval import name
from aois_core.numbers.exact import show
from aois_core.teaching.tour.staging import read_optimum
from aois_core.teaching.tour.tasks.task import State, Task, Verdict, one_of


class Swap(Task):
    """A move is the number of the interval to bring in. `optimum` is the one to start from."""

    control = "intervals"
    keys = ("optimum",)

    def after(self, moves: list[str]) -> State:
        played = self.staging.run()
        instance, members = played.trace.instance, read_optimum(self.fields, played.trace)
        if members is None or instance.weighted:
            raise AoisError("a swap task needs intervals without weights, and the 'optimum' to start from")
        numbers = [str(each.id) for each in instance]
        made: list[str] = []
        remark, total, is_swap = "", "", True
        for move in moves:
            inner = instance.interval(int(one_of(move, numbers)))
            outer = next((each for each in map(instance.interval, members) if each.properly_contains(inner)), None)
            is_swap = outer is not None
            if outer:
                members = tuple(sorted({*members, inner.id} - {outer.id}))
                made.append(move)
                total = show(sum(instance.interval(id).length for id in members))
                remark = f"{name(inner.id)} takes the place of {name(outer.id)}, and the total length falls to {total}."
            elif inner.id in members:
                remark = f"{name(inner.id)} is a member already."
            else:
                remark = f"{name(inner.id)} is not properly inside any member, so this is no such swap."
        is_canonical = not any(instance.interval(id).properly_contains(each) for id in members for each in instance)
        if is_canonical and len(made) > 1:
            remark = f"After swapping in {', then '.join(name(int(id)) for id in made)}, the total length is {total}."
        verdict: Verdict = "done" if is_canonical else "ask" if is_swap else "miss"
        choices = [{"label": name(int(id)), "interval": int(id), "moves": [*made, id]} for id in numbers]
        picture = self.staging.picture(played, chosen=members)
        return self.showing(picture, verdict, [] if is_canonical else choices, remark)
