"""`auto` and `exact`, step by step: shrink the graph, search what remains, and grow it back."""

from fractions import Fraction

import numpy as np

from boolflow.player.questions import Choose, Option
from boolflow.player.trace import Trace
from boolflow.topics.cover.steps.shrinking import Numbers, ShrinkingNarrator, numberings
from boolflow.words import text
from core.cover import METHODS, CoverResult, search
from core.cover.gap import Gap, first_cover
from core.cover.parts import Parts
from core.cover.simple import Mask, SimpleGraph
from core.problem import Role
from core.run import Clock, finish

_CODE = {
    "cut": "take or leave out what a cut decides",
    "rules": "while a rule applies to some v:",
    "clique": "  its neighbours are all joined: remove v",
    "fold": "  it has two neighbours: fold them",
    "dominated": "  it can replace a neighbour: take v",
    "start": "set ← greedy's cover of what remains",
    "repeat": "repeat, keeping the lightest cover:",
    "drop": "  drop v of least penalty opened ÷ weight",
    "add": "  add ends of open edges, below the limit",
    "raise": "  raise each open edge's penalty",
    "prove": "raise the bound by cliques and cores",
    "undo": "undo the rules, last first",
}
# These all fall within the search's first round, so each is one drop with what follows it.
_MOVES_SHOWN, _MOVES_IN_VAIN = 24, 6


class SearchNarrator(ShrinkingNarrator):
    """Narrates a run that the cut alone did not settle."""

    def __init__(self, result: CoverResult, seed: int, seconds: float) -> None:
        super().__init__(result, _CODE)
        self._gap = Gap(Clock(seconds), seed, proves=METHODS[result.method].role is Role.EXACT)

    def narrate(self) -> Trace:
        gap, picture, details = self._gap, self.picture, self.result.details
        assert details.labels is not None
        finish(gap.close(details.simple, details.labels))
        self.introduce()
        self.shrink(gap.left)
        if gap.left.graph.n:
            self._solve_remainder(gap, numberings(gap.left)[-1])
        self.undo(gap.left, gap.parts.cover)
        chosen = set(np.flatnonzero(details.chosen).tolist())
        if changed := sorted(chosen ^ picture.cover):
            picture.show_cover(chosen)
            sentence = "Pruning this cover and the cut's, and keeping the lighter, changes"
            self.step(None, f"{sentence} {picture.names(changed)}.")
        self.prove(Fraction(self.result.proved_bound) / details.simple.unit)
        return self.conclude(self.bound)

    def _solve_remainder(self, gap: Gap, numbers: Numbers) -> None:
        graph, show = gap.left.graph, self.picture.show
        parts = Parts(gap.left, finish(first_cover(graph, Clock())))
        finish(parts.pack_cliques(Clock()))
        self._show_set(parts.cover, numbers)
        weight = show(graph.weigh(parts.cover))
        self.step("start", f"A greedy cover of what remains weighs {weight}.", big=True)
        floor = int(parts.floors.sum())
        self.step(
            "prove",
            "Of vertices that are all joined, a clique, a cover leaves out at most one. By that or "
            f"by the cut, what remains costs at least {show(floor)}. "
            f"{self.prove(self.paid + floor)}",
        )
        if (chosen := parts.unsettled()[parts.owners]).any():
            least = graph.weigh(gap.parts.cover & chosen)
            self._search(graph.among(chosen), parts.cover[chosen], numbers[chosen], gap.seed, least)
        self._show_set(gap.parts.cover, numbers)
        weight = show(graph.weigh(gap.parts.cover))
        for v in numbers[gap.parts.cover].tolist():
            self.picture.choose(v)
        self.step("repeat", f"The lightest cover found for what remains weighs {weight}.", big=True)
        if (proved := int(gap.parts.bounds().sum())) > floor:
            sentence = (
                "A SAT solver finds cores: sets of vertices that cannot all stay out. They cost "
                f"{show(proved)} together. {self.prove(self.paid + proved)}"
            )
            self.step("prove", sentence, big=True)

    def _show_set(self, members: Mask, numbers: Numbers) -> None:
        for v, is_member in zip(numbers.tolist(), members.tolist(), strict=True):
            self.rest.choose(v, is_member)

    def _search(
        self, graph: SimpleGraph, members: Mask, numbers: Numbers, seed: int, least: int
    ) -> None:
        """Replay the run's search until it has the `least` weight that it will find.

        A search on rounded weights is left out, since its choices would not match the picture.
        """
        if graph.rough_weights[1] or not graph.weights.all():
            return
        state = search.begin(graph, members, seed)
        show, names = self.picture.show, self.picture.names
        now = state.counters[0]
        owners = np.repeat(numbers, graph.degrees).tolist()
        arcs = list(zip(owners, numbers[state.neighbours].tolist(), strict=True))

        def step(line: str, sentence: str, big: bool = False) -> None:
            weight, limit = graph.weigh(members), int(now["limit"])
            self._show_set(members, numbers)
            self.below_limit = weight < limit, f"{show(weight)} < {show(limit)}"
            self.step(line, sentence, big=big)
            self.below_limit = None

        self.rest.panel.legend("text", "penalty", text="2", colour="vermilion")
        start = graph.weigh(members)
        for move in range(_MOVES_SHOWN):
            has_arrived = now["open"] == 0 and now["weight"] == least < start
            if has_arrived or (least == start and move == _MOVES_IN_VAIN):
                return
            stakes, was_cover = state.stakes.copy(), bool(now["open"] == 0)
            barred = int(now["last_added"])
            search.advance(state, now["work"] + 1, 0)
            after = state.listed != search.OUTSIDE
            # A vertex that was dropped may have come straight back, so compare the stamps.
            moved = state.stamps == now["steps"]
            if (moved & members).any():
                v = int(np.argmax(moved & members))
                free = [u for u in np.flatnonzero(members).tolist() if u != barred or u == v]
                self._ask_drop(free, v, stakes, graph, numbers)
                limit = f"The set is a cover, so its weight, {show(now['limit'])}, is the limit. "
                members = members & (np.arange(graph.n) != v)
                self.trace.work += 1
                self.rest.focus([numbers[v]])
                step(
                    "drop",
                    f"{limit * was_cover}Drop {names([numbers[v]])}: that opens edges of penalty "
                    f"{stakes[v]} and saves {show(graph.weights[v])}, the best bargain.",
                    was_cover,
                )
            if added := numbers[after & ~members].tolist():
                members = after
                self.trace.work += len(added)
                self.rest.focus(added)
                each = "each " * (len(added) > 1)
                step("add", f"Add {names(added)}, {each}the better end of a random open edge.")
            if now["open"] and not was_cover:
                for (u, v), penalty in zip(arcs, state.penalties.tolist(), strict=True):
                    if u < v:
                        look = {"thickness": min(0.5 + penalty, 7), "colour": "vermilion"}
                        self.rest.links[u, v].set(text=str(penalty) * (penalty > 1), **look)
                edges = text.counted(int(now["open"]), "open edge")
                step("raise", f"One more vertex would reach the limit. Penalties rise on {edges}.")

    def _ask_drop(
        self, free: list[int], dropped: int, stakes: Numbers, graph: SimpleGraph, numbers: Numbers
    ) -> None:
        costs = {v: Fraction(int(stakes[v]), int(graph.weights[v])) for v in free}
        name, least = self.picture.name, min(costs.values())
        options = [
            Option(
                name(numbers[v]),
                cost == least or v == dropped,
                f"Without {name(numbers[v])}, edges of penalty {stakes[v]} open, and it weighs "
                f"{self.picture.show(graph.weights[v])}.",
                [self.rest.vertices[numbers[v]]],
            )
            for v, cost in costs.items()
        ]
        given = ["An edge without a number has penalty 1.", "The vertex added last may not leave."]
        prompt = "Which vertex opens the least penalty for its weight?"
        self.trace.ask("drop", "repeat", Choose(prompt, options, given, name(numbers[dropped])))
