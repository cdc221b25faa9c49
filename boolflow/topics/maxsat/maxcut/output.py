"""`boolflow maxcut`."""

from boolflow.state.models import model_output, some
from boolflow.state.output import Rows
from boolflow.topics.maxsat import output
from core.exact import exact_text
from core.models.maxcut import MODEL, MaxCutResult


def _describe(result: MaxCutResult) -> Rows:
    if result.weight is None or result.side is None:
        return [("weight", "no cut was found in time")]
    return [
        ("weight", f"{exact_text(result.weight)} of {exact_text(result.total)}"),
        ("optimal", "proved" if result.optimal else "not proved"),
        ("one side", some(result.side, 50)),
    ]


OUTPUT = model_output(MODEL, output.OUTPUT, _describe)
