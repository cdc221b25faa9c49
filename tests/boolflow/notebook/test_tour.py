import nbformat
from nbclient import NotebookClient

from tests import TESTS


def test_the_tour_is_stored_without_outputs_and_runs_without_a_complaint(monkeypatch):
    monkeypatch.setenv("PYTHONPATH", str(TESTS.parent))
    tour = nbformat.read(TESTS.parent / "docs" / "tour.ipynb", as_version=4)
    cells = [cell for cell in tour.cells if cell.cell_type == "code"]
    assert not any(cell.outputs or cell.execution_count for cell in cells)
    NotebookClient(tour, timeout=600, startup_timeout=300).execute()
    outputs = [output for cell in cells for output in cell.outputs]
    assert [output for output in outputs if output.output_type != "execute_result"] == []
    displays = [output.data.get("text/html", "") for output in outputs]
    assert sum(display.startswith("<iframe") for display in displays) == 4
    assert "biased on <code>x1 | x1 &amp; x2</code>" in "".join(displays)
