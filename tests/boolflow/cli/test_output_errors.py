import os
import subprocess
import sys
from pathlib import Path

import pytest

FULL = Path("/dev/full")
pytestmark = pytest.mark.skipif(not FULL.exists(), reason="needs /dev/full")


def boolflow(*arguments, **streams):
    command = [sys.executable, "-m", "boolflow", *arguments]
    cnf = "p cnf 2 1\n1 2 0\n"
    return subprocess.run(command, input=cnf, text=True, stderr=subprocess.PIPE, **streams)


@pytest.mark.parametrize(
    "arguments",
    ["--help", "generate uniform-cnf n=5", "generate uniform-cnf n=5000", "walk - --json"],
)
def test_a_full_output_gets_one_plain_line(arguments):
    with FULL.open("w") as full:
        done = boolflow(*arguments.split(), stdout=full)
    assert done.stderr == "Error: cannot write the output: No space left on device.\n"
    assert done.returncode == 1


def test_a_closed_output_gets_one_plain_line():
    done = boolflow("generate", "uniform-cnf", preexec_fn=lambda: os.close(1))
    assert done.stderr == "Error: cannot write the output: standard output is closed.\n"
    assert done.returncode == 1


def test_a_pipe_that_nobody_reads_ends_the_command_quietly():
    reader, writer = os.pipe()
    os.close(reader)
    with os.fdopen(writer, "w") as pipe:
        done = boolflow("generate", "uniform-cnf", "n=5", stdout=pipe)
    assert (done.returncode, done.stderr) == (1, "")
