"""A worksheet's pages as one HTML file that prints in black and white."""

import math
from collections.abc import Sequence
from html import escape

from boolflow.slides.mathml import mathml
from boolflow.state.paths import PACKAGE
from boolflow.worksheets.pages import WHY, Drawing, Page, Table

_RADIUS, _MARGIN = 3.5, 10
_ARROW = (
    '<marker id="arrow" viewBox="0 0 10 8" refX="10" refY="4" markerWidth="9" markerHeight="9" '
    'orient="auto"><path d="M0 0 10 4 0 8z"/></marker>'
)


def as_html(pages: Sequence[Page], is_key: bool) -> str:
    style = (PACKAGE / "assets" / "worksheet.css").read_text(encoding="utf-8")
    return (
        '<!doctype html>\n<html lang="en">\n<meta charset="utf-8">\n'
        f"<title>{'Key' if is_key else 'Worksheet'}</title>\n<style>{style}</style>\n"
        f'<body class="{"key" if is_key else "sheet"}">\n'
        f'<svg width="0" height="0" style="position: absolute">{_ARROW}</svg>\n'
        + "\n".join(_page(page, is_key) for page in pages)
    )


def _page(page: Page, is_key: bool) -> str:
    if isinstance(page.instance, Drawing):
        instance = _drawing(page.instance)
    else:
        instance = f"<ul>{''.join(f'<li>{mathml(row)}</li>' for row in page.instance)}</ul>"
    code = escape("\n".join(page.code))
    results = "".join(
        f"<p>{escape(name)}: <b>{escape(value)}</b></p>" for name, value in page.results.items()
    )
    return (
        f"<section><header><h1>{escape(page.heading)}</h1>"
        f"<p>{'Key' if is_key else 'Name: <b></b>'}</p></header><p>{escape(page.task)}</p>\n"
        f'<div class="given">{instance}{f"<pre>{code}</pre>" * bool(code)}</div>\n'
        f"{''.join(map(_table, page.tables))}\n"
        f'<p>{escape(page.closing)}</p><div class="results">{results}</div></section>'
    )


def _table(table: Table) -> str:
    kinds = [{"": ' class="number"', WHY: ' class="why"'}.get(each, "") for each in table.columns]

    def line(tag: str, cells: Sequence[str]) -> str:
        pairs = zip(kinds, cells, strict=True)
        return f"<tr>{''.join(f'<{tag}{kind}>{escape(cell)}</{tag}>' for kind, cell in pairs)}</tr>"

    lines = "\n".join(line("td", each) for each in table.lines)
    return f"<table><thead>{line('th', table.columns)}</thead>\n{lines}</table>"


def _drawing(drawing: Drawing) -> str:
    places = [complex(x, y) for x, y, *_ in drawing.vertices]
    arrow, parts = ' marker-end="url(#arrow)"' * drawing.has_arrows, []
    for tail, head, label in drawing.edges:
        along = places[head] - places[tail]
        rim = _RADIUS * along / abs(along)
        start, end, middle = places[tail] + rim, places[head] - rim, places[tail] + along / 2
        parts.append(
            f'<path class="edge" d="M{start.real:.2f} {start.imag:.2f} '
            f'{end.real:.2f} {end.imag:.2f}"{arrow}/>{_text(middle.real, middle.imag, label)}'
        )
    for x, y, name, weight in drawing.vertices:
        parts.append(f'<circle cx="{x:g}" cy="{y:g}" r="{_RADIUS}"/>{_text(x, y, name)}')
        parts.append(_text(x, y + math.copysign(_RADIUS + 3, y - 1), weight))
    width, height = (
        2 * _MARGIN + max(each) for each in zip(*((z.real, z.imag) for z in places), strict=True)
    )
    box = f'viewBox="{-_MARGIN} {-_MARGIN} {width:g} {height:g}" width="{width:g}mm"'
    return f'<svg {box} role="img" aria-label="The instance">{"".join(parts)}</svg>'


def _text(x: float, y: float, words: str) -> str:
    return f'<text x="{x:g}" y="{y:g}">{escape(words)}</text>' * bool(words)
