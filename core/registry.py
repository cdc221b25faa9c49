"""The one list of the families. Each loads on demand, so a command pays only for its own."""

from types import ModuleType
from typing import TYPE_CHECKING, Any, NamedTuple

from core.errors import InputError

if TYPE_CHECKING:
    from core.problem import Problem


class Family(NamedTuple):
    """The package of a problem, which defines `PROBLEM` and the public `names`."""

    problem: str
    names: tuple[str, ...]

    def load(self) -> ModuleType:
        package: ModuleType
        match self.problem:
            case "count":
                from core import counting as package
            case "layers":
                from core import layers as package
            case "maxsat":
                from core import maxsat as package
            case "walk":
                from core import walk as package
            case "flow":
                from core import flow as package
            case "cover":
                from core import cover as package
        return package


_COUNTED = ("colourings", "fillings", "models", "rectangles", "subset", "union")
_NAMES = {
    "count": ("CountResult", "SampledSet", *(f"count_{what}" for what in _COUNTED)),
    "layers": ("LayersResult", "sat_layers"),
    "maxsat": ("MaxSatResult", "max_sat"),
    "walk": ("WalkResult", "random_walk"),
    "flow": ("FlowResult", "max_flow"),
    "cover": ("CoverResult", "vertex_cover"),
}
FAMILIES = {problem: Family(problem, names) for problem, names in _NAMES.items()}
PROBLEM_NAMES = tuple(FAMILIES)


def problem_named(name: str) -> "Problem[Any]":
    if name not in PROBLEM_NAMES:
        raise InputError(f"unknown problem {name!r}; use {', '.join(PROBLEM_NAMES)}")
    return FAMILIES[name].load().PROBLEM


def takers(kind: str) -> tuple[str, ...]:
    """Return the names of the problems that take this kind of instance. This loads them all."""
    return tuple(name for name in FAMILIES if kind in problem_named(name).kinds)
