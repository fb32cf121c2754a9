from playwright.sync_api import expect

from tests.browser.test_loading import editor


def test_arb_shows_its_expectation_slots_and_each_outcome(app):
    app.exhibit("theorem4")
    app.press("End")
    assert app.stats("expected", "opt") == ["37/6", "18"]
    expect(app.part("coins")).to_contain_text("step 3: 1/2: switch")
    for outcome, (alg, heading) in {0: ("13", "length 6even slots"), 5: ("7", "length 2odd slots")}.items():
        app.page.click(f'[data-outcome="{outcome}"]')
        app.settle()
        assert app.stats("alg", "expected") == [alg, "37/6"]
        expect(app.part("memory-rows")).to_have_text(heading)
    assert app.page.locator("[data-memory=slot]").count() == 5
    assert app.reload().stats("alg") == ["7"]


def test_virtual_intervals_and_colours_come_and_go(app):
    app.exhibit("virtual")
    app.press("ArrowRight", "ArrowRight")
    assert app.page.locator("[data-memory]").all_text_contents() == ["I1", "I2", ""]
    app.press("End")
    assert sorted(app.page.locator("[data-memory]").all_text_contents()) == ["", "I1", "I3"]


def test_a_failed_condition_is_named_and_no_bound_is_shown(app):
    app.choose("algorithm", "faigle-nawijn")
    expect(app.part("guarantee")).to_contain_text("Needs arrivals in start order, but I3 starts before I2")
    assert app.stats("bound") == ["none"]
    app.choose("algorithm", "coin-flip")
    expect(app.part("chance")).to_contain_text("can react to the coins")


def test_comparing_jumps_to_the_first_difference(app):
    app.choose("compare", "greedy")
    app.page.click("[data-command=difference]")
    app.expect_step(4)
    assert (app.ids("algorithm"), app.ids("compared")) == ([4], [1])


def test_copies_are_a_stack_with_a_count(app):
    app.exhibit("theorem5")
    app.press("ArrowRight", "ArrowRight")
    expect(app.bar(1)).to_have_text("I1×2")
    app.click("Future")
    expect(app.bar(1)).to_contain_text("×2 of 6")
    assert app.ids("arrivals") == list(range(1, 9))
    assert app.page.locator("[data-lane=arrivals] .bars > g").count() == 3 + 2


def test_a_users_rule_is_mended_run_and_broken(app):
    app.click("Your algorithm")
    code = app.page.get_by_label("Your decide function")
    code.fill("def decide(new, conflicts, held):\n    return new.end < conflicts[0].end")
    app.click("Run algorithm")
    expect(app.part("rule-problem")).to_contain_text("line 2: IndexError")
    code.fill("def decide(new, conflicts, held):\n    return all(new.end < old.end for old in conflicts)")
    app.click("Run algorithm")
    assert app.stats("alg", "ratio") == ["1", "6"]
    app.page.locator(".rule [data-command=break]").click()
    app.part("break-ratio").fill("3")
    app.part("break-ratio").press("Enter")
    expect(app.part("break-status")).to_contain_text("Found a ratio of 3")
    app.click("Open it")
    assert app.stats("ratio") == ["3"]
    assert len(app.ids("arrivals")) <= 6
    app.reload().click("Script")
    assert "offer" in editor(app).input_value()
    assert app.part("algorithm").input_value() == "custom"
