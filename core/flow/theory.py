"""Bounds that hold on every network with n vertices and m arcs."""

from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

from core.curves import Chart, Curve, Point, bound_curve
from core.flow.result import FlowResult


def height_bound(n: int) -> int:
    """Bound a height: excess has a residual path back to the source, which is at height n."""
    return 2 * n - 1


def relabel_bound(n: int) -> int:
    """Bound the relabels: each raises a vertex, and no vertex rises 2n times."""
    return 2 * n * n


def saturating_push_bound(n: int, m: int) -> int:
    """Bound the saturating pushes: between two along an arc, its tail rises by at least 2."""
    return 2 * n * m


def other_push_bound(n: int, m: int) -> int:
    """Bound the other pushes: each lowers the sum of the active vertices' heights.

    Relabels and saturating pushes raise that sum only this much.
    """
    return 4 * n * n * (n + m)


def augmentation_bound(n: int, m: int) -> int:
    """Bound the paths: each fills an arc, whose tail is 2 further away before that recurs."""
    return n * m


class Bounded(NamedTuple):
    """A count from a run, with the bound that theory puts on it."""

    label: str
    formula: str
    seen: int
    bound: int

    @property
    def holds(self) -> bool:
        return self.seen <= self.bound


def _sizes(result: FlowResult) -> tuple[int, int]:
    """Return n and m. Edges count as given, since the solver keeps parallel ones apart."""
    return result.details.graph.n, len(result.details.graph.tails)


def _over_phases(result: FlowResult, label: str, formula: str, seen: int, bound: int) -> Bounded:
    """Widen a bound that holds for each scaling phase to the whole run."""
    phases = result.details.scaling_phases
    return Bounded(label, formula + f" × {phases} phases" * (phases > 1), seen, bound * phases)


def path_counts(result: FlowResult) -> list[Bounded]:
    most = augmentation_bound(*_sizes(result))
    return [_over_phases(result, "Augmenting paths", "nm", result.augmentations, most)]


def push_relabel_counts(result: FlowResult) -> list[Bounded]:
    (n, m), total = _sizes(result), partial(_over_phases, result)
    saturating, other = result.saturating_pushes, result.pushes - result.saturating_pushes
    return [
        Bounded("Greatest height", "2n − 1", result.greatest_height, height_bound(n)),
        total("Relabels", "2n²", result.relabels, relabel_bound(n)),
        total("Saturating pushes", "2nm", saturating, saturating_push_bound(n, m)),
        total("Other pushes", "4n²(n + m)", other, other_push_bound(n, m)),
    ]


def _push_bound(at: Point) -> int:
    return saturating_push_bound(at["n"], at["m"]) + other_push_bound(at["n"], at["m"])


PUSH_RELABEL_WORST = {
    "greatest_height": Curve("2n − 1", lambda at: height_bound(at["n"])),
    "relabels": Curve("2n²", lambda at: relabel_bound(at["n"])),
    "saturating_pushes": Curve("2nm", lambda at: saturating_push_bound(at["n"], at["m"])),
    "pushes": Curve("2nm + 4n²(n + m)", _push_bound),
}
PATHS_WORST = {"augmentations": Curve("nm", lambda at: augmentation_bound(at["n"], at["m"]))}


def push_relabel_curves(chart: Chart) -> Iterator[Curve]:
    # The bound on all pushes is so far above any run that it would flatten the plot.
    if chart.measure != "pushes":
        yield from bound_curve(PUSH_RELABEL_WORST, chart)


def path_curves(chart: Chart) -> Iterator[Curve]:
    return bound_curve(PATHS_WORST, chart)
