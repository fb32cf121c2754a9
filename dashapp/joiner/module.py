"""One JavaScript module: what it imports, what it exports, and the rest of its code."""

import re
from typing import NamedTuple

from dashapp.joiner.tokens import JoinError, Token, line_at, tokens

_NAME = r"[A-Za-z_$][\w$]*"
# These match a statement's tokens, joined by single spaces.
_IMPORT = re.compile(rf'import \{{ (?P<names>{_NAME}(?: , {_NAME})*)(?: ,)? \}} from "(?P<path>\.\.?/[\w./-]+\.js)" ;')
_EXPORT = re.compile(rf"export (?:(?:async )?function ({_NAME}) \(|class ({_NAME}) (?:\{{|extends)|const ({_NAME}) =)")
_LONGEST_EXPORT = len(["export", "async", "function", "name", "("])


class Import(NamedTuple):
    names: tuple[str, ...]
    path: str
    line: int


class Module(NamedTuple):
    imports: tuple[Import, ...]
    exports: tuple[str, ...]
    # The text without its import statements and its `export` keywords.
    body: str


def read_module(file: str, text: str) -> Module:
    def refusal(token: Token, cause: str) -> JoinError:
        return JoinError(file, line_at(text, token.start), cause)

    code = list(tokens(file, text))
    imports, exports, kept, kept_until, in_async = [], [], [], 0, False
    for place, token in enumerate(code):
        # A statement of the top level follows a semicolon, or starts at the left margin.
        if token.depth == 0 and (token.text == ";" or (token.kind == "word" and text[token.start - 1] == "\n")):
            in_async = False
        if token.kind != "word":
            continue
        in_async |= token.text == "async"
        if token.text == "await" and not in_async:
            raise refusal(token, "await works only inside an async function")

        if token.text == "import" and _spelled(code[place + 1 : place + 2]) != ":":
            statement = _to_semicolon(code, place)
            if token.depth or not (found := _IMPORT.fullmatch(_spelled(statement))):
                raise refusal(token, 'the only import that can be joined is: import { a, b } from "./file.js";')
            imports.append(Import(tuple(found["names"].split(" , ")), found["path"], line_at(text, token.start)))
            kept.append(text[kept_until : token.start])
            kept_until = statement[-1].end
        elif token.text == "export" and token.depth == 0:
            if not (found := _EXPORT.match(_spelled(code[place : place + _LONGEST_EXPORT]))):
                raise refusal(token, "export must be followed by const, function, async function or class, and a name")
            if code[place + 1].text == "const" and not _declares_one_name(_to_semicolon(code, place)):
                raise refusal(token, "export const must declare one name, and end with a semicolon")
            exports.append("".join(found.groups("")))
            kept.append(text[kept_until : token.start])
            kept_until = code[place + 1].start
    return Module(tuple(imports), tuple(exports), "".join(kept) + text[kept_until:])


def _spelled(code: list[Token]) -> str:
    return " ".join(token.text for token in code)


def _to_semicolon(code: list[Token], first: int) -> list[Token]:
    ends = (place for place in range(first, len(code)) if code[place].text == ";" and code[place].depth == 0)
    return code[first : next(ends, len(code)) + 1]


def _declares_one_name(statement: list[Token]) -> bool:
    outermost = [token.text for token in statement if token.depth == 0]
    return outermost[-1] == ";" and "," not in outermost and outermost.count("const") == 1
