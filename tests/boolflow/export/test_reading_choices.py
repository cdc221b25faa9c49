"""Exported scripts are run, and must read their input as the page or the sweep did."""

from dataclasses import replace
from pathlib import Path

import pytest

from boolflow.compare import export as compare
from boolflow.export.python import python_script
from boolflow.state.setup import Setup
from boolflow.state.sources import Typed, Uploaded, read_source
from boolflow.topics.table import TOPICS
from core.experiments.files import File
from core.experiments.sweep import plan
from tests.boolflow.compare.support import outcome_of
from tests.boolflow.export.test_export import run_script

NETWORK = "s -> a 2\na -> b 3\nb -> t 1\n"
# As clauses these have 9 models, and as terms 7.
LISTS = "[[1, 2], [3, 4]]"
# A page, a text, what the visitor chose, a field of the result and its value, worked out by hand.
ON_A_PAGE = {
    "variables": ("counting", "a & b", {"variables": 5}, "count", 8),
    "form-dnf": ("counting", LISTS, {}, "count", 7),
    "form-cnf": ("layers", LISTS, {}, "models", 9),
    "format": ("cover", "0 1\n1 0\n", {"format": "edgelist"}, "weight", 1),
    "other-format": ("maxsat", "3 1 0\n2 -1 0\n", {"format": "wcnf"}, "satisfied_weight", 3),
    "plain-format": ("maxsat", "3 1 0\n2 -1 0\n", {"format": "cnf"}, "satisfied_weight", 2),
    "source-and-sink": ("flow", NETWORK, {"source": "a", "sink": "b"}, "value", 3),
    "sink": ("flow", NETWORK, {"sink": "a"}, "value", 2),
    "kinds": ("cover", "a b -3\nb c 2\n", {}, "weight", 1),
}


@pytest.mark.parametrize("way", ["typed", "short upload", "long upload"])
@pytest.mark.parametrize("choice", ON_A_PAGE)
def test_a_pages_script_keeps_each_reading_choice(choice, way, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    key, text, chosen, field, expected = ON_A_PAGE[choice]
    content = text.encode() + b"\n" * 60_000 * (way == "long upload")
    Path("input").write_bytes(content)
    setup = Setup.opening(view := TOPICS.views[key])
    setup.use(replace(Typed(text) if way == "typed" else Uploaded("input", content), **chosen))
    setup.methods = ["exact" if "exact" in view.problem.methods else "auto"]
    script = python_script(setup, read_source(setup.source, view))
    assert ("core.read(" in script) == (way == "long upload")
    assert getattr(run_script(script)["result"], field) == expected


IN_A_SWEEP = {
    "form-default": ("layers", LISTS, {}, "models", 9),
    "form-dnf": ("count", LISTS, {"form": "dnf"}, "count", 7),
    "form-cnf": ("count", LISTS, {"form": "cnf"}, "count", 9),
    "format-wcnf": ("maxsat", "3 1 0\n2 -1 0\n", {"format": "wcnf"}, "satisfied_weight", 3),
    "format-cnf": ("maxsat", "3 1 0\n2 -1 0\n", {"format": "cnf"}, "satisfied_weight", 2),
    "source-and-sink": ("flow", NETWORK, {"source": "a", "sink": "b"}, "value", 3),
    "kinds": ("cover", "a b -3\nb c 2\n", {}, "weight", 1),
}


@pytest.mark.parametrize("choice", IN_A_SWEEP)
def test_a_sweeps_script_keeps_each_reading_choice(choice, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    problem, text, reading, field, expected = IN_A_SWEEP[choice]
    Path("input").write_text(text)
    methods = ["exact"] if problem == "count" else []
    sweep = plan(problem, methods, files=[File.at(Path("input"))], reading=reading)
    assert [row.answer for row in outcome_of(sweep).rows] == [str(expected)]
    run_script(compare.python_script(sweep))
    assert f" {field}={expected}," in capsys.readouterr().out


def test_a_sweeps_script_goes_on_after_bad_and_missing_files(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    texts = {"broken": "p max two", "formula": "p cnf 1 1\n1 0", "gone": NETWORK, "good": NETWORK}
    for name in ("broken", "formula", "good"):
        Path(name).write_text(texts[name])
    files = [File.of_bytes(name, text.encode()) for name, text in texts.items()]
    run_script(compare.python_script(plan("flow", files=files)))
    lines = capsys.readouterr().out.splitlines()
    assert [line.split()[0] for line in lines] == list(texts)
    assert ["failed:" in line for line in lines] == [True, True, True, False]
    assert " value=1," in lines[-1]


def test_a_sweeps_script_goes_on_after_a_setting_that_the_generator_refuses(capsys):
    sweep = plan("walk", family="planted-cnf", parameters={"n": [2, 8]})
    assert [row.status for row in outcome_of(sweep).rows] == ["failed", "done"]
    run_script(compare.python_script(sweep))
    refused, solved = capsys.readouterr().out.splitlines()
    assert "failed:" in refused and "found=True" in solved
