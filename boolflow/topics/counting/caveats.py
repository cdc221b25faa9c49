"""What an estimate does not say by itself, in words for the page and the command line."""

from core.counting.result import CountResult


def caveats(result: CountResult) -> list[str]:
    notes = []
    if result.probability is not None and result.probability > 1:
        limit = "probability is above 1" if result.count is None else "count is above 2ⁿ"
        notes.append(
            f"The estimated {limit} because it is a share of |U|, which adds up overlapping "
            "terms. Cutting it off would bias it; Auto does so."
        )
    cap = result.details.cap
    if result.guaranteed and cap is not None and 2 * result.samples > cap:
        notes.append(
            "This run ended near the sample cap. δ bounds the chance of a wrong answer over all "
            "runs; if most runs hit the cap, the ones that do not tend to be too high."
        )
    return notes
