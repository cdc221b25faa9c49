"""Every ✓ and every invariant turns to ✗ under some planted fault."""

from dataclasses import replace
from pkgutil import resolve_name

import numpy as np
import pytest

import core
from boolflow.state.outcome import Outcome
from boolflow.state.setup import default_options
from boolflow.state.sources import Typed
from boolflow.topics.counting import guarantee as counting_guarantee
from boolflow.topics.cover import guarantee as cover_guarantee
from boolflow.topics.layers import guarantee as layers_guarantee
from boolflow.topics.maxsat.figures.summary import summarise
from boolflow.topics.maxsat.guarantee import check
from boolflow.topics.table import TOPICS
from boolflow.topics.walk import guarantee as walk_guarantee
from core.counting import kernels
from core.counting.exact import ExactCount
from core.counting.repeats import Verdict as RepeatsVerdict
from core.engines.sat import Verdict
from core.flow import recording
from core.flow.replay import Replay
from core.flow.solver import Solver
from core.guard import Bound
from core.maxsat.clauses import Clauses
from core.maxsat.rounding import Rounder
from core.run import finish
from core.walk.path import Path
from core.walk.trials import Arrivals, Growth
from tests.boolflow.driving import App

GRAPH = "a - b\nb - c\nc - a\nc - d\nd - e\nvertex c 5\nvertex e 2"
NETWORK = "s -> a 3\ns -> b 2\na -> b 1\na -> t 1\nb -> t 2"
CNF = "p cnf 4 4\n2 3 -1 0\n3 -2 0\n1 -3 0\n1 2 4 0"
DNF = "p dnf 3 3\n1 2 0\n2 3 0\n-1 0"


def instance_of(key, text):
    return (TOPICS.views[key].parse or core.parse)(text)


def outcome_of(key, text, *methods, **references):
    view, instance = TOPICS.views[key], instance_of(key, text)
    options = default_options(view)
    results = {name: finish(view.problem.start(instance, name, **options)) for name in methods}
    return Outcome(instance, results, options, references)


def said(key, outcome):
    view = TOPICS.views[key]
    facts = (f"{fact.value} {fact.note}" for fact in view.facts(outcome))
    return " ".join([*facts, view.reading(outcome), *view.warnings_on(outcome)])


def guarantee_tab(key, text):
    app = App(key)
    app.setup.use(Typed(text))
    app.setup.tab = "Guarantee"
    return " ".join(each.value for each in app.run().test.markdown)


def spoiling(target, change):
    """A fault: what the function at this dotted path returns goes through `change`."""

    def plant(monkeypatch):
        right = resolve_name(target)
        monkeypatch.setattr(target, lambda *given, **named: change(right(*given, **named)))

    return plant


def setting(target, value):
    return lambda monkeypatch: monkeypatch.setattr(target, lambda *_, **__: value)


def returning(value):
    yield from ()
    return value


def events(kind, **changes):
    """A fault: each flow event of this kind has these fields changed."""

    def spoil(event):
        changed = {name: change(getattr(event, name)) for name, change in changes.items()}
        return event._replace(**changed) if event.kind == kind else event

    def plant(monkeypatch):
        right = Replay.events
        monkeypatch.setattr(Replay, "events", lambda replay: map(spoil, right(replay)))
        monkeypatch.setattr(Replay, "heights_visited", lambda _: np.arange(12))

    return plant


def cover_labels(label):
    def spoil(run):
        reduction = finish(run)
        return returning(replace(reduction, labels=np.full_like(reduction.labels, label)))

    return spoiling("core.cover.methods.reduce_by_cut", spoil)


def cover_flows(times):
    return spoiling(
        "boolflow.topics.cover.steps.cut.edge_flows", lambda r: returning(finish(r) * times)
    )


def dnf_draws(change):
    def plant(monkeypatch):
        right = kernels.draw_blocks

        def draw(rows, odds, block, mode, seed, first, scores):
            right(rows, odds, block, mode, seed, first, scores)
            change(block, scores)

        monkeypatch.setattr(kernels, "draw_blocks", draw)

    return plant


def first_try(change):
    def spoil(story):
        path = story.tries[0]
        return replace(story, tries={0: change(Path(path.moments.copy(), path.values.copy()))})

    return spoiling("boolflow.topics.walk.steps.story", spoil)


def miscounted(path):
    path.moments["false"] += 1
    return path


def all_true(path):
    path.values[:] = 2**64 - 1
    return path


def tried_sets(change):
    return spoiling("boolflow.topics.layers.steps.tried_sets", lambda sets: map(change, sets))


WALKED = "p cnf 12 12\n" + "".join(f"{v} 0\n" for v in range(1, 13))
PUSH, RELABEL = recording.PUSH, recording.RELABEL
PRICES = "boolflow.topics.cover.steps.heuristics.local_ratio"
GREEDY = "boolflow.topics.cover.steps.heuristics.greedy"
FAULTS = {
    ("counting", DNF, "karp-luby"): [
        dnf_draws(lambda block, scores: block.picked.fill(0)),
        setting("boolflow.topics.counting.figures.subject._quick_count", ExactCount(1, "a fault")),
        spoiling(
            "boolflow.topics.counting.steps.dnf.universes_of",
            lambda u: replace(u, pairs=u.pairs + 1),
        ),
    ],
    ("knapsack", "capacity 9\nweights 4 5 6", "naive"): [
        spoiling("boolflow.topics.counting.steps.draws.first_scores", lambda scores: 1 - scores)
    ],
    ("colouring", "a - b\nb - c\nc - a", "forest"): [
        spoiling("boolflow.topics.counting.steps.colouring.replay", np.zeros_like)
    ],
    ("layers", CNF, "auto"): [
        tried_sets(lambda t: t._replace(literal_count=t.literal_count and t.literal_count - 1)),
        tried_sets(lambda t: t._replace(literal_count=t.literal_count or 4)),
    ],
    ("maxsat", "1 1 0\n5 2 0\n1 -1 -2 0", "derandomized"): [
        spoiling("boolflow.topics.maxsat.steps.derandomize", np.logical_not),
        spoiling("boolflow.topics.maxsat.steps.expected_units", lambda units: units + 1),
    ],
    ("maxsat", "1 1 0\n5 2 0\n1 -1 -2 0", "lp"): [
        spoiling("boolflow.topics.maxsat.steps.expected_units", lambda units: units / 2)
    ],
    ("walk", WALKED, "schoening"): [
        first_try(miscounted),
        first_try(all_true),
        spoiling(
            "boolflow.topics.walk.steps.story", lambda told: replace(told, solution=~told.solution)
        ),
    ],
    ("flow", NETWORK, "fifo"): [
        events(PUSH, amount=lambda amount: amount + 1),
        events(RELABEL, heights=lambda heights: dict.fromkeys(range(4), 9)),
        events(RELABEL, heights=lambda heights: {v: h + 3 for v, h in heights.items()}),
        setting("core.flow.theory.relabel_bound", 1),
        setting("core.flow.theory.saturating_push_bound", 1),
    ],
    ("flow", NETWORK, "dinic"): [
        events(recording.AUGMENT, amount=lambda amount: amount + 5),
        events(recording.AUGMENT, arcs=lambda arcs: arcs[:1]),
        events(recording.AUGMENT, heights=lambda _: {0: 0}),
        events(recording.AUGMENT, heights=lambda _: {0: 3, 1: 0}),
        setting("core.flow.theory.augmentation_bound", 1),
    ],
    ("cover", GRAPH, "cut"): [cover_flows(2), cover_flows(0), cover_labels(0)],
    ("cover", GRAPH, "local-ratio"): [
        spoiling(PRICES, lambda found: (found[0], found[1] + 1)),
        spoiling(PRICES, lambda found: (found[0], found[1] * 0)),
        spoiling(PRICES, lambda found: (found[0], np.array([1, -5, 5, 0, -3]))),
    ],
    ("cover", GRAPH, "greedy"): [
        spoiling(GREEDY, lambda _: returning(np.array([2, 0]))),
        setting("boolflow.topics.cover.steps.heuristics.greedy_factor", 0),
    ],
}


@pytest.mark.parametrize("case", FAULTS, ids=lambda case: f"{case[0]}-{case[2]}")
def test_every_invariant_holds_and_can_be_broken(case, monkeypatch):
    key, text, method = case
    view, instance = TOPICS.views[key], instance_of(key, text)
    honest = view.trace(instance, method, default_options(view))
    assert honest.broken() == []
    broken = set()
    for plant in FAULTS[case]:
        with monkeypatch.context() as patch:
            plant(patch)
            broken |= {
                name for _, name in view.trace(instance, method, default_options(view)).broken()
            }
    assert broken == set(honest.invariants)


@pytest.mark.parametrize("method", ["coin", "lp", "best-of-two", "damped"])
def test_a_sampler_that_ignores_its_chances_fails_the_maxsat_check(method, monkeypatch):
    text = "".join(f"2 {v} 0\n" for v in range(1, 21)) + "1 -1 -2 0"

    def verdict():
        outcome = outcome_of("maxsat", text, method)
        return check(outcome.results[method], summarise(outcome).axis)["Check"]

    assert verdict() == "✓ holds"
    right = Rounder.block

    def block(rounder, *arguments):
        rounder.chance = np.full_like(rounder.chance, 0.3)
        return right(rounder, *arguments)

    monkeypatch.setattr(Rounder, "block", block)
    assert verdict() == "✗ fails: the sampled mean disagrees"


def test_a_wrong_maxsat_weight_is_called_unverified_and_no_optimum(monkeypatch, cli):
    monkeypatch.setattr(Clauses, "satisfied_units", lambda *_: 4)
    gap = "p cnf 2 4\n1 2 0\n1 -2 0\n-1 2 0\n-1 -2 0"
    words = said("maxsat", outcome_of("maxsat", gap, "derandomized"))
    assert "NOT verified" in words and "not proved" in words and "the optimum." not in words
    assert "4 (NOT verified)" in cli("maxsat", "-", input=gap).stdout
    assert cli("maxsat", "-", "--competition", input=gap).stdout == "s UNKNOWN\n"


def test_one_methods_answer_refutes_anothers_bound():
    outcome = outcome_of("maxsat", CNF, "derandomized")
    honest = outcome.results["derandomized"]
    liar = replace(honest.details, units=None, claims=(Bound("RC2", 3),))
    words = said("maxsat", replace(outcome, references={"optimum": replace(honest, details=liar)}))
    assert "4 proved" in words and "beats a bound from RC2" in words

    outcome = outcome_of("cover", GRAPH, "cut", "exact")
    cut = outcome.results["cut"]
    liar = replace(cut, details=replace(cut.details, claims=(Bound("the search", 4),)))
    words = said("cover", replace(outcome, references={"optimum": liar}))
    assert "3 proved" in words and "beats a bound from the search" in words


def test_a_verified_model_refutes_a_solver_that_says_unsatisfiable():
    words = said("walk", outcome_of("walk", CNF, "schoening", solver=Verdict(False)))
    assert "Unsatisfiable" not in words and "beats a bound from the SAT solver" in words
    words = said("layers", outcome_of("layers", CNF, "auto", count=ExactCount(0, "Ganak")))
    assert "DISAGREES" in words and "beats a bound from the other counter" in words


def test_a_wrong_model_is_called_wrong(monkeypatch, cli):
    monkeypatch.setattr(Path, "assignment", lambda *_: np.zeros(4, bool))
    words = said("walk", outcome_of("walk", CNF, "schoening"))
    assert "FAILS the check" in words and "Satisfiable" not in words
    assert "failed its check" in cli("walk", "-", input=CNF).stdout
    assert "s UNKNOWN" in cli("walk", "-", "--competition", input=CNF).stdout
    monkeypatch.setattr("core.layers.satisfies", lambda *_: False)
    assert "fails the check" in cli("layers", "-", input=CNF).stdout
    app = App("layers")
    app.setup.use(Typed(CNF))
    assert any("it fails the check" in each.value for each in app.run().test.caption)


def test_a_wrong_flow_fails_on_the_page_and_the_command_line(monkeypatch, cli):
    monkeypatch.setattr(Solver, "value", 4)
    monkeypatch.setattr("core.flow.theory.height_bound", lambda _: 1)
    words = said("flow", outcome_of("flow", NETWORK, "fifo"))
    assert "CHECK FAILED" in words and "ABOVE" in words and "no more can" not in words
    assert "FAILED" in cli("flow", "-", input=NETWORK).stdout
    words = guarantee_tab("flow", NETWORK)
    assert "✗ the check failed" in words and "> 1 |" in words
    monkeypatch.setattr("core.flow.checker.is_infinite_path", lambda *_: False)
    assert "✗ Not confirmed" in guarantee_tab("flow", "s -> t inf")


def test_a_wrong_cover_fails_on_the_page_and_the_command_line(monkeypatch, cli):
    cover_labels(0)(monkeypatch)
    outcome = outcome_of("cover", GRAPH, "cut")
    assert "NOT a cover" in said("cover", outcome) and "not proved" in said("cover", outcome)
    assert cover_guarantee.promise_table(outcome).endswith("| ✗ |")
    assert "THE CHECK FAILED" in cli("cover", "-", "--method", "cut", input=GRAPH).stdout


def test_a_heavy_cover_and_a_false_certificate_fail_the_guarantee_tab(monkeypatch):
    cover_labels(2)(monkeypatch)
    spoiling("core.cover.trials.edge_flows", lambda run: returning(finish(run) * 2))(monkeypatch)
    words = guarantee_tab("cover", GRAPH)
    assert "✗ 10 ≤ 6" in words
    assert "✗ **The lower bound" in words and "✗ **The factor 2" in words


def test_partial_sums_on_the_wrong_side_of_the_count_fail():
    for models, mark in ((5, "✓"), (3, "✗"), (6, "✗")):
        outcome = outcome_of("layers", CNF, "auto", count=ExactCount(models, "a table"))
        assert layers_guarantee.bounds_sentence(outcome).startswith(mark)


def test_a_walk_that_does_worse_than_the_chain_fails():
    never = Arrivals(6, 3, np.full(7, 10_000), np.zeros((7, 19), int))
    assert walk_guarantee.distance_sentence(never).startswith("✗")
    assert walk_guarantee.growth_sentence([Growth("", (6,), (10**5,), (100,))]).startswith("✗")


def test_too_many_misses_are_called_out():
    runs = [core.count_models(DNF, "karp-luby")] * 40
    verdict = RepeatsVerdict(np.ones(40), np.ones(40, bool), (0.9, 1.0), None, 9)
    settings = type("Settings", (), {"epsilon": 0.1, "delta": 0.05})
    assert counting_guarantee._facts(runs, verdict, settings)[2].note == "THE RATE IS ABOVE IT"
