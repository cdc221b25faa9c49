"""The counting lessons' numbers, against enumeration and SciPy's binomial distribution."""

import math
import statistics
from fractions import Fraction
from itertools import combinations, product

import numpy as np
import pytest
from pytest import approx
from scipy.stats import binom

from core.counting.proof import forest_parents, random_colouring
from tests.boolflow.lessons.support import Reader, bold_numbers, follow, trace

TERMS = [[1, 2], [2, -3], [1, 2, 4], [-5], [3, -3]]
SETS = [
    {
        values
        for values in product((0, 1), repeat=5)
        if all(values[abs(each) - 1] == (each > 0) for each in term)
    }
    for term in TERMS
]
MODELS, PAIRS = len(set().union(*SETS)), sum(map(len, SETS))
XI = Fraction(PAIRS, MODELS)


def miss(expansion, draws, epsilon):
    far = [abs(Fraction(hits, draws) * expansion - 1) > epsilon for hits in range(draws + 1)]
    return binom.pmf(np.flatnonzero(far), draws, float(1 / expansion)).sum()


@pytest.fixture(scope="module")
def reader():
    return Reader(
        "counting", "p dnf 5 5\n" + "".join(f"{' '.join(map(str, t))} 0\n" for t in TERMS)
    )


def test_each_cell_has_its_number_of_true_terms(reader):
    picture = reader.see("Easy to", [0, 1, 3])
    chosen = [SETS[0], SETS[1], SETS[3]]
    assert bold_numbers(picture) == [sum(map(len, chosen)), len(set().union(*chosen))]
    rows, columns = picture.body.layout.yaxis.ticktext, picture.body.layout.xaxis.ticktext
    cells = {
        tuple(map(int, rows[round(base + 0.46)] + columns[x])): int(words or 0)
        for part in picture.body.data
        for x, base, words in zip(part.x, part.base, part.text, strict=True)
    }
    assert cells == {v: sum(v in each for each in chosen) for v in product((0, 1), repeat=5)}


def test_the_darts_that_hit_are_those_in_the_disc(reader):
    picture = reader.see("Throw darts", 5, 1000)
    disc = picture.body.layout.shapes[1]
    radius = (disc.x1 - disc.x0) / 2
    assert math.pi * radius**2 == approx(1 / 5)
    inside, outside = (
        np.hypot(np.array(part.x) - 0.5, np.array(part.y) - 0.5) for part in picture.body.data
    )
    assert inside.max() - 1e-3 < radius < outside.min() + 1e-3
    assert bold_numbers(picture) == approx([len(inside), len(inside) / 10])


@pytest.mark.parametrize(("universe", "expansion"), [(0, Fraction(32, MODELS)), (1, XI)])
def test_the_spread_is_binomial_and_narrows(reader, universe, expansion):
    for draws in (20, 200):
        picture = reader.see("The Estimator", draws, universe)
        assert bold_numbers(picture) == approx(
            [
                expansion,
                100 * miss(expansion, draws, Fraction(1, 10)),
                math.ceil(400 * (expansion - 1)),
            ],
            abs=0.051,
        )
        near = trace(picture, "Within")
        hits = np.rint(np.array(near.x) * draws / float(expansion))
        assert near.y == approx(binom.pmf(hits, draws, float(1 / expansion)))


def test_chebyshev_bounds_the_exact_chance(reader):
    picture = reader.see("By Chebyshev", 0.2)
    bound, exact = trace(picture, "Chebyshev"), trace(picture, "Exact")
    xi = Fraction(min(32, PAIRS), MODELS)
    assert bound.y == approx([binom.var(t, float(1 / xi)) * (xi / t / 0.2) ** 2 for t in bound.x])
    assert exact.y == approx([miss(xi, t, Fraction(1, 5)) for t in exact.x])
    assert all(np.array(exact.y) <= bound.y)


def test_the_costs_of_rare_models_and_of_half_the_error():
    rare = Reader("counting")
    naive, clever = bold_numbers(rare.see("The obvious", 0.1))
    assert naive == approx(400 * (2**30 / 14 - 1), abs=1) and clever <= 400 * 5
    assert bold_numbers(rare.see("The obvious", 0.05))[0] == approx(4 * naive)


def test_the_rarity_of_models_is_said_before_the_expansion():
    rare = Reader("counting")
    assert f"in {round(2**30 / 14 / 1e6)} million** is a model" in rare.see("Settle").reading
    assert not any(r"\xi" in step.text for step in rare.lesson.steps[:2])


def test_both_sample_sizes_stand_together_and_chernoffs_is_enough(reader):
    picture = reader.see("Karp and Luby", 0.1, 0.05)
    assert bold_numbers(picture) == [5534, 1600]
    bound = trace(picture, "Chernoff")
    assert np.interp(5534, bound.x, bound.y) == approx(math.log10(0.05), abs=1e-3)
    for draws, exponent in list(zip(bound.x, bound.y, strict=True))[::15]:
        assert miss(Fraction(5), round(draws), Fraction(1, 10)) <= 10**exponent


def test_every_pair_is_drawn_and_each_model_has_one_hit(reader):
    picture = reader.see("Pull the sets", 1)
    assert bold_numbers(picture) == approx([PAIRS, MODELS, XI], rel=1e-3)
    models = [tuple(map(int, bits)) for bits in picture.body.layout.xaxis.ticktext]
    first, later = (
        {(models[x], y - 1) for x, y in zip(part.x, part.y, strict=True)}
        for part in (trace(picture, "The first"), trace(picture, "A later"))
    )
    assert first | later == {(v, i) for i, members in enumerate(SETS) for v in members}
    assert first == {(v, min(i for i in range(5) if v in SETS[i])) for v in models}


def test_only_picking_by_size_is_uniform_and_unbiased(reader):
    fair, alike = (reader.see("The draw", which) for which in (0, 1))
    cells = trace(fair, "A hit")
    areas = (np.array(cells.y) + 0.012) * (np.array(cells.width) + 0.006)
    assert areas == approx([1 / PAIRS] * MODELS)
    assert bold_numbers(fair) == [MODELS, MODELS]
    new = [len(SETS[i].difference(*SETS[:i])) / len(SETS[i]) for i in range(4)]
    assert bold_numbers(alike) == approx([PAIRS * statistics.mean(new), MODELS], rel=1e-3)


def test_the_square_root_is_the_best_blind_answer(reader):
    worst = [bold_numbers(reader.see("A rough", power))[0] for power in (0, 0.25, 0.5, 1)]
    assert worst == approx([5, 5**0.75, 5**0.5, 5], rel=1e-3)
    assert bold_numbers(reader.see("A rough", 0.5))[1] == approx(MODELS / (PAIRS / 5**0.5), 1e-3)


@pytest.mark.parametrize("runs", [8, 24])
def test_half_the_runs_rarely_miss(reader, runs):
    expected = [100 * binom.sf(runs / 2 - 1, runs, 0.25), 100 * math.exp(-runs / 8)]
    assert bold_numbers(reader.see("Amplification", runs)) == approx(expected, rel=5e-3)


def test_the_median_stays_where_the_mean_goes(reader):
    picture = reader.see("The mean", 4)
    runs = [*trace(picture, "Good").y, *trace(picture, "Bad").y]
    median, mean = bold_numbers(picture)
    assert [median, mean] == approx([statistics.median(runs), statistics.mean(runs)], abs=0.005)
    assert abs(median - 1) <= 0.1 < abs(mean - 1)


def test_the_links_keep_their_promises():
    assert follow("counting", "Rare")[1].results["naive"].count == 0
    assert follow("counting", "Half")[1].results["karp-luby"].samples == approx(4 * 5534, abs=4)
    setup, outcome = follow("counting", "Amplification")
    assert setup.tab == "Step through" and outcome.results["karp-luby"].details.by_median


def test_dyers_universe_and_the_heaviest_item():
    weights, capacity = [11, 17, 19, 23, 29, 31], 70
    reader = Reader("knapsack", f"capacity 70\nweights 99 {' '.join(map(str, weights))}")
    subsets = [each for size in range(7) for each in combinations(weights, size)]
    fit = [each for each in subsets if sum(each) <= capacity]
    universe = [each for each in subsets if sum(36 * w // capacity for w in each) <= 36]
    let_in = sorted(set(universe) - set(fit))
    picture = reader.see("Round the")
    assert bold_numbers(reader.see("How many")) == [len(fit)] == [sum(trace(picture, "Fits").y)]
    assert bold_numbers(picture)[:2] == [len(let_in), len(universe)]
    seen = [bold_numbers(reader.see("Take out", i + 1)) for i in range(len(let_in))]
    expected = [[sum(each) / 0.7, sum(each[:-1]) / 0.7] for each in let_in]
    assert let_in and np.allclose(sorted(seen), sorted(expected), atol=0.051)


def test_the_forest_draws_every_colouring_that_it_counts():
    reader = Reader("colouring", "a - b\nb - c\nc - a\nd - e")
    parents = forest_parents(reader.instance)
    drawn = {tuple(sorted(random_colouring(parents, 3, seed).items())) for seed in range(900)}
    assert bold_numbers(reader.see("Let a forest", 1))[0] == len(drawn) == 3 * 2 * 2 * 3 * 2
    for draw in range(1, 6):
        picture = reader.see("Keep all", draw)
        paint = {
            name: part.marker.color for part in picture.body.data for name in part.hovertext or ()
        }
        clashes = sum(paint[u] == paint[v] for u, v in ("ab", "bc", "ca", "de"))
        assert bold_numbers(picture) == [3**5, clashes]


def test_the_rectangles_pulled_apart_keep_their_points():
    corners = [(0, 0, 5, 3), (4, 2, 8, 6), (1, 3, 4, 7), (20, 0, 20, 1)]
    points = [set(product(range(a, c + 1), range(b, d + 1))) for a, b, c, d in corners]
    reader = Reader("rectangles", "\n".join(" ".join(map(str, each)) for each in corners))
    assert bold_numbers(reader.see("How much", 2)) == [24 + 25, len(points[0] | points[1])]
    picture, union = reader.see("Pull the sets", 1), set().union(*points)
    painted = {}
    for shape in picture.body.layout.shapes:
        across, up = np.arange(shape.x0 + 0.5, shape.x1), np.arange(shape.y0 + 0.5, shape.y1)
        painted |= dict.fromkeys(product(across.round(6), up.round(6)), shape.fillcolor)
    hits = list(painted.values()).count(picture.body.layout.shapes[0].fillcolor)
    assert bold_numbers(picture)[:2] == [len(painted), hits] == [sum(map(len, points)), len(union)]
