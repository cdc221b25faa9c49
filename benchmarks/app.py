"""How quickly the app answers, in a real browser."""

import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from functools import partial

import psutil
from playwright.sync_api import Browser

from benchmarks.harness import Bench, Row
from boolflow.compare.experiments import EXPERIMENTS
from boolflow.state.examples import samples
from boolflow.state.routes import Route, Topic
from boolflow.topics.table import TOPICS
from core import generate, write
from core.jit import ALWAYS_COMPILE
from scripts.browsing import Server, Visit, chromium, running_app, wait_until_idle

TITLE = "The app"

_PLOT = '[data-testid="stMain"] .js-plotly-plot .main-svg:not(.st-key-plotly-fetcher *)'
_FACTS = "document.querySelector('.facts').innerText"
# From the next click to the first frame that shows another main plot.
_TIME_REDRAW = """() => {
  const plot = () => document.querySelector('.st-key-main-plot .js-plotly-plot .main-svg');
  const old = plot();
  window.redraw = new Promise(done => addEventListener('pointerup', ({timeStamp}) => {
    const look = () => plot() && plot() !== old
      ? done((performance.now() - timeStamp) / 1000) : requestAnimationFrame(look);
    look();
  }, {once: true, capture: true}));
}"""

# What Streamlit and Plotly cost before any work of ours.
_BARE_PAGE = """import streamlit as st
st.title("Bare")
st.plotly_chart({"data": [{"y": [1, 2]}]})
"""
_SERVE = """import sys
from streamlit.web.cli import main
quiet = ["--server.headless=true", "--browser.gatherUsageStats=false"]
main(["run", sys.argv[1], *quiet, "--server.address=127.0.0.1", f"--server.port={sys.argv[-1]}"])
"""


def run(bench: Bench) -> Iterator[Row]:
    help_command = [sys.executable, "-m", "boolflow", "--help"]
    seconds = _median(bench, partial(_wall, partial(subprocess.check_output, help_command)))
    yield Row("`boolflow --help`", seconds)
    with chromium() as browser:
        with running_app(warm_up=True) as server:
            wait_until_idle(server)
            for route in TOPICS.routes:
                yield _openings(bench, browser, f"{server.url}/{route.path}", route.title)
            for route in TOPICS:
                yield _redraws(browser, server, route)
            yield _experiments(browser, server)
            yield from _uploads(bench, browser, server)
            yield Row("Stale run stopped", _median(bench, partial(_stale_run, browser, server)))
        (bare := bench.scratch / "bare.py").write_text(_BARE_PAGE)
        with running_app([sys.executable, "-c", _SERVE, str(bare)]) as server:
            yield _openings(bench, browser, server.url, "a bare Streamlit page with one chart")
        for route in TOPICS.routes:
            yield _starts(bench, browser, route)


def _starts(bench: Bench, browser: Browser, route: Route) -> Row:
    firsts, laters = [], []
    for _ in range(bench.repeats):
        empty = {"NUMBA_CACHE_DIR": tempfile.mkdtemp(dir=bench.scratch)}
        firsts.append(_start(browser, route.path, empty))
        laters.append(_start(browser, route.path, {}))
    first, later = statistics.median(firsts), statistics.median(laters)
    note = f"a later start: {later:.1f} s; ratio {first / later:.2f}"
    return Row(f"Command to first plot, first start: {route.title}", first, note=note)


def _start(browser: Browser, path: str, cache: dict[str, str]) -> float:
    began = time.perf_counter()
    with running_app(warm_up=True, environment={**cache, ALWAYS_COMPILE: "0"}) as server:
        visitor = Visit(browser, "about:blank")
        _open(visitor, f"{server.url}/{path}")
        seconds = time.perf_counter() - began
        visitor.close()
    return seconds


def _median(bench: Bench, measure: Callable[[], float]) -> float:
    return statistics.median(measure() for _ in range(bench.repeats))


def _wall(call: Callable[[], object]) -> float:
    began = time.perf_counter()
    call()
    return time.perf_counter() - began


def _open(visitor: Visit, url: str) -> None:
    visitor.page.goto(url)
    visitor.page.wait_for_function(f"document.querySelector('{_PLOT}')")


def _openings(bench: Bench, browser: Browser, url: str, title: str) -> Row:
    """In a browser context with nothing cached, and then again in the same one."""
    first, again = [], []
    for _ in range(bench.repeats):
        visitor = Visit(browser, "about:blank")
        first.append(_wall(partial(_open, visitor, url)))
        visitor.settle()
        again.append(_wall(partial(_open, visitor, url)))
        visitor.close()
    note = f"with an empty browser cache: {statistics.median(first):.1f} s"
    return Row(f"First plot, warm server: {title}", statistics.median(again), note=note)


def _redraws(browser: Browser, server: Server, route: Topic) -> Row:
    """Picking each other example in turn."""
    visitor = Visit(browser, f"{server.url}/{route.path}").settle()
    times = []
    for sample in samples(route.load_views()[0].key)[1:]:
        visitor.page.get_by_role("combobox", name="Example").click()
        visitor.page.evaluate(_TIME_REDRAW)
        visitor.page.get_by_role("option", name=sample.title).first.click()
        times.append(visitor.page.evaluate("window.redraw"))
        visitor.settle()
    visitor.close()
    note = f"slowest of {len(times)}: {max(times):.2f} s"
    return Row(f"Redraw on another example: {route.title}", statistics.median(times), note=note)


def _experiments(browser: Browser, server: Server) -> Row:
    """From picking each of Compare's other experiments until the page has settled."""
    visitor = Visit(browser, f"{server.url}/compare").settle()
    titles = [experiment.title for experiment in EXPERIMENTS.values()][1:]
    times = [_wall(partial(visitor.select, "Experiment", title)) for title in titles]
    visitor.close()
    note = f"slowest of {len(times)}: {max(times):.1f} s"
    return Row("A ready-made experiment, to its end", statistics.median(times), note=note)


def _uploads(bench: Bench, browser: Browser, server: Server) -> Iterator[Row]:
    """Formulas of the shapes of SATLIB's uf20 and uf250, whose layers explode."""
    for n, m in ((20, 91), (250, 1065)):
        file = bench.scratch / f"planted-{n}.cnf"
        file.write_text(write(generate("planted-cnf", n=n, m=m)))
        visitor = Visit(browser, f"{server.url}/sat-layers").settle().press("Upload")
        began = time.perf_counter()
        visitor.sidebar.locator("input[type=file]").set_input_files(file)
        visitor.page.wait_for_function(
            f"document.querySelector('{_PLOT}') && {_FACTS}.includes('Satisfiable')"
        )
        yield Row(f"Upload to layers and a verdict, n = {n}", time.perf_counter() - began)
        visitor.close()


def _stale_run(browser: Browser, server: Server) -> float:
    """From leaving a run that would take years until the server last used the processor."""
    visitor = Visit(browser, f"{server.url}/sat-layers").settle().press("Generate")
    clauses = visitor.page.get_by_role("spinbutton", name="Clauses m")
    clauses.fill("400")
    clauses.press("Enter")
    visitor.page.get_by_role("button", name="Stop").wait_for()
    visitor.page.wait_for_timeout(1500)
    process = psutil.Process(server.process.pid)
    visitor.sidebar.get_by_text("Upload", exact=True).dispatch_event("click")
    began = busy = time.perf_counter()
    used = sum(process.cpu_times()[:2])
    while time.perf_counter() < busy + 1:
        time.sleep(0.03)
        used, before = sum(process.cpu_times()[:2]), used
        if used - before > 0.015:
            busy = time.perf_counter()
    visitor.close()
    return busy - began
