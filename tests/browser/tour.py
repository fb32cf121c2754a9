"""The tour page, as a test uses it, and a way to do each of its tasks."""

from playwright.sync_api import expect

from aois_core.teaching.tour import paper_tour, read_tour

CHAPTERS = read_tour(paper_tour(), None)["chapters"]
BEATS = {f"{chapter['id']}/{number}": beat for chapter in CHAPTERS for number, beat in enumerate(chapter["beats"], 1)}


def go_to(reader, place):
    reader.page.evaluate("place => { location.hash = place }", place)
    chapter, number = place.split("/")
    expect(reader.page.locator(f'[data-chapter="{chapter}"][data-beat="{number}"]')).to_be_visible()
    reader.settle()


def verdict(reader):
    return reader.part("task").get_attribute("data-verdict")


def choose(*places):
    """Press the task's buttons at these places in their row."""

    def act(reader):
        for place in places:
            # An exported page unpacks its states while nothing says that it is busy.
            said = reader.part("feedback").inner_text()
            reader.part("task-controls").get_by_role("button").nth(place).click()
            expect(reader.part("feedback")).not_to_have_text(said, use_inner_text=True)
        reader.settle()

    return act


def answer(letters):
    return choose(*("tr".index(letter) for letter in letters))


def slide(*keys):
    def act(reader):
        reader.part("task-controls").get_by_role("slider").focus()
        reader.press(*keys)

    return act


def point(*ids):
    def act(reader):
        for id in ids:
            said = reader.part("feedback").inner_text()
            reader.bar(id).click()
            expect(reader.part("feedback")).not_to_have_text(said, use_inner_text=True)
        reader.page.mouse.move(0, 0)

    return act


def draw(*intervals):
    return lambda reader: [reader.draw(start, end) for start, end in intervals]


def drag(id, old, new):
    """Move an interval's right end."""
    return lambda reader: reader.drag(reader.x_of(old) - 4, reader.x_of(new) - 4, reader.y_of(id))


# For each task: something that does not do it, if anything, then something that does, and words that it then says.
TASKS = {
    "problem/4": (answer("trrtr"), answer("tttrt"), "You end with 3"),
    "revoking/3": (slide("ArrowRight"), slide("End"), "The ratio is 12"),
    "algorithm1/4": (answer("tt"), answer("trttrt"), "all 6 decisions"),
    "case4/4": (point(5), point(7, 6), "there are still 3"),
    "case2/5": (drag(2, 17, 19), drag(2, 17, 10), "charged to I1"),
    "case3/2": (drag(5, 9, 14), drag(5, 9, 17), "swallow I2"),
    "transfers/3": (draw((5, 9)), draw((9, 12)), "charges pass on"),
    "ends/3": (draw((21, 23), (0, 2), (1, 3)), draw((10, 13), (6, 18), (13, 17)), "It cannot be done"),
    "depth/4": (draw((13, 17)), draw((11, 14)), "d = 3 and k = 4"),
    "sum/5": (draw((7, 11)), draw((7, 11), (13, 18)), "The ratio is 4"),
    "adversary/1": (answer("tt"), answer("tttt"), "you hold 1"),
    "pair/4": (answer("ttr"), answer("trtt"), "You hold 1, and OPT has 2"),
    "levels/6": (answer("trr"), answer("ttrtrtt"), "You hold 1, and OPT has 4"),
    "coins/2": (choose(2), choose(0), "3/2 = 1.5"),
    "coins/4": (slide("ArrowRight"), slide("End"), "Theorem 3"),
    "weights/2": (answer("tr"), answer("trt"), "No choice does better than 3"),
    "weights/6": (choose(1), choose(0), "19/2 = 9.5"),
    "random-order/4": (choose(0, 1), choose(2), "≈ 1.32"),
    "open/4": (choose(0), choose(1), "5/3 ≈ 1.67"),
}
