from playwright.sync_api import expect

from tests.browser.player_driver import PlayerDriver


def test_rare_models_are_counted_stepped_through_and_put_to_the_test(visit):
    visitor = visit("dnf-counting")
    estimate, truth, promise, samples = visitor.facts()
    assert abs(float(estimate) - 14) < 1.4 and (truth, promise, samples) == ("14", "±10%", "6,640")
    expect(visitor.main).to_contain_text("reports 0")
    assert PlayerDriver(visitor.page).exercise()
    visitor.tab("Guarantee")
    expect(visitor.main).to_contain_text("the whole 95% interval is below it")


def test_the_page_also_counts_fillings_colourings_and_points(visit):
    visitor = (
        visit("dnf-counting", "a", "Instance").press("Knapsack").type("capacity 8\nweights 3 4 8")
    )
    assert visitor.facts()[1] == "5"
    visitor.press("Colouring").press("Example").select("Example", "The Petersen graph")
    assert visitor.facts()[1] == "120"
    visitor.press("Union").type("(0, 0) (9, 9)\n(5, 5) (14, 14)")
    assert visitor.facts()[1] == "175"
