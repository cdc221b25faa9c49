import csv
import io
import shlex
import shutil
import signal
import subprocess
import sys
import time
from pathlib import Path

import psutil
import pytest

from tests import TESTS

FIXTURES = TESTS / "fixtures"
EXAMPLE = shlex.split(
    "sweep walk --family planted-cnf n=10,15,20 ratio=4.2 --method schoening,probsat "
    "--repeats 5 --seed 1"
)


def untimed(text, **absent):
    """Return the rows by column, without their times. `absent` fills columns that they lack."""
    rows = csv.DictReader(io.StringIO(text))
    return sorted(sorted((absent | row | {"seconds": ""}).items()) for row in rows)


def test_rows_do_not_depend_on_the_workers_or_the_destination(cli, tmp_path):
    output = tmp_path / "runs.csv"
    written = cli(*EXAMPLE, "--workers", 2, "--output", output)
    assert (written.exit_code, written.stdout) == (0, "")
    assert "30 runs: 30 done" in written.stderr
    assert len(untimed(output.read_text())) == 30
    assert untimed(cli(*EXAMPLE, "--workers", 1).stdout) == untimed(output.read_text())


def test_the_first_release_s_table_is_resumed_and_extended(cli, tmp_path):
    output = Path(shutil.copy(FIXTURES / "sweep-v1.csv", tmp_path))
    before = output.read_text()
    output.write_text(before + "1,walk,planted-cnf,10,84,3,4.2,0.001,,60,prob")
    command = [*EXAMPLE[:4], "n=2,10,15", *EXAMPLE[5:8], "--repeats", 3, "--seed", 1]
    resumed = cli(*command, "--output", output)
    assert "has 12 of the 18 runs" in resumed.stderr
    assert output.read_text().startswith(before)
    later_options = {"option_restart": "", "option_noise": "0.567"}
    assert untimed(output.read_text(), **later_options) == untimed(cli(*command).stdout)


@pytest.mark.parametrize("content", [(FIXTURES / "sweep-v1.csv").read_text(), "my thesis"])
def test_another_file_is_never_overwritten(cli, tmp_path, content):
    output = tmp_path / "runs.csv"
    output.write_text(content)
    refused = cli(*EXAMPLE, "--output", output)
    assert refused.exit_code == 2 and "It was left as it is" in refused.stderr
    assert cli(*EXAMPLE, "--output", output, "--plot", output).exit_code == 2
    assert output.read_text() == content


def test_files_and_standard_input_get_a_row_each(cli, tmp_path):
    good, bad, plot = tmp_path / "<b>n=3.dnf", tmp_path / "bad.dnf", tmp_path / "plots.html"
    good.write_text("p dnf 3 1\n1 0\n")
    bad.write_text("p dnf 3 1\n1 two 0\n")
    arguments = [good, bad, "-", "--method", "exact", "--plot", plot]
    done = cli("sweep", "count", *arguments, input="p dnf 4 1\n1 0\n")
    rows = {Path(row["file"]).name: row for row in csv.DictReader(io.StringIO(done.stdout))}
    assert (rows["<b>n=3.dnf"]["answer"], rows["'-"]["answer"]) == ("4", "8")
    assert rows["bad.dnf"]["message"].startswith("line 2:")
    assert done.exit_code == 2 and "bad.dnf: line 2" in done.stderr
    page = plot.read_text()
    assert "&lt;b&gt;n=3.dnf" in page and "<b>n=3" not in page


def test_the_problem_s_options_apply_and_a_time_out_has_its_status(cli):
    endless = ["sweep", "walk", "--family", "uniform-cnf", "n=300", "ratio=8"]
    (row,) = csv.DictReader(io.StringIO(cli(*endless, "--max-flips", 77).stdout))
    assert (row["option_max_flips"], row["measure_flips"], row["status"]) == ("77", "77", "done")
    late = cli(*endless, "--time-limit", 0.02)
    assert late.exit_code == 3 and late.stdout.endswith(",timed-out\n")


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("walk", "give --family"),
        ("walk n=10", "give --family"),
        ("walk missing.cnf", "cannot read missing.cnf"),
        ("walk --family planted-cnf a.cnf", "expected NAME=VALUE"),
        ("walk --family planted-cnf n=1e9", "past its limit"),
        ("walk --family nope", "unknown family"),
        ("walk --family planted-cnf --method fifo", "unknown method"),
        ("walk --family planted-cnf --format cnf", "is for files"),
        ("walk --family planted-cnf --gap", "No such option"),
        ("sort", "No such command"),
    ],
)
def test_bad_arguments_are_refused_before_a_table_is_made(cli, tmp_path, arguments, words):
    refused = cli("sweep", *arguments.split(), "--output", tmp_path / "runs.csv")
    assert refused.exit_code == 2 and words in refused.stderr
    assert not list(tmp_path.iterdir())


@pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals")
def test_ctrl_c_keeps_the_rows_and_leaves_no_process(tmp_path):
    output = tmp_path / "runs.csv"
    # The second graph keeps the integer program busy in a child process for hours.
    arguments = "sweep cover --family random-graph n=12,900 degree=10 --method exact"
    command = [sys.executable, "-m", "boolflow", *arguments.split(), "--time-limit", "9999"]
    with subprocess.Popen(
        [*command, "--workers", "1", "--output", output],
        stderr=subprocess.PIPE,
        text=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as sweep:
        try:
            children = []
            while sweep.poll() is None and not children:
                time.sleep(0.1)
                if output.exists() and untimed(output.read_text()):
                    children = psutil.Process(sweep.pid).children()
            sweep.send_signal(signal.SIGINT)
            assert sweep.wait(60) == 130
        finally:
            sweep.kill()
        assert "Stopped with 1 run in the table" in sweep.stderr.read()
    psutil.wait_procs(children, 10)
    assert not [child for child in children if child.is_running() and child.status() != "zombie"]
    assert output.read_text().endswith(",done\n")


def test_a_sweep_reads_a_file_as_its_problems_command_does(cli, tmp_path):
    (file := tmp_path / "signed.txt").write_text("a b -2\nb c 3\n")
    assert cli("cover", file).exit_code == 0
    assert cli("sweep", "cover", file).stdout.rstrip().endswith(",done")
