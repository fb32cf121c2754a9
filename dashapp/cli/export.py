"""`aois export`."""

import click

from dashapp.cli.options import SourceOptions, algorithm_option, errors_about, order_option, source_options, warn
from dashapp.cli.progress import doing


@click.command()
@click.option("-o", "--output", metavar="FILE", required=True, help="Where to write; its extension says what.")
@algorithm_option
@order_option
@click.option("--compare", metavar="NAME", help="A second algorithm, in a lane of its own.")
@click.option("--step", metavar="N", type=click.IntRange(min=0), help="The step to picture.  [default: the last]")
@click.option("--theme", type=click.Choice(["light", "dark"]), default="light", show_default=True)
@source_options
def export(
    options: SourceOptions,
    output: str,
    algorithm: str | None,
    order: str | None,
    compare: str | None,
    step: int | None,
    theme: str,
) -> None:
    """Write a run as a page, a picture, LaTeX or a table.

    \b
    .html        a page that replays it with no server
    .svg .png    a picture of one step
    .gif         an animation of all steps
    .tikz .tex   one step in TikZ: to \\input, or as a whole document
    .beamer.tex  a Beamer frame with an overlay for each step
    .csv .md     the steps as a table

    SOURCE may also be a tour (.toml), or the word "tour" for the built-in one; these go to .html.

    \b
    Examples:
      aois export theorem2 --step 8 -o charges.svg
      aois export lemma1 --algorithm greedy -o slides.beamer.tex
      aois export tour -o tour.html
    """
    from dataclasses import replace
    from pathlib import Path

    from aois_core.documents.document_json import algorithm_name
    from aois_core.errors import AoisError
    from aois_core.teaching.tour import paper_tour, read_tour
    from dashapp import exports
    from dashapp.cli import sources

    with errors_about(output):
        format = exports.format_of(Path(output).name)
    with errors_about(options.source), doing("Exporting"):
        path = Path(options.source)
        if path.suffix == ".toml" or (options.source == "tour" and not path.is_file()):
            if format != "html":
                raise AoisError("a tour is exported as .html")
            if order:
                raise AoisError("a tour's words are about its own order, so it takes no --order")
            from dashapp.exports.standalone import tour_page  # Dash takes a while to import

            text = sources.read_text(options.source) if path.suffix else paper_tour()
            content = tour_page(read_tour(text, lambda name: sources.read_bytes(str(path.parent / name)))).encode()
        else:
            document = sources.load_one(options, algorithm, order)
            compared = algorithm_name(compare) if compare else document.compare
            document = replace(document, step=document.step or 2**31 - 1, compare=compared)
            content = exports.export(document, format, theme, step=step, warn=warn)
        Path(output).write_bytes(content)
