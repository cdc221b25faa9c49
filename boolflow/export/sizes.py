"""The sizes at which a figure is exported, known without importing Plotly."""

from typing import NamedTuple


class Size(NamedTuple):
    """A figure is laid out in so many pixels, then scaled to its width on paper.

    The two widths together set the type, which is 13 pixels: about 8 points in the sizes for print.
    """

    label: str
    millimetres: int
    width: int
    height: int
    # Whether panels that stand side by side go one under the other.
    stacks: bool = False


SIZES = {
    "column": Size("Column", 85, 410, 380, stacks=True),
    "page": Size("Page", 160, 730, 380),
    "slide": Size("Slide", 140, 660, 330),
    "screen": Size("Screen", 291, 1100, 420),
}
USUAL_SIZE = "page"
