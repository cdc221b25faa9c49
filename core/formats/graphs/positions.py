"""Where a typed graph's vertices are drawn: comments such as `# at a 120 80`, with y upwards."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from core.errors import InputError
from core.exact import frozen
from core.formats.text.names import QUOTED, composed, unquoted_name
from core.graph import Graph

_COORDINATE = r"[ \t]++([-+]?[0-9]{1,20}(?:\.[0-9]{,30})?(?:e[-+]?[0-9]{1,2})?)"
_PLACE = re.compile(rf"(?m)^[ \t]*+#[ \t]*+at[ \t]++({QUOTED}|\S++){_COORDINATE * 2}[ \t]*+$")


def position_lines(graph: Graph, written_names: Sequence[str]) -> Iterator[str]:
    if graph.positions is not None:
        for name, place in zip(written_names, graph.positions.round(9).tolist(), strict=True):
            if not np.isnan(place).any():
                yield f"# at {name} " + " ".join(str(each).removesuffix(".0") for each in place)


def with_positions(graph: Graph, text: str) -> Graph:
    """Add the positions that comments give. A vertex with none is at NaN."""
    given = {}
    for name, x, y in _PLACE.findall(text) if "#" in text else ():
        try:
            given[unquoted_name(name) if name[0] == '"' else composed(name)] = float(x), float(y)
        except InputError:
            continue  # An ordinary comment that happens to begin the same way.
    if not given:
        return graph
    places = np.array([given.get(graph.name(v), (np.nan, np.nan)) for v in range(graph.n)])
    if np.isnan(places).all():
        return graph
    return replace(graph, positions=frozen(places))
