"""boolflow's algorithms. The names in `__all__` are the public interface; the rest is private."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from core.counting import (
        CountResult,
        SampledSet,
        count_colourings,
        count_fillings,
        count_models,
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

# Names load on first use, so that a command pays only for the family it runs.
_MODULES = {
    "counting": (
        "CountResult",
        "SampledSet",
        "count_colourings",
        "count_fillings",
        "count_models",
        "count_subset",
        "count_union",
    ),
    "cover": ("CoverResult", "vertex_cover"),
    "errors": ("InputError",),
    "flow": ("FlowResult", "max_flow"),
    "formats": ("parse", "read", "write"),
    "formula": ("Formula",),
    "generators": ("generate",),
    "graph": ("Graph",),
    "layers": ("LayersResult", "sat_layers"),
    "maxsat": ("MaxSatResult", "max_sat"),
    "walk": ("WalkResult", "random_walk"),
}


def __getattr__(name: str) -> Any:
    for module, names in _MODULES.items():
        if name in names:
            return getattr(import_module(f"{__name__}.{module}"), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
