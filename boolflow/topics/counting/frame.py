"""What the counting problems show alike: the facts, the reading and the plots."""

import math
from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

from boolflow.player.trace import Trace
from boolflow.state.view import NO_PROMISE, Fact, View
from boolflow.topics.counting.figures import plots_of
from boolflow.topics.counting.figures.subject import Counted, Subject, is_weighted, leading, sampled
from boolflow.topics.counting.guarantee import show_guarantee
from boolflow.topics.counting.output import answers, caveats
from boolflow.topics.counting.steps.amplification import amplification_trace, is_amplified
from boolflow.words import text
from core.counting.ratios import ratio, relative_error
from core.counting.result import CountResult, answer
from core.exact import UP
from core.problem import Role

# A cap on samples ends a hopeless run at once, and at the same place on every machine.
_DEFAULTS = {"seeds": 5, "max_samples": 1_000_000}
_MAGNITUDES = ((1e9, " billion"), (1e6, " million"), (1, ""))


def counting_view(
    subject: Subject,
    trace: Callable[[Any, str, Mapping[str, Any]], Trace | str],
    controls: tuple[str, ...] = (),
    **rest: Any,
) -> View:
    """Make a counting view. `trace` shows single draws; the amplified rule shows whole runs."""

    def draws_or_runs(instance: Any, method: str, options: Mapping[str, Any]) -> Trace | str:
        if is_amplified(subject.methods[method], options):
            return amplification_trace(subject, instance, method, options)
        return trace(instance, method, options)

    return View(
        problem=subject.problem,
        controls=(*controls, "epsilon", "delta", "seed", "time_limit"),
        defaults=_DEFAULTS,
        facts=partial(_facts, subject),
        plots=plots_of(subject),
        reading=partial(_reading, subject),
        answers=answers,
        guarantee=partial(show_guarantee, subject),
        trace=draws_or_runs,
        **rest,
    )


def _facts(subject: Subject, outcome: Counted) -> list[Fact]:
    name = leading(outcome)
    result, truth = outcome.results[name], subject.truth(outcome)
    value, note = answer(result), subject.label(name)
    if truth and truth.value and value is not None and not result.exact:
        note += f", off by {text.percent(relative_error(value, truth.value))}"
    write = text.stated if result.exact else text.number
    label = subject.quantity(outcome) + ("" if result.exact else ", estimated")
    return [
        Fact(label, "unknown" if value is None else write(value), note),
        Fact("True value", text.stated(truth.value), f"by {truth.way}")
        if truth
        else Fact("True value", "unknown", "no exact count within reach"),
        _promise(result, outcome) if subject.methods[name].guarantee else NO_PROMISE,
        Fact(
            "Samples",
            text.number(result.samples),
            f"in {text.number(1000 * result.seconds, 2)} ms"
            + (
                f", with {text.counted(len(result.other_seeds), 'more seed')}"
                if result.other_seeds
                else ""
            ),
        ),
    ]


def _promise(result: CountResult, outcome: Counted) -> Fact:
    epsilon, delta = outcome.options["epsilon"], outcome.options["delta"]
    within, details = f"±{text.percent(epsilon, UP)}", result.details
    if result.exact:
        return Fact("Guarantee", "exact", "no sampling was needed")
    if details.factor is not None:
        return Fact(
            "Guarantee",
            f"×/÷ {text.upper(details.factor, 3)}",
            "always within a factor √m",
        )
    if result.guaranteed:
        return Fact("Guarantee", within, f"fails with probability ≤ {text.upper(delta)}")
    if result.rule == "chebyshev" and result.samples == details.demanded:
        return Fact("Guarantee", within, "fails with probability ≤ ¼, not δ")
    return Fact("Guarantee", "not reached" if outcome.ended else "not yet", _shortfall(result))


def _shortfall(result: CountResult) -> str:
    demanded = result.details.demanded
    if demanded is not None and demanded > result.samples:
        return f"needs {_many(demanded)} samples"
    if not result.samples:
        return "time ran out"
    return "too few hits so far" if demanded is None else "too few samples for ε and δ"


def _many(draws: float) -> str:
    return text.number(draws, 2 if draws >= 1e12 else 4) if math.isfinite(draws) else "over 10²⁵⁰"


def _reading(subject: Subject, outcome: Counted) -> str:
    runs, value, truth = sampled(outcome), subject.best_value(outcome), subject.truth(outcome)
    if not runs:
        if any(
            each.timed_out and subject.methods[each.method].role is not Role.EXACT
            for each in outcome.results.values()
        ):
            return "Time ran out while the terms were being weighed. Allow more time."
        if truth is None and not value:
            return (
                "The exact count is out of reach in this time; a sampling method will estimate it."
            )
        if bounded := [each for each in outcome.results.values() if each.details.factor]:
            words = (
                "Let |U| add up the models of each of the m terms. The count is between |U|/m "
                "and |U|, so |U|/√m is within a factor √m of it."
            )
            return " ".join([words, *caveats(bounded[0])])
        if not any(each.exact for each in outcome.results.values()):
            return "No method that was chosen has drawn a sample or proved its count."
        return f"The count was worked out, with no sampling: **{text.exact_number(value)}**."
    if truth is not None and not value:
        return "There is nothing to find, so no draw hits; sampling alone could never prove that."
    best = leading(outcome) if leading(outcome) in runs else next(iter(runs))
    rest = [name for name in runs if name != best]
    worst = max(
        rest, key=lambda name: (not runs[name].guaranteed, runs[name].samples), default=None
    )
    told = [_told(subject, outcome, name) for name in (best, worst) if name]
    told += caveats(outcome.results[leading(outcome)])
    return " ".join([_rarity(subject, outcome), *told]).lstrip()


def _rarity(subject: Subject, outcome: Counted) -> str:
    """Say how rare the counted things are among all, from which the first method draws."""
    naive, value = sampled(outcome).get(next(iter(subject.methods))), subject.best_value(outcome)
    if naive is None or not value or not subject.rarity or is_weighted(outcome):
        return ""
    odds = ratio(naive.details.universe, value)
    if not 10 <= odds < 1e250:
        return ""
    power, word = next(each for each in _MAGNITUDES if each[0] <= odds < 1e12 or each[0] == 1)
    opening = "Only" if subject.truth(outcome) else "Only about"
    return f"{opening} {subject.rarity.format(text.number(odds / power, 2) + word)}."


def _told(subject: Subject, outcome: Counted, name: str) -> str:
    result, value = outcome.results[name], subject.best_value(outcome)
    label, samples = f"**{subject.label(name)}**", text.counted(result.samples, "sample")
    expansion = ratio(result.details.universe, value) if value else math.inf
    odds = f"ξ {'=' if subject.truth(outcome) else '≈'} {text.number(expansion, 3)}"
    odds = f" ({odds} draws for each hit)" if expansion < 1e250 else ""
    if subject.methods[name].origin is not None:
        return f"{label} averages {text.number(answer(result) or 0)} over {samples}."
    if not subject.methods[name].guarantee:
        return f"{label} has drawn {samples}, and guarantees nothing."
    if result.guaranteed:
        enough = text.counted(result.details.promised_at or result.samples, "sample")
        return f"{label}{odds} reached its guarantee after {enough}."
    if not answer(result):
        so_far = "and reports 0" if outcome.ended else "so far"
        return f"{label}{odds} has had no hit in {samples} {so_far}."
    if not outcome.ended:
        return f"{label}{odds} has drawn {samples}."
    if result.samples == outcome.options["max_samples"]:
        return f"{label}{odds} stopped early, at the cap of {samples} under *More options*."
    reason = "ran out of time" if result.timed_out else "stopped"
    return f"{label}{odds} {reason} after {samples}, short of the guarantee that ε and δ ask for."
