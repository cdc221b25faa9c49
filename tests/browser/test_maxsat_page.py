from itertools import combinations

from tests.browser.player_driver import PlayerDriver


def overlap(a, b):
    sides = (("x", "width"), ("y", "height"))
    return all(a[at] < b[at] + b[size] and b[at] < a[at] + a[size] for at, size in sides)


def test_the_first_plot_the_player_the_guarantees_and_the_lp(visit):
    page = visit("max-sat")
    assert page.facts() == ["26", "26", "≥ 20.25", "6,000"]
    labels = page.main.locator(".st-key-main-plot").locator(".annotation-text, .legendtext").all()
    boxes = [label.bounding_box() for label in labels]
    assert len(boxes) == 10
    assert not any(overlap(a, b) for a, b in combinations(boxes, 2))
    assert "Fair coin satisfies" in PlayerDriver(page.page).exercise()

    page.tab("Guarantee")
    assert page.main.get_by_text("✓ holds").count() == 3
    page.tab("Theory")
    assert page.main.locator(".katex-error, .unreadable").count() == 0
    with page.page.expect_download() as download:
        page.main.get_by_role("button", name="Download the LP").click()
    assert "clause30:" in download.value.path().read_text()
