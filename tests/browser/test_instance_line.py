"""The instance under the title: Edit, warnings, and other ways to read it."""

from playwright.sync_api import expect


def line(visitor):
    return visitor.main.locator(".st-key-instance-line")


def test_a_large_generated_formula_is_shortened_and_can_be_edited(visit):
    visitor = visit("walk", tab="Instance").press("Generate")
    words = line(visitor).inner_text()
    assert line(visitor).bounding_box()["height"] < 60 and ("…" in words or "⋯" in words)
    size = line(visitor).get_by_test_id("stCaptionContainer").inner_text()
    expect(line(visitor.press("Edit"))).to_contain_text(size)
    assert "∨" in visitor.sidebar.locator("textarea").input_value()


def test_products_say_how_they_were_read_and_one_click_reads_them_otherwise(visit):
    visitor = visit("dnf-counting", "PQ' + R", "Instance")
    readings = visitor.sidebar.locator(".st-key-readings")
    assert visitor.facts()[1] == "5"
    visitor.main.get_by_role("button", name="ab is one name").click()
    expect(readings.locator(".katex-html")).to_contain_text("PQ")
    assert visitor.settle().facts()[1] == "3"
    assert visitor.reload().facts()[1] == "3"
    readings.get_by_role("button", name="ab means a and b").click()
    expect(readings.get_by_role("button", name="ab is one name")).to_be_visible()
    assert visitor.type("x1x2' + x3").facts()[1] == "5"
    expect(readings).to_contain_text("Read as: Formula where ab means a and b.")
    expect(visitor.main.get_by_test_id("stAlert")).to_have_count(0)


def test_a_slip_is_pointed_out_under_the_box_and_above_the_answer(visit):
    visitor = visit("max-flow", "s -> a 3\ns -> b2\na -> t 4\nb -> t 2")
    for place in (visitor.sidebar, visitor.main):
        expect(place.get_by_text("put a space before it: 'b 2'").first).to_be_in_viewport()
    expect(visitor.type("s - > t 3").main).to_contain_text("for an arc, write")


def test_on_a_phone_edit_opens_the_box_and_the_plot_switcher_wraps_whole(visit):
    visitor = visit("max-flow", size=(390, 800), touch=True)
    buttons = visitor.main.get_by_role("radiogroup", name="Plot").get_by_role("radio").all()
    boxes = [button.bounding_box() for button in buttons]
    assert len({box["y"] for box in boxes}) > 1
    assert all(box["x"] + box["width"] <= 390 for box in boxes)
    for button in buttons:
        for corner in ("top-left", "bottom-right"):
            expect(button).not_to_have_css(f"border-{corner}-radius", "0px")
    visitor = visit("sat-layers", size=(390, 800), touch=True).press("Edit")
    expect(visitor.sidebar.locator("textarea")).to_be_in_viewport()
    expect(visitor.type("a & & b").sidebar.get_by_test_id("stAlert")).to_be_in_viewport()
