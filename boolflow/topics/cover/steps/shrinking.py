"""The reduction rules of `auto` and `exact`, applied one at a time and then undone."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from boolflow.player.graphs import Edge
from boolflow.player.questions import yes_or_no
from boolflow.player.trace import Check
from boolflow.topics.cover.steps.narrator import WIDTH, CoverNarrator, CoverPicture, Scale
from core.cover import CoverResult, rules
from core.cover.rules import Rule
from core.cover.shrink import Layer, Remainder
from core.cover.simple import Mask, SimpleGraph
from core.exact import DOWN, Exact

Numbers = NDArray[np.int64]

_INVARIANTS = ("bound ≤ this run's cover", "the set is below the limit", "every edge is covered")
_WORK = "Vertices removed, added or dropped"
_PLAIN = {"stroke": "muted", "dash": "solid", "thickness": 1.5}


def numberings(left: Remainder) -> list[Numbers]:
    """Return the vertices' numbers in the whole graph, for each layer and for the remainder."""
    numbers = [np.arange(left.layers[0].before.n)]
    for layer in left.layers:
        numbers.append(numbers[-1][layer.kept])
    return numbers


class _Remains(CoverPicture):
    def add_legend(self) -> None:
        self.panel.legend("circle", "set", fill="blue", stroke="blue", bold=True)
        self.panel.legend("line", "edge", **_PLAIN)


class ShrinkingNarrator(CoverNarrator):
    """Shows what remains of the graph, as `rest`, beside the whole graph with its cover.

    Vertices keep their numbers in the whole graph. `paid` is the weight that the rules account for.
    """

    def __init__(self, result: CoverResult, code: Mapping[str, str]) -> None:
        super().__init__(result, code, _INVARIANTS, _WORK, WIDTH // 2, pitch=10)
        whole = self.picture
        panel = self.trace.panel("What remains", WIDTH // 2, whole.panel.height)
        self.rest = _Remains(panel, result, "remaining")
        self._last_weight = whole.simple.weigh(result.details.chosen)
        self.scale = Scale(self.trace, whole, 2 * self._last_weight)
        self.paid = 0
        self.below_limit: Check = None
        self._show_rest(dict(enumerate(whole.weights)), set(whole.pairs))

    def checks(self) -> list[Check]:
        show, weight = self.picture.show, self._last_weight
        fits = self.bound <= weight, f"{show(self.bound, DOWN)} ≤ {show(weight)}"
        return [fits, self.below_limit, self.picture.covered(self.has_ended)]

    def show_graph(self, graph: SimpleGraph, numbers: Numbers) -> None:
        weights = zip(numbers.tolist(), graph.weights.tolist(), strict=True)
        edges = zip(numbers[graph.tails].tolist(), numbers[graph.heads].tolist(), strict=True)
        self._show_rest(dict(weights), set(edges))

    def _show_rest(self, weights: dict[int, int], edges: set[Edge]) -> None:
        rest, self.weights, self.edges = self.rest, weights, edges
        for v, shape in enumerate(rest.vertices):
            shape.set(opacity=1 if v in weights else 0.15)
            rest.reweigh(v, rest.simple.value(weights[v]) if v in weights else None)
        rest.join({edge: {"bend": 14} for edge in edges if edge not in rest.links})
        for edge, link in rest.links.items():
            link.set(visible=edge in edges, **_PLAIN)

    def neighbours(self, v: int) -> list[int]:
        return sorted(sum(edge) - v for edge in self.edges if v in edge)

    def prove(self, bound: Exact) -> str:
        """Raise the bound if this one is higher, and return a sentence on where it stands."""
        verb = "rises to" if bound > self.bound else "stays at"
        self.bound = max(self.bound, bound)
        return f"The bound {verb} {self.picture.show(self.bound, DOWN)}."

    def shrink(self, left: Remainder) -> None:
        for layer, numbers in zip(left.layers, numberings(left), strict=False):
            if layer.record is None:
                self._apply_labels(layer, numbers)
            else:
                self._apply_rules(layer.before, int(layer.record.logged[0]), numbers)

    def _apply_labels(self, layer: Layer, numbers: Numbers) -> None:
        graph, names = layer.before, self.picture.names
        kept = np.isin(np.arange(graph.n), layer.kept)
        taken, spared = numbers[layer.taken].tolist(), numbers[~kept & ~layer.taken].tolist()
        self.paid += graph.weigh(layer.taken)
        self.trace.work += len(taken) + len(spared)
        for v in taken:
            self.picture.choose(v)
        self.show_graph(graph.among(kept), numbers[kept])
        self.rest.focus(taken + spared)
        fates = (("takes", taken), ("leaves out", spared))
        fate = " and ".join(f"{verb} {names(some)}" for verb, some in fates if some)
        found = f"shows that some lightest cover {fate}" if fate else "decides no vertex"
        halves = " What remains costs at least half its weight." * bool(kept.any())
        bound = self.prove(self.paid + (graph.weigh(kept) + 1) // 2)
        self.step("cut", f"A minimum cut, as in the method Cut, {found}.{halves} {bound}", big=True)

    def _apply_rules(self, graph: SimpleGraph, removals: int, numbers: Numbers) -> None:
        record, paid = rules.begin(graph), self.paid
        while (first := int(record.logged[0])) < removals:
            while record.logged[0] == first:
                rules.apply_rules(record, record.work[0] + 1)
            rows = record.log[first : record.logged[0]].tolist()
            rule, (v, x, y) = Rule(rows[0][0]), numbers[rows[0][1:]].tolist()
            along = [int(numbers[row[1]]) for row in rows[1:]]
            if rule == Rule.SIMPLICIAL:
                self._ask_neighbour(v, along)
            line, why, outcome = self._explain(rule, v, x, y, along)
            incident = [edge for edge in self.edges if v in edge]
            self.rest.focus([v, x] if rule == Rule.DOMINATED else [v], incident)
            self.step(line, why)
            for taken in {Rule.SIMPLICIAL: along, Rule.FOLDED: []}.get(rule, [v]):
                self.picture.choose(taken)
            smaller, living = rules.remainder(record, graph.unit)
            self.show_graph(smaller, numbers[living])
            self.paid = paid + rules.paid(record)
            self.trace.work += len(rows)
            self.prove(self.paid)
            so_far = f"The cover's cost so far is {self.picture.show(self.paid)}."
            self.step(line, f"{outcome} {so_far}", big=True)

    def _explain(
        self, rule: Rule, v: int, x: int, y: int, along: list[int]
    ) -> tuple[str, str, str]:
        """Return the line of pseudocode, why the rule applies, and what it does."""
        name, names, show = self.picture.name, self.picture.names, self.picture.show
        around, weights = self.neighbours(v), self.weights
        if rule == Rule.FREE:
            return "dominated", f"Vertex {name(v)} weighs nothing.", f"So {name(v)} is taken."
        if rule == Rule.DOMINATED:
            others = [u for u in self.neighbours(x) if u != v and u not in around]
            why = (
                f"A cover without {name(v)} holds {name(x)}, which weighs {show(weights[x])}. "
                f"It could trade that for {names([v, *others])}, at "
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
                outcome = f"So the three fold into one, called {name(x)}, of weight {merged}."
                return "fold", why, outcome
            gives = f"{name(x)} gets the edges of {name(y)}, which loses {show(weights[v])}"
            return "fold", why, f"So {name(v)} goes, and {gives} in weight."
        if not around:
            return "clique", f"Vertex {name(v)} has no edge left.", f"So {name(v)} goes."
        why = (
            f"Vertex {name(v)} has one neighbour, {names(around)}, so a cover holds one of the two."
            if len(around) == 1
            else f"Vertex {name(v)} and its neighbours {names(around)} are all joined, so a "
            "cover leaves out at most one of them."
        )
        heavier = [u for u in around if u not in along]
        fates = [f"Take {names(along)}, as {name(v)} is no lighter."] * bool(along)
        if heavier:
            charge = f"Count {show(weights[v])} now, take it off {names(heavier)}"
            fates.append(f"{charge}, and decide {name(v)} later.")
        return "clique", why, " ".join(fates)

    def _ask_neighbour(self, v: int, taken: list[int]) -> None:
        if around := self.neighbours(v):
            u, name, show = around[0], self.picture.name, self.picture.show
            reason = (
                f"{name(u)} weighs {show(self.weights[u])} and {name(v)} weighs "
                f"{show(self.weights[v])}. A neighbour is taken if it is no heavier."
            )
            prompt = f"Vertex {name(v)} forms a clique with its neighbours. Is {name(u)} taken now?"
            self.rest.focus([v, u])
            self.trace.ask(f"clique {u in taken}", "clique", yes_or_no(prompt, u in taken, reason))

    def undo(self, left: Remainder, cover: Mask) -> None:
        """Record a step for each removal that left its vertex to be decided later."""
        whole, layers = self.picture, list(zip(left.layers, numberings(left), strict=False))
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
                        whole.focus([numbers[u]])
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
                    self.step("undo", sentence)
