"""`aois serve`."""

import click

from dashapp.cli.options import Unusable


@click.command()
@click.option("--host", default="127.0.0.1", show_default=True, help="Address to listen on.")
@click.option(
    "--port", default=8050, show_default=True, type=click.IntRange(0, 65535), help="Port; 0 picks a free one."
)
@click.option("--no-browser", is_flag=True, help="Do not open a browser.")
def serve(host: str, port: int, no_browser: bool) -> None:
    """Serve the visualizer, and open it in a browser.

    \b
    Examples:
      aois serve
      aois serve --host 0.0.0.0 --port 8000 --no-browser
    """
    import logging
    import threading
    import webbrowser

    from waitress.server import MultiSocketServer, create_server

    from dashapp.app import create_app

    app = create_app()
    # A page load asks for all its files at once; a queue is normal.
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)
    try:
        server = create_server(app.server, host=host, port=port, threads=16)
    except (OSError, ValueError) as error:
        raise Unusable(f"cannot listen on {host}, port {port}: {error}; try another --host or --port") from None
    bound = server.effective_listen[0][1] if isinstance(server, MultiSocketServer) else server.getsockname()[1]
    address = "127.0.0.1" if host == "0.0.0.0" else f"[{host}]" if ":" in host else host
    url = f"http://{address}:{bound}{app.config.routes_pathname_prefix}"
    click.echo(f"aois is at {url} (Ctrl+C stops it)")
    if not no_browser:
        # A text-mode browser does not return until it is closed.
        threading.Thread(target=webbrowser.open, args=(url,), daemon=True).start()
    server.run()
