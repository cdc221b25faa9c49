"""The one list of the families. Each loads on demand, so a command pays only for its own."""

from collections.abc import Callable
from types import ModuleType
from typing import TYPE_CHECKING, Any, NamedTuple

from core.errors import InputError

if TYPE_CHECKING:
    from core.problem import Problem


class Family(NamedTuple):
    """`load` imports the package, which defines `PROBLEM` and the public `names`."""

    load: Callable[[], ModuleType]
    names: tuple[str, ...]


def _counting() -> ModuleType:
    from core import counting

    return counting


def _layers() -> ModuleType:
    from core import layers

    return layers


def _maxsat() -> ModuleType:
    from core import maxsat

    return maxsat


def _walk() -> ModuleType:
    from core import walk

    return walk


def _flow() -> ModuleType:
    from core import flow

    return flow


def _cover() -> ModuleType:
    from core import cover

    return cover


FAMILIES = {
    "count": Family(
        _counting,
        (
            "CountResult",
            "SampledSet",
            "count_colourings",
            "count_fillings",
            "count_models",
            "count_rectangles",
            "count_subset",
            "count_union",
        ),
    ),
    "layers": Family(_layers, ("LayersResult", "sat_layers")),
    "maxsat": Family(_maxsat, ("MaxSatResult", "max_sat")),
    "walk": Family(_walk, ("WalkResult", "random_walk")),
    "flow": Family(_flow, ("FlowResult", "max_flow")),
    "cover": Family(_cover, ("CoverResult", "vertex_cover")),
}
PROBLEM_NAMES = tuple(FAMILIES)


def problem_named(name: str) -> "Problem[Any]":
    if name not in PROBLEM_NAMES:
        raise InputError(f"unknown problem {name!r}; use {', '.join(PROBLEM_NAMES)}")
    return FAMILIES[name].load().PROBLEM


def takers(kind: str) -> tuple[str, ...]:
    """Return the names of the problems that take this kind of instance. This loads them all."""
    return tuple(name for name in FAMILIES if kind in problem_named(name).kinds)
