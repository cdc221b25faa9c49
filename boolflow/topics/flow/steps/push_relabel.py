"""Push–relabel, step by step."""

import numpy as np

from boolflow.topics.flow.steps.invariants import PUSH_RELABEL
from boolflow.topics.flow.steps.narrator import FlowNarrator
from core.flow import recording as kinds
from core.flow.capacities import stand_in_for_infinity
from core.flow.push_relabel import PATH_ARCS
from core.flow.replay import Event, Replay
from core.flow.selection import FIFO, HIGHEST, RELABEL_TO_FRONT
from core.flow.solver import Strategy

_CHOICE = {
    RELABEL_TO_FRONT: "u ← next in the list with excess",
    FIFO: "u ← first in the queue",
    HIGHEST: "u ← the highest with excess",
}
_ROW = {RELABEL_TO_FRONT: "The list", FIFO: "The queue", HIGHEST: "Active vertices, highest first"}


def _code(strategy: Strategy) -> dict[str, str]:
    two_phases = strategy.two_phases
    lines = {
        "start": "h(source) ← n; every other h ← 0",
        "fill": "fill every arc out of the source",
        "choose": f"while {_CHOICE[strategy.rule]}:",
        "discharge": "  while u has excess:",
        "ahead": strategy.looks_ahead and f"    look {PATH_ARCS} arcs down; relabel dead ends",
        "admissible": "    if some residual u→v has h(v) = h(u) − 1:",
        "push": "      push min(excess, room) along it" + ", and on" * strategy.looks_ahead,
        "relabel": "    else h(u) ← 1 + lowest residual h(v)",
        "gap": strategy.gap and "    if a level is empty: lift all above it",
        "front": strategy.rule == RELABEL_TO_FRONT and "  if u rose: move it to the front",
        "global": strategy.global_relabel and "  now and then: h ← true distances",
        "return": two_phases and "repeat for the excess at heights ≥ n",
        "cut": "cut ← what the source still reaches",
    }
    return {name: line for name, line in lines.items() if isinstance(line, str)}


class PushRelabelNarrator(FlowNarrator):
    reason_to_stop = "No excess is left."

    def __init__(self, title: str, replay: Replay) -> None:
        self.rule = replay.strategy.rule
        super().__init__(title, replay, _code(replay.strategy), PUSH_RELABEL, _ROW[self.rule])
        self._rose = False
        self._last: int | None = None

    def begin(self) -> None:
        replay, graph = self.replay, self.replay.graph
        sentence = (
            f"Flow will only ever run downhill. The source {self.name(replay.source)} starts at "
            f"height n = {graph.n}, and every other vertex on the ground. A residual arc shows "
            "where more can be sent, or flow taken back; its number is the room it has."
        )
        if self.state.shows_stand_in:
            plenty = self.amount(stand_in_for_infinity(graph))
            sentence += f" ∞ counts as {plenty}: more than all finite capacities together."
        self.is_filling_source = True
        self.step("start", sentence)

    def show_event(self, event: Event) -> None:
        self.is_filling_source = False
        if event.kind in (kinds.CHOOSE, kinds.SEARCH, kinds.RETURN):
            self.end_discharge()
        handlers = {
            kinds.CHOOSE: self._choose,
            kinds.PUSH: self._push,
            kinds.RELABEL: self._relabel,
            kinds.GAP: self._gap,
            kinds.SEARCH: self._search,
            kinds.RETURN: self._return,
        }
        handlers[event.kind](event)

    def redraw(self) -> None:
        super().redraw()
        order, vertex = self.replay.waiting(), self.state.discharging
        self.pictures.row.show(order if vertex is None or vertex in order else [vertex, *order])

    def end_discharge(self) -> None:
        vertex, rose, self._rose = self.state.discharging, self._rose, False
        if vertex is not None and rose and self.rule == RELABEL_TO_FRONT:
            name, was_first = self.name(vertex), self.replay.waiting()[0] == vertex
            self.replay.move_to_front(vertex)
            sentence = f"{name} rose, so it {'stays at' if was_first else 'moves to'} the front. "
            if not self.replay.strategy.two_phases:
                sentence += "That keeps every admissible arc pointing forwards along the list. "
            self.step("front", sentence + f"The scan goes on after {name}.")
        self.pictures.discharge(None)

    def _choose(self, event: Event) -> None:
        replay, vertex = self.replay, event.subject
        self.questions.next_vertex(vertex, self._last)
        self._last = vertex
        self.apply(event)
        self.pictures.discharge(vertex)
        why = {
            RELABEL_TO_FRONT: "is the next vertex in the list with excess",
            FIFO: "has waited longest",
            HIGHEST: "is a highest active vertex",
        }[self.rule]
        excess = self.amount(replay.excess[vertex])
        self.step(
            ("choose", "discharge"),
            f"{self.name(vertex)} {why}. It stands at height {replay.height[vertex]} and has "
            f"{excess} to get rid of.",
        )

    def _push(self, event: Event) -> None:
        replay, pictures, arc = self.replay, self.pictures, event.subject
        tail, head = replay.ends(arc)
        u, v, sent = self.name(tail), self.name(head), self.amount(event.amount)
        had, room = self.amount(replay.excess[tail]), self.state.room(arc)
        first_return = head == replay.source and not replay.residual[replay.reverse[arc]]
        self.questions.push(arc, event.amount)
        self.apply(event)
        pictures.redraw_push(arc)
        pictures.light(arc)
        pictures.residual.show_drop(tail, head, sent)
        self._tabulate("push", f"{u}→{v}", sent)
        if tail == replay.source:
            self.is_filling_source = unfilled = bool(replay.residual[replay.tails == tail].any())
            sentence = (
                f"{u} fills its arc to {v} with {sent}, without asking if it can get through."
            )
            if not unfilled:
                sentence += " No residual path now leads from source to sink, and none ever will."
            self.step("fill", sentence, big=not unfilled)
            return
        sentence = f"{u} pushes min(excess {had}, room {room}) = {sent} down to {v}"
        sentence += (
            f", taking back flow that came along {v}→{u}." if replay.capacity[arc] == 0 else "."
        )
        if replay.residual[arc] == 0:
            sentence += f" The push saturates {u}→{v}, which leaves the residual graph."
        if head == replay.sink:
            sentence += f" The sink now has {self.amount(replay.excess[head])}."
        elif replay.excess[tail] == 0:
            sentence += f" {u} has no excess left."
        self.step(("admissible", "push"), sentence, big=first_return or head == replay.sink)

    def _relabel(self, event: Event) -> None:
        replay, vertex, height = self.replay, event.subject, event.amount
        name, old, n = self.name(vertex), replay.height[vertex], replay.graph.n
        neighbours = replay.heads[(replay.tails == vertex) & (replay.residual > 0)]
        lowest = int(neighbours[np.argmin(replay.height[neighbours])])
        self.questions.relabel(vertex, lowest, height)
        self.apply(event)
        self.pictures.redraw([vertex])
        self.pictures.residual.point_at(vertex, lowest)
        self._tabulate("relabel", name, height)
        rise = (
            f"Its lowest residual neighbour is {self.name(lowest)}, at height {height - 1}, so it "
            f"rises from {old} to {height}."
        )
        if vertex != self.state.discharging:
            self.step("ahead", f"Looking ahead finds a dead end: {name} has no way down. {rise}")
            return
        self._rose = True
        sentence = (
            f"{name} has {self.amount(replay.excess[vertex])} of excess and no way down. {rise}"
        )
        if old < n <= height:
            fate = "waits, then goes" if replay.ceiling == n else "must go"
            sentence += f" From height n up no path leads to the sink: this excess {fate} back."
        self.step("relabel", sentence, big=old < n <= height)

    def _tabulate(self, *cells: object) -> None:
        columns = ("Push or relabel", "Arc or vertex", "Amount or new height")
        self.trace.tabulate(dict(zip(columns, cells, strict=True)))

    def _gap(self, event: Event) -> None:
        self.pictures.residual.show_gap(event.subject)
        self.step(
            "gap",
            f"No vertex is left at height {event.subject}. Flow goes down one level at a time, so "
            "nothing above this gap can ever reach the sink.",
            big=True,
        )
        self.lift(event)
        self.pictures.residual.show_gap(event.subject)
        self.step(
            "gap",
            f"The gap rule lifts {self.names(list(event.heights))} straight to height "
            f"{self.replay.graph.n + 1}, just above the source, and spares the climb.",
        )

    def _search(self, event: Event) -> None:
        self.lift(event)
        self._last = None
        if event.subject == self.replay.sink:
            sentence = "A search back from the sink sets each height to the true distance from it"
        else:
            sentence = "A search back from the source sets the heights above n to n + the distance"
        risen = f"it raises {self.names(list(event.heights))}" if event.heights else "none changes"
        self.step("global", f"{sentence}: {risen}.", big=True)

    def _return(self, event: Event) -> None:
        replay = self.replay
        self.apply(event)
        self._last = None
        delivered = replay.excess[replay.sink]
        left = self.amount(-replay.excess[replay.source] - delivered)
        self.step(
            "return",
            f"No vertex below height n has excess, so the sink’s {self.amount(delivered)} "
            f"is already the maximum. To make this a flow, the {left} still held goes back.",
            big=True,
        )
