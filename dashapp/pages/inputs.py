"""Reading what the browser sends, which can be anything, and telling the user what is wrong with it."""

import json
import re
from collections.abc import Callable

from dash import set_props

from aois_core import limits
from aois_core.documents.fields import Fields, parse_json
from aois_core.errors import AoisError, quote
from aois_core.numbers.exact import to_exact


def parse_request(text: object) -> Fields:
    """A request's body, or a dcc.Store's data. Stores hold JSON as text, so that no number becomes a float."""
    if not isinstance(text, str):
        raise AoisError("the request must be JSON text")
    if text.count("[") + text.count("{") > 2 * limits.PAGE_FILE_INTERVALS:
        raise AoisError(f"the request has more than the limit of {limits.PAGE_FILE_INTERVALS:,} intervals")
    return Fields(parse_json(text, "the request"), "the request")


def callback_inputs(**values: object) -> Fields:
    """A callback's arguments, with the same checks as a request's fields."""
    return parse_request(json.dumps(values))


def typed_whole_number(label: str, text: str, least: int, most: int) -> int:
    """The number in a text field. The error names the field by its label."""
    try:
        number = to_exact(text)
    except AoisError:
        number = None
    if not isinstance(number, int) or not least <= number <= most:
        raise AoisError(f"{label} must be a whole number from {least:,} to {most:,}, not {quote(text.strip() or None)}")
    return number


def sentence(error: AoisError) -> str:
    message = str(error)
    if not re.match(r"\S+\.\w+:", message):  # a file's name stays as it is
        message = message[:1].upper() + message[1:]
    return message + ("" if message.endswith((".", "?")) else ".")


def show_errors_in(id: str) -> Callable[[Exception], None]:
    """For a callback's `on_error`. Bad input is explained in the element `id`, and the outputs stay as they were."""

    def show(error: Exception) -> None:
        if not isinstance(error, AoisError):
            raise error
        set_props(id, {"children": sentence(error)})

    return show
