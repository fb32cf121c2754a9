import csv
import json
import sys

from playwright.sync_api import expect

from tests.browser.servers import free_port, serving
from tests.browser.test_presenting import serious_violations

# A server that refuses the first two batches and the first two replays.
BUSY_AT_FIRST = """
import sys
from aois_core.documents import lab_jobs
from aois_core.errors import BusyError
from dashapp.cli import main

def refusing_twice(function):
    refusals = [BusyError("busy")] * 2
    def call(*arguments):
        if refusals:
            raise refusals.pop()
        return function(*arguments)
    return call

lab_jobs.advance, lab_jobs.replay = refusing_twice(lab_jobs.advance), refusing_twice(lab_jobs.replay)
main(["serve", "--no-browser", "--port", sys.argv[1]])
"""


def box(lab, label):
    return lab.page.get_by_role("textbox", name=label)


def menu(lab, label):
    return lab.page.get_by_role("combobox", name=label)


def rows(lab):
    return lab.page.locator("tbody tr")


def press_run(lab):
    """Without waiting for the server, as `click` would."""
    lab.page.get_by_role("button", name="Run").click()


def is_batch(request):
    return '"output":"..progress.data' in (request.post_data or "")


def hold_next_batch(lab):
    """Press Run, and keep the reply to its first batch from arriving. Returns a function that lets it through."""
    held = []

    def hold(route):
        if is_batch(route.request) and not held:
            held.append(route)
            lab.page.evaluate("window.isHeld = true")
        else:
            route.continue_()

    def release():
        with lab.page.expect_request_finished(lambda request: request == held[0].request):
            held[0].continue_()
        lab.settle()

    lab.page.route("**/_dash-update-component*", hold)
    press_run(lab)
    lab.page.locator("html").evaluate("async () => { while (!window.isHeld) await new Promise(requestAnimationFrame) }")
    return release


def test_the_lab_reproduces_theorem_5_and_replays_its_worst_order(visit):
    lab = visit(path="lab", charts=True)
    box(lab, "over").fill("2, 6")
    lab.click("Run")
    expect(lab.part("status")).to_have_text("Done.")
    expect(rows(lab)).to_have_count(6)
    expect(rows(lab).nth(3)).to_contain_text("Greedy82all 40,3205/4")
    expect(lab.page.locator(".sweep .scatterlayer .trace")).to_have_count(3)
    with lab.page.expect_download() as download:
        lab.click("Download CSV")
    assert download.value.suggested_filename == "aois-lab.csv"
    with download.value.path().open() as file:
        assert [row["mean_alg"] for row in csv.DictReader(file) if row["algorithm"] == "greedy"] == ["1.5", "1.25"]
    worst = lab.page.locator(".distribution .scatterlayer .trace").nth(1).locator(".point").bounding_box()
    lab.page.mouse.move(worst["x"] + 6, worst["y"] + 6, steps=3)
    expect(lab.page.locator(".hovertext")).to_contain_text("worst order")
    lab.page.mouse.click(worst["x"] + 6, worst["y"] + 6)
    expect(lab.part("title")).to_have_text("The worst order found")
    lab.ready().press("End")
    assert (lab.stats("alg", "opt"), lab.part("algorithm").input_value()) == (["1", "2"], "greedy")
    lab.expect_step(8)


def test_a_long_experiment_fills_in_and_can_be_cancelled(visit):
    lab = visit(path="lab")
    box(lab, "over").fill("2000")
    box(lab, "Orders").fill("1000000")
    press_run(lab)
    expect(lab.part("subject")).to_contain_text("m = 2000 ", timeout=60_000)
    orders = rows(lab).locator("td").nth(4)
    expect(orders).not_to_have_text(orders.inner_text(), timeout=60_000)
    assert 0 < float(lab.part("progress").get_attribute("value")) < 1 / 3
    lab.click("Cancel")
    expect(lab.part("status")).to_have_text("Stopped. This is what it had found.")
    lab.settle()
    asked = []
    lab.page.on("request", lambda request: is_batch(request) and asked.append(request))
    with lab.page.expect_download() as download:
        lab.click("Download CSV")
    with download.value.path().open() as file:
        assert [f"{int(row['orders']):,}" for row in csv.DictReader(file)] == [orders.inner_text()]
    assert asked == []


def test_a_late_batch_does_not_get_into_a_newer_run(visit):
    lab = visit(path="lab")
    box(lab, "over").fill("2")
    release = hold_next_batch(lab)
    box(lab, "over").fill("3")
    press_run(lab)
    expect(lab.part("status")).to_have_text("Done.")
    release()
    expect(rows(lab).locator("td:first-child")).to_have_text(["3", "3", "3"])


def test_a_late_batch_does_not_revive_a_cancelled_run(visit):
    lab = visit(path="lab")
    release = hold_next_batch(lab)
    lab.click("Cancel")
    release()
    assert lab.part("status").inner_text() == "Stopped before it had found anything."
    expect(lab.part("subject")).to_contain_text("An example")


def test_a_bad_field_is_named_and_the_findings_stay(visit):
    lab = visit(path="lab")
    lab.pick("Sweep", "nothing")
    expect(box(lab, "over")).to_be_disabled()
    lab.click("Run")
    expect(rows(lab)).to_have_count(3)
    box(lab, "m =").fill("six")
    lab.click("Run")
    expect(lab.part("problem")).to_contain_text("'six' is not a number (the parameter m)")
    expect(box(lab, "m =")).to_have_value("six")
    expect(rows(lab).first).to_contain_text("Greedy82")
    box(lab, "m =").fill("2")
    lab.click("Run")
    expect(rows(lab).first).to_contain_text("Greedy42")
    expect(lab.part("problem")).to_be_hidden()


def test_settings_stored_by_an_earlier_release_open_and_changes_are_kept(visit):
    lab = visit(path="lab")
    fields = {"source": "chain", "trials": "77", "seed": "5", "sweep": "n", "values": "3, 4"}
    stored = {"fields": fields, "algorithms": ["arb"], "parameters": {"n": "12"}}
    lab.page.evaluate("text => localStorage.setItem('aois.lab', text)", json.dumps({"version": 1, "value": stored}))
    lab.reload()
    assert [box(lab, name).input_value() for name in ("n =", "Orders", "Seed", "over")] == ["12", "77", "5", "3, 4"]
    expect(menu(lab, "Sweep")).to_have_text("n")
    lab.pick("order", "random")
    lab.page.get_by_label("Greedy", exact=True).check()
    lab.settle()
    changed = stored | {"algorithms": ["arb", "greedy"], "parameters": {"n": "12", "order": "random"}}
    assert json.loads(lab.page.evaluate("localStorage['aois.lab']"))["value"] == changed | {
        "fields": fields | {"fee": ""}
    }
    expect(menu(lab.reload(), "order")).to_have_text("random")


def test_the_walkthroughs_instance_follows_its_parameters(app, url):
    for k in (1, 2):
        app.open(url).set_parameter(k)
        app.open(url + "lab").pick("Instance", "The one in the walkthrough")
        expect(box(app, "k =")).to_have_value(str(k))
        expect(app.part("about")).to_contain_text("Theorem 2")
        app.page.get_by_role("checkbox", name="Algorithm 1").check()
        app.click("Run")
        expect(rows(app).first.locator("td").nth(2)).to_have_text(str(2 * k))


def test_the_lab_works_by_keyboard_alone(visit):
    lab = visit(path="lab")

    def tab_to(control):
        for _ in range(40):
            lab.page.keyboard.press("Tab")
            if control.evaluate("control => control === document.activeElement"):
                return
        raise AssertionError("Tab does not reach it")

    tab_to(menu(lab, "Instance"))
    lab.press("Enter")
    expect(lab.page.get_by_role("radio", name="Theorem 5")).to_be_focused()
    assert serious_violations(lab) == []
    lab.press("ArrowDown")
    lab.press("Enter")
    expect(menu(lab, "Instance")).to_have_text("A chain, in any order")
    expect(menu(lab, "Instance")).to_be_focused()
    tab_to(box(lab, "n ="))
    lab.press("4")
    tab_to(lab.page.get_by_label("Algorithm 1"))
    lab.press("Space")
    tab_to(lab.page.get_by_role("button", name="Run"))
    lab.press("Enter")
    expect(rows(lab)).to_have_count(4)
    tab_to(rows(lab).nth(2).get_by_role("button"))
    lab.page.keyboard.press("Enter")
    expect(lab.part("title")).to_have_text("The worst order found")
    expect(lab.ready().part("algorithm")).to_have_value("always-replace")
    assert len(lab.rows()) == 4


def test_a_busy_server_is_asked_again(visit):
    port = free_port()
    with serving([sys.executable, "-c", BUSY_AT_FIRST, str(port)], port) as address:
        lab = visit(address, path="lab")
        box(lab, "over").fill("2")
        press_run(lab)
        expect(lab.part("status")).to_have_text("Done.")
        rows(lab).first.get_by_role("button").click()
        expect(lab.part("title")).to_have_text("The worst order found")
        lab.ready().page.close()


def test_a_lost_connection_is_reported_and_a_later_run_works(visit):
    lab = visit(path="lab")
    box(lab, "over").fill("2")
    lab.page.route("**/_dash-update*", lambda route: route.abort() if is_batch(route.request) else route.continue_())
    lab.click("Run")
    expect(lab.page.locator(".notice")).to_have_text("The server cannot be reached.")
    expect(lab.part("status")).to_have_text("Stopped.")
    lab.page.unroute("**/_dash-update*")
    lab.errors.clear()
    lab.click("Run")
    expect(rows(lab)).to_have_count(3)
    expect(lab.page.locator(".notice")).to_have_count(0)


def test_other_pages_do_not_fetch_the_labs_controls(visit):
    for path in ("", "homework"):
        assert [request for request in visit(path=path).requests if "/async-" in request] == []


def replay(lab, row):
    rows(lab).nth(row).get_by_role("button").click()
    expect(lab.part("title")).to_have_text("The worst order found")
    lab.ready().settle()


def test_the_lab_opens_with_an_example_whose_replay_can_be_undone(app, url):
    app.exhibit("figure2")
    app.open(url + "lab")
    expect(app.part("subject")).to_contain_text("An example")
    # Greedy's mean is 1 + 2 / (m + 2), and a copy that comes first blocks both flanks.
    expect(rows(app).nth(3)).to_contain_text("6Greedy82all 40,3205/4 (1.250)8/5 (1.600)keeps 1Replay")
    example = rows(app).all_text_contents()
    replay(app, 3)
    expect(app.page.locator(".notice")).to_contain_text("taken the place of “Figure 2")
    app.click("Bring it back")
    expect(app.part("title")).to_contain_text("Figure 2")
    app.open(url + "lab").click("Run")
    expect(app.part("status")).to_have_text("Done.")
    expect(app.part("subject")).not_to_contain_text("An example")
    expect(rows(app)).to_have_text(example)


def test_back_from_a_replay_returns_to_the_same_experiment(app, url):
    app.open(url).set_parameter(2)
    app.open(url + "lab").pick("Instance", "The one in the walkthrough")
    app.pick("Sweep", "k")
    box(app, "over").fill("1, 2")
    app.click("Run")
    expect(app.part("status")).to_have_text("Done.")
    expect(rows(app)).to_have_count(6)
    table = rows(app).all_text_contents()
    for row, algorithm in enumerate(["greedy", "always-replace"]):
        replay(app, row)
        expect(app.part("algorithm")).to_have_value(algorithm)
        app.page.go_back()
        expect(rows(app.ready())).to_have_text(table)
        expect(box(app, "k =")).to_have_value("2")
        expect(menu(app, "Sweep")).to_have_text("k")
    expect(rows(app.reload())).to_have_text(table)
    expect(app.page.get_by_role("button", name="Download CSV")).to_be_enabled()
    app.open(url).exhibit("figure2")
    expect(app.open(url + "lab").part("about")).to_contain_text("Figure 2")


def test_the_lab_works_with_damaged_or_full_session_storage(visit):
    lab = visit(path="lab")
    for text in ("{", "null", '{"version": 2, "value": {}}', '{"version": 1, "value": {"findings": ["3"], "link": 3}}'):
        lab.page.evaluate("text => sessionStorage['aois.lab.results'] = sessionStorage['aois.lab.replay'] = text", text)
        expect(lab.reload().part("subject")).to_contain_text("An example")
    lab.page.evaluate("""() => {
        sessionStorage.clear();
        for (let size = 2 ** 23; size >= 1; size /= 2) try { sessionStorage[size] = "x".repeat(size) } catch {}
    }""")
    box(lab, "over").fill("2")
    lab.click("Run")
    expect(rows(lab)).to_have_count(3)
    expect(lab.page.locator(".notice")).to_contain_text("cannot store these results")


def test_old_results_cannot_pass_for_new_ones(visit):
    lab = visit(path="lab")
    subject, earlier = lab.part("subject"), lab.page.get_by_text("From an earlier run")
    box(lab, "over").fill("2, 3")
    lab.click("Run")
    expect(lab.part("status")).to_have_text("Done.")
    expect(subject.locator(".note")).to_have_text("m = 2, 3 · Orders 10,000 · Seed 0")
    expect(earlier).to_be_hidden()
    lab.pick("Instance", "A chain, in any order")
    expect(lab.part("status")).to_be_empty()
    release = hold_next_batch(lab)
    lab.click("Cancel")
    release()
    expect(lab.part("status")).to_have_text("Stopped before it had found anything.")
    expect(subject).to_contain_text("Theorem 5")
    expect(earlier).to_be_visible()
    box(lab, "Orders").fill("10")
    lab.click("Run")
    expect(subject).to_contain_text("A chain")
    expect(earlier).to_be_hidden()
    box(lab, "Orders").fill("0")
    lab.click("Run")
    expect(lab.part("problem")).to_contain_text("Orders must")
    expect(lab.part("status")).to_be_empty()
    expect(earlier).to_be_visible()


def test_the_chart_grows_with_the_algorithms(visit):
    lab = visit(path="lab", charts=True)
    box(lab, "over").fill("2")
    lab.click("Run")
    names = lab.page.locator(".distribution .annotation")
    expect(names).to_have_count(3)
    boxes = lab.page.get_by_role("checkbox").all()
    for each in boxes:
        each.check()
    lab.click("Run")
    expect(names).to_have_count(len(boxes))
    lab.page.wait_for_function("""() => {
        const tops = [...document.querySelectorAll(".distribution .annotation")].map(n => n.getBoundingClientRect().y);
        return tops.slice(1).every((top, index) => top - tops[index] >= 80);
    }""")


def test_enter_starts_a_run_and_cancel_hands_the_focus_to_run(visit):
    lab = visit(path="lab")
    box(lab, "Orders").fill("1000000")
    box(lab, "over").fill("200")
    box(lab, "over").press("End")
    lab.page.keyboard.type("0\n")
    expect(lab.part("subject")).to_contain_text("m = 2000 ", timeout=60_000)
    lab.page.get_by_role("button", name="Cancel").press("Enter")
    expect(lab.page.get_by_role("button", name="Run")).to_be_focused()


def test_choosing_what_is_already_chosen_closes_a_menu(visit):
    lab = visit(path="lab")
    lab.pick("Sweep", "m")
    expect(lab.page.get_by_role("dialog")).to_have_count(0)
    expect(menu(lab, "Sweep")).to_have_text("m")


def test_a_phone_shows_the_mean_ratio_and_replay_without_scrolling(visit):
    lab = visit(path="lab")
    lab.page.set_viewport_size({"width": 390, "height": 800})
    box(lab, "over").fill("2, 20")
    box(lab, "Orders").fill("200")
    lab.click("Run")
    expect(rows(lab)).to_have_count(6)
    expect(lab.page.get_by_role("columnheader")).to_have_text(
        ["m", "Algorithm", "Mean ALG", "OPT / mean", "Worst order"]
    )
    assert lab.page.locator(".sideways").evaluate("table => table.scrollWidth - table.clientWidth") == 0
