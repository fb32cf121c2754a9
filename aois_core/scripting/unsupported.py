"""The error for valid Python that the sandbox cannot run."""

from aois_core.errors import AoisError


class UnsupportedError(AoisError):
    """The script may well be right, but it uses a feature that the sandbox lacks. `instead` says what to write."""

    def __init__(self, what: str, instead: str, line: int | None = None) -> None:
        super().__init__(f"the sandbox lacks {what}; write {instead}", line=line)
