"""Nothing typed is lost: Reload, Back and a restarted server."""

from playwright.sync_api import expect

from scripts.browsing import Visit, running_app
from tests.browser.player_driver import PlayerDriver

FORMULA, NETWORK = "(a | b) & (c | d | e)", "s -> a 2.5\na -> t 4"


def box(visitor):
    return visitor.sidebar.locator("textarea")


def test_reload_returns_to_the_text_options_plot_and_step(visit):
    visitor = visit("dnf-counting")
    assert "?" not in visitor.page.url
    visitor.type("a & b | b & c | !a & d").fill("Seed", 9).press("Universes")
    facts = visitor.facts()[:3]
    PlayerDriver(visitor.page).scrub(7)
    assert visitor.reload().facts()[:3] == facts
    expect(box(visitor)).to_have_value("a & b | b & c | !a & d")
    expect(visitor.main.get_by_role("radio", name="Universes")).to_be_checked()
    assert PlayerDriver(visitor.page).step == 7
    assert visit(visitor.page.url.rpartition("/")[2]).facts()[:3] == facts


def test_reload_keeps_other_pages_other_ways_of_input_and_text_not_yet_sent(visit):
    visitor = visit("sat-layers").type(FORMULA).press("Example").go_to("Max flow").type(NETWORK)
    box(visitor).press("Control+End")
    box(visitor).press_sequentially("\ns -> t 10")
    assert visitor.reload().facts()[0] == "12.5"
    expect(box(visitor)).to_have_value(NETWORK + "\ns -> t 10")
    expect(visitor.go_to("SAT layers").sidebar).to_contain_text("Thirteen random clauses")
    expect(box(visitor.press("Type"))).to_have_value(FORMULA)


def test_back_and_forward_go_through_instances_pages_and_other_sites(visit):
    visitor = visit("max-flow").type(NETWORK).fill("Time limit (s)", 7).type("s -> t 3")
    visitor.go_to("Compare").go_to("Home").page.goto("about:blank")
    expect(visitor.back().back().main.locator("h1")).to_contain_text("Compare")
    expect(box(visitor.back())).to_have_value("s -> t 3")
    expect(box(visitor.back())).to_have_value(NETWORK)
    assert visitor.settle().facts()[0] == "2.5"
    expect(visitor.back().back().sidebar).to_contain_text("The source sends 17")
    for _ in range(3):
        visitor.page.go_forward()
        visitor.settle()
    expect(box(visitor)).to_have_value("s -> t 3")


def test_a_state_too_large_for_the_address_stays_in_its_own_tab(visit, large_network):
    visitor = visit("max-flow", tab="Instance").upload(large_network)
    facts = visitor.facts()[:2]
    assert visitor.page.url.endswith("/max-flow?kept=tab")
    assert visitor.reload().facts()[:2] == facts
    expect(visitor.sidebar).to_contain_text("Using big.max")
    expect(visit("max-flow?kept=tab").main).to_contain_text("this tab has no copy")


def test_compare_survives_a_reload(visit):
    visitor = visit("compare").press("Generate")
    values = visitor.sidebar.get_by_role("textbox", name="Values")
    values.fill("6, 7")
    values.press("Enter")
    visitor.settle().reload()
    expect(values).to_have_value("6, 7")


def test_a_restarted_server_is_told_where_the_visitor_was(browser, large_network):
    with running_app() as first:
        visitor = Visit(browser, f"{first.url}/max-flow").settle()
        visitor.upload(large_network).go_to("Lecture").press("Text slide")
        visitor.go_to("SAT layers").type("a & b").reload().type(FORMULA)
        PlayerDriver(visitor.page).scrub(3)
    with running_app(port=first.port):
        connected = visitor.page.locator('[data-test-connection-state="CONNECTED"]')
        connected.wait_for(state="attached")
        assert "21" in visitor.settle().fill("Time limit (s)", 8).facts()
        expect(box(visitor)).to_have_value(FORMULA)
        assert PlayerDriver(visitor.page).step == 3
        expect(visitor.go_to("Max flow").sidebar).to_contain_text("Using big.max")
        slides = visitor.go_to("Lecture").press("Text slide").reload().sidebar.get_by_role("radio")
        expect(slides).to_have_count(2)
        visitor.close()
