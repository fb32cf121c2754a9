"""Tours: chapters of text, each paragraph with the picture that it talks about, and tasks to do on the spot."""

from aois_core.teaching.tour.reading import paper_tour, read_tour
from aois_core.teaching.tour.tasks import every_state, task_state

__all__ = ["every_state", "paper_tour", "read_tour", "task_state"]
