"""Searching for the instances on which a method does worst."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

from core.custom import worker
from core.custom.functions import UserFunction, marking_of
from core.custom.records import name_of, register, unregister
from core.custom.running import STARTING_SECONDS
from core.engines.child import Child
from core.errors import InputError
from core.parameters import SEED, TIME_LIMIT, Parameter
from core.registry import problem_named
from core.run import SLICE_SECONDS, Clock, Progress, Run, finish, relay, timed
from core.worst.question import ask
from core.worst.search import WorstResult, search

__all__ = ["WorstResult", "worst_case"]

SEARCH_TIME = replace(TIME_LIMIT, default=10.0, help="Seconds for the whole search.")
TRIES = Parameter(
    "tries",
    "Instances to try",
    int,
    None,
    low=1,
    high=10**12,
    help="End the search after so many instances, so that a seed gives one find on any machine.",
)


def start(
    problem: str,
    method: str | None,
    measure: str,
    seed: int,
    time_limit: float,
    tries: int | None,
    settings: dict[str, Any],
) -> Run[WorstResult]:
    """Begin a search. For a method from a file, all of it runs in one child process."""
    if {"problem", "method", "measure", "seed"} & settings.keys():
        raise InputError("the problem, method, measure and seed are not given as NAME=VALUE")
    question = ask(problem, method, measure, seed, **settings)
    limits = SEED.check(seed), SEARCH_TIME.check(time_limit), TRIES.check(tries)
    if (user := question.method.origin) is not None and user.source is not None:
        again = partial(start, problem, method, measure, *limits, settings)
        return _from_child(user, again, limits[1])
    clock = Clock(limits[1])
    return timed(search(question, clock, limits[0], limits[2]), clock)


def _serve(
    user: UserFunction, begin: Callable[[], Run[WorstResult]], report: Callable[[Any], None]
) -> WorstResult:
    worker.confine()
    register(user.loaded())

    def reported(step: Progress[WorstResult]) -> Progress[WorstResult]:
        report(step)
        return step

    return finish(relay(begin(), reported))


def _from_child(
    user: UserFunction, begin: Callable[[], Run[WorstResult]], seconds: float
) -> Run[WorstResult]:
    latest: Progress[WorstResult] = Progress(status="Starting")
    # The child keeps the time limit. This one is for a function that cannot be interrupted.
    patience = 2 * seconds + 4 * STARTING_SECONDS
    with Child(partial(_serve, user, begin), patience, reports=True) as child:
        while (message := child.receive(SLICE_SECONDS)) is None or message.kind == "report":
            latest = message.value if message else latest
            yield latest
    if message.kind == "death":
        fate = "did not return" if child.out_of_time else "ended its whole process"
        raise InputError(f"{user.name} {fate}; `boolflow check` looks for the instance")
    return message.value


def worst_case(
    problem: str,
    method: str | Callable[..., Any] | None,
    measure: str,
    *,
    seed: int = SEED.default,
    time_limit: float = SEARCH_TIME.default,
    tries: int | None = None,
    **settings: Any,
) -> WorstResult:
    """Search the instances up to a size for the worst value of a measure, and tidy the find.

    `method` is a name, or a function marked with `boolflow.method`. The settings are the sizes `n`,
    `m`, `top` (the greatest number) and `width`, and the problem's own options.

    >>> found = worst_case("cover", "cut", "optimum_ratio", n=4)
    >>> found.value, found.bound, found.tight, found.instance
    (2, 2, True, 'a - b\\n')
    """
    begin = partial(start, problem)
    if not callable(method):
        return finish(begin(method, measure, seed, time_limit, tries, settings))
    if (user := marking_of(method)).problem != problem:
        raise InputError(f"{user.name} is a method for {user.problem}, not for {problem}")
    is_new = name_of(user) not in problem_named(problem).methods
    try:
        return finish(begin(register(user).name, measure, seed, time_limit, tries, settings))
    finally:
        unregister([user] * is_new)
