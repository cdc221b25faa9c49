"""Plots and a trace's steps at the size at which they will be printed."""

from collections.abc import Iterable, Sequence
from html import escape
from typing import Any

import plotly.graph_objects as go
from plotly.offline import get_plotlyjs

from boolflow.drawing.narrow import for_narrow_screen
from boolflow.drawing.style import PLOT_HEIGHT, standalone
from boolflow.export.sizes import SIZES
from boolflow.player.payload import pack, payload
from boolflow.player.script import inline, joined, styles
from boolflow.player.trace import Trace
from boolflow.state.paths import PACKAGE

MOST_PAGES = 500
# In millimetres: what a page has room for.
_TALLEST = 230
_FONT = "Helvetica, Arial, sans-serif"
# A page may run its own scripts and show its own images, and reach nothing else.
_POLICY = "default-src 'unsafe-inline' 'unsafe-eval' blob: data:"


def fitted(figure: go.Figure, size_name: str) -> dict[str, Any]:
    """Return what `assets/image_buttons.js` draws: the figure on white, and its size."""
    size, own = SIZES[size_name], figure.layout.height or PLOT_HEIGHT
    figure = standalone(figure).update_layout(font_family=_FONT, legend_font_size=12)
    titles = {"title": {"font": {"size": 13}, "standoff": 6}}
    figure.layout.template.layout.update(xaxis=titles, yaxis=titles)
    # A figure that is taller than usual has rows, which need their room.
    figure.layout.height = min(own, size.height) if own <= PLOT_HEIGHT + 40 else own
    if size.stacks:
        figure = for_narrow_screen(figure)
    elif (figure.layout.legend.y or 0) < 0.5:
        # With less width, a legend under one panel would run into the axis of the other.
        figure.layout.legend.update(
            x=0.5, xanchor="center", y=0, yanchor="bottom", yref="container"
        )
    height = min(figure.layout.height, _TALLEST * size.width // size.millimetres)
    box = {"width": size.width, "height": height, "millimetres": size.millimetres}
    return {"figure": figure.to_json(), **box}


def figures_page(
    title: str, figures: Iterable[go.Figure], size_name: str, ending: str, asks: bool = False
) -> str:
    """Return a page for `printed`: a PDF with a page a figure, or the first as an SVG or a PNG."""
    drawing = (PACKAGE / "assets" / "image_buttons.js").read_text(encoding="utf-8")
    plots = inline([fitted(figure, size_name) for figure in figures])
    make = f"image({plots}[0], {inline(ending)})"
    if ending == "pdf":
        make = f"Promise.all({plots}.map(drawing)).then(onPaper)"
    return _page(title, f"<script>{get_plotlyjs()}</script>", drawing, make, asks)


def steps_page(traces: Sequence[Trace], sentences: bool, asks: bool = False) -> str:
    """Return a page for `printed`: a PDF with a page a step, of the first `MOST_PAGES`."""
    given = inline([payload([*map(pack, traces)]), styles(), sentences, MOST_PAGES])
    script = joined(PACKAGE / "player" / "js" / "steps_on_paper.js")
    return _page(traces[0].title, "", script, f"stepDrawings(...{given}).then(onPaper)", asks)


def _page(title: str, before: str, script: str, make: str, asks: bool) -> str:
    """Return the page. One that `asks` opens the print dialogue of the reader's own browser."""
    paper = (PACKAGE / "assets" / "paper.js").read_text(encoding="utf-8")
    return (
        '<!doctype html>\n<html lang="en">\n<meta charset="utf-8">\n'
        f'<meta http-equiv="Content-Security-Policy" content="{_POLICY}">\n'
        f'<title>{escape(title)}</title>\n<body>{before}<script type="module">\n{script}\n{paper}\n'
        f"window.made = {make}{'.then(() => print())' * asks};\n</script>\n"
    )
