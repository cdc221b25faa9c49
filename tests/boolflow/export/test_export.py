import csv
import io
import math
import subprocess
import sys
from unittest import mock

import plotly.graph_objects as go
import pytest
from hypothesis import given
from hypothesis import strategies as st

from boolflow.drawing.sketch import axis, plot, rule
from boolflow.export.plot_data import plot_csv
from boolflow.export.python import python_script
from boolflow.state.setup import Setup
from boolflow.state.sources import Typed, Uploaded, read_source
from boolflow.topics.table import TOPICS
from boolflow.words import text
from core.formats.text.cells import cell_text
from core.instance import Instance
from core.run import finish


def run_script(script):
    names = {}
    with mock.patch.object(sys, "path", sys.path[:]):
        exec(script, names)
    return names


def without_time(result):
    return type(result), result.method, repr(result).partition("timed_out")[2]


@pytest.mark.parametrize("key", TOPICS.views)
def test_the_exported_python_repeats_the_page(key, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    view = TOPICS.views[key]
    setup = Setup.opening(view)
    if "seed" in setup.options:
        setup.options["seed"] = 3
    short = view.typed_example.encode()
    (tmp_path / "it's mine").write_bytes(long := short + b"\n" * 60_000)
    for source in [*setup.sources.values(), Uploaded("absent", short), Uploaded("it's mine", long)]:
        setup.use(source)
        instance = read_source(source, view)
        on_page = view.problem.start(instance, setup.methods[-1], **setup.options)
        assert without_time(run_script(python_script(setup, instance))["result"]) == without_time(
            finish(on_page)
        )


@pytest.mark.parametrize("text", ["a -> b", "a b -3\nb c 2"])
def test_the_exported_python_reads_a_graph_as_the_page_did(text):
    setup = Setup.opening(TOPICS.views["cover"])
    setup.use(Typed(text))
    instance = read_source(setup.source, setup.view)
    assert run_script(python_script(setup, instance))["instance"] == instance


def test_the_exported_python_runs_beside_a_users_own_core(tmp_path):
    setup = Setup.opening(view := TOPICS.views["flow"])
    (tmp_path / "core.py").write_text("mine = True")
    (script := tmp_path / "run.py").write_text(
        python_script(setup, read_source(setup.source, view))
    )
    assert subprocess.check_output([sys.executable, script]).startswith(b"FlowResult(")


@given(st.text(st.sampled_from("\"'\\\n\r\t\x00{}aé😀")))
def test_typed_text_stays_text_in_python(typed):
    setup = Setup.opening(TOPICS.views["knapsack"])
    setup.use(Typed(typed))
    assert (
        run_script(python_script(setup, Instance()).rpartition("for method in")[0])["instance"]
        == typed
    )


def test_plot_data_lists_points_cells_and_reference_lines():
    figure = plot(rule("Bound", "y", 9), axis("Step"), axis("Height"))
    figure.add_scatter(x=[1, math.nan, 2], y=[-3, math.nan, 4], name="a", hovertext=["u", "", "v"])
    figure.add_trace(go.Heatmap(x=[5], y=[6], z=[[7]], name="b"))
    assert plot_csv(figure).splitlines()[1:] == [
        "a,Step,1,Height,-3,,u",
        "a,Step,2,Height,4,,v",
        "b,Step,5,Height,6,7,",
        "Bound,,,Height,9,,reference line",
    ]


@pytest.mark.parametrize("name", ["<b>x</b>", "$x$", "[a](b)", "=1+1", "@a", 'a,"b"'])
def test_names_stay_text_in_plot_data(name):
    figure = plot([]).add_scatter(x=[1], y=[2], name=text.plotly(name))
    cell = list(csv.reader(io.StringIO(plot_csv(figure))))[1][0]
    assert cell[0] not in "=+-@"
    assert cell_text(cell) == name
