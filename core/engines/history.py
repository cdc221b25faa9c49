"""How a run's best answer and its proved bound closed in on each other."""

from typing import NamedTuple

from core.exact import Exact

# Moments of one phase that lie within this factor in time are merged, to suit a logarithmic axis.
_CLOSE = 1.03


class Moment(NamedTuple):
    """After `seconds`, a checked answer cost `best`, if there was one, and none could cost less
    than `bound`. `phase` names the work that led here.
    """

    seconds: float
    best: Exact | None
    bound: Exact
    phase: str


History = tuple[Moment, ...]


def noted(history: History, moment: Moment) -> History:
    """Add a moment to the history if it is news.

    A bound that has fallen was refuted, so it is taken out of the past too.

    >>> history = noted(noted((), Moment(1, 9, 7, "a")), Moment(2, 9, 7, "b"))
    >>> [(each.best, each.bound) for each in noted(history, Moment(3, 6, 4, "b"))]
    [(9, 4), (6, 4)]
    """
    if not history:
        return (moment,)
    last = history[-1]
    if (moment.best, moment.bound) == (last.best, last.bound):
        return history
    if moment.bound < last.bound:
        history = tuple(each._replace(bound=min(each.bound, moment.bound)) for each in history)
    if len(history) > 1 and last.phase == moment.phase:
        history = history[:-1] if moment.seconds < _CLOSE * history[-2].seconds else history
    return (*history, moment)
