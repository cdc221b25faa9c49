from playwright.sync_api import expect

from tests.browser.player_driver import PlayerDriver


def test_the_walk_is_drawn_stepped_through_and_checked(visit):
    page = visit("walk")
    assert page.facts()[:2] == ["Satisfiable", "Satisfiable"]
    expect(page.press("Tries overlaid").main).to_contain_text("of 30 solved")
    assert "a solution is found, verified" in PlayerDriver(page.page).exercise()

    page.select("Example", "No solution")
    assert page.facts()[:2] == ["Not found", "Unsatisfiable"]
    expect(page.tab("Guarantee").main).to_contain_text("✓ From 10 of 10 starting distances")
    expect(page.main).to_contain_text("fitted base 1.3")
