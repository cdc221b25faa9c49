"""Short texts that the plots, the player and the page share."""

from collections.abc import Mapping

from boolflow.drawing.style import BLUE, ORANGE, VERMILION
from core.flow import METHODS, FlowResult
from core.flow.theory import Bounded

SOURCE_SIDE, SINK_SIDE, CUT = ORANGE, BLUE, VERMILION


def method_label(result: FlowResult) -> str:
    return METHODS[result.method].label


def bounded_counts(result: FlowResult) -> list[Bounded]:
    return METHODS[result.method].bounds(result)


def recorded(results: Mapping[str, FlowResult]) -> dict[str, FlowResult]:
    """Return the results that come with a history of heights and work."""
    return {name: result for name, result in results.items() if result.details.history}


def leading(results: Mapping[str, FlowResult]) -> FlowResult:
    """Return the first finished result, or else the one with the most flow so far."""
    return max(results.values(), key=lambda result: (result.verified, result.value))
