"""All that faces a person: the page and the command line. Only `dashapp.wsgi:server` is for programs."""

__all__: list[str] = []
