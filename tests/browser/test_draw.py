"""Drawing a graph with a mouse, a finger and the keyboard."""

import pytest
from playwright.sync_api import expect

from tests.browser.canvas_driver import Canvas

PHONE = {"size": (390, 800), "touch": True}


def typed(visitor):
    return visitor.sidebar.locator("textarea").input_value()


def statements(visitor):
    return {line for line in typed(visitor).splitlines() if not line.startswith("#")}


def from_top(scope, names):
    """The names in the order in which a picture has them, going down."""
    labels = {name: scope.locator(f'text:text-is("{name}")').first for name in names}
    return "".join(sorted(names, key=lambda name: labels[name].bounding_box()["y"]))


def test_a_network_is_drawn_from_nothing_changed_and_undone(visit):
    visitor = visit("max-flow").press("Draw")
    stock = typed(visitor)
    canvas = Canvas(visitor).press("Clear").tap((0.5, 0.2), (0.5, 0.8))
    for tail, head, capacity in ("sa5", "at3", "sb2", "bt9", "ba4"):
        canvas.drag(tail, head).type(capacity)
    assert canvas.settle().facts()[0] == "5"
    assert canvas.press("Reverse").settle().facts()[0] == "7"
    canvas.tap("a").type("crossing").tap_edge("s", "b").fill("Capacity", "inf")
    canvas.press("Both ways").tap("t").press("Source").settle()
    assert statements(visitor) >= {"source: t", "sink: s", "s - b inf", "crossing -> b 4"}
    assert canvas.press("Undo").settle().facts()[0] == "12"
    assert canvas.tap("b").key("Delete").settle().facts()[0] == "3"
    assert canvas.key("Control+z").settle().facts()[0] == "12"
    assert canvas.press("Redo").settle().facts()[0] == "3"
    while canvas.root.get_by_role("button", name="Undo").is_enabled():
        canvas.key("Control+z")
    assert typed(canvas.settle()) == stock


def test_text_and_drawing_follow_each_other_and_bad_input_loses_nothing(visit):
    visitor = visit("vertex-cover").type("a - b\nb - c").press("Draw")
    canvas, box = Canvas(visitor), visitor.sidebar.locator("textarea")

    def retype(text):
        box.fill(text)
        box.press("Control+Enter")
        visitor.settle()

    assert canvas.tap("b").type("7").settle().facts()[0] == "2"
    assert "vertex b 7" in statements(visitor)
    expect(canvas.fill("Weight", "-3").status).to_contain_text("A weight is a number from 0 up")
    expect(canvas.fill("Name", "a").status).to_contain_text("already a vertex named a")
    canvas.fill("Name", "<img src=x>").settle()
    assert canvas.names() == ["a", "<img src=x>", "c"] and not canvas.root.locator("img").count()

    drawn, place = typed(visitor), canvas.point("a")
    retype(drawn + "c - d")
    assert canvas.names()[-1] == "d" and canvas.point("a") == place
    retype(drawn + "c - - d")
    expect(canvas.tap((0.03, 0.1)).status).to_contain_text("not a graph at present")
    assert typed(visitor) == drawn + "c - - d"
    retype(drawn + "c - d")
    assert typed(canvas.press("Undo").settle()) == drawn
    canvas.key("Control+y").tap("a").key("Space").key("Space").key("Delete").settle()
    assert canvas.names() == ["a", "<img src=x>", "d"]


def test_the_plot_the_player_a_link_and_a_reload_keep_the_positions(visit):
    visitor = visit("max-flow").press("Network").press("Edit")
    canvas = Canvas(visitor)

    def orders(page):
        plot = page.main.locator(".st-key-main-plot")
        player = page.main.locator(".player figure").filter(has_text="capacity").first
        return from_top(plot, "abs"), from_top(player, "abs")

    assert orders(visitor) == ("asb", "asb")
    canvas.drag("a", (0.2, 0.75)).drag("b", (0.45, 0.2)).settle()
    assert orders(visitor) == ("bsa", "bsa")
    place = canvas.point("a")
    assert Canvas(visitor.reload()).point("a") == pytest.approx(place)
    link = visitor.press("Share").page.locator(".st-key-share-link code").inner_text()
    other = visit(link.rpartition("/")[2])
    assert orders(other) == ("bsa", "bsa") and other.facts()[0] == "14"
    Canvas(other).press("Done")
    expect(other.main.locator(".st-key-instance-line")).to_be_visible()
    assert orders(other.settle()) == ("bsa", "bsa")


def test_a_finger_draws_on_a_phone(visit):
    visitor = visit("dnf-counting", **PHONE)
    visitor.page.get_by_test_id("stExpandSidebarButton").tap()
    visitor.settle().press("Colouring").press("Draw")
    expect(visitor.sidebar).to_have_attribute("data-collapsed", "true")
    canvas = Canvas(visitor.settle(), touch=True).press("Clear")
    canvas.tap((0.2, 0.2), (0.8, 0.2), (0.5, 0.8), (0.85, 0.8)).press("Delete")
    canvas.drag("a", "b").drag("b", "c").drag("c", "a").drag("c", (0.2, 0.8))
    assert canvas.point("c")[0] == pytest.approx(canvas.point("a")[0])
    assert canvas.settle().facts()[1] == "6"
    assert canvas.tap_edge("a", "b").press("Delete").settle().facts()[1] == "12"


def test_a_graph_too_large_to_draw_says_so(visit):
    visitor = visit("vertex-cover").tab("Instance")
    visitor.type("\n".join(f"hub - v{leaf}" for leaf in range(151))).press("Draw")
    expect(visitor.main).to_contain_text("Draw takes up to 150 vertices")


def test_text_that_was_not_yet_run_outlasts_whatever_is_pressed(visit):
    visitor = visit("max-flow", "s -> a 3\na -> t 2", "Instance").press("Draw")
    canvas, box = Canvas(visitor), visitor.sidebar.locator("textarea")
    presses = (lambda: canvas.tap((0.5, 0.1)), lambda: canvas.press("Undo"))
    for total, press in ((102, presses[0]), (202, presses[1]), (302, lambda: canvas.press("Done"))):
        box.fill(text := typed(visitor) + "\ns -> t 100")
        press()
        expect(visitor.main.locator(".facts .value").first).to_have_text(str(total))
        assert typed(visitor.settle()) == text
    expect(canvas.root).to_have_count(0)


def test_a_refused_capacity_is_explained_wherever_the_next_click_goes(visit):
    canvas = Canvas(visit("max-flow", "s -> a 3\na -> t 2", "Instance").press("Draw"))
    for leave in (
        lambda: canvas.tap((0.5, 0.1)),
        lambda: canvas.tap("t"),
        lambda: canvas.tap_edge("a", "t"),
        lambda: canvas.press("Done"),
    ):
        canvas.tap_edge("s", "a").root.get_by_role("textbox", name="Capacity").fill("-4")
        expect(leave().status).to_contain_text("A capacity is a number from 0 up")
        assert canvas.settle().facts()[0] == "2"
    expect(canvas.press("Done").root).to_have_count(0)
