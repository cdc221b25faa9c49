"""The plots of the MAX-SAT page."""

from boolflow.drawing.closing import DESCRIPTION
from boolflow.state.outcome import Plot
from boolflow.topics.maxsat.figures.closing import closing, searches
from boolflow.topics.maxsat.figures.fractional import fractional_figure, has_fractions
from boolflow.topics.maxsat.figures.progress import (
    best_so_far_figure,
    has_solutions_by_rounding,
    lp_bounds_figure,
    was_iterated,
)
from boolflow.topics.maxsat.figures.spread import spread_figure
from boolflow.topics.maxsat.figures.summary import MaxSatOutcome
from core.maxsat import METHODS


def _is_past_the_lp(outcome: MaxSatOutcome) -> bool:
    """Say whether there is more to show yet than the LP's iteration."""
    found = (result.details for result in outcome.results.values())
    started = any(each.units is not None or each.roundings is not None for each in found)
    return started or outcome.ended or not was_iterated(outcome)


def _search_leads(outcome: MaxSatOutcome) -> bool:
    """Say whether a search was chosen and no random method, so that its plot comes first."""
    is_random = any(METHODS[name].rules for name in outcome.results)
    is_chosen = any(each.method in outcome.results for each in searches(outcome))
    return is_chosen and not is_random


PLOTS = (
    Plot("Closing in", DESCRIPTION, closing, _search_leads),
    Plot(
        "Roundings",
        "For each method, how often its roundings satisfy each weight, with its expectation and "
        "guarantee, under lines for the optimum, the LP value and the total weight.",
        spread_figure,
        _is_past_the_lp,
    ),
    Plot(
        "Closing in",
        DESCRIPTION,
        closing,
        lambda outcome: bool(searches(outcome)) and not _search_leads(outcome),
    ),
    Plot(
        "Best so far",
        "The best weight that each method has found, against the number of roundings.",
        best_so_far_figure,
        has_solutions_by_rounding,
    ),
    Plot(
        "LP bounds",
        "An upper and a lower bound on the LP value, closing in step by step.",
        lp_bounds_figure,
        was_iterated,
    ),
    Plot(
        "Fractional and rounded",
        "The LP's value for each variable and clause, beside its truth in each best answer.",
        fractional_figure,
        has_fractions,
    ),
)
