"""What a stateful algorithm shows of its memory, as plain data. The scene and the player only draw it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from aois_core.numbers.exact import Exact

# How a mark looks: a band that is in use ("slot") or not ("idle"), a bar in the held colour ("drawn") or in grey
# ("actual"), a dashed outline ("virtual"), or a dot at its start ("point").
Style = Literal["slot", "idle", "drawn", "actual", "virtual", "point"]


class Mark(NamedTuple):
    """A stretch of the line, in the memory lane. It appears at step `since`, and is gone at step `until`."""

    start: Exact
    end: Exact
    since: int
    until: int | None = None
    label: str = ""
    row: int = 0
    style: Style = "actual"


@dataclass(frozen=True)
class Memory:
    # The name of each row of the lane. With no rows there is no lane.
    rows: Sequence[str] = ()
    marks: Sequence[Mark] = ()
    # A heading for the lane from each of these steps on, shown in place of the rows' names.
    titles: Mapping[int, str] = field(default_factory=dict)
    # By step, how the rule's own coin fell. Step 0 is before the first arrival.
    coins: Mapping[int, str] = field(default_factory=dict)
    # By step, a sentence on what the memory did. It comes before the reason of the pseudocode line.
    sentences: Mapping[int, str] = field(default_factory=dict)
