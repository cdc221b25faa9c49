"""The picture in which the bipartite double grows into a network and is cut."""

import numpy as np

from boolflow.player.graphs import FOCUS, lettering
from boolflow.player.routing import Routes
from boolflow.player.trace import Shape, Trace, soft
from boolflow.topics.cover.steps.narrator import CoverPicture

_FIRST_X, _SECOND_X, _TERMINAL_INSET = 122, 238, 20
_WIDTH = _FIRST_X + _SECOND_X
_CARRYING = {"stroke": "green", "thickness": 2.6}
_CUT = {"stroke": "vermilion", "thickness": 3, "dash": "dashed"}
_REACHED = {"fill": soft("violet"), "stroke": "violet", "thickness": 2.6}


class NetworkPicture:
    """Copies (v, 0) and (v, 1) are v₁ and v₂. Each has one `outer` arc, from s or to t."""

    def __init__(self, trace: Trace, picture: CoverPicture) -> None:
        self.picture = picture
        self.linked: list[int] = picture.simple.linked.tolist()
        height = picture.panel.height
        panel = trace.panel("Its bipartite double, as a network", _WIDTH, height)
        below = panel.group()
        pitch = min((height - 36) / max(len(self.linked), 1), 56)
        radius = min(12, pitch / 2 - 1)
        middle = height / 2 + 10
        rows = middle + pitch * (np.arange(len(self.linked)) - (len(self.linked) - 1) / 2)
        self.copies = {
            (v, copy): panel.circle(
                _WIDTH / 2,
                y,
                radius,
                size=max(radius, 10),
                name=f"copy-{v}-{copy + 1}",
                **lettering(picture.graph, v),
            )
            for v, y in zip(self.linked, rows, strict=True)
            for copy in (0, 1)
        }
        self.headings = [
            panel.text(x, 13, words, size=12, colour="muted", visible=False)
            for x, words in ((_FIRST_X, "copies v₁"), (_SECOND_X, "copies v₂"))
        ]
        self.terminals = [
            panel.circle(x, middle, 13, text=name, bold=True, visible=False)
            for x, name in ((_TERMINAL_INSET, "s"), (_WIDTH - _TERMINAL_INSET, "t"))
        ]
        arc = {"arrow": True, "thickness": 1, "visible": False}
        self.inner = {
            (u, v): below.link(self.copies[u, 0], self.copies[v, 1], **arc)
            for edge in picture.edges
            for u, v in (edge, edge[::-1])
        }
        self.outer: dict[tuple[int, int], Shape] = {}
        for v in self.linked:
            self.outer[v, 0] = below.link(self.terminals[0], self.copies[v, 0], along=0.66, **arc)
            self.outer[v, 1] = below.link(self.copies[v, 1], self.terminals[1], along=0.34, **arc)
        vertices = [*self.copies.values(), *self.terminals]
        self._routes = Routes(panel, vertices, [*self.inner.values(), *self.outer.values()])
        self.through = dict.fromkeys(self.outer, 0)
        panel.legend("line", "flow / capacity", **_CARRYING)
        panel.legend("circle", "s reaches it", **_REACHED)
        panel.legend("line", "cut", **_CUT)

    def split(self) -> None:
        for heading in self.headings:
            heading.set(visible=True)
        for (_, copy), shape in self.copies.items():
            shape.set(x=_SECOND_X if copy else _FIRST_X)
        self._routes.bend_links()

    def join(self, u: int, v: int) -> None:
        for tail, head in ((u, v), (v, u)):
            self.inner[tail, head].set(visible=True)
            self.inner[tail, head].flash(**FOCUS)

    def add_terminals(self) -> None:
        for shape in self.terminals:
            shape.set(visible=True)
        for (v, _), arc in self.outer.items():
            arc.set(visible=True, size=11, text=self.picture.show(self.picture.weights[v]))

    def send(self, u: int, v: int, amount: int) -> None:
        """Add flow along s → u₁ → v₂ → t."""
        show, weights = self.picture.show, self.picture.weights
        for copy in ((u, 0), (v, 1)):
            self.through[copy] += amount
            self.outer[copy].set(text=f"{show(self.through[copy])}/{show(weights[copy[0]])}")
        self.inner[u, v].set(tip=f"carries {show(amount)}")
        self.inner[u, v].flash(text=show(amount), size=12, bold=True)
        for arc in (self.outer[u, 0], self.inner[u, v], self.outer[v, 1]):
            arc.set(**_CARRYING)
            arc.flash(**FOCUS, dash="moving")

    def reach(self, copies: list[tuple[int, int]]) -> None:
        self.terminals[0].set(**_REACHED)
        for copy in copies:
            self.copies[copy].set(**_REACHED)
            self.copies[copy].flash(**FOCUS)

    def cut(self, copies: set[tuple[int, int]]) -> None:
        """Mark the outer arcs of these copies as cut, and grey the other arcs."""
        for arc in (*self.inner.values(), *self.outer.values()):
            arc.set(stroke="grey", thickness=1)
        for copy in copies:
            self.outer[copy].set(**_CUT, bold=True)

    def focus(self, v: int) -> None:
        for copy in (0, 1):
            if (v, copy) in self.copies:
                self.copies[v, copy].flash(**FOCUS)
