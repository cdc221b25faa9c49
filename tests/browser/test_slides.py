"""A lesson in the app, and a course site with no server."""

import pytest
from playwright.sync_api import expect

from boolflow.export.course import course_files
from boolflow.slides.slide import text_slide
from tests.boolflow.slides.support import ONE_PAGE
from tests.browser.conftest import link_to
from tests.browser.player_driver import PlayerDriver

# The parts of the presented slide that hold more than they show, once it has been drawn.
OVERFLOWING = """async () => {
  for (const _ of [1, 2]) await new Promise(requestAnimationFrame);
  const slide = document.querySelector("dialog .current");
  const parts = [slide.closest("dialog"), slide, ...slide.querySelectorAll(".words, .scene")];
  const spills = (e) => e.scrollHeight > e.clientHeight + 1 || e.scrollWidth > e.clientWidth + 1;
  return parts.filter(spills).map((part) => `${slide.id} ${part.className}`);
}"""


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    folder = tmp_path_factory.mktemp("site")
    lecture = ("<i>Week 1</i>", [text_slide("<u>Start</u>", r"$\text{<b>x</b>}$ </script>")])
    for name, content in course_files("Course", ONE_PAGE, [lecture]):
        (folder / name).write_text(content, encoding="utf-8")
    return folder


@pytest.fixture
def student(opened, site):
    page = opened("")
    page.goto((site / "index.html").as_uri())
    return page


def test_a_lesson_works_from_a_disk(student):
    student.get_by_role("link", name="Max flow").click()
    step = student.locator(".step-slide").first
    for paths, value in (("0", "0"), ("4", "14")):
        step.get_by_role("slider").fill(paths)
        expect(step.locator(".reading strong").first).to_have_text(value)
    expect(step.locator(".js-plotly-plot")).to_contain_text("7/7")
    assert step.locator("math").count() > 0
    student.get_by_role("button", name="Try the exercise").click()
    expect(student.locator(".question")).to_be_visible()


def test_a_lectures_text_stays_text(student):
    student.get_by_role("link", name="<i>Week 1</i>").click()
    expect(student.locator(".slide")).to_contain_text("<b>x</b> </script>")
    assert student.locator("i, u, b").count() == 0


@pytest.mark.parametrize("size", [(1024, 768), (1920, 1080)])
def test_a_remote_plays_every_slide_and_step_and_nothing_scrolls(student, size):
    student.set_viewport_size({"width": size[0], "height": size[1]})
    student.get_by_role("link", name="Max flow").click()
    player, slides = PlayerDriver(student), student.locator(".slide")
    player.scrub(player.last - 2)
    student.locator("header .title").get_by_role("button", name="Present").click()
    shown = []
    for _ in range(slides.count() + 2):
        assert student.evaluate(OVERFLOWING) == []
        shown.append(student.locator(".current").get_attribute("id"))
        student.keyboard.press("PageDown")
    assert len(set(shown)) == slides.count()
    assert shown.count(student.locator(".player-slide").get_attribute("id")) == 3
    student.reload()
    expect(student.locator("dialog .current")).to_have_id(shown[-1])


def test_a_lesson_needs_no_server_once_it_is_open_and_links_keep_its_place(visit):
    visitor = visit("max-flow", tab="Theory")
    step = visitor.page.locator("#slide-3")
    # It is read at once, before any answer from the server could come.
    is_busy = step.get_by_role("slider").evaluate("""slider => {
        slider.value = 7;
        slider.dispatchEvent(new Event("input"));
        return slider.closest(".slide").ariaBusy;
    }""")
    assert is_busy == "false"
    reading = step.locator(".reading").inner_text()
    visitor.settle().press("Share").press("In Present")
    link = visitor.page.locator(".st-key-share-link code").inner_text()

    linked = visit(link.rpartition("/")[2])
    current = linked.page.locator("dialog[open] .current")
    expect(current.get_by_role("slider")).to_have_value("7")
    expect(current.locator(".reading")).to_have_text(reading)
    linked.page.keyboard.press("PageDown")
    linked.settle().reload()
    expect(current).to_have_id("slide-4")
    linked.page.keyboard.press("Escape")
    expect(linked.settle().reload().page.locator("dialog[open]")).to_have_count(0)


def test_the_rest_of_the_page_follows_a_lesson_that_was_drawn_first(visit):
    visitor = visit("max-flow")
    # The second time, the browser has every frame and nothing to ask for.
    for _ in range(2):
        visitor.tab("Instance").tab("Theory")
        assert visitor.page.url.partition("?")[2] == link_to("max-flow", "", "Theory").split("?")[1]
    expect(visitor.reload().main.locator(".step-slide .main-svg").first).to_be_visible()


def test_present_opens_the_plot_with_its_facts_and_leads_on_to_the_player(visit):
    visitor = visit("max-flow")
    facts, slide = visitor.facts(), visitor.press("Present").page.locator("dialog[open] .current")
    expect(slide.locator(".value")).to_have_text(facts)
    expect(slide.locator(".main-svg").first).to_be_visible()
    for key in ("End", "PageDown"):
        visitor.page.keyboard.press(key)
    assert PlayerDriver(visitor.settle().page).is_presenting
