"""A deck of slides in a frame, which keeps its styles and keys apart from the notebook's."""

import base64
import gzip
from collections.abc import Sequence
from functools import cache
from html import escape

from plotly.offline import get_plotlyjs

from boolflow.export.deck_page import deck_page
from boolflow.slides.slide import Slide
from boolflow.state.paths import PACKAGE

# A cell has no room for a title, or for presenting.
_PAGE_STYLE = (
    "body { max-width: none; margin: 0; padding: 0 0.6rem; display: flow-root }"
    "body > header, .from-here { display: none !important }"
)
# The script fits the height where it can reach the frame. Elsewhere the frame scrolls.
_FRAME_STYLE = "width: 100%; height: 900px; border: 0; transition: color 1ms"


def frame(title: str, slides: Sequence[Slide]) -> str:
    """Return an `iframe` element that needs neither the kernel nor the network."""
    script = (PACKAGE / "assets" / "notebook_frame.js").read_text(encoding="utf-8")
    # The deck is given an empty script for Plotly, and waits until the packed one has arrived.
    page = deck_page(title, slides, plotly_at="data:text/javascript,")
    page += f"<style>{_PAGE_STYLE}</style>"
    page += f'<script type="module">{script}settle("{_packed_plotly()}");</script>'
    return (
        f'<iframe title="{escape(title)}" style="{_FRAME_STYLE}" allow="fullscreen" '
        f'srcdoc="{escape(page)}"></iframe>'
    )


@cache
def _packed_plotly() -> str:
    return base64.b64encode(gzip.compress(get_plotlyjs().encode(), 6, mtime=0)).decode()
