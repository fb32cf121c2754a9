"""A module and all that it imports, as one text in which each has a scope of its own."""

import posixpath
from pathlib import Path

from dashapp.joiner.module import Import, Module, read_module
from dashapp.joiner.tokens import JoinError


class Joiner:
    """For the modules under one folder. It reads each of them once."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._modules: dict[str, Module] = {}

    def needed_by(self, entry: str) -> tuple[str, ...]:
        """A module and all that it needs, each after those that it imports."""
        ordered: list[str] = []

        def visit(chain: list[str]) -> None:
            name = chain[-1]
            for wanted in self._module(name).imports:
                source = self._checked_source(name, wanted)
                if source in chain:
                    cycle = " → ".join([*chain[chain.index(source) :], source])
                    raise JoinError(name, wanted.line, f"the imports form a cycle: {cycle}")
                if source not in ordered:
                    visit([*chain, source])
            ordered.append(name)

        visit([entry])
        return tuple(ordered)

    def as_module(self, entry: str) -> str:
        """One module that exports what `entry` does."""
        return f'{self._scopes(entry)}export const {_braced(self._module(entry).exports)} = modules["{entry}"];\n'

    def as_expression(self, entry: str) -> str:
        """For a plain script: an expression whose value is an object of what `entry` exports."""
        return f'(() => {{\n"use strict";\n{self._scopes(entry)}return modules["{entry}"];\n}})()'

    def _scopes(self, entry: str) -> str:
        return "const modules = {};\n" + "".join(map(self._scope, self.needed_by(entry)))

    def _scope(self, name: str) -> str:
        """Imports arrive as arguments, so that they are ready before the first line, as in a real module."""
        imports, exports, body = self._module(name)
        parameters = ", ".join(_braced(each.names) for each in imports)
        arguments = ", ".join(f'modules["{_source(name, each)}"]' for each in imports)
        scope = f"function ({parameters}) {{\n{body}\nreturn {_braced(exports)};\n}}"
        return f'modules["{name}"] = ({scope})({arguments});\n'

    def _module(self, name: str) -> Module:
        if name not in self._modules:
            self._modules[name] = read_module(name, (self._folder / name).read_text(encoding="utf-8"))
        return self._modules[name]

    def _checked_source(self, importer: str, wanted: Import) -> str:
        source = _source(importer, wanted)
        if source.startswith("../") or not (self._folder / source).is_file():
            raise JoinError(importer, wanted.line, f"there is no module {source}")
        for name in wanted.names:
            if name not in self._module(source).exports:
                raise JoinError(importer, wanted.line, f"{source} does not export {name}")
        return source


def _source(importer: str, wanted: Import) -> str:
    return posixpath.normpath(posixpath.join(posixpath.dirname(importer), wanted.path))


def _braced(names: tuple[str, ...]) -> str:
    return f"{{ {', '.join(names)} }}"
