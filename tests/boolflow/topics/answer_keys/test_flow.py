from collections import Counter
from fractions import Fraction
from itertools import combinations, pairwise
from random import Random

import networkx as nx
import pytest

from core.graph import Graph
from tests.boolflow.topics.answer_keys.support import best, found, mark, number, trace_of

INNER, VERTICES = "abcde", "sabcdet"
N = len(VERTICES)


class Network:
    """A preflow with heights, kept by following the moves that a trace tells of."""

    def __init__(self, seed, both_ways):
        random = Random(seed)
        pairs = [pair for pair in combinations(VERTICES, 2) if pair != ("s", "t")]
        arcs = [
            pair[::-1] if set(pair) <= set(INNER) and random.random() < 0.3 else pair
            for pair in random.sample(pairs, 13)
        ]
        arcs += [arc[::-1] for arc in arcs[:3]] * both_ways
        edges = [(*arc, random.choice((1, 2, 2, 3, Fraction(5, 2), 7))) for arc in arcs]
        self.graph = Graph.from_edges(edges, vertices=VERTICES, source="s", sink="t")
        self.room = Counter({(u, v): capacity for u, v, capacity in edges})
        self.excess, self.height = Counter(), Counter(s=N)

    def send(self, u, v, amount):
        self.room.update({(u, v): -amount, (v, u): amount})
        self.excess.update({u: -amount, v: amount})
        assert self.room[u, v] >= 0

    def neighbours(self, u):
        return [v for v in VERTICES if self.room[u, v]]

    def moves(self, u):
        down = [v for v in self.neighbours(u) if self.height[u] == self.height[v] + 1]
        return {f"Push to {v}" for v in down} or {"Relabel"}

    def relabelled(self, u):
        return 1 + min(self.height[v] for v in self.neighbours(u))

    def distances(self, goal):
        residual = nx.DiGraph([arc for arc, room in self.room.items() if room])
        residual.add_nodes_from(VERTICES)
        return nx.shortest_path_length(residual, target=goal)


class PushRelabel(Network):
    """Adds the order in which each rule takes the active vertices."""

    def __init__(self, seed, method, **options):
        super().__init__(seed, both_ways=seed % 2)
        self.method, self.trace = method, trace_of("flow", self.graph, method, **options)
        self.ceiling = N if "return" in self.trace.code else 2 * N
        self.start_afresh()

    def start_afresh(self):
        self.list, self.last = list(INNER), None
        self.queue = [v for v in INNER if self.excess[v]]

    def may_go_next(self):
        active = [v for v in INNER if self.excess[v] and self.height[v] < self.ceiling]
        if self.method == "fifo":
            return {next(v for v in self.queue if v in active)}
        if self.method == "relabel-to-front":
            after = self.list.index(self.last) if self.last else 0
            return {next(v for v in self.list[after:] + self.list if v in active)}
        return best({v: self.height[v] for v in active})

    def answers(self, decision):
        if decision.kind == "next":
            return [self.may_go_next()]
        (move, amount), u = decision.questions, self.last
        if move.taken == "Relabel":
            return self.moves(u), self.relabelled(u)
        room = self.room[u, move.taken[-1]]
        if amount.given:
            # Of two residual arcs with the same ends, the question says which is meant.
            assert number(amount.given[1].split()[1]) <= room
            room = number(amount.given[1].split()[1])
        return self.moves(u), min(self.excess[u], room)

    def follow(self, line, sentence):
        if line == "fill":
            v, amount = found(r"arc to (\w) with ([\d.]+)", sentence)
            self.send("s", v, number(amount))
            self.start_afresh()
        elif line == "choose":
            self.last = sentence[0]
            self.queue = [v for v in self.queue if v != self.last]
        elif line == "admissible":
            amount, v = found(r"= ([\d.]+) down to (\w)", sentence)
            self.queue += [v] * (not self.excess[v])
            self.send(sentence[0], v, number(amount))
        elif line in ("relabel", "ahead"):
            u = found(r"\b(\w) has ", sentence)
            self.height[u] = self.relabelled(u)
        elif line == "front":
            self.list.sort(key=lambda v: v != self.last)
        elif line == "gap" and sentence.startswith("No vertex"):
            gap = int(found(r"height (\d+)", sentence))
            for v in INNER:
                self.height[v] = N + 1 if gap < self.height[v] < N else self.height[v]
        elif line == "global":
            self.search("t" if "from the sink" in sentence else "s")
        elif line == "return":
            self.ceiling = 2 * N
            self.start_afresh()

    def search(self, goal):
        distance, base = self.distances(goal), self.height[goal]
        for v in INNER:
            if self.height[v] >= base:
                out_of_reach = N + 1 if goal == "t" else 2 * N - 1
                true = base + distance[v] if v in distance else out_of_reach
                self.height[v] = max(self.height[v], true)
        self.start_afresh()


@pytest.mark.parametrize("heuristics", ["", "gap", "global_relabel", "gap global_relabel"])
@pytest.mark.parametrize("method", ["relabel-to-front", "fifo", "highest", "auto"])
def test_push_relabel_allows_every_move_that_its_rule_allows(method, heuristics):
    seen = set()
    for seed in range(10):
        run = PushRelabel(seed, method, **dict.fromkeys(heuristics.split(), True))
        asked = {decision.step: decision for decision in run.trace.decisions}
        for at, step in enumerate(run.trace.steps):
            if decision := asked.get(at):
                mark(decision, *(answers := run.answers(decision)))
                seen.add((decision.kind, len(answers[0]) > 1))
            run.follow(step.lines[0], step.sentence)
    assert seen >= {("next", False), ("push", False), ("push", True), ("relabel", False)}
    assert (("next", True) in seen) == (method in ("highest", "auto"))


@pytest.mark.parametrize("method", ["edmonds-karp", "dinic"])
def test_a_search_finds_the_distance_and_a_path_carries_its_least_room(method):
    seen = set()
    for seed in range(20):
        network = Network(seed, both_ways=False)
        trace = trace_of("flow", network.graph, method)
        for decision in trace.decisions:
            if decision.kind == "distance":
                mark(decision, network.distances("t")["s"])
            else:
                path = list(pairwise(trace.steps[decision.step].sentence.split()[0].split("→")))
                mark(decision, least := min(network.room[arc] for arc in path))
                for arc in path:
                    network.send(*arc, least)
            seen.add(decision.kind)
        assert "s" not in network.distances("t")
    assert seen == {"distance", "path"}
