from collections import Counter
from fractions import Fraction

import pytest

from boolflow.challenges.challenge import lines
from boolflow.challenges.links import take
from boolflow.challenges.table import CHALLENGES
from boolflow.sharing.state import setup_from, state_of
from boolflow.state.sources import Typed, read_source
from boolflow.topics.table import TOPICS
from core import InputError, parse, random_walk
from core.run import Clock, finish
from core.walk.exact_chance import true_try_chance

TIGHT = {
    "naive-draws": 1_133_224,
    "expansion": 5,
    "every-set": 63,
    "one-layer": 8,
    "integrality-gap": Fraction(3, 4),
    "derandomized": Fraction(3, 4),
    "factor-two": 2,
    "greedy": Fraction(137, 60),
}


def typed_score(key, text):
    challenge = CHALLENGES[key]
    return challenge.score(read_source(Typed(lines(text)), TOPICS.views[challenge.view]))


def test_each_problem_has_two_or_three():
    counts = Counter(each.problem for each in CHALLENGES.values())
    assert len(counts) == 6 and set(counts.values()) <= {2, 3}


@pytest.mark.parametrize("key", CHALLENGES)
def test_the_solution_as_typed_beats_the_start_and_chance_and_keeps_the_bound(key):
    challenge = CHALLENGES[key]
    question, best = challenge.question, typed_score(key, challenge.solution)
    assert challenge.equals_best(best) and not question.is_worse(best, question.bound)
    assert question.is_worse(best, typed_score(key, challenge.start))
    assert question.is_worse(best, challenge.random)
    assert question.is_tight(best) == (key in TIGHT) and best == TIGHT.get(key, best)


@pytest.mark.parametrize(
    ("key", "text", "reason"),
    [
        ("height", "s -> a; a -> b; b -> c; c -> d; d -> e; e -> t", "7 vertices"),
        ("paths", "; ".join(["s -> t 1"] * 31), "31 edges"),
        ("every-set", "; ".join(["x1"] * 7), "7 clauses"),
        ("one-layer", "x1; ~x1", "no value"),
        ("one-layer", "p cnf 1 8; " + "; ".join(["1 -1 0"] * 8), "no value"),
        ("many-tries", "x1; ~x1", "no value"),
        ("two-literals", "x1 | x2 | x3", "3 literals"),
        ("lp-rounding", "hard: x1 | x2; 1: ~x1", "hard clauses"),
    ],
)
def test_an_instance_that_breaks_a_rule_is_not_scored(key, text, reason):
    with pytest.raises(InputError, match=reason):
        typed_score(key, text)


def test_a_link_opens_the_challenge_with_its_method():
    setup = take("paths").setup(TOPICS.views["flow"])
    opened = setup_from(state_of(setup), TOPICS)
    assert (opened.challenge, opened.methods) == ("paths", ("edmonds-karp",))
    assert opened.source == Typed(lines(CHALLENGES["paths"].start))


def test_the_computed_mean_of_tries_is_that_of_real_walks():
    formula = parse(lines(CHALLENGES["many-tries"].solution), form="cnf")
    tries = [random_walk(formula, seed=seed, delta=1e-30).tries for seed in range(1000)]
    # The standard error of this mean is 0.07.
    assert sum(tries) / 1000 == pytest.approx(1 / true_try_chance(formula), abs=0.25)


def test_growth_has_a_row_for_each_size():
    growth = finish(CHALLENGES["every-set"].growth(Clock(300)))
    assert [(n, worst) for n, _, worst in growth] == [(n, 2**n - 1) for n in range(4, 9)]
    assert all(random <= worst for _, random, worst in growth)
