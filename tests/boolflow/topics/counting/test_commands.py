"""`boolflow knapsack`, `colouring` and `rectangles`."""

import pytest

from tests.boolflow.cli.test_commands import COMMON_KEYS, KEYS

COUNTS = [
    ("knapsack", "capacity 8\nweights 3 4 8", "fillings", 5),
    ("colouring", "a - b\nb - c\nc - a", "colourings", 6),
    ("rectangles", "(0, 0) (9, 9)\n(5, 5) (14, 14)", "points", 175),
]


@pytest.mark.parametrize(("command", "content", "things", "count"), COUNTS)
def test_a_count_is_given_as_json_words_and_plots(
    cli, cli_json, tmp_path, command, content, things, count
):
    answer = cli_json(command, content)
    assert set(answer) == COMMON_KEYS | set(KEYS[command])
    assert answer["guaranteed"] and float(answer["count"]) == pytest.approx(count, rel=0.1)
    done = cli(command, "-", "--plot", tmp_path / "plots.html", input=content)
    assert done.exit_code == 0 and things in done.stdout and "within 1±ε" in done.stdout
    assert "true value" in (tmp_path / "plots.html").read_text(encoding="utf-8")


def test_the_number_of_colours_is_an_option(cli_json):
    assert float(cli_json("colouring", "a - b\nb - c", "--colours", 5)["count"]) == 5 * 4 * 4


@pytest.mark.parametrize(
    "command, words",
    [
        ("knapsack", "line 1: found 'p', expected a number"),
        ("colouring", "this is a CNF formula, which colouring does not take"),
        ("rectangles", "line 1: found 'p', expected a whole number"),
    ],
)
def test_a_formula_is_refused(cli, command, words):
    done = cli(command, "-", input="p cnf 2 1\n1 2 0\n")
    assert done.exit_code == 2 and done.stderr.startswith(f"-: {words}")


@pytest.mark.parametrize("family", ["knapsack", "rectangles"])
def test_what_is_generated_can_be_counted(cli, cli_json, family):
    assert cli_json(family, cli("generate", family).stdout)["guaranteed"]
