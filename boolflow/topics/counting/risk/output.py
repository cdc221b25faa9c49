"""`boolflow reliability`."""

from boolflow.state.models import model_output
from boolflow.state.output import Rows
from boolflow.topics.counting import output
from core.models.reliability import MODEL
from core.models.risk import RiskResult


def _describe(result: RiskResult) -> Rows:
    graph, formula, solved = result.details
    rows = [row for row in output.OUTPUT.describe(formula, solved) if row[0] != "models"]
    ends = f"no working path from {graph.name(graph.source)} to {graph.name(graph.sink)}"
    ends += "; arcs lead one way, unless --direction two-way" * (not graph.undirected.all())
    return [("event", ends), *rows, *output.cut_set_rows(formula)]


OUTPUT = model_output(MODEL, output.OUTPUT, _describe)
