"""Stepping through a knapsack sampler: each draw's items stacked against the capacity."""

from collections.abc import Mapping
from typing import Any

from boolflow import text
from boolflow.figures.counting.subject import KNAPSACK
from boolflow.player.trace import Trace, soft
from boolflow.traces.counting_draws import HEIGHT, SCENE_WIDTH, Checks, play, sampling_of
from core.counting.knapsack_instance import Knapsack
from core.counting.sampling import first_scores, replay

_MOST_ITEMS = 60
_ROWS, _TOP, _PITCH, _LEFT, _LENGTH = 12, 34, 29, 56, 310
_CODE = {
    "naive": {"start": "U ← all 2ⁿ sets of items", "draw": "  take each item on a coin toss"},
    "dyer": {
        "start": "U ← sets that fit once weights are rounded down to steps of capacity/n²",
        "draw": "  draw a set of U from its table of counts",
    },
}


def knapsack_trace(knapsack: Knapsack, method: str, options: Mapping[str, Any]) -> Trace | str:
    if knapsack.n > _MOST_ITEMS:
        return f"The player shows up to {_MOST_ITEMS} items. Try a smaller knapsack."
    sampling = sampling_of(KNAPSACK, knapsack, method, options)
    sampler = KNAPSACK.problem.methods[method].function(knapsack)
    scores = first_scores(sampler, sampling.seed, sampling.result.samples)
    code = {
        "start": _CODE[method]["start"],
        "loop": "repeat until the rule is met:",
        "draw": _CODE[method]["draw"],
        "score": "  score 1 if the true weights fit",
        "answer": "answer |U| × total score / draws",
    }
    trace = Trace(KNAPSACK.label(method), code, ["Each draw shown scores 1 just if it fits"])
    panel = trace.panel("Latest draws", SCENE_WIDTH, HEIGHT)
    units, room = knapsack.weights.units, knapsack.room
    reach = max(1.25 * room, 0.8 * float(units.sum()) * (method == "naive"), 1)
    bar = panel.rect(
        0, _TOP, SCENE_WIDTH, _PITCH, r=4, fill=soft("grey"), stroke="none", visible=False
    )
    labels, verdicts, blocks = [], [], []
    for row in range(_ROWS):
        y = _TOP + row * _PITCH
        labels.append(
            panel.text(_LEFT - 8, y + _PITCH / 2, "", size=12, anchor="end", colour="muted")
        )
        verdicts.append(panel.text(SCENE_WIDTH - 6, y + _PITCH / 2, "", size=12, anchor="end"))
        blocks.append(
            panel.rect(_LEFT, y + 5, 0, _PITCH - 10, r=2, size=11, anchor="start", stroke="none")
        )
    edge = _LEFT + _LENGTH * room / reach
    panel.line(edge, _TOP - 8, edge, _TOP + _ROWS * _PITCH, stroke="ink", dash="dashed")
    panel.text(
        edge, _TOP - 18, f"capacity {text.number(knapsack.capacity)}", size=12, anchor="middle"
    )
    panel.text(_LEFT - 8, _TOP - 6, "draw", size=11, anchor="end", colour="muted")
    panel.legend("rect", "weight of a set that fits", fill=sampling.colour, stroke="none")
    panel.legend("rect", "too heavy", fill="grey", stroke="none")

    def show(draw: int) -> tuple[str, bool]:
        taken = replay(sampler, sampling.seed, draw)
        load, row = int(units[taken].sum()), draw % _ROWS
        weight = knapsack.weights.value(load)
        fits = weight <= knapsack.capacity
        labels[row].set(text=f"{draw + 1:,}")
        verdicts[row].set(text="✓ hit" if fits else "✗ miss", bold=fits)
        blocks[row].set(
            width=_LENGTH * min(load / reach, 1),
            fill=sampling.colour if fits else "grey",
            tip=text.number(weight),
        )
        items = text.counted(int(taken.sum()), "item")
        verdict = "It fits: a hit" if fits else "That is too heavy: a miss"
        sentence = f"Draw {draw + 1} takes {items}, weighing {text.number(weight)}. {verdict}."
        return sentence, bool(scores[draw] == fits)

    def show_one(draw: int) -> tuple[str, Checks]:
        sentence, agrees = show(draw)
        bar.set(y=_TOP + draw % _ROWS * _PITCH)
        bar.flash(visible=True)
        return sentence, [agrees]

    def show_many(first: int, end: int) -> Checks:
        agreements = [show(draw)[1] for draw in range(max(first, end - _ROWS), end)]
        return [all(agreements) if agreements else None]

    opening = (
        f"The universe has {text.number(sampler.size)} sets of items, and holds every filling."
    )
    return play(trace, sampling, scores, opening, show_one, show_many)
