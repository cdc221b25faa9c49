"""A plot's CSV holds its data, whatever was done to draw them."""

import csv
import io
from collections import Counter
from functools import cache

import pytest

from boolflow.compare.figures import exhibit_of
from boolflow.drawing.axes import exponent_axis
from boolflow.drawing.sketch import plot
from boolflow.export.plot_data import plot_csv
from boolflow.state.outcome import exhibits
from boolflow.state.setup import Setup
from boolflow.state.sources import Typed
from boolflow.topics.cover.figures.weights import ratios_figure
from boolflow.topics.layers.figures.average import sweep_map
from boolflow.topics.table import TOPICS
from core.formats.text.cells import cell_text
from core.layers.average import SWEEP_CLAUSES
from tests.boolflow.compare import support as compare
from tests.boolflow.lessons.support import outcome_of


def rows_of(figure, series=""):
    rows = csv.DictReader(io.StringIO(plot_csv(figure)))
    return [row for row in rows if row["series"].startswith(series)]


def column(rows, name):
    return [row[name] for row in rows]


@cache
def page(key, typed=None):
    setup = Setup.opening(TOPICS.views[key])
    if typed:
        setup.use(Typed(typed))
    outcome = outcome_of(setup)
    return outcome, {each.label: each.figure for each in exhibits(setup.view.plots, outcome)}


def test_heights_are_the_vertices_own():
    outcome, plots = page("flow")
    (result,) = outcome.results.values()
    rows, history = rows_of(plots["Heights and cut"]), result.details.history
    for vertex in range(outcome.instance.n):
        own = [row for row in rows if row["series"] == outcome.instance.name(vertex)]
        assert set(column(own, "y")) == set(map(str, history.heights[:, vertex]))
    assert all(row["y"].isdigit() for row in rows if row["y"])


def test_a_heatmap_gives_heights_and_whole_names_in_place_of_shades():
    names = ["s", *(f"pumping_station_{number}" for number in range(18)), "t"]
    arcs = "\n".join(f"{names[at]} -> {names[at + 1]} {30 - at}" for at in range(19))
    outcome, plots = page("flow", arcs)
    (result,) = outcome.results.values()
    rows = [row for figure in plots.values() for row in rows_of(figure) if row["value"]]
    last = {row["y"]: int(row["value"]) for row in rows}
    history = result.details.history
    watched = map(outcome.instance.name, history.watched)
    assert last == dict(zip(watched, history.heights[-1], strict=True))


def test_a_histogram_gives_its_counts_and_a_mark_has_no_height():
    outcome, plots = page("maxsat")
    rows = rows_of(plots["Roundings"], "Fair coin: roundings")
    made = Counter(outcome.results["coin"].details.roundings.units.tolist())
    assert {int(row["x"]): int(row["y"]) for row in rows} == made
    assert column(rows_of(plots["Roundings"], "Fair coin: best"), "y") == [""]
    answers = rows_of(plots["Fractional and rounded"], "Fair coin")
    assert column(answers, "x")[:2] == ["x₁", "x₂"]


def test_sizes_are_numbers_and_not_logarithms():
    outcome, plots = page("counting")
    assert column(rows_of(plots["Universes"]), "x") == ["14", str(2**outcome.instance.n), "20"]
    figure = plot([], y=exponent_axis("Size, log scale", 0, 5000))
    figure.add_scatter(x=[1, 2, 3], y=[3, -2, 4515])
    assert column(rows_of(figure), "y") == ["1000", "0.01", "1e4515"]


def test_partial_sums_are_exact_on_a_symmetric_log_scale():
    outcome, plots = page(
        "layers", " & ".join(f"(x{v} | y{v})" for v in range(16)) + " & (a | b | c)"
    )
    result, figure = next(iter(outcome.results.values())), plots["Layers and sums"]
    assert "symmetric" in figure.layout.yaxis2.title.text
    assert column(rows_of(figure, "Partial sum"), "y") == list(map(str, result.partial_sums))
    assert column(rows_of(figure, "Falsifying"), "y") == [str(2**35 - 7 * 3**16)]


def test_a_map_gives_its_clauses_and_not_their_logarithms():
    rows = rows_of(sweep_map("literal-cnf", 10, []), "Mean sets")
    assert set(column(rows, "y")) == set(map(str, SWEEP_CLAUSES))


def test_rows_and_columns_are_named_and_not_jittered():
    outcome, _ = page("cover")
    rows = rows_of(ratios_figure(outcome, {"cut": [1.5, 1.25]}), "Cut")
    assert [(row["x"], row["y"]) for row in rows] == [("1.5", "Cut"), ("1.25", "Cut")]
    figure = exhibit_of(compare.outcome_of(compare.batch()), "pushes", "File by file").figure
    assert list(map(cell_text, column(rows_of(figure, "Dinic"), "x"))) == compare.NAMES


def test_a_network_gives_its_words_once_and_no_coordinates():
    outcome, plots = page("flow")
    rows = rows_of(plots["Network"])
    assert len(rows) == outcome.instance.n + outcome.instance.m
    assert {*column(rows, "x"), *column(rows, "y")} == {""}


@pytest.mark.parametrize("key", TOPICS.views)
def test_every_plot_has_data(key):
    assert all(rows_of(figure) for figure in page(key)[1].values())
