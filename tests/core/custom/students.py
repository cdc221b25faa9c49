"""Right functions, and the same with the mistakes that students make. `slip` names the mistake."""

import itertools
import math
import random
import sys

import networkx as nx


def holds(term, true):
    return all(literal in true for literal in term)


def is_consistent(literals):
    return not any(-literal in literals for literal in literals)


def karp_luby(slip=None):
    def draw(terms, n, rng):
        rng = random if slip in ("module", "module, uniform term") else rng
        if slip == "reseeds":
            rng.seed(1)
        if slip == "own generator":
            rng = random.Random()
        if slip != "keeps contradictions":
            terms = [term for term in terms if is_consistent(term)]
        if slip == "only used variables":
            n = max((abs(x) for term in terms for x in term), default=0)
        if not terms and slip != "no terms":
            return 0
        sizes = [2 ** (n - len(term if slip == "counts repeats" else set(term))) for term in terms]
        odds = None if slip in ("uniform term", "module, uniform term") else sizes
        (i,) = rng.choices(range(len(terms)), odds)
        true, heads = set(terms[i]), 0.5001 if slip == "bent coin" else 0.5
        true |= {
            v if rng.random() < heads else -v for v in range(1, n + 1) if {v, -v}.isdisjoint(true)
        }
        covering = [j for j, term in enumerate(terms) if holds(term, true)]
        if slip == "coverage":
            return sum(sizes) / len(covering)
        if slip == "rounded coverage":
            return sum(sizes) // len(covering)
        if slip == "klm":
            tests = next(t for t in itertools.count(1) if rng.randrange(len(terms)) in covering)
            return sum(sizes) * tests / len(terms)
        if slip == "only the term before":
            return sum(sizes) * (i - 1 not in covering)
        if slip == "sampled, 3% high":
            return sum(sizes) * (covering[0] == i) * (1.03 + 0 * math.sqrt(rng.random()))
        return sum(sizes) * (covering[0] == i)

    return draw


def layers(slip=None):
    def count(clauses, n):
        if slip == "merges equal clauses":
            clauses = list({frozenset(clause) for clause in clauses})
        if slip == "drops empty clauses":
            clauses = list(filter(None, clauses))
        if slip == "changes its argument":
            clauses.reverse()
            clauses.append([1, -1])
        falsifying = 0
        for k in range(1, min(len(clauses), 4 if slip == "four layers" else 99) + 1):
            for chosen in itertools.combinations(clauses, k):
                literals, before = set().union(*chosen), set().union(*chosen[:-1])
                if slip == "skips no new literal" and k > 1 and literals == before:
                    continue
                if is_consistent(literals) or (slip == "keeps tautologies" and k == 1):
                    falsifying += (-1) ** (k - 1) * 2 ** (n - len(literals))
        return str(2**n - falsifying) if slip == "text" else 2**n - falsifying

    return count


def rounding(chance, slip=None):
    def assign(clauses, n, lp, rng):
        rng = random if slip == "module" else rng
        last = {"over the clauses": len(clauses), "one short": n - 1}.get(slip, n)
        values = [rng.random() < chance(lp.get(v, 0)) for v in range(1, last + 1)]
        if slip == "booleans":
            return values
        return [v if value else -v for v, value in enumerate(values, slip != "from 0")]

    return assign


def majority(clauses, n):
    """It ignores the weights."""
    flat = [literal for clause in clauses for literal in clause]
    return [v if flat.count(v) >= flat.count(-v) else -v for v in range(1, n + 1)]


def walk(slip=None):
    def one_try(clauses, n, rng):
        true = {v if slip == "no chance" else rng.choice((v, -v)) for v in range(1, n + 1)}
        for _ in range(3 * n):
            seen = clauses[:-1] if slip == "misses the last clause" else clauses
            if not (false := [clause for clause in seen if true.isdisjoint(clause)]):
                return true
            literal = false[0][0] if slip == "no chance" else rng.choice(rng.choice(false))
            true = true | {literal} if slip == "keeps both" else true ^ {literal, -literal}
        return true if slip == "returns its last" else None

    return one_try


def augmenting(slip=None):
    def flow_of(graph, source, sink):
        arcs = [(u, v) for u, v in graph.edges if u != v]
        flow = dict.fromkeys(arcs, 0)
        for _ in range(5 if slip == "five paths" else sys.maxsize):
            residual = nx.DiGraph()
            residual.add_nodes_from(graph)
            for u, v in arcs:
                if flow[u, v] and slip != "never undoes":
                    residual.add_edge(v, u, arc=(u, v), sign=-1, room=flow[u, v])
            for u, v in arcs:
                if room := graph[u][v]["capacity"] - flow[u, v]:
                    residual.add_edge(u, v, arc=(u, v), sign=1, room=room)
                elif slip == "opposite arcs clash" and residual.has_edge(u, v):
                    residual.remove_edge(u, v)
            if not nx.has_path(residual, source, sink):
                break
            path = nx.shortest_path(residual, source, sink)
            steps = [residual[u][v] for u, v in itertools.pairwise(path)]
            amount = min(step["room"] for step in (steps[:1] if slip == "first arc" else steps))
            for step in steps:
                flow[step["arc"]] += step["sign"] * amount * (slip != "never ends")
        if slip == "floats":
            return {arc: amount * 0.1 * 10 for arc, amount in flow.items() if amount}
        if slip == "exits":
            sys.exit(3)
        if slip == "preflow":
            flow |= {arc: graph.edges[arc]["capacity"] for arc in arcs if arc[0] == source}
        return sum(flow.values()) if slip == "a number" else flow

    return flow_of


def local_ratio(slip=None):
    def cover(graph, rng):
        left = dict.fromkeys(graph, 1) if slip == "by size" else dict(graph.nodes(data="weight"))
        edges = [(u, v) for u, v in graph.edges if u != v or slip != "skips loops"]
        rng.shuffle(edges)
        for u, v in edges:
            price = min(left[u], left[v])
            for end in {u, v}:
                left[end] -= price
        if slip == "skips weight 0":
            return [v for v in graph if left[v] == 0 < graph.nodes[v]["weight"]]
        return (v for v in graph if left[v] == 0)

    return cover


def greedy(graph):
    cover = set()
    while graph.number_of_edges():
        v = min(filter(graph.degree, graph), key=lambda v: graph.nodes[v]["weight"] / len(graph[v]))
        cover.add(v)
        graph.remove_node(v)
    return cover
