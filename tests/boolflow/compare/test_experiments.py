import pytest

from boolflow.compare.experiments import EXPERIMENTS
from boolflow.compare.figures import exhibit_of
from boolflow.compare.reading import reading
from tests.boolflow.compare.support import lines, ready
from tests.boolflow.drawing.support import checked_json


@pytest.mark.parametrize("name", EXPERIMENTS)
def test_each_experiment_finishes_with_its_own_reading_and_labelled_theory(name):
    experiment, outcome = EXPERIMENTS[name], ready(name)
    assert {row.status for row in outcome.rows} == {"done"}
    assert reading(outcome, experiment.measure) == experiment.read(outcome)
    figure = exhibit_of(outcome, experiment.measure).figure
    assert checked_json(figure)
    theory = {trace.name for trace in figure.data if trace.mode == "lines"}
    assert theory and theory <= {label.text for label in figure.layout.annotations}
    for measure in outcome.measures:
        assert exhibit_of(outcome, measure).figure.layout.yaxis.title.text
        assert reading(outcome, measure).endswith(".")


@pytest.mark.parametrize(
    ("name", "measured", "theory", "least", "most"),
    [
        ("rare-models", "Naive sampling", "naive sampling's floor: 752·2ᵏ/m", 0.9, 3.2),
        ("rare-models", "Karp–Luby", "Karp–Luby's bound: 752·m", 1 / 12, 1),
        ("layer-sizes", "Inclusion–exclusion", "expected number of sets", 0.5, 2),
        ("rounding-ratios", "Fair coin", "coin: 1 − 2⁻ᵏ", 0.99, 1.01),
        ("rounding-ratios", "LP rounding", "LP's floor: 1 − (1 − 1/k)ᵏ", 0.99, 1.02),
        ("rounding-ratios", "Best of two", "¾ guarantee", 1, 4 / 3),
        ("walk-tries", "Schöning", "Schöning's bound on the mean", 0.4, 1.3),
        ("push-relabel-rules", "FIFO", "bound 2n²", 0, 1),
        ("cover-ratios", "Cut", "guarantee: 2 (not for Greedy)", 0.5, 1),
    ],
)
def test_the_means_agree_with_the_theory(name, measured, theory, least, most):
    drawn = lines(name)
    for x, mean in drawn[measured].items():
        assert least - 1e-9 <= mean / drawn[theory][x] <= most + 1e-9


def test_the_phase_transition_s_walk_finds_nearly_all_that_a_complete_solver_does():
    from pysat.solvers import Glucose42

    import core

    satisfiable = solved = 0
    for row in ready("phase-transition").rows[::3]:
        formula = core.generate("uniform-cnf", seed=row.case.seed, **dict(row.case.instance))
        with Glucose42(bootstrap_with=formula.literals.reshape(-1, 3).tolist()) as solver:
            satisfiable += solver.solve()
        solved += row.value("found")
    assert 0.95 * satisfiable <= solved <= satisfiable
