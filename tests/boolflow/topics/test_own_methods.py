"""Users' methods on the pages: every plot and tab, steps, Check, reloading and links."""

from urllib.parse import parse_qsl

import pytest

import core
from boolflow.sharing.envelope import link_query
from boolflow.sharing.state import state_of
from boolflow.state.own_files import OWN_FILES
from boolflow.state.setup import TABS, Setup
from boolflow.state.sources import Typed, read_source
from boolflow.textbook import textbook_code
from boolflow.topics.table import TOPICS
from tests.boolflow.driving import App

KEYS = ("counting", "layers", "maxsat", "walk", "flow", "cover")
COVER = (
    "import boolflow\n@boolflow.method('cover', 2)\ndef {}(graph, step):\n  step('Go', [])\n  {}\n"
)


@pytest.fixture
def save(tmp_path):
    def write(code):
        (path := tmp_path / "mine.py").write_text(code)
        if not OWN_FILES.paths:
            OWN_FILES.watch([path])

    yield write
    OWN_FILES.watch([])


def own_name(app):
    return next(name for name, each in app.view.problem.methods.items() if each.origin)


def words(app):
    return " ".join(each.value for each in app.test.markdown).replace("\\", "")


@pytest.mark.parametrize("key", KEYS)
def test_the_starter_joins_its_page_with_every_plot_tab_and_its_steps(key, save):
    save(textbook_code(TOPICS.views[key].problem.name))
    app = App(key)
    app.setup.options |= {"samples": 50} if key == "counting" else {}
    name = own_name(app.run())
    assert app.setup.methods[-1] == app.setup.method_to_step == name
    assert "Your claim for" in words(app) and app.complaints == []
    app.setup.choose_methods([name])
    for plot in app.view.plots:
        app.setup.plot = plot.label
        assert app.run().complaints == []
    for tab in TABS[1:2] * (key != "walk"):
        app.setup.tab = tab
        assert app.run().complaints == []
    trace = app.view.trace_or_reason(
        read_source(app.setup.source, app.view), name, app.setup.options
    )
    assert len(trace) > 3 and trace.at(-1).sentence.startswith("It returns")


@pytest.mark.parametrize("key", KEYS)
def test_a_page_stands_a_hang_and_a_wrong_answer(key, save):
    problem = TOPICS.views[key].problem.name
    wrong = {"count": "-1", "layers": "0", "flow": "{('s', 'a'): 1}", "cover": "[]"}
    save(
        f"import boolflow\n@boolflow.method({problem!r})\ndef hangs():\n  while True: pass\n"
        f"@boolflow.method({problem!r})\ndef wrong(n=0):\n"
        f"  return {wrong.get(problem, 'range(1, n + 1)')}\n"
    )
    app = App(key)
    app.setup.options["time_limit"] = 0.5
    assert any("mine.py, line 4" in each.replace("\u2060", "") for each in app.run().complaints)
    for name in ("hangs", "wrong"):
        app.setup.choose_methods([name])
        for plot in app.view.plots:
            app.setup.plot = plot.label
            app.run()


def test_saving_reloads_and_a_faulty_file_keeps_the_last_good_one(save):
    save(COVER.format("mine", "return []"))
    app = App("cover")
    app.setup.choose_methods(["cut"])
    assert "not a cover" in app.run().complaints[0]
    save(COVER.format("mine", "return graph"))
    assert app.run().complaints == []
    save("def broken(")
    assert "SyntaxError" in app.run().complaints[0] and "mine" in app.setup.methods
    save(COVER.format("renamed", "return graph"))
    assert app.run().setup.methods == ("cut", "renamed") and app.complaints == []


def test_check_opens_the_counterexample(save):
    save(COVER.format("mine", "return [u for u, v in graph.edges]"))
    app = App("cover").run()
    next(button for button in app.test.button if button.label == "Check").click()
    assert "too heavy" in app.run().complaints[0]
    assert isinstance(app.setup.source, Typed) and core.parse(app.setup.source.text).n == 2


def test_the_steps_before_a_crash_are_shown(save):
    save(COVER.format("mine", "return 1 / 0"))
    trace = TOPICS.views["cover"].trace_or_reason(core.parse("a - b"), "mine", {})
    assert trace.at(1).sentence == "Go" and "mine.py, line 5" in trace.at(-1).sentence


def test_a_link_that_names_a_missing_method_says_so_and_opens_the_rest():
    state = state_of(Setup.opening(TOPICS.views["cover"]))
    state |= {"methods": ["greedy", "theirs"], "instance": {"text": "p - q"}}
    app = App("cover", dict(parse_qsl(link_query(state)))).run()
    assert (app.setup.methods, app.setup.source) == (("greedy",), Typed("p - q"))
    assert "no method theirs here" in app.complaints[0]
