from fractions import Fraction

import pytest

from core import Formula, count_models, max_sat, random_walk, sat_layers

# x1 and not x2, with a helper that equals x1.
FORMULA = Formula.from_rows("cnf", [[1], [-2], [-1, 3], [1, -3]], helpers=1)


@pytest.mark.parametrize(
    ("solve", "method"),
    [
        (sat_layers, "auto"),
        (sat_layers, "brute-force"),
        (random_walk, "schoening"),
        (max_sat, "derandomized"),
    ],
)
def test_an_assignment_leaves_out_the_helpers(solve, method):
    result = solve(FORMULA, method)
    assert (result.assignment, result.verified) == ((1, -2), True)


def test_a_probability_is_over_the_users_own_variables():
    assert count_models(FORMULA).probability == Fraction(1, 4)
