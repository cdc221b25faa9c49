"""How soon a lesson shows, and how closely its pictures follow a slider, in a real browser."""

import statistics
from collections.abc import Iterator

from benchmarks.harness import Bench, Row
from boolflow.topics.table import TOPICS
from scripts.browsing import Visit, chromium, running_app, wait_until_idle

TITLE = "Lessons"

# From the next click to the first frame of the screen that has the first step's picture.
_TIME_OPENING = """() => {
  const picture = () => document.querySelector('.step-slide .picture :is(.main-svg, .prose > *)');
  window.opening = new Promise(done => addEventListener('pointerup', ({timeStamp}) => {
    const look = () => picture()
      ? done((performance.now() - timeStamp) / 1000) : requestAnimationFrame(look);
    look();
  }, {once: true, capture: true}));
}"""
# Each slider goes through its first stops. A move's time ends when its frame has been painted.
_TIME_DRAGS = """async (stops) => {
  const painted = () => new Promise(done => requestAnimationFrame(() => setTimeout(done)));
  const seconds = [];
  for (const slider of document.querySelectorAll('.step-slide .input:not([hidden]) input')) {
    // Until the visitor scrolls, the page keeps the top of a newly opened tab in view.
    dispatchEvent(new WheelEvent('wheel'));
    slider.scrollIntoView({block: 'center'});
    for (const _ of [1, 2, 3]) await painted();
    for (let stop = 0; stop <= Math.min(slider.max, stops); stop++) {
      if (slider.valueAsNumber === stop) continue;
      const began = performance.now();
      slider.value = stop;
      slider.dispatchEvent(new Event('input'));
      do await painted(); while (slider.closest('.slide').ariaBusy === 'true');
      seconds.push((performance.now() - began) / 1000);
    }
  }
  return seconds;
}"""


def run(bench: Bench) -> Iterator[Row]:
    with chromium() as browser, running_app(warm_up=True) as server:
        wait_until_idle(server)
        for topic in TOPICS:
            openings, moves = [], []
            for _ in range(bench.repeats):
                visitor = Visit(browser, f"{server.url}/{topic.path}").settle()
                visitor.page.get_by_role("tablist").first.evaluate("e => e.scrollIntoView()")
                visitor.page.evaluate(_TIME_OPENING)
                visitor.page.get_by_role("tab", name="Theory").click()
                openings.append(visitor.page.evaluate("window.opening"))
                moves += visitor.settle().page.evaluate(_TIME_DRAGS, bench.sized(10))
                visitor.close()
            yield Row(f"First step shown: {topic.title}", statistics.median(openings))
            slow = statistics.quantiles(moves, n=20)[-1]
            note = f"{len(moves)} moves; 95 in 100 within {slow * 1000:.0f} ms"
            yield Row(f"Slider to picture: {topic.title}", statistics.median(moves), note=note)
