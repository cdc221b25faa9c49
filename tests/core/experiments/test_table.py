import csv
import io

import pytest

from core.errors import InputError
from core.experiments.files import File
from core.experiments.rows import Row
from core.experiments.sweep import plan
from core.experiments.table import read_table, table_text
from core.experiments.table_file import table_at
from tests import TESTS

FIXTURES = TESTS / "fixtures"
NAMES = ["=1+1", "<b>x</b>", "$x$", "[a](b)", 'Köln, "alt"', "'=2", "a\nb", "x\udcff", "a,done"]


def made_up(sweep):
    return [
        Row(case, "done", 3, 2, "-1", 0.25, {"tries": 1e-7, "flips": 3.0}, "@note, with\u2028all")
        for case in sweep.cases()
    ]


def of_files(names=NAMES, content=b"1", **rest):
    files = sorted((File.of_bytes(name, content) for name in names), key=lambda file: file.name)
    return plan("walk", files=files, **rest)


def of_family(methods=("schoening",), n="10,15", **rest):
    return plan("walk", methods, family="planted-cnf", parameters={"n": n, "ratio": 4.2}, **rest)


@pytest.mark.parametrize(
    "sweep",
    [
        of_family(["walksat", "probsat"], repeats=2, seed=7, options={"time_limit": "inf"}),
        of_files(reading={"format": "cnf", "source": "=a"}),
    ],
)
def test_a_table_gives_back_its_sweep_and_rows(sweep):
    table = read_table(table_text(sweep, made_up(sweep)).encode())
    assert (table.sweep, table.rows) == (sweep, made_up(sweep))


def test_no_cell_is_a_spreadsheet_formula():
    written = table_text(of_files(), made_up(of_files()))
    cells = [cell for row in csv.reader(io.StringIO(written)) for cell in row]
    assert "'=1+1" in cells
    assert not any(cell.startswith(("=", "+", "-", "@")) for cell in cells)


def test_the_first_release_s_tables_open_whole():
    table = read_table((FIXTURES / "sweep-v1.csv").read_bytes())
    assert table.sweep == of_family(["schoening", "probsat"], "2,10,15", repeats=2, seed=1)
    assert [row.status for row in table.rows].count("failed") == 4
    assert sum(row.value("flips") or 0 for row in table.rows) == 276
    files = read_table((FIXTURES / "sweep-files-v1.csv").read_bytes())
    assert dict(files.sweep.reading) == {"source": "a", "sink": "c"}
    assert [(row.case.instance.name, row.answer) for row in files.rows] == [
        ("=1+1.txt", "2.5"),
        ("Köln, alt.txt", "7"),
    ]


def test_a_table_cut_at_any_byte_resumes_to_the_whole(tmp_path):
    sweep, path = of_files(["Köln", "a,done"]), tmp_path / "runs.csv"
    whole = table_text(sweep, made_up(sweep)).encode()
    for cut in range(len(whole) + 1):
        path.write_bytes(whole[:cut])
        with table_at(path, sweep) as table:
            assert len(table.rows) == whole[: cut + 1].count(b",done\n")
            for row in made_up(sweep)[len(table.rows) :]:
                table.add(row)
        assert path.read_bytes() == whole


def test_a_row_is_on_disk_as_soon_as_it_is_added(tmp_path):
    sweep, path = of_family(), tmp_path / "runs.csv"
    with table_at(path, sweep) as table:
        table.add(made_up(sweep)[0])
        assert read_table(path.read_bytes()).rows == made_up(sweep)[:1]
        with pytest.raises(InputError, match="another sweep"), table_at(path, sweep):
            pass


def test_a_table_saved_by_a_spreadsheet_resumes(tmp_path):
    sweep, path = of_family(), tmp_path / "runs.csv"
    head, first, _ = table_text(sweep, made_up(sweep)).split("\n", 2)
    path.write_bytes(f"\ufeff{head},my notes\r\n{first},look\r\n,,,\r\n".encode())
    with table_at(path, sweep) as table:
        table.add(made_up(sweep)[1])
    assert read_table(path.read_bytes()).rows == made_up(sweep)


def test_a_missing_column_stands_for_the_default(tmp_path):
    rows = list(csv.reader(io.StringIO(table_text(of_family(), made_up(of_family())))))
    gone = rows[0].index("option_delta")
    path = tmp_path / "runs.csv"
    with path.open("w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows(row[:gone] + row[gone + 1 :] for row in rows)
    assert read_table(path.read_bytes()).sweep == of_family()


@pytest.mark.parametrize(
    ("first", "second", "words"),
    [
        (of_family(), of_family(n="10,20"), "n = 15"),
        (of_family(), of_family(["probsat"]), "method = schoening"),
        (of_family(), of_family(seed=1), "seed = 0"),
        (of_family(), of_family(options={"delta": 0.5}), "delta = 0.001, against 0.5 here"),
        (of_family(), plan("layers", family="planted-cnf"), "problem = walk, against layers"),
        (of_family(), of_files(), "family = planted-cnf, against none"),
        (of_files(["a"]), of_files(["b"]), "the file a"),
        (of_files(["a"]), of_files(["a"], b"2"), "other content in a"),
    ],
)
def test_another_sweep_s_table_is_refused_and_untouched(tmp_path, first, second, words):
    path, content = tmp_path / "runs.csv", table_text(first, made_up(first)).encode() + b"1,wa"
    path.write_bytes(content)
    with pytest.raises(InputError, match=f"different sweep, with {words}"), table_at(path, second):
        pass
    assert path.read_bytes() == content


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("version,", "name,", "not a sweep table"),
        (",status", ",state", "line 1: the table has no column status"),
        ("\n1,walk", "\n2,walk", "line 2: .* needs a newer boolflow"),
        (",10,", ",ten,", "line 2: n must be a whole number"),
        (",10,", ",10,11,", "line 2: found 25 cells, expected 24"),
        (",0.25,", ",nan,", "line 2: seconds must be a number"),
        (",60,", ",5,", "line 3: this row has time_limit = 60, against 5 in the first"),
        (",4.2,", ",,", "ratio is unset in only some"),
        ("schoening", "dinic", "line 2: unknown method"),
    ],
)
def test_a_damaged_table_is_refused_with_its_line(old, new, words):
    written = table_text(of_family(), made_up(of_family()))
    with pytest.raises(InputError, match=words):
        read_table(written.replace(old, new, 1).encode())
