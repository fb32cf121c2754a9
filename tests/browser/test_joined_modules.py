"""Joined modules mean what the same files mean to the browser's own loader."""

from dashapp.joiner.joining import Joiner

FILES = {
    "main.js": r"""
export const early = twice(2);
import {
  twice, // a comment
  $odd,
} from "./lib/tools.js";
import { Counter, later } from "./counter.js"; import { order } from "./order.js";
const modules = { import: 1, export: 2 };
order.push("main");
/*
import { nothing } from "./missing.js";
*/
const text = `
export const inTemplate = ${`${{ a: "}" }.a}`};
import * as all from "./missing.js";`;
let n = 8;
if (n) /["'`{]/.test(text) && n++;
const halves = [n++ / 2, (n) / 2, modules.import / 2, 'export let a, b; //'];
export const result = async () => [text, halves, $odd, new Counter().next(), await later(), order, typeof this];
// No line break follows.""",
    "lib/tools.js": """import { order } from "../order.js";
order.push("tools");
export function twice(x) { return 2 * x; }
export const $odd = [1, 3];""",
    "counter.js": """import { order } from "./order.js";
order.push("counter");
class Base { #n = 6; next() { return this.#n / 3; } }
export class Counter extends Base {}
export async function later() { return await Promise.resolve("later"); }""",
    "order.js": "export const order = [];",
}
OUTCOME = "async (exported) => [Object.keys(exported).sort(), exported.early, await exported.result()]"


def test_joined_modules_behave_as_separate_ones(browser, tmp_path):
    for name, text in FILES.items():
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text(text, encoding="utf-8")
    joiner = Joiner(tmp_path)
    (tmp_path / "joined.js").write_text(joiner.as_module("main.js"), encoding="utf-8")
    (tmp_path / "index.html").write_text("<!DOCTYPE html>")
    origin = "http://127.0.0.1/"
    with browser.new_page() as page:
        page.route("**/*", lambda route: route.fulfill(path=tmp_path / route.request.url.removeprefix(origin)))
        page.goto(f"{origin}index.html")
        separate, joined = (
            page.evaluate(f"import('{origin}{name}.js').then({OUTCOME})") for name in ("main", "joined")
        )
        page.add_script_tag(content=f"window.exported = {joiner.as_expression('main.js')};")
        assert separate == joined == page.evaluate(f"({OUTCOME})(window.exported)")
    assert separate[:2] == [["early", "result"], 4]
