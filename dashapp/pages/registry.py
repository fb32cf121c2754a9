"""The pages by their paths, and the operations that their scripts can ask for."""

from collections.abc import Callable
from typing import NamedTuple

from dash import html

from aois_core.documents.fields import Fields
from dashapp.pages import exporting, proving
from dashapp.pages.homework import layout as homework
from dashapp.pages.homework import operations as homework_operations
from dashapp.pages.homework import practice
from dashapp.pages.instructor import layout as instructor
from dashapp.pages.lab import layout as lab
from dashapp.pages.play import layout as play
from dashapp.pages.play import operations as play_operations
from dashapp.pages.talk import layout as talk
from dashapp.pages.talk import operations as talk_operations
from dashapp.pages.tour import layout as tour
from dashapp.pages.tour import operations as tour_operations
from dashapp.pages.tours import built_in_tour
from dashapp.pages.walkthrough import layout as walkthrough
from dashapp.pages.walkthrough import operations as walkthrough_operations


class Page(NamedTuple):
    title: str
    layout: Callable[[], html.Div]
    # The page's module in assets/. Its `start` function is called with the data that `boot` returns.
    script: str
    boot: Callable[[], object] = dict
    # Whether it uses the `Timeline` component, whose script the other pages are spared.
    has_timeline: bool = False


PAGES = {
    "": Page("Any-order interval selection", walkthrough.layout, "walkthrough/main.js", walkthrough.boot),
    "tour": Page("A tour of the paper", tour.layout, "show/tour.js", built_in_tour),
    "talk": Page("Build a talk", talk.layout, "talk/main.js", talk.boot),
    "play": Page("You are the algorithm", play.defence_layout, "play/defence.js", play.defence_boot),
    "adversary": Page("You are the adversary", play.attack_layout, "play/attack.js", play.attack_boot),
    "lab": Page("Random-order lab", lab.layout, "lab/main.js"),
    "homework": Page("Check my work", homework.check_layout, "homework/check.js", homework.boot),
    "practice": Page("Practice", practice.layout, "homework/practice.js", homework.boot),
    "instructor": Page("Set and mark homework", instructor.layout, "instructor/main.js", has_timeline=True),
}

# An operation takes a request's fields, and returns data or raises AoisError. Each is served at /_aois/<name>.
OPERATIONS: dict[str, Callable[[Fields], object]] = {
    **walkthrough_operations.OPERATIONS,
    **proving.OPERATIONS,
    **exporting.OPERATIONS,
    **talk_operations.OPERATIONS,
    **tour_operations.OPERATIONS,
    **play_operations.OPERATIONS,
    **homework_operations.OPERATIONS,
    **practice.OPERATIONS,
}
