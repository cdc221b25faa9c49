import hashlib

import pytest

from core import InputError, generate, max_flow
from core.generators.networks import FAMILIES


def arcs(graph):
    return list(zip(graph.tails.tolist(), graph.heads.tolist(), strict=True))


@pytest.mark.parametrize(
    ("family", "parameters", "n", "m", "pinned"),
    [
        ("random-network", {"n": 30}, 30, 90, "a04583a0a50b"),
        ("random-network", {"n": 6, "m": 18}, 6, 18, "e3917dcdadb0"),
        ("layered-network", {"layers": 4, "width": 5, "degree": 3}, 22, 55, "573f4a5c736e"),
        ("grid-network", {}, 14, 23, "5dcce9648b5a"),
        ("rmf-network", {"side": 3, "frames": 4}, 36, 123, "e2e21544ec65"),
        ("matching-network", {}, 12, 20, "a7f5e3dab545"),
    ],
)
def test_seeded_output_never_changes(family, parameters, n, m, pinned):
    graph = generate(family, seed=7, **parameters)
    content = repr((arcs(graph), graph.capacities.units.tolist(), graph.undirected.tolist()))
    assert (graph.n, graph.m, graph.source, graph.sink) == (n, m, 0, n - 1)
    assert hashlib.sha256(content.encode()).hexdigest()[:12] == pinned


def test_a_full_random_network_has_every_allowed_arc_once():
    allowed = [(u, v) for u in range(4) for v in range(1, 5) if u != v]
    assert sorted(arcs(generate("random-network", n=5, m=13))) == allowed
    with pytest.raises(InputError, match="room for 13 arcs"):
        generate("random-network", n=5, m=14)


def test_a_layered_network_goes_one_layer_at_a_time():
    graph = generate("layered-network", layers=5, width=4, degree=3)
    assert {(v + 3) // 4 - (u + 3) // 4 for u, v in arcs(graph)} == {1}


@pytest.mark.parametrize("n", [16, 33, 128])
def test_relabel_to_front_makes_a_cubic_number_of_pushes_on_its_bad_network(n):
    result = max_flow(generate("cubic-network", n=n), "relabel-to-front")
    assert result.value == 1 and n**3 / 5 < result.pushes < n**3 / 4


def test_an_rmf_network_is_cut_between_two_frames():
    result = max_flow(generate("rmf-network", side=3, frames=5, seed=2))
    assert len(result.source_side) % 9 == 0


@pytest.mark.parametrize("family", FAMILIES, ids=lambda family: family.name)
def test_the_least_parameters_work_and_the_greatest_are_refused(family):
    least = generate(family.name, **{each.name: each.low for each in family.parameters})
    assert max_flow(least).verified
    with pytest.raises(InputError, match="limit"):
        generate(
            family.name, **{each.name: each.high + (each.name == "m") for each in family.parameters}
        )


def test_a_degree_above_the_width_is_refused():
    with pytest.raises(InputError, match="degree of 4"):
        generate("layered-network", width=3, degree=4)
