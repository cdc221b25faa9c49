"""The reductions, one at a time, and how they are undone."""

from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from boolflow.player.questions import yes_or_no
from boolflow.topics.cover.steps.remains import Remains
from boolflow.topics.cover.steps.scene import FOCUS
from core.cover import rules
from core.cover.rules import Rule
from core.cover.shrink import Layer, Remainder
from core.cover.simple import Mask, SimpleGraph

Numbers = NDArray[np.int64]


def numberings(left: Remainder) -> list[Numbers]:
    """For each layer's graph and then the remainder's, its vertices' numbers in the whole graph."""
    numbers = [np.arange(left.layers[0].before.n)]
    for layer in left.layers:
        numbers.append(numbers[-1][layer.kept])
    return numbers


def show_graph(scene: Remains, graph: SimpleGraph, numbers: Numbers) -> None:
    edges = zip(numbers[graph.tails].tolist(), numbers[graph.heads].tolist(), strict=True)
    scene.show(dict(zip(numbers.tolist(), graph.weights.tolist(), strict=True)), edges)


def shrink_steps(scene: Remains, left: Remainder) -> None:
    for layer, numbers in zip(left.layers, numberings(left), strict=False):
        if layer.record is None:
            _apply_labels(scene, layer, numbers)
        else:
            _apply_rules(scene, layer.before, int(layer.record.logged[0]), numbers)


def _apply_labels(scene: Remains, layer: Layer, numbers: Numbers) -> None:
    graph, names = layer.before, scene.whole.names
    kept = np.isin(np.arange(graph.n), layer.kept)
    taken, spared = numbers[layer.taken].tolist(), numbers[~kept & ~layer.taken].tolist()
    scene.paid += graph.weigh(layer.taken)
    scene.trace.work += len(taken) + len(spared)
    for v in taken:
        scene.whole.choose(v)
    show_graph(scene, graph.among(kept), numbers[kept])
    scene.focus(taken + spared)
    fates = [f"takes {names(taken)}"] * bool(taken) + [f"leaves out {names(spared)}"] * bool(spared)
    found = f"shows that some lightest cover {' and '.join(fates)}" if fates else "labels all 1"
    halves = " What remains costs at least half its weight." * bool(kept.any())
    bound = scene.prove(scene.paid + (graph.weigh(kept) + 1) // 2)
    scene.step("cut", f"A minimum cut, found as in Cut, {found}.{halves} {bound}", big=True)


def _apply_rules(scene: Remains, graph: SimpleGraph, removals: int, numbers: Numbers) -> None:
    record, paid = rules.begin(graph), scene.paid
    while (first := int(record.logged[0])) < removals:
        while record.logged[0] == first:
            rules.apply_rules(record, record.work[0] + 1)
        rows = record.log[first : record.logged[0]].tolist()
        rule, (v, x, y) = Rule(rows[0][0]), numbers[rows[0][1:]].tolist()
        along = [int(numbers[row[1]]) for row in rows[1:]]
        if rule == Rule.SIMPLICIAL:
            _ask_neighbour(scene, v, along)
        line, why, outcome = _explain(scene, rule, v, x, y, along)
        scene.focus([v, x] if rule == Rule.DOMINATED else [v], centre=v)
        scene.step(line, why)
        for taken in {Rule.SIMPLICIAL: along, Rule.FOLDED: []}.get(rule, [v]):
            scene.whole.choose(taken)
        smaller, living = rules.remainder(record, graph.unit)
        show_graph(scene, smaller, numbers[living])
        scene.paid = paid + rules.paid(record)
        scene.trace.work += len(rows)
        scene.prove(scene.paid)
        scene.step(line, f"{outcome} In all {scene.whole.show(scene.paid)} is paid.", big=True)


def _explain(
    scene: Remains, rule: Rule, v: int, x: int, y: int, along: list[int]
) -> tuple[str, str, str]:
    """The line of code, why the rule applies, and what it does."""
    name, names, show = scene.whole.name, scene.whole.names, scene.whole.show
    around, weights = scene.around(v), scene.weights
    if rule == Rule.FREE:
        return "dominated", f"Vertex {name(v)} weighs nothing.", f"So {name(v)} is taken."
    if rule == Rule.DOMINATED:
        others = [u for u in scene.around(x) if u != v and u not in around]
        why = (
            f"A cover without {name(v)} holds {name(x)}, which weighs {show(weights[x])}. It could "
            f"trade that for {names([v, *others])}, at "
            f"{show(sum(weights[u] for u in (v, *others)))}."
        )
        return "dominated", why, f"So some lightest cover holds {name(v)}, and it is taken."
    if rule == Rule.FOLDED:
        why = (
            f"Vertex {name(v)} has just the neighbours {names([x, y])}. To leave out {name(x)} "
            f"alone is no better than to leave out {name(v)}."
        )
        if along:
            merged = show(weights[x] + weights[y] - weights[v])
            return "fold", why, f"So the three fold into one, called {name(x)}, of weight {merged}."
        gives = f"{name(x)} gets the edges of {name(y)}, which loses {show(weights[v])} in weight"
        return "fold", why, f"So {name(v)} goes, and {gives}."
    if not around:
        return "clique", f"Vertex {name(v)} has no edge left.", f"So {name(v)} goes."
    why = (
        f"Vertex {name(v)} has one neighbour, {names(around)}, so a cover holds one of the two."
        if len(around) == 1
        else f"Vertex {name(v)} and its neighbours {names(around)} are all joined, so a cover "
        "leaves out at most one of them."
    )
    heavier = [u for u in around if u not in along]
    fates = [f"Take {names(along)}, being no heavier than {name(v)}."] * bool(along)
    fates += [f"Charge {show(weights[v])} to {names(heavier)}, and decide {name(v)} later."] * bool(
        heavier
    )
    return "clique", why, " ".join(fates)


def _ask_neighbour(scene: Remains, v: int, taken: list[int]) -> None:
    if around := scene.around(v):
        u, name, show = around[0], scene.whole.name, scene.whole.show
        reason = (
            f"{name(u)} weighs {show(scene.weights[u])} and {name(v)} weighs "
            f"{show(scene.weights[v])}. A neighbour is taken if it is no heavier."
        )
        prompt = f"Vertex {name(v)} forms a clique with its neighbours. Is {name(u)} taken now?"
        scene.focus([v, u])
        scene.trace.ask(f"clique {u in taken}", "clique", yes_or_no(prompt, u in taken, reason))


def undo_steps(scene: Remains, left: Remainder, cover: Mask) -> None:
    """A step for each removal whose vertex was left to decide."""
    whole, layers = scene.whole, list(zip(left.layers, numberings(left), strict=False))
    for layer, numbers in reversed(layers):
        cover = replace(left, layers=(layer._replace(record=None),)).whole(cover)
        if (record := layer.record) is None:
            continue
        for row in reversed(range(int(record.logged[0]))):
            one = record._replace(log=record.log[row : row + 1], logged=np.array([1]))
            rules.undo(one, cover)
            rule, v, x, y = record.log[row].tolist()
            if rule in (Rule.SIMPLICIAL, Rule.FOLDED):
                decided = [v, y] if rule == Rule.FOLDED else [v]
                for u in decided:
                    whole.choose(int(numbers[u]), bool(cover[u]))
                    whole.vertices[numbers[u]].flash(**FOCUS)
                name, sentence = whole.name(numbers[v]), ""
                if rule == Rule.FOLDED:
                    sides = ["in" if cover[u] else "out" for u in (x, y)]
                    sentence = (
                        f"Unfold {name}: {whole.name(numbers[x])} is {sides[0]} and "
                        f"{whole.name(numbers[y])} is {sides[1]}. "
                    )
                sentence += (
                    f"A neighbour that {name} had is out of the cover, so {name} comes in."
                    if cover[v]
                    else f"No edge needs {name}, so it stays out."
                )
                scene.step("undo", sentence)
