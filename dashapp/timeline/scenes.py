"""The scenes that a `Timeline` shows."""

import json
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from aois_core import AoisError, Instance, limits, run
from aois_core.algorithms import DEFAULT_ALGORITHM
from aois_core.analysis.expectation import expectation, is_random
from aois_core.documents.running import DocumentRun
from aois_core.engine.python_rule import AnyAlgorithm, for_many_runs
from aois_core.errors import quote
from aois_core.scene.build import build_scene
from aois_core.scripting.adversary import Play

# Users may store scenes. When the player needs a new shape, raise this, and convert the older versions in
# assets/component/embedded.js. tests/fixtures/v1-scene.json must always play.
VERSION = 1


def scene(
    intervals: Instance | Iterable[Sequence[object]],
    algorithm: AnyAlgorithm = DEFAULT_ALGORITHM,
    *,
    seed: int = 0,
    closed: bool | None = None,
) -> dict[str, Any]:
    """Run an algorithm, and return the whole run as plain JSON data for a `Timeline` to play.

    `intervals` is an `Instance`, or rows of `(start, end)` in arrival order, each optionally with a weight and a
    label. A timeline's own `intervals` property is such rows. `algorithm` is a built-in's name or a `decide`
    function, as for `aois_core.run`, and `seed` fixes its coins. Rows are half-open unless `closed` is true; an
    `Instance` stays as it is unless `closed` is given. Bad input raises `AoisError`.

    >>> scene([(0, 9), (1, 2)], "greedy")["version"]
    1
    >>> scene([(0, 9), (2, 1)])
    Traceback (most recent call last):
    aois_core.errors.AoisError: Interval 2: the end (1) is before the start (2)
    """
    instance = _instance(intervals, closed)
    with for_many_runs(algorithm) as found:
        trace = run(instance, found, seed=seed)
        built = build_scene(DocumentRun(Play(trace), expectation(instance, found) if is_random(trace) else None))
    # Through JSON, so that it equals the copy that comes back from a browser or a file.
    return {"version": VERSION, **json.loads(json.dumps(built))}


def check_scene(given: object) -> None:
    version = given.get("version") if isinstance(given, Mapping) else None
    if isinstance(version, int) and version > VERSION:
        raise AoisError(f"this scene has version {version}, and needs a newer aois")
    if version != VERSION:
        raise AoisError(f"scene must be what dashapp.timeline.scene() returns, not {quote(given)}")


def _instance(intervals: object, closed: bool | None) -> Instance:
    if closed is not None and not isinstance(closed, bool):
        raise AoisError(f"closed must be True or False, not {quote(closed)}")
    if intervals is None:
        raise AoisError("intervals is None; a timeline's own intervals are None until its first edit")
    if isinstance(intervals, str | bytes | Mapping) or not isinstance(intervals, Iterable):
        raise AoisError(f"intervals must be an Instance or rows of (start, end), not {quote(intervals)}")
    if isinstance(intervals, Instance) and closed in (None, intervals.closed):
        instance = intervals
    else:
        instance = Instance(intervals, closed=bool(closed))
    if len(instance) > limits.PAGE_INTERVALS:
        raise AoisError(f"a timeline shows at most {limits.PAGE_INTERVALS:,} intervals, and this has {len(instance):,}")
    return instance
