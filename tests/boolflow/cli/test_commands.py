"""What all commands share."""

import json
import os
import re
import select
import signal
import subprocess
import sys

import pytest

import core
from boolflow.cli.purposes import COMMANDS
from core.registry import PROBLEM_NAMES
from tests import ROOT

GOOD, BAD = "p cnf 2 1\n1 2 0\n", "p cnf 2 1\n1 two 0\n"
COMMON_KEYS = {"file", "kind", "n", "m", "warnings", "method", "seconds"}
MANUAL = (ROOT / "docs" / "command-line.md").read_text(encoding="utf-8")
# Each command's own keys, from the manual's table of them.
KEYS = {
    command: re.findall(r"`(\w+)`", keys)
    for command, keys in re.findall(r"^\| \[?`(\w+)`[^|]*\|[^|\n]*\|([^|\n]*)\|$", MANUAL, re.M)
}


@pytest.fixture
def explosive(tmp_path):
    file = tmp_path / "explosive.cnf"
    file.write_text(core.write(core.generate("uniform-cnf", n=50, m=200)))
    return file


@pytest.mark.parametrize("command", COMMANDS)
def test_every_command_has_help(cli, command):
    assert COMMANDS[command] in " ".join(cli("--help").stdout.split())
    assert f" {command} [OPTIONS]" in cli(command, "--help").stdout


@pytest.mark.parametrize("command", ["info", *PROBLEM_NAMES])
def test_the_json_keys_are_the_documented_ones(cli_json, command):
    answer = cli_json(command, "s -> t 2" if command in ("flow", "cover") else GOOD)
    assert set(answer) == COMMON_KEYS | set(KEYS[command])


def test_a_bad_file_is_reported_and_the_next_is_still_read(cli, tmp_path):
    (tmp_path / "good").write_text(GOOD)
    done = cli(
        "layers", "--json", "-", tmp_path / "missing", tmp_path, tmp_path / "good", input=BAD
    )
    bad, missing, folder, good = map(json.loads, done.stdout.splitlines())
    assert bad["error"].startswith("line 2: ")
    assert set(missing) == set(folder) == {"file", "error"}
    assert (good["models"], done.exit_code) == ("3", 2)


def test_running_out_of_time_has_its_own_status(cli, explosive):
    done = cli("layers", explosive, "--time-limit", 0.05)
    assert done.exit_code == 3
    assert "time ran out" in done.stdout


def test_a_wrong_kind_names_the_commands_that_take_it(cli_json):
    assert "use flow or cover" in cli_json("layers", "s -> t 1")["error"]


def test_a_bad_option_is_refused_with_its_range(cli):
    done = cli("count", "-", "--epsilon", "7", input=GOOD)
    assert done.exit_code == 2
    assert "epsilon = '7' is past its limit" in done.stderr


def test_names_cannot_drive_the_terminal(cli, tmp_path):
    (file := tmp_path / "a\x1b[2Jb").write_text(GOOD)
    assert "a\\x1b[2Jb" in cli("info", file).stdout


def test_output_in_a_code_page_spells_out_what_it_lacks():
    command = [sys.executable, "-m", "boolflow", "count", "--help"]
    printed = subprocess.check_output(command, env={**os.environ, "PYTHONIOENCODING": "cp1252"})
    assert rb"\u03b5" in printed


def test_generate_writes_what_the_library_makes(cli):
    written = cli("generate", "mixed-cnf", "n=9", "m=5", "max-k=3", "--seed", 4).stdout
    assert core.parse(written) == core.generate("mixed-cnf", n=9, m=5, max_k=3, seed=4)
    for words in (
        ["nothing"],
        ["mixed-cnf", "n"],
        ["mixed-cnf", "n=0"],
        ["mixed-cnf", "--format", "max"],
    ):
        assert cli("generate", *words).exit_code == 2


@pytest.mark.parametrize("command", PROBLEM_NAMES)
def test_plot_writes_one_page_that_needs_no_network(cli, command, tmp_path):
    given = "s -> t 2" if command in ("flow", "cover") else GOOD
    assert cli(command, "-", "--plot", tmp_path / "plot.html", input=given).exit_code == 0
    page = (tmp_path / "plot.html").read_text(encoding="utf-8")
    assert '"kind": "plot"' in page
    assert "<script src" not in page


@pytest.mark.parametrize("command", [["layers"], ["sweep", "layers"]])
def test_plot_overwrites_no_instance(cli, command, tmp_path):
    first, second = tmp_path / "a.cnf", tmp_path / "b.html"
    for file in (first, second):
        file.write_text(GOOD)
    for plot in (first, second, tmp_path / "missing" / "plot.html"):
        done = cli(*command, "--plot", plot, second)
        assert (done.exit_code, done.stdout) == (2, "")
    assert first.read_text() == second.read_text() == GOOD


@pytest.mark.skipif(sys.platform != "linux", reason="needs a name that is not UTF-8")
def test_any_file_name_can_be_printed_and_plotted(cli, tmp_path):
    (file := tmp_path / os.fsdecode(b"caf\xe9\n.cnf")).write_text(GOOD)
    assert "caf\\udce9\\n.cnf: CNF" in cli("layers", file, "--plot", tmp_path / "a.html").stdout
    assert r"caf\\udce9" in (tmp_path / "a.html").read_text(encoding="utf-8")


@pytest.mark.skipif(sys.platform != "linux", reason="needs /dev/fd")
def test_a_pipe_serves_a_second_reading(cli):
    reader, writer = os.pipe()
    os.write(writer, b"a -> b")
    os.close(writer)
    done = cli("cover", "--json", f"/dev/fd/{reader}")
    os.close(reader)
    assert json.loads(done.stdout)["weight"] == "1"


def test_a_sweep_reads_an_ambiguous_file_as_the_command_does(cli):
    for problem in ("cover", "layers"):
        assert cli("sweep", problem, "-", input="a -> b").stdout.rstrip().endswith("done")


@pytest.mark.skipif(sys.platform == "win32", reason="needs a pseudo-terminal")
def test_a_terminal_gets_a_progress_bar_and_ctrl_c_stops_the_run(explosive):
    screen, terminal = os.openpty()
    command = [sys.executable, "-m", "boolflow", "layers", explosive, "--time-limit", "900"]
    with subprocess.Popen(
        command, stderr=terminal, preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)
    ) as process:
        try:
            shown = b""
            while b"Counting layer" not in shown:
                assert select.select([screen], [], [], 120)[0], shown
                shown += os.read(screen, 4096)
            process.send_signal(signal.SIGINT)
            assert process.wait(60) == 130
        finally:
            process.kill()
            os.close(screen)
            os.close(terminal)
    assert b"%" in shown
