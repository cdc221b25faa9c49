"""The chart vocabulary sorts its parts into a figure, and moves them between panels."""

import pytest

from boolflow.drawing.data import data
from boolflow.drawing.sketch import (
    arrow,
    axes,
    axis,
    caption,
    dots,
    layout,
    line,
    note,
    panel,
    plot,
    rule,
)
from tests.boolflow.drawing.support import checked_json


def test_a_panel_takes_all_its_parts_to_its_own_axes():
    parts = [
        line([0], [1]),
        rule("Bound", "y", 2),
        caption(0, 0, "Share"),
        arrow((0, 0), (1, 1), "#000000", 1),
        note(0, 0, "Page", xref="paper"),
        axes(axis("Step", 0, 9)),
    ]
    figure = plot(panel(2, (0.5, 1), parts))
    (trace,), (shape,), notes = figure.data, figure.layout.shapes, figure.layout.annotations
    assert (trace.xaxis, trace.yaxis, shape.xref, shape.yref) == ("x2", "y2", "x2 domain", "y2")
    assert [each.xref for each in notes] == ["x2 domain", "x2 domain", "x2", "paper"]
    assert (notes[2].axref, notes[2].ayref) == ("x2", "y2")
    x = figure.layout.xaxis2
    assert (x.title.text, x.domain, x.anchor, x.range) == ("Step", (0.5, 1), "y2", (0, 9))


def test_later_layout_wins_and_keeps_what_it_does_not_name():
    margin = plot([layout(margin={"t": 1, "r": 2})], margin={"t": 3, "r": None}).layout.margin
    assert (margin.t, margin.r, margin.l) == (3, 2, 10)


def test_a_column_that_the_export_should_leave_empty_survives():
    assert plot([dots([1], [2], "#000000", meta=data(y=None))]).data[0].meta == {"y": None}


def test_the_tests_catch_what_building_a_figure_does_not():
    misspelt, shorthand = plot([line([0], [1], widht=2)]), plot([], {"title": "Step"})
    with pytest.raises(ValueError, match="widht"):
        checked_json(misspelt)
    with pytest.raises(AssertionError):
        checked_json(shorthand)


def test_a_finished_figure_still_expands_shorthands():
    assert '"title":{"text":"Step"}' in plot([]).update_layout(xaxis_title="Step").to_json()
