"""Local ratio and greedy, step by step, each beside a bar for every vertex."""

from fractions import Fraction

from boolflow.player.trace import Check, Trace, soft
from boolflow.topics.cover.steps.questions import ask_cheapest, ask_price
from boolflow.topics.cover.steps.scene import FOCUS, WIDTH, GraphPicture, Scale
from boolflow.words import text
from boolflow.words.names import vertex_name
from core.cover import CoverResult
from core.cover.heuristics import greedy, local_ratio
from core.cover.theory import greedy_factor
from core.exact import DOWN, UP, Exact
from core.run import Clock, finish

_BARS_WIDTH, _BAR_START, _LONGEST_BAR = 280, 62, 118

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
    def __init__(self, trace: Trace, picture: GraphPicture, title: str) -> None:
        linked = picture.simple.linked.tolist()
        self.heaviest = max([1, *(picture.weights[v] for v in linked)])
        self.panel = panel = trace.panel(title, _BARS_WIDTH, picture.panel.height)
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
        """For a question, which the shortest bar would answer."""
        for bar in self.bars.values():
            bar.flash(visible=False)

    def focus(self, v: int) -> None:
        self.frames[v].flash(**FOCUS)
        self.notes[v].flash(bold=True)


def local_ratio_trace(result: CoverResult) -> Trace:
    invariants = ("nothing left is negative", "cover ≤ 2 × bound", "every edge is covered")
    trace = Trace("Local ratio", _LOCAL_RATIO_CODE, invariants, counts="Edges examined")
    picture = GraphPicture(trace, result, WIDTH - _BARS_WIDTH, pitch=15)
    bars = _Bars(trace, picture, "What is left of each weight")
    bars.panel.legend("rect", "left", fill=soft("blue"), stroke="blue")
    bars.panel.legend("rect", "paid to edges")
    simple, show = picture.simple, picture.show
    prices = local_ratio(simple)[1].tolist()
    scale = Scale(trace, picture, 2 * (sum(prices) + simple.weigh(simple.forced)))
    left, bound = list(picture.weights), 0

    def checks(ended: bool = False) -> list[Check]:
        scale.update(bound)
        for v in bars.bars:
            bars.show(v, left[v], f"{show(left[v])} of {show(picture.weights[v])}")
        return [min(left) >= 0, picture.within_twice(bound), picture.covered(ended)]

    trace.step(None, picture.opening(), checks())
    if sentence := picture.take_loops():
        bound = picture.weight
        trace.step("loops", sentence, checks(), big=True)
    for (u, v), price in zip(picture.edges, prices, strict=True):
        edge = f"{picture.name(u)}–{picture.name(v)}"
        if picture.cover.isdisjoint((u, v)):
            ask_price(trace, picture, u, v, left)
        trace.work += 1
        picture.links[u, v].flash(**FOCUS)
        if not picture.cover.isdisjoint((u, v)):
            trace.step("edge", f"The edge {edge} is covered already.", checks())
            continue
        before = f"{show(left[u])} and {show(left[v])}"
        bound += price
        for end in (u, v):
            left[end] -= price
            bars.focus(end)
        trace.step(
            ("price", "pay"),
            f"The ends of {edge} have {before} left, so its price is {show(price)}. Any cover "
            f"holds one of them and pays that too: the bound rises to {show(bound, DOWN)}.",
            checks(),
        )
        spent = [end for end in (u, v) if left[end] == 0]
        for end in spent:
            picture.choose(end)
            picture.vertices[end].flash(**FOCUS)
        sentence = f"Nothing is left of {picture.names(spent)}, so the cover grows."
        trace.step("take", sentence, checks(), big=True)
    trace.finish(None, picture.closing(bound), checks(ended=True))
    return trace


def greedy_trace(result: CoverResult) -> Trace:
    invariants = ("the cost per edge never falls", "cover ≤ (1 + ½ + … + 1/Δ) × bound")
    trace = Trace(
        "Greedy", _GREEDY_CODE, (*invariants, "every edge is covered"), counts="Vertices compared"
    )
    picture = GraphPicture(trace, result, WIDTH - _BARS_WIDTH, pitch=15)
    bars = _Bars(trace, picture, "Weight ÷ open edges")
    bars.panel.legend("rect", "cost per edge", fill=soft("blue"), stroke="blue")
    bars.panel.legend("rect", "weight")
    simple, show = picture.simple, picture.show
    bound = Fraction(result.lower_bound) / simple.unit
    most = bound * greedy_factor(int(simple.degrees.max()))
    scale = Scale(trace, picture, max(2 * bound, Fraction(simple.weigh(result.details.chosen))))
    costs: list[Fraction] = []

    def open_edges(v: int) -> list[tuple[int, int]]:
        return [edge for edge in picture.edges if v in edge and picture.cover.isdisjoint(edge)]

    def checks(ended: bool = False) -> list[Check]:
        scale.update(bound)
        for v in bars.bars:
            if count := len(open_edges(v)):
                weight = picture.weights[v]
                bars.show(v, Fraction(weight, count), f"{show(weight)} ÷ {count}")
            else:
                bars.show(v, 0, "taken" if v in picture.cover else "not needed")
        return [
            (costs == sorted(costs), show(costs[-1])) if costs else None,
            (picture.weight <= most, f"{show(picture.weight)} ≤ {show(most, UP)}"),
            picture.covered(ended),
        ]

    trace.step(None, picture.opening(), checks())
    if sentence := picture.take_loops():
        trace.step("loops", sentence, checks(), big=True)
    for v in finish(greedy(simple, Clock())).tolist():
        edges, name = open_edges(v), picture.name(v)
        degrees = {each: len(open_edges(each)) for each in bars.bars}
        if trace.wants("cheapest"):
            bars.conceal()
            ask_cheapest(trace, picture, degrees, v)
        trace.work += sum(count > 0 for count in degrees.values())
        costs.append(Fraction(picture.weights[v], len(edges)))
        bars.focus(v)
        for shape in (picture.vertices[v], *(picture.links[edge] for edge in edges)):
            shape.flash(**FOCUS)
        trace.step(
            ("while", "find"),
            f"Vertex {name} weighs {show(picture.weights[v])} and has "
            f"{text.counted(len(edges), 'open edge')}: {show(costs[-1])} per edge. "
            "No vertex is cheaper.",
            checks(),
        )
        picture.choose(v)
        sentence = f"With vertex {name} the cover weighs {show(picture.weight)}."
        trace.step("take", sentence, checks(), big=True)
    trace.finish(None, picture.closing(bound), checks(ended=True))
    return trace
