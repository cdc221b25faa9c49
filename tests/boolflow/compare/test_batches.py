"""Batches of files: the problem that takes them, and how their runs are scored and ranked."""

from pathlib import Path

import pytest

from boolflow.compare.batch import problem_for
from boolflow.compare.figures import exhibit_of
from boolflow.compare.reading import facts, reading
from core.experiments.files import File
from core.experiments.sweep import plan
from core.experiments.table import read_table, table_text
from tests import TESTS
from tests.boolflow.compare.support import outcome_of

TEXTS = {
    "cnf": "p cnf 2 1\n1 2 0\n",
    "wcnf": "p wcnf 2 1 9\n3 1 2 0\n",
    "dnf": "p dnf 2 1\n1 2 0\n",
    "network": "s -> a 2\na -> t 3\n",
    "graph": "p edge 2 1\ne 1 2\n",
    "broken": "p max two",
}
# Forty hard unit clauses, which a coin keeps once in 2⁴⁰ tosses.
TOO_HARD = "".join(f"h {v} 0\n" for v in range(1, 41)) + "1 41 0\n1 -1 0\n"


def files_of(*texts):
    return [File.of_bytes(f"file {place}", text.encode()) for place, text in enumerate(texts)]


@pytest.mark.parametrize(
    ("kinds", "picked", "expected"),
    [
        ("network network", None, "flow"),
        ("broken network", None, "flow"),
        ("cnf cnf wcnf", None, "maxsat"),
        ("cnf wcnf", "walk", "maxsat"),
        ("cnf cnf", None, "walk"),
        ("cnf cnf", "layers", "layers"),
        ("cnf cnf dnf", None, "count"),
        ("network network graph", None, "cover"),
        ("network", "cover", "cover"),
        ("graph", "flow", "flow"),
        ("broken", None, "count"),
    ],
)
def test_a_batch_gets_the_problem_that_takes_it(kinds, picked, expected):
    files = files_of(*(TEXTS[kind] for kind in kinds.split()))
    assert problem_for(files, picked or "count", bool(picked)) == expected


def test_a_run_that_never_kept_the_hard_clauses_is_unsolved_and_unscored():
    sweep = plan("maxsat", ["coin", "exact"], files=files_of(TOO_HARD, "h 1 0\nh -1 0\n1 2 0\n"))
    outcome = outcome_of(sweep)
    coin, exact, _, refuted = outcome.rows
    assert (coin.status, coin.answer, coin.measures) == ("unsolved", "", {})
    assert (exact.status, exact.answer) == ("done", "1")
    assert (refuted.status, refuted.message) == ("done", "No assignment keeps the hard clauses.")
    assert ("Unsolved", "1") in [(fact.label, fact.value) for fact in facts(outcome)]
    assert read_table(table_text(sweep, outcome.rows).encode()).rows == outcome.rows


def test_the_command_counts_unsolved_runs(cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("hard.wcnf").write_text(TOO_HARD)
    ran = cli("sweep", "maxsat", "hard.wcnf", "--method", "coin,exact", "--plot", "plots.html")
    assert ran.exit_code == 0 and "1 done, 1 unsolved," in ran.stderr


def test_the_mean_is_of_the_roundings_that_keep_the_hard_clauses():
    # The one solution weighs 1, and the assignment that breaks the hard clause 9.
    sample = (TESTS.parent / "samples/maxsat/06-hard-clauses.wcnf").read_text()
    files = files_of("h 1 0\n9 -1 0\n1 1 0\n", sample)
    sweep = plan("maxsat", ["coin", "best-of-two"], files=files, options={"roundings": 400})
    rows = outcome_of(sweep).rows
    assert rows[0].value("mean_ratio") == pytest.approx(1)
    assert all(row.value("mean_ratio") <= row.value("ratio") for row in rows)


def test_a_cactus_plot_and_its_reading_put_the_best_first():
    texts = (f"{weight} 1 0\n1 -1 0\nh 2 0\n" for weight in (3, 1, 9))
    outcome = outcome_of(plan("maxsat", ["coin", "exact"], files=files_of(*texts)))
    shares, seconds = (exhibit_of(outcome, name).figure for name in ("satisfied_share", "seconds"))
    assert shares.data[1].y == (0.9, 0.75, 0.5) and "at least" in shares.layout.xaxis.title.text
    assert list(seconds.data[1].y) == sorted(seconds.data[1].y)
    assert "at most" in seconds.layout.xaxis.title.text
    words = reading(outcome, "mean_ratio")
    assert words.index("Exact") < words.index("Fair coin")


@pytest.mark.parametrize("pattern", ["a long name for network {}.max", "folder {}/network.max"])
def test_files_with_like_names_are_told_apart(pattern):
    files = [File.of_bytes(pattern.format(n), TEXTS["network"].encode()) for n in (1, 2)]
    figure = exhibit_of(outcome_of(plan("flow", files=files)), "seconds", "File by file").figure
    assert len(set(figure.layout.xaxis.ticktext)) == 2
