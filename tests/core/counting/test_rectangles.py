from collections import Counter
from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st

import core
from core import InputError, SampledSet
from core.counting import count_rectangles
from core.counting.frame import first_draws
from core.counting.rectangles import PROBLEM, exact_points
from core.rectangles import as_rectangles, parse_rectangles

THREE = [(0, 0, 3, 2), (2, 1, 5, 4), (-2, 2, 2, 2)]


def points_of(x, y, other_x, other_y):
    across, up = sorted((x, other_x)), sorted((y, other_y))
    return set(product(range(across[0], across[1] + 1), range(up[0], up[1] + 1)))


@given(st.lists(st.tuples(*[st.integers(-6, 6)] * 4), max_size=6))
def test_the_exact_count_is_that_of_a_set_of_points(rows):
    points = set().union(*(points_of(*row) for row in rows))
    assert exact_points(as_rectangles(rows)).value == len(points)


def test_the_largest_rectangle_is_counted_without_overflow():
    most = 10**9 - 1
    assert (
        exact_points(as_rectangles([(-most, -most, most, most)] * 2)).value == (2 * most + 1) ** 2
    )


@pytest.mark.parametrize("method", PROBLEM.methods)
def test_every_method_counts_an_overlap_once(method):
    result = count_rectangles(THREE, method, epsilon=0.05)
    assert result.guaranteed and result.count == pytest.approx(26, rel=0.05)
    assert count_rectangles([], method).count == 0


def test_it_is_the_librarys_general_karp_luby():
    sets = [SampledSet(each.size, each.sample, each.holds) for each in as_rectangles(THREE).members]
    assert (
        core.count_union(sets, "karp-luby", seed=5).count == count_rectangles(THREE, seed=5).count
    )


def test_the_draws_are_those_of_the_run_and_uniform_on_the_pairs():
    sampler = PROBLEM.methods["karp-luby"].sampler(as_rectangles(THREE), {})
    draws = first_draws(sampler, 2, 6605)
    run = count_rectangles(THREE, samples=6605, seed=2)
    assert run.count * 6605 == 33 * sum(draw.score for draw in draws)
    landed = Counter((draw.picked, draw.item) for draw in draws)
    assert set(landed) == {(i, point) for i, row in enumerate(THREE) for point in points_of(*row)}
    assert all(140 < times < 260 for times in landed.values())


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("# nothing", "expected a rectangle"),
        ("0 0 1 1\n1 2 3", "line 2: a rectangle takes 4 numbers, not 3"),
        ("0 0 1.5 2", "found '1.5'"),
        ("0 0 1,000", "found '000'"),
        ("0 0 1 1000000000", "up to 9 digits"),
        ("0 0 1 1\n" * 1001, "line 1001: this is above the limit"),
    ],
    ids=range(6),
)
def test_bad_text_is_refused(text, words):
    with pytest.raises(InputError, match=words):
        parse_rectangles(text)


@pytest.mark.parametrize("given", [7, [1, 2, 3, 4], ["0011"], [(0, 0, 1, 1.5)]])
def test_bad_objects_are_refused(given):
    with pytest.raises(InputError):
        count_rectangles(given)


def test_the_seeded_generator_never_changes_and_stays_on_its_grid():
    assert str(core.generate("rectangles", m=2, seed=1)) == "(4, 12) (41, 38)\n(65, 52) (94, 86)\n"
    assert core.generate("rectangles", m=300, grid=5, max_side=5).box == (0, 0, 4, 4)
    with pytest.raises(InputError, match="max_side"):
        core.generate("rectangles", grid=5)
