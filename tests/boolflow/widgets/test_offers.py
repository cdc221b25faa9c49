"""A page runs, offers and gives away only what fits its instance."""

import pytest

import core
from boolflow.export.answers import answers_of
from boolflow.sharing.state import setup_from, state_of
from boolflow.state.examples import samples
from boolflow.state.outcome import Outcome
from boolflow.state.setup import LARGE, Setup
from boolflow.state.sources import Example, Typed, Uploaded, read_source
from boolflow.topics.table import TOPICS
from tests.boolflow.driving import App


def path_of(edges):
    names = ["s", *(f"v{number}" for number in range(edges - 1)), "t"]
    return Typed("\n".join(f"{names[at]} -> {names[at + 1]} 7" for at in range(edges)))


def fitted(setup, source):
    setup.use(source)
    setup.fit_methods(read_source(source, setup.view))
    return setup.methods


@pytest.mark.parametrize(
    ("key", "scalable"),
    [
        *((key, "auto") for key in ("flow", "cover", "maxsat", "counting", "layers")),
        ("walk", "probsat"),
        ("colouring", "forest"),
    ],
)
def test_the_method_that_scales_comes_and_goes_with_a_large_instance(key, scalable):
    setup = Setup.opening(view := TOPICS.views[key])
    own = next(name for name in view.problem.methods if name != scalable)
    setup.choose_methods([own])
    rows = f"p {view.form} 2 {LARGE}\n" + "1 -2 0\n" * LARGE
    large = path_of(LARGE) if view.takes("graph") else Typed(rows)
    assert set(fitted(setup, large)) == {own, scalable}
    assert fitted(setup, Typed(view.typed_example)) == (own,)


def test_the_visitor_and_a_link_have_the_last_word_on_the_methods():
    setup, large = Setup.opening(TOPICS.views["flow"]), path_of(LARGE)
    fitted(setup, large)
    setup.pick_example(Example(samples("flow")[0]))
    assert setup.methods == ("relabel-to-front",)
    fitted(setup, large)
    setup.choose_methods(["fifo"])
    assert fitted(setup, large) == fitted(setup_from(state_of(setup), TOPICS), large) == ("fifo",)


def test_the_number_of_variables_belongs_to_one_formula():
    app = App("layers")
    app.setup.use(Typed("a | b", variables=10))
    app.setup.tab = "Instance"
    app.run().test.text_area[0].input("x & y & z")
    assert app.run().setup.source == Typed("x & y & z")
    assert app.test.number_input(key="layers-variables").value is None


def test_a_removed_upload_leaves_every_page_and_uncovers_the_file_that_it_displaced():
    app = App("layers")
    own, removed = (Uploaded(name, b"p cnf 2 1\n1 2 0\n") for name in ("own.cnf", "removed.cnf"))
    walk, maxsat = (app.visitor.setup(TOPICS.views[key]) for key in ("walk", "maxsat"))
    walk.entered["Upload"] = own
    app.setup.use(removed)
    app.setup.tab, app.visitor.chosen = "Instance", removed
    app.run()
    assert [app.visitor.setup(each.view).source for each in (walk, maxsat)] == [removed] * 2
    app.test.button(key="remove-upload").click()
    assert app.run().setup.source is None
    assert walk.source == own and isinstance(maxsat.source, Example)


def test_an_answer_is_optimal_when_another_run_on_the_page_proves_it():
    def verdicts(references):
        outcome = Outcome(formula, {"coin": coin}, {}, references)
        answers = answers_of(TOPICS.views["maxsat"], outcome)
        return next(each for label, each in answers.items() if "coin" in label).solution.lines()[1]

    formula = core.parse("(a | b) & (~a | b) & (a | ~b) & (~a | ~b)")
    coin = core.max_sat(formula, "coin")
    assert verdicts({}) == "s SATISFIABLE"
    assert verdicts({"optimum": core.max_sat(formula, "exact")}) == "s OPTIMUM FOUND"


def test_only_the_covers_that_reach_the_proved_optimum_are_called_optimal():
    graph = core.parse("a - b\nb - c\nc - d\nd - a\na - c\nb - d")
    results = {name: core.vertex_cover(graph, name) for name in ("cut", "greedy")}
    assert [(each.weight, each.optimal) for each in results.values()] == [(4, False), (3, False)]
    outcome = Outcome(graph, results, {}, {"optimum": core.vertex_cover(graph, "exact")})
    answers = answers_of(TOPICS.views["cover"], outcome).values()
    assert {each.summary for each in answers} == {
        "a cover of weight 3, optimal",
        "a cover of weight 4",
    }


@pytest.mark.parametrize(
    ("key", "source", "has_exercise"),
    [
        ("flow", path_of(3), True),
        ("flow", path_of(300), False),
        ("flow", Typed("s -> t 1"), False),
    ],
)
def test_an_exercise_is_offered_only_where_there_is_one(key, source, has_exercise):
    app = App(key)
    app.setup.use(source)
    app.setup.tab = "Guarantee"
    app.test.session_state["export"] = True
    labels = [button.proto.label for button in app.frame().test.get("download_button")]
    assert "Python script" in labels
    assert ("Offline exercise, to hand out" in labels) == has_exercise
