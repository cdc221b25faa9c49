"""Each method as a student would work it, from the sheet's instance, task and coins alone.

A student gets the instance and the sheet's lines, and returns the lines that they fill in.
"""

from fractions import Fraction
from itertools import combinations, product
from math import prod

import networkx as nx


def true_in(row, bits):
    return [(bits[abs(each) - 1] == "1") == (each > 0) for each in row]


def count(formula, method, lines):
    terms = list(formula.rows())
    for line in lines:
        true = [at for at, term in enumerate(terms, 1) if all(true_in(term, line["Assignment"]))]
        if method == "naive":
            score = int(bool(true))
        else:
            assert int(line["Term picked"]) in true
            is_first = int(line["Term picked"]) == true[0]
            score = Fraction(1, len(true)) if method == "coverage" else int(is_first)
        yield {"True terms": true, "Score": str(score)}


def layers(formula, _method, _lines):
    def literals(members):
        return {each for member in members for each in formula.row(member)}

    def clashes(members):
        return any(-each in literals(members) for each in literals(members))

    total = 0
    for size in range(1, formula.m + 1):
        for members in combinations(range(formula.m), size):
            if not clashes(members[:-1]):
                term = 0 if clashes(members) else 2 ** (formula.n - len(literals(members)))
                total += (term := term if size % 2 else -term)
                yield {"Term": term, "Sum": total}


def maxsat(formula, method, lines):
    def expected(chances):
        return sum(
            formula.weights[at]
            * (1 - prod(chances[-each - 1] if each < 0 else 1 - chances[each - 1] for each in row))
            for at, row in enumerate(formula.rows())
        )

    for first in range(0, len(lines), formula.n):
        own = lines[first : first + formula.n]
        chances = [Fraction(line["p"]) for line in own]
        for at, line in enumerate(own):
            p = chances[at]
            false, true = (expected([*chances[:at], each, *chances[at + 1 :]]) for each in (0, 1))
            if method == "derandomized":
                chances[at] = int(true > false if true != false else p >= 0.5)
                yield {"E₁": true, "E₀": false, "Value": chances[at]}
            else:
                chances[at] = int(int(line["Coin"]) < 100 * p)
                yield {"Value": chances[at], "Expected weight": expected(chances)}


def walk(formula, method, lines):
    def false_in(bits):
        return [at for at, row in enumerate(formula.rows(), 1) if not any(true_in(row, bits))]

    def flipped(literal):
        at = abs(literal) - 1
        return bits[:at] + "10"[int(bits[at])] + bits[at + 1 :]

    yield {"Start": (bits := lines[0]["Start"])}
    for line in lines[1:]:
        if not (false := false_in(bits)):
            return
        choices = formula.row((clause := false[int(line["Clause coin"]) % len(false)]) - 1)
        if method == "walksat":
            breaks = {each: len({*false_in(flipped(each))} - {*false}) for each in choices}
            if min(breaks.values()) == 0 or int(line["Noise coin"]) >= 57:
                choices = [each for each in choices if breaks[each] == min(breaks.values())]
        bits = flipped(choices[int(line["Variable coin"]) % len(choices)])
        yield {"False clauses": false, "Clause": clause, "Assignment": bits}


def flow(graph, method, _lines):
    names = ["s", *sorted({*graph.names} - {"s", "t"}), "t"]
    room = dict.fromkeys(product(names, names), 0)
    for at, (u, v) in enumerate(zip(graph.tails, graph.heads, strict=True)):
        room[graph.name(u), graph.name(v)] = graph.capacity(at)
    if method in ("edmonds-karp", "dinic"):
        return augment(room)
    return push_relabel(names, room, method)


def send(room, u, v, amount):
    room[u, v] -= amount
    room[v, u] += amount


def augment(room):
    while True:
        residual = nx.DiGraph(arc for arc, left in room.items() if left)
        if not nx.has_path(residual, "s", "t"):
            return
        path = min(nx.all_shortest_paths(residual, "s", "t"))
        amount = min(room[arc] for arc in nx.utils.pairwise(path))
        for arc in nx.utils.pairwise(path):
            send(room, *arc, amount)
        yield {"Path": "→".join(path), "Amount": amount}


def push_relabel(names, room, method):
    height, excess = dict.fromkeys(names, 0) | {"s": len(names)}, dict.fromkeys(names, 0)
    listed, active = names[1:-1], []

    def push(u, v, amount):
        send(room, u, v, amount)
        active.extend([v] * (excess[v] == 0 and v in listed))
        excess[u] -= amount
        excess[v] += amount
        return {"Arc or vertex": f"{u}→{v}", "Amount or new height": amount}

    yield from (push("s", v, room["s", v]) for v in names if room["s", v])
    while active:
        u = {
            "relabel-to-front": next(each for each in listed if each in active),
            "fifo": active[0],
            "highest": max(reversed(active), key=height.get),
        }[method]
        active.remove(u)
        while excess[u]:
            below = [v for v in names if room[u, v] and height[v] == height[u] - 1]
            if below:
                yield push(u, below[0], min(excess[u], room[u, below[0]]))
            else:
                height[u] = 1 + min(height[v] for v in names if room[u, v])
                listed.insert(0, listed.pop(listed.index(u)))
                yield {"Arc or vertex": u, "Amount or new height": height[u]}


def cover(graph, method, lines):
    weight = {graph.name(v): graph.weights[v] for v in range(graph.n)}
    links = nx.Graph(zip(map(graph.name, graph.tails), map(graph.name, graph.heads), strict=True))
    if method == "greedy":
        while links.number_of_edges():
            costs = {v: Fraction(weight[v], degree) for v, degree in links.degree if degree}
            links.remove_node(taken := min(sorted(costs), key=costs.get))
            yield {"Vertex taken": taken}
    elif method == "local-ratio":
        for ends in (line["Edge"].split("–") for line in lines if line["Edge"]):
            price = min(weight[end] for end in ends)
            weight |= {end: weight[end] - price for end in ends}
            yield {"Open?": price > 0, "Price": price}
    else:
        yield from cut(links, weight, prunes=method == "pruned")


def cut(links, weight, prunes):
    double = nx.DiGraph(((u, 1), (v, 2)) for u, v in links.to_directed().edges)
    for v, capacity in weight.items():
        double.add_edges_from([("s", (v, 1)), ((v, 2), "t")], capacity=capacity)
    # NetworkX gives the side that reaches its sink, which in the reversed network is our S.
    reached = nx.minimum_cut(double.reverse(), "t", "s")[1][1]
    labels = {v: ((v, 1) not in reached) + ((v, 2) in reached) for v in sorted(weight)}
    yield from ({"Vertex": v, "Label": label} for v, label in labels.items())
    taken = {v for v in labels if labels[v]}
    for v in sorted(taken, key=lambda v: (-weight[v], links.degree[v], v)) if prunes else ():
        taken -= {v} if (drops := taken.issuperset(links[v])) else set()
        yield {"Vertex looked at": v, "Dropped?": drops}
