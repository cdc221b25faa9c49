"""A deck of slides as an HTML page that needs no server and no network."""

from collections.abc import Mapping, Sequence
from html import escape

from plotly.offline import get_plotlyjs

from boolflow.player.script import inline
from boolflow.slides.script import deck_data, script, styles
from boolflow.slides.slide import Slide
from boolflow.state.paths import PACKAGE

# Every page of ours begins so, by which a folder's other files are told from it.
OPENING = '<!doctype html>\n<html lang="en">\n<head>\n<meta charset="utf-8">\n'
GENERATOR = '<meta name="generator" content="boolflow">\n'


def deck_page(
    title: str,
    slides: Sequence[Slide],
    *,
    links: Sequence[Mapping[str, str]] = (),
    plotly_at: str = "",
) -> str:
    """Return a page of the slides with a Present button. `#present` in its address opens Present.

    `links` are rows of addresses, by their words. Plotly is inside, unless it is at `plotly_at`.
    """
    if plotly_at:
        plotly = f'<script src="{escape(plotly_at)}"></script>\n'
    elif any(slide["kind"] in ("plot", "step") for slide in slides):
        plotly = f"<script>{get_plotlyjs()}</script>\n"
    else:
        plotly = ""
    body = (
        f"<main></main>\n<noscript>These slides need JavaScript.</noscript>\n{plotly}"
        f'<script type="module">\n{script()}\n'
        f"mountFile({inline(deck_data(slides))});\n</script>"
    )
    return framed_page(title, body, links, styles())


def framed_page(
    title: str, body: str, links: Sequence[Mapping[str, str]] = (), style: str = ""
) -> str:
    """Return a page with a title and rows of links above `body`, which is markup that we made."""
    own = (PACKAGE / "assets" / "deck_page.css").read_text(encoding="utf-8")
    rows = "".join(f"<nav>{''.join(map(_link, row, row.values()))}</nav>" for row in links)
    return (
        f"{OPENING}{GENERATOR}"
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        # Or the browser would ask the host for an icon.
        '<link rel="icon" href="data:,">\n'
        f"<title>{escape(title)} · boolflow</title>\n<style>{own}{style}</style>\n</head>\n<body>\n"
        f'<header><div class="title"><h1 dir="auto">{escape(title)}</h1></div>{rows}</header>\n'
        f"{body}\n</body>\n</html>\n"
    )


def _link(words: str, address: str) -> str:
    return f'<a href="{escape(address)}">{escape(words)}</a>'
