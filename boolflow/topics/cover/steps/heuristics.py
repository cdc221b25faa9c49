"""Local ratio and greedy, step by step, each beside a bar for every vertex."""

from fractions import Fraction

from boolflow.player.graphs import FOCUS, Edge
from boolflow.player.trace import Check, Trace, soft
from boolflow.topics.cover.steps.narrator import WIDTH, CoverNarrator, CoverPicture, Scale
from boolflow.topics.cover.steps.questions import ask_cheapest, ask_price
from boolflow.words import text
from boolflow.words.names import vertex_name
from core.cover import CoverResult
from core.cover.heuristics import greedy, local_ratio
from core.cover.theory import greedy_factor
from core.exact import DOWN, UP, Exact
from core.run import Clock, finish

_BARS_WIDTH, _BAR_START, _LONGEST_BAR = 280, 62, 118
_GRAPH_WIDTH = WIDTH - _BARS_WIDTH

_LOCAL_RATIO_CODE = {
    "loops": "take every vertex that has a loop",
    "edge": "for each edge uv that is still open:",
    "price": "  price ← min(left(u), left(v))",
    "pay": "  take the price off both",
    "take": "  take each end that has nothing left",
}
_GREEDY_CODE = {
    "loops": "take every vertex that has a loop",
    "while": "while some edge is open:",
    "find": "  v ← least weight ÷ open edges",
    "take": "  take v",
}


class _Bars:
    """A bar for each vertex that has an edge, inside a frame as long as its weight."""

    def __init__(
        self, trace: Trace, picture: CoverPicture, title: str, bar: str, frame: str
    ) -> None:
        linked = picture.simple.linked.tolist()
        self.heaviest = max([1, *(picture.weights[v] for v in linked)])
        self.panel = panel = trace.panel(title, _BARS_WIDTH, picture.panel.height)
        panel.legend("rect", bar, fill=soft("blue"), stroke="blue")
        panel.legend("rect", frame)
        pitch = min((panel.height - 16) / max(len(linked), 1), 34)
        self.frames, self.bars, self.notes = {}, {}, {}
        for place, v in enumerate(linked):
            row = panel.group(
                _BAR_START, panel.height / 2 + pitch * (place - (len(linked) - 1) / 2)
            )
            row.text(-8, 0, vertex_name(picture.graph, v, 7), anchor="end", size=12)
            self.frames[v] = row.rect(0, -6, self._length(picture.weights[v]), 12, r=2)
            self.bars[v] = row.rect(0, -6, 0, 12, r=2, fill=soft("blue"), stroke="blue")
            self.notes[v] = row.text(_LONGEST_BAR + 8, 0, anchor="start", size=12)

    def _length(self, units: Exact) -> float:
        return _LONGEST_BAR * float(Fraction(units, self.heaviest))

    def show(self, v: int, units: Exact, note: str) -> None:
        self.bars[v].set(width=self._length(units))
        self.notes[v].set(text=note)

    def conceal(self) -> None:
        """Hide the bars during a question, since the shortest would give its answer away."""
        for bar in self.bars.values():
            bar.flash(visible=False)

    def focus(self, v: int) -> None:
        self.frames[v].flash(**FOCUS)
        self.notes[v].flash(bold=True)


class LocalRatioNarrator(CoverNarrator):
    def __init__(self, result: CoverResult) -> None:
        invariants = ("nothing left is negative", "cover ≤ 2 × bound", "every edge is covered")
        super().__init__(result, _LOCAL_RATIO_CODE, invariants, "Edges examined", _GRAPH_WIDTH, 15)
        picture, simple, title = self.picture, self.picture.simple, "What is left of each weight"
        self.bars = _Bars(self.trace, picture, title, "left", "paid to edges")
        self.prices, self.left = local_ratio(simple)[1].tolist(), list(picture.weights)
        last_bound = sum(self.prices) + simple.weigh(simple.forced)
        self.scale = Scale(self.trace, picture, 2 * last_bound)

    def redraw(self) -> None:
        super().redraw()
        left, show = self.left, self.picture.show
        for v in self.bars.bars:
            self.bars.show(v, left[v], f"{show(left[v])} of {show(self.picture.weights[v])}")

    def checks(self) -> list[Check]:
        covered = self.picture.covered(self.has_ended)
        return [min(self.left) >= 0, self.picture.within_twice(self.bound), covered]

    def narrate(self) -> Trace:
        self.introduce()
        self.take_loops()
        for (u, v), price in zip(self.picture.edges, self.prices, strict=True):
            self._examine(u, v, price)
        return self.conclude(self.bound)

    def _examine(self, u: int, v: int, price: int) -> None:
        picture, left, show = self.picture, self.left, self.picture.show
        edge = f"{picture.name(u)}–{picture.name(v)}"
        if is_open := picture.cover.isdisjoint((u, v)):
            ask_price(self.trace, picture, u, v, left)
        self.trace.work += 1
        picture.focus(edges=[(u, v)])
        after = [show(left[end] - price) for end in (u, v)]
        cells = {"Edge": edge, "Open?": is_open, "Price": show(price), "Left of its ends": after}
        self.trace.tabulate(cells)
        if not is_open:
            self.step("edge", f"The edge {edge} is covered already.")
            return
        before = f"{show(left[u])} and {show(left[v])}"
        self.bound += price
        for end in (u, v):
            left[end] -= price
            self.bars.focus(end)
        self.step(
            ("price", "pay"),
            f"The ends of {edge} have {before} left, so its price is {show(price)}. Any cover "
            f"holds one of them and pays that too: the bound rises to {show(self.bound, DOWN)}.",
        )
        spent = [end for end in (u, v) if left[end] == 0]
        picture.show_cover(picture.cover.union(spent))
        picture.focus(spent)
        sentence = f"Nothing is left of {picture.names(spent)}, so the cover grows."
        self.step("take", sentence, big=True)


class GreedyNarrator(CoverNarrator):
    def __init__(self, result: CoverResult) -> None:
        guarantee = "cover ≤ (1 + ½ + … + 1/Δ) × bound"
        invariants = ("the cost per edge never falls", guarantee, "every edge is covered")
        super().__init__(result, _GREEDY_CODE, invariants, "Vertices compared", _GRAPH_WIDTH, 15)
        picture, simple = self.picture, self.picture.simple
        self.bars = _Bars(self.trace, picture, "Weight ÷ open edges", "cost per edge", "weight")
        self.bound = bound = Fraction(result.lower_bound) / simple.unit
        self.allowed = bound * greedy_factor(int(simple.degrees.max()))
        last_weight = Fraction(simple.weigh(result.details.chosen))
        self.scale = Scale(self.trace, picture, max(2 * bound, last_weight))
        self.costs: list[Fraction] = []

    def redraw(self) -> None:
        super().redraw()
        for v in self.bars.bars:
            if count := len(self._open_edges(v)):
                weight = self.picture.weights[v]
                self.bars.show(v, Fraction(weight, count), f"{self.picture.show(weight)} ÷ {count}")
            else:
                self.bars.show(v, 0, "taken" if v in self.picture.cover else "not needed")

    def checks(self) -> list[Check]:
        costs, weight, show = self.costs, self.picture.weight, self.picture.show
        return [
            (costs == sorted(costs), show(costs[-1])) if costs else None,
            (weight <= self.allowed, f"{show(weight)} ≤ {show(self.allowed, UP)}"),
            self.picture.covered(self.has_ended),
        ]

    def narrate(self) -> Trace:
        self.introduce()
        self.take_loops()
        for v in finish(greedy(self.picture.simple, Clock())).tolist():
            self._take(v)
        return self.conclude(self.bound)

    def _open_edges(self, v: int) -> list[Edge]:
        picture = self.picture
        return [edge for edge in picture.edges if v in edge and picture.cover.isdisjoint(edge)]

    def _take(self, v: int) -> None:
        picture, show = self.picture, self.picture.show
        edges, name = self._open_edges(v), picture.name(v)
        degrees = {each: len(self._open_edges(each)) for each in self.bars.bars}
        if self.trace.wants("cheapest"):
            self.bars.conceal()
            ask_cheapest(self.trace, picture, degrees, v)
        self.trace.work += sum(count > 0 for count in degrees.values())
        self.costs.append(Fraction(picture.weights[v], len(edges)))
        self.bars.focus(v)
        picture.focus([v], edges)
        ratios = [
            f"{picture.name(u)}: {show(picture.weights[u])}/{d}" for u, d in degrees.items() if d
        ]
        self.trace.tabulate(
            {
                "Weight ÷ open edges": ratios,
                "Vertex taken": name,
                "Its weight": show(picture.weights[v]),
            }
        )
        self.step(
            ("while", "find"),
            f"Vertex {name} weighs {show(picture.weights[v])} and has "
            f"{text.counted(len(edges), 'open edge')}: {show(self.costs[-1])} per edge. "
            "No vertex is cheaper.",
        )
        picture.choose(v)
        self.step("take", f"With vertex {name} the cover weighs {show(picture.weight)}.", big=True)
