from playwright.sync_api import expect


def test_a_dragged_box_marks_the_picture_and_undo_takes_it_back(visit):
    page = visit("max-flow").press("Image")
    before = page.facts()[0]
    box = page.sidebar.get_by_test_id("stPlotlyChart").bounding_box()
    mouse, x, y = page.page.mouse, box["x"] + box["width"] * 0.7, box["y"] + 20
    mouse.move(x, y)
    mouse.down()
    mouse.move(x + 30, y + 30, steps=5)
    mouse.up()
    expect(page.main).to_contain_text("2 marks on the object")
    assert page.settle().facts()[0] != before
    assert page.press("Undo").facts()[0] == before
