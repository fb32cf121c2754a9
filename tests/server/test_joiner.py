"""What the module joiner refuses. tests/browser/test_joined_modules.py runs what it accepts."""

import pytest

from dashapp.joiner.joining import Joiner
from dashapp.joiner.tokens import JoinError
from dashapp.static import ASSETS, MODULES

IMPORT, EXPORT, ONE_NAME = "the only import that", "export must be followed by", "must declare one name"
REFUSED = {
    "export let x = 1;": EXPORT,
    "export var x = 1;": EXPORT,
    "export default 1;": EXPORT,
    "export default function f() {}": EXPORT,
    "export function* f() {}": EXPORT,
    "const x = 1; export { x };": EXPORT,
    "const x = 1; export { x as y };": EXPORT,
    'export { a } from "./other.js";': EXPORT,
    'export * from "./other.js";': EXPORT,
    "export const { x, y } = {};": EXPORT,
    "export const [x] = [1];": EXPORT,
    "  export let indented;": EXPORT,
    "/* note */ export let x;": EXPORT,
    "const quote = /[\"'`]/; export let x;": EXPORT,
    "export": EXPORT,
    "export const x = 1, y = 2;": ONE_NAME,
    "export const x = () => { f(); },\n  y = 2;": ONE_NAME,
    "export const x = `${1}`, y = 2;": ONE_NAME,
    "export const x = 1\nexport const y = 2;": ONE_NAME,
    "export const x = 1": ONE_NAME,
    'import * as other from "./other.js";': IMPORT,
    'import { a as b } from "./other.js";': IMPORT,
    'import {\n  a,\n  b as c,\n} from "./other.js";': IMPORT,
    'import other from "./other.js";': IMPORT,
    'import other, { a } from "./other.js";': IMPORT,
    'import "./other.js";': IMPORT,
    'import { a } from "react";': IMPORT,
    'import { a } from "/other.js";': IMPORT,
    'import { a } from "./other";': IMPORT,
    'import { a } from "./other.js" with { type: "json" };': IMPORT,
    'function f() { return import("./other.js"); }': IMPORT,
    "const here = `${import.meta.url}`;": IMPORT,
    'import { a, hidden } from "./other.js";': "other.js does not export hidden",
    'import { commented } from "./other.js";': "other.js does not export commented",
    'import { a } from "./missing.js";': "there is no module missing.js",
    'import { a } from "../outside.js";': "there is no module ../outside.js",
    "const x = await f();": "await works only",
    "if (f) { await f(); }": "await works only",
    'const x = "open;': "a string or a comment is never closed",
    "/* open": "a string or a comment is never closed",
    "const x = `open;": "a template is never closed",
    "const x = /open;": "a regular expression is never closed",
    "function f() {": "this { is never closed",
    "f());": "this ) closes nothing",
    "{} /x/.test(y);": "a slash may divide",
}


def refusal(folder, **modules):
    folder.mkdir(exist_ok=True)
    for name, text in modules.items():
        (folder / f"{name}.js").write_text(text, encoding="utf-8")
    with pytest.raises(JoinError) as caught:
        Joiner(folder).as_module("main.js")
    return str(caught.value)


@pytest.mark.parametrize(("code", "cause"), REFUSED.items())
def test_it_refuses_by_file_and_line(code, cause, tmp_path):
    (tmp_path / "outside.js").write_text("export const a = 1;")
    message = refusal(
        tmp_path / "assets",
        main='import { used } from "./faulty.js";',
        faulty=f"// A comment.\nexport async function used() {{}}\n{code}\n",
        other="export const a = 1;\nconst hidden = 2;\n/*\nexport const commented = 3;\n*/",
    )
    assert message.startswith("faulty.js, line 3: ")
    assert cause in message


def test_it_names_a_cycle(tmp_path):
    message = refusal(
        tmp_path,
        main='import { a } from "./a.js";',
        a='import { b } from "./b.js";\nexport const a = 1;',
        b='export const b = 1;\nimport { a } from "./a.js";',
    )
    assert message == "b.js, line 2: the imports form a cycle: a.js → b.js → a.js"


def test_every_module_of_the_project_can_be_joined():
    names = [path.relative_to(ASSETS).as_posix() for path in ASSETS.rglob("*.js")]
    assert names
    assert [MODULES.needed_by(name)[-1] for name in names] == names
