"""Every page through every example, generator and method, at the extremes and on nothing."""

import math
from itertools import pairwise

import pytest

from boolflow.drawing.narrow import for_narrow_screen
from boolflow.export.plot_data import plot_csv
from boolflow.site.opening import opening_outcome
from boolflow.state.examples import samples
from boolflow.state.outcome import exhibits
from boolflow.state.setup import LONGEST_TIME_LIMIT, TABS, default_generated, within_app_limits
from boolflow.state.sources import Example, Typed
from boolflow.topics.table import TOPICS
from boolflow.widgets.results import Runs
from tests.boolflow.drawing.support import checked_json
from tests.boolflow.driving import App

LARGEST_FIGURE = 1_000_000
SHORT_LIMIT = 0.05
FORMULAS = [
    "p {} 0 0",
    "p {} 3 0",
    "p {} 0 1\n0",
    "p {} 1 1\n1 0",
    "p {} 1 2\n1 0\n-1 0",
    "p {} 1 1\n1 -1 0",
]
GRAPHS = [
    "p edge 0 0",
    "p edge 1 0",
    "p edge 1 1\ne 1 1",
    "p max 2 0\nn 1 s\nn 2 t",
    "s -> a 1\nb -> t 1",
    "s -> t inf",
    "s -> t 0",
]


def degenerate_texts(view):
    if view.takes("graph"):
        return GRAPHS
    return [text.format(view.form) for text in FORMULAS] if view.form else []


def expected_refusal(key, text):
    if not text:
        own = {"knapsack": "Expected a capacity", "rectangles": "Expected a rectangle on each line"}
        own |= {"fault-tree": "Line 1: found no for", "image": "Expected one picture"}
        return own.get(key, "Found nothing, expected a formula or a graph")
    if key == "reliability" and "p edge" in text:
        return "This network has no source and no sink"
    if key == "reliability" and not text.endswith("t 0"):
        return "Each edge needs its chance of failing"
    if key == "maxcut" and "inf" in text:
        return "An edge has infinite weight"
    if key == "matching" and text.endswith("e 1 1"):
        return "This graph has a cycle of odd length"
    return "This graph has no source and no sink" if key == "flow" and "p edge" in text else None


def drive(app, tabs=TABS[:3], refusal=None):
    """Run to the end, open the tabs and draw every plot; or find just that refusal."""
    app.setup.tab = tabs[0]
    app.run()
    for app.setup.tab in tabs[1:]:
        app.frame()
    assert all(
        len(checked_json(each.figure)) < LARGEST_FIGURE for each in app.visitor.exhibits.values()
    )
    instance = app.visitor.instance(app.setup.source, app.view)
    if app.visitor.exhibits and (outcome := Runs(app.visitor, app.setup, instance).outcome()):
        for exhibit in exhibits(app.view.plots[1:], outcome):
            assert len(checked_json(exhibit.figure)) < LARGEST_FIGURE
    if refusal:
        assert [words[: len(refusal)] for words in app.complaints] == [refusal]
    else:
        assert app.visitor.exhibits and not app.test.error, app.complaints


@pytest.fixture(params=TOPICS.views)
def app(request):
    app = App(request.param)
    app.setup.choose_methods(list(app.view.problem.methods))
    app.setup.options["time_limit"] = SHORT_LIMIT
    return app


def test_every_example(app):
    for sample in samples(app.view.key):
        assert sample.title and sample.description
        app.setup.use(Example(sample))
        drive(app)


def test_every_generator(app):
    for family in app.view.families:
        app.setup.use(default_generated(app.view, family))
        drive(app, tabs=TABS[:1])


def test_every_method_alone(app):
    for method in app.view.problem.methods:
        app.setup.choose_methods([method])
        drive(app, tabs=TABS[:2])


def test_degenerate_instances(app):
    for text in ["", *degenerate_texts(app.view)]:
        app.setup.use(Typed(text))
        drive(app, refusal=expected_refusal(app.view.key, text))


def test_controls_at_their_extremes(app):
    offered = within_app_limits(app.view.problem.options)
    options = [option for name, option in offered.items() if name != "time_limit"]
    numbers = [option for option in options if option.type in (int, float)]
    usual = dict(app.setup.options)
    changes = [
        {each.name: each.low for each in numbers if math.isfinite(each.low)},
        {each.name: min(each.high, 2**53 - 1) for each in numbers},
        {each.name: not usual[each.name] for each in options if each.type is bool},
        *({each.name: choice} for each in options for choice in each.choices),
        {"time_limit": 0.001},
    ]
    for change in filter(None, changes):
        checked = {
            each.name: each.check(change[each.name])
            for each in app.view.problem.options
            if each.name in change
        }
        app.setup.options = usual | checked
        too_many = "This is above the limit of 10,000,000 values in the sampled assignments"
        drive(app, tabs=TABS[:2], refusal=too_many if change.get("assignments") else None)


@pytest.mark.parametrize("key", TOPICS.views)
def test_on_a_phone_no_panels_stand_side_by_side_and_no_data_is_lost(key):
    for exhibit in exhibits(TOPICS.views[key].plots, opening_outcome(key)):
        wide, narrow = exhibit.figure, for_narrow_screen(exhibit.figure)
        assert len({axis.domain or (0, 1) for axis in narrow.select_xaxes()}) == 1
        assert plot_csv(narrow) == plot_csv(wide)
        bands = sorted(axis.domain for axis in narrow.select_yaxes() if axis.domain)
        assert all(lower[1] <= upper[0] for lower, upper in pairwise(bands))


@pytest.mark.parametrize("key", TOPICS.views)
def test_presets_name_real_examples_and_settings(key):
    view = TOPICS.views[key]
    assert set(view.presets) <= {sample.file_name for sample in samples(key)}
    for preset in view.presets.values():
        assert set(preset.methods) <= set(view.problem.methods)
        assert set(preset.options) <= {option.name for option in view.problem.options}
        assert preset.options.get("time_limit", 0) <= LONGEST_TIME_LIMIT
