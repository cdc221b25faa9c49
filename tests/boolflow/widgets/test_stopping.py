"""Stopped stays stopped, and what a run found stays found."""

import itertools
import time

import psutil

from boolflow.state.jobs import Jobs
from boolflow.state.setup import default_generated
from boolflow.state.sources import Generated
from core.engines.child import in_child
from core.run import Clock, Progress
from tests.boolflow.driving import App


def counting():
    return (Progress(partial=number) for number in itertools.count(1))


def show(jobs, page, *keys, start=counting):
    jobs.begin_page()
    shown = [jobs.get(key, "Run", start) for key in keys]
    for job in shown:
        job.step()
    jobs.end_page(page)
    return shown


def test_a_run_goes_on_where_it_was_however_much_other_pages_have_run():
    jobs = Jobs()
    show(jobs, "here", "mine")
    show(jobs, "there", *range(100))
    assert show(jobs, "here", "mine")[0].value == 2


def test_a_page_that_replaces_its_runs_keeps_only_the_stopped_one():
    jobs = Jobs()
    show(jobs, "here", "stopped", "running")
    show(jobs, "here", "stopped", "running")[0].set_paused(True)
    show(jobs, "here", "other")
    stopped, running = show(jobs, "here", "stopped", "running")
    assert (stopped.paused, stopped.value, running.value) == (True, 2, 1)


def test_leaving_a_page_ends_its_solver():
    jobs, before = Jobs(), set(psutil.Process().children())
    (job,) = show(jobs, "here", "slow", start=lambda: in_child(Clock(60), "", time.sleep, 60))
    while len(solvers := set(psutil.Process().children()) - before) < 2:
        job.step()
    show(jobs, "there")
    assert job.active and not any(solver.is_running() for solver in solvers)
    job.close()


def test_a_stopped_search_and_its_answer_are_there_after_a_visit_to_another_page():
    def buttons():
        return {button.key for button in app.test.button} & {"stop-results", "continue-results"}

    def facts():
        shown = (each.proto.body for each in app.test.get("html"))
        return next((body for body in shown if "<dl" in body), "")

    app = App("maxsat")
    parameters = dict(default_generated(app.view, "uniform-cnf").parameters, n=250, m=3000)
    app.setup.use(Generated("uniform-cnf", tuple(parameters.items())))
    app.setup.choose_methods(["exact"])
    app.setup.options["time_limit"], app.setup.tab = 300.0, "Instance"
    while "Best answer" not in facts() or "none yet" in facts():
        app.frame()
    app.test.button(key="stop-results").click()
    app.frame()
    found = facts()
    app.go_to("flow").frame().go_to("maxsat").frame()
    assert buttons() == {"continue-results"} and facts() == found

    app.setup.choose_methods(["exact", "auto"])
    app.frame()
    assert buttons() == {"stop-results"}
    app.test.button(key="stop-results").click()
    app.frame()
