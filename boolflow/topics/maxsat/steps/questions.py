"""The question that Practise asks before a rounding fixes a variable."""

import numpy as np
from numpy.typing import NDArray

from boolflow.player.questions import Choose, Option
from boolflow.player.trace import Trace
from boolflow.topics.maxsat.figures.summary import Axis
from boolflow.topics.maxsat.steps.board import RoundingBoard, chance_words
from core.maxsat.rounding import expected_units, miss_chances

_MOST_OPEN_CLAUSES = 8


def ask_better_value(
    trace: Trace,
    board: RoundingBoard,
    axis: Axis,
    chance: NDArray[np.float64],
    variable: int,
    taken: bool | None,
) -> None:
    """Ask which value keeps the expectation higher. `taken` is None if a coin will decide."""
    clauses, name = axis.clauses, board.name(variable)
    trial, missed, expected = chance.copy(), [], []
    for value in (0, 1):
        trial[variable] = value
        missed.append(miss_chances(clauses, trial))
        expected.append(axis.words(expected_units(clauses, trial)))
    # How much likelier each clause is to end up true if the variable is true than if it is false.
    gains = missed[0] - missed[1]
    at_stake = np.flatnonzero(gains).tolist()
    hard_weight = float(clauses.weights.sum()) + 1
    weights = np.where(clauses.hard, hard_weight, clauses.weights)
    lead, doubt = float(weights @ gains), 1e-12 * float(weights @ abs(gains))
    kind = "tie" if abs(lead) <= doubt else "true" if lead > 0 else "false"
    if not 0 < len(at_stake) <= _MOST_OPEN_CLAUSES or not trace.wants(kind):
        return
    prompt = f"Which value of {name} keeps the expectation higher?"
    if taken is None:
        prompt = f"{name} is about to be tossed. Which value would keep the expectation higher?"
    reason = (
        f"The expected weight is {expected[1]} with {name} true and {expected[0]} with it false."
    )
    if clauses.hard[at_stake].any():

        def words(weight: float) -> str:
            """Write a weight alone, without the tautologies that an expectation includes."""
            return axis.words(clauses.units_of(weight) - clauses.always)

        prompt += f" A hard clause counts as {words(hard_weight)}, more than the soft ones can add."
        reason = (
            f"Counting hard clauses so, true saves an expected "
            f"{words(weights @ gains.clip(min=0))} and false "
            f"{words(weights @ (-gains).clip(min=0))}."
        )
    given = [
        f"{board.clause_words[j]}: the rest is false with chance {chance_words(abs(gains[j]))}"
        for j in at_stake
    ]
    options = [Option("True", kind != "false", reason), Option("False", kind != "true", reason)]
    board.light(variable)
    trace.ask(kind, "loop", Choose(prompt, options, given, "" if taken is None else str(taken)))
