import shlex
from dataclasses import replace
from pathlib import Path

from boolflow.compare.experiments import EXPERIMENTS
from boolflow.compare.export import command_line, offline_page, python_script
from boolflow.compare.figures import SweepOutcome
from core.experiments.table import read_table, table_text
from tests.boolflow.compare.support import (
    batch,
    outcome_of,
)
from tests.core.experiments.test_sweep import untimed


def test_the_command_line_resumes_the_exported_table(cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    small = replace(EXPERIMENTS["push-relabel-rules"].draft, repeats=1, seed=4).sweep()
    rows = outcome_of(small).rows
    Path("runs.csv").write_text(table_text(small, rows[:9]))
    assert "has 9 of the 28" in cli(*shlex.split(command_line(small))[1:]).stderr
    resumed = SweepOutcome.of(small, read_table(Path("runs.csv").read_bytes()).rows)
    assert untimed(resumed.rows) == untimed(rows)


def test_the_command_line_and_the_script_read_oddly_named_files(cli, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    sweep = replace(batch(), files=batch().files[1:])
    for file in sweep.files:
        Path(file.name).write_bytes(file.content)
    assert cli(*shlex.split(command_line(sweep))[1:]).exit_code == 0
    assert set(read_table(Path("runs.csv").read_bytes()).sweep.files) == set(sweep.files)
    exec(python_script(sweep), {})
    printed = capsys.readouterr().out.splitlines()
    assert len(printed) == 10 and printed[0].startswith("$x$ 0 ") and "value=2," in printed[0]


def test_the_script_repeats_the_runs(capsys):
    sweep = replace(EXPERIMENTS["walk-tries"].draft, repeats=2, seed=3).sweep()
    exec(python_script(sweep), {})
    printed = capsys.readouterr().out.splitlines()
    for line, row in zip(printed, outcome_of(sweep).rows, strict=True):
        assert line.startswith(f"{row.n} {row.case.seed} ")
        assert f"flips={row.value('flips'):.0f}," in line


def test_the_offline_page_has_each_plot_as_a_slide_with_the_facts():
    page = offline_page(outcome_of(batch())).partition("mountFile({")[2]
    assert page.count('"kind": "plot"') == page.count('["Out of time", "0"') > 4
