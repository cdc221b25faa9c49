"""The top of a page's main area: facts, the plot and its reading, live while the runs go on."""

import html
from collections.abc import Sequence
from functools import partial
from typing import Any

import streamlit as st

from boolflow.state.jobs import Job
from boolflow.state.outcome import Outcome
from boolflow.state.setup import Setup
from boolflow.state.view import Fact
from boolflow.widgets.chart import chart
from boolflow.widgets.inputs import bound_in_fragment, segments
from boolflow.widgets.live import clocked, remembered, watch_jobs
from boolflow.widgets.visitor import Visitor
from boolflow.words import text


class Runs:
    """The jobs behind one page: one for each method, and those that find the true value."""

    def __init__(self, owner: Visitor, setup: Setup, instance: Any) -> None:
        view, problem = setup.view, setup.view.problem
        self.instance, self.options = instance, dict(setup.options)
        limit = self.options["time_limit"]
        self.methods = {
            name: owner.job(
                (view.key, instance, problem.methods[name], tuple(self.options.items())),
                problem.methods[name].label,
                partial(problem.start, instance, name, **self.options),
            )
            for name in setup.methods
        }
        settings = {name: self.options[name] for name in view.settings}
        self.references = {
            name: owner.job(
                (view.key, instance, "reference", name, limit, *settings.values()),
                "True value",
                clocked(partial(start, instance, **settings), limit),
            )
            for name, start in view.references.items()
        }

    @property
    def jobs(self) -> list[Job[Any]]:
        return [*self.methods.values(), *self.references.values()]

    def outcome(self) -> Outcome[Any, Any] | None:
        """Return what the runs have found, or None until some method has something to show."""
        running = any(job.active for job in self.methods.values())
        stopped = not running and not all(job.done for job in self.methods.values())
        results = _values(self.methods)
        if not results:
            return None
        references = _values(self.references)
        return Outcome(self.instance, results, self.options, references, running, stopped)


def _values(jobs: dict[str, Job[Any]]) -> dict[str, Any]:
    return {name: job.value for name, job in jobs.items() if job.value is not None}


def show_results(setup: Setup, runs: Runs) -> bool:
    """Draw the facts, the plot and its reading. Return whether every run has ended."""

    def draw() -> None:
        outcome = runs.outcome()
        if outcome is not None:
            show_facts(setup.view.facts_on(outcome))
            _plot(setup, runs, outcome)
            with st.container(key="reading"):
                st.markdown(setup.view.reading_of(outcome))
            for warning in setup.view.warnings_on(outcome):
                st.warning(text.markdown(warning), icon=":material/warning:")
        _refusals(runs)

    return watch_jobs("results", runs.jobs, draw)


def show_facts(facts: Sequence[Fact]) -> None:
    cards = "".join(
        f'<div class="fact"><dt>{html.escape(fact.label)}</dt>'
        f'<dd class="value">{html.escape(fact.value)}</dd>'
        f'<dd class="note">{html.escape(fact.note)}</dd></div>'
        for fact in facts
    )
    st.html(f'<dl class="facts">{cards}</dl>')


def _plot(setup: Setup, runs: Runs, outcome: Outcome[Any, Any]) -> None:
    plots = {plot.label: plot for plot in setup.view.plots if plot.applies(outcome)}
    if not plots:
        return
    plot = plots.get(setup.plot) or next(iter(plots.values()))
    if len(plots) > 1:
        key, choose = f"{setup.view.key}-plot", partial(setattr, setup, "plot")
        segments("Plot", list(plots), **bound_in_fragment(key, plot.label, choose))
    # Opening a tab or a menu reruns the page; a finished plot need not be built again.
    draw, ended = partial(plot.draw, outcome), all(job.done for job in runs.jobs)
    figure = remembered((plot.label, *runs.jobs), draw) if ended else draw()
    with st.container(key="main-plot"):
        chart(figure, plot.label, plot.description)


def _refusals(runs: Runs) -> None:
    refused: dict[str, list[str]] = {}
    for job in runs.methods.values():
        if job.error is not None:
            refused.setdefault(text.error(job.error), []).append(job.label)
    for reason, labels in refused.items():
        who = "" if len(labels) == len(runs.methods) else f"{', '.join(labels)}: "
        st.warning(text.markdown(who + reason))
