"""The identities and inequalities in the lessons' folded proofs, on small cases."""

import math
import re
from fractions import Fraction
from itertools import product

import numpy as np
import pytest
from scipy.stats import binom

from boolflow.slides.markup import markup
from core.counting.proof import hoeffding_bound, miss_chance
from core.layers.proof import times_counted
from core.maxsat.theory import least_chance
from core.walk.proof import path_counts
from core.walk.theory import line_arrival_chance
from tests.boolflow.lessons.support import LESSONS


@pytest.mark.parametrize("key", LESSONS)
def test_every_formula_is_typeset(key):
    steps = LESSONS[key].steps
    folded = [part for step in steps for fold in step.folds for part in (fold.text, fold.solution)]
    for passage in (LESSONS[key].beside, *(step.text for step in steps), *folded):
        html = markup(passage)
        assert not re.search(r"unreadable|[$\\]|\*\*\w|<pre><code>", html.partition("import ")[0])
        assert html.count("<math") == passage.replace("$$", "$").count("$") / 2


@pytest.mark.parametrize("epsilon", [0.05, 0.5, 0.99])
def test_each_side_of_chernoffs_bound(epsilon):
    above, below = ((1 + x) * math.log(1 + x) - x for x in (epsilon, -epsilon))
    assert above >= epsilon**2 / 3 and below >= epsilon**2 / 2
    for xi, draws in product((1.5, 7), (10, 300)):
        mean = draws / xi
        assert miss_chance(xi, draws, epsilon) <= math.exp(-mean * above) + math.exp(-mean * below)


def test_half_the_runs_miss_less_often_than_markov_allows():
    for runs in range(2, 40, 2):
        assert binom.sf(runs / 2 - 1, runs, 0.25) <= 0.75 ** (runs / 2) <= hoeffding_bound(runs)


def test_the_alternating_sum_leaves_only_its_two_ends():
    for j, k in product(range(1, 8), repeat=2):
        added = sum((-1) ** (i - 1) * math.comb(j, i) for i in range(1, k + 1))
        assert added == 1 + (-1) ** (k - 1) * math.comb(j - 1, k) == times_counted(j, k)


def test_the_curve_is_concave_and_long_clauses_pass_three_quarters():
    for k in range(1, 30):
        curve = [least_chance(k, z) for z in np.linspace(0, 1, 11)]
        assert np.diff(curve, 2).max() < 1e-12 and curve[-1] > 0.632
        assert 1 - 2**-k + curve[-1] >= (1.5 if k < 3 else 1.507)


def test_the_mirror_counts_the_paths_and_the_greatest_term_is_at_j():
    for j, i in product(range(1, 5), repeat=2):
        t = j + 2 * i
        assert path_counts(j, i)[t, 0] == math.comb(t - 1, i) - math.comb(t - 1, i - 1)
    for j in range(1, 9):
        terms = [Fraction(math.comb(3 * j, i) * 2 ** (3 * j - i), 27**j) for i in range(3 * j + 1)]
        assert max(terms) == terms[j]
        assert line_arrival_chance(j, 3 * j) == pytest.approx(float(terms[j] / 2**j / 3))
