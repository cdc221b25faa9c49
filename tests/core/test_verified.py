"""`verified` is a finding: a solver that is made to go wrong loses it, and `optimal` with it."""

import numpy as np
import pytest

from core import Formula, Graph, max_flow, max_sat, parse, random_walk, sat_layers, vertex_cover
from core.assignments import satisfies
from core.flow import checker
from core.flow.solver import Solver
from core.maxsat.clauses import Clauses
from core.walk.path import Path

CLAUSES = [[1], [-1, 2]]
NETWORK = "s -> a 3\na -> t 2\ns -> t 1"


def test_a_layers_model_is_checked(monkeypatch):
    def wrong(*_):
        yield from ()
        return np.array([True, False])

    monkeypatch.setattr("core.layers.find_witness", wrong)
    assert not sat_layers(CLAUSES).verified


def test_a_walks_model_is_checked(monkeypatch):
    monkeypatch.setattr(Path, "assignment", lambda *_: np.array([True, False]))
    result = random_walk(CLAUSES)
    assert result.found and not result.verified


def test_a_maxsat_weight_is_checked(monkeypatch):
    monkeypatch.setattr(Clauses, "satisfied_units", lambda *_: 4)
    result = max_sat([[1, 2], [1, -2], [-1, 2], [-1, -2]], "derandomized")
    assert not result.verified and not result.optimal


def test_a_cover_is_checked(monkeypatch):
    monkeypatch.setattr("core.cover.heuristics.pruned", lambda *_: np.array([True, False, False]))
    result = vertex_cover([("a", "b"), ("b", "c")])
    assert result.weight == result.lower_bound and not result.verified and not result.optimal


@pytest.mark.parametrize(
    ("part", "wrong"),
    [
        ("flow_units", lambda _: np.array([3, 2, 1])),
        ("flow_units", lambda _: np.array([1, 1, 1])),
        ("source_side", lambda _: np.array([True, False, False])),
        ("value", 4),
    ],
)
def test_a_flow_its_cut_and_its_value_are_each_checked(part, wrong, monkeypatch):
    assert max_flow(NETWORK).verified
    monkeypatch.setattr(Solver, part, wrong)
    assert not max_flow(NETWORK).verified


@pytest.mark.parametrize("path", [(0, 2), (0, 1), (1, 2)])
def test_an_infinite_path_is_checked(path, monkeypatch):
    monkeypatch.setattr("core.flow.runs.infinite_path", lambda _: path)
    assert not max_flow("s -> a inf\na -> t inf\ns -> t 1").verified


@pytest.mark.parametrize("flows", [[3, 3, 1], [-1, -1, 1], [2, 1, 1], [1, 2, 1]])
def test_the_flow_checker_refuses_each_kind_of_wrong_flow(flows):
    assert checker.flow_value(parse(NETWORK), np.array(flows)) is None


@pytest.mark.parametrize("side", [[1, 1, 1], [0, 1, 0], [1, 0, 0]])
def test_the_flow_checker_refuses_each_kind_of_wrong_cut(side):
    graph = Graph.from_edges([("s", "a", np.inf), ("a", "t", 2)], source="s", sink="t")
    assert checker.cut_capacity(graph, np.array(side, bool)) is None


def test_one_false_clause_or_one_true_term_decides():
    rows, values = [[1, 2], [-1, 2], [1, -2]], np.array([True, False])
    assert not satisfies(Formula.from_rows("cnf", rows), values)
    assert satisfies(Formula.from_rows("dnf", rows), values)
    assert not satisfies(Formula.from_rows("dnf", rows[:2]), values)
