"""The models' commands, their lessons, and how files find their way to them."""

import io
from fractions import Fraction

import numpy as np
import pytest
from PIL import Image

from boolflow.drawing.sketch import sketch
from boolflow.state.examples import samples
from boolflow.state.setup import Setup
from boolflow.state.sources import Example, Typed, Uploaded, read_source
from boolflow.state.variants import variant
from boolflow.topics.counting.risk.figures import tree_parts
from boolflow.topics.flow.image.marking import with_box
from boolflow.topics.table import TOPICS
from boolflow.widgets.results import Runs
from boolflow.widgets.visitor import Visitor
from core.models.fault_trees import parse_fault_tree
from core.models.picture import Mark, parse_picture
from core.run import Clock, finish
from tests.core.models.test_risk import A, B, rows_of_pumps, xml

MODELS = ("fault-tree", "reliability", "matching", "image", "maxcut")
BRIDGE = "x - a\nx - b\na - b\na - y\nb - y\n"
TREE = xml({"top": f"<and>{A}{B}</and>"}, a=0.5, b=0.25)


def png():
    pixels = np.zeros((9, 9, 3), np.uint8)
    pixels[2:7, 2:7] = 250, 40, 40
    Image.fromarray(pixels).save(file := io.BytesIO(), "PNG")
    return file.getvalue()


def test_count_takes_a_fault_tree(cli, cli_json):
    answer = cli_json("count", TREE, "--method", "exact")
    assert (answer["probability"], answer["m"], answer["exact"]) == ("0.125", 1, True)
    assert "a & b: 0.125" in cli("count", "-", input=TREE).stdout


def test_count_ends_its_search_for_cut_sets_at_the_time_limit(cli, monkeypatch):
    monkeypatch.setattr("core.reduction.SLICE_SECONDS", -1)
    done = cli("count", "-", "--json", "--time-limit", "0.001", input=rows_of_pumps(5, 7))
    assert done.exit_code == 3 and '"timed_out": true' in done.stdout
    assert "cut sets were not all found" in done.stdout


def test_a_wide_gate_leaves_room_to_draw_the_likeliest_cut_set():
    gates = {f"g{i}": f"<and>{A}{B}</and>" for i in range(20)}
    top = "<or>" + "".join(f'<gate name="{gate}"/>' for gate in gates) + "</or>"
    tree = parse_fault_tree(xml({"top": top} | gates, a=0.5, b=0.25))
    notes = sketch(tree_parts(tree, [0, 1])).layout.annotations
    assert "b<br><b>0.25</b>" in [each.text for each in notes]


def test_the_bridge_fails_as_its_polynomial_says(cli_json):
    ends = ("--source", "x", "--sink", "y")
    answer = cli_json("reliability", BRIDGE, *ends, "--failure", "0.1", "--method", "exact")
    q = Fraction(1, 10)
    assert Fraction(answer["probability"]) == 2 * q**2 + 2 * q**3 - 5 * q**4 + 2 * q**5
    assert (answer["cut_sets"], answer["likeliest"][0]["probability"]) == (4, "0.01")


def test_matching_and_maxcut_answer_in_the_files_names(cli_json):
    matched = cli_json("matching", "Pupil,Topic\nAnn,Sets\nAnn,Logic\nBo,Sets\n")
    assert (matched["size"], matched["pairs"]) == (2, [["Ann", "Logic"], ["Bo", "Sets"]])
    cut = cli_json("maxcut", "a - b 3\nb - c 2.5\na - c 1\n")
    assert (cut["weight"], cut["side"]) == ("5.5", ["a", "c"])


@pytest.mark.parametrize("command", ["reliability", "matching", "maxcut"])
def test_a_command_prints_for_people_and_plots(cli, command, tmp_path):
    text = TOPICS.views[command].typed_example
    done = cli(command, "-", "--plot", tmp_path / "plot.html", input=text)
    assert done.exit_code == 0 and "method" in done.stdout
    first = TOPICS.views[command].plots[0].description
    assert first[:40] in (tmp_path / "plot.html").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("content", "offered"),
    [
        (TREE.encode(), ["fault-tree"]),
        (png(), ["image"]),
        (b"Pupil,Topic\nAnn,Sets\nBo,Sets\n", ["matching", "maxcut"]),
        (b"s - a 0.1\na - t 0.2\n", ["reliability", "maxcut"]),
        (b"0 1 1\n1 0 1\n1 1 0\n", ["maxcut"]),
    ],
)
def test_a_file_is_offered_to_the_models_that_it_suits(content, offered):
    visitor, file = Visitor(TOPICS), Uploaded("file", content)
    assert [key for key in MODELS if visitor.can_open(file, TOPICS.views[key])] == offered


def test_the_true_value_follows_the_chance_of_failure():
    visitor, setup = Visitor(TOPICS), Setup.opening(TOPICS.views["reliability"])
    graph = read_source(Typed("s - t 0.5\ns - t 0.5"), setup.view)
    for failure, truth in ((None, Fraction(1, 4)), (0.1, Fraction(1, 100))):
        setup.options["failure"] = failure
        job = Runs(visitor, setup, graph).references["exact"]
        while job.active:
            job.step()
        assert job.value.value == truth


def test_the_published_tree_has_its_published_probability():
    view = TOPICS.views["fault-tree"]
    result = finish(view.problem.start(read_source(Example(samples(view.key)[2]), view), "exact"))
    assert (f"{float(result.probability):.6g}", result.cut_sets) == ("0.00117058", 392)


def test_a_dragged_box_is_cut_to_the_picture_and_survives_as_text():
    picture = with_box(parse_picture(png()), "background", {"x": [20.0, 6.6], "y": [-3.0, 1.2]})
    assert parse_picture(str(picture)).marks == (Mark("background", 7, 0, 8, 1),)


@pytest.mark.parametrize("key", MODELS)
def test_the_player_steps_through_the_reduction(key):
    view = TOPICS.views[key]
    setup = Setup.opening(view)
    subject = read_source(Typed(view.typed_example), view)
    trace = view.trace_or_reason(subject, setup.method_to_step, setup.options)
    assert trace.steps and not trace.broken()


@pytest.mark.parametrize("key", ["matching", "image", "maxcut"])
def test_each_further_exercise_has_another_reduction_of_the_same_size(key):
    view = TOPICS.views[key]
    subject, options = read_source(Typed(view.typed_example), view), Setup.opening(view).options
    exercises = (variant(subject, options, number, view.vary) for number in range(4))
    reductions = [finish(view.problem.reduction(*each).wait(Clock())) for each in exercises]
    assert len(set(reductions)) == 4 and len({each.n for each in reductions}) == 1
