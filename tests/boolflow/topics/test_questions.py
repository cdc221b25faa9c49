"""What every topic's traces must give to Practise and to a comparison of work."""

import re
from itertools import pairwise

import pytest

from boolflow.player.payload import pack
from boolflow.player.questions import Choose, exercise
from boolflow.state.examples import samples
from boolflow.state.models import ModelView
from boolflow.state.setup import Setup
from boolflow.state.sources import Example, read_source
from boolflow.state.variants import variant
from boolflow.topics.table import TOPICS
from core import Graph

# A model's steps are those of its topic, on the reduction.
VIEWS = {key: view for key, view in TOPICS.views.items() if not isinstance(view, ModelView)}
METHODS = [(key, method) for key, view in VIEWS.items() for method in view.problem.methods]

WITHOUT_STEPS = {
    ("counting", "bound"): "No draws are made. The terms' sizes add up to",
    ("counting", "exact"): "No draws are made.",
    ("maxsat", "exact"): "Exact begins as Local search does",
}


def traces_of(key, method, examples=3, number=0):
    view = TOPICS.views[key]
    for sample in samples(key)[:examples]:
        setup = Setup.opening(view)
        setup.pick_example(Example(sample))
        instance, options = variant(read_source(setup.source, view), setup.options, number)
        yield view.trace_or_reason(instance, method, options)


def first_trace(key, method, number=0):
    return next(traces_of(key, method, number=number))


@pytest.mark.parametrize("key", VIEWS)
def test_a_variant_is_another_exercise_on_which_the_invariants_hold(key):
    method = TOPICS.views[key].methods[0]
    traces = [first_trace(key, method, number) for number in (0, 1, 2, 2)]
    assert len({pack(trace).id for trace in traces}) == 3
    assert all(trace.decisions and not trace.broken() for trace in traces)


@pytest.mark.parametrize(("key", "method"), WITHOUT_STEPS)
def test_a_method_without_steps_says_why(key, method):
    assert first_trace(key, method).startswith(WITHOUT_STEPS[key, method])


@pytest.mark.parametrize(("key", "method"), [one for one in METHODS if one not in WITHOUT_STEPS])
def test_a_trace_counts_its_work_and_asks_questions_that_its_run_answers(key, method):
    traces = list(traces_of(key, method))
    assert [trace for trace in traces if isinstance(trace, str)] == []
    assert any(exercise(trace.decisions) for trace in traces)
    for trace in traces:
        work = [step.work for step in trace.steps]
        assert trace.counts and all(before <= after for before, after in pairwise(work))
        assert work[-1] > 0 or not trace.decisions
        for decision in trace.decisions:
            assert 0 < decision.step < len(trace)
            for question in decision.questions:
                if isinstance(question, Choose):
                    allowed = [option.label for option in question.options if option.allowed]
                    assert not question.taken or question.taken in allowed
                    assert all(option.reason for option in question.options)
                else:
                    assert question.reason


def answered(key, method):
    """Each decision's right answers, with the sentence of the step that follows it."""
    for number in range(3):
        trace = first_trace(key, method, number)
        for decision in trace.decisions:
            answers = [
                [option.label for option in question.options if option.allowed]
                if isinstance(question, Choose)
                else question.value
                for question in decision.questions
            ]
            yield answers, trace.steps[decision.step].sentence


@pytest.mark.parametrize(
    ("key", "method", "yes", "then"),
    [
        ("counting", "karp-luby", "Hit", "a hit"),
        ("knapsack", "dyer", "Hit", "a hit"),
        ("colouring", "forest", "Hit", "a hit"),
        ("layers", "auto", "Yes", "variables free|variable free"),
        ("layers", "brute-force", "A model", "model number"),
    ],
)
def test_the_right_answer_is_what_the_run_does_next(key, method, yes, then):
    seen = {
        (first == [yes], bool(re.search(then, next_sentence)))
        for (first, *_), next_sentence in answered(key, method)
    }
    assert seen == {(True, True), (False, False)}


def test_either_of_two_admissible_arcs_may_be_pushed_along():
    edges = [("s", "a", 5), ("a", "b", 2), ("a", "c", 4), ("b", "t", 9), ("c", "t", 9)]
    network = Graph.from_edges(edges, source="s", sink="t")
    trace = TOPICS.views["flow"].trace(network, "fifo", {})
    (rise, height), (push, amount) = (
        next(decision.questions for decision in trace.decisions if decision.kind == kind)
        for kind in ("relabel", "push")
    )
    assert ([o.label for o in rise.options if o.allowed], height.value) == (["Relabel"], 1)
    assert [o.label for o in push.options if o.allowed] == ["Push to b", "Push to c"]
    assert amount.value == {"Push to b": 2, "Push to c": 4}[push.taken]
