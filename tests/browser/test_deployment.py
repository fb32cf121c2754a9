import json
import os
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest
from playwright.sync_api import expect

from tests.browser.servers import ROOT, aois_serve, free_port, serving


def check_it_works(app):
    for k in (2, 4, 5):
        app.set_parameter(k)
        app.press("End")
        assert app.stats("ratio") == [str(2 * k)]
    expect(app.page.locator(".chart .trace")).to_have_count(3)
    expect(app.page.locator(".stage")).to_have_css("display", "flex")


@pytest.mark.skipif(os.name == "nt", reason="gunicorn does not run on Windows")
def test_the_procfile_serves_with_two_workers_behind_a_path_prefix(visit):
    command = (ROOT / "Procfile").read_text().removeprefix("web: ").replace("0.0.0.0", "127.0.0.1")
    port, path = free_port(), f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    environment = {"PORT": str(port), "PATH": path, "DASH_URL_BASE_PATHNAME": "/course/aois/", "WEB_CONCURRENCY": "2"}
    with serving(["sh", "-c", f"exec {command}"], port, "/course/aois/", **environment) as address:
        app = visit(address, charts=True)
        check_it_works(app)
        assert app.page.request.get(address + "health").json() == {"status": "ok"}
        assert (
            app.page.request.post(address + "api/v1/run", data={"builtin": "lemma1"}).json()["runs"][0]["ratio"] == "1"
        )
        app.click("Share")
        assert app.part("share-link").input_value().startswith(address + "#v1.")
        app.page.keyboard.press("Escape")
        app.page.get_by_role("link", name="Tour", exact=True).click()
        expect(app.part("chapter-text")).to_contain_text("You are the algorithm")
        app.open(address + "lab").click("Run")
        expect(app.part("status")).to_have_text("Done.")
        expect(app.page.locator("tbody tr")).to_have_count(12)
        app.page.get_by_role("button", name="Replay").last.click()
        expect(app.part("title")).to_have_text("The worst order found")
        assert all(request.startswith((address, "data:")) for request in app.requests)
        app.page.close()


def test_a_wheel_serves_and_runs_from_another_directory(visit, tmp_path):
    build = [sys.executable, "-m", "hatchling", "build", "--target", "wheel", "--directory", tmp_path]
    subprocess.run(build, cwd=ROOT, check=True)
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(tmp_path / "site")
    environment = {"PYTHONPATH": str(tmp_path / "site")}

    def python(*arguments):
        return subprocess.check_output(
            [sys.executable, *arguments], cwd=tmp_path, env=os.environ | environment, text=True
        )

    assert python("-c", "from dashapp.static import ASSETS; print(ASSETS)").startswith(str(tmp_path))
    assert json.loads(python("-m", "dashapp", "run", "theorem2", "--json"))["ratio"] == "6"
    port = free_port()
    with serving(aois_serve(port), port, cwd=tmp_path, **environment) as address:
        check_it_works(visit(address, charts=True))
