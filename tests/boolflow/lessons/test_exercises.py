"""The exercises' solutions, against enumeration, the methods themselves and `check`."""

import math
import re
import runpy
from fractions import Fraction
from itertools import combinations, permutations, product
from textwrap import dedent

import numpy as np
import pytest
from pytest import approx
from scipy.stats import binom

from boolflow.slides.lesson import Picture
from boolflow.state.sources import Typed, read_source
from boolflow.topics.table import TOPICS
from core.custom.checking import Check
from core.custom.functions import marking_of
from core.run import finish
from tests.boolflow.lessons.support import LESSONS, bold_numbers


def solution(key, title):
    (fold,) = (each for each in LESSONS[key].steps[-1].folds if each.title.startswith(title))
    return dedent(fold.solution)


def stated(key, title):
    return bold_numbers(Picture("", solution(key, title)))


def run(key, typed, method, **options):
    view = TOPICS.views[key]
    return finish(view.problem.start(read_source(Typed(typed), view), method, **options))


def subsets(items):
    return [each for size in range(len(items) + 1) for each in combinations(items, size)]


def full_clauses(n):
    return list(product(*((v, -v) for v in range(1, n + 1))))


def dimacs(n, rows):
    return f"p cnf {n} {len(rows)}\n" + "".join(f"{' '.join(map(str, row))} 0\n" for row in rows)


@pytest.mark.parametrize("key", ["counting", "knapsack", "colouring", "rectangles", "layers",
                                 "maxsat", "walk", "flow", "cover"])  # fmt: skip
def test_a_lesson_ends_with_two_to_four_solved_exercises(key):
    folds = LESSONS[key].steps[-1].folds
    assert 2 <= len(folds) <= 4 and all(fold.solution for fold in folds)


@pytest.mark.parametrize("key", ["counting", "layers", "maxsat", "flow", "cover"])
def test_the_program_in_a_solution_passes_the_check(key, tmp_path):
    code = re.search(r"```python\n(.*)```", solution(key, "Program it"), re.DOTALL)[1]
    (tmp_path / "mine.py").write_text(code)
    function = runpy.run_path(str(tmp_path / "mine.py"))[re.search(r"def (\w+)", code)[1]]
    user = marking_of(function)
    verdict = Check(user, seconds=1.5).verdict()
    assert verdict.passed, verdict.fault
    assert f"`boolflow new {user.problem} > mine.py`" in LESSONS[key].steps[-1].folds[-1].text


def test_ten_literals_need_a_million_naive_draws_and_nine_do_not():
    def draws(literals, method):
        return run("counting", " & ".join(f"x{v + 1}" for v in range(literals)), method).samples

    assert stated("counting", "A million") == [draws(10, "naive"), draws(10, "karp-luby")]
    assert draws(9, "naive") < 10**6


def test_the_mean_of_plain_runs_misses_twelve_times_too_often():
    xi = Fraction(2**16, 2**16 - 1)
    draws, runs = math.ceil(4 * (xi - 1) * 100**2), 8 * math.ceil(math.log(10**4))
    far = [hits for hits in range(runs + 1) if abs(hits * xi / runs - 1) > 0.01]
    missed = binom.pmf(far, runs, float(1 / xi)).sum()
    assert stated("counting", "The mean") == [draws, runs, round(missed, 4)]


def fillings(weights, capacity):
    return sum(sum(each) <= capacity for each in subsets(weights))


def test_the_knapsacks():
    rows = [line.split("|")[2:-1] for line in solution("knapsack", "Fill").splitlines()[5:10]]
    table = [[fillings(range(1, i + 1), c) for c in range(6)] for i in range(5)]
    assert [list(map(int, row)) for row in rows] == table
    assert stated("knapsack", "Fill") == [table[4][5]]
    rounded_up = [math.ceil(4 * weight / 8) for weight in (3, 5)]
    assert stated("knapsack", "Why not") == [fillings(rounded_up, 4), fillings([3, 5], 8)]
    expected = [fillings([100 * 501 // 1000] * 10, 100), fillings([501] * 10, 1000)]
    assert stated("knapsack", "The expansion") == expected


def test_the_complete_graphs_colourings():
    def expansions(n):
        every = np.array(list(product(range(n), repeat=n)))
        on_a_path = (np.diff(every) != 0).all(axis=1).sum()
        proper = (np.diff(np.sort(every)) != 0).all(axis=1).sum()
        return [len(every) / proper, on_a_path / proper]

    assert stated("colouring", "A triangle") == expansions(3)
    assert stated("colouring", "Where the forest") == [round(expansions(6)[1])]


def test_the_rectangles():
    first, second = (set(product(range(low, low + 4), repeat=2)) for low in (0, 2))
    assert stated("rectangles", "Two squares") == [len(first | second), 6**2, 2 * len(first)]
    assert stated("rectangles", "Neither") == [1000**2 / 2]


def test_the_layers_worst_and_best_inputs():
    worst = run("layers", dimacs(6, [[v] for v in range(1, 7)]), "auto")
    assert list(worst.layer_sizes) == [math.comb(6, k) for k in range(1, 7)]
    assert list(run("layers", dimacs(3, full_clauses(3)), "auto").layer_sizes) == [8]


def test_one_slow_input_spoils_the_square_or_only_the_cube():
    def mean(slow, power, n=40):
        return Fraction(slow**power + (2**n - 1) * n**power, 2**n)

    assert mean(2**40, 1) < 41 and mean(2**40, 2) > 2**40
    assert mean(2**20, 2) < 40**2 + 1 and mean(2**20, 3) > 2**20


def test_seven_eighths_and_the_two_roundings():
    clauses = full_clauses(3)
    optimum = max(sum(bool(set(row) & set(true)) for row in clauses) for true in clauses)
    assert stated("maxsat", "Seven") == [optimum, len(clauses)]
    assert stated("maxsat", "Make LP") == [run("maxsat", "x1 | x2", "lp").expected_weight]
    damped = [1 - (1 - (1 / k / 2 + 1 / 4)) ** k for k in range(1, 5)]
    assert stated("maxsat", "Program") == approx(damped, abs=0.005)


def arrives_last(distance, path):
    heights = distance + np.cumsum([1 if step == "↑" else -1 for step in path])
    return heights[:-1].min() > 0


def test_the_ballot_paths_and_their_rotations():
    orders = set(map("".join, permutations("↑↑↓↓↓↓")))
    listed = re.findall("[↑↓]{6}", solution("walk", "The ballot"))
    assert sorted(listed) == sorted(each for each in orders if arrives_last(2, each))
    for order in orders:
        assert sum(arrives_last(2, order[at:] + order[:at]) for at in range(6)) == 2


def test_the_fair_chain_needs_j_times_2n_less_j_flips():
    n = 7
    moves = (np.eye(n, k=1) + np.eye(n, k=-1)) / 2
    moves[-1, -2] = 1
    flips = np.linalg.solve(np.eye(n) - moves, np.ones(n))
    assert flips == approx([j * (2 * n - j) for j in range(1, n + 1)])


def test_the_path_lifts_a_vertex_to_one_under_the_bound():
    arcs = "\n".join(re.findall("`(.+?)`", solution("flow", "How high")))
    assert stated("flow", "How high") == [run("flow", arcs, "relabel-to-front").greatest_height]


def test_one_edge_its_double_and_the_factor_two():
    copies = subsets(["u1", "u2", "v1", "v2"])
    covers = [each for each in map(set, copies) if each & {"u1", "v2"} and each & {"v1", "u2"}]
    labellings = {tuple(sum(c[0] == v for c in each) for v in "uv") for each in covers}
    assert labellings == {(u, v) for u, v in product(range(3), repeat=2) if u + v >= 2}
    assert stated("cover", "Covers of") == [len(covers), len(labellings)]
    weights = [run("cover", "u - v", method).weight for method in ("cut", "exact")]
    assert stated("cover", "Exactly twice") == weights
