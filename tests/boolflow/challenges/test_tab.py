import pytest

from boolflow.challenges.challenge import lines
from boolflow.challenges.links import set_up
from boolflow.challenges.table import CHALLENGES
from boolflow.state.setup import CHALLENGES_TAB, TABS
from boolflow.state.sources import Typed
from tests.boolflow.drawing.support import checked_json
from tests.boolflow.driving import App


def opened(key, typed):
    app = App(CHALLENGES[key].view)
    set_up(app.setup, CHALLENGES[key], lines(typed))
    app.setup.tab = CHALLENGES_TAB
    return app.run()


def words(app):
    return " ".join(each.value for each in app.test.markdown)


def press(app, label):
    next(button for button in app.test.button if button.label == label).click()
    return app.run()


@pytest.mark.parametrize("key", ["expansion", "one-layer", "many-tries", "height"])
def test_the_start_is_scored_and_the_solution_solves_it_but_stays_hidden(key):
    challenge = CHALLENGES[key]
    start, solved = opened(key, challenge.start), opened(key, challenge.solution)
    assert "scores" in words(start) and "Solved" not in words(start)
    assert "Solved" in words(solved) and challenge.why not in words(solved)
    assert checked_json(solved.visitor.exhibits["Scores"].figure)


def test_an_instance_that_is_too_large_is_told_why_it_does_not_count():
    app = opened("every-set", "; ".join(f"x{variable}" for variable in range(1, 8)))
    assert "7 variables" in words(app) and "scores" not in words(app)


def test_a_search_plots_its_records_and_hands_its_find_to_the_player():
    app = press(opened("every-set", "x1; ~x1"), "Search for me")
    assert "**63**" in words(app) and "tight" in words(app)
    assert checked_json(press(app, "As n grows").visitor.exhibits["Growth"].figure)
    assert checked_json(app.visitor.exhibits["Records"].figure)
    press(app, "Take the find")
    assert app.setup.tab == TABS[0] and isinstance(app.setup.source, Typed)
    assert CHALLENGES["every-set"].score(app.visitor.instance(app.setup.source, app.view)) == 63


@pytest.mark.parametrize("view", sorted({each.view for each in CHALLENGES.values()}))
def test_the_tab_opens_on_the_first_example(view):
    app = App(view)
    app.setup.tab, app.setup.challenge = CHALLENGES_TAB, "from an old link"
    assert app.run().complaints == [] and "The instance on this page" in words(app)
