"""Finding a script's `decide` function, and what it takes."""

import ast
from typing import NamedTuple

from aois_core.engine.user_algorithm import SIGNATURE
from aois_core.errors import AoisError
from aois_core.scripting.names import name_bound_by, uses


class FeeParameter(NamedTuple):
    is_required: bool


def find_decide(tree: ast.Module) -> ast.stmt:
    """The statement that defines `decide`, which may be an assignment such as `decide = threshold(2)`."""
    found = [node for node in tree.body if "decide" in map(name_bound_by, getattr(node, "targets", [node]))]
    if not found:
        mistaken = "this is an adversary, which makes intervals; an algorithm" if uses(tree, "offer") else "it"
        raise AoisError(f"{mistaken} must define a function, as: {SIGNATURE}")
    if isinstance(last := found[-1], ast.FunctionDef):
        names = [each.arg for each in last.args.posonlyargs + last.args.args]
        required = names[: len(names) - len(last.args.defaults)]
        if len(names) < 3 or required[3:] not in ([], ["fee"]):
            raise AoisError(f"decide takes three arguments, as: {SIGNATURE}", line=last.lineno)
    return last


def fee_parameter(decide: ast.stmt) -> FeeParameter | None:
    """Its parameter named `fee`, if it has one after the usual three."""
    function = getattr(decide, "value", decide)
    if not isinstance(function, ast.FunctionDef | ast.Lambda):
        return None
    parameters = function.args
    names = [each.arg for each in parameters.posonlyargs + parameters.args]
    if "fee" in names[3:]:
        return FeeParameter(names.index("fee") < len(names) - len(parameters.defaults))
    by_keyword = zip(parameters.kwonlyargs, parameters.kw_defaults, strict=True)
    return next((FeeParameter(default is None) for each, default in by_keyword if each.arg == "fee"), None)
