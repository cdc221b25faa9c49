"""What a topic gives a worksheet, and the plain random instances that suit pencil and paper."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field
from random import Random
from typing import Any

from core.formula import Formula
from core.parameters import Parameter
from core.search.forms import Form, Part

# One line of a worksheet's table, by the heading of each column.
Cells = Mapping[str, Any]


@dataclass(frozen=True, kw_only=True)
class Worksheet:
    """The lines of the table come from the method's trace, through `Trace.tabulate`."""

    # For each method that can be worked by hand, its task, with the rule for every tie.
    tasks: Mapping[str, str]
    sizes: tuple[Parameter, ...]
    # Draws an instance, given the random source, the greatest number to use, and the sizes.
    draw: Callable[..., Form]
    # What every variant shows, in words and as a test of the instance and the result.
    idea: str
    shows_idea: Callable[[Any, Any], bool]
    # What a result puts in the blanks under the table. The first is the answer.
    results: Callable[[Any], Mapping[str, Any]]
    # The columns that are filled in on the sheet too.
    given: Collection[str] = ()
    # Coins that lead to a line's random choices. A spare line has no cells, and gets any coins.
    coins: Callable[[Any, str, Cells, Random], Cells] = lambda *_: {}
    options: Mapping[str, Any] = field(default_factory=dict)


def random_rows(rng: Random, n: int, m: int, widths: range) -> tuple[Part, ...]:
    """Return m different clauses or terms, each with its variables in order."""
    rows: dict[Part, None] = {}
    while len(rows) < m:
        variables = sorted(rng.sample(range(1, n + 1), min(rng.choice(widths), n)))
        rows[tuple(rng.choice((each, -each)) for each in variables)] = None
    return tuple(rows)


def uses_every_variable(formula: Formula) -> bool:
    return len({abs(each) for each in formula.literals.tolist()}) == formula.n


def strip_edges(n: int) -> list[Part]:
    """Join each vertex to the next two. Drawn as a zigzag, no two of these edges cross."""
    return [(u, v) for u in range(n) for v in (u + 1, u + 2) if v < n]
