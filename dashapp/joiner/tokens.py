"""The words and signs of a JavaScript file, so that text in a comment or a string is never taken for code."""

import re
from collections.abc import Iterator
from typing import Literal, NamedTuple

_TOKEN = re.compile(
    r"""(?P<blank>\s+|//.*|/\*[\s\S]*?\*/)
      | (?P<word>[\w$#]+)
      | (?P<string>"(?:[^"\\\n]|\\[\s\S])*"|'(?:[^'\\\n]|\\[\s\S])*')
      | (?P<unclosed>["']|/\*)
      | (?P<sign>\+\+|--|\.\.\.|.)""",
    re.VERBOSE,
)
_REGEX = re.compile(r"/(?:[^/\\\[\n]|\\.|\[(?:[^\]\\\n]|\\.)*\])+/\w*")
# The text of a template, from just after "`" or "}" to the next "`" or "${".
_TEMPLATE_TEXT = re.compile(r"(?:[^`\\$]|\\[\s\S]|\$(?!\{))*(`|\$\{)")
_CLOSERS = {"(": ")", "[": "]", "{": "}", "${": "}"}
# After these words a slash starts a regular expression. After any other word it divides.
_BEFORE_VALUE = set(re.findall(r"\w+", "await case delete do else in instanceof new of return throw typeof void yield"))


class JoinError(Exception):
    """A fault in the project's own JavaScript. It is no `AoisError`, since no user's input causes it."""

    def __init__(self, file: str, line: int, cause: str) -> None:
        super().__init__(f"{file}, line {line}: {cause}")


class Token(NamedTuple):
    kind: Literal["word", "property", "string", "literal", "sign"]
    text: str
    start: int
    # How many brackets are open around it.
    depth: int

    @property
    def end(self) -> int:
        return self.start + len(self.text)


def line_at(text: str, position: int) -> int:
    return text.count("\n", 0, position) + 1


def tokens(file: str, text: str) -> Iterator[Token]:
    def refusal(position: int, cause: str) -> JoinError:
        return JoinError(file, line_at(text, position), cause)

    # Each open bracket, with its position and whether it holds the condition of an `if` or a loop.
    brackets: list[tuple[str, int, bool]] = []
    last, slash_divides, at = Token("sign", ";", 0, 0), False, 0
    while found := _TOKEN.match(text, at):
        piece, kind = found[0], found.lastgroup
        if kind == "blank":
            at = found.end()
            continue
        if kind == "unclosed":
            raise refusal(at, "a string or a comment is never closed")

        closed, closed_condition = "", False
        if piece in _CLOSERS.values():
            if not brackets or _CLOSERS[brackets[-1][0]] != piece:
                raise refusal(at, f"this {piece} closes nothing")
            closed, _, closed_condition = brackets.pop()

        depth = len(brackets)
        if piece == "`" or closed == "${":
            if not (rest := _TEMPLATE_TEXT.match(text, at + 1)):
                raise refusal(at, "a template is never closed")
            token, slash_divides = Token("literal", piece + rest[0], at, depth), rest[1] == "`"
            if rest[1] == "${":
                brackets.append(("${", at, False))
        elif piece == "/" and last.text == "}":
            raise refusal(at, "after }, a slash may divide or start a regular expression; add parentheses")
        elif piece == "/" and not slash_divides:
            if not (regex := _REGEX.match(text, at)):
                raise refusal(at, "a regular expression is never closed")
            token, slash_divides = Token("literal", regex[0], at, depth), True
        elif kind == "word":
            token = Token("property" if last.text == "." else "word", piece, at, depth)
            slash_divides = token.kind == "property" or piece not in _BEFORE_VALUE
        elif kind == "string":
            token, slash_divides = Token("string", piece, at, depth), True
        else:
            token, slash_divides = Token("sign", piece, at, depth), piece in (")", "]", "++", "--")
            slash_divides &= not closed_condition
            if piece in _CLOSERS:
                brackets.append((piece, at, last.kind == "word" and last.text in ("if", "for", "while")))
        yield token
        last, at = token, token.end
    if brackets:
        raise refusal(brackets[-1][1], f"this {brackets[-1][0]} is never closed")
