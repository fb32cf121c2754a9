"""The component's one script, and how Dash comes to serve it.

Dash serves a component's script as a data file of a Python package, which it reads through the package's loader.
With no build step there is no such file, so this registers a package whose loader joins the script in memory.
Dash then does the rest as for any component: the script tag, the URL prefix and the caching.
"""

import json
import sys
from functools import cache
from importlib.abc import Loader
from importlib.machinery import ModuleSpec
from importlib.util import module_from_spec

from dash import html

import dashapp
from dashapp.components import side
from dashapp.components.attributes import aria, data
from dashapp.components.stage import stage, table_dialog, transport
from dashapp.components.static_html import to_html
from dashapp.components.widgets import problem
from dashapp.static import ASSETS, MODULES, fingerprint, stylesheet
from dashapp.timeline.component import NAMESPACE
from dashapp.timeline.scenes import VERSION, scene

_PACKAGE = "dashapp.timeline.joined"
_FOLDER, _ENTRY = "component", "main.js"


class _ScriptLoader(Loader):
    def get_data(self, path: str) -> bytes:
        return _script().encode()

    def exec_module(self, module: object) -> None:
        """The package has no code."""


def register_script() -> None:
    package = module_from_spec(ModuleSpec(_PACKAGE, _ScriptLoader(), is_package=True))
    # Dash looks beside this for the entry file, whose date goes into the URL along with the version.
    package.__file__ = str(ASSETS / _FOLDER / _ENTRY)
    # Browsers keep the script for a year, so the version must change with anything that goes into it.
    vars(package)["__version__"] = fingerprint(_kit())
    sys.modules[_PACKAGE] = package
    # Dash asks a component's top-level package for its scripts.
    vars(dashapp)["_js_dist"] = [{"namespace": _PACKAGE, "relative_package_path": _ENTRY}]


@cache
def _script() -> str:
    modules = MODULES.as_expression(f"{_FOLDER}/{_ENTRY}")
    return f"window.{NAMESPACE} = {{ Timeline: {modules}.timelineComponent(window.React, {_kit()}) }};\n"


@cache
def _kit() -> str:
    """As `Kit` in assets/component/types.d.ts."""
    # This stands in for a missing scene, so it names no algorithm and no bound.
    empty = scene([], "greedy")
    empty["algorithm"]["title"], empty["steps"]["bound"] = "", [None]
    styles = stylesheet("component.css")
    return json.dumps({"markup": _markup(), "styles": styles, "sceneVersion": VERSION, "emptyScene": empty})


def _markup() -> str:
    """The styles hide the editing tools while `editable` is false, so that a callback can switch it."""
    parts = [problem("scene-problem"), stage(editable=True), transport(), side.reason(), side.warnings()]
    # It takes the focus when anything in it is clicked, and the keys then go to this timeline alone.
    app = html.Div(
        [*parts, table_dialog()],
        className="app embedded",
        tabIndex=0,
        role="group",
        **data(part="app"),
        **aria(label="Interval selection"),
    )
    return to_html(html.Div(app, className="boundary"))
