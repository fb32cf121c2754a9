from click.testing import CliRunner

from dashapp.cli import main


def aois(*arguments, stdin=None):
    return CliRunner().invoke(main, [str(argument) for argument in arguments], input=stdin, catch_exceptions=False)
