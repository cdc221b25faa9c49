"""Small editable instances: making, changing, writing and shrinking them."""

from random import Random

import pytest

import core
from core.search.forms import Form, Space
from core.search.shrinking import shrink

KINDS = ("dnf", "cnf", "wcnf", "flow", "graph")


@pytest.mark.parametrize("odd", [False, True])
@pytest.mark.parametrize("kind", KINDS)
def test_mutation_stays_in_its_space_and_each_form_reads_back(kind, odd):
    space, rng, seen = Space(kind, 4, 5, top=20, odd=odd), Random(1), set()
    form = space.random(rng)
    for _ in range(150):
        seen.add(form := space.mutate(form, rng))
        assert form.n == 4 and len(form.parts) <= 5 and max(form.numbers, default=0) <= 20
        assert odd or not form.oddities
        assert core.parse(form.text) == form.instance(), form.text
    assert len(seen) > 100 and odd == any(each.oddities for each in seen)


@pytest.mark.parametrize("kind", ["flow", "graph"])
def test_a_graph_without_edges_reads_back(kind):
    form = Form(kind, 2, (), (3, 0) * (kind == "graph"))
    assert core.parse(form.text) == form.instance()


def test_shrinking_reaches_the_smallest_network_and_numbers():
    def carries_five(form):
        return core.max_flow(form.instance()).value >= 5

    start = Form("flow", 5, ((0, 2), (2, 3), (3, 1), (0, 4), (4, 2)), (900, 77, 300, 2, 8))
    *_, last = shrink(start, carries_five)
    assert last.words == "s -> t 5"


def test_shrinking_adds_no_oddity():
    *_, last = shrink(Form("cnf", 3, ((3, -2), (1, 2), (-3,))), lambda form: len(form.parts) > 1)
    assert last.words == "x1 & x1"
