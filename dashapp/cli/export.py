"""`aois export`."""

import re
from typing import Any

import click

from dashapp.cli.options import SourceOptions, algorithm_option, errors_about, order_option, source_options, warn
from dashapp.cli.progress import doing


@click.command()
@click.option("-o", "--output", metavar="FILE", required=True, help="Where to write; its extension says what.")
@algorithm_option
@order_option
@click.option("--compare", metavar="NAME", help="A second algorithm, in a lane of its own.")
@click.option("--step", metavar="N", type=click.IntRange(min=0), help="The step to picture.  [default: the last]")
@click.option("--steps", metavar="FIRST-LAST", help="For the formats that have many steps.  [default: all]")
@click.option("--lanes", metavar="NAMES", help="Any of optimum,charges,tallies,memory,algorithm,compared,nesting.")
@click.option("--figures", metavar="NAMES", help="Any of alg,fees,net,opt,ratio,k,depth,bound; or none.")
@click.option("--title", metavar="TEXT", help="In place of the run's own. It may be empty.")
@click.option("--theme", type=click.Choice(["light", "dark"]), default="light", show_default=True)
@click.option("--size", type=click.Choice(["fit", "16:9", "4:3"]), help="[default: fit; for slides, 16:9]")
@click.option("--width", metavar="PIXELS", type=int, help="Of a PNG or a GIF.  [default: 1920 and 960]")
@source_options
def export(
    options: SourceOptions, output: str, algorithm: str | None, order: str | None, compare: str | None, **chosen: Any
) -> None:
    """Write a run or a talk as a page, slides, a picture, LaTeX or a table.

    \b
    .html        a page that replays it with no server
    .pdf .pptx   a page or a slide for each step, or for --step alone
    .gif         an animation of the steps
    .beamer.tex  Beamer, with an overlay for each step
    .svg .png    a picture of one step
    .tikz .tex   one step in TikZ: to \\input, or as a whole document
    .csv .md     the steps as a table

    SOURCE may also be a talk or a tour (.toml), or the word "tour" for the built-in one. These go to the formats of the
    first four lines.

    \b
    Examples:
      aois export theorem2 --step 8 -o charges.pdf
      aois export lemma1 --algorithm greedy --lanes algorithm --width 640 -o bait.gif
      aois export talk.toml -o talk.pptx
    """
    from dataclasses import replace
    from pathlib import Path

    from aois_core.documents.document_json import algorithm_name
    from aois_core.documents.fields import Fields
    from aois_core.errors import AoisError
    from aois_core.teaching.tour import paper_tour, read_tour
    from dashapp import exports
    from dashapp.cli import sources
    from dashapp.exports.deck import read_choices

    with errors_about(output):
        format = exports.format_of(Path(output).name)
        choices = read_choices(Fields(_as_request(chosen), "the export"))
        if choices.steps and exports.FORMATS[format].extent != "steps":
            raise AoisError(f"a .{format} file has no choice of --steps; a single picture takes --step")
    with errors_about(options.source), doing("Exporting"):
        path = Path(options.source)
        if path.suffix == ".toml" or (options.source == "tour" and not path.is_file()):
            for name, value in {"order": order, **chosen}.items():
                if value is not None and name not in ("theme", "size", "width"):
                    raise AoisError(f"a tour's words are about its own pictures, so it takes no --{name}")
            text = sources.read_text(options.source) if path.suffix else paper_tour()
            tour = read_tour(text, lambda name: sources.read_bytes(str(path.parent / name)))
            content = exports.export_tour(tour, format, choices, warn=warn)
        else:
            document = sources.load_one(options, algorithm, order)
            compared = algorithm_name(compare) if compare else document.compare
            document = replace(document, step=document.step or 2**31 - 1, compare=compared)
            content = exports.export(document, format, choices, warn=warn)
        Path(output).write_bytes(content)


def _as_request(chosen: dict[str, Any]) -> dict[str, Any]:
    """The options in the form that the page's dialog sends."""
    request = {name: value for name, value in chosen.items() if value is not None}
    if "steps" in request:
        if not (found := re.fullmatch("([0-9]{1,9})(?:-|\\.\\.)([0-9]{1,9})", request["steps"])):
            raise click.BadParameter("write it as FIRST-LAST, such as 3-7", param_hint="--steps")
        request["steps"] = [int(found[1]), int(found[2])]
    look = {key: request.pop(key).lower().replace(",", " ").split() for key in ("lanes", "figures") if key in request}
    look = {key: ["arrivals"] * (key == "lanes") + [name for name in look[key] if name != "none"] for key in look}
    return request | {"look": look}
