import math
from dataclasses import replace

import pytest

from boolflow.compare.export import offline_page
from boolflow.compare.figures import FILE_PLOTS, SweepOutcome, exhibit_of
from boolflow.compare.listing import listing
from boolflow.compare.opening import source_of
from boolflow.compare.reading import key, reading
from boolflow.state.sources import Generated
from core.experiments.files import File
from core.experiments.rows import Row
from core.experiments.sweep import plan
from core.experiments.table import read_table, table_text
from tests.boolflow.compare.support import (
    NETWORKS,
    batch,
    outcome_of,
    ready,
)


def test_a_point_opens_the_instance_that_it_stands_for():
    outcome = ready("cover-ratios")
    figure = exhibit_of(outcome, "ratio").figure
    dots = next(trace for trace in figure.data if trace.name == "Greedy, runs")
    for degree, ratio, place in zip(dots.x, dots.y, dots.customdata, strict=True):
        row = outcome.rows[place]
        source = source_of(outcome.sweep, row.case, [])
        assert (row.case.method, row.value("ratio")) == ("greedy", ratio)
        assert isinstance(source, Generated) and dict(source.parameters)["degree"] == degree


def test_a_table_s_point_needs_the_very_file():
    sweep = read_table(table_text(batch(), outcome_of(batch()).rows).encode()).sweep
    case = next(case for case in sweep.cases() if case.instance.name == "$x$")
    assert source_of(sweep, case, [File.of_bytes("$x$", b"s -> t 1")]) is None
    assert source_of(sweep, case, batch().files) == NETWORKS[1]


def test_a_cactus_sorts_each_method_s_finished_runs():
    sweep = replace(batch(), methods=("fifo",), options=(("time_limit", 9.0),))
    ends = [("done", 3), ("done", 1), ("timed-out", 9), ("failed", None), ("done", 2), ("done", 4)]
    rows = [
        Row(case, status, seconds=seconds)
        for case, (status, seconds) in zip(sweep.cases(), ends, strict=True)
    ]
    outcome = SweepOutcome.of(sweep, rows)
    figure = exhibit_of(outcome, "seconds").figure
    assert (figure.data[0].x, figure.data[0].y) == ((1, 2, 3, 4), (1, 2, 3, 4))
    assert figure.layout.annotations[0].text == "time limit, 9 s"
    assert reading(outcome, "seconds").endswith("2.5 for FIFO (4 of 6).")
    assert listing(outcome)["Status"][2:4] == ["out of time", "failed"]


def test_names_stay_text_in_plots_and_the_offline_page():
    outcome = outcome_of(batch())
    for plot in FILE_PLOTS:
        figure = exhibit_of(outcome, "arc_scans", plot).figure
        words = "".join((*figure.data[0].hovertext, *(figure.layout.xaxis.ticktext or ())))
        assert "&lt;b&gt;x" in words and not any(raw in words for raw in ("<b>", "$", "%{"))
    body = offline_page(outcome).partition("mountFile({")[2].replace("\\u003c", "<")
    assert "<td>&lt;b&gt;x&lt;/b&gt;</td>" in body and "<td><b>" not in body


@pytest.mark.parametrize("value", [0.0, 1e-300, 1e300, -1.0])
@pytest.mark.parametrize("sizes", ["5", "1:400"])
def test_odd_values_and_many_runs_give_a_small_sound_figure(value, sizes):
    parameters = {"n": sizes, "m": "1:5"}
    sweep = plan("walk", ["schoening", "probsat"], family="planted-cnf", parameters=parameters)
    statuses = ["done"] * 6 + ["timed-out"]
    rows = [
        Row(case, statuses[place % 7], 5, 5, measures={"fewest_false": value, "flips": value})
        for place, case in enumerate(sweep.cases())
    ]
    outcome = SweepOutcome.of(sweep, rows, "n")
    for measure in outcome.measures:
        figure = exhibit_of(outcome, measure).figure
        low, high = figure.layout.yaxis.range
        assert low < high < math.inf and len(figure.to_json()) < 1e6
        assert "no mean" in key(outcome, measure)
