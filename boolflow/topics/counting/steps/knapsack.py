"""Stepping through a knapsack sampler: each draw's weight against the capacity."""

from collections.abc import Mapping
from typing import Any

from numpy.typing import NDArray

from boolflow.player.trace import Trace, soft
from boolflow.topics.counting.figures.subject import KNAPSACK
from boolflow.topics.counting.steps.draws import (
    DRAWS,
    HEIGHT,
    SCENE_WIDTH,
    Checks,
    explain_empty_list,
    play,
    pseudocode,
    sampling_of,
)
from boolflow.topics.counting.steps.questions import hit_or_miss
from boolflow.words import text
from core.counting.method import Steps
from core.counting.sampling import first_scores, replay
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
    steps = KNAPSACK.methods[method].trace
    sampling = sampling_of(KNAPSACK, knapsack, method, options)
    sampler = KNAPSACK.sampler(knapsack, method, options)
    scores = first_scores(sampler, sampling.seed, sampling.result.samples)
    code = pseudocode(sampling, *_CODE[steps], "score 1 if the true weights fit")
    invariants = ["Each draw shown scores 1 if and only if it fits"]
    trace = Trace(KNAPSACK.label(method), code, invariants, counts=DRAWS)
    # Coin tosses take half of the total weight, on average.
    usual = float(knapsack.weights.units.sum()) / 2 if steps is Steps.NAIVE else 0
    scene = _Scene(trace, knapsack, max(1.25 * knapsack.room, 1.6 * usual, 1), sampling.colour)

    def show(draw: int) -> tuple[str, bool]:
        taken = replay(sampler, sampling.seed, draw)
        load = int(knapsack.weights.units[taken].sum())
        weight = knapsack.weights.value(load)
        fits = weight <= knapsack.capacity
        scene.write(draw, load, fits)
        items = text.counted(int(taken.sum()), "item")
        verdict = "It fits: a hit" if fits else "That is too heavy: a miss"
        sentence = f"Draw {draw + 1} takes {items}, weighing {text.number(weight)}. {verdict}."
        return sentence, bool(scores[draw] == fits)

    def show_one(draw: int) -> tuple[str, Checks]:
        _ask(trace, knapsack, draw, knapsack.weights.units[replay(sampler, sampling.seed, draw)])
        sentence, agrees = show(draw)
        scene.highlight(draw)
        return sentence, [agrees]

    def show_many(first: int, end: int) -> Checks:
        agreements = [show(draw)[1] for draw in range(max(first, end - _ROWS), end)]
        return [all(agreements) if agreements else None]

    opening = (
        f"The universe has {text.number(sampler.size)} sets of items, and holds every filling."
    )
    return play(trace, sampling, scores, opening, show_one, show_many)


def _ask(trace: Trace, knapsack: Knapsack, draw: int, units: NDArray[Any]) -> None:
    def words(part: NDArray[Any]) -> str:
        return text.exact_number(knapsack.weights.value(int(part.sum())))

    parts = [words(units[at : at + 1]) for at in range(min(len(units), _MOST_ADDED))]
    if len(units) > _MOST_ADDED:
        parts.append(f"{words(units[_MOST_ADDED:])} for the rest")
    fits, capacity = int(units.sum()) <= knapsack.room, text.exact_number(knapsack.capacity)
    question = hit_or_miss(
        f"Draw {draw + 1} takes {text.counted(len(units), 'item')}.",
        fits,
        f"The draw weighs {words(units)}, which is {'within' if fits else 'above'} the capacity, "
        f"{capacity}.",
        [f"weights {' + '.join(parts) or 'none'}", f"capacity {capacity}"],
    )
    trace.ask("hit" if fits else "miss", "score", question)


class _Scene:
    """A bar for each of the latest draws. One of weight `reach` has the full length."""

    def __init__(self, trace: Trace, knapsack: Knapsack, reach: float, colour: str) -> None:
        self.reach, self.colour = reach, colour
        panel = trace.panel("Latest draws", SCENE_WIDTH, HEIGHT)
        self.stripe = panel.rect(
            0, _TOP, SCENE_WIDTH, _PITCH, r=4, fill=soft("grey"), stroke="none", visible=False
        )
        middles = [_TOP + (row + 0.5) * _PITCH for row in range(_ROWS)]
        small: dict[str, Any] = {"size": 12, "anchor": "end"}
        self.labels = [panel.text(_LEFT - 8, y, "", colour="muted", **small) for y in middles]
        self.verdicts = [panel.text(SCENE_WIDTH - 6, y, "", **small) for y in middles]
        self.bars = [panel.rect(_LEFT, y - 9, 0, 18, r=2, stroke="none") for y in middles]
        edge = _LEFT + _LENGTH * knapsack.room / reach
        panel.line(edge, _TOP - 8, edge, _TOP + _ROWS * _PITCH, stroke="ink", dash="dashed")
        panel.text(edge, _TOP - 20, f"capacity {text.number(knapsack.capacity)}", size=12)
        panel.text(_LEFT - 8, _TOP - 6, "draw", colour="muted", **small)
        panel.legend("rect", "weight of a set that fits", fill=colour, stroke="none")
        panel.legend("rect", "too heavy", fill="grey", stroke="none")
        explain_empty_list(panel)

    def write(self, draw: int, load: int, fits: bool) -> None:
        row, width = draw % _ROWS, _LENGTH * min(load / self.reach, 1)
        self.labels[row].set(text=f"{draw + 1:,}")
        self.verdicts[row].set(text="✓ hit" if fits else "✗ miss", bold=fits)
        self.bars[row].set(width=width, fill=self.colour if fits else "grey")

    def highlight(self, draw: int) -> None:
        self.stripe.set(y=_TOP + draw % _ROWS * _PITCH)
        self.stripe.flash(visible=True)
