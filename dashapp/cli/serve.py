"""`aois serve`."""

import click

from dashapp.cli.options import Unusable


@click.command()
@click.option("--host", default="127.0.0.1", show_default=True, help="Address to listen on.")
@click.option(
    "--port", default=8050, show_default=True, type=click.IntRange(0, 65535), help="Port; 0 picks a free one."
)
@click.option("--no-browser", is_flag=True, help="Do not open a browser.")
@click.option("--reload", is_flag=True, help="For working on aois: restart when its Python, JavaScript or CSS changes.")
def serve(host: str, port: int, no_browser: bool, reload: bool) -> None:
    """Serve the visualizer, and open it in a browser.

    \b
    Examples:
      aois serve
      aois serve --host 0.0.0.0 --port 8000 --no-browser
    """
    import logging

    from waitress.server import MultiSocketServer, create_server
    from werkzeug.serving import is_running_from_reloader

    from dashapp.cli import reloading

    # The reloader runs this command again after each change. Only the first process announces itself.
    if reload and is_running_from_reloader():
        reloading.serve_latest(host, port)
        return

    from dashapp.app import create_app

    app = create_app()
    prefix = app.config.routes_pathname_prefix
    if reload:
        try:
            port = reloading.free_port(host, port)
        except OSError as error:
            raise _cannot_listen(host, port, error) from None
        _announce(host, port, prefix, no_browser)
        reloading.serve_latest(host, port)
        return

    # A page load asks for all its files at once; a queue is normal.
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)
    try:
        server = create_server(app.server, host=host, port=port, threads=16)
    except (OSError, ValueError) as error:
        raise _cannot_listen(host, port, error) from None
    bound = server.effective_listen[0][1] if isinstance(server, MultiSocketServer) else server.getsockname()[1]
    _announce(host, int(bound), prefix, no_browser)
    server.run()


def _cannot_listen(host: str, port: int, error: Exception) -> Unusable:
    return Unusable(f"cannot listen on {host}, port {port}: {error}; try another --host or --port")


def _announce(host: str, port: int, prefix: str, no_browser: bool) -> None:
    import threading

    host = "127.0.0.1" if host == "0.0.0.0" else host
    url = f"http://{f'[{host}]' if ':' in host else host}:{port}{prefix}"
    click.echo(f"aois is at {url} (Ctrl+C stops it)")
    if not no_browser:
        # A text-mode browser does not return until it is closed.
        threading.Thread(target=_open_browser, args=(host, port, url), daemon=True).start()


def _open_browser(host: str, port: int, url: str) -> None:
    import socket
    import time
    import webbrowser

    # With --reload, the port opens a moment after it is announced.
    for _ in range(50):
        try:
            socket.create_connection((host, port), timeout=1).close()
            break
        except OSError:
            time.sleep(0.1)
    webbrowser.open(url)
