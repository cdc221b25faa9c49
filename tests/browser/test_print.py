import re
import shutil
import zipfile
from io import BytesIO
from xml.etree import ElementTree

import pytest
from PIL import Image
from pypdf import PdfReader

from boolflow.export import printer
from boolflow.export.figures import steps_page
from boolflow.topics.table import TOPICS
from core import parse
from tests.browser.test_share_and_export import download

NETWORK = "s -> Köln 3\nKöln -> t 2\n"
POINTS_A_MILLIMETRE = 72 / 25.4


def pages_of(pdf):
    return PdfReader(BytesIO(pdf)).pages


def millimetres(page):
    return round(page.mediabox.width / POINTS_A_MILLIMETRE)


@pytest.fixture
def plotted(browser, cli, tmp_path):
    def plot(name, *flags):
        done = cli("flow", "-", "--plot", tmp_path / name, *flags, input=NETWORK)
        assert done.exit_code == 0, done.stderr
        return (tmp_path / name).read_bytes()

    return plot


def test_a_pdf_has_a_vector_page_for_each_plot_and_may_be_written_again(plotted, tmp_path):
    (tmp_path / "a.pdf").write_bytes(b"%PDF-1.4 from an earlier run")
    pages = pages_of(plotted("a.pdf", "--plot-size", "column"))
    assert len(pages) > 2 and {millimetres(page) for page in pages} == {85}
    assert "Köln" in pages[0].extract_text() and not pages[0].images


def test_an_svg_and_a_png_hold_the_named_plot_at_its_size(plotted):
    drawing = ElementTree.fromstring(plotted("a.SVG", "--plot-name", "work done"))
    assert drawing.get("width") == "160mm" and "Kind of work" in drawing.itertext()
    assert Image.open(BytesIO(plotted("a.png"))).width == pytest.approx(160 / 25.4 * 300, abs=1)


def test_without_a_browser_the_command_says_what_to_install(cli, tmp_path, monkeypatch):
    monkeypatch.setattr(printer, "browser_path", lambda: None)
    done = cli("flow", "-", "--plot", tmp_path / "a.pdf", input=NETWORK)
    assert done.exit_code == 2 and "Chromium" in done.stderr and not done.stdout
    assert not list(tmp_path.iterdir())


def test_a_browser_that_fails_or_an_unknown_plot_is_a_plain_error(
    browser, cli, tmp_path, monkeypatch
):
    command = ("flow", "-", "--plot", tmp_path / "a.pdf")
    done = cli(*command, "--plot-name", "pie", input=NETWORK)
    assert done.exit_code == 2 and "Work done" in done.stderr
    monkeypatch.setattr(printer, "browser_path", lambda: shutil.which("false"))
    done = cli(*command, input=NETWORK)
    assert done.exit_code == 2 and "could not draw" in done.stderr
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("sentences", [True, False])
def test_a_trace_has_a_page_a_step_all_of_one_size(browser, sentences):
    graph = parse('s -> "</script><b>" 3\n"</script><b>" -> t 2')
    trace = TOPICS.views["flow"].trace(graph, "fifo", {})
    pages = pages_of(printer.printed(steps_page([trace], sentences)))
    assert len(pages) == len(trace) and len({tuple(page.mediabox) for page in pages}) == 1
    for page, step in zip(pages, trace.steps, strict=True):
        written = re.sub(r"\s", "", page.extract_text().replace("ﬂ", "fl").replace("ﬁ", "fi"))
        assert (step.sentence.replace(" ", "") in written) == sentences


def test_export_gives_a_figure_the_steps_and_homework(visit):
    visitor = visit("max-flow", NETWORK).press("Export").press("Slide")
    (figure,) = pages_of(download(visitor, re.compile("PDF$")))
    assert millimetres(figure) == 140 and "Köln" in figure.extract_text()
    assert len(pages_of(download(visitor, "PDF, a page a step"))) > 3
    visitor.page.get_by_text("Homework sheets").click()
    visitor.page.get_by_role("spinbutton", name="Variants").fill("2")
    visitor.page.keyboard.press("Enter")
    visitor.settle().press("Make the sheets")
    archive = zipfile.ZipFile(BytesIO(download(visitor, "Sheet and key")))
    assert archive.read("flow-0-sheet.html").count(b"<section>") == 2


def test_the_page_for_a_server_without_a_browser_asks_the_readers_to_print(browser, tmp_path):
    trace = TOPICS.views["flow"].trace(parse(NETWORK), "fifo", {})
    (file := tmp_path / "steps.html").write_text(steps_page([trace], True, asks=True), "utf-8")
    with browser.new_page(color_scheme="dark") as page:
        page.add_init_script("window.print = () => (window.asked = true)")
        page.goto(file.as_uri())
        page.wait_for_function("window.asked")
        assert len(pages_of(page.pdf(prefer_css_page_size=True))) == len(trace)
        assert page.locator("svg > rect").first.get_attribute("fill") == "#ffffff"
