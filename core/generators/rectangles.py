"""Random rectangles of grid points."""

from core.errors import InputError
from core.generators.draws import Draws
from core.generators.family import Families
from core.parameters import Parameter
from core.rectangles import RECTANGLES, Rectangle, Rectangles

FAMILIES = Families("rectangles")


@FAMILIES.add(
    "rectangles",
    "Random rectangles",
    Parameter("m", "Rectangles m", int, 8, low=1, high=RECTANGLES.most),
    Parameter("grid", "Side of the grid", int, 100, low=1, high=10**9),
    Parameter("max_side", "Longest side", int, 70, low=1, high=10**9),
)
def _random_rectangles(draws: Draws, m: int, grid: int, max_side: int) -> Rectangles:
    """Uniform widths and heights, each placed uniformly on a square grid."""
    if max_side > grid:
        raise InputError(f"cannot be above the grid's side, {grid:,}", subject="max_side")
    members = []
    for _ in range(m):
        width, height = draws.integers(1, max_side, 2).tolist()
        left, bottom = (int(draws.integers(0, grid - side, 1)[0]) for side in (width, height))
        members.append(Rectangle(left, bottom, left + width - 1, bottom + height - 1))
    return Rectangles(tuple(members))
