"""What is said about a promise agrees with the figures beside it."""

import pytest

import core
from boolflow.state.outcome import Outcome
from boolflow.topics.walk.guarantee import growth_sentence
from boolflow.topics.walk.view import VIEW
from core.walk.trials import Growth

TERMS = [[1, 2], [2, 3]]


@pytest.mark.parametrize(("drawn", "reached"), [(2_213, False), (2_214, True), (5_000, True)])
def test_exact_samples_keep_the_promise_once_enough_are_drawn(drawn, reached):
    # Chernoff's bound asks for 3·2/0.1² · ln(2/0.05) = 2,213.3 draws.
    result = core.count_models(TERMS, "karp-luby", samples=10_000, max_samples=drawn)
    assert (result.samples, result.guaranteed) == (drawn, reached)
    assert result.details.demanded == 2_214
    assert result.details.promised_at == (2_214 if reached else None)


def test_a_miss_probability_of_zero_is_a_proof_and_never_an_underflow():
    assert core.random_walk([[1], [-1]]).miss_probability == 0
    assert core.random_walk([[v] for v in (-1, *range(1, 60))]).miss_probability == 0
    contradiction = [[1, 2], [1, -2], [-1, 2], [-1, -2]]
    assert 0 < core.random_walk(contradiction, delta=1e-100).miss_probability < 1e-100
    assert core.walk.theory.miss_probability(0.99, 1_000) > 0


def test_the_tick_on_the_means_does_not_cover_the_fitted_base():
    means, fit = growth_sentence([Growth("", (4, 6), (200, 800), (200, 200))]).split("\n\n")
    assert means.startswith("✓") and "4/3" not in means
    assert "2.000 ± 0.200" in fit and "✓" not in fit


@pytest.mark.parametrize(("method", "proves"), [("schoening", True), ("walksat", False)])
def test_the_walk_denies_a_proof_only_where_it_could_have_missed(method, proves):
    formula = core.parse("a & ~a", form="cnf")
    words = VIEW.reading(Outcome(formula, {method: core.random_walk(formula, method)}, {}))
    assert ("There is no solution" in words, "does not prove" in words) == (proves, not proves)
