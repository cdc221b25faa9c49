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
    from core.models.fault_trees import fault_tree_probability
    from core.models.images import SegmentationResult, segment_image
    from core.models.matching import MatchingResult, max_matching
    from core.models.maxcut import MaxCutResult, max_cut
    from core.models.reliability import network_failure
    from core.models.risk import RiskResult
    from core.walk import WalkResult, random_walk
    from core.worst import WorstResult, worst_case

__all__ = [
    "CountResult",
    "CoverResult",
    "FlowResult",
    "Formula",
    "Graph",
    "InputError",
    "LayersResult",
    "MatchingResult",
    "MaxCutResult",
    "MaxSatResult",
    "RiskResult",
    "SampledSet",
    "SegmentationResult",
    "WalkResult",
    "WorstResult",
    "count_colourings",
    "count_fillings",
    "count_models",
    "count_rectangles",
    "count_subset",
    "count_union",
    "fault_tree_probability",
    "generate",
    "max_cut",
    "max_flow",
    "max_matching",
    "max_sat",
    "network_failure",
    "parse",
    "random_walk",
    "read",
    "sat_layers",
    "segment_image",
    "vertex_cover",
    "worst_case",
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
        case "fault_tree_probability":
            from core.models import fault_trees as home
        case "SegmentationResult" | "segment_image":
            from core.models import images as home
        case "MatchingResult" | "max_matching":
            from core.models import matching as home
        case "MaxCutResult" | "max_cut":
            from core.models import maxcut as home
        case "network_failure":
            from core.models import reliability as home
        case "RiskResult":
            from core.models import risk as home
        case "worst_case" | "WorstResult":
            from core import worst as home
        case _:
            from core.registry import FAMILIES

            family = next((each for each in FAMILIES.values() if name in each.names), None)
            if family is None:
                raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
            home = family.load()
    return getattr(home, name)


def __dir__() -> list[str]:
    return __all__
