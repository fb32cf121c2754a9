"""The instructor's page, as a test uses it."""

import io
import zipfile
from pathlib import Path

from playwright.sync_api import expect

_SHELF = """const done = request => new Promise(resolve => { request.onsuccess = () => resolve(request.result) });
const database = await done(indexedDB.open("aois.instructor"));
const shelf = database.transaction("course", "readwrite").objectStore("course");"""


class Instructor:
    def __init__(self, app):
        self.app, self.page = app, app.page

    def step(self, name):
        self.page.get_by_role("radio", name=name).check()
        self.app.settle()

    def add_assignment(self, file=None):
        with self.page.expect_navigation():
            if file:
                self.drop("assignment-file", "a.toml", file)
            else:
                self.page.get_by_role("button", name="New", exact=True).click()
        self.app.ready()

    def go_to(self, title):
        with self.page.expect_navigation():
            self.page.get_by_role("navigation", name="Assignments").get_by_role("link", name=title).click()
        self.app.ready()

    def question(self, number):
        """Its controls in the step that is on show."""
        return self.page.get_by_role("group", name=f"Question {number}")

    def pick(self, within, label, option):
        within.get_by_role("combobox", name=label).click()
        self.page.locator(".dash-dropdown-option", has_text=option).first.click()
        self.app.settle()

    def add_question(self, number, kind, points):
        self.app.click("Add a question")
        self.pick(self.question(number), "Kind", kind)
        self.question(number).get_by_label("Points").fill(points)

    def drop(self, id, name, content):
        content = content if isinstance(content, bytes) else content.encode()
        file = {"name": name, "mimeType": "application/octet-stream", "buffer": content}
        self.page.locator(f"#{id} input[type=file]").set_input_files(file)

    def download(self, label):
        with self.page.expect_download() as waiting:
            self.page.get_by_role("button", name=label, exact=True).click()
        return Path(waiting.value.path()).read_bytes()

    def download_zip(self, label):
        with zipfile.ZipFile(io.BytesIO(self.download(label))) as archive:
            return {name: archive.read(name).decode() for name in archive.namelist()}

    def row(self, student):
        return self.page.locator(f'tr[data-student="{student}"]')

    def students(self):
        return self.page.locator("tr[data-student]").evaluate_all("rows => rows.map(row => row.dataset.student)")

    def open(self, student):
        self.row(student).get_by_role("button").click()
        expect(self.page.locator("#student > .panel-bar h2")).to_contain_text(student)

    def summary_says(self, text):
        expect(self.page.locator("#class-summary")).to_contain_text(text, timeout=60_000)

    @property
    def preview(self):
        return self.page.frame_locator("#preview").locator("body")

    def stored(self):
        """All that the page has in the browser's storage, as JSON."""
        return self.page.evaluate(f"""async () => {{ {_SHELF}
            const [names, values] = await Promise.all([done(shelf.getAllKeys()), done(shelf.getAll())]);
            return JSON.stringify(Object.fromEntries(names.map((name, place) => [name, values[place]])), null, 1);
        }}""")

    def store(self, text, is_all=False):
        """Put this in the browser's storage, and open the page on it."""
        address = self.app.address()
        self.app.open(address.replace("instructor", "practice"))
        script = f"""async text => {{ {_SHELF}
            if ({str(is_all).lower()}) shelf.clear();
            await Promise.all(Object.entries(JSON.parse(text)).map(([name, value]) => done(shelf.put(value, name))));
        }}"""
        self.page.evaluate(script, text)
        self.app.open(address)
