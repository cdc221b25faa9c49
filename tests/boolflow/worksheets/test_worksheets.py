import json
import shutil
import subprocess
from functools import cache
from zipfile import ZipFile

import pytest

import core
from boolflow.topics.table import TOPICS
from boolflow.worksheets.files import files_of, zipped
from boolflow.worksheets.pages import WHY, cell_text, sheet_and_key
from boolflow.worksheets.variants import homework
from core.registry import PROBLEM_NAMES
from core.run import finish
from tests.boolflow.worksheets import students

VIEWS = {view.problem.name: view for view in TOPICS.views.values() if view.worksheet}
EVERY = [(name, method) for name, view in VIEWS.items() for method in view.worksheet.tasks]


@cache
def made(problem, method=None):
    return finish(homework(VIEWS[problem], method, 6, 3, {}))


def lines_of(page):
    return [
        dict(zip(columns, line, strict=True)) for columns, lines in page.tables for line in lines
    ]


def test_every_topic_has_a_worksheet():
    assert set(VIEWS) == set(PROBLEM_NAMES)


@pytest.mark.parametrize(("problem", "method"), EVERY)
def test_a_student_who_follows_the_sheet_gets_the_key(problem, method):
    work = made(problem, method)
    for variant, sheet, key in zip(work.variants, *sheet_and_key(work), strict=True):
        student = getattr(students, problem)
        worked = list(student(core.parse(variant.form.text), method, lines_of(sheet)))
        # Any maximum flow will do for a cover, so its paths are not marked.
        marked = [line for line in lines_of(key) if problem != "cover" or "Path" not in line]
        assert len(worked) == len(marked) > 1
        for own, line in zip(worked, marked, strict=True):
            assert {name: cell_text(own[name]) for name in own}.items() <= line.items()
            assert line[WHY]


@pytest.mark.parametrize(("problem", "method"), EVERY)
def test_the_variants_take_equal_work_and_differ_in_their_answers(problem, method):
    variants = made(problem, method).variants
    steps = [each.steps for each in variants]
    assert max(steps) <= 1.5 * min(steps)
    assert len({each.answer for each in variants}) == len(variants) == 6


@pytest.mark.parametrize(("problem", "method"), EVERY)
def test_the_sheets_give_nothing_away(problem, method):
    work = made(problem, method)
    sheets, _ = sheet_and_key(work)
    assert len({tuple(len(table.lines) for table in sheet.tables) for sheet in sheets}) == 1
    for sheet in sheets:
        assert not sheet.closing and not any(sheet.results.values())
        cells = (
            zip(each.columns, line, strict=True) for each in sheet.tables for line in each.lines
        )
        filled = {
            name for line in cells for name, cell in line if cell and "coin" not in name.lower()
        }
        assert filled <= {"", *work.sheet.given}
    assert all(text.isascii() for name, text in files_of(work).items() if name.endswith(".tex"))


def test_the_variants_show_the_idea():
    for each in made("flow").variants:
        assert any(cells["Arc or vertex"].endswith("→s") for _, cells, _ in each.trace.table)
        assert 1 < len(each.results["Source side"]) < each.form.n - 1
    for each in made("layers").variants:
        assert core.sat_layers(each.form.text).layer_sizes[2] > 0
    for each in made("count").variants:
        assert any(len(cells["True terms"]) > 1 for _, cells, _ in each.trace.table)


def test_too_few_answers_are_shared_with_a_warning(monkeypatch):
    monkeypatch.setattr("boolflow.worksheets.variants._PATIENCE", 150)
    work = finish(homework(VIEWS["count"], "naive", 12, 0, {}))
    assert len({each.form for each in work.variants}) == 12 and "share" in work.warning
    assert not made("count").warning


@pytest.mark.parametrize("problem", PROBLEM_NAMES)
@pytest.mark.parametrize(("n_is", "m_is"), [("low", "high"), ("high", "low")])
def test_the_ends_of_the_sizes_give_a_sheet_or_a_reason(problem, n_is, m_is, monkeypatch):
    monkeypatch.setattr("boolflow.worksheets.variants._PATIENCE", 100)
    ends = zip(VIEWS[problem].worksheet.sizes, (n_is, m_is), strict=False)
    sizes = {size.name: getattr(size, end) for size, end in ends}
    try:
        assert len(files_of(finish(homework(VIEWS[problem], None, 2, 0, sizes)))) == 4
    except core.InputError as error:
        assert "try another size" in str(error)


@pytest.mark.parametrize(
    ("problem", "key"), [("flow", "value"), ("cover", "weight"), ("layers", "models")]
)
def test_the_json_has_instances_whose_answers_the_solver_repeats(cli, cli_json, problem, key):
    printed = cli("worksheet", problem, "--variants", 3, "--seed", 5, "--json").stdout
    for line in map(json.loads, printed.splitlines()):
        solved = cli_json(problem, line["instance"], "--method", line["method"])
        assert int(solved[key]) == line["answer"] and line["steps"] > 1
    assert printed.count("\n") == 3


def test_a_seed_gives_the_same_files_and_an_edited_one_is_kept(cli, tmp_path):
    command = ("worksheet", "walk", "--variants", 2, "--output", tmp_path)
    assert cli(*command).exit_code == cli(*command).exit_code == 0
    assert cli(*command, "--seed", 1).exit_code == 0 and len(list(tmp_path.iterdir())) == 8
    first, second = (tmp_path / f"walk-{seed}-sheet.tex" for seed in (0, 1))
    assert first.read_text().replace("sheet 0", "sheet 1") != second.read_text()
    first.write_text("mine")
    assert cli(*command).exit_code == 2 and first.read_text() == "mine"
    assert cli(*command, "--force").exit_code == 0 and first.read_text() != "mine"


@pytest.mark.parametrize("wrong", [("n=3",), ("k=3",), ("--method", "auto"), ("--variants", 0)])
def test_a_wrong_setting_is_refused(cli, wrong):
    done = cli("worksheet", "flow", "--json", *wrong)
    assert done.exit_code == 2 and not done.stdout


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="compiling needs LaTeX")
@pytest.mark.parametrize("problem", PROBLEM_NAMES)
def test_the_latex_compiles_with_a_page_a_variant(problem, tmp_path):
    (archive := tmp_path / "homework.zip").write_bytes(zipped(made(problem)))
    ZipFile(archive).extractall(tmp_path)
    for part in ("key", "sheet"):
        command = ["pdflatex", "-interaction=nonstopmode", f"{problem}-3-{part}.tex"]
        log = subprocess.check_output(command, cwd=tmp_path, text=True)
    assert "(6 pages" in log
