from playwright.sync_api import expect

from tests.browser.player_driver import PlayerDriver


def test_both_random_models_are_drawn_and_the_worked_example_is_stepped_through(visit):
    page = visit("sat-layers").tab("Guarantee")
    expect(page.main).to_contain_text("7 of 7 partial sums")
    expect(page.main.get_by_text("Sets in all layers")).to_have_count(2)
    expect(page.main.locator(".legendtext", has_text="np² = ln m")).to_have_count(2)
    expect(page.tab("Theory").main.locator("math[display=block]").first).to_be_visible()
    expect(page.main.locator(".katex-error")).to_have_count(0)

    page.tab("Step through").select("Example", "Worked by hand")
    assert page.facts() == ["5", "5", "Satisfiable", "5"]
    expect(page.main).to_contain_text("found by fixing variables and recounting (verified)")
    assert "leaves 5 models" in PlayerDriver(page.page).exercise()
