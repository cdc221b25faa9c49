"""Stepping through a knapsack sampler: each draw's weight against the capacity."""

from collections.abc import Mapping
from typing import Any

from numpy.typing import NDArray

from boolflow.player.trace import Check, Trace
from boolflow.topics.counting.figures.subject import KNAPSACK
from boolflow.topics.counting.steps.draws import NO_DRAWS_YET, DrawRows, DrawsNarrator, Sampling
from boolflow.topics.counting.steps.questions import hit_or_miss
from boolflow.words import text
from core.counting.method import Steps
from core.counting.sampling import replay
from core.knapsack import Knapsack

_ROWS, _TOP, _PITCH, _LEFT, _LENGTH = 12, 34, 29, 56, 310
_MOST_ADDED = 6
_CODE: dict[object, tuple[str, str]] = {
    Steps.NAIVE: ("U ← all 2ⁿ sets of items", "take each item on a coin toss"),
    Steps.DYER: (
        "U ← sets that fit once weights are rounded down to steps of capacity/n²",
        "draw a set of U from its table of counts",
    ),
}


def knapsack_trace(knapsack: Knapsack, method: str, options: Mapping[str, Any]) -> Trace:
    return _KnapsackNarrator(knapsack, Sampling(KNAPSACK, knapsack, method, options)).narrate()


class _KnapsackNarrator(DrawsNarrator):
    """Shows a bar for each of the latest draws. One of weight `reach` has the full length."""

    def __init__(self, knapsack: Knapsack, sampling: Sampling) -> None:
        self.knapsack, steps = knapsack, sampling.steps
        code = (*_CODE[steps], "score 1 if the true weights fit")
        invariants = ["Each draw shown scores 1 if and only if it fits"]
        super().__init__(sampling, "Latest draws", code, invariants)
        # Coin tosses take half of the total weight, on average.
        usual = float(knapsack.weights.units.sum()) / 2 if steps is Steps.NAIVE else 0
        self.reach = max(1.25 * knapsack.room, 1.6 * usual, 1)

        panel = self.panel
        self.rows = DrawRows(panel, _TOP, _PITCH, _ROWS)
        small: dict[str, Any] = {"size": 12, "anchor": "end"}
        self.labels = [panel.text(_LEFT - 8, y, colour="muted", **small) for y in self.rows.middles]
        self.verdicts = [panel.text(panel.width - 6, y, **small) for y in self.rows.middles]
        self.bars = [panel.rect(_LEFT, y - 9, 0, 18, r=2) for y in self.rows.middles]
        edge = _LEFT + _LENGTH * knapsack.room / self.reach
        panel.line(edge, _TOP - 8, edge, _TOP + _ROWS * _PITCH, stroke="ink", dash="dashed")
        panel.text(edge, _TOP - 20, f"capacity {text.number(knapsack.capacity)}", size=12)
        panel.text(_LEFT - 8, _TOP - 6, "draw", colour="muted", **small)
        panel.legend("rect", "weight of a set that fits", fill=sampling.colour, stroke="none")
        panel.legend("rect", "too heavy", fill="grey", stroke="none")
        panel.hint(NO_DRAWS_YET)

    def opening(self) -> str:
        size = text.number(self.sampler.size)
        return f"The universe has {size} sets of items, and holds every filling."

    def show_draw(self, draw: int) -> tuple[str, list[Check]]:
        units = self._taken(draw)
        weight = self.knapsack.weights.value(int(units.sum()))
        fits = weight <= self.knapsack.capacity
        self._ask(draw, units, fits)
        self.rows.highlight(draw)
        verdict = "It fits: a hit" if fits else "That is too heavy: a miss"
        items = text.counted(len(units), "item")
        sentence = f"Draw {draw + 1} takes {items}, weighing {text.number(weight)}. {verdict}."
        return sentence, self.show_batch(draw, draw + 1)

    def show_batch(self, first: int, end: int) -> list[Check]:
        agrees = True
        for draw in range(max(first, end - _ROWS), end):
            row, load = draw % _ROWS, int(self._taken(draw).sum())
            fits = self.knapsack.weights.value(load) <= self.knapsack.capacity
            self.labels[row].set(text=f"{draw + 1:,}")
            self.verdicts[row].set(text="✓ hit" if fits else "✗ miss", bold=fits)
            width = _LENGTH * min(load / self.reach, 1)
            self.bars[row].set(width=width, fill=self.sampling.colour if fits else "grey")
            agrees &= bool(self.scores[draw] == fits)
        return [agrees]

    def _taken(self, draw: int) -> NDArray[Any]:
        """Return the weights of the items that a draw takes, in units."""
        return self.knapsack.weights.units[replay(self.sampler, self.sampling.seed, draw)]

    def _ask(self, draw: int, units: NDArray[Any], fits: bool) -> None:
        def words(part: NDArray[Any]) -> str:
            return text.exact_number(self.knapsack.weights.value(int(part.sum())))

        parts = [words(units[at : at + 1]) for at in range(min(len(units), _MOST_ADDED))]
        if len(units) > _MOST_ADDED:
            parts.append(f"{words(units[_MOST_ADDED:])} for the rest")
        capacity, side = text.exact_number(self.knapsack.capacity), "within" if fits else "above"
        question = hit_or_miss(
            f"Draw {draw + 1} takes {text.counted(len(units), 'item')}.",
            fits,
            f"The draw weighs {words(units)}, which is {side} the capacity, {capacity}.",
            [f"weights {' + '.join(parts) or 'none'}", f"capacity {capacity}"],
        )
        self.trace.ask("hit" if fits else "miss", "score", question)
