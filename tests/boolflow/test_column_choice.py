"""A choice of columns and direction, and the wanted kind, reach everything that reads a file."""

import json
from dataclasses import replace
from urllib.parse import parse_qsl

import pytest
from click.testing import CliRunner

from boolflow.cli import main
from boolflow.export.python import python_script
from boolflow.sharing.envelope import link_query, open_link
from boolflow.sharing.state import setup_from, state_of
from boolflow.state.columns import preview
from boolflow.state.examples import samples
from boolflow.state.setup import Setup
from boolflow.state.sources import Typed, Uploaded, read_source
from boolflow.topics.table import TOPICS
from boolflow.widgets.visitor import Visitor
from core.experiments.files import File
from core.experiments.rows import Task
from core.experiments.sweep import plan
from core.experiments.table import read_table, table_text
from core.run import finish

_PIPES = "pipe,up,down,cost,litres\np1,s,a,9,7\np2,t,a,8,3"
_CHOICE = {"columns": "up,down,litres", "direction": "two-way"}


def test_a_link_and_a_script_keep_the_choice():
    setup = Setup.opening(TOPICS.views["flow"])
    setup.use(Typed(_PIPES, **_CHOICE))
    assert (
        setup_from(open_link(dict(parse_qsl(link_query(state_of(setup))))), TOPICS).source
        == setup.source
    )
    script, names = python_script(setup, read_source(setup.source, setup.view)), {}
    exec(script[script.index("import core") :], names)
    assert names["result"].value == 3


def test_a_sweep_and_its_table_keep_the_choice():
    sweep = plan("flow", files=[File.of_bytes("pipes", _PIPES.encode())], reading=_CHOICE)
    rows = [finish(Task.of(sweep, case).run()) for case in sweep.cases()]
    assert [row.answer for row in rows] == ["3"]
    assert dict(read_table(table_text(sweep, rows).encode()).sweep.reading) == _CHOICE


def test_a_command_takes_the_choice_and_only_one_source():
    flags = ["--columns", "2,3,litres", "--direction", "two-way"]
    done = CliRunner().invoke(main, ["flow", "-", "--json", *flags], input=_PIPES)
    assert json.loads(done.stdout)["value"] == "3"
    done = CliRunner().invoke(main, ["flow", "-", "--source", "s", "--source", "a"], input=_PIPES)
    assert done.exit_code == 2 and "only one" in done.stderr


def test_the_preview_outlives_a_column_that_has_gone():
    assert preview(Typed(_PIPES, **_CHOICE)).places == (1, 2, 4)
    assert preview(Typed(_PIPES, columns="up,gone")).places == (1, 2, 3)
    assert preview(Typed("s -> a 3\na -> t 4")) is None


def test_weights_come_first_in_the_type_box_and_in_a_competition():
    clauses = "3 1 -2 0\n5 -1 0\n4 2 0"
    assert read_source(Typed(clauses), TOPICS.views["maxsat"]).kind == "wcnf"
    assert read_source(Typed(clauses), TOPICS.views["walk"]).kind == "cnf"
    done = CliRunner().invoke(main, ["maxsat", "-", "--competition"], input=clauses)
    assert "\no 3\n" in f"\n{done.stdout}"


@pytest.mark.parametrize("key", ["knapsack", "rectangles"])
def test_a_page_with_its_own_notation_can_open_its_example_as_a_file(key):
    upload = Uploaded("mine.txt", samples(key)[0].text.encode())
    assert Visitor(TOPICS).can_open(upload, TOPICS.views[key])
    assert not Visitor(TOPICS).can_open(replace(upload, content=b"a - b"), TOPICS.views[key])
