"""`--with` and `boolflow check`, on files that behave and files that do not."""

import json
import sys

import pytest

import core
from core.cover import METHODS
from core.custom import isolated_check

NETWORK = "s -> a 3\ns -> a 0.5\na - b inf\nb -> t 2\na -> t 0.25\nt -> s 1\n"
INSTANCES = {
    "count": "p dnf 2 2\n1 0\n1 2 0\n",
    "layers": "p cnf 2 1\n1 2 0\n",
    "maxsat": "p cnf 2 1\n1 2 0\n",
    "walk": "p cnf 2 1\n1 2 0\n",
    "flow": NETWORK,
    "cover": "a - b\nb - c\n",
}


@pytest.fixture
def mine(tmp_path):
    def write(problem, asks, *body, name="mine", top="import os, sys, time"):
        lines = [top, "import boolflow", f"@boolflow.method({problem!r})", f"def {name}({asks}):"]
        (path := tmp_path / "mine.py").write_text("\n".join([*lines, *(f"  {x}" for x in body)]))
        return path

    return write


@pytest.fixture
def solve(cli, tmp_path):
    def run(problem, file, *more, text=None):
        (instance := tmp_path / "instance.txt").write_text(text or INSTANCES[problem])
        done = cli(problem, instance, "--with", file, "--json", *more)
        return done, json.loads(done.stdout or "{}")

    return run


@pytest.mark.parametrize("problem", INSTANCES)
def test_a_hang_costs_its_time_limit_and_names_its_line(problem, mine, solve):
    done, answer = solve(problem, mine(problem, "", "while True: pass"), "--time-limit", 0.5)
    assert done.exit_code == 3 and not answer.get("optimal")
    assert "mine.py, line 5 (`while True: pass`)" in answer["warnings"][-1]


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("return [][n]", "line 5 (`return [][n]`): IndexError"),
        ("sys.exit(0)", "line 5 (`sys.exit(0)`): SystemExit"),
        ("return int(input())", "EOFError"),
        ("return mine(n)", "RecursionError"),
        pytest.param(
            "return len(bytes(5 * 2**30))",
            "MemoryError",
            marks=pytest.mark.skipif(sys.platform != "linux", reason="only Linux limits it"),
        ),
        ("os._exit(0)", "ended its whole process"),
        ("return None", "it returned None, expected the number of models"),
    ],
)
def test_a_crash_is_that_files_error(line, words, mine, solve):
    done, answer = solve("layers", mine("layers", "n", line))
    assert done.exit_code == 2 and words in answer["error"]


def test_printing_goes_to_standard_error_within_bounds(mine, solve):
    done, answer = solve(
        "layers", mine("layers", "n", "print('x' * 10**6); os.write(1, b'y')", "return 3")
    )
    assert answer["models"] == "3" and 1000 < len(done.stderr) < 5000


def test_a_function_named_like_ours_is_the_one_that_runs_and_ours_stays(mine, solve):
    ours, file = METHODS["greedy"], mine("cover", "graph", "return graph", name="greedy")
    done, answer = solve("cover", file, "--method", "greedy")
    assert (answer["method"], answer["weight"]) == ("greedy", "3") and "my-greedy" in done.stderr
    assert METHODS["greedy"] is ours and "my-greedy" not in METHODS


@pytest.mark.parametrize(
    ("problem", "line", "words"),
    [
        ("cover", "return ['a']", "not a cover: it takes neither end of the edge b - c"),
        ("layers", "return 4", "is wrong: the count is 3"),
        ("walk", "return [-1, -2]", "not a model"),
        ("flow", "return {}", "not maximum: its value is 0, and the residual path s -> a -> t"),
        ("flow", "return {('s', 't'): 9}", "not a flow: it puts 9 on s -> t, which is no arc"),
        ("flow", "return {('s', 'a'): 9, ('a', 't'): 9}", "which takes 0 to 3.5"),
    ],
)
def test_a_wrong_answer_is_not_verified_and_says_why(problem, line, words, mine, solve):
    _, answer = solve(problem, mine(problem, "", line))
    assert not answer.get("verified") and not answer.get("found") and words in answer["warnings"][0]


def test_a_flow_in_floats_over_parallel_and_undirected_arcs_is_verified(mine, solve):
    flow = "{('s','a'): 2.25, ('a','b'): 2 + 1/3, ('b','a'): 1/3, ('b','t'): 2, ('a','t'): 0.25}"
    _, answer = solve("flow", mine("flow", "", f"return {flow}"))
    assert (answer["value"], answer["verified"]) == ("2.25", True)


def test_a_count_beyond_floats_repeats_with_its_seed(mine, solve):
    file = mine("count", "n", "return 2**n * random.randrange(2)", top="import random")
    first, second = (solve("count", file, text="p dnf 3000 1\n1 0\n")[1] for _ in range(2))
    assert first["count"] == second["count"] and first["count"].endswith("e+902")


def test_a_file_from_powershell_is_read_whatever_its_name(mine, solve):
    file = mine("layers", "", "return 3")
    (other := file.with_name("boolflow.py")).write_text(file.read_text(), encoding="utf-16")
    assert solve("layers", other)[1]["models"] == "3"


def test_a_hard_clause_outweighs_the_rest(mine, solve):
    file = mine("maxsat", "clauses, weights", "return clauses[weights.index(max(weights))]")
    _, answer = solve("maxsat", file, text="h -1 0\n5 1 0\n0.5 -1 0\n")
    assert (answer["assignment"], answer["satisfied_weight"]) == ([-1], "0.5")


@pytest.mark.parametrize(
    ("code", "words"),
    [
        ("x = (", "mine.py, line 1 (`x = (`): SyntaxError"),
        ("x = 1", "marks no function"),
        ("import boolflow\n@boolflow.method\ndef f(n): pass", "name the problem"),
        ("import boolflow\n@boolflow.method('flow')\ndef f(G): pass", "f asks for G"),
        ("import boolflow\n@boolflow.method('maxsat', 2)\ndef f(): pass", "from 0 to 1"),
        ("import os; os._exit(0)", "ended the process"),
    ],
)
def test_a_faulty_file_is_refused_with_its_line(code, words, cli, tmp_path):
    (file := tmp_path / "mine.py").write_text(code)
    done = cli("check", file)
    assert done.exit_code == 2 and words in done.stderr


def test_check_prints_a_line_a_method_and_fails_if_any_does(cli, tmp_path):
    (file := tmp_path / "mine.py").write_text(
        "import boolflow, os, itertools\n"
        "@boolflow.method('layers')\n"
        "def dies(clauses, n):\n    os._exit(1)\n"
        "@boolflow.method('layers')\n"
        "def right(clauses, n):\n    print('hello')\n"
        "    every = itertools.product(*((v, -v) for v in range(1, n + 1)))\n"
        "    return sum(all(set(true) & set(c) for c in clauses) for true in every)\n"
    )
    done = cli("check", file, "--json")
    dies, right = map(json.loads, done.stdout.splitlines())
    assert done.exit_code == 1
    assert (dies["method"], dies["passed"]) == ("dies", False) and "whole process" in dies["fault"]
    assert core.parse(dies["counterexample"]).kind == "cnf"
    assert (right["passed"], right["fault"], right["counterexample"]) == (True, None, None)


def test_check_ends_a_function_that_cannot_be_interrupted(cli, mine, monkeypatch):
    monkeypatch.setattr(isolated_check, "_STUCK_SECONDS", 1.5)
    done = cli("check", mine("walk", "", "time.sleep(1000)"))
    assert done.exit_code == 1 and "does not end" in done.stdout and "line 5" in done.stdout
