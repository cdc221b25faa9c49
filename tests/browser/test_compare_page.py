import re

from playwright.sync_api import expect

from core.experiments.table import read_table
from tests import TESTS

FIXTURES = TESTS / "fixtures"


def reading(page):
    return page.main.locator(".st-key-reading").inner_text()


def upload(page, files):
    page.press("Upload").sidebar.locator("input[type=file]").set_input_files(files)
    expect(page.main.locator(".facts")).to_be_visible()
    return page.settle()


def test_the_first_experiment_is_in_view_and_a_point_opens_its_instance(visit):
    page = visit("compare")
    assert page.facts()[:3] == ["80 of 80", "0", "0"]
    box = page.main.get_by_test_id("stPlotlyChart").bounding_box()
    assert box["y"] + box["height"] <= 768

    # The second trace with points is the line of naive sampling's means; its fifth is at k = 10.
    point = page.main.locator(".trace.scatter .points:has(.point)").nth(1).locator(".point").nth(4)
    point.hover(force=True)
    expect(page.main.locator(".hovertext")).to_contain_text("k = 10")
    point.click(force=True)
    page.page.wait_for_url("**/dnf-counting")
    expect(page.settle().sidebar.get_by_role("spinbutton", name="Width k")).to_have_value("10")
    assert page.go_to("Compare").facts()[0] == "80 of 80"


def test_a_link_gives_the_same_numbers_in_a_fresh_browser(visit):
    page = visit("compare").select("Experiment", "The walk's tries").fill("Repeats", 3)
    link = page.press("Flips").press("Share").page.locator(".st-key-share-link code").inner_text()
    fresh = visit("compare?" + link.partition("?")[2])
    assert fresh.facts()[0] == "33 of 33"
    assert reading(fresh) == reading(page) and reading(page).startswith("Flips")


def test_a_running_sweep_gives_its_rows_so_far_and_a_stopped_one_stays_stopped(visit):
    page = visit("compare").press("Change the instances")
    values = page.sidebar.get_by_role("textbox", name="Values")
    page.sidebar.get_by_text("More options").click()
    page.fill("Repeats", 1).fill("Variables n", 60).fill("Time limit (s)", 600)
    # At width 50, naive sampling never meets a model.
    values.fill("4, 50")
    values.press("Enter")
    expect(page.main.locator(".facts .value").first).to_have_text("3 of 4")

    page.page.get_by_role("button", name="Export").click()
    addresses = []
    for label in ("Table of runs as CSV", "Offline web page"):
        with page.page.expect_download() as download:
            page.page.get_by_role("button", name=label).click()
        addresses.append(download.value.url)
    # Streamlit clears out files as frames end, and a slow browser asks only after several.
    page.page.wait_for_timeout(2500)
    table, offline = map(page.page.request.get, addresses)
    assert (table.status, offline.status) == (200, 200)
    assert len(read_table(table.body()).rows) == 3 and "3 of 3 rows" in offline.text()

    page.page.keyboard.press("Escape")
    assert page.press("Stop").facts()[0] == "3 of 4"
    assert page.go_to("Max flow").go_to("Compare").facts()[0] == "3 of 4"
    expect(page.main.get_by_role("button", name="Continue")).to_be_visible()


def test_uploaded_files_make_a_cactus_and_a_saved_table_opens(visit):
    files = [
        {"name": name, "mimeType": "text/plain", "buffer": content}
        for name, content in [("*x* $y$ [a](b)", b"p max two"), ("good", b"s -> a 2\na -> t 3\n")]
    ]
    page = upload(visit("compare"), files)
    assert page.facts()[:3] == ["8 of 8", "0", "4"]
    expect(page.main).to_contain_text("Files finished, of 2")
    expect(page.main.get_by_test_id("stAlert")).to_contain_text("*x* $y$ [a](b) could not be")
    assert upload(visit("compare"), FIXTURES / "sweep-v1.csv").facts()[:3] == ["12 of 12", "0", "4"]


def test_a_box_that_the_varied_one_overrides_is_disabled_and_a_range_is_explained(visit):
    page = visit("compare").press("Generate").select("Problem", "Vertex cover")
    page.select("Family", "Random graph").select("Vary", "Mean degree")
    expect(page.sidebar.get_by_label("Edges m")).to_be_disabled()
    values = page.sidebar.get_by_role("textbox", name="Values")
    values.fill("10-50")
    values.press("Enter")
    alert = page.main.get_by_test_id("stAlert")
    expect(alert).to_contain_text(re.compile(r"start:\W?end:\W?step"))
    values.fill(alert.inner_text().split()[-1].rstrip(".").replace("50", "15"))
    values.press("Enter")
    expect(alert).to_have_count(0)
    expect(page.select("Vary", "Edges m").sidebar.get_by_label("Mean degree")).to_be_disabled()
