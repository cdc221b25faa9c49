"""Edmonds–Karp and Dinic, step by step."""

from boolflow.topics.flow.steps.invariants import AUGMENTING
from boolflow.topics.flow.steps.narrator import FlowNarrator
from boolflow.words import text
from core.flow import recording as kinds
from core.flow.augmenting import DINIC
from core.flow.replay import Event, Replay


class AugmentingNarrator(FlowNarrator):
    reason_to_stop = "Done."

    def __init__(self, title: str, replay: Replay) -> None:
        each = "while there is" if replay.strategy.rule == DINIC else "take"
        code = {
            "start": "flow ← 0",
            "loop": "repeat:",
            "search": "  h ← residual distances to the sink",
            "stop": "  if the source has no path: stop",
            "path": f"  {each} a path of admissible arcs:",
            "augment": "    send its least room along it",
            "cut": "cut ← what the source still reaches",
        }
        super().__init__(title, replay, code, AUGMENTING, "The path")

    def begin(self) -> None:
        sentence = "No flow yet. It will move along whole paths, so no vertex ever holds excess."
        self.step("start", sentence)

    def show_event(self, event: Event) -> None:
        (self._search if event.kind == kinds.SEARCH else self._augment)(event)

    def _search(self, event: Event) -> None:
        replay = self.replay
        self.questions.distance(event)
        self.lift(event)
        self.pictures.row.show([])
        source, distance = self.name(replay.source), int(replay.height[replay.source])
        sentence = "A search back from the sink puts each vertex at its distance from it. "
        if distance >= replay.graph.n:
            lines: tuple[str, ...] = ("search", "stop")
            sentence += f"It does not find {source}: no path with room is left."
        else:
            lines = ("search",)
            sentence += f"The shortest paths from {source} have {text.counted(distance, 'arc')}."
        self.step(lines, sentence, big=replay.source in event.heights)

    def _augment(self, event: Event) -> None:
        replay, pictures = self.replay, self.pictures
        path = [replay.source, *replay.heads[list(event.arcs)].tolist()]
        sent = self.amount(event.amount)
        self.pictures.row.show(path)
        self.questions.bottleneck(event)
        for arc in event.arcs:
            pictures.light(arc, self.state.room(arc))
        route = "→".join(map(self.name, path)) if len(path) <= 8 else "This path"
        sentence = (
            f"{route} goes down one level at every arc. Its narrowest arc has room for {sent}."
        )
        if any(replay.capacity[arc] == 0 for arc in event.arcs):
            sentence += " It runs against an arc, and so takes back flow sent earlier."
        so_far = self.amount(replay.excess[replay.sink] + event.amount)
        self.trace.tabulate(
            {"Path": "→".join(map(self.name, path)), "Amount": sent, "Flow": so_far}
        )
        self.step("path", sentence)
        self.apply(event)
        for arc in event.arcs:
            pictures.redraw_push(arc)
        filled = sum(replay.residual[arc] == 0 for arc in event.arcs)
        self.step(
            "augment",
            f"Sending {sent} takes {text.counted(int(filled), 'arc')} out of the residual graph. "
            f"The sink now has {self.amount(replay.excess[replay.sink])}.",
        )
