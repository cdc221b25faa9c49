"""Choosing a table's columns on the page."""

from playwright.sync_api import expect

_PIPES = "pipe,up,down,cost,litres\np1,s,a,9,7\np2,t,a,8,3"


def test_a_column_and_a_direction_are_chosen_and_kept(visit):
    visitor = visit("max-flow", _PIPES, "Instance")
    expect(visitor.main).to_contain_text("Left out: the columns 'pipe' and 'litres'.")
    assert visitor.facts()[0] == "0"
    assert visitor.press("Columns").press("Both ways").facts()[0] == "8"
    assert visitor.select("Role of column 5", "Capacity").facts()[0] == "3"
    expect(visitor.main.get_by_test_id("stAlert")).to_have_count(0)
    assert visitor.reload().facts()[0] == "3"
