"""Matching, max-cut and images, against brute force and NetworkX."""

import io
from itertools import compress, product
from random import Random

import networkx as nx
import numpy as np
import pytest
from PIL import Image

from core import InputError
from core.models import images, matching
from core.models.images import segment_image
from core.models.matching import max_matching
from core.models.maxcut import max_cut
from core.models.picture import parse_picture


@pytest.mark.parametrize("seed", range(24))
def test_a_matching_is_as_large_as_networkx_finds_and_has_its_proofs(seed):
    random = Random(seed)
    # The same names stand in both columns, for different things.
    pairs = [(f"p{random.randrange(8)}", f"p{random.randrange(7)}") for _ in range(12)]
    result = max_matching(pairs, list(matching.MODEL.methods)[seed % 6])
    best = nx.max_weight_matching(nx.Graph(((0, u), (1, v)) for u, v in pairs))
    assert result.verified and result.size == len(best) == len(result.pairs)
    assert set(result.pairs) <= set(pairs)
    assert all(len(set(column)) == result.size for column in zip(*result.pairs, strict=True))
    assert len(result.cover_left + result.cover_right) == result.size
    assert all(u in result.cover_left or v in result.cover_right for u, v in pairs)
    assert {v for u, v in pairs if u in result.group} == set(result.partners)
    assert len(result.group) - len(result.partners) == len(dict(pairs)) - result.size


def test_edges_without_direction_are_sorted_into_two_sides_or_refused():
    assert max_matching(nx.path_graph(5)).size == 2
    assert max_matching([("source", "sink")]).pairs == (("source", "sink"),)
    with pytest.raises(InputError, match="odd length"):
        max_matching(nx.cycle_graph(5))


@pytest.mark.parametrize("seed", range(12))
def test_the_heaviest_cut_is_that_of_brute_force_and_the_lp_learns_nothing(seed):
    random, graph = Random(seed), nx.gnm_random_graph(7, 13, seed)
    nx.set_edge_attributes(graph, {edge: random.randint(1, 9) for edge in graph.edges}, "weight")
    sides = (list(compress(graph, flags)) for flags in product((0, 1), repeat=7))
    best = max(nx.cut_size(graph, side, weight="weight") for side in sides)
    exact, coin = max_cut(graph, "exact"), max_cut(graph, "coin", seed=seed)
    assert exact.optimal and exact.weight == best and 0 in exact.side
    for result in (exact, coin):
        assert nx.cut_size(graph, result.side, weight="weight") == result.weight
    assert coin.details.solved.lp_bound == pytest.approx(2 * graph.size("weight"))


def test_parallel_edges_add_up_but_a_list_from_both_ends_counts_each_once():
    assert max_cut("a - b 1.5\na - b 2\nb - b 7", "exact").weight == 3.5
    mirrored = max_cut("p edge 3 4\ne 1 2\ne 2 1\ne 2 3\ne 3 2", "exact")
    assert mirrored.weight == 2 and "both of its ends" in mirrored.warnings[-1]


@pytest.mark.parametrize("seed", range(8))
def test_the_outline_is_a_cheapest_cut_and_no_residual_arc_drops_by_more_than_one(seed):
    pixels = np.random.default_rng(seed).integers(0, 256, (5, 6, 3), np.uint8) // 4
    result = segment_image(pixels, foreground=[(1, 1)], background=[(5, 0, 5, 4)], smoothness=6)
    picture, network, solved = result.details
    graph = nx.DiGraph()
    for edge, (u, v) in enumerate(zip(network.tails, network.heads, strict=True)):
        arcs = [(u, v), (v, u)] if network.undirected[edge] else [(u, v)]
        graph.add_edges_from(arcs, capacity=network.capacity(edge))
    side = {30, *np.flatnonzero(result.mask)}
    paid = sum(c for u, v, c in graph.edges(data="capacity") if u in side and v not in side)
    assert result.cost == paid == nx.minimum_cut_value(graph, 30, 31)
    assert result.mask[1, 1] and not result.mask[:, 5].any()
    heights = [*images.heights(picture, solved).ravel(), 32, 0]
    for edge, (u, v) in enumerate(zip(network.tails, network.heads, strict=True)):
        assert solved.flows[edge] == network.capacity(edge) or not heights[u] > heights[v] + 1


def test_a_large_noisy_photograph_is_scaled_down_and_its_disc_is_found():
    y, x = np.mgrid[:400, :600]
    disc = np.hypot(x - 380, y - 200) < 120
    noise = np.random.default_rng(0).normal(0, 30, (400, 600, 3))
    pixels = np.where(disc[..., None], (190, 90, 70), (80, 130, 90)) + noise
    Image.fromarray(pixels.clip(0, 255).astype(np.uint8)).save(file := io.BytesIO(), "JPEG")
    marks = {"foreground": [(370, 190, 390, 210)], "background": [(10, 10, 40, 40)]}
    result = segment_image(file.getvalue(), **marks)
    assert result.warnings == ("The picture was scaled down from 600×400 to 256×171.",)
    assert (result.mask != disc).mean() < 0.01
    picture = result.details.subject
    again = parse_picture(str(picture))
    assert again.marks == picture.marks and (again.pixels == picture.pixels).all()


@pytest.mark.parametrize(
    ("image", "words"),
    [
        (b"\x89PNG\r\n\x1a\nbroken", "not a whole picture"),
        ("picture A", "not a whole picture"),
        ("0 1\n0 1 2", "line 2: found 3 shades"),
        ("object 2 0\n0 1", "line 1: a mark is x and y"),
        ("object 1 0", "expected one picture"),
        (None, "expected rows of shades"),
    ],
)
def test_a_bad_picture_is_refused(image, words):
    with pytest.raises(InputError, match=words):
        segment_image(image)
