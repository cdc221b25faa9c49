"""Putting users' functions in their families' tables of methods, and taking them out again."""

from collections.abc import Iterable
from enum import Enum
from typing import Any, cast

from core.counting.method import CountMethod
from core.cover import CoverMethod
from core.custom import results
from core.custom.functions import UserFunction, marking_of
from core.flow import FlowMethod
from core.layers import LayersMethod
from core.maxsat import MaxSatMethod
from core.problem import Method
from core.registry import problem_named
from core.walk import WalkMethod

Steps = Enum("Steps", "OWN")

_FAMILIES: dict[str, tuple[Any, Any]] = {
    "count": (CountMethod, results.count),
    "layers": (LayersMethod, results.layers),
    "maxsat": (MaxSatMethod, results.maxsat),
    "walk": (WalkMethod, results.walk),
    "flow": (FlowMethod, results.flow),
    "cover": (CoverMethod, results.cover),
}
_NO_STEPS = 'To see steps here, give the function a parameter `step` and call `step("…", state)`.'


def _table(problem: str) -> dict[str, Method[Any]]:
    return cast(dict[str, Method[Any]], problem_named(problem).methods)


def register(function: Any) -> Method[Any]:
    """Make a marked function, or a `UserFunction`, a method that `Problem.start` can run.

    It replaces a user's method of the same name. It never replaces one of ours, since pages rely
    on those for the true value: a function named `greedy` becomes the method `my-greedy`.

    >>> from core import vertex_cover
    >>> from core.custom.functions import method
    >>> record = register(method("cover")(lambda graph: list(graph)))
    >>> vertex_cover([("a", "b")], record.name).cover
    ('a', 'b')
    >>> unregister([record.origin])
    """
    user = marking_of(function)
    table, name = _table(user.problem), name_of(user)
    if name in table and table[name].origin == user:
        return table[name]
    taken = {each.label.lower() for each in table.values() if each.name != name}
    label = user.label + " (yours)" * (
        name != user.name == user.label or user.label.lower() in taken
    )
    kind, run = _FAMILIES[user.problem]
    record: Method[Any] = kind(
        name,
        label,
        run,
        trace=Steps.OWN if "step" in user.asks else _NO_STEPS,
        origin=user,
        claim=f"Your claim: {user.claim}." if user.claim else "",
    )
    table[name] = record
    return record


def name_of(user: UserFunction) -> str:
    """Return the name that the function has among its problem's methods."""
    namesake = _table(user.problem).get(user.name)
    return user.name if namesake is None or namesake.origin else f"my-{user.name}"


def unregister(users: Iterable[UserFunction]) -> None:
    for user in users:
        table, name = _table(user.problem), name_of(user)
        if name in table and table[name].origin == user:
            del table[name]
