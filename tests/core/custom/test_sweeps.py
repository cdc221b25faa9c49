"""Users' methods in sweeps, and what Stop does to a sweep's child processes."""

import csv
import io
import time

import psutil
import pytest

from boolflow.state.jobs import Job
from core.custom.records import register, unregister
from core.custom.running import read_files
from core.experiments.pools import local_pool
from core.experiments.running import run_sweep
from core.experiments.sweep import plan
from core.experiments.table import read_table
from core.run import Progress

MINE = """
import boolflow

@boolflow.method("cover")
def greedy(graph):
    return list(graph)

@boolflow.method("cover")
def nothing(graph):
    return []

@boolflow.method("cover")
def crashes(graph):
    return 1 / 0

@boolflow.method("layers")
def hangs(n):
    while True:
        pass
"""


@pytest.fixture
def mine(tmp_path):
    (path := tmp_path / "mine.py").write_text(MINE)
    return path


def test_each_fault_is_one_row_and_the_table_opens_without_the_file(cli, mine):
    done = cli("sweep", "cover", "--family", "random-graph", "n=8", "--with", mine)
    rows = {row["method"]: row for row in csv.DictReader(io.StringIO(done.stdout))}
    statuses = {name: row["status"] for name, row in rows.items()}
    assert statuses == {
        "auto": "done",
        "my-greedy": "done",
        "nothing": "failed",
        "crashes": "failed",
    }
    assert "neither end of the edge" in rows["nothing"]["message"]
    assert "mine.py, line 14" in rows["crashes"]["message"]
    table = read_table(done.stdout.encode())
    assert len(table.rows) == 4
    assert table.sweep.problem.methods["my-greedy"].label == "my-greedy"


def test_a_table_resumes_only_with_the_same_code(cli, mine, tmp_path):
    command = ("sweep", "cover", "--family", "random-graph", "n=8", "--with", mine)
    command += ("--method", "my-greedy", "--output", tmp_path / "runs.csv")
    assert cli(*command).exit_code == 0
    assert "has 1 of the 1 runs" in cli(*command).stderr
    mine.write_text(MINE.replace("list(graph)", "set(graph)"))
    refused = cli(*command)
    assert refused.exit_code == 2 and "code = sha256" in refused.stderr


def test_stop_ends_a_sweeps_child_and_continue_starts_it_again(mine):
    def children():
        return [each for each in psutil.Process().children() if each not in before]

    def wait_for(condition, meanwhile):
        deadline = time.monotonic() + 30
        while not condition():
            assert time.monotonic() < deadline
            meanwhile()

    users, before = read_files([mine]), psutil.Process().children()
    register(users[-1])
    sweep = plan("layers", ["hangs"], family="uniform-cnf", options={"time_limit": 600})
    with local_pool(1) as pool:
        job = Job("sweep", lambda: (Progress() for _ in run_sweep(sweep, pool)))
        try:
            for _ in range(2):
                job.set_paused(False)
                wait_for(children, job.step)
                job.set_paused(True)
                time.sleep(0.5)
                wait_for(lambda: not children(), lambda: time.sleep(0.05))
        finally:
            job.close()
            unregister(users)


def test_work_that_nothing_counted_is_left_empty(cli, tmp_path):
    (file := tmp_path / "mine.py").write_text(cli("new", "flow").stdout)
    done = cli("sweep", "flow", "--family", "random-network", "--with", file)
    rows = {row["method"]: row for row in csv.DictReader(io.StringIO(done.stdout))}
    ours, theirs = rows["auto"], rows["relabel_to_front"]
    assert ours["answer"] == theirs["answer"] and ours["measure_pushes"]
    assert not any(value for column, value in theirs.items() if column.startswith("measure_"))
