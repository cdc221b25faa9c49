"""From a page's state, as a link holds it, to slides that need no server."""

from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal

from boolflow.sharing.state import setup_from
from boolflow.slides.lesson import Given, Page
from boolflow.slides.slide import Slide, player_slide, plot_slide, text_slide
from boolflow.slides.steps import LessonSlides
from boolflow.state.outcome import Outcome, Plot, exhibits
from boolflow.state.routes import Topics
from boolflow.state.setup import Setup
from boolflow.state.sources import read_source
from boolflow.state.view import View
from core.errors import InputError
from core.graph import Graph
from core.run import Clock, finish, timed

Shown = Literal["plot", "lesson", "player", "exercise"]


def solve(
    view: View, instance: Any, methods: Iterable[str], options: Mapping[str, Any]
) -> Outcome[Any, Any] | None:
    """Run the methods and the side runs as a page would. Return None if no method has a result."""
    results, references = {}, {}
    # A method that refuses the instance does not stop the others.
    for name in methods:
        with suppress(InputError):
            results[name] = finish(view.problem.start(instance, name, **options))
    settings = {name: options[name] for name in view.settings}
    for name, start in view.references.items():
        clock = Clock(options["time_limit"])
        with suppress(InputError):
            if (value := finish(timed(start(instance, clock, **settings), clock))) is not None:
                references[name] = value
    return Outcome(instance, results, options, references) if results else None


@dataclass
class PageSlides:
    """The slides of one page. `outcome` is None if no method has a result."""

    page: Page
    setup: Setup
    instance: Any
    outcome: Outcome[Any, Any] | None
    for_file: bool = True

    @classmethod
    def solved(cls, page: Page, setup: Setup) -> "PageSlides":
        """Read the setup's instance and run its methods, each within the time limit."""
        assert setup.source is not None
        view, instance = setup.view, read_source(setup.source, setup.view)
        if not view.takes(instance.kind):
            raise InputError(f"the page {page.title} does not take this kind of instance")
        if isinstance(instance, Graph) and (setup.source.source or setup.source.sink):
            instance = instance.with_terminals(setup.source.source, setup.source.sink)
        return cls(page, setup, instance, solve(view, instance, setup.methods, setup.options))

    @cached_property
    def lesson(self) -> LessonSlides:
        outcome = self.outcome if self.outcome and self.outcome.ended else None
        given = Given(self.instance, self.setup.options, outcome)
        return LessonSlides(self.page.theory, self.setup.view, given, for_file=self.for_file)

    @cached_property
    def _plots(self) -> list[Plot]:
        """The plots that have something to show, from the one that is open."""
        plots = [p for p in self.setup.view.plots if self.outcome and p.applies(self.outcome)]
        return sorted(plots, key=lambda plot: plot.label != self.setup.plot)

    def plots(self, most: int | None = None) -> list[Slide]:
        """Return a slide for each plot, with the facts and the reading."""
        if self.outcome is None or not self._plots:
            return [text_slide(self.page.title, "There is no result to plot.")]
        view, outcome = self.setup.view, self.outcome
        facts, reading = view.facts_on(outcome), view.reading_of(outcome)
        return [plot_slide(each, facts, reading) for each in exhibits(self._plots[:most], outcome)]

    def player(self, step: int = 0, **stage: str) -> Slide:
        setup = self.setup
        methods = setup.stepped_methods[: 1 if "practise" in stage else 2]
        return player_slide(setup.view, self.instance, methods, setup.options, step, stage)

    def slide(self, shown: Shown) -> Slide:
        """Return the slide of the plot, the lesson's step or the player, where the setup has it."""
        setup = self.setup
        if shown == "plot":
            return self.plots(1)[0]
        if shown == "lesson":
            return self.lesson.slide_at(setup.lesson)
        stage = {name: setup.stage[name] for name in ("code", "checks") if name in setup.stage}
        if shown == "exercise":
            return self.player(0, **stage, practise=setup.stage.get("practise") or "0")
        return self.player(setup.step, **stage)


def page_of(view: View, topics: Topics) -> Page:
    return next(
        each for each in topics.route_of(view.key).load_pages() if each.view.key == view.key
    )


def slides_from(
    state: dict[str, Any], topics: Topics, solved: dict[Any, PageSlides], *, for_file: bool
) -> PageSlides:
    """Return the slides of a page in this state, or raise InputError.

    Calls that are given the same `solved` run the methods once for each instance.
    """
    setup = setup_from(state, topics)
    page = page_of(setup.view, topics)
    run = (setup.view.key, setup.source, setup.methods, tuple(setup.options.items()))
    if run not in solved:
        solved[run] = PageSlides.solved(page, setup)
    return PageSlides(page, setup, solved[run].instance, solved[run].outcome, for_file)
