"""Kernels before they are compiled, and the cache that keeps them afterwards."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

import core
from core import jit
from core.registry import PROBLEM_NAMES, problem_named
from core.run import finish

INSTANCES = {
    "count": ("uniform-dnf", {"n": 12, "m": 8, "k": 3}),
    "layers": ("uniform-cnf", {"n": 10, "m": 12, "k": 3}),
    "maxsat": ("weighted-cnf", {"n": 8, "m": 24}),
    "walk": ("planted-cnf", {"n": 12, "m": 50}),
    "flow": ("random-network", {"n": 12}),
    "cover": ("random-graph", {"n": 16, "degree": 5}),
}
BRIEF = {"epsilon": 0.5, "roundings": 50, "seed": 3}


@pytest.mark.parametrize("name", PROBLEM_NAMES)
def test_python_and_compiled_code_give_the_same_results(name, monkeypatch):
    problem, (family, sizes) = problem_named(name), INSTANCES[name]
    options = {each.name: BRIEF[each.name] for each in problem.options if each.name in BRIEF}

    def reports():
        instance = core.generate(family, seed=1, **sizes)
        runs = (problem.start(instance, method, **options) for method in problem.methods)
        return [problem.report(finish(run)) for run in runs]

    compiled, calls = reports(), []

    def as_python(kernel, *arguments):
        calls.append(kernel)
        return jit.run_as_python(kernel.uncompiled, arguments)

    monkeypatch.setattr(jit.Kernel, "__call__", as_python)
    assert reports() == compiled
    assert calls


def test_an_overflow_in_python_is_undone_and_left_to_compiled_code(monkeypatch):
    monkeypatch.setenv(jit.ALWAYS_COMPILE, "0")

    def add_and_count(small, calls):
        calls[0] += 1
        return small[0] + small[1]

    kernel, calls = jit.kernel(add_and_count), np.zeros(1, np.int64)
    kernel._on_disk = None
    assert kernel(np.array([1, 2], np.int8), calls) == 3 and not kernel.signatures
    assert kernel(np.array([100, 100], np.int8), calls) == 200 and kernel.signatures
    assert calls[0] == 2


@pytest.fixture
def toy(tmp_path):
    """A copy of `core` with one more kernel, whose helper is in another file."""
    package = tmp_path / "core"
    shutil.copytree(Path(core.__file__).parent, package, ignore=shutil.ignore_patterns("__pyc*"))
    (package / "toy.py").write_text(
        "from core.jit import kernel\nfrom core.toy_helper import value\n"
        "@kernel\ndef answer(): return value()\n"
    )

    def run(value, **environment):
        (package / "toy_helper.py").write_text(
            f"from core.jit import helper\n@helper\ndef value(): return {value}\n"
        )
        script = "from core.toy import answer as a\nprint(a(), len(a.stats.cache_hits))"
        environment = {**os.environ, "NUMBA_CACHE_DIR": str(tmp_path / "cache"), **environment}
        command = [sys.executable, "-B", "-c", script]
        return subprocess.run(
            command, cwd=tmp_path, env=environment, capture_output=True, text=True
        )

    return run


def test_a_change_in_a_helpers_file_replaces_the_cached_kernel(toy, tmp_path):
    assert [toy(value).stdout for value in (55, 55, 188)] == ["55 0\n", "55 1\n", "188 0\n"]
    assert len(list(tmp_path.rglob("*.nbi"))) == 1


def test_with_no_folder_to_write_to_kernels_compile_in_memory_and_say_so(toy, tmp_path):
    # A file in the way stops even the superuser.
    (blocked := tmp_path / "core" / "__pycache__").touch()
    places = dict.fromkeys(["NUMBA_CACHE_DIR", "XDG_CACHE_HOME", "HOME"], str(blocked / "x"))
    ran = toy(7, **places)
    assert ran.stdout == "7 0\n" and "compiled in memory" in ran.stderr
