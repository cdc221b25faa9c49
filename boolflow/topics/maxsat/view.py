"""The MAX-SAT page: its facts, its reading of the result, and its examples' settings."""

from dataclasses import replace

from boolflow.slides.lesson import Page
from boolflow.state.view import NO_PROMISE, Fact, Preset, View
from boolflow.topics.maxsat import lesson
from boolflow.topics.maxsat.figures import PLOTS
from boolflow.topics.maxsat.figures.summary import (
    MaxSatOutcome,
    Summary,
    label_of,
    promise_of,
    summarise,
)
from boolflow.topics.maxsat.guarantee import show_guarantee
from boolflow.topics.maxsat.output import OUTPUT, answers
from boolflow.topics.maxsat.steps import trace
from boolflow.topics.maxsat.worksheet import WORKSHEET
from boolflow.words import text
from core.formula import Formula
from core.maxsat import METHODS, PROBLEM, MaxSatResult
from core.problem import Role
from core.run import Clock, Run

# Beyond this the engines would only use up memory, so local search stands in for it.
_MOST_LITERALS_TO_PROVE = 50_000
_LP_WORK = {
    "none": "no LP yet",
    "halves": "the LP needed no solver",
    "highs": "of one linear program (LP)",
}


def _find_optimum(formula: Formula, clock: Clock) -> Run[MaxSatResult]:
    method = "exact" if len(formula.literals) <= _MOST_LITERALS_TO_PROVE else "auto"
    return PROBLEM.start(formula, method, time_limit=clock.limit)


def _judged(outcome: MaxSatOutcome, result: MaxSatResult) -> MaxSatResult:
    # A run that was stopped has not yet listed and checked its assignment.
    result = OUTPUT.complete(outcome.instance, result)
    return replace(
        result, optimal=result.verified and result.details.units == summarise(outcome).optimum
    )


def _winner(outcome: MaxSatOutcome) -> MaxSatResult | None:
    solved = [result for result in outcome.results.values() if result.details.units is not None]
    return max(solved, key=lambda result: result.details.units or 0, default=None)


def _facts(outcome: MaxSatOutcome) -> list[Fact]:
    summary = summarise(outcome)
    return [
        _answer(outcome),
        _optimum(summary),
        _promise(outcome, summary),
        _work(outcome, summary),
    ]


def _answer(outcome: MaxSatOutcome) -> Fact:
    best = _winner(outcome)
    if best is None or best.satisfied_weight is None or best.cost is None:
        if not outcome.ended:
            return Fact(
                "Best answer", "none yet", "stopped" if outcome.stopped else "still working"
            )
        return Fact("Best answer", "none", "nothing kept the hard clauses")
    check = "verified" if best.verified else "so far" if best.assignment is None else "NOT verified"
    note = f"{text.stated(best.cost)} unsatisfied · {check}"
    return Fact("Best answer", text.stated(best.satisfied_weight), note)


def _optimum(summary: Summary) -> Fact:
    if summary.bound is None:
        return Fact("Optimum", "none", "the hard clauses conflict")
    if summary.optimum is not None:
        optimum = text.stated(summary.axis.clauses.value(summary.bound))
        return Fact("Optimum", optimum, f"proved · {summary.lp_words}")
    known = (
        "" if summary.found is None else f" · a search found {summary.axis.lower(summary.found)}"
    )
    return Fact("Optimum", f"≤ {summary.axis.upper(summary.bound)}", f"not proved{known}")


def _promise(outcome: MaxSatOutcome, summary: Summary) -> Fact:
    clauses = summary.axis.clauses
    if clauses.has_hard:
        return Fact("Guarantee", "none", "none holds with hard clauses")
    promises = {
        method: result.details.guarantee
        for method, result in outcome.results.items()
        if result.details.guarantee is not None
    }
    chosen = [METHODS[name] for name in outcome.results]
    if not promises and any(method.role is Role.EXACT for method in chosen):
        return Fact("Guarantee", "optimum", "if time allows")
    if not any(method.promise for method in chosen):
        return NO_PROMISE
    if not promises:
        return Fact("Guarantee", "…", "once the LP is solved")
    # Of equal promises, the last in the table is the firmest.
    method = max(reversed(promises), key=promises.__getitem__)
    when = "on average" if METHODS[method].rules else "on every run"
    note = f"{promise_of(method, summary.relaxation)} {when}"
    return Fact("Guarantee", f"≥ {summary.axis.lower(promises[method])}", note)


def _work(outcome: MaxSatOutcome, summary: Summary) -> Fact:
    found, history = [each.details for each in outcome.results.values()], summary.relaxation.history
    roundings = sum(len(each.roundings.units) for each in found if each.roundings is not None)
    note = (
        _LP_WORK.get(summary.relaxation.solver)
        or f"of one LP, solved in {text.counted(history[-1][0], 'step')}"
    )
    if roundings:
        return Fact("Random roundings", text.number(roundings), note)
    return Fact("Local search flips", text.number(sum(each.flips for each in found)), note)


def _reading(outcome: MaxSatOutcome) -> str:
    summary = summarise(outcome)
    if summary.bound is None:
        return "**The hard clauses cannot all be true**, so there is no solution."
    if summary.axis.clauses.m == 0:
        return "No clause depends on the assignment, so every assignment is optimal."
    sentences = [_on_the_methods(outcome, summary)]
    best, found = _winner(outcome), summary.found
    is_beaten = best is None or (best.details.units != found and summary.optimum is None)
    if found is not None and is_beaten:
        reached = text.stated(summary.axis.clauses.value(found))
        sentences.append(
            f"The page's own search for the optimum reaches {reached}; **Answer** offers that too."
        )
    if summary.relaxation.solver == "halves":
        sentences.append(
            "No clause has just one literal, so the LP sets every variable to ½, and rounding "
            "that is a fair coin."
        )
    is_short = summary.relaxation.solver != "none" and not summary.relaxation.is_solved
    if is_short and not summary.axis.clauses.has_hard:
        worth = summary.axis.lower(summary.relaxation.value, 5)
        sentences.append(
            "The LP was solved only roughly, so guarantees are shares of the "
            f"value of x̂, {worth}, not the {summary.lp_words}."
        )
    if summary.relaxation.timed_out:
        sentences.append("Time ran out in the LP.")
    elif late := [label_of(name) for name, result in outcome.results.items() if result.timed_out]:
        sentences.append(f"Time ran out for: {', '.join(late)}.")
    return " ".join(sentences)


def _on_the_methods(outcome: MaxSatOutcome, summary: Summary) -> str:
    best, axis = _winner(outcome), summary.axis
    if best is None or best.details.units is None:
        if not outcome.ended:
            return "There is no solution yet."
        has_searched = any(METHODS[name].searches for name in outcome.results)
        hint = "" if has_searched else " Local search can repair that."
        return f"No assignment that was tried keeps the hard clauses.{hint}"
    ties = sum(each.details.units == best.details.units for each in outcome.results.values())
    who = f"**{label_of(best.method)}**" if ties == 1 else "The best answer"
    reaches = f"{who} reaches {axis.words(best.details.units)}"
    if best.assignment and not best.verified:
        return f"{reaches} by its own count, but **fails the check**."
    if best.details.units == summary.bound:
        reaches += ", the optimum"
    else:
        gap = (summary.bound or 0) - best.details.units
        short = f"at most {axis.upper(gap)}" if summary.optimum is None else axis.words(gap)
        reaches += f", {short} short of the optimum"
    if axis.clauses.has_hard:
        return f"{reaches}, and keeps every hard clause; a rounding that breaks one is no solution."
    return f"{_on_one_rounding(outcome, summary)} {reaches}.".lstrip()


def _on_one_rounding(outcome: MaxSatOutcome, summary: Summary) -> str:
    """Compare roundings by exact expectations if all have one, else by sampled means."""
    found = {label_of(method): result.details for method, result in outcome.results.items()}
    exact = {label: each.expected for label, each in found.items() if each.expected is not None}
    sampled = {label: each.roundings.mean_units for label, each in found.items() if each.roundings}
    means = exact if exact.keys() == sampled.keys() else sampled
    if not means:
        return ""
    high, low = (pick(means, key=means.__getitem__) for pick in (max, min))
    most, least = (summary.axis.words(means[label]) for label in (high, low))
    words = f"One rounding averages {most}"
    return f"{words}." if most == least else f"{words} with **{high}** but {least} with **{low}**."


VIEW = View(
    key="maxsat",
    problem=PROBLEM,
    methods=("coin", "lp", "best-of-two"),
    controls=("roundings", "seed", "time_limit"),
    defaults={"roundings": 2_000},
    presets={
        "02-lp-wins.wcnf": Preset(("coin", "lp", "best-of-two", "damped")),
        "03-coin-wins.wcnf": Preset(("coin", "lp", "best-of-two", "damped")),
        "04-gap.cnf": Preset(("coin", "best-of-two", "derandomized")),
        "05-seven-eighths.cnf": Preset(("coin", "derandomized")),
        "06-hard-clauses.wcnf": Preset(("coin", "lp", "auto")),
        "07-bounds-meet.cnf": Preset(("lp", "best-of-two", "auto"), {"lp_gap": 0.001}),
        "08-closing-in.wcnf": Preset(("derandomized", "auto")),
    },
    families={
        "mixed-cnf": {"n": 30, "m": 100, "max_k": 3},
        "weighted-cnf": {},
        "partial-cnf": {},
        "hitting-cnf": {},
        "uniform-cnf": {"n": 15, "m": 90},
        "planted-cnf": {},
    },
    typed_example="(a | b | c) & (~a | b) & (~b | c) & (~a | ~c) & a & ~b & ~c",
    typed_help="One formula a line: `3: ann & ~bo` weighs 3, and `hard: atmost(1, ann, bo, cy)` "
    "must hold. Or WCNF: `3 1 -2 0` weighs 3, `h 2 0` is hard.",
    references={"optimum": _find_optimum},
    warnings=lambda outcome: summarise(outcome).warnings,
    facts=_facts,
    plots=PLOTS,
    reading=_reading,
    answers=answers,
    judged=_judged,
    trace=trace,
    worksheet=WORKSHEET,
    stepped="auto",
    guarantee=show_guarantee,
)
PAGE = Page(
    VIEW,
    "MAX-SAT",
    "Satisfy as much weight as possible by rounding a fractional solution at random.",
    lesson.THEORY,
    name="Formula",
)
