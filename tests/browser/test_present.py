"""Present, two methods side by side and a step as SVG."""

from xml.etree import ElementTree

import pytest
from playwright.sync_api import expect

import core
from benchmarks.player import slow_network
from tests.boolflow.topics.test_questions import first_trace
from tests.browser.player_driver import PlayerDriver, offline
from tests.browser.test_player import NAME, rising
from tests.browser.test_share_and_export import download

PAIRS = {
    "counting": ("naive", "karp-luby"),
    "layers": ("auto", "brute-force"),
    "maxsat": ("coin", "lp"),
    "walk": ("walksat", "schoening"),
    "flow": ("relabel-to-front", "dinic"),
    "cover": ("auto", "greedy"),
}
MEASURE = """root => ({
  scrolling: [root.parentNode, root, ...root.querySelectorAll(".side, .pictures, .frame")]
    .filter(e => e.scrollHeight > e.clientHeight + 1 || e.scrollWidth > e.clientWidth + 1)
    .map(e => e.className),
  type: Math.min(...[".sentence", ".code li"]
    .map(name => parseFloat(getComputedStyle(root.querySelector(name)).fontSize))),
  picture: root.querySelector(".frame").clientWidth,
})"""


def measured(player, width, height):
    player.page.set_viewport_size({"width": width, "height": height})
    player.page.evaluate("new Promise(r => requestAnimationFrame(() => requestAnimationFrame(r)))")
    assert player.root.bounding_box() == {"x": 0, "y": 0, "width": width, "height": height}
    return player.root.evaluate(MEASURE)


@pytest.mark.parametrize("lanes", [1, 2])
@pytest.mark.parametrize("key", PAIRS)
def test_every_topic_fills_three_screens_without_scrolling(opened, key, lanes):
    traces = [first_trace(key, method) for method in PAIRS[key][:lanes]]
    player = PlayerDriver(opened(offline(*traces, step=5)))
    player.click("Present")
    sizes = [(1024, 768), (1366, 768), (1920, 1080)]
    small, middle, large = seen = [measured(player, *size) for size in sizes]
    assert [each["scrolling"] for each in seen] == [[], [], []]
    assert 18 <= middle["type"] < large["type"]
    assert small["picture"] < middle["picture"] < large["picture"]


def test_a_remote_steps_at_once_notes_fold_away_and_esc_keeps_the_step(opened):
    player = PlayerDriver(opened(offline(rising(), step=4)))
    player.click("Present")
    for key in ["PageDown", "PageDown", "ArrowDown", "ArrowRight", "PageUp"]:
        player.page.keyboard.press(key)
    assert player.step == 7
    narrower = measured(player, 1366, 768)["picture"]
    player.click("Pseudocode")
    player.click("Invariants")
    expect(player.root.locator(".notes")).to_be_hidden()
    assert measured(player, 1366, 768)["picture"] > narrower
    invariants = player.root.get_by_role("button", name="Invariants")
    expect(invariants).to_have_attribute("data-broken", "false")
    player.scrub(26)
    expect(invariants).to_have_attribute("data-broken", "true")
    player.page.keyboard.press("Escape")
    expect(player.root.get_by_role("button", name="Present")).to_be_visible()
    player.page.keyboard.press("ArrowRight")
    assert (player.is_presenting, player.step) == (False, 27)


def test_two_methods_keep_level_in_work_and_each_reaches_its_end(opened):
    traces = [first_trace("flow", method) for method in PAIRS["flow"]]
    player = PlayerDriver(opened(offline(*traces)))
    shown = player.root.evaluate(
        """root => Array.from({length: Number(root.dataset.last) + 1}, () => {
          const texts = [...root.querySelectorAll(".work b, .sentence")].map(e => e.textContent);
          root.querySelector("button.forward").click();
          return texts;
        })"""
    )
    for lane, trace in enumerate(traces):
        told = list(dict.fromkeys((int(row[2 * lane]), row[2 * lane + 1]) for row in shown))
        assert told == list(dict.fromkeys((step.work, step.sentence) for step in trace.steps))
        for row in shown:
            own, other = int(row[2 * lane]), int(row[2 - 2 * lane])
            assert not any(own < step.work < other for step in trace.steps)


def test_a_saved_step_is_an_svg_of_what_is_shown_and_needs_no_style_sheet(opened):
    player = PlayerDriver(opened(offline(rising(), step=8)))
    player.forward()
    with player.page.expect_download() as waiting:
        player.click("Save SVG")
    assert waiting.value.suggested_filename.endswith("-step-9.svg")
    saved = ElementTree.parse(waiting.value.path()).getroot()
    assert {f"{NAME} is at 9.", f"{NAME} 9"} <= set(saved.itertext())
    assert any(each.get("d", "").endswith("300.0,235.0") for each in saved.iter())
    assert not any(each.get("width") == "20" or each.get("class") for each in saved.iter())
    paints = {each.get(name, "none") for each in saved.iter() for name in ("fill", "stroke")}
    assert all(paint == "none" or (paint[0], len(paint)) == ("#", 7) for paint in paints)


def test_present_and_side_by_side_travel_by_link_reload_and_file(visit, opened):
    visitor = visit("max-flow").select("Side by side", "Beside Dinic")
    visitor.press("Present").settle()
    player = PlayerDriver(visitor.page)
    expect(player.root).to_be_focused()
    for _ in range(3):
        visitor.page.keyboard.press("ArrowRight")
    assert (player.is_presenting, player.step) == (True, 3)
    visitor.reload()
    assert (player.is_presenting, player.step) == (True, 3)
    visitor.page.keyboard.press("Escape")
    visitor.settle().press("FIFO")
    assert (player.is_presenting, player.step) == (False, 3)

    visitor.press("Share").press("In Present")
    link = visitor.page.locator(".st-key-share-link code").inner_text()
    visitor.page.keyboard.press("Escape")
    file = download(visitor.settle().press("Export"), "Offline web page").decode()
    linked, exported = PlayerDriver(visit(link.rpartition("/")[2]).page), PlayerDriver(opened(file))
    assert (linked.is_presenting, linked.step) == (True, 3)
    exported.click("Present")
    for each in (linked, exported):
        expect(each.root.locator("h3")).to_have_text(["Relabel-to-front", "Dinic"])
        assert measured(each, 1366, 768)["scrolling"] == []


def test_present_says_why_when_there_are_no_steps(visit):
    visitor = visit("vertex-cover", "\n".join(f"v{v} -- v{v + 1}" for v in range(60)))
    last = visitor.press("Present").page.locator(".deck dialog[open]")
    for key in ("End", "PageDown"):
        last.press(key)
    expect(visitor.page.get_by_test_id("stToast")).to_contain_text("40 vertices")
    assert not PlayerDriver(visitor.type("a -- b\nb -- c").page).is_presenting


def test_choosing_the_tab_brings_the_player_into_view(visit):
    visitor = visit("max-flow")
    for tabs in (["Step through"], ["Instance", "Step through"]):
        visitor.main.evaluate("main => main.scrollTo(0, 0)")
        for tab in tabs:
            visitor.tab(tab)
        player = PlayerDriver(visitor.page)
        expect(player.root.locator(".pictures")).to_be_in_viewport(ratio=0.99)
        before = player.step
        visitor.page.keyboard.press("ArrowRight")
        assert player.step == before + 1


def test_on_a_phone_the_controls_stay_in_reach_of_every_picture(visit):
    player = PlayerDriver(visit("max-flow", size=(390, 740), touch=True).page)
    for frame in player.root.locator(".frame").all():
        frame.evaluate("frame => frame.scrollIntoView({block: 'center'})")
        expect(player.root.locator(".buttons")).to_be_in_viewport(ratio=0.99)


def test_a_long_trace_plays_while_it_is_recorded_and_keeps_its_place(visit, tmp_path):
    (file := tmp_path / "pipe.max").write_text(core.write(slow_network()))
    visitor = visit("max-flow").press("Upload")
    visitor.sidebar.locator("input[type=file]").set_input_files(file)
    player = PlayerDriver(visitor.page)
    expect(player.root).to_contain_text("still being recorded")
    player.scrub(150)
    visitor.settle()
    expect(player.root).not_to_contain_text("still being recorded")
    assert player.step == 150 and player.last > 15_000
