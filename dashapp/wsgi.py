"""The entry point for a WSGI server: `gunicorn dashapp.wsgi:server`."""

from flask import Flask

from dashapp.app import create_app

__all__ = ["server"]

server: Flask = create_app().server
