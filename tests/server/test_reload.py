"""`aois serve --reload`, run on a copy of the code that the test then edits."""

import os
import re
import shutil
import signal
import socket
import subprocess
import sys
import time
import urllib.error
import urllib.request
from http.client import HTTPException

import psutil
import pytest

from tests.browser.servers import ROOT

DIRECT = urllib.request.build_opener(urllib.request.ProxyHandler({}))


def fetch(url):
    try:
        with DIRECT.open(url, timeout=60) as response:
            return response.read().decode()
    except urllib.error.HTTPError as error:
        return error.read().decode()
    except (OSError, HTTPException):
        return ""


def linked(url, ending):
    """The file that the front page links to now."""
    found = re.search(rf'href="/([^"]*/joined/[^"]*{ending})"', fetch(url))
    return fetch(url + found[1]) if found else ""


def eventually(holds):
    for _ in range(600):
        if holds():
            return
        time.sleep(0.2)
    pytest.fail("the change never showed")


def append(path, text):
    path.write_text(path.read_text(encoding="utf-8") + text, encoding="utf-8")


@pytest.fixture
def server(tmp_path):
    for folder in ("aois_core", "dashapp", "assets"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    browser = tmp_path / "browser"
    browser.write_text(f'#!/bin/sh\necho "$1" >> "{tmp_path}/opened"\n')
    browser.chmod(0o755)
    with (tmp_path / "errors").open("w") as errors:
        process = psutil.Popen(
            [sys.executable, "-m", "dashapp", "serve", "--reload", "--port", "0"],
            cwd=tmp_path,
            env={**os.environ, "BROWSER": str(browser), "PYTHONPATH": ""},
            stdout=subprocess.PIPE,
            stderr=errors,
            text=True,
            start_new_session=True,
            # A test run in the background inherits an order to ignore Ctrl+C.
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        )
    with process:
        yield process
        if process.poll() is None:
            os.killpg(process.pid, signal.SIGKILL)


def test_changes_show_at_one_address_until_ctrl_c(server, tmp_path):
    url = re.search(r"http://\S+", server.stdout.readline())[0]
    eventually(lambda: "@layer" in linked(url, "css"))

    append(tmp_path / "assets/css/base.css", ".new-rule { color: red; }\n")
    eventually(lambda: ".new-rule" in linked(url, "css"))

    # The import is written before its file, which must then be watched too.
    append(tmp_path / "assets/walkthrough/main.js", 'import { added } from "./added.js";\n')
    eventually(lambda: "the server failed" in linked(url, "js"))
    assert "there is no module walkthrough/added.js" in (tmp_path / "errors").read_text()
    for words in ("first draft", "second draft"):
        (tmp_path / "assets/walkthrough/added.js").write_text(f'export const added = "{words}";\n')
        eventually(lambda words=words: words in linked(url, "js"))

    routes = tmp_path / "dashapp/web/routes.py"
    sound = routes.read_text(encoding="utf-8")
    append(routes, "def broken(:\n")
    eventually(lambda: "could not start" in fetch(url))
    assert "SyntaxError" in (tmp_path / "errors").read_text()
    routes.write_text(sound.replace('"ok"', '"edited"'), encoding="utf-8")
    eventually(lambda: "edited" in fetch(f"{url}health"))

    assert (tmp_path / "opened").read_text() == f"{url}\n"
    children, printed = server.children(recursive=True), (tmp_path / "errors").read_text()
    os.killpg(server.pid, signal.SIGINT)
    assert server.wait(60) == 0
    assert children
    assert psutil.wait_procs(children, 60)[1] == []
    assert (tmp_path / "errors").read_text() == printed
    assert "aois is at" not in server.stdout.read()


def test_a_port_in_use_is_named():
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        command = [sys.executable, "-m", "dashapp", "serve", "--reload", "--no-browser", "--port", str(port)]
        result = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, timeout=120)
    assert result.returncode == 2
    assert f"cannot listen on 127.0.0.1, port {port}" in result.stderr
