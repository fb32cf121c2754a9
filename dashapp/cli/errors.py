"""How a command fails."""

import click


class Unusable(click.ClickException):
    """Input that cannot be used: one line on standard error, and exit status 2."""

    exit_code = 2
