"""Fault trees and network reliability, against brute force and NetworkX."""

import math
import pickle
from fractions import Fraction
from itertools import compress, product
from random import Random

import networkx as nx
import pytest

from core import InputError, parse
from core.diagram import cut_sets
from core.models import fault_trees, reliability
from core.models.fault_trees import fault_tree_probability, fault_tree_text, parse_fault_tree
from core.models.reliability import network_failure
from core.reduction import OutOfTime
from core.run import finish


def by_brute_force(chances, fails):
    """Return the probability of failure, and the minimal sets of events that cause it."""
    states = [values for values in product((0, 1), repeat=len(chances)) if fails(values)]
    sets = {frozenset(compress(range(len(chances)), values)) for values in states}
    total = sum(
        math.prod(p if value else 1 - p for p, value in zip(chances, values, strict=True))
        for values in states
    )
    return total, {each for each in sets if not any(each - {one} in sets for one in each)}


def xml(gates, **chances):
    events = "".join(
        f'<define-basic-event name="{name}"><float value="{p}"/></define-basic-event>'
        for name, p in chances.items()
    )
    body = "".join(f'<define-gate name="{k}">{v}</define-gate>' for k, v in gates.items())
    return (
        f'<?xml version="1.0"?>\n<opsa-mef><define-fault-tree name="t">{body}</define-fault-tree>'
        f"<model-data>{events}</model-data></opsa-mef>"
    )


@pytest.mark.parametrize("seed", range(25))
def test_a_tree_has_the_probability_and_cut_sets_that_brute_force_finds(seed):
    random, names, gates = Random(seed), [f"e{i}" for i in range(7)], {}
    chances = [Fraction(random.randint(0, 10), 10) for _ in names]
    for gate in range(5):
        inputs = list(dict.fromkeys([*random.sample(names, 3), names[-1]]))
        gates[f"g{gate}"] = random.randint(1, len(inputs)), inputs
        names.append(f"g{gate}")

    def fails(values):
        state = dict(zip(names, values, strict=False))
        for name, (least, inputs) in gates.items():
            state[name] = sum(map(state.get, inputs)) >= least
        return state["g4"]

    written = {
        name: f'<atleast min="{k}">' + "".join(f'<event name="{x}"/>' for x in xs) + "</atleast>"
        for name, (k, xs) in gates.items()
    }
    text = xml(written, **{name: float(p) for name, p in zip(names, chances, strict=False)})
    total, sets = by_brute_force(chances, fails)
    for form in (text, fault_tree_text(parse_fault_tree(text))):
        result = fault_tree_probability(form, "exact")
        formula = result.details.reduction
        found = [frozenset(int(formula.name(v)[1:]) for v in row) for row in formula.rows()]
        assert (result.probability, set(found), result.cut_sets) == (total, sets, len(sets))
        best = sorted((math.prod(chances[e] for e in each) for each in sets), reverse=True)
        assert [each.probability for each in result.likeliest] == best[:10]


A, B = '<basic-event name="a"/>', '<basic-event name="b"/>'


def test_house_events_parameters_and_nested_gates_are_read():
    text = xml({"top": f'<label>x</label><or>{A}<and>{B}<house-event name="h"/></and></or>'}, a=0.5)
    more = (
        '<define-house-event name="h"><constant value="{}"/></define-house-event>'
        '<define-basic-event name="b"><parameter name="p"/></define-basic-event>'
        '<define-parameter name="p"><float value="2e-1"/></define-parameter></model-data>'
    )
    texts = (text.replace("</model-data>", more.format(value)) for value in ("true", "false"))
    found = [fault_tree_probability(each, "exact").probability for each in texts]
    assert found == [Fraction(6, 10), Fraction(1, 2)]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (xml({"top": f"<not>{A}</not>"}, a=0.1), "'top' has a 'not' gate"),
        (xml({"top": f"<or>{A}<xor>{A}{B}</xor></or>"}, a=0.1, b=0.1), "'xor' gate"),
        ('<opsa-mef><define-event-tree name="e"/></opsa-mef>', "an event tree"),
        (xml({"top": '<gate name="g"/>', "g": '<gate name="top"/>'}), "its own causes"),
        (xml({"top": f"<or>{A}{B}</or>"}, a=0.1), "'b' is neither a gate nor an event"),
        (xml({"top": A}, a=1.5), "above 1"),
        (xml({"top": A, "a": A}, a=0.5), "defined twice"),
        (xml({"top": A}, a=0.1).replace("<float", "<exponential"), "'exponential'"),
        (xml({"top": A}, a=0.1)[:-5], "line 2: this is not well-formed"),
        ('<!DOCTYPE x [<!ENTITY e "a">]><opsa-mef>&e;</opsa-mef>', "entity"),
        ("top := a & ~b\nP(a) = 0.1\nP(b) = 0.1", "'top' has a 'not' gate"),
        ("top := a & b\nP(a) = 0.1", "'b' has no probability"),
    ],
)
def test_what_is_not_modelled_is_refused_by_name(text, words):
    with pytest.raises(InputError, match=words):
        fault_tree_probability(text)


def test_too_many_cut_sets_are_refused_with_their_number():
    groups = [[f"e{g}_{i}" for i in range(10)] for g in range(10)]
    lines = [f"P({name}) = 0.1" for group in groups for name in group]
    lines.append(" & ".join(f"({' | '.join(group)})" for group in groups))
    with pytest.raises(InputError, match="has 10,000,000,000 minimal cut sets"):
        fault_tree_probability("\n".join(lines))


@pytest.mark.parametrize("seed", range(40))
def test_a_network_fails_as_often_as_networkx_finds_no_path(seed):
    random = Random(seed)
    edges = [(*random.sample("stabcd", 2), random.choice(["-", "->"])) for _ in range(9)]
    edges[0], edges[1] = ("s", "a", "->"), (random.choice("abc"), "t", "-")
    chances = [Fraction(random.randint(0, 9), 10) for _ in edges]

    def fails(values):
        graph = nx.empty_graph("st", nx.DiGraph)
        for u, v, sign in compress(edges, [not value for value in values]):
            graph.add_edges_from([(u, v), (v, u)] if sign == "-" else [(u, v)])
        return not nx.has_path(graph, "s", "t")

    text = "\n".join(f"{u} {s} {v} {float(p)}" for (u, v, s), p in zip(edges, chances, strict=True))
    result, (total, cuts) = network_failure(text, "exact"), by_brute_force(chances, fails)
    found = {frozenset(v - 1 for v in row) for row in result.details.reduction.rows()}
    assert (result.probability, found, result.cut_sets) == (total, cuts, len(cuts))


def test_a_rare_separation_is_estimated_within_epsilon():
    ends = {"source": 0, "sink": 1, "failure": 1e-9}
    result = network_failure(nx.complete_graph(9), epsilon=0.02, delta=1e-4, **ends)
    assert result.guaranteed and result.cut_sets == 2**7
    assert float(result.probability) == pytest.approx(2e-72, rel=0.02, abs=0)


def test_directions_count_unless_edges_work_both_ways():
    one_way = network_failure("s a\nt a", "exact", failure=0.5)
    assert one_way.probability == 1 and "No path" in one_way.warnings[0]
    two_way = parse("s a\nt a", direction="two-way")
    assert network_failure(two_way, "exact", failure=0.5).probability == 0.75


@pytest.mark.parametrize(
    ("graph", "options", "words"),
    [
        ("s - t", {}, "choose with --failure"),
        ("s - t 3", {}, "from 0 to 1"),
        ("a - b 0.1", {}, "--source and --sink"),
        (
            nx.complete_graph(25),
            {"source": 0, "sink": 1, "failure": 0.1},
            r"at least [\d,]+ minimal cuts",
        ),
    ],
)
def test_a_network_that_cannot_be_used_is_refused(graph, options, words):
    with pytest.raises(InputError, match=words):
        network_failure(graph, **options)


def rows_of_pumps(groups, size):
    """Return a tree that fails when one of each group does, so it has size^groups cut sets."""
    names = [[f"e{g}_{i}" for i in range(size)] for g in range(groups)]
    gates = {f"g{g}": "".join(f'<event name="{x}"/>' for x in xs) for g, xs in enumerate(names)}
    top = "<and>" + "".join(f'<gate name="{gate}"/>' for gate in gates) + "</and>"
    gates = {"top": top} | {gate: f"<or>{inputs}</or>" for gate, inputs in gates.items()}
    return xml(gates, **{name: 0.1 for group in names for name in group})


@pytest.fixture
def no_slices(monkeypatch):
    """Make a reduction report, and look at its clock, after every step."""
    monkeypatch.setattr("core.reduction.SLICE_SECONDS", -1)


@pytest.mark.parametrize("most", [10, 10**6])
def test_a_tree_that_cannot_be_solved_whole_is_refused_with_a_true_bound(most, monkeypatch):
    for name in ("_HEAD_START", "_STEPS_FOR_THE_NUMBER", "_MOST_STEPS"):
        monkeypatch.setattr(cut_sets, name, 0)
    monkeypatch.setattr(cut_sets, "MOST_CUT_SETS", most)
    with pytest.raises(InputError, match="above the limit") as refusal:
        fault_tree_probability(rows_of_pumps(4, 5))
    words = refusal.value.what
    assert 10 < int(words.split("at least ")[1].split()[0].strip(":")) <= 5**4
    assert ("entangled" in words) == (most > 5**4)


def test_finding_cut_sets_is_under_the_time_limit_and_can_go_on(no_slices):
    text = rows_of_pumps(5, 6)
    tree = parse_fault_tree(text)
    late = fault_tree_probability(tree, "exact", time_limit=0.001)
    assert (late.timed_out, late.probability, late.likeliest) == (True, None, ())
    assert late.cut_sets <= 6**5 and "time limit" in late.warnings[0]
    copy = pickle.loads(pickle.dumps(tree))
    for each in (tree, copy):
        assert fault_tree_probability(each, "exact").probability == (1 - Fraction(9, 10) ** 6) ** 5
    with pytest.raises(OutOfTime):
        parse(text, time_limit=0.001)
    assert parse(text).m == 6**5


def test_runs_share_the_search_for_cut_sets_and_one_can_be_stopped(no_slices):
    tree = parse_fault_tree(rows_of_pumps(3, 3))
    stopped, other = (fault_trees.MODEL.start(tree, method) for method in ("naive", "exact"))
    assert next(stopped).status == "Finding the cut sets"
    shared = fault_trees.MODEL.reduction(tree, {})
    stopped.close()
    assert shared.is_pending and finish(other).cut_sets == 27 and not shared.is_pending


def test_minimal_cuts_are_listed_in_slices_under_the_time_limit(no_slices, monkeypatch):
    monkeypatch.setattr(reliability, "_SLICE", 1_000)
    ends = {"source": 0, "sink": 1, "failure": 0.5}
    assert network_failure(nx.complete_graph(9), **ends).cut_sets == 2**7
    late = network_failure(nx.complete_graph(18), time_limit=0.001, **ends)
    assert late.timed_out and late.probability is None and 0 < late.cut_sets < 2**16
