"""Exact probabilities by a decision diagram, against brute force and closed forms."""

import math
from fractions import Fraction
from itertools import combinations, pairwise, product
from random import Random

import numpy as np
import pytest

from core import Formula, count_models
from core.counting import diagram
from core.counting.terms import terms_of
from core.diagram import orders
from core.run import Clock, finish


def probability(formula, budget=math.inf, limit=math.inf):
    return finish(diagram.probability_by_diagram(terms_of(formula), Clock(limit), budget))


def by_brute_force(formula):
    chances, rows = [p for _, p in formula.probabilities], list(formula.rows())
    return sum(
        math.prod(p if value else 1 - p for p, value in zip(chances, values, strict=True))
        for values in product((False, True), repeat=formula.n)
        if any(all(values[abs(each) - 1] == (each > 0) for each in row) for row in rows)
    )


def random_dnf(random, n, m, widths):
    rows = [
        [v * random.choice((1, 1, -1)) for v in random.sample(range(1, n + 1), width)]
        for width in random.choices(widths, k=m)
    ]
    chances = tuple((v, Fraction(random.randint(0, 7), 7)) for v in range(1, n + 1))
    return Formula.from_rows("dnf", rows, n, probabilities=chances)


@pytest.mark.parametrize("seed", range(40))
def test_every_order_gives_the_probability_that_brute_force_does(seed):
    formula = random_dnf(Random(seed), 8, 1 + seed % 15, (1, 2, 3, 3, 4, 4, 5, 5))
    terms = terms_of(formula)
    sets = orders.Sets(terms.rows.codes >> 1, terms.rows.starts.view("i8"), terms.used)
    expected = by_brute_force(formula)
    assert probability(formula) == expected
    for find in (orders.greedy, orders.sifted):
        order = finish(orders.with_twins_together(find, sets))
        assert sorted(order) == list(range(terms.used))
        assert finish(diagram._probability(terms, terms.chances, order)) == expected


@pytest.mark.parametrize("find", [orders.greedy, orders.sifted])
def test_the_inputs_of_an_or_gate_stay_side_by_side(find):
    gates = [range(first, 24, 6) for first in range(6)]
    rows = [row for pair in pairwise(gates) for row in product(*pair)]
    sets = orders.Sets(np.ravel(rows), np.arange(0, 2 * len(rows) + 1, 2), 24)
    order = finish(orders.with_twins_together(find, sets))
    assert all(len(set(block)) == 1 for block in (order % 6).reshape(6, 4).tolist())


def test_a_poor_order_in_the_file_is_mended():
    """In the order given, 2⁴⁰ families are left when the first 40 variables are decided."""
    rows = [[v, v + 40] for v in range(1, 41)]
    chances = tuple((v, Fraction(1, 10)) for v in range(1, 81))
    formula = Formula.from_rows("dnf", rows, probabilities=chances)
    assert probability(formula, budget=2_000_000) == 1 - Fraction(99, 100) ** 40


def test_the_table_grows_and_is_collected_without_changing_the_count():
    formula = random_dnf(Random(1), 22, 150, (5, 6))
    plain = Formula.from_rows("dnf", formula.rows(), 22)
    assert probability(plain) * 2**22 == count_models(plain, "exact").count


def test_exact_takes_a_diagram_where_many_terms_overlap():
    rows = list(combinations(range(1, 41), 4))
    result = count_models(Formula.from_rows("dnf", rows), "exact")
    assert result.count == 2**40 - sum(math.comb(40, k) for k in range(4))
    assert result.details.way == "a decision diagram"


def test_it_gives_up_at_its_budget_its_time_limit_and_its_cap_on_memory(monkeypatch):
    formula = random_dnf(Random(0), 100, 300, (4,))
    assert probability(formula, budget=200_000) is None
    assert probability(formula, limit=0.05) is None
    monkeypatch.setattr(diagram, "_MOST_NODES", 2**13)
    assert probability(formula) is None
