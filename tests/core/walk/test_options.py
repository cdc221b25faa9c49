"""The walk's restart length and WalkSAT's noise."""

import pytest

import core
from core.walk import PROBLEM, theory
from core.walk.story import story

FORMULA = core.generate("planted-cnf", n=30, ratio=4.2, seed=1)
CONTRADICTION = [[1, 2], [1, -2], [-1, 2], [-1, -2]]


@pytest.mark.parametrize("method", PROBLEM.methods)
def test_a_try_is_as_long_as_asked(method):
    result = core.random_walk(CONTRADICTION, method, restart=2.5, max_flips=20, delta=1e-90)
    assert (result.flips, result.tries) == (20, 4)


def test_the_defaults_are_the_textbook_s_and_noise_changes_the_walk():
    def flips(method, **options):
        return [core.random_walk(FORMULA, method, seed=seed, **options).flips for seed in range(5)]

    assert flips("schoening") == flips("schoening", restart=3, noise=0)
    assert flips("walksat") == flips("walksat", noise=0.567) != flips("walksat", noise=0.1)


def test_the_promise_is_for_the_length_of_the_try():
    # With one flip, the toss is right, or it is one off and the flip is the right one of three.
    assert theory.try_chance(10, 3, 1) == pytest.approx((1 + 10 / 3) / 2**10)
    assert theory.try_chance(10, 3, 1) < theory.try_chance(10) < theory.try_chance(10, 3, 10**7) < 1
    missed = core.random_walk([[v] for v in range(1, 41)], restart=0.1, max_flips=40)
    assert not missed.found
    assert missed.miss_probability > 0.99


def test_the_player_replays_the_run_with_its_options():
    options = {"seed": 2, "max_flips": None, "restart": 0.5, "noise": 0.2}
    told = story(FORMULA, "walksat", 500, **options)
    assert told.result.flips == core.random_walk(FORMULA, "walksat", **options).flips
    assert told.tries[told.result.tries - 1].moments["false"][-1] == 0
