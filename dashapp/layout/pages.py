"""The pages, by their paths."""

from collections.abc import Callable
from typing import NamedTuple

from dashapp.layout import homework, lab, play, show, walkthrough
from dashapp.layout.markup import Node
from dashapp.operations.presenting import built_in_tour


class Page(NamedTuple):
    title: str
    layout: Callable[[], Node]
    # The module in assets/ whose `start` gets what `boot` returns.
    script: str
    boot: Callable[[], object]


PAGES = {
    "": Page("Any-order interval selection", walkthrough.layout, "walkthrough/main.js", walkthrough.boot),
    "tour": Page("A tour of the paper", show.layout, "show/tour.js", built_in_tour),
    "play": Page("You are the algorithm", play.defence_layout, "play/defence.js", play.defence_boot),
    "adversary": Page("You are the adversary", play.attack_layout, "play/attack.js", play.attack_boot),
    "lab": Page("Random-order lab", lab.layout, "lab/main.js", lab.boot),
    "homework": Page("Check my work", homework.check_layout, "homework/check.js", homework.boot),
    "practice": Page("Practice", homework.practice_layout, "homework/practice.js", homework.boot),
}
