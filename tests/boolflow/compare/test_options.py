"""Sweeps that compare options, and batches of files against their size."""

import json
import shlex
import shutil
from dataclasses import replace

import pytest

import core
from boolflow.compare import export
from boolflow.compare.choices import GENERATE, Choices
from boolflow.compare.draft import Draft
from boolflow.compare.figures import FILE_PLOTS, SweepOutcome, exhibit_of
from boolflow.compare.listing import listing
from boolflow.compare.reading import reading
from boolflow.compare.sharing import apply_state, state_of
from core.counting.theory import chernoff_draws
from core.experiments.files import File
from core.experiments.sweep import comparable_options, plan
from core.experiments.table import read_table, table_text
from core.registry import PROBLEM_NAMES, problem_named
from tests.boolflow.compare.support import FIXTURES, batch, outcome_of

GAP = plan(
    "flow", ["fifo"], family="random-network", parameters={"n": "8,12"}, options={"gap": "off,on"}
)
COMMAND = shlex.split("sweep flow --family random-network n=8,12 --method fifo")


def lines(outcome, measure, plot="Cactus"):
    figure = exhibit_of(outcome, measure, plot).figure
    return {trace.name: dict(zip(trace.x, trace.y, strict=True)) for trace in figure.data}


def test_each_value_of_an_option_has_its_own_runs_and_line():
    outcome = outcome_of(GAP)
    drawn = lines(outcome, "relabels")
    for gap, word in ((False, "off"), (True, "on")):
        graphs = {n: core.generate("random-network", n=n, seed=0) for n in (8, 12)}
        expected = {n: core.max_flow(each, "fifo", gap=gap).relabels for n, each in graphs.items()}
        assert drawn[f"FIFO, Gap rule = {word}"] == expected
    assert drawn["FIFO, Gap rule = on"] != drawn["FIFO, Gap rule = off"]
    assert listing(outcome)["Gap rule"] == ["off", "on"] * 2
    table = read_table(table_text(GAP, outcome.rows).encode())
    assert (table.sweep, table.rows) == (GAP, outcome.rows)


def test_theory_follows_an_option_along_the_axis():
    options = {"epsilon": "0.2,0.3,0.5", "rule": "chernoff"}
    sweep = plan("count", ["karp-luby"], family="uniform-dnf", parameters={"m": 5}, options=options)
    outcome = outcome_of(sweep)
    draws = {epsilon: chernoff_draws(5, epsilon, 0.05) for epsilon in (0.2, 0.3, 0.5)}
    assert lines(outcome, "samples")["Karp–Luby: 3m/ε² · ln(2/δ)"] == draws
    assert lines(outcome, "relative_error")["ε"] == {each: each for each in draws}


def test_a_table_grows_by_a_value_and_keeps_it(cli, tmp_path):
    output = tmp_path / "runs.csv"
    cli(*COMMAND, "--output", output)
    assert "has 2 of the 4 runs" in cli(*COMMAND, "gap=off,on", "--output", output).stderr
    assert read_table(output.read_bytes()).sweep == GAP
    assert "gap = true, against false here" in cli(*COMMAND, "--output", output).stderr
    assert "has 4 of the 4" in cli(*shlex.split(export.command_line(GAP))[1:-1], output).stderr


def test_an_old_table_takes_no_option_that_it_has_no_column_for(cli, tmp_path):
    output = tmp_path / "runs.csv"
    shutil.copy(FIXTURES / "sweep-v1.csv", output)
    words = "sweep walk --family planted-cnf n=2,10,15,20 ratio=4.2 --method schoening,probsat"
    given = [*words.split(), "--seed", 1, "--repeats", 9, "--noise", "0.567,0.3"]
    assert "no column option_noise" in cli(*given, "--output", output).stderr
    assert output.read_bytes() == (FIXTURES / "sweep-v1.csv").read_bytes()


@pytest.mark.parametrize(
    ("words", "complaint"),
    [
        ("gap=maybe", "gap must be true or false"),
        ("gap=on,off --gap", "gap is given twice"),
        ("time-limit=1,2", "one value for the whole sweep"),
    ],
)
def test_bad_values_are_refused(cli, words, complaint):
    refused = cli(*COMMAND, *words.split())
    assert refused.exit_code == 2
    assert complaint in refused.stderr


def test_the_script_loops_over_the_option(capsys):
    exec(export.python_script(GAP), {})
    printed = [line.split()[:2] for line in capsys.readouterr().out.splitlines()]
    assert printed == [[n, gap] for n in ("8", "12") for gap in ("False", "True")]


@pytest.mark.parametrize("problem", PROBLEM_NAMES)
def test_every_option_starts_with_sound_values_and_survives_a_link(problem):
    chosen = Choices(mode=GENERATE)
    chosen.pick_problem(problem)
    usual = replace(chosen.draft, repeats=1)
    for option in comparable_options(problem_named(problem)):
        drafts = [usual.comparing([option.name])]
        drafts += [usual.with_axis(option.name)] if option.type in (int, float) else []
        for draft in drafts:
            chosen.drafts[GENERATE], opened = draft, Choices()
            apply_state(json.loads(json.dumps(state_of(chosen))), opened)
            assert option.name in draft.sweep().varied
            assert (opened.draft.sweep(), opened.draft.axis) == (draft.sweep(), draft.axis)
            assert draft.with_axis(usual.axis).comparing([]).sweep().compared == ()


def test_files_stand_at_their_size_beside_the_bound_for_all_of_them():
    texts = ["s -> t 1", "s -> a 2\na -> t 1", "s -> a 2\na -> t 1\ns -> t 4", "not a graph ("]
    files = [File.of_bytes(str(at), text.encode()) for at, text in enumerate(texts)]
    outcome = outcome_of(Draft(problem="flow", methods=("fifo",), files=tuple(files)).sweep())
    assert lines(outcome, "saturating_pushes", "Against n")["bound 2nm"] == {2: 4, 3: 18}
    assert lines(outcome, "saturating_pushes", "Against m")["bound 2nm"] == {1: 4, 2: 12, 3: 18}


@pytest.mark.parametrize("plot", FILE_PLOTS)
def test_every_plot_of_files_tells_the_values_apart(plot):
    outcome = outcome_of(plan("flow", ["fifo"], files=batch().files, options={"gap": "off,on"}))
    assert {"FIFO, Gap rule = off", "FIFO, Gap rule = on"} <= lines(outcome, "pushes", plot).keys()
    assert "for FIFO, Gap rule = on (6 of 6)" in reading(outcome, "pushes")
    assert exhibit_of(SweepOutcome.of(outcome.sweep, outcome.rows[:1]), "pushes", plot).figure.data
