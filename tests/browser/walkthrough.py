"""The page, as a test uses it."""

import re

from playwright.sync_api import expect

CALLBACK = re.compile("/_aois/")


class Walkthrough:
    def __init__(self, page):
        self.page = page
        self.errors = []
        self.requests = []
        page.on("console", lambda message: message.type == "error" and self.errors.append(message.text))
        page.on("pageerror", lambda error: self.errors.append(str(error)))
        page.on("request", lambda request: self.requests.append(request.url))

    def open(self, url):
        self.page.goto(url)
        return self.ready()

    def reload(self):
        self.page.reload()
        return self.ready()

    def ready(self):
        self.page.wait_for_selector("[data-ready]")
        return self

    def settle(self):
        """Wait for the server's replies, and for what follows from them to be drawn."""
        self.page.evaluate("""async () => {
            for (let quiet = 0; quiet < 3; quiet = document.body.classList.contains("busy") ? 0 : quiet + 1)
                await new Promise(requestAnimationFrame);
        }""")

    def address(self):
        """From the page itself, since `page.url` hears of a change a moment later."""
        return self.page.evaluate("location.href")

    def part(self, name):
        return self.page.locator(f'[data-part="{name}"]')

    def click(self, name):
        """Press a button. One in a menu takes opening that first, and closing it afterwards."""
        menu = self.page.locator("details.menu:not([open])", has=self.page.get_by_text(name, exact=True))
        summary = menu.locator("summary").element_handle() if menu.count() else None
        if summary:
            summary.click()
        self.page.get_by_role("button", name=name, exact=True).click()
        if summary:
            summary.evaluate("summary => { summary.parentElement.open = false }")
        self.settle()

    def choose(self, name, value):
        self.part(name).select_option(value)
        self.settle()

    def pick(self, label, option):
        """Choose from one of Dash's dropdowns."""
        self.page.get_by_role("combobox", name=label, exact=True).click()
        self.page.get_by_role("dialog", name=label).get_by_text(option, exact=True).click()
        self.settle()

    def press(self, *keys):
        for key in keys:
            self.page.keyboard.press(key)
        self.settle()

    def exhibit(self, name):
        self.page.click("[data-command=gallery]")
        self.page.click(f'[data-name="{name}"]')
        self.settle()

    def upload(self, name, text):
        with self.page.expect_file_chooser() as chooser:
            self.page.click("[data-command=open]")
        with self.page.expect_response(CALLBACK):
            chooser.value.set_files({"name": name, "mimeType": "text/plain", "buffer": text.encode()})
        self.settle()

    def set_parameter(self, value):
        field = self.page.locator(".parameter input").first
        field.fill(str(value))
        field.blur()
        self.settle()

    def bar(self, id, lane="arrivals"):
        return self.page.locator(f'[data-lane="{lane}"] [data-interval="{id}"]')

    def ids(self, lane, extra=""):
        marks = self.page.locator(f'[data-lane="{lane}"] [data-interval]{extra}')
        return sorted(marks.evaluate_all("marks => marks.map(mark => Number(mark.dataset.interval))"))

    def charges(self):
        arrows = self.page.locator("[data-charge]").evaluate_all("arrows => arrows.map(arrow => ({...arrow.dataset}))")
        return {int(arrow["from"]): (int(arrow["to"]), arrow["charge"]) for arrow in arrows}

    def stats(self, *names):
        return [self.page.locator(f'[data-stat="{name}"]').inner_text() for name in names]

    def rows(self):
        """The start and end of each interval, from the list."""
        values = self.page.locator("[data-row] :is([name=start], [name=end])").evaluate_all(
            "all => all.map(f => f.value)"
        )
        return list(zip(values[::2], values[1::2], strict=True))

    def expect_step(self, step):
        expect(self.page.locator("[data-step]")).to_have_attribute("data-step", str(step))

    def x_of(self, value):
        """Where a value is on an axis that is to scale, going by its labels as a user would."""
        # In one go, since a reply that arrives meanwhile would replace the labels.
        labels = self.page.locator(".ticks").evaluate(
            "ticks => [...ticks.querySelectorAll('text')]"
            ".map(t => [Number(t.textContent), new DOMPoint(t.x.baseVal[0].value).matrixTransform(t.getScreenCTM()).x])"
        )
        (low, left), (high, right) = labels[0], labels[-1]
        return left + (value - low) / (high - low) * (right - left)

    def free_y(self):
        lane = self.page.locator("[data-lane=arrivals] .ground").bounding_box()
        return lane["y"] + lane["height"] - 10

    def y_of(self, id):
        box = self.bar(id).locator("rect").bounding_box()
        return box["y"] + box["height"] / 2

    def drag(self, from_x, to_x, y, settle=True):
        self.page.mouse.move(from_x, y)
        self.page.mouse.down()
        self.page.mouse.move(to_x, y, steps=3)
        self.page.mouse.up()
        if settle:
            self.settle()

    def draw(self, start, end, settle=True):
        self.drag(self.x_of(start), self.x_of(end), self.free_y(), settle)
