"""A user's calls of `step` as a trace for the player."""

from collections.abc import Callable, Mapping
from typing import Any

from boolflow.player.formulas import FormulaScene
from boolflow.player.graphs import CoverScene, FlowScene, lettering
from boolflow.player.trace import Trace
from boolflow.words import text
from core.custom.calling import MOST_STEPS, Step
from core.custom.contracts import Given, gains, number_words
from core.custom.results import recorded_steps, shared_out
from core.formula import Formula
from core.graph import Graph
from core.problem import Method

_MOST_VARIABLES, _MOST_ROWS, _MOST_VERTICES, _MOST_EDGES = 120, 400, 40, 150
_WIDTH, _HEIGHT = 680, 300

# It shows a step's state, and returns that state in words.
Show = Callable[[Step], str]


def own_trace(instance: Any, method: Method[Any], options: Mapping[str, Any]) -> Trace | str:
    if isinstance(instance, Formula):
        if instance.n > _MOST_VARIABLES or instance.m > _MOST_ROWS:
            return f"The player shows up to {_MOST_VARIABLES} variables and {_MOST_ROWS} rows."
    elif instance.n > _MOST_VERTICES or len(instance.tails) > _MOST_EDGES:
        return f"The player shows up to {_MOST_VERTICES} vertices and {_MOST_EDGES} edges."
    given, steps, fault = recorded_steps(method.origin, instance, options)
    places = dict.fromkeys(step.place for step in sorted(steps, key=lambda step: step.is_answer))
    trace = Trace(method.label, {place: place for place in places}, limit=MOST_STEPS)
    if isinstance(instance, Formula):
        show = _formula(trace, instance)
    elif method.origin.problem == "flow":
        show = _flow(trace, instance, given, steps)
    else:
        show = _cover(trace, instance)
    trace.step(None, f"These are the steps that {method.origin.name} records.")
    for step in steps:
        words = show(step)
        if step.is_answer:
            trace.step(step.place, f"It returns {step.shown or words}.", big=True)
        else:
            trace.step(step.place, step.sentence + f" ({step.shown})" * bool(step.shown))
    if fault is not None:
        trace.finish(None, f"It {fault.kind}: {fault.detail}.")
    elif len(steps) >= MOST_STEPS:
        trace.cut("The function had more to say.")
    return trace


def _formula(trace: Trace, formula: Formula) -> Show:
    scene = FormulaScene(trace, formula)

    def show(step: Step) -> str:
        if not isinstance(step.state, frozenset):
            return "None" if step.state is None else text.number(step.state)
        scene.show_values({abs(literal): literal > 0 for literal in step.state})
        return "this assignment"

    return show


def _cover(trace: Trace, graph: Graph) -> Show:
    scene = CoverScene(trace.panel("Graph", _WIDTH, _HEIGHT), graph)

    def show(step: Step) -> str:
        if step.state is not None:
            scene.focus(scene.cover ^ step.state)
            scene.show_cover(step.state)
        return f"this set, of weight {text.number(sum(graph.weights[v] for v in scene.cover))}"

    return show


def _flow(trace: Trace, graph: Graph, given: Given, steps: list[Step]) -> Show:
    heights = [height for step in steps for height in (step.heights or {}).values()]
    scene = FlowScene(trace.panel("Flow/capacity", 420 if heights else _WIDTH, _HEIGHT), graph)
    lift = _heights(trace, graph, given, heights) if heights else lambda _: None
    flows: list[Any] = [0] * len(given.rows)

    def show(step: Step) -> str:
        lift(step.heights or {})
        if step.state is None:
            return ""
        for edge, flow in enumerate(shared_out(graph, given, step.state)):
            if flow != flows[edge]:
                scene.show_flow(edge, flow)
                scene.light(edge, flow > flows[edge])
                flows[edge] = flow
        return f"these amounts, of value {number_words(gains(step.state)[given.sink])}"

    return show


def _heights(
    trace: Trace, graph: Graph, given: Given, heights: list[int]
) -> Callable[[Mapping[Any, int]], None]:
    """Draw each vertex in a column of its own, and return the function that lifts them."""
    panel, low, high = trace.panel("Heights", 260, _HEIGHT), min(0, *heights), max(1, *heights)
    pitch = (panel.width - 44) / graph.n

    def y_of(height: int) -> float:
        return _HEIGHT - 18 - (_HEIGHT - 36) * ((height - low) / (high - low))

    for level in range(low, high + 1, -(-(high - low) // 12)):
        panel.line(34, y_of(level), panel.width - 4, y_of(level), stroke="faint", thickness=1)
        panel.text(16, y_of(level), text.number(level), size=11)
    radius = max(4.0, min(11.0, pitch / 2))
    discs = {
        node: panel.circle(
            38 + pitch * (v + 0.5), y_of(0), radius, size=radius, **lettering(graph, v, 2)
        )
        for node, v in given.places.items()
    }

    def lift(told: Mapping[Any, int]) -> None:
        for node, height in told.items():
            discs[node].set(y=y_of(height))

    return lift
