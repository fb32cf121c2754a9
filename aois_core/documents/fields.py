"""Reading untrusted JSON and TOML: parsing within limits, and typed access to fields with clear errors."""

import json
import re
import tomllib
from collections.abc import Iterable, Sequence
from typing import Any, TypeVar

from aois_core import limits
from aois_core.errors import AoisError, quote
from aois_core.numbers.exact import Exact, to_exact

_T = TypeVar("_T")
_Choice = TypeVar("_Choice", bound=str)
_KINDS = {str: "text", int: "a whole number", bool: "true or false", list: "a list", dict: "an object"}
_LONE_SURROGATE = re.compile("[\ud800-\udfff]")


class JsonSyntaxError(AoisError):
    """Text that is not JSON, as opposed to JSON that breaks a limit."""

    def __init__(self, what: str, error: json.JSONDecodeError) -> None:
        super().__init__(f"{what} is not valid JSON: {error.msg}", line=error.lineno)
        # Whether a whole value is followed by more text. The json module tells this only by its message.
        self.has_extra_data = error.msg == "Extra data"


class FieldError(AoisError):
    """A fault in one of `fields`. Its message already says whose field that is."""

    def __init__(self, fields: "Fields", cause: str) -> None:
        super().__init__(cause)
        self.fields = fields


def parse_json(text: str, what: str = "the document") -> object:
    try:
        # Decimals are kept as text, so that they can be read exactly and are never rounded to a float.
        data = json.loads(text, parse_float=str, parse_constant=str)
    except json.JSONDecodeError as error:
        raise JsonSyntaxError(what, error) from None
    except RecursionError:
        raise _too_deep(what) from None
    except ValueError:
        raise AoisError(f"a number may have at most {limits.NUMBER_DIGITS} digits") from None
    level = [data] if isinstance(data, dict | list) else []
    for _ in range(limits.JSON_DEPTH):
        level = [
            child
            for parent in level
            for child in (parent.values() if isinstance(parent, dict) else parent)
            if type(child) is dict or type(child) is list
        ]
        if not level:
            break
    else:
        raise _too_deep(what)
    if ("\\ud" in text or "\\uD" in text) and _LONE_SURROGATE.search(json.dumps(data, ensure_ascii=False)):
        raise AoisError(f"{what} holds characters that are not text")
    return data


def parse_toml(text: str, what: str) -> "Fields":
    try:
        return Fields(tomllib.loads(text, parse_float=str), what)
    except tomllib.TOMLDecodeError as error:
        raise AoisError(f"{what} is not valid TOML: {error}") from None
    except (RecursionError, ValueError):
        raise _too_deep(what) from None


def as_listed(value: _T, options: Iterable[str]) -> _T | str:
    """The option that `value` names, in whatever case it was typed. Any other value is returned as it is.

    >>> as_listed("Hard", ["easy", "hard"]), as_listed("tough", ["easy", "hard"])
    ('hard', 'tough')
    """
    alike = [option for option in options if isinstance(value, str) and option.lower() == value.lower()]
    return alike[0] if len(alike) == 1 else value


def _too_deep(what: str) -> AoisError:
    return AoisError(f"{what} is nested too deeply; the limit is {limits.JSON_DEPTH} levels")


class Fields:
    """Typed access to the fields of a parsed object. A field is required unless a default is given.

    `owner` names the object in error messages, as in "the document".
    """

    def __init__(self, data: object, owner: str) -> None:
        if not isinstance(data, dict):
            raise AoisError(f"{owner} must be an object")
        self.data: dict[str, Any] = data
        self._owner = owner

    def __contains__(self, key: str) -> bool:
        return self.data.get(key) is not None

    def problem(self, key: str, expected: str) -> FieldError:
        return FieldError(self, f"{self._owner}'s {quote(key)} must be {expected}")

    def _wrong(self, key: str, expected: str) -> FieldError:
        """The error for a required field, which may not be there at all."""
        if key in self.data:
            return self.problem(key, expected)
        return FieldError(self, f"{self._owner}'s {quote(key)} is missing; it must be {expected}")

    def only(self, *keys: str) -> "Fields":
        """Refuse any other key. This is for files that people type, where a misspelt key must not be ignored."""
        for key in self.data:
            if key not in keys:
                raise FieldError(self, f"{self._owner} has the unknown key {quote(key)}; choose from {', '.join(keys)}")
        return self

    def text(self, key: str, default: str | None = None) -> str:
        return self._get(key, str, default)

    def flag(self, key: str, default: bool | None = None) -> bool:
        return self._get(key, bool, default)

    def items(self, key: str, default: list[Any] | None = None) -> list[Any]:
        return self._get(key, list, default)

    def whole(self, key: str, default: int | None = None, least: int = 0, most: int = 2**53) -> int:
        value = self._get(key, int, default)
        if not least <= value <= most:
            raise self.problem(key, f"from {least:,} to {most:,}")
        return value

    def number(self, key: str, default: Exact | None = None) -> Exact:
        try:
            return to_exact(self.data.get(key, default))
        except AoisError as error:
            raise self._wrong(key, "a number" + f": {error.cause}" * (key in self.data)) from None

    def choice(self, key: str, options: Sequence[_Choice], default: _Choice | None = None) -> _Choice:
        value = as_listed(self.data.get(key, default), options)
        if value not in options:
            raise self._wrong(key, f"one of {', '.join(map(repr, options))}")
        return options[options.index(value)]

    def object(self, key: str, default: dict[str, Any] | None = None) -> "Fields":
        return Fields(self._get(key, dict, default), self._owner)

    def objects(self, key: str, each: str = "") -> list["Fields"]:
        """A list of objects. With `each="question"`, messages call them "question 1", "question 2" and so on."""
        items = enumerate(self._all(key, dict, "a list of objects"), 1)
        return [Fields(item, f"{each} {number}" if each else self._owner) for number, item in items]

    def texts(self, key: str, default: list[str] | None = None) -> list[str]:
        return self._all(key, str, "a list of texts", default)

    def flags(self, key: str) -> list[bool]:
        return self._all(key, bool, "a list of true and false", [])

    def wholes(self, key: str) -> tuple[int, ...]:
        values = self._all(key, int, "a list of whole numbers", [])
        if not all(0 <= value < 2**53 for value in values):
            raise self.problem(key, "a list of whole numbers")
        return tuple(values)

    def texts_by_name(self, key: str) -> dict[str, str]:
        inner = self.object(key, {})
        return {name: str(value) if type(value) is int else inner.text(name) for name, value in inner.data.items()}

    def check_version(self, kind: str, version: int) -> None:
        if as_listed(self.data.get("format"), [kind]) != kind:
            raise AoisError(f'{self._owner} lacks "format": "{kind}"')
        found = self._get("version", int, None)
        if found != version:
            advice = "; open it with a newer aois" if found > version else ""
            raise AoisError(f"{self._owner} is of version {quote(str(found))}, and this aois reads {version}{advice}")

    def _all(self, key: str, kind: type[_T], expected: str, default: list[_T] | None = None) -> list[_T]:
        values = self.items(key, default)
        if any(type(value) is not kind for value in values):
            raise self.problem(key, expected)
        return values

    def _get(self, key: str, kind: type[_T], default: _T | None) -> _T:
        value = self.data.get(key, default)
        if type(value) is not kind:
            raise self._wrong(key, _KINDS[kind])
        return value
