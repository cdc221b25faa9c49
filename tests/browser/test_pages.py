"""Every page in a real browser, through every way of input."""

import gzip

import pytest
from playwright.sync_api import expect

from boolflow.topics.table import TOPICS
from tests.browser.canvas_driver import Canvas

CNF = "p cnf 3 4\n1 2 0\n1 -2 0\n-1 3 0\n-1 -3 0\n%\n0\n"
NETWORK = "p max 3 2\nn 1 s\nn 3 t\na 1 2 37\na 2 3 41\n"
# What to type and upload, with a fact that each must bring up.
INPUTS = {
    "dnf-counting": ("a & b | c & d & e", "11", "p dnf 10 1\n1 -2 0\n", "256"),
    "sat-layers": ("(a | b) & (c | d | e)", "21", CNF, "Unsatisfiable"),
    "max-sat": ("a & !a & b & c & d & e & f & g", "7", CNF, "3"),
    "walk": ("a & !b & c", "Satisfiable", CNF, "Not found"),
    "max-flow": ("s -> a 2.5\na -> t 4", "2.5", NETWORK, "37"),
    "vertex-cover": ("vertex a 17\nvertex b 30\na - b", "17", NETWORK, "1"),
}


def plot_of(visitor):
    return visitor.main.locator(".st-key-main-plot .js-plotly-plot")


def plotted(visitor):
    return plot_of(visitor).evaluate("plot => JSON.stringify(plot.data)")


@pytest.mark.parametrize("route", list(TOPICS), ids=lambda route: route.path)
def test_the_first_screen_then_editing_typing_generating_and_uploading(
    visit, server, route, tmp_path
):
    typed, typed_fact, uploaded, uploaded_fact = INPUTS[route.path]
    (file := tmp_path / "instance.gz").write_bytes(gzip.compress(uploaded.encode()))
    visitor, is_graph = visit(route.path), route.path in ("max-flow", "vertex-cover")
    line, plot = visitor.main.locator(".st-key-instance-line"), plot_of(visitor).bounding_box()
    assert line.bounding_box()["y"] < plot["y"] < 768 - plot["height"]
    expect(line.locator(".katex")).to_have_count(0 if is_graph else 1)
    example, answer = plotted(visitor), visitor.facts()[:2]

    assert visitor.press("Edit").facts()[:2] == answer
    if is_graph:
        assert len(Canvas(visitor).names()) > 3
    else:
        expect(visitor.sidebar.locator("textarea")).to_be_focused()
    assert typed_fact in " ".join(visitor.type(typed).facts())
    generated = plotted(visitor.press("Generate"))
    assert generated not in (example, plotted(visitor.fill("Instance seed", 5)))
    assert uploaded_fact in " ".join(visitor.upload(file).facts())
    assert all(url.startswith((server.url, "data:", "blob:")) for url in visitor.requests)


def test_the_home_page_has_a_plot_for_each_page_and_routes_a_file(visit, tmp_path):
    home = visit("")
    expect(home.main.locator(".js-plotly-plot")).to_have_count(len(TOPICS.routes) - 1)
    takers = home.main.locator(".st-key-takers button")
    # One page forgives what the others refuse.
    (file := tmp_path / "signed.txt").write_text("a b -3\nb c 2\n")
    home.main.locator("input[type=file]").set_input_files(file)
    expect(takers.last).to_contain_text("Vertex cover")
    (file := tmp_path / "mine.cnf").write_text(CNF)
    home.main.locator("input[type=file]").set_input_files(file)
    expect(takers).to_have_text(["SAT layers", "MAX-SAT", "3-SAT walk"], use_inner_text=True)
    takers.first.click()
    expect(home.sidebar).to_contain_text("Using mine.cnf")
    assert "Unsatisfiable" in home.settle().facts()
    expect(home.go_to("MAX-SAT").sidebar).to_contain_text("Using mine.cnf")


def test_bad_input_gets_its_line_and_the_text_stays(visit):
    visitor = visit("max-flow", "s -> t 1").type("s -> a 1\na -> t -4")
    expect(visitor.main.get_by_role("alert")).to_contain_text("Line 2")
    visitor.go_to("SAT layers").go_to("Max flow")
    expect(visitor.sidebar.locator("textarea")).to_have_value("s -> a 1\na -> t -4")


def test_a_long_run_is_drawn_as_it_grows_and_can_be_stopped(visit):
    visitor = visit("sat-layers").fill("Time limit (s)", 600).press("Generate")
    clauses = visitor.page.get_by_role("spinbutton", name="Clauses m")
    clauses.fill("400")
    clauses.press("Enter")
    stop = visitor.page.get_by_role("button", name="Stop")
    expect(stop).to_be_visible()
    work = visitor.main.locator(".facts .value").last
    expect(work).not_to_have_text(work.inner_text())
    stop.click()
    expect(visitor.settle().page.get_by_role("button", name="Continue")).to_be_visible()
    expect(plot_of(visitor)).to_be_visible()
    at_rest = work.inner_text()
    visitor.page.get_by_role("button", name="Continue").click()
    expect(work).not_to_have_text(at_rest)


def test_the_keyboard_alone_changes_input_methods_and_tab(visit):
    visitor = visit("max-flow")

    def tab_to(words):
        for _ in range(80):
            visitor.page.keyboard.press("Tab")
            if visitor.page.evaluate("document.activeElement.innerText?.trim()") == words:
                return
        raise AssertionError(f"Tab never reaches {words}")

    def keys(*names):
        for name in names:
            visitor.page.keyboard.press(name)
        visitor.settle()

    tab_to("Example")
    keys("ArrowRight", "Space")
    expect(visitor.sidebar.locator("textarea")).to_be_visible()
    tab_to("Relabel-to-front")
    keys("ArrowRight", "Space")
    expect(visitor.main).to_contain_text("Heights side by side")
    tab_to("Step through")
    keys("ArrowRight", "ArrowRight", "Enter")
    expect(visitor.main).to_contain_text("Counts against their bounds")
