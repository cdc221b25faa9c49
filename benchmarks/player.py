"""The player on long traces of push–relabel: building, loading, stepping and scrubbing."""

import json
import statistics
from collections.abc import Iterator
from functools import partial
from typing import Any

from playwright.sync_api import Browser, CDPSession

from benchmarks.harness import Bench, Row
from boolflow.player.payload import pack, payload
from boolflow.player.recording import recording
from boolflow.player.standalone import player_html
from boolflow.player.trace import Trace
from boolflow.topics.flow.steps import flow_trace
from core import Graph, generate
from scripts.browsing import chromium, chromium_path

TITLE = "The player"

MOVES = 100

# One move a frame: a step if `share` is 0, else a move of the slider by that share of its length.
_MOVE = """async (root, [moves, share]) => {
  const slider = root.querySelector("input[type=range]");
  for (let move = 1; move <= moves; move++) {
    if (share) {
      slider.value = Math.round(((move * share) % 1) * slider.max);
      slider.dispatchEvent(new Event("input"));
    } else root.querySelector("button.forward").click();
    await new Promise(requestAnimationFrame);
  }
}"""
_NOTE_FIRST_PICTURE = """Object.defineProperty(window, "boolflowPlayerStep", {
  set() {
    window.loaded ??= new Promise((done) =>
      requestAnimationFrame(() => setTimeout(() => done(performance.now() / 1000))));
  },
})"""


def slow_network(n: int = 64) -> Graph:
    """A long pipe with a narrow end, up which nearly all the flow must climb back."""
    arcs = [
        (u, v, 1 + (7 * u * u + 13 * v) % 400)
        for u in range(1, n - 1)
        for v in range(u + 1, min(u + 6, n - 1))
    ]
    feeds = [(0, v, 1000) for v in (1, 2, 3)]
    return Graph.from_edges([*feeds, *arcs, (n - 2, n - 1, 1)], source=0, sink=n - 1)


def _busy_seconds(session: CDPSession) -> float:
    """The page's main thread so far: script, style, layout and paint."""
    metrics = session.send("Performance.getMetrics")["metrics"]
    return next(metric["value"] for metric in metrics if metric["name"] == "TaskDuration")


def run(bench: Bench) -> Iterator[Row]:
    flow_trace(generate("layered-network"), "relabel-to-front", {})
    routed = partial(flow_trace, slow_network(30), "relabel-to-front", {})
    seconds, _ = bench.time(routed, repeats=1)
    yield Row("Recording 30 vertices, with arcs bent around them", seconds)
    network = slow_network()
    build = partial(flow_trace, network, "relabel-to-front", {})
    seconds, _ = bench.time(lambda: next(recording(build)), repeats=1)
    yield Row("Recording, until the first steps are sent", seconds)
    seconds, trace = bench.time(build, repeats=1)
    other = flow_trace(network, "fifo", {})
    assert isinstance(trace, Trace) and isinstance(other, Trace)
    size = f"{len(trace) - 1:,} steps, {len(trace.scene.shapes):,} shapes"
    yield Row("Recording, with the invariants", seconds, note=size)
    seconds, packed = bench.time(partial(pack, trace), repeats=1)
    yield Row("Packing", seconds, note=f"{len(json.dumps(payload([packed]))) / 1000:,.0f} kB")
    if chromium_path() is None:
        return
    # Where both traces are still running, so that every step redraws one or both.
    step, both = min(len(trace), len(other)) // 2, [packed, pack(other)]
    with chromium() as browser:
        yield from _in_browser(bench, browser, "", payload([packed], len(trace) // 2))
        yield from _in_browser(
            bench, browser, ", two traces in Present", payload(both, step, {"present": "on"})
        )


def _in_browser(bench: Bench, browser: Browser, how: str, sent: dict[str, Any]) -> Iterator[Row]:
    file = bench.scratch / "player.html"
    file.write_text("<!doctype html><meta charset=utf-8>" + player_html(sent), encoding="utf-8")
    page = browser.new_page(viewport={"width": 1366 if sent["stage"] else 1040, "height": 768})
    page.add_init_script(_NOTE_FIRST_PICTURE)
    player, loads = page.locator(".player[data-step]"), []
    for _ in range(bench.repeats):
        page.goto(file.as_uri())
        player.wait_for()
        loads.append(page.evaluate("window.loaded"))
    yield Row(f"Loading, to the first picture{how}", statistics.median(loads))
    session = page.context.new_cdp_session(page)
    session.send("Performance.enable", {"timeDomain": "threadTicks"})
    for name, share in (("A step", 0), ("Dragging by 1%", 0.01), ("A far jump", 0.618)):
        before = _busy_seconds(session)
        player.evaluate(_MOVE, [MOVES, share])
        seconds = (_busy_seconds(session) - before) / MOVES
        yield Row(name + how, seconds, note=f"main thread, mean of {MOVES}")
    page.close()
