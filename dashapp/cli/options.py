"""Options that several commands share, and how a command fails."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, fields
from functools import reduce, wraps
from typing import Any, cast

import click

from dashapp.cli.progress import doing, relabel

Command = Callable[..., None]

algorithm_option = click.option(
    "--algorithm", metavar="NAME|FILE.py", help="A built-in, or a file with a decide function.  [default: algorithm1]"
)

fee_option = click.option("--fee", metavar="F", help="Revoking costs F times the weight, and the ratio is OPT / net.")

# These repeat aois_core.model.order, which is too slow to import for --help.
SORTED_ORDERS = ("start", "end", "length", "fewest-conflicts")
order_option = click.option(
    "--order",
    type=click.Choice(["given", "reverse", *SORTED_ORDERS, "random"]),
    help="The order in which the intervals arrive. Ids are the new positions.  [default: given]",
)


class Unusable(click.ClickException):
    """Input that cannot be used: one line on standard error, and exit status 2."""

    exit_code = 2


def warn(warnings: Iterable[str]) -> None:
    from aois_core.errors import printable

    for warning in warnings:
        click.echo(f"Warning: {printable(warning)}", err=True)


@contextmanager
def errors_about(subject: str) -> Iterator[None]:
    """Turn bad input, or a file that cannot be used, into a message about `subject`."""
    from aois_core.errors import AoisError

    name = "standard input" if subject == "-" else subject
    try:
        yield
    except AoisError as error:
        raise Unusable(f"{name}: {error}") from None
    except BrokenPipeError:
        raise
    except OSError as error:
        raise Unusable(f"{error.filename or name}: {error.strerror}") from None


@dataclass(frozen=True)
class SourceOptions:
    source: str
    settings: tuple[str, ...] = ()
    seed: int | None = None
    closed: bool = False
    columns: str | None = None
    weights: str | None = None
    skip_invalid: bool = False
    dates: str | None = None
    instance: int | None = None
    fee: str | None = None
    layout: str | None = None
    window: str = ""
    rooms: str | None = None


def source_options(command: Command) -> Command:
    """Adds SOURCE and the options for reading it, which reach the command as its first argument."""

    @wraps(command)
    def bundled(**arguments: Any) -> None:
        options = SourceOptions(**{field.name: arguments.pop(field.name) for field in fields(SourceOptions)})
        command(options, **arguments)

    decorators: list[Callable[[Any], Any]] = [
        click.argument("source"),
        click.option("--set", "settings", metavar="NAME=VALUE", multiple=True, help="Set a script's parameter."),
        click.option("--seed", metavar="N", type=click.IntRange(0, 2**32 - 1), help="Seed all randomness."),
        click.option("--closed", is_flag=True, help="Treat intervals as closed, so that touching conflicts."),
        click.option("--columns", metavar="NAMES", help="What a file's columns hold, such as id,start,end."),
        click.option(
            "--weights",
            type=click.Choice(["given", "unit", "length"]),
            help="Keep the weights, make them all 1, or make each its interval's length.  [default: given]",
        ),
        fee_option,
        click.option("--skip-invalid", is_flag=True, help="Skip a file's invalid rows, with a warning."),
        click.option("--dates", type=click.Choice(["day-first", "month-first"]), help="How to read 01/02/2024."),
        click.option(
            "--layout", type=click.Choice(["rows", "columns"]), help="Whether each interval is a row or a column."
        ),
        click.option(
            "--window", metavar="FIRST..LAST", default="", help="The days of a calendar to read, as YYYY-MM-DD."
        ),
        click.option(
            "--rooms",
            type=click.Choice(["together", "apart"]),
            help="Read a programme's rooms as one instance, or as one each.  [default: together]",
        ),
        click.option("--instance", metavar="N", type=click.IntRange(min=1), help="Which of a file's instances."),
    ]
    return reduce(lambda inner, decorator: decorator(inner), decorators[::-1], cast("Command", bundled))


@contextmanager
def progress_bar(label: str, total: int) -> Iterator[Callable[[int], None]]:
    """Show `label` with a percentage. Call the function that this yields with how much of `total` is done."""
    with doing(label):
        yield lambda done: relabel(f"{label}: {100 * done // total} %" if total > 1 else label)
