"""The Python half of the component. Its other half is assets/component/."""

from collections.abc import Mapping, Sequence
from numbers import Integral
from typing import Any, ClassVar

from dash.development.base_component import Component

from aois_core.errors import AoisError, quote
from dashapp.timeline.scenes import check_scene

NAMESPACE = "dashapp"
_PROPERTIES = ["id", "scene", "step", "editable", "intervals", "selected"]


class Timeline(Component):
    """An algorithm's run on a timeline, with playback controls and a sentence for each step.

    Callbacks can read and set each property.

    - `scene`: what `scene(...)` returns. With None, the timeline is empty.
    - `step`: how many intervals have arrived. One that is out of range becomes the nearest that is in range.
    - `editable`: whether the user can draw, move, resize, reorder and delete intervals.
    - `intervals`: None until the user edits, then the intervals after the latest edit, as rows of
      `[start, end, weight, label]` in exact text. A callback answers with `scene(intervals, ...)`.
      Setting it shows nothing.
    - `selected`: the selected interval's arrival position from 1, or None. While edits are unanswered, it counts
      in `intervals`.

    >>> from dashapp.timeline import scene
    >>> Timeline(id="t", scene=scene([(0, 9), (1, 2)], "greedy"), step=1, editable=True).step
    1
    """

    _namespace = NAMESPACE
    _type = "Timeline"
    _children_props: ClassVar[list[str]] = []  # type: ignore[misc]

    def __init__(
        self,
        id: str | dict[str, Any] | None = None,
        scene: Mapping[str, Any] | None = None,
        step: int = 0,
        editable: bool = False,
        intervals: Sequence[Sequence[object]] | None = None,
        selected: int | None = None,
    ) -> None:
        if scene is not None:
            check_scene(scene)
        for name, number in {"step": step, "selected": 0 if selected is None else selected}.items():
            if not isinstance(number, Integral) or isinstance(number, bool):
                raise AoisError(f"{name} must be a whole number, not {quote(number)}")
        if not isinstance(editable, bool):
            raise AoisError(f"editable must be True or False, not {quote(editable)}")
        self._prop_names = self.available_properties = _PROPERTIES
        self._valid_wildcard_attributes = self.available_wildcard_properties = []
        properties = {"scene": scene, "step": step, "editable": editable, "intervals": intervals, "selected": selected}
        # Without an id, Dash makes one up when a callback needs it.
        super().__init__(**properties, **({} if id is None else {"id": id}))  # type: ignore[no-untyped-call]
