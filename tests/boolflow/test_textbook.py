"""The textbook's code in plain Python, against the fast kernels and against `check`."""

import pytest

import core
from boolflow.textbook import count, cover, flow, layers, maxsat, textbook_code, walk
from core.custom.checking import Check
from core.custom.functions import marking_of
from core.custom.records import register, unregister

FUNCTIONS = {
    "count": count.karp_luby,
    "layers": layers.inclusion_exclusion,
    "maxsat": maxsat.best_of_two,
    "walk": walk.random_walk,
    "flow": flow.relabel_to_front,
    "cover": cover.cover_by_cut,
}


@pytest.fixture
def plain():
    yield {problem: register(function).name for problem, function in FUNCTIONS.items()}
    unregister(map(marking_of, FUNCTIONS.values()))


@pytest.mark.parametrize("problem", FUNCTIONS)
def test_new_prints_a_short_file_that_passes_the_check(problem, cli):
    code = cli("new", problem).stdout
    assert code == textbook_code(problem) and code.isascii() and len(code.splitlines()) < 70
    assert Check(marking_of(FUNCTIONS[problem]), seconds=1.5).verdict().passed


@pytest.mark.parametrize("seed", range(4))
def test_the_exact_ones_agree_with_the_kernels(plain, seed):
    formula = core.generate("uniform-cnf", n=12, m=14, seed=seed)
    assert core.sat_layers(formula, plain["layers"]).models == core.sat_layers(formula).models
    network = core.generate("random-network", n=20, m=70, seed=seed)
    ours, theirs = (core.max_flow(network, name) for name in ("relabel-to-front", plain["flow"]))
    assert (theirs.value, theirs.source_side, theirs.verified) == (
        ours.value,
        ours.source_side,
        True,
    )
    graph = core.generate("random-graph", n=20, m=25, max_weight=9, seed=seed)
    assert core.vertex_cover(graph, plain["cover"]).cover == core.vertex_cover(graph, "cut").cover


def test_the_random_ones_agree_with_the_kernels(plain):
    dnf = core.generate("mixed-dnf", n=12, m=8)
    ours, theirs = (core.count_models(dnf, name) for name in ("karp-luby", plain["count"]))
    assert theirs.samples == ours.samples and theirs.count == pytest.approx(ours.count, rel=0.05)
    assert not theirs.guaranteed

    cnf = core.generate("mixed-cnf", n=10, m=30, max_k=3)
    expected = core.max_sat(cnf, "best-of-two").expected_weight
    theirs = core.max_sat(cnf, plain["maxsat"], roundings=2000)
    assert theirs.verified and theirs.guarantee is None
    assert theirs.details.roundings.mean_units == pytest.approx(expected, rel=0.01)

    single = core.generate("single-solution-cnf", n=8)
    assert core.random_walk(single, plain["walk"]).assignment == core.random_walk(single).assignment
