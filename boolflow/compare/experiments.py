"""The ready-made experiments. Each reads its own rows in one sentence."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise

from boolflow.compare.draft import Draft
from boolflow.compare.figures import SweepOutcome
from boolflow.words.text import number
from core.exact import DOWN, UP


@dataclass(frozen=True)
class Experiment:
    """`read` is given only the whole outcome of `draft`, with every run done."""

    key: str
    title: str
    description: str
    draft: Draft
    measure: str
    read: Callable[[SweepOutcome], str]


def _means(outcome: SweepOutcome, measure: str) -> dict[str, dict[float, float]]:
    return {series.method: series.means for series in outcome.series(measure)}


def _rare_models(outcome: SweepOutcome) -> str:
    means = _means(outcome, "samples")
    naive, karp_luby = means["naive"], means["karp-luby"]
    first, last = min(naive), max(naive)
    return (
        f"As terms widen from {first} to {last} literals, naive sampling goes from "
        f"{number(round(naive[first]))} to {number(round(naive[last]))} samples, while Karp–Luby "
        f"never averages more than {number(math.ceil(max(karp_luby.values())))} for the same "
        "guarantee."
    )


def _layer_sizes(outcome: SweepOutcome) -> str:
    from core.layers.theory import threshold_probability

    sets = _means(outcome, "sets")["auto"]
    (n,), (m,) = (dict(outcome.sweep.parameters)[name] for name in "nm")
    threshold = threshold_probability(n, m)
    beyond = max(mean for p, mean in sets.items() if p >= threshold)
    return (
        f"The layers hold {number(round(sets[min(sets)]))} sets on average at p = {min(sets)}, but "
        f"at most {number(beyond, 2, UP)} past np² = ln m (p = {number(threshold, 2)}), where the "
        f"theorem allows no more than m = {m}."
    )


def _rounding(outcome: SweepOutcome) -> str:
    means = _means(outcome, "mean_ratio")
    coin, lp = means["coin"], means["lp"]
    first, last = min(coin), max(coin)
    return (
        f"From width {first} to {last} the coin goes from {coin[first]:.2f} to {coin[last]:.2f} of "
        f"the LP bound and LP rounding from {lp[first]:.2f} to {lp[last]:.2f}; the better of the "
        f"two never averages below {number(min(means['best-of-two'].values()), 2, DOWN)}."
    )


def _walk_tries(outcome: SweepOutcome) -> str:
    from core.walk.theory import expected_tries, fitted_base

    tries = _means(outcome, "tries")["schoening"]
    sizes = [int(n) for n in tries]
    measured = fitted_base(sizes, list(tries.values()))
    bound = fitted_base(sizes, [expected_tries(n) for n in sizes])
    n = sizes[-1]
    return (
        f"Each further variable multiplies the mean number of tries by {measured:.2f}, against "
        f"{bound:.2f} for Schöning's bound, which allows {number(math.ceil(expected_tries(n)))} "
        f"tries at n = {n} where these runs took {number(round(tries[n]))}."
    )


def _phase_transition(outcome: SweepOutcome) -> str:
    small, large = (
        f"{_falls_through(series.means, 0.5):.2f} for {outcome.settings_text(series.held)}"
        for series in outcome.series("found")
    )
    return (
        f"The share of formulas solved falls through one half at m/n = {small} and at {large}; "
        "as n grows, the fall is believed to become a step at 4.267."
    )


def _falls_through(means: dict[float, float], level: float) -> float:
    for (x, y), (next_x, next_y) in pairwise(means.items()):
        if y >= level > next_y:
            return x + (next_x - x) * (y - level) / (y - next_y)
    return max(means)


def _push_relabel(outcome: SweepOutcome) -> str:
    from core.flow.theory import relabel_bound

    last = {name: means[max(means)] for name, means in _means(outcome, "relabels").items()}
    auto, n = last.pop("auto"), max(row.n or 0 for row in outcome.rows)
    return (
        f"On {number(n)} vertices the three rules make {number(round(min(last.values())))} to "
        f"{number(round(max(last.values())))} relabels of the {number(relabel_bound(n))} allowed; "
        f"Auto cuts that to {number(round(auto))}."
    )


def _cover_ratios(outcome: SweepOutcome) -> str:
    means = _means(outcome, "ratio")
    cut, pruned = means["cut"], means["pruned"]
    first, last = min(cut), max(cut)
    return (
        f"The cut's cover weighs {cut[first]:.2f} times the lower bound at mean degree {first:g} "
        f"and {cut[last]:.2f} times at degree {last:g}, where dropping its redundant vertices "
        f"(Pruned) brings that to {pruned[last]:.2f}."
    )


_LISTED = (
    Experiment(
        "rare-models",
        "Naive against Karp–Luby",
        "Each extra literal in a term halves its share of the assignments, so models get rare. "
        "Both methods draw until they have the same number of hits.",
        Draft(
            problem="count",
            methods=("naive", "karp-luby"),
            family="uniform-dnf",
            parameters={"n": 20, "m": 12, "k": "2:16:2"},
            axis="k",
            options={"rule": "successes"},
            repeats=5,
        ),
        "samples",
        _rare_models,
    ),
    Experiment(
        "layer-sizes",
        "Layers across np² = ln m",
        "Each literal joins each clause with probability p. As p grows, clauses clash more often "
        "and the layers of independent sets collapse.",
        Draft(
            problem="layers",
            methods=("auto",),
            family="literal-cnf",
            parameters={"n": 30, "m": 24, "p": "0.04:0.4:0.04"},
            axis="p",
            repeats=20,
        ),
        "sets",
        _layer_sizes,
    ),
    Experiment(
        "rounding-ratios",
        "Rounding against clause width",
        "On these formulas the LP sets each variable to about 1/k, its worst case. Short clauses "
        "suit LP rounding and long ones suit the coin.",
        Draft(
            problem="maxsat",
            methods=("coin", "lp", "best-of-two"),
            family="hitting-cnf",
            parameters={"n": 20, "m": 200, "k": "1:6"},
            axis="k",
            options={"roundings": 2000},
            repeats=5,
        ),
        "mean_ratio",
        _rounding,
    ),
    Experiment(
        "walk-tries",
        "The walk's tries against n",
        "Formulas with one solution, built so that a flip leads toward it just one time in three.",
        Draft(
            problem="walk",
            methods=("schoening",),
            family="single-solution-cnf",
            parameters={"n": "6:26:2"},
            axis="n",
            repeats=20,
        ),
        "tries",
        _walk_tries,
    ),
    Experiment(
        "phase-transition",
        "The 3-SAT phase transition",
        "Random 3-CNFs turn from nearly all satisfiable to nearly none. A formula counts as solved "
        "if probSAT finds a model within 20,000 flips.",
        Draft(
            problem="walk",
            methods=("probsat",),
            family="uniform-cnf",
            parameters={"n": "20, 80", "ratio": "3:6:0.25"},
            axis="ratio",
            options={"max_flips": 20_000},
            repeats=24,
        ),
        "found",
        _phase_transition,
    ),
    Experiment(
        "push-relabel-rules",
        "Push–relabel rules against size",
        "Three rules for choosing the next vertex, each with the gap rule, on ever deeper "
        "networks. Auto adds global relabelling and a look-ahead.",
        Draft(
            problem="flow",
            methods=("fifo", "relabel-to-front", "highest", "auto"),
            family="layered-network",
            parameters={"layers": "2, 4, 8, 16, 32, 64, 128", "width": 16, "degree": 3},
            axis="layers",
            options={"gap": True},
            repeats=8,
        ),
        "relabels",
        _push_relabel,
    ),
    Experiment(
        "cover-ratios",
        "Cover ratios against density",
        "Random weighted graphs. As they get denser, the cut labels more vertices 1 and takes "
        "them all.",
        Draft(
            problem="cover",
            methods=("cut", "pruned", "local-ratio", "greedy"),
            family="random-graph",
            parameters={"n": 80, "degree": "1, 2, 3, 4, 6, 8, 12, 16, 24", "max_weight": 10},
            axis="degree",
            repeats=6,
        ),
        "ratio",
        _cover_ratios,
    ),
)
EXPERIMENTS = {experiment.key: experiment for experiment in _LISTED}
FIRST = _LISTED[0]


def experiment_for(problem: str) -> Experiment:
    return next(experiment for experiment in _LISTED if experiment.draft.problem == problem)
