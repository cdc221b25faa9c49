"""The plots of a counting problem."""

from functools import partial

from boolflow.state.outcome import Plot
from boolflow.topics.counting.figures.convergence import estimates
from boolflow.topics.counting.figures.errors import relative_errors
from boolflow.topics.counting.figures.rectangles import DRAWS
from boolflow.topics.counting.figures.sizes import universe_sizes
from boolflow.topics.counting.figures.subject import RECTANGLES, Counted, Subject, sampled


def plots_of(subject: Subject) -> tuple[Plot, ...]:
    def has_errors(outcome: Counted) -> bool:
        truth = subject.truth(outcome)
        return bool(sampled(outcome) and truth and truth.value)

    def has_universes(outcome: Counted) -> bool:
        return outcome.instance.kind != "cnf" and bool(subject.best_value(outcome))

    return (
        *[DRAWS] * (subject is RECTANGLES),
        Plot(
            "Estimate by samples",
            "Each method's estimate as its samples grow, beside the true value and its ±ε band.",
            partial(estimates, subject),
        ),
        Plot(
            "Estimate by time",
            "Each method's estimate as its solving time grows, beside the true value.",
            partial(estimates, subject, by_time=True),
            lambda outcome: bool(sampled(outcome)),
        ),
        Plot(
            "Error",
            "Relative error against samples on log–log axes, beside the predicted 1/√T line.",
            partial(relative_errors, subject),
            has_errors,
        ),
        Plot(
            "Universes",
            "The size of each universe beside the count, and the draws that a hit takes in each.",
            partial(universe_sizes, subject),
            has_universes,
        ),
    )
