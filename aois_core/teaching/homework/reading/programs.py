"""Extracting the Python from an answer that has a code fence, a greeting or a signature around it."""

import ast
import re
from collections import Counter
from collections.abc import Iterable
from contextlib import suppress
from itertools import dropwhile
from textwrap import dedent

from aois_core.errors import AoisError
from aois_core.scripting.names import bound_names, global_names
from aois_core.scripting.source import Source

_OPENING = r"(?:```\w*|~~~\w*|\\begin\{(?:verbatim|lstlisting|minted)\}.*)"
_CLOSING = r"(?:```|~~~|\\end\{(?:verbatim|lstlisting|minted)\})"
_FENCE = re.compile(rf"[ \t]*(?:{_OPENING}|{_CLOSING})[ \t]*")
# A sentence without the punctuation that a Python statement would need. If it is indented, it must have a full stop.
_PROSE = re.compile(r"""[A-Z][^=()\[\]"]*|\s*+(?:[A-Z][a-z]* [^="#']*\.\s*)?""")
_DEFINITIONS = (ast.FunctionDef, ast.ClassDef)


def _pieces(answer: str) -> list[list[str]]:
    """The lines between fences. Every second piece is a block of code."""
    pieces: list[list[str]] = [[]]
    for line in answer.split("\n"):
        if _FENCE.fullmatch(line):
            pieces.append([])
        else:
            pieces[-1].append(line)
    return pieces


def blocks_in(text: str) -> list[str]:
    """The fenced code, of which a notebook has a block for each cell."""
    return ["\n".join(block) for block in _pieces(text)[1::2]]


def has_several_scripts(answer: str) -> bool:
    """Whether more than one block makes offers. They may be the parts of one script, or separate tries."""
    return sum("offer(" in block for block in blocks_in(answer)) > 1


def with_helpers(answer: str, blocks: Iterable[str]) -> str:
    """The answer, after those of the blocks that define a name which it uses and lacks."""
    others = {block: _names(block) for block in blocks}
    if not others or not (own := _names(script_in(answer))):
        return answer
    (defined, used), needed = own, set[str]()
    while found := [block for block, names in others.items() if names and names[0] & (used - defined)]:
        needed.update(found)
        for names in filter(None, map(others.get, found)):
            defined, used = defined | names[0], used | names[1]
    if not needed:
        return answer
    return "\n".join([*(block for block in others if block in needed), script_in(answer)])


def lacking_names(answer: str) -> set[str]:
    defined, used = _names(script_in(answer)) or (set(), set())
    return used - defined


def redefined_name(answer: str) -> str:
    """A name that one block reads and a later one changes, as a notebook's test cell may; or ""."""
    blocks = list(filter(None, map(_names, blocks_in(answer))))
    read = set[str]()
    for defined, used in blocks:
        if defined & read:
            return min(defined & read)
        read |= used
    return ""


def _names(script: str) -> tuple[set[str], set[str]] | None:
    """The names that a script defines at its top level, and those that it reads from there. None if it is no Python."""
    with suppress(AoisError, SyntaxError, RecursionError):
        tree = Source(script).tree
        defined = ({each.name} if isinstance(each, _DEFINITIONS) else bound_names(each) for each in tree.body)
        return set[str]().union(*defined), global_names(tree)
    return None


def script_in(answer: str) -> str:
    pieces = _pieces(answer)
    fenced = "\n".join(line for piece in pieces[1::2] for line in piece)
    is_fenced = "def decide" in fenced or "offer(" in fenced
    lines = fenced.split("\n") if is_fenced else [line for piece in pieces for line in piece]
    for _ in ("from the end", "from the start"):
        lines = list(dropwhile(_PROSE.fullmatch, reversed(lines)))
    return dedent("\n".join(lines))


def beside_script(answer: str) -> set[str]:
    """The lines that are no part of the script, or that do nothing in it, as `3/2` or an unused `k = 3`."""
    script = script_in(answer)
    lines, idle = script.split("\n"), set[int]()
    with suppress(AoisError):
        tree = Source(script).tree
        mentions = Counter(node.id for node in ast.walk(tree) if isinstance(node, ast.Name))
        for node in tree.body:
            match node:
                case ast.Expr(ast.Call() | ast.ListComp() | ast.Constant(str())):
                    pass
                case ast.Assign([ast.Name(name)]) if mentions[name] > 1 or name in ("decide", "memoryless"):
                    pass
                case ast.Expr() | ast.AnnAssign(value=None) | ast.Assign([ast.Name()]):
                    idle.update(range(node.lineno - 1, node.end_lineno or 0))
    working = {line.strip() for place, line in enumerate(lines) if place not in idle}
    return {line for line in answer.split("\n") if line.strip() not in working and not _FENCE.fullmatch(line)}
