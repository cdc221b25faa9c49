"""Building a lecture in the app, and playing it there and from a file."""

import pytest
from playwright.sync_api import expect

from boolflow.lectures.file import read_lecture

TITLE, WORDS = "Ροή <b>ו</b>", "<img src=x onerror=alert(1)> حداکثر $\\frac{1}{2}$"


def add(visitor, place):
    place.get_by_role("button", name="Add to lecture").first.click()
    visitor.settle()


def write(visitor, label, words):
    box = visitor.main.get_by_role("textbox", name=label, exact=True)
    box.fill(words)
    box.blur()
    visitor.settle()


def saved(visitor, label):
    with visitor.page.expect_download() as download:
        visitor.main.get_by_role("button", name=label, exact=True).click()
    return download.value.path()


def play_through(page):
    """Press a remote's key to the end, and return each slide's title with the presses it took."""
    dialog = page.get_by_role("dialog", name="Present").first
    counter, presses = dialog.locator("nav > .counter"), {}
    expect(counter).to_have_text("1 / 5")
    while counter.inner_text() != "5 / 5":
        title = dialog.locator(".current h2").first.inner_text()
        presses[title] = presses.get(title, 0) + 1
        assert presses[title] < 99, presses
        page.keyboard.press("PageDown")
    expect(dialog.locator(".current .player.practising")).to_be_visible()
    return presses


def test_a_lecture_is_built_reloaded_played_exported_and_opened_again(visit, opened):
    visitor = visit("max-flow", "s -> a 2\na -> t 1")
    page, player = visitor.page, visitor.main.locator(".player")
    add(visitor, visitor.main.locator(".st-key-main-plot"))
    player.press("ArrowRight")
    last = int(player.get_attribute("data-last"))
    add(visitor, player)
    step = visitor.tab("Theory").main.locator(".step-slide").nth(1)
    step_title = step.locator("h2").inner_text().removeprefix("2. ")
    add(visitor, step)
    add(visitor, visitor.tab("Practise").main.locator(".player.practising"))

    visitor.go_to("Lecture").press("Text slide")
    write(visitor, "Slide's title", TITLE)
    write(visitor, "Text", WORDS)
    visitor.fill("Position", 1).reload()
    expect(visitor.sidebar.get_by_role("radio")).to_have_count(5)
    expect(visitor.main.locator(".text-slide math")).to_be_visible()

    visitor.main.get_by_role("button", name="Play").click()
    presses = play_through(page)
    player_title = "Step through: Relabel-to-front"
    assert presses == {TITLE: 1, "Heights and cut": 1, player_title: last, step_title: 1}
    page.keyboard.press("Escape")
    expect(visitor.main.locator(".slide")).to_have_count(1)

    offline = opened(saved(visitor, "Offline web page").read_text("utf-8"))
    expect(offline.locator(".text-slide")).to_contain_text("<img src=x onerror=alert(1)>")
    offline.get_by_role("button", name="Present", exact=True).first.click()
    assert play_through(offline) == presses

    file = saved(visitor, "Save")
    assert read_lecture(file.read_bytes()).items[0].text == WORDS
    visitor.press("Remove").go_to("Home").main.locator("input[type=file]").set_input_files(file)
    expect(visitor.main).to_contain_text("Your own lecture, of 4 slides, is unchanged.")
    expect(visitor.press("Add these slides to it").sidebar.get_by_role("radio")).to_have_count(9)


def test_two_tabs_add_to_one_lecture(visit):
    visitor = visit("max-flow", "s -> t 2")
    other = visitor.context.new_page()
    other.goto(visitor.page.url.replace("max-flow", "lecture").partition("?")[0])
    other.get_by_role("button", name="Text slide").click()
    expect(other.get_by_role("radio")).to_have_count(1)
    add(visitor.settle(), visitor.main.locator(".st-key-main-plot"))
    expect(other.get_by_role("radio")).to_have_count(2)
    other.close()


def test_a_full_storage_is_reported_and_the_lecture_is_kept_once_there_is_room(visit):
    visitor = visit("lecture")
    visitor.page.evaluate("""() => {
        for (let size = 2 ** 24; size >= 1; size /= 2) {
            try { localStorage.filler = (localStorage.filler ?? "") + "x".repeat(size); } catch {}
        }
    }""")
    visitor.press("Text slide")
    expect(visitor.page.get_by_text("This browser cannot keep the lecture")).to_be_visible()
    assert len(read_lecture(saved(visitor, "Save").read_bytes()).items) == 1
    visitor.page.evaluate("localStorage.removeItem('filler')")
    expect(visitor.press("Text slide").reload().sidebar.get_by_role("radio")).to_have_count(2)


@pytest.mark.parametrize("size", [(1366, 768), (1280, 600)])
def test_a_newcomer_sees_the_tabs_and_a_click_brings_one_into_view(visit, size):
    visitor = visit("dnf-counting", size=size)
    for name in ("Step through", "Practise", "Theory lesson"):
        expect(visitor.page.get_by_role("tab", name=name)).to_be_in_viewport(ratio=1)
    expect(visitor.tab("Theory").main.locator(".step-slide h2").first).to_be_in_viewport()
