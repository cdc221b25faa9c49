"""`boolflow matching`."""

from boolflow.state.models import model_output, some
from boolflow.state.output import Rows
from boolflow.topics.flow import output
from core.models.matching import MODEL, MatchingResult


def _describe(result: MatchingResult) -> Rows:
    if result.pairs is None:
        return [("size", f"at least {result.size:,}")]
    rows = [
        ("size", f"{result.size:,}"),
        ("pairs", some([f"{one} – {other}" for one, other in result.pairs], 50)),
        ("cover", some(result.cover_left + result.cover_right)),
    ]
    if result.group:
        rows += [("crowded group", some(result.group)), ("its partners", some(result.partners))]
    proof = "every allowed pair touches the cover, which is as large as the matching"
    return [*rows, ("check", proof if result.verified else "FAILED")]


OUTPUT = model_output(MODEL, output.OUTPUT, _describe)
