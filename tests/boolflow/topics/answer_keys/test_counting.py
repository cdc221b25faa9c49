import re
from collections import Counter
from fractions import Fraction
from itertools import combinations
from random import Random
from statistics import mean, median

import pytest

from boolflow.topics.table import TOPICS
from core.formula import Formula
from core.graph import Graph
from core.knapsack import Knapsack
from core.rectangles import parse_rectangles
from core.run import finish
from tests.boolflow.topics.answer_keys.support import (
    either,
    found,
    mark,
    number,
    options_for,
    picture,
    trace_of,
    true_literals,
)

UNION_METHODS = ["naive", "karp-luby", "coverage", "klm"]


def decisions(key, instance, method, seed, **options):
    trace = trace_of(key, instance, method, seed=seed, samples=30, **options)
    return [(trace, decision, decision.questions[0]) for decision in trace.decisions]


def score(method, prompt, holders):
    """Return the answer for a draw that lies in these sets of a union, which count from 1."""
    if method == "naive":
        return either(holders, "Hit", "Miss")
    if method == "klm":
        return either(int(found(r"tests \w+ (\d+)", prompt)) in holders)
    picked = int(found(r"picks \w+ (\d+)", prompt))
    assert picked in holders
    if method == "coverage":
        return Fraction(1, len(holders))
    return either(picked == min(holders), "Hit", "Miss")


def random_terms(random, n):
    terms = [
        sorted(v * random.choice((1, 1, -1)) for v in random.sample(range(1, n + 1), 3))
        for _ in range(6)
    ]
    return list(dict.fromkeys(map(tuple, terms)))


@pytest.mark.parametrize("method", [*UNION_METHODS, "auto"])
def test_a_draw_of_a_dnf_scores_by_its_true_terms(method):
    seen = set()
    for seed in range(8):
        # With 12 variables a question gives only the values that settle it.
        terms = random_terms(Random(seed), 12 if seed % 2 else 5)
        formula = Formula.from_rows("dnf", terms)
        for trace, decision, question in decisions("counting", formula, method, seed):
            true = true_literals(question.given)
            holders = [j for j, term in enumerate(terms, 1) if all(-x not in true for x in term)]
            rule = method
            if method == "auto":
                rule = "naive" if "toss every" in trace.code["draw"] else "coverage"
                rule = "karp-luby" if "earlier" in trace.code["score"] else rule
            mark(decision, answer := score(rule, question.prompt, holders))
            seen.add(str(answer))
    assert len(seen) >= 2


@pytest.mark.parametrize("method", UNION_METHODS)
def test_a_point_scores_by_the_rectangles_that_hold_it_edges_included(method):
    seen = set()
    for seed in range(8):
        random = Random(seed)
        boxes = [[sorted(random.choices(range(-3, 4), k=2)) for _ in "xy"] for _ in range(5)]
        union = parse_rectangles("\n".join(f"{x[0]} {y[0]} {x[1]} {y[1]}" for x, y in boxes))
        for _, decision, question in decisions("rectangles", union, method, seed):
            x, y = map(int, found(r"\((-?\d+), (-?\d+)\)", question.prompt))
            holders = [
                j
                for j, ((left, right), (bottom, top)) in enumerate(boxes, 1)
                if left <= x <= right and bottom <= y <= top
            ]
            mark(decision, answer := score(method, question.prompt, holders))
            seen.add(str(answer))
    assert len(seen) >= 2


@pytest.mark.parametrize("method", ["naive", "dyer"])
def test_items_hit_up_to_and_including_the_capacity(method):
    seen = set()
    for seed in range(12):
        random = Random(seed)
        weights = [Fraction(random.randint(19, 22), 2) for _ in range(5)]
        capacity = sum(weights[:3])
        knapsack = Knapsack.of(weights, capacity)
        for _, decision, question in decisions("knapsack", knapsack, method, seed):
            taken = list(map(number, re.findall(r"[\d./]+", question.given[0])))
            assert Counter(taken) <= Counter(weights)
            assert len(taken) == int(found(r"takes (\d+)", question.prompt))
            mark(decision, either(sum(taken) <= capacity, "Hit", "Miss"))
            seen.add((sum(taken) > capacity) - (sum(taken) < capacity))
    assert seen == {-1, 0, 1}


@pytest.mark.parametrize("method", ["naive", "forest"])
def test_either_end_of_any_clash_shows_a_miss(method):
    seen = set()
    for seed in range(8):
        edges = Random(seed).sample(list(combinations("abcde", 2)), 7)
        graph = Graph.from_edges(edges, vertices="abcde")
        for trace, decision, question in decisions("colouring", graph, method, seed, colours=4):
            shown = picture(trace, decision)
            colour = {each.label: shown[each.shapes[0]]["text"] for each in question.options[1:]}
            ends = {w for u, v in edges if colour.get(u, u) == colour.get(v, v) for w in (u, v)}
            assert ends or len(colour) == 5
            mark(decision, ends or {"Hit"})
            seen.add(len(ends))
    assert seen >= {0, 2}


@pytest.mark.parametrize("combine", [median, mean], ids=lambda each: each.__name__)
def test_amplified_runs_move_their_median_or_mean(combine):
    seen = set()
    for seed in range(10):
        formula = Formula.from_rows("dnf", random_terms(Random(seed), 5))
        # Short runs often tie.
        options = {"rule": "amplified", "combine": combine.__name__, "epsilon": 0.9, "seed": seed}
        problem = TOPICS.views["counting"].problem
        result = finish(problem.start(formula, "karp-luby", **options_for("counting", **options)))
        runs = [Fraction(each).limit_denominator() for each in result.details.run_means]
        for decision in trace_of("counting", formula, "karp-luby", **options).decisions:
            so_far = runs[: int(found(r"^Run (\d+)", decision.questions[0].prompt))]
            before, now = combine(so_far[:-1]), combine(so_far)
            if decision.kind == "which":
                right = {f"Run {at}" for at, run in enumerate(so_far, 1) if run == now}
            else:
                right = {"Stays"} if now == before else either(now > before, "Rises", "Falls")
            mark(decision, right)
            seen.add("tie" if len(right) > 1 else decision.kind)
    assert seen == {"Rises", "Stays", "Falls", *["which", "tie"] * (combine is median)}
