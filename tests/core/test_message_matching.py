"""No code chooses what to do by the wording of an error or a verdict. It uses a type or a field."""

import ast
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent.parent

# These libraries tell some of their errors apart only by their text.
THIRD_PARTY = {
    ("aois_core/documents/fields.py", "__init__"),  # json
    ("aois_core/readers/workbook_process.py", ""),  # calamine
    ("aois_core/scripting/monty_errors.py", "explain"),  # Monty
    ("aois_core/scripting/monty_errors.py", "_missing"),
    ("aois_core/scripting/runtime/chance.py", "_is_about_a_draw"),  # Monty, from inside the sandbox
}
# This looks only at a message's last character, to end it with one full stop.
PUNCTUATION = {("dashapp/pages/inputs.py", "sentence")}
MESSAGE_NAMES = {"cause", "message", "msg", "problem", "warning"}
SEARCHES = {
    *("startswith", "endswith", "removeprefix", "removesuffix", "replace", "find", "rfind", "index", "count"),
    *("partition", "rpartition", "split", "rsplit", "search", "match", "fullmatch", "findall", "finditer", "sub"),
}
CONVERSIONS = {"lower", "upper", "casefold", "strip", "lstrip", "rstrip"}


def is_message(node, errors):
    """`errors` has the names of the variables that hold exceptions."""
    match node:
        case ast.Attribute(ast.Name(name), "args") | ast.Call(ast.Name("str" | "repr"), [ast.Name(name)]):
            return name in errors
        case ast.Attribute(attr=name) | ast.Name(name):
            return name in MESSAGE_NAMES
        case ast.Subscript(value):
            return is_message(value, errors)
        case ast.Call(ast.Attribute(value, method)):
            return method in CONVERSIONS and is_message(value, errors)
    return False


def examined(node):
    """The expressions whose text a node compares or searches."""
    match node:
        case ast.Compare(left, operators, others) if not isinstance(operators[0], ast.Is | ast.IsNot):
            return [left, *others]
        case ast.Call(ast.Attribute(target, method), arguments) if method in SEARCHES:
            return [target, *arguments]
        case ast.Match(subject):
            return [subject]
    return []


def functions_that_match_messages(source):
    tree = ast.parse(source)
    errors = {"error", *(node.name for node in ast.walk(tree) if isinstance(node, ast.ExceptHandler))}

    def search(node, function):
        function = node.name if isinstance(node, ast.FunctionDef) else function
        if any(is_message(each, errors) for each in examined(node)):
            yield function
        for child in ast.iter_child_nodes(node):
            yield from search(child, function)

    return set(search(tree, ""))


def test_only_other_libraries_messages_are_matched():
    found = {
        (path.relative_to(ROOT).as_posix(), function)
        for package in ("aois_core", "dashapp")
        for path in (ROOT / package).rglob("*.py")
        for function in functions_that_match_messages(path.read_text(encoding="utf-8"))
    }
    assert found == THIRD_PARTY | PUNCTUATION


@pytest.mark.parametrize(
    "code",
    [
        "'is empty' in error.cause",
        "verdict.message == 'Correct.'",
        "error.cause.lower().startswith('question')",
        "re.search('busy', str(error))",
        "error.args[0][:4] != 'Line'",
        "try: pass\nexcept ValueError as failure: 'x' in str(failure)",
        "match error.cause:\n    case 'x': pass",
    ],
)
def test_each_way_of_matching_is_noticed(code):
    assert functions_that_match_messages(code) == {""}


def test_showing_a_message_is_not_matching():
    assert not functions_that_match_messages("if error.line == 3: print(f'{error.cause}!', str(error))")
