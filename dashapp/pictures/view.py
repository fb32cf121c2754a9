"""Which stretch of the line a picture shows, and at which pixel each endpoint falls."""

from fractions import Fraction
from functools import cached_property

from aois_core.numbers.exact import Exact, to_exact
from aois_core.scene.build import Scene

LEFT, RIGHT = 128, 924

# In pixels. A view that follows leaves room for a stub on each side, and shows a little of what surrounds its shot.
_FOLLOWING_LEFT, _FOLLOWING_RIGHT, _SHOT_MARGIN = 160, 908, 24
_LEAST_SEEN, _LEAST_DRAWN = 1.5, 3
_FAR = 10**6


class View:
    """The whole line, to scale or evenly spaced."""

    follows = False
    left, right = LEFT, RIGHT

    def __init__(self, scene: Scene, *, even: bool = False) -> None:
        self.scene = scene
        self.even = even

    @cached_property
    def xs(self) -> list[float]:
        """By rank among the endpoints."""
        gaps = max(1, len(self.scene["axis"]["endpoints"]) - 1)
        positions = [rank / gaps for rank in range(gaps + 1)] if self.even else self.scene["axis"]["positions"]
        return [LEFT + position * (RIGHT - LEFT) for position in positions]

    def place_x(self, place: float) -> float:
        """The pixel of a place such as 2.5, which is half way from endpoint 2 to endpoint 3."""
        rank = min(max(int(place), 0), len(self.xs) - 2)
        return self.xs[rank] + (place - rank) * (self.xs[rank + 1] - self.xs[rank])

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


class ShotView(View):
    """The shot that a step belongs to. It can be far finer than a float can tell, so it is placed exactly."""

    follows = True
    left, right = _FOLLOWING_LEFT, _FOLLOWING_RIGHT

    def __init__(self, scene: Scene, step: int) -> None:
        super().__init__(scene)
        shots = scene["axis"]["shots"]
        place = max(0, sum(first <= step for first, *_ in shots) - 1)
        _, low, high, widening = shots[place]
        self.last_step: int = shots[place + 1][0] - 1 if place + 1 < len(shots) else scene["count"]
        self._points = points = [to_exact(text) for text in scene["axis"]["endpoints"]]
        span = min((points[high] - points[low]) * Fraction(widening), Fraction(points[-1] - points[0]))
        # Widened about its middle, as far as the line goes.
        self._origin = min(max((points[low] + points[high] - span) / 2, points[0]), points[-1] - span)
        self._scale = (self.right - self.left - 2 * _SHOT_MARGIN) / span

    @cached_property
    def xs(self) -> list[float]:
        return [self._x(point) for point in self._points]

    def place_x(self, place: float) -> float:
        rank = min(max(int(place), 0), len(self._points) - 2)
        low, high = self._points[rank : rank + 2]
        return self._x(low + (Fraction(place) - rank) * (high - low))

    def position(self, x: int) -> float:
        """Where a pixel is on the line, from 0 at the first endpoint to 1 at the last."""
        value = self._origin + (x - self.left - _SHOT_MARGIN) / self._scale
        return float((value - self._points[0]) / (self._points[-1] - self._points[0]))

    def _x(self, value: Exact) -> float:
        return self.left + _SHOT_MARGIN + float(min(max((value - self._origin) * self._scale, -_FAR), _FAR))


def step_view(scene: Scene, step: int) -> View:
    if scene["concealed"]:
        return question_view(scene)
    return ShotView(scene, step) if scene["axis"]["shots"] else View(scene)


def result_view(scene: Scene) -> View:
    """Everything at once: to scale, unless even spacing shows intervals that the scale would lose."""
    if scene["concealed"] or not scene["axis"]["shots"]:
        return step_view(scene, scene["count"])
    ids = range(1, scene["count"] + 1)
    return min(View(scene), View(scene, even=True), key=lambda view: sum(map(view.is_speck, ids)))


def question_view(scene: Scene) -> View:
    """A question is answered from its picture, so every gap between endpoints must be legible."""
    return View(scene, even=scene["axis"]["still"] == "even")
