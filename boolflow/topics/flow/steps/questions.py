"""The questions that Practise asks about a flow run, each on the state before its event."""

from collections.abc import Mapping

import numpy as np

from boolflow.player.questions import Choose, Number, Option
from boolflow.player.trace import Shape, Trace
from boolflow.topics.flow.steps.pictures import Pictures
from boolflow.topics.flow.steps.state import FlowState
from core.flow.replay import Event
from core.flow.selection import FIFO, HIGHEST, RELABEL_TO_FRONT

_RELABEL = "Relabel"


class Questions:
    def __init__(self, trace: Trace, state: FlowState, pictures: Pictures) -> None:
        self._trace, self._state, self._pictures = trace, state, pictures
        self._replay, self._name = state.replay, state.name

    def next_vertex(self, chosen: int, last: int | None) -> None:
        replay, rule = self._replay, self._replay.strategy.rule
        inner = [v for v in range(replay.graph.n) if v not in (replay.source, replay.sink)]
        if not self._trace.wants("next") or len(inner) < 2:
            return
        # With one active vertex there is little to decide, so that is asked only once.
        if sum(map(replay.is_active, inner)) < 2 and self._trace.decisions:
            return
        self._pictures.row.show([] if rule == HIGHEST else replay.waiting())
        options = [
            Option(self._name(v), *self._judge_choice(v, chosen), self._clickable(v)) for v in inner
        ]
        given = []
        if rule == RELABEL_TO_FRONT and last is not None:
            given.append(f"{self._name(last)} was discharged last")
        question = Choose("Which vertex is discharged next?", options, given, self._name(chosen))
        self._trace.ask("next", "choose", question)

    def _clickable(self, vertex: int) -> tuple[Shape, ...]:
        return *self._pictures.discs(vertex), self._pictures.row.chips[vertex]

    def _judge_choice(self, vertex: int, chosen: int) -> tuple[bool, str]:
        replay, rule = self._replay, self._replay.strategy.rule
        name, first, height = self._name(vertex), self._name(chosen), replay.height[vertex]
        if not replay.holds_excess(vertex):
            return False, f"{name} has no excess."
        has = f"{name} has {self._state.amount(replay.excess[vertex])} of excess"
        if not replay.is_active(vertex):
            return False, f"{has}, but at height {height} ≥ n it waits for the second phase."
        if rule == HIGHEST:
            top = replay.height[chosen]
            if height == top:
                return True, f"{has} at height {height}, and no active vertex is higher."
            return False, f"{has} at height {height}, but {first} is higher, at {top}."
        order = "in the queue" if rule == FIFO else "in the scan of the list"
        if vertex == chosen:
            return True, f"{has}, and no other with excess comes before it {order}."
        return False, f"{has}, but {first} comes before it {order}."

    def push(self, arc: int, units: int) -> None:
        replay, state = self._replay, self._state
        tail, head = replay.ends(arc)
        if tail != state.discharging or not self._trace.wants("push"):
            return
        u, v = self._name(tail), self._name(head)
        excess, room = int(replay.excess[tail]), int(replay.residual[arc])
        has, takes = state.amount(excess), state.room(arc)
        how_much = self._amount(
            f"How much does {u} push to {v}?",
            units,
            f"{u} has {has} of excess and {u}→{v} has room for {takes}, so it pushes the lesser, "
            f"{state.amount(units)}.",
            {excess: "That does not fit in the arc.", room: f"{u} does not have that much."},
            [f"excess {has}", f"room {takes}"] if self._needs_numbers(tail) else [],
        )
        self._trace.ask("push", "discharge", self._push_or_relabel(tail, f"Push to {v}"), how_much)

    def relabel(self, vertex: int, lowest: int, height: int) -> None:
        replay, name = self._replay, self._name(vertex)
        if vertex != self._state.discharging or not self._trace.wants("relabel"):
            return
        old = int(replay.height[vertex])
        how_high = Number(
            f"To what height does {name} rise?",
            height,
            f"Its lowest residual neighbour is {self._name(lowest)}, at height {height - 1}, and "
            f"it stops one above that, at {height}.",
            self._numbers(vertex),
            {
                old + 1: f"From height {old + 1} no residual arc would lead down.",
                height - 1: "Flow does not run between equal heights.",
            },
        )
        self._trace.ask("relabel", "discharge", self._push_or_relabel(vertex, _RELABEL), how_high)

    def _push_or_relabel(self, vertex: int, taken: str) -> Choose:
        """Ask whether the vertex pushes or relabels. Any admissible arc is a right answer."""
        height, u = self._replay.height, self._name(vertex)
        options, ways_down = [], []
        for other, arcs in self._open_arcs(vertex).items():
            v = self._name(other)
            heights = f"h({u}) = {height[vertex]} and h({v}) = {height[other]}"
            down = bool(arcs) and height[vertex] == height[other] + 1
            if not arcs:
                reason = f"{u}→{v} has no room, so it is not in the residual graph."
            elif down:
                reason = f"{u}→{v} has room for {self._room(arcs)}, and {heights}: one level down."
                ways_down.append(reason)
            else:
                reason = f"A push goes exactly one level down, but {heights}."
            options.append(Option(f"Push to {v}", bool(down), reason, self._pictures.discs(other)))
        reason = f"No residual arc leads down from {u}, at height {height[vertex]}."
        if ways_down:
            reason = f"{u} may rise only when it has no admissible arc. {ways_down[0]}"
        options.append(Option(_RELABEL, not ways_down, reason, self._pictures.discs(vertex)))
        prompt = f"Does {u} push or relabel? Pick a neighbour to push to, or {u} to relabel it."
        return Choose(prompt, options, self._numbers(vertex), taken)

    def _open_arcs(self, vertex: int) -> dict[int, list[int]]:
        """Map each neighbour to the arcs to it that have room."""
        replay = self._replay
        arcs: dict[int, list[int]] = {}
        for arc in np.flatnonzero((replay.tails == vertex) & (replay.heads != vertex)).tolist():
            arcs.setdefault(int(replay.heads[arc]), []).extend([arc] * bool(replay.residual[arc]))
        return dict(sorted(arcs.items()))

    def _room(self, arcs: list[int]) -> str:
        return " + ".join(map(self._state.room, arcs))

    def _needs_numbers(self, vertex: int) -> bool:
        """Return whether crowding or parallel arcs hide the numbers that a question needs."""
        return not self._pictures.is_roomy or any(
            len(a) > 1 for a in self._open_arcs(vertex).values()
        )

    def _numbers(self, vertex: int) -> list[str]:
        if not self._needs_numbers(vertex):
            return []
        height = self._replay.height
        return [f"h({self._name(vertex)}) = {height[vertex]}"] + [
            f"h({self._name(other)}) = {height[other]}, room {self._room(arcs)}"
            for other, arcs in self._open_arcs(vertex).items()
            if arcs
        ]

    def distance(self, event: Event) -> None:
        replay = self._replay
        arcs = event.heights.get(replay.source, 0)
        if not 0 < arcs < replay.graph.n or not self._trace.wants("distance"):
            return
        source, sink = self._name(replay.source), self._name(replay.sink)
        question = Number(
            f"A search puts each vertex at its residual distance from {sink}. How high does it "
            f"put {source}?",
            arcs,
            f"A shortest path from {source} to {sink} over arcs with room left, or back along "
            f"flow, has length {arcs}.",
            slips={int(replay.height[replay.source]): "No path of that length is left."},
        )
        self._trace.ask("distance", "search", question)

    def bottleneck(self, event: Event) -> None:
        if not self._trace.wants("path"):
            return
        state, replay = self._state, self._replay
        rooms = [state.room(arc) for arc in event.arcs]
        for arc, room in zip(event.arcs, rooms, strict=True):
            self._pictures.light(arc, room)
        question = self._amount(
            "How much is sent along the marked path?",
            event.amount,
            f"Its arcs have room for {', '.join(rooms)}, and the least is "
            f"{state.amount(event.amount)}.",
            {int(replay.residual[arc]): "That does not fit in every arc." for arc in event.arcs},
            [] if self._pictures.is_roomy else [f"room {', '.join(rooms)}"],
        )
        self._trace.ask("path", "augment", question)

    def _amount(
        self, prompt: str, units: int, reason: str, slips: Mapping[int, str], given: list[str]
    ) -> Number:
        value = self._replay.graph.capacities.value
        wrong = {value(each): words for each, words in slips.items()}
        return Number(prompt, value(units), reason, given, wrong, self._state.amount(units))
