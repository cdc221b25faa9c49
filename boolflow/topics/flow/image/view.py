"""What the image page shows, and its lesson."""

from collections.abc import Sequence
from dataclasses import replace
from random import Random

import numpy as np

from boolflow.drawing.sketch import sketch
from boolflow.slides import lesson
from boolflow.state.answer import Answer
from boolflow.state.models import model_view
from boolflow.state.view import Fact, Preset
from boolflow.topics.flow.image.figures import PLOTS, Segmented, best, outlined
from boolflow.topics.flow.image.marking import marking_controls
from boolflow.topics.flow.view import VIEW as FLOW_VIEW
from boolflow.widgets.model_lesson import model_page
from boolflow.widgets.results import show_facts
from boolflow.words import text
from core.models.images import MODEL, SegmentationResult
from core.models.picture import BACKGROUND, OBJECT, Picture, parse_picture
from core.run import finish


def _facts(outcome: Segmented, base: Sequence[Fact]) -> list[Fact]:
    result = best(outcome)
    if result.mask is None or result.area is None:
        return [Fact("Object", "–", base[0].note), *base[1:]]
    share = f"pixels, {text.percent(result.area / result.mask.size)} of the picture"
    return [Fact("Object", f"{result.area:,}", share), *base[1:]]


def _costs(result: SegmentationResult) -> str:
    _, network, solved = result.details
    side = solved.details.on_source_side
    parted = network.undirected & (side[network.tails] != side[network.heads])
    border = int(network.capacities.units[parted].sum())
    return (
        f"The cheapest outline costs **{result.cost:,}**: {border:,} for parting "
        f"{text.counted(int(parted.sum()), 'pair')} of neighbours, and {result.cost - border:,} "
        "for the pixels whose colour suggests the other side."
    )


def _reading(outcome: Segmented) -> str:
    result = best(outcome)
    if result.mask is None:
        return f"There is no outline yet; any will cost at least **{result.cost:,}**."
    proof = "" if result.verified else " **The check failed.**"
    return _costs(result) + proof


def _answers(_: Picture, result: SegmentationResult) -> list[Answer]:
    if result.mask is None or not result.verified:
        return []
    # A run of the object's pixels starts and ends where its row changes.
    rows, changes = np.nonzero(np.diff(result.mask, axis=1, prepend=False, append=False))
    runs = np.column_stack((rows[::2], changes[::2], changes[1::2] - 1))
    summary = f"an object of {result.area:,} pixels"
    return [
        Answer(name="object", summary=summary, columns=("y", "from x", "to x"), rows=runs.tolist)
    ]


def _line(picture: Picture) -> str:
    labels = [mark.label for mark in picture.marks]
    return " and ".join(
        f"{text.counted(labels.count(label), 'mark')} on the {label}"
        for label in (OBJECT, BACKGROUND)
    )


def _show_picture(picture: Picture) -> None:
    bonds = 2 * picture.n * picture.m - picture.n - picture.m
    show_facts(
        [
            Fact("Size", f"{picture.n}×{picture.m}", "given as {}×{}".format(*picture.size)),
            Fact("Vertices n", f"{picture.n * picture.m + 2:,}", "the pixels, source and sink"),
            Fact("Neighbours", f"{bonds:,}", "pairs, each joined both ways"),
            Fact("Marks", f"{len(picture.marks):,}", "their arcs have no limit"),
        ]
    )


def _with_noise(picture: Picture, random: Random) -> Picture:
    """Keep the marks, and shift each pixel's shade by up to a quarter of the range."""
    noise = np.random.default_rng(random.getrandbits(32)).integers(-64, 65, (picture.m, picture.n))
    return replace(picture, pixels=(picture.pixels + noise[..., None]).clip(0, 255).astype("u1"))


VIEW = model_view(
    MODEL,
    FLOW_VIEW,
    plots=PLOTS,
    facts=_facts,
    reading=_reading,
    answers=_answers,
    methods=("auto",),
    controls=("smoothness", "time_limit"),
    presets={"03-twelve-pixels.txt": Preset(("highest",), {"smoothness": 6})},
    typed_example="object 3 2\nbackground 0 0 0 4\n\n1 0 2 1 0 1 2\n0 1 7 8 7 2 0\n"
    "2 6 9 8 3 8 1\n1 2 8 7 9 1 0\n0 1 1 2 0 6 1\n",
    typed_help="Rows of shades from 0 to 9, and marks: `object x y` for a pixel, or "
    "`background x y x y` for a box. Upload takes a PNG or JPEG file.",
    parse=parse_picture,
    parses_bytes=True,
    # Rows of digits with no marks are likelier a matrix.
    suits=lambda picture: bool(picture.marks) or not picture.is_typed,
    write=str,
    line=_line,
    show_instance=_show_picture,
    source_controls=marking_controls,
    vary=_with_noise,
)


def _smoothed(result: SegmentationResult, smoothness: int) -> lesson.Picture:
    again = finish(MODEL.start(result.details.subject, smoothness=smoothness, time_limit=10))
    return lesson.Picture(sketch(outlined(again)), "" if again.mask is None else _costs(again))


PAGE = model_page(
    VIEW,
    "Image",
    "Mark the object and the background, and a minimum cut finds the outline.",
    fits=lambda result: result.mask is not None,
    needs="its cut has been found",
    topic="Flow",
    title="An outline is a cut",
    text="""
        Each pixel is a vertex. One whose colour is common among the object's marks gets an arc from
        the source, and one like the background an arc to the sink. A mark's own arc has no limit.
        Neighbours are joined, the more strongly the more alike they are.

        A cut puts each pixel with the source or with the sink, so **cuts and outlines are the
        same thing**. Its capacity is what the outline pays for pixels that go against their
        colour, plus what it pays for parting neighbours.

        So a minimum cut is the cheapest of all $2^{\\text{pixels}}$ outlines.
        """,
    show=_smoothed,
    controls=lambda _: [lesson.slider("Smoothness", (0, 3, 10, 30, 100, 300), 30)],
    description="The picture with the outline that is cheapest at this smoothness.",
    tries=[
        lesson.Try(
            "Twelve pixels",
            "Step through it. Which pixels climb above the source, and why?",
            "03-twelve-pixels.txt",
        )
    ],
    papers=[
        """Y. Boykov and M.-P. Jolly, “Interactive graph cuts for optimal boundary & region
        segmentation of objects in N-D images”, *International Conference on Computer Vision*,
        2001."""
    ],
)
