"""boolflow's algorithms. The names in `__all__` are the public interface; the rest is private."""

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from core.counting import (
        CountResult,
        SampledSet,
        count_colourings,
        count_fillings,
        count_models,
        count_rectangles,
        count_subset,
        count_union,
    )
    from core.cover import CoverResult, vertex_cover
    from core.errors import InputError
    from core.flow import FlowResult, max_flow
    from core.formats import parse, read, write
    from core.formula import Formula
    from core.generators import generate
    from core.graph import Graph
    from core.layers import LayersResult, sat_layers
    from core.maxsat import MaxSatResult, max_sat
    from core.walk import WalkResult, random_walk

__all__ = [
    "CountResult",
    "CoverResult",
    "FlowResult",
    "Formula",
    "Graph",
    "InputError",
    "LayersResult",
    "MaxSatResult",
    "SampledSet",
    "WalkResult",
    "count_colourings",
    "count_fillings",
    "count_models",
    "count_rectangles",
    "count_subset",
    "count_union",
    "generate",
    "max_flow",
    "max_sat",
    "parse",
    "random_walk",
    "read",
    "sat_layers",
    "vertex_cover",
    "write",
]


def __getattr__(name: str) -> Any:
    """Names load on first use, so that a command pays only for the family it runs."""
    home: Any
    match name:
        case "InputError":
            from core import errors as home
        case "parse" | "read" | "write":
            from core import formats as home
        case "Formula":
            from core import formula as home
        case "generate":
            from core import generators as home
        case "Graph":
            from core import graph as home
        case _:
            from core.registry import FAMILIES

            family = next((each for each in FAMILIES.values() if name in each.names), None)
            if family is None:
                raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
            home = family.load()
    return getattr(home, name)


def __dir__() -> list[str]:
    return __all__
