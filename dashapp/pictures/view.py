"""Which stretch of the line a picture shows, and at which pixel each endpoint falls."""

from fractions import Fraction
from functools import cached_property

from aois_core.numbers.exact import Exact, to_exact
from aois_core.scene.axis import place_of, value_at
from aois_core.scene.build import Scene
from aois_core.scene.shots import SURROUNDINGS
from dashapp.pictures.slide import Slide

WIDTH = 960

# In pixels: the room on each side of the line. A view that follows leaves more, for a stub, and shows a little of what
# surrounds its shot.
_SIDES, _FOLLOWING_SIDES, _SHOT_MARGIN = (128, 36), (160, 52), 24
_LEAST_SEEN, _LEAST_DRAWN = 1.5, 3
_FAR = 10**6


class View:
    """The whole line, to scale or evenly spaced."""

    follows = False

    def __init__(self, scene: Scene, width: int = WIDTH, *, even: bool = False) -> None:
        self.scene = scene
        self.width = width
        self.even = even
        before, after = _FOLLOWING_SIDES if self.follows else _SIDES
        self.left, self.right = before, width - after

    @cached_property
    def points(self) -> list[Exact]:
        return [to_exact(text) for text in self.scene["axis"]["endpoints"]]

    @cached_property
    def xs(self) -> list[float]:
        """By rank among the endpoints."""
        gaps = max(1, len(self.scene["axis"]["endpoints"]) - 1)
        positions = [rank / gaps for rank in range(gaps + 1)] if self.even else self.scene["axis"]["positions"]
        return [self.left + position * (self.right - self.left) for position in positions]

    def place_x(self, place: float) -> float:
        """The pixel of a place such as 2.5, which is half way from endpoint 2 to endpoint 3."""
        if len(self.xs) < 2:
            return self.left
        rank = min(max(int(place), 0), len(self.xs) - 2)
        return self.xs[rank] + (place - rank) * (self.xs[rank + 1] - self.xs[rank])

    def value_x(self, value: str) -> float:
        return self.place_x(place_of(self.points, to_exact(value)))

    def ends(self, id: int) -> tuple[float, float]:
        intervals = self.scene["intervals"]
        return self.xs[intervals["start"][id - 1]], self.xs[intervals["end"][id - 1]]

    def clip(self, x: float) -> float:
        return min(max(x, self.left), self.right)

    def extent(self, id: int) -> tuple[float, float]:
        """What is drawn of an interval: the part in view, and never too thin to see."""
        left, right = map(self.clip, self.ends(id))
        widening = max(0, _LEAST_DRAWN - (right - left)) / 2
        return left - widening, right + widening

    def side(self, id: int) -> int:
        """−1 or 1 if an interval lies wholly to the left or the right of the view, or else 0."""
        left, right = self.ends(id)
        return (left > self.right) - (right < self.left)

    def cuts(self, id: int) -> tuple[bool, bool]:
        """Whether an interval reaches past the left side, and past the right."""
        left, right = self.ends(id)
        return left < self.left, right > self.right

    def is_speck(self, id: int, least: float = _LEAST_SEEN) -> bool:
        """Whether an interval in view is too small to see. A single point has no length to lose."""
        left, right = self.ends(id)
        return right - left < least and self.scene["intervals"]["length"][id - 1] != "0"


class PartView(View):
    """The stretch from `start` to `end`. It can be far finer than a float can tell, so it is placed exactly."""

    follows = True

    def __init__(self, scene: Scene, width: int, start: Exact, end: Exact, last_step: int, margin: int = 0) -> None:
        super().__init__(scene, width)
        # The view stays as it is until then.
        self.last_step = last_step
        self._start, self._start_x = Fraction(start), self.left + margin
        self._scale: Fraction = (self.right - self.left - 2 * margin) / Fraction(end - start)

    @cached_property
    def xs(self) -> list[float]:
        return [self._x(point) for point in self.points]

    def place_x(self, place: float) -> float:
        return self._x(value_at(self.points, place))

    def value_x(self, value: str) -> float:
        return self._x(to_exact(value))

    def position(self, x: int) -> float:
        """Where a pixel is on the line, from 0 at the first endpoint to 1 at the last."""
        value = self._start + (x - self._start_x) / self._scale
        return _within(2, (value - self.points[0]) / (self.points[-1] - self.points[0]))

    def _x(self, value: Exact) -> float:
        return self._start_x + _within(_FAR, (value - self._start) * self._scale)


def view_of(slide: Slide, step: int, width: int) -> View:
    """As the page follows the run, unless the look says otherwise. A last step that is seen alone is the result."""
    scene, look = slide.scene, slide.look
    if look.get("axis") == "even":
        return View(scene, width, even=True)
    if "window" in look and len(scene["axis"]["endpoints"]) > 1:
        start, end = map(to_exact, look["window"])
        return PartView(scene, width, start, end, slide.steps[-1])
    if scene["axis"]["scattered"] and look.get("follow") and step:
        return _around(scene, width, _own_shot(scene, step), step)
    if not scene["axis"]["shots"] or look.get("follow") is False:
        return View(scene, width)
    if not look.get("follow") and list(slide.steps) == [scene["count"]]:
        return _result_view(scene, width)
    return _shot_view(scene, step, width)


def question_view(scene: Scene) -> View:
    """A question is answered from its picture, so every gap between endpoints must be legible."""
    return View(scene, even=scene["axis"]["still"] == "even")


def _shot_view(scene: Scene, step: int, width: int) -> View:
    shots = scene["axis"]["shots"]
    place = max(0, sum(first <= step for first, *_ in shots) - 1)
    return _around(scene, width, shots[place][1:], shots[place + 1][0] - 1 if shots[place + 1 :] else scene["count"])


def _own_shot(scene: Scene, step: int) -> tuple[int, int, float]:
    """In a scattered run each arrival has one, as in assets/player/camera.js."""
    low, high = (scene["intervals"][end][step - 1] for end in ("start", "end"))
    return max(0, low - (low == high)), min(high + (low == high), len(scene["axis"]["endpoints"]) - 1), SURROUNDINGS


def _around(scene: Scene, width: int, shot: tuple[int, int, float], last_step: int) -> View:
    """From one endpoint to another, widened about its middle as far as the line goes."""
    first, low, high, last = (Fraction(to_exact(scene["axis"]["endpoints"][rank])) for rank in (0, *shot[:2], -1))
    span = min((high - low) * Fraction(shot[2]), last - first)
    start = min(max((low + high - span) / 2, first), last - span)
    return PartView(scene, width, start, start + span, last_step, _SHOT_MARGIN)


def _result_view(scene: Scene, width: int) -> View:
    """Everything at once: to scale, unless even spacing shows intervals that the scale would lose."""
    ids = range(1, scene["count"] + 1)
    return min(View(scene, width), View(scene, width, even=True), key=lambda view: sum(map(view.is_speck, ids)))


def _within(reach: int, value: Fraction) -> float:
    """A value can be too large for a float."""
    return float(value) if abs(value) < reach else reach if value > 0 else -reach
