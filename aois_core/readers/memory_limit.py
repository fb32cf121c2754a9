"""Limiting the memory of a process that reads other people's files."""

from contextlib import suppress


def limit_memory(most_bytes: int) -> None:
    """This does nothing on a system that has no such limit."""
    with suppress(ImportError, ValueError, OSError):
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_AS, (most_bytes, most_bytes))
