"""The facts above the plot of the SAT layers page, and its reading of a result."""

from fractions import Fraction

from boolflow.state.view import Fact
from boolflow.topics.layers.figures.common import (
    LayersOutcome,
    best_of,
    duration,
    roughly,
    run_over,
    two_to_the,
    work_of,
)
from boolflow.words import text
from core.counting.exact import ExactCount
from core.engines import sat
from core.exact import DOWN, UP
from core.guard import NO_SOLUTION, Bound, Guarded, guard
from core.layers import METHODS, LayersResult, Work


def phrase(result: LayersResult) -> str:
    method = METHODS[result.method]
    return method.phrase or method.label


def _trusted(outcome: LayersOutcome) -> list[LayersResult]:
    """Return the results of the methods that promise an exact count."""
    return [result for name, result in outcome.results.items() if METHODS[name].guarantee]


def _short(count: int, towards: int = 0) -> str:
    """Write a count so that it fits a fact, which means rounding billions."""
    if 10**9 <= count < 10**12:
        return f"≈ {text.number(Fraction(count, 10**9), 4, towards)}×10⁹"
    return text.stated(count, towards)


def _models(outcome: LayersOutcome) -> Fact:
    result = best_of(outcome)
    if result.models is not None:
        layers = f"from {text.counted(len(result.layer_sizes), 'layer')}"
        how = layers if work_of(result) is Work.SETS else f"by {phrase(result)}"
        status = "exact" if METHODS[result.method].guarantee else "not guaranteed"
        return Fact("Models", _short(result.models), f"{status}, {how}")
    bracket = f"from {_short(result.models_lower, DOWN)} to {_short(result.models_upper, UP)}"
    return Fact("Models", "Counting…" if outcome.running else "Bounds only", bracket)


def _true_value(outcome: LayersOutcome) -> Fact:
    counts = [
        ExactCount(result.models, phrase(result))
        for result in _trusted(outcome)
        if result.models is not None
    ]
    counts += filter(None, [outcome.references.get("count")])
    if not counts:
        return Fact("True value", "Not known", "no other counter has it so far")
    found = counts[-1]
    if len(counts) > 1:
        agreement = "; agrees" if len({count.value for count in counts}) == 1 else "; DISAGREES"
    else:
        agreement = "" if "count" in outcome.references else "; no second count"
    return Fact("True value", _short(int(found.value)), f"by {found.way}{agreement}")


def guarded(outcome: LayersOutcome) -> Guarded:
    solver, count = outcome.references.get("solver"), outcome.references.get("count")
    denials = {
        **{phrase(each): each.satisfiable is False for each in _trusted(outcome)},
        sat.NAME: solver is not None and not solver.satisfiable,
        "the other counter": count is not None and count.value == 0,
    }
    claims = (Bound(source, NO_SOLUTION) for source, denies in denials.items() if denies)
    has_model = any(each and each.verified for each in (*outcome.results.values(), solver))
    return guard(claims, 0 if has_model else None)


def _verdict(outcome: LayersOutcome) -> Fact:
    solver = outcome.references.get("solver")
    words = {True: "Satisfiable", False: "Unsatisfiable"}
    if guarded(outcome).refuted:
        return Fact("Verdict", words[True], "a verified model shows it")
    for result in (best_of(outcome), *outcome.results.values()):
        if result.satisfiable is not None and (result.verified or METHODS[result.method].guarantee):
            by_bracket = not result.complete and work_of(result) is Work.SETS
            how = "the bounds on the count" if by_bracket else phrase(result)
            checked = "; model verified" if result.verified else ""
            return Fact("Verdict", words[result.satisfiable], f"by {how}{checked}")
    ours = " or ".join(map(phrase, outcome.results.values()))
    if solver is not None:
        return Fact("Verdict", words[solver.satisfiable], f"by the SAT solver, not {ours}")
    return Fact("Verdict", "Open", "no method or solver can tell yet")


def _work(outcome: LayersOutcome) -> Fact:
    result, brute = run_over(outcome, Work.SETS), run_over(outcome, Work.ASSIGNMENTS)
    everything = two_to_the(outcome.instance.n)
    if result is None and brute is not None:
        return Fact("Work: assignments", _short(brute.work), f"of {everything}")
    if result is None:
        return Fact("Work", "not counted", f"brute force tries {everything}")
    beside = f"tries {everything}" if brute is None else f"tried {_short(brute.work)}"
    return Fact("Work: sets of clauses", _short(result.work), f"brute force {beside}")


def facts(outcome: LayersOutcome) -> list[Fact]:
    return [_models(outcome), _true_value(outcome), _verdict(outcome), _work(outcome)]


def _finished_reading(result: LayersResult, models: int) -> str:
    n, layers = result.details.n, len(result.layer_sizes)
    everything = text.number(1 << n) if n <= 39 else f"2{text.superscript(n)}"
    if layers == 0:
        return f"No clause can be false, so every assignment is a model: **{everything}** in all."
    falsifying = text.number(result.partial_sums[-1])
    ending = f"**{text.counted(models, 'model')}**" if models else "no model: **unsatisfiable**"
    return (
        f"Layer {layers + 1} is empty, so the sum after layer {layers} is exact: {falsifying} of "
        f"the {everything} assignments falsify some clause, which leaves {ending}."
    )


def _unfinished_reading(result: LayersResult) -> str:
    lower, upper = result.models_lower, result.models_upper
    finished = text.counted(len(result.layer_sizes), "finished layer")
    if (lower, upper) == (0, 1 << result.details.n):
        words = f"After {finished} the sums **tell nothing yet** about the number of models."
    else:
        bracket = f"**{text.lower(lower)} to {text.upper(upper)}**"
        words = f"After {finished} the formula is known to have {bracket} models."
    forecast, times = result.details.forecast, result.details.forecast_seconds
    if forecast.sizes:
        about = "over" if forecast.cut_off else "about"
        time = f", or {about} {duration(times[-1])} at this pace" if times else ""
        words += f" The forecast for the whole run is {about} {roughly(forecast.sets)} sets{time}."
    return words


def _layers_reading(result: LayersResult) -> str:
    if result.models is None:
        words = ("Time ran out. " if result.timed_out else "") + _unfinished_reading(result)
    else:
        words = _finished_reading(result, result.models)
    if tautologies := result.details.tautologies:
        are = "is a tautology" if tautologies == 1 else "are tautologies"
        words += f" Of the clauses, {text.number(tautologies)} {are}, and so in no layer."
    return words


def _brute_force_reading(result: LayersResult, layers: LayersResult | None) -> str:
    n, found = result.details.n, text.counted(result.models_lower, "model")
    if not result.complete:
        words = (
            f"Brute force {'ran out of time after' if result.timed_out else 'has tried'} "
            f"{text.number(result.work, 3)} of {two_to_the(n)} assignments, with {found} among them"
        )
        # Beyond this the seconds overflow a float.
        if result.seconds and n <= 900:
            words += f"; all would take about {duration(2**n / result.work * result.seconds)}"
        return f"{words}."
    words = f"Brute force tried all {text.counted(result.work, 'assignment')} and found **{found}**"
    if layers is None or not layers.complete or not layers.work:
        return f"{words}."
    fewer, more = sorted((layers.work, result.work))
    if 10 * more < 11 * fewer:
        return f"{words}; the layers met about as many sets."
    side = "fewer" if layers.work == fewer else "more"
    return f"{words}; the layers met {roughly(more / fewer)} times {side} sets than that."


def reading(outcome: LayersOutcome) -> str:
    layers, brute = run_over(outcome, Work.SETS), run_over(outcome, Work.ASSIGNMENTS)
    told = [_layers_reading(layers)] if layers else []
    told += [_brute_force_reading(brute, layers)] if brute else []
    told += [
        f"**{text.markdown(phrase(each))}** answers {text.counted(each.models, 'model')}."
        for each in outcome.results.values()
        if work_of(each) is None and each.models is not None
    ]
    return " ".join(told)
