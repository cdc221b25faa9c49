"""The Guarantee tab of the counting problems."""

from functools import partial
from statistics import fmean

import streamlit as st

from boolflow.state.view import Fact
from boolflow.topics.counting.figures import guarantee as figures
from boolflow.topics.counting.figures.subject import Counted, Subject, leading, sampled
from boolflow.widgets.chart import chart
from boolflow.widgets.inputs import labels_of, segments
from boolflow.widgets.live import watch
from boolflow.widgets.results import show_facts
from boolflow.words import text
from core.counting import repeats, theory
from core.counting.method import settings_of
from core.counting.ratios import ratio
from core.counting.result import CountResult
from core.counting.rules import Settings
from core.exact import DOWN, UP


def show_guarantee(subject: Subject, outcome: Counted) -> None:
    truth = subject.truth(outcome)
    if truth is not None and not truth.value:
        st.info("The true value is 0, which every method gets right on every run.")
    elif not sampled(outcome):
        st.info("Nothing was sampled here, so there are no repeated runs to test.")
    else:
        method = _chosen_method(subject, outcome)
        watch(
            "Repeating the run",
            (subject.problem.name, outcome.instance, method, tuple(outcome.options.items())),
            partial(repeats.repeat, subject.problem, outcome.instance, method, outcome.options),
            partial(_show_repeats, subject, outcome, method),
            time_limit=outcome.options["time_limit"],
        )
    _show_amplification(outcome)


def _chosen_method(subject: Subject, outcome: Counted) -> str:
    methods = list(sampled(outcome))
    default = leading(outcome) if leading(outcome) in methods else methods[0]
    if len(methods) == 1:
        return default
    key = f"tested-{subject.problem.name}-{'-'.join(methods)}"
    labels = labels_of(methods, subject.problem.method)
    return segments("Method to test", labels, default=default, key=key)


def _show_repeats(
    subject: Subject, outcome: Counted, method: str, result: CountResult, running: bool
) -> None:
    runs = [result, *result.other_seeds]
    if running or result.timed_out:
        runs.pop()
    truth = subject.truth(outcome)
    value = truth.value if truth else repeats.pooled(runs) if runs else 0
    if not runs or not value:
        if not running:
            st.info(
                "No run has ended with a hit in the time limit, so there is nothing to compare."
            )
        return
    settings = settings_of(outcome.options)
    verdict = repeats.judge(runs, value, settings.epsilon, settings.delta)
    show_facts(_facts(runs, verdict, settings))
    look, details = subject.look(method), result.details
    demands = repeats.demands(details.expansion, ratio(details.universe, value), settings)
    if result.rule == "budget":
        demands["budget"] = fmean(run.samples for run in runs)
    answers, rules = st.columns(2)
    with answers:
        chart(
            figures.answers_histogram(verdict, settings.epsilon, look),
            "Repeated answers",
            "A histogram of the answers of repeated runs, beside the ±ε band.",
        )
    with rules:
        chart(
            figures.demands_chart(demands, verdict, result.rule, look),
            "Samples demanded and needed",
            "The samples that each rule demands, beside those that were needed.",
        )
    st.caption(
        "The first four rules fix their samples in advance, for the most draws a hit (ξ) that the "
        "instance could need; the others adapt to what they draw. "
        "*Needed* is the point from which no more than a share δ of these runs were off "
        "by over ε."
        + ("" if truth else " The true value is unknown, so the mean of all runs stands in for it.")
    )


def _facts(runs: list[CountResult], verdict: repeats.Verdict, settings: Settings) -> list[Fact]:
    misses, (low, high) = int(verdict.missed.sum()), verdict.interval
    if not all(run.guaranteed for run in runs):
        finding = "these runs had no such guarantee"
    elif high <= settings.delta:
        finding = "the whole 95% interval is below it"
    else:
        finding = "THE RATE IS ABOVE IT" if low > settings.delta else "within the 95% interval"
    drawn = fmean(run.samples for run in runs)
    needed = f"{verdict.needed:,} were needed" if verdict.needed else "and that was too few"
    return [
        Fact(
            "Runs that missed",
            f"{misses} of {len(runs)}",
            f"off by over {text.percent(settings.epsilon)}",
        ),
        Fact(
            "Miss rate",
            text.percent(misses / len(runs)),
            f"95% interval: {text.percent(low, DOWN)} to {text.percent(high, UP)}",
        ),
        Fact(
            "Allowed by δ",
            text.percent(settings.delta)
            if settings.delta > 1e-6
            else text.number(settings.delta, 2),
            finding,
        ),
        Fact("Samples a run", text.number(round(drawn)), needed),
    ]


def _show_amplification(outcome: Counted) -> None:
    epsilon, delta, seed = (outcome.options[name] for name in ("epsilon", "delta", "seed"))
    st.markdown(
        "**Why amplification takes the median.** An (ε, ¼) scheme may be as wrong as it likes one "
        f"time in four. This made-up one then answers {text.number(1 + 12 * epsilon)} times the "
        f"truth. Each bar counts answers made from {theory.amplification_runs(delta)} of its runs."
    )
    chart(
        figures.median_against_mean(*repeats.wild_scheme(epsilon, delta, seed), epsilon),
        "Median against mean",
        "Histograms of the median and the mean of a scheme that is wildly wrong one time in four.",
    )
