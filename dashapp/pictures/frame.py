"""A scene at one step, found by replaying its recorded events, as assets/player/frame.js does.

tests/browser/test_replays_agree.py holds both to the trace and the ledger.
"""

from collections import defaultdict
from collections.abc import Container, Iterable, Sequence
from itertools import accumulate

from aois_core.scene.build import Scene
from dashapp.pictures.words import with_labels


class Frame:
    def __init__(self, scene: Scene, step: int, *, future: bool = False) -> None:
        self.scene = scene
        self.step = step
        # The last id that may be drawn. A question shows all its intervals, and a run usually only what has arrived.
        self.known: int = scene["count"] if future or scene["concealed"] else step
        starts = scene["intervals"]["start"]
        # Every id, left to right.
        self.ids = sorted(range(1, scene["count"] + 1), key=lambda id: starts[id - 1])
        self.held = [id for id in self.ids if self.fate(id) == "held"]

    def fate(self, id: int, step: int | None = None, *, compared: bool = False) -> str:
        step = self.step if step is None else step
        action = self.scene["compared" if compared else "steps"]["action"][id]
        revoked_at = self.scene["compared" if compared else "intervals"]["revokedAt"][id - 1]
        if id > step:
            return "upcoming"
        if action == "open":
            return "open" if id == step else "upcoming"
        if action == "reject":
            return "rejected"
        return "revoked" if 0 < revoked_at <= step else "held"

    def conflicts(self) -> set[int]:
        leftmost, rightmost = (self.scene["steps"][side][self.step] for side in ("leftmost", "rightmost"))
        between = self.ids[self.ids.index(leftmost) : self.ids.index(rightmost) + 1] if leftmost else []
        return {id for id in between if self.fate(id, self.step - 1) == "held"}

    def charges(self) -> dict[int, list[tuple[int, str]]]:
        """For each held interval, the members of OPT charged to it from left to right, with their kinds."""
        charging = self.scene["charging"] or {"direct": [], "transfers": []}
        heir: dict[int, int] = {}
        for to, revoked, _ in reversed(charging["transfers"]):
            if to <= self.step:
                heir[revoked] = heir.get(to, to)
        target = {opt: to for opt, to, _ in charging["direct"] if opt <= self.step}
        result = defaultdict(list)
        for opt in filter(target.__contains__, self.ids):
            result[heir.get(target[opt], target[opt])].append((opt, "transfer" if target[opt] in heir else "direct"))
        return result

    def nesting(self) -> list[int]:
        """For each cell of the line, the length of the longest chain over it."""
        changes = [0] * (2 * len(self.scene["axis"]["endpoints"]) + 1)
        for step, low, high in self.scene["nesting"]["rises"]:
            changes[low] += step <= self.step
            changes[high] -= step <= self.step
        return list(accumulate(changes))

    def linked(self, links: Iterable[Sequence[int]]) -> list[int]:
        """The members of a list that the scene records by its changes, such as the optimum so far."""
        follower = {id: after for step, id, after in links if step <= self.step}
        members = [follower.get(0, 0)]
        while members[-1]:
            members.append(follower.get(members[-1], 0))
        return members[:-1]

    def sentences(self, charges: Container[str] = ("transfer", "cases"), compares: bool = True) -> list[str]:
        """The decision, then what else happened, as far as it is asked for."""
        scene, step = self.scene, self.step
        if not step:
            return ["Nothing is held yet."]
        charging = scene["charging"] or {"direct": [], "transfers": []}
        kinds = [kind for kind, words in (("transfers", "transfer"), ("direct", "cases")) if words in charges]
        events = [event[2] for kind in kinds for event in charging[kind] if event[0] == step]
        compared = compares and scene["compared"]
        other = [f"{compared['title']}: {compared['headline'][step]}"] if compared else []
        decision = f"{scene['steps']['headline'][step]} {scene['steps']['reason'][step]}"
        return [with_labels(scene, sentence) for sentence in (decision, *events, *other)]
