"""Amplification, Karp–Luby–Madras, rectangles, and the methods that only calculate."""

from fractions import Fraction
from statistics import mean, median

import pytest

import core
from boolflow.topics.counting.steps import draws as draw_steps
from boolflow.words import text
from core.counting import rules, sampling
from core.counting.dnf import METHODS
from core.counting.universes import Universes
from core.rectangles import parse_rectangles
from tests.boolflow.topics.counting.test_page import VIEWS, WEIGHTED, WORKED, example, options_of

TWO_SQUARES = parse_rectangles("0 0 9 9\n5 5 14 14")


def trace_of(instance, method, key="counting", **changed):
    instance = core.parse(instance) if isinstance(instance, str) else instance
    options = options_of(VIEWS[key], **{"max_samples": None, **changed})
    return VIEWS[key].trace_or_reason(instance, method, options)


def allowed(decision):
    return [option.label for option in decision.questions[0].options if option.allowed]


@pytest.mark.parametrize("combine", [median, mean])
def test_each_step_of_amplification_combines_the_real_runs_so_far(combine):
    trace = trace_of(WORKED, "karp-luby", rule="amplified", combine=combine.__name__)
    scores = sampling.first_scores(
        METHODS["karp-luby"].sampler(core.parse(WORKED), {}), 0, 24 * 1600
    )
    runs = [Fraction(16 * int(hits), 1600) for hits in scores.reshape(24, 1600).sum(axis=1)]
    so_far = [combine(runs[:count]) for count in range(1, 25)]
    shown = [float(trace.at(step)["estimate"]["text"]) for step in range(1, 25)]
    assert shown == pytest.approx(so_far, abs=0.00051)
    result = core.count_models(WORKED, "karp-luby", rule="amplified", combine=combine.__name__)
    assert (result.count, trace.steps[-1].work) == (so_far[-1], result.samples)
    assert trace.broken() == [] and len(trace.decisions) == 22
    for decision in trace.decisions:
        before, now = so_far[decision.step - 2 : decision.step]
        right = ["Stays" if now == before else "Rises" if now > before else "Falls"]
        if decision.kind == "which":
            right = [f"Run {at + 1}" for at in range(decision.step) if runs[at] == now]
        assert allowed(decision) == right


def test_the_example_of_amplification_has_a_run_that_misses():
    trace = trace_of(example("07"), "karp-luby", rule="amplified")
    assert any("outside the band" in step.sentence for step in trace.steps)
    assert list(trace.at(-1).invariants.values()) == [True, True]


def test_amplification_notices_a_wrong_median(monkeypatch):
    monkeypatch.setattr(rules.statistics, "median", min)
    assert trace_of(WORKED, "karp-luby", rule="amplified").broken()


@pytest.mark.parametrize(
    ("changed", "words"),
    [({"max_samples": 9000}, "24 runs of 1,600 draws"), ({"delta": 1e-9}, "168 runs")],
)
def test_runs_that_cannot_be_shown_are_explained(changed, words):
    assert words in trace_of(WORKED, "karp-luby", rule="amplified", **changed)


@pytest.mark.parametrize(
    ("key", "instance"), [("counting", WORKED), ("counting", WEIGHTED), ("rectangles", TWO_SQUARES)]
)
def test_klm_spends_its_budget_and_ends_on_the_answer(key, instance):
    trace = trace_of(instance, "klm", key)
    count = core.count_models if key == "counting" else core.count_rectangles
    result = count(instance, "klm")
    # ⌈8 · 1.1 · m · ln 40 ÷ 0.01⌉
    assert trace.steps[-1].work == (16_232 if instance == WORKED else 6_493)
    value = text.number(result.count or result.probability)
    assert [trace.at(step)["estimate"]["text"] for step in (-2, -1)] == [value, value]
    assert trace.broken() == [] and {one.kind for one in trace.decisions} == {"ends", "goes on"}


def test_klms_questions_can_be_answered_from_what_they_give():
    for decision in trace_of(WORKED, "klm").decisions:
        term, values = decision.questions[0].given
        value = dict(each.split(" = ") for each in values.split(", "))
        literals = term.partition(": ")[2].split(" ∧ ")
        is_true = all(value.get(one.lstrip("¬")) == "10"["¬" in one] for one in literals)
        is_false = any(value.get(one.lstrip("¬")) == "01"["¬" in one] for one in literals)
        assert is_true != is_false and allowed(decision) == ["Yes" if is_true else "No"]


def test_klm_notices_a_draw_that_ignores_its_terms(monkeypatch):
    real = Universes.klm_draw

    def flipped(*arguments):
        drawn = real(*arguments)
        return drawn._replace(literals={-one for one in drawn.literals})

    monkeypatch.setattr(Universes, "klm_draw", flipped)
    trace = trace_of(WORKED, "klm")
    assert {name for _, name in trace.broken()} == set(trace.invariants)


@pytest.mark.parametrize("method", VIEWS["rectangles"].problem.methods)
def test_the_picture_of_rectangles_notices_wrong_scores(method, monkeypatch):
    monkeypatch.setattr(draw_steps, "first_scores", lambda *a: 1 + sampling.first_scores(*a))
    assert trace_of(TWO_SQUARES, method, "rectangles", max_samples=50).broken()


@pytest.mark.parametrize(
    ("formula", "method", "words"),
    [
        (WORKED, "bound", "|U| = 2 + 4 + 4 + 2 + 4 = 16"),
        (WORKED, "bound", "from 16 ÷ 5 = 3.2 to 16"),
        (WORKED, "bound", "16 ÷ √5 = **7.155**"),
        (WEIGHTED, "bound", "|U| = 0.25 + 0.3333 = 0.5833"),
        (WORKED, "exact", "2⁴ − 7 = **9** models"),
        ("p dnf 6 1\n1 2 0", "exact", "(2² − 3) × 2⁴ = **16** models"),
        ("p dnf 100 1\n1 2 0", "exact", "(2² − 3) × 2⁹⁸ ≈ **3.169×10²⁹** models"),
        (WEIGHTED, "exact", "some term is true: **11/24**"),
        ("p dnf 2 1\n0", "exact", "every assignment, so the answer is **4**"),
        ("p dnf 2 1\n1 -1 0", "bound", "No term can be true"),
    ],
)
def test_a_method_without_draws_shows_its_calculation(formula, method, words):
    assert words in trace_of(formula, method)
