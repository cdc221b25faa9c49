"""Labels are large enough side by side, and sit on the page's own colour in either theme."""

import pytest

from boolflow.drawing.network import network_figure
from boolflow.drawing.style import standalone
from core import Graph
from tests.boolflow.topics.test_questions import first_trace
from tests.browser.canvas_driver import Canvas
from tests.browser.player_driver import PlayerDriver, offline
from tests.browser.test_present import PAIRS, measured

SIZES = """root => {
  const pictures = root.querySelector(".pictures");
  const rows = [...pictures.querySelectorAll(".row")];
  const labels = [...pictures.querySelectorAll(".frame text")].filter(e => e.getBBox().width);
  return {
    type: Math.min(...labels.map(e => e.getAttribute("font-size") * e.getScreenCTM().d)),
    filled: rows.reduce((sum, row) => sum + row.offsetHeight, 0) / pictures.clientHeight,
  };
}"""
DISCS_TOUCHED = """root => [...root.querySelectorAll(".edge .line")].map(line => {
  const points = Array.from({ length: line.getTotalLength() }, (_, i) => line.getPointAtLength(i));
  return [...root.querySelectorAll(".disc")].filter(({ cx, cy, r }) => points.some(({ x, y }) =>
    Math.hypot(x - cx.baseVal.value, y - cy.baseVal.value) < r.baseVal.value + 4)).length;
})"""
HAVE_ONE_COLOUR = """() => {
  const page = getComputedStyle(document.querySelector(".stApp")).backgroundColor;
  const tags = [...document.querySelectorAll(".annotation rect.bg")]
    .filter(e => e.style.fillOpacity === "1");
  return tags.length && tags.every(e => e.style.fill === page) && page;
}"""


@pytest.mark.parametrize("key", PAIRS)
def test_side_by_side_on_a_projector_the_pictures_use_the_height(opened, key):
    traces = [first_trace(key, method) for method in PAIRS[key]]
    player = PlayerDriver(opened(offline(*traces, step=5, present="on")))
    measured(player, 1024, 768)
    sizes = player.root.evaluate(SIZES)
    assert sizes["type"] >= 10
    assert sizes["filled"] >= 0.75


def test_arc_labels_sit_on_the_pages_colour_in_both_themes(visit):
    visitor, colours = visit("max-flow"), set()
    for scheme in ("dark", "light"):
        visitor.page.emulate_media(color_scheme=scheme)
        visitor.reload()
        colours.add(visitor.page.wait_for_function(HAVE_ONE_COLOUR, timeout=10_000).json_value())
    assert len(colours) == 2


def test_an_exported_plot_has_its_labels_on_white():
    figure = network_figure(Graph.from_edges([("s", "t", 5)]), edge_labels=["5"])
    (tag,) = standalone(figure).layout.annotations
    assert (tag.bgcolor, tag.font.color) == ("#ffffff", "#1c2330")


def test_the_canvas_tells_names_apart_and_bends_edges_round_vertices(visit):
    names = ["Pumping Station 1", "Pumping Station 2", "c", "d", "e"]
    lines = [f'"{names[0]}" - "{name}"' for name in names[1:]]
    lines += [f'# at "{name}" {100 + 200 * place} 200' for place, name in enumerate(names)]
    canvas = Canvas(visit("vertex-cover", "\n".join(lines)).press("Draw"))
    assert canvas.root.locator(".note").all_text_contents() == [
        "Pumping Statio…1",
        "Pumping Statio…2",
    ]
    assert canvas.root.evaluate(DISCS_TOUCHED) == [2, 2, 2, 2]
