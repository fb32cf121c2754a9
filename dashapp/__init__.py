"""All that faces a person. For programs there are only `wsgi.server`, `notebook.show` and `timeline`."""

__all__: list[str] = []
