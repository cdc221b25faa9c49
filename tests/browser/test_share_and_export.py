from pathlib import Path
from xml.etree import ElementTree

import pytest
from playwright.sync_api import expect

import core
from scripts.browsing import Visit
from tests.browser.player_driver import PlayerDriver

NAMES = ["<b>x</b>", "$x$", "[a](b)", "=1+1"]


def download(visitor, words):
    with visitor.page.expect_download() as waiting:
        visitor.page.get_by_test_id("stPopoverBody").get_by_role("button", name=words).click()
    return Path(waiting.value.path()).read_bytes()


def test_a_link_restores_everything_in_a_fresh_browser(visit):
    first = visit("dnf-counting", "a & b | b & c | !a & d").fill("Seed", 9).press("Coverage")
    PlayerDriver(first.page).scrub(7)
    link = first.press("Share").page.locator(".st-key-share-link code").inner_text()

    copy = first.page.locator(".st-key-share-link button")
    assert copy.evaluate("button => button.checkVisibility({opacityProperty: true})")

    second = visit(link.rpartition("/")[2])
    assert second.facts()[:3] == first.facts()[:3]
    assert second.facts()[:3] != visit("dnf-counting").facts()[:3]
    expect(second.sidebar.get_by_role("spinbutton", name="Seed", exact=True)).to_have_value("9")
    expect(second.sidebar.locator("textarea")).to_have_value("a & b | b & c | !a & d")
    assert PlayerDriver(second.page).step == 7
    assert PlayerDriver(second.page).sentence == PlayerDriver(first.page).sentence


def test_an_instance_too_large_for_a_link_travels_as_a_saved_run(visit, large_network, tmp_path):
    first = visit("max-flow", tab="Instance").upload(large_network).press("Share")
    expect(first.page.get_by_text("too large for a link")).to_be_visible()
    (saved := tmp_path / "run.json").write_bytes(download(first, "Saved run"))

    second = visit("walk", "a", "Instance")
    second.press("Upload").sidebar.locator("input[type=file]").set_input_files(saved)
    expect(second.sidebar).to_contain_text("Using big.max")
    assert second.settle().facts()[:2] == first.facts()[:2]


@pytest.fixture
def named_network(tmp_path):
    edges = list(zip(["s", *NAMES], [*NAMES, "t"], [9, 8, 7, 2, 6], strict=True))
    file = tmp_path / "<i>$y$[c](d).csv"
    file.write_text(core.write(core.Graph.from_edges(edges, source="s", sink="t"), "csv"))
    return file


def assert_names_are_text(page):
    plots, player = page.locator(".js-plotly-plot").first, page.locator("[data-step]")
    for name in NAMES:
        expect(plots).to_contain_text(name)
        expect(player).to_contain_text(name)
    assert page.locator('a[href="b"], a[href="d"], .katex, b:text-is("x"), i').count() == 0


def test_exports_work_offline_and_names_stay_text(browser, visit, named_network, tmp_path):
    visitor = visit("max-flow").upload(named_network)
    assert_names_are_text(visitor.page)
    visitor.press("Export")
    assert download(visitor, "PNG").startswith(b"\x89PNG")
    assert set(NAMES) <= set(ElementTree.fromstring(download(visitor, "SVG")).itertext())
    assert download(visitor, "CSV").startswith(b"series,")
    assert core.parse(download(visitor, "Save")).names == core.read(named_network).names
    assert b"core.max_flow(" in download(visitor, "Python script")
    (exported := tmp_path / "page.html").write_bytes(download(visitor, "Offline web page"))

    offline = Visit(browser, exported.as_uri())
    assert_names_are_text(offline.page)
    assert PlayerDriver(offline.page).exercise()
    assert [url for url in offline.requests if not url.startswith("blob:")] == [exported.as_uri()]
    offline.close()


def test_markdown_and_its_extensions_leave_a_file_name_alone(visit, tmp_path):
    name = "a->b -- :red[c] :smile: www.a.org a@b.org *d* `e` $f$ <u>.cnf"
    (file := tmp_path / name).write_text("p cnf 1 1\n1 0\n")
    visitor = visit("sat-layers", "a", "Instance").press("Upload")
    visitor.sidebar.locator("input[type=file]").set_input_files(file)
    caption = visitor.sidebar.get_by_text("Using ")
    assert caption.inner_text().replace("\u2060", "") == f"Using {name}"
    assert caption.locator("*").count() == 0
