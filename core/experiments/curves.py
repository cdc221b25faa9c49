"""The theory that belongs on a sweep's plot: its methods' curves, and its generator's threshold."""

from dataclasses import replace

from core.curves import Chart, Curve
from core.experiments.sweep import Settings, Sweep


def curves_for(sweep: Sweep, measure: str, options: Settings = ()) -> list[Curve]:
    """Return each curve once. One that several methods could share names those that state none.

    A compared option has the value in `options`, or else its first.
    """
    problem = sweep.problem
    firsts = tuple((name, values[0]) for name, values in sweep.compared)
    given = dict(sweep.options + firsts + options)
    chart = Chart(measure, sweep.family or "", dict(sweep.parameters), given)
    stated = {method: list(method.curves(chart)) for method in problem.methods.values()}
    chosen = [method for method in stated if method.name in sweep.methods]
    silent = ", ".join(method.label for method in chosen if not stated[method])
    labels = [curve.label for curves in stated.values() for curve in curves]
    own = {curve.label: curve for method in chosen for curve in stated[method]}
    return [
        replace(curve, label=f"{label} (not for {silent})")
        if silent and labels.count(label) > 1
        else curve
        for label, curve in own.items()
    ] + list(problem.curves(chart))


def threshold_for(sweep: Sweep, axis: str) -> tuple[str, float] | None:
    """The place on the axis where theory says that something changes."""
    fixed = {name: values[0] for name, values in sweep.parameters if len(values) == 1}
    if sweep.family == "uniform-cnf" and axis == "ratio" and fixed.get("k") == 3:
        from core.walk.theory import THRESHOLD_RATIO

        return f"conjectured threshold {THRESHOLD_RATIO}", THRESHOLD_RATIO
    if sweep.family == "literal-cnf" and axis == "p" and fixed.get("n") and fixed.get("m"):
        from core.layers.theory import threshold_probability

        return "np² = ln m", threshold_probability(fixed["n"], fixed["m"])
    return None
