"""Saying where in a tour's file a fault is."""

from collections.abc import Iterator
from contextlib import contextmanager

from aois_core.errors import AoisError, BusyError


@contextmanager
def within(place: str) -> Iterator[None]:
    """An empty place adds nothing."""
    try:
        yield
    except BusyError:
        raise
    except AoisError as error:
        raise AoisError(f"{place}: {error}" if place else str(error)) from None
