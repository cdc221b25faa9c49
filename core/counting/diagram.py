"""The exact probability of a DNF, from a decision diagram that is walked from the top.

The terms are kept as a family of sets in a zero-suppressed diagram. Deciding a variable leaves a
smaller family, less the terms that others absorb. Equal families are one node, so their
probabilities are added. Without negations, the families met are just the nodes of the formula's
binary decision diagram, whose size depends much on the order of the variables.
"""

import math
from collections.abc import Callable, Generator
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

from core.counting.terms import HALF, Terms
from core.diagram.building import Builder, TooLarge
from core.diagram.families import family_of
from core.diagram.kernels import HIGH, LOW, UNION, VARIABLE, WITHOUT
from core.diagram.orders import Ordering, Sets, greedy, sifted, with_twins_together
from core.run import SLICE_SECONDS, Clock, Progress, Run

MOST_VARIABLES = 3_000
MOST_LITERALS = 10_000_000
# Each of three attempts may take 75 MB for nodes, and 64 MB for their probabilities.
_MOST_NODES = 2**21
_MOST_MASS_BYTES = 2**26
# Beyond this, reducing the final fraction alone would overrun a time limit.
_MOST_SCALE_BITS = 200_000
# In a fair order, most formulas are done before SciPy could be imported to look for a better.
_HEAD_START = 600_000


def probability_by_diagram(terms: Terms, clock: Clock, budget: float) -> Run[Fraction | None]:
    """Return None if it needs more than `budget` steps, too much memory or too much time.

    Three orders of the variables race: the formula's own, and two that are found from the terms.
    No term may be empty.
    """
    chances = [HALF] * terms.used if terms.chances is None else terms.chances
    if (
        terms.used > MOST_VARIABLES
        or len(terms.rows.codes) > min(budget, MOST_LITERALS)
        or sum(chance.denominator.bit_length() for chance in chances) > _MOST_SCALE_BITS
    ):
        return None
    sets = Sets(terms.rows.codes >> 1, terms.rows.starts.view(np.int64), terms.used)

    def in_found_order(find: Callable[[Sets], Ordering]) -> Generator[int, None, Fraction]:
        order = yield from with_twins_together(find, sets)
        return (yield from _probability(terms, chances, order))

    spent = {_probability(terms, chances, np.argsort(terms.variables)): 0}
    spent |= dict.fromkeys(map(in_found_order, (greedy, sifted)), int(min(_HEAD_START, budget / 4)))
    next_report = clock.seconds + SLICE_SECONDS
    while spent and not clock.expired and min(spent.values()) <= budget:
        attempt = min(spent, key=spent.__getitem__)
        try:
            spent[attempt] += next(attempt)
        except StopIteration as end:
            return end.value
        except TooLarge:
            del spent[attempt]
        if clock.seconds > next_report:
            yield Progress(None, "Building a decision diagram")
            next_report = clock.seconds + SLICE_SECONDS
    return None


def _probability(
    terms: Terms, chances: list[Fraction], order: NDArray[Any]
) -> Generator[int, None, Fraction]:
    """The diagram's variables are the literals' codes, with each variable before its negation."""
    codes = (2 * order[:, None] + (0, 1)).ravel()
    starts = terms.rows.starts.view(np.int64)
    builder, root = yield from family_of(terms.rows.codes, starts, codes, _MOST_NODES)
    # The families that are left, and the probability of each times `scale`.
    scale = math.prod(chance.denominator for chance in chances)
    families, masses = np.array([root]), np.array([scale], object)
    for variable in order.tolist():
        asks = builder.table.nodes[families, VARIABLE] >> 1 == variable
        if not asks.any():
            continue
        if 3 * len(families) * (40 + scale.bit_length() // 8) > _MOST_MASS_BYTES:
            raise TooLarge
        left = yield from _decided(builder, families[asks], variable)
        top, bottom = chances[variable].as_integer_ratio()
        share = masses[asks] // bottom
        masses = np.concatenate((masses[~asks], share * top, share * (bottom - top)))
        builder.refer(np.append(families, left), -1)
        families, merged = np.unique(np.append(families[~asks], left), return_inverse=True)
        builder.refer(families, 1)
        totals = np.zeros(len(families), object)
        np.add.at(totals, merged, masses)
        masses = totals
        yield 5 * len(merged)
    return Fraction(masses[families == 1].sum(), scale)


def _decided(
    builder: Builder, families: NDArray[Any], variable: int
) -> Generator[int, None, NDArray[np.int32]]:
    """Return what is left of each family if the variable is true, and then if it is false."""
    nodes, shortened, rest = builder.table.nodes, [], families
    for code in (2 * variable, 2 * variable + 1):
        has_code = nodes[rest, VARIABLE] == code
        shortened.append(np.where(has_code, nodes[rest, HIGH], 0))
        rest = np.where(has_code, nodes[rest, LOW], rest)
    inputs, count = np.concatenate((*shortened, rest)), len(families)
    short = np.arange(2 * count)
    kept = len(inputs) + 2 * short
    without = np.full_like(short, WITHOUT), 2 * count + short % count, short
    gates = np.column_stack((*without, np.full_like(short, UNION), short, kept))
    return (yield from builder.evaluate(gates, inputs, kept + 1))
