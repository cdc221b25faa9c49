"""`boolflow.show`: running some methods on one instance, and what that displays."""

import os
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from plotly.graph_objects import Figure

from boolflow.drawing.style import standalone
from boolflow.export.deck_page import deck_page
from boolflow.notebook.frame import frame
from boolflow.slides.building import solve
from boolflow.slides.slide import Slide, player_slide, plot_slide, text_slide
from boolflow.state.outcome import Outcome, exhibits
from boolflow.state.setup import default_options
from boolflow.state.view import View
from boolflow.topics.table import TOPICS
from boolflow.words import text
from core.custom.functions import marking_of
from core.custom.records import name_of, register, unregister
from core.errors import InputError
from core.formats.objects import as_formula, as_graph
from core.parameters import SEED, check_all
from core.problem import Problem
from core.registry import problem_named, takers
from core.run import finish


@dataclass(frozen=True, eq=False)
class Shown:
    """What `show` returns. As the last value of a notebook's cell, it displays itself.

    `results` has each method's result by its name, and `figures` each Plotly figure by its title.
    """

    results: dict[str, Any]
    figures: dict[str, Figure]
    _title: str
    _summary: str
    _plots: list[Slide]
    _player: Slide

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the facts, every plot and the player as one web page that works offline."""
        page = deck_page(self._title, [*self._plots, self._player])
        Path(path).write_text(page, encoding="utf-8", errors="backslashreplace")

    def __repr__(self) -> str:
        return self._summary

    def _repr_html_(self) -> str:
        return frame(self._title, [self._plots[0], self._player])


def show(
    problem: str,
    instance: Any,
    *methods: str | Callable[..., Any],
    seed: int = 0,
    source: Any = None,
    sink: Any = None,
    **options: Any,
) -> Shown:
    """Run methods on an instance, to display the facts, the plot and the player in a notebook.

    A method is the name of one of ours, or a function that `boolflow.method` has marked. The
    instance and the options are as for the problem's function in `core`.

    >>> show("flow", [("s", "a", 3), ("a", "t", 2)], "fifo", "dinic").results["dinic"].value
    2
    """
    family = problem_named(problem)
    view = TOPICS.view_of(family)
    seeded = {each.name: seed for each in family.options if each.name == SEED.name}
    options = check_all(family.options, default_options(view) | options | seeded)
    instance = _converted(view, instance, source, sink)
    with _among_methods(family, methods or view.methods) as names:
        outcome = solve(view, instance, [name for name in family.methods if name in names], options)
        for name in names:
            if outcome is None or name not in outcome.results:
                # A page passes over a method that refuses the instance, but a caller is told why.
                finish(family.start(instance, name, **options))
        assert outcome is not None
        return _shown(view, outcome, names)


def _converted(view: View, given: Any, source: Any, sink: Any) -> Any:
    problem = view.problem
    if (source, sink) != (None, None) and "terminals" not in problem.uses:
        raise InputError(f"{problem.name} takes no source or sink")
    if "graph" in problem.kinds:
        return as_graph(given, source, sink, problem.kinds)
    formula = as_formula(given, view.form)
    problem.check_kind(formula.kind)
    if not view.takes(formula.kind):
        others = " or ".join(name for name in takers(formula.kind) if name != problem.name)
        raise InputError(f"{problem.name} has no plots for a {formula.kind.upper()}; use {others}")
    return formula


@contextmanager
def _among_methods(problem: Problem[Any], methods: Sequence[Any]) -> Iterator[list[str]]:
    """Yield the methods' names. Users' functions are in the problem's table only meanwhile."""
    chosen: dict[str, Any] = {}
    with ExitStack() as stack:
        for method in methods:
            if isinstance(method, str):
                chosen.setdefault(problem.method(method).name, None)
                continue
            if not callable(method):
                raise InputError(f"a method is a name or a function, not {type(method).__name__}")
            user = marking_of(method)
            if user.problem != problem.name:
                raise InputError(f"{user.name} is a method for {user.problem}, not {problem.name}")
            if chosen.setdefault(name := name_of(user), user) != user:
                raise InputError(f"two of the methods are named {name}")
            earlier = problem.methods.get(name)
            if earlier is not None:
                stack.callback(register, earlier.origin)
            stack.callback(unregister, [register(user).origin])
        yield list(chosen)


def _shown(view: View, outcome: Outcome[Any, Any], names: list[str]) -> Shown:
    title, facts = view.problem.label, view.facts_on(outcome)
    warnings = [*outcome.instance.warnings, *view.warnings_on(outcome)]
    notes = "".join(f"\n\n**Warning:** {text.markdown(warning)}" for warning in warnings)
    reading, drawn = view.reading_of(outcome) + notes, exhibits(view.plots, outcome)
    lines = [f"{fact.label}: {fact.value}" + f" ({fact.note})" * bool(fact.note) for fact in facts]
    listed = "".join(f"- {text.markdown(line)}\n" for line in lines)
    plots = [plot_slide(exhibit, facts, reading) for exhibit in drawn]
    stepped = [name for name in names if not isinstance(view.problem.methods[name].trace, str)]
    return Shown(
        {name: outcome.results[name] for name in names},
        {exhibit.label: standalone(exhibit.figure) for exhibit in drawn},
        title,
        "\n".join(map(text.terminal, [*lines, *(f"Warning: {each}" for each in warnings)])),
        plots or [text_slide(title, f"{listed}\n{reading}")],
        player_slide(view, outcome.instance, stepped[:2] or names[:1], outcome.options),
    )
