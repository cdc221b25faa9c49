"""The reduction, step by step: graph, double, network and cut, labels, cover."""

from fractions import Fraction

import numpy as np

from boolflow.player.graphs import FOCUS
from boolflow.player.trace import Check, Trace, soft
from boolflow.topics.cover.steps.narrator import CoverNarrator, Scale
from boolflow.topics.cover.steps.network import NetworkPicture
from boolflow.topics.cover.steps.questions import ask_drop, ask_label, ask_rounding
from boolflow.words import text
from core.cover import CoverResult
from core.cover.heuristics import heaviest_first
from core.cover.reduction import bound_from_flow, edge_flows
from core.exact import DOWN
from core.run import Clock, finish

_CODE = {
    "loops": "take every vertex that has a loop",
    "copy": "make copies v₁, v₂ of each vertex v",
    "join": "each edge uv: infinite arcs u₁→v₂, v₁→u₂",
    "terminals": "arcs s→v₁, v₂→t of capacity w(v)",
    "flow": "find a maximum flow by push–relabel",
    "reach": "S ← all that s can still reach",
    "cut": "cut the arcs that leave S",
    "label": "label(v) ← how many of its arcs are cut",
    "cover": "cover ← the vertices labelled 1 or 2",
}
_PRUNING_CODE = {
    "scan": "for v in the cover, heaviest first:",
    "drop": "  drop v if its neighbours are all in",
}
_INVARIANTS = (
    "flow ≤ capacity on every arc",
    "cut = flow",
    "each label counts its cut arcs",
    "each edge's labels add up to ≥ 2",
    "every edge is covered",
    "cover ≤ 2 × bound",
)
# An operation builds an arc, sends flow along a path or visits a vertex.
_WORK = "Operations so far"
_BADGES = ({"fill": "faint"}, {"fill": soft("orange")}, {"fill": "ink"})


class CutNarrator(CoverNarrator):
    """Takes the flow from push–relabel, and finds the cut again on screen."""

    def __init__(self, result: CoverResult, prunes: bool) -> None:
        self.prunes = prunes
        code = _CODE | _PRUNING_CODE if prunes else _CODE
        super().__init__(result, code, _INVARIANTS, _WORK, width=320, pitch=20)
        picture = self.picture
        picture.panel.legend("rect", "label", text="1", **_BADGES[1])
        self.network = NetworkPicture(self.trace, picture)
        rows = finish(edge_flows(picture.simple, Clock())).tolist()
        arcs = [*picture.edges, *(edge[::-1] for edge in picture.edges)]
        self.flows = dict(sorted(zip(arcs, rows[0] + rows[1], strict=True)))
        full_bound = bound_from_flow(picture.simple, sum(self.flows.values()))
        self.scale = Scale(self.trace, picture, 2 * full_bound)
        self.flow = 0
        self.cut_capacity: int | None = None
        self.labels: dict[int, int] = {}
        self.labels_agree = True
        self.covering = False

    def checks(self) -> list[Check]:
        picture, labels = self.picture, self.labels
        fits = all(amount <= picture.weights[v] for (v, _), amount in self.network.through.items())
        tight: Check = None
        if (capacity := self.cut_capacity) is not None:
            tight = capacity == self.flow, f"{picture.show(capacity)} = {picture.show(self.flow)}"
        sums = [labels[u] + labels[v] for u, v in picture.edges if u in labels and v in labels]
        return [
            fits,
            tight,
            self.labels_agree if labels else None,
            min(sums) >= 2 if sums else None,
            picture.covered(self.covering),
            picture.within_twice(self.bound) if self.covering else None,
        ]

    def narrate(self) -> Trace:
        self.introduce()
        self.take_loops()
        self.build_network()
        self.send_flow()
        self.label(self.find_cut())
        self.round_up()
        if self.prunes:
            self.drop_redundant()
        return self.conclude(Fraction(self.result.lower_bound) / self.picture.simple.unit)

    def build_network(self) -> None:
        picture, network = self.picture, self.network
        network.split()
        self.step("copy", "Each vertex that has an open edge splits into two copies.", big=True)
        for u, v in picture.edges:
            picture.focus(edges=[(u, v)])
            network.join(u, v)
            self.trace.work += 2
            a, b = picture.name(u), picture.name(v)
            self.step(
                "join",
                f"The edge {a}–{b} gives the arcs {a}₁→{b}₂ and {b}₁→{a}₂. Their capacity is "
                "infinite, so a minimum cut must use other arcs.",
            )
        network.add_terminals()
        self.trace.work += len(network.outer)
        self.step(
            "terminals",
            "Each copy is tied to s or t by an arc as wide as its vertex is heavy. To cut that "
            "arc is to pay for the copy, and a cut must pay for one end of every middle arc.",
            big=True,
        )

    def send_flow(self) -> None:
        picture = self.picture
        for (u, v), amount in self.flows.items():
            if amount:
                self.flow += amount
                self.trace.work += 1
                self.bound = bound_from_flow(picture.simple, self.flow)
                self.network.send(u, v, amount)
                picture.links[min(u, v), max(u, v)].flash(**FOCUS)
                path = f"s→{picture.name(u)}₁→{picture.name(v)}₂→t"
                self.trace.tabulate({"Path": path, "Amount": picture.show(amount)})
                self.step(
                    "flow",
                    f"Push–relabel's flow takes {picture.show(amount)} along s → "
                    f"{picture.name(u)}₁ → {picture.name(v)}₂ → t, making "
                    f"{picture.show(self.flow)} in all. Half of any flow is a lower bound.",
                )
        self.step("flow", f"That is the whole maximum flow: {picture.show(self.flow)}.", big=True)

    def find_cut(self) -> set[tuple[int, int]]:
        """Search the residual graph, and return the copies whose outer arcs are cut."""
        picture, network = self.picture, self.network
        front = [(v, 0) for v in network.linked if network.through[v, 0] < picture.weights[v]]
        if not front:
            network.reach([])
            self.step("reach", "Every arc out of s is full, so s reaches nothing but itself.")
        reached: set[tuple[int, int]] = set()
        while front:
            copy = front[0][1]
            way = "Forward along infinite arcs" if copy else "Backward along arcs that carry flow"
            way = way if reached else "Along its arcs that are not full"
            reached.update(front)
            self.trace.work += len(front)
            network.reach(front)
            listed = ", ".join(picture.name(v) + "₁₂"[copy] for v, _ in front)
            self.step("reach", f"{way}, s reaches {listed}.")
            ahead = {(v, 1) for u, v in self.flows if (u, 0) in front}
            behind = {(u, 0) for (u, v), amount in self.flows.items() if amount and (v, 1) in front}
            front = sorted((ahead | behind) - reached)
        cut = {(v, copy) for v, copy in network.outer if ((v, copy) in reached) == copy}
        self.cut_capacity = sum(picture.weights[v] for v, _ in cut)
        network.cut(cut)
        self.step(
            "cut",
            f"The {text.counted(len(cut), 'arc')} out of S can carry "
            f"{picture.show(self.cut_capacity)}, just the flow, so no cut is smaller. Their copies "
            "are a lightest cover of the double.",
            big=True,
        )
        return cut

    def label(self, cut: set[tuple[int, int]]) -> None:
        """Show the run's own labels, and check them against the cut found on screen."""
        picture, labels = self.picture, self.result.details.labels
        assert labels is not None
        for v in self.network.linked:
            ask_label(self.trace, self.network, v, cut)
            self.trace.work += 1
            self.labels[v] = label = int(labels[v])
            self.labels_agree &= label == ((v, 0) in cut) + ((v, 1) in cut)
            self._badge(v, label)
            picture.focus([v])
            self.network.focus(v)
            arcs = {"s→v₁ cut?": (v, 0) in cut, "v₂→t cut?": (v, 1) in cut}
            self.trace.tabulate({"Vertex": picture.name(v), **arcs, "Label": label})
            count = ("Neither copy", "One copy", "Each copy")[label]
            meaning = ("leaves it out", "takes half of it", "takes all of it")[label]
            self.step(
                "label",
                f"{count} of {picture.name(v)} has its arc cut, so its label is {label}: "
                f"the linear program {meaning}.",
            )

    def _badge(self, v: int, label: int) -> None:
        x, y = self.picture.places[v] + np.array([0.45, -0.45]) * self.picture.radius
        look = {"r": 3, "size": 11, "bold": True, "text": str(label), **_BADGES[label]}
        self.picture.panel.rect(x, y - 15, 15, 15, name=f"label-{v}", **look)

    def round_up(self) -> None:
        picture = self.picture
        ask_rounding(self.trace, picture, self.labels)
        for v, label in self.labels.items():
            picture.choose(v, label > 0)
        self.covering = True
        self.step(
            "cover",
            "Every edge has a 2 at one end or a 1 at both. Rounding each half up at most doubles "
            f"the bound, {picture.show(self.bound, DOWN)}: the cover weighs "
            f"{picture.show(picture.weight)}.",
            big=True,
        )

    def drop_redundant(self) -> None:
        picture = self.picture
        members = np.isin(np.arange(picture.graph.n), list(picture.cover))
        for v in heaviest_first(picture.simple, members).tolist():
            edges = [edge for edge in picture.edges if v in edge]
            alone = [edge for edge in edges if not picture.cover.issuperset(edge)]
            ask_drop(self.trace, picture, v)
            self.trace.work += 1
            picture.focus([v], alone[:1] or edges)
            name = picture.name(v)
            self.trace.tabulate({"Vertex looked at": name, "Dropped?": not alone})
            if alone:
                other = picture.name(sum(alone[0]) - v)
                self.step("scan", f"Vertex {name} stays: nothing else covers its edge to {other}.")
            else:
                picture.choose(v, taken=False)
                saved = picture.show(picture.weights[v])
                sentence = f"Every neighbour of {name} is in the cover, so it goes, saving {saved}."
                self.step(("scan", "drop"), sentence, big=True)
