"""All that faces a person. For programs there are only `wsgi.server` and `notebook.show`."""

__all__: list[str] = []
