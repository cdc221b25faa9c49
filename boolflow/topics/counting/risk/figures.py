"""A fault tree or a network with one cut set marked on it, beside the likeliest cut sets."""

import textwrap
from collections import deque
from dataclasses import dataclass, field
from itertools import count
from typing import Any

from plotly.graph_objects import Figure

from boolflow.drawing.data import data
from boolflow.drawing.layout import drawable
from boolflow.drawing.network import Group, network
from boolflow.drawing.ranking import beside, ranking
from boolflow.drawing.sketch import Parts, axes, dots, hidden, note, paths
from boolflow.drawing.style import BLUE, GREY, INK, PAPER, VERMILION, faded
from boolflow.state.outcome import Outcome, Plot
from boolflow.words import text
from core.fault_tree import FaultTree
from core.formula import Formula
from core.graph import Graph
from core.models.reliability import used_edges
from core.models.risk import RiskResult, cut_set

MOST_BARS = 7
_MOST_LEAVES, _MOST_LEVELS, _LETTERS_ACROSS = 13, 5, 100


@dataclass
class _Branch:
    """A place in the drawing. An event or a gate that several gates use has several."""

    node: int
    depth: int
    below: "list[_Branch]" = field(default_factory=list)
    left_out: int = 0
    x: float = 0


def _branches(tree: FaultTree, occurs: list[bool]) -> list[_Branch]:
    """Open the gates that occur, then others from the top, while there is room. Each opens once."""
    every = [_Branch(tree.n + tree.m - 1, 0)]
    waiting, opened, leaves = deque(every), set(), 1
    while waiting:
        branch = waiting.popleft()
        if branch.node < tree.n or branch.node in opened or branch.depth == _MOST_LEVELS:
            continue
        inputs = tree.gates[branch.node - tree.n].inputs
        room = _MOST_LEAVES - leaves + 1
        if not inputs or (len(inputs) > room and (room < 3 or not occurs[branch.node])):
            continue
        if len(inputs) > room and any(occurs[one] and one >= tree.n for one in inputs):
            # The rest of the room goes to the gate below that occurs.
            room = max(2, room // 2)
        kept = sorted(range(len(inputs)), key=lambda place: not occurs[inputs[place]])[:room]
        branch.below = [_Branch(inputs[place], branch.depth + 1) for place in sorted(kept)]
        branch.left_out = len(inputs) - len(kept)
        opened.add(branch.node)
        leaves += len(kept) - 1
        every += branch.below
        for child in branch.below:
            (waiting.appendleft if occurs[child.node] else waiting.append)(child)
    places = count()

    def place(branch: _Branch) -> float:
        xs = [place(child) for child in branch.below] or [next(places)]
        branch.x = (xs[0] + xs[-1]) / 2
        return branch.x

    place(every[0])
    return every


def _wrapped(name: str, width: int) -> str:
    lines = textwrap.wrap(name.replace("_", " "), width, max_lines=2, placeholder="…")
    return "<br>".join(map(text.plotly, lines))


def tree_parts(tree: FaultTree, failed: list[int]) -> Parts:
    """Draw the tree with these events, and the gates that they cause, in red."""
    occurs = [False] * tree.n
    for event in failed:
        occurs[event] = True
    for gate in tree.gates:
        occurs.append(sum(occurs[one] for one in gate.inputs) >= gate.least)
    every = _branches(tree, occurs)
    across, down = 1 + max(b.x for b in every), max(b.depth for b in every)
    width = max(6, min(18, int(_LETTERS_ACROSS / across)))
    for is_red in (False, True):
        elbows = (
            [(b.x, -b.depth), (b.x, -b.depth - 0.5), (c.x, -b.depth - 0.5), (c.x, -c.depth)]
            for b in every
            for c in b.below
            if (occurs[c.node] and occurs[b.node]) == is_red
        )
        yield paths(elbows, VERMILION if is_red else GREY, width=3 if is_red else 1.3)
    for branch in every:
        x, y, colour = branch.x, -branch.depth, VERMILION if occurs[branch.node] else BLUE
        under: dict[str, Any] = {"yanchor": "top", "yshift": -12, "size": 13}
        if branch.node < tree.n:
            name, chance = tree.events[branch.node], text.number(tree.chances[branch.node], 2)
            yield dots([x], [y], colour, size=22, hovertext=[text.plotly(f"{name}: {chance}")])
            yield note(x, y, f"{_wrapped(name, width)}<br><b>{chance}</b>", INK, **under)
            continue
        gate = tree.gates[branch.node - tree.n]
        sign = gate.operator.upper().replace("ATLEAST", f"{gate.least} of {len(gate.inputs)}")
        hover = [text.plotly(f"{gate.name or 'A gate'}: {sign}, {len(gate.inputs)} inputs")]
        if not branch.below:
            yield dots([x], [y], colour, symbol="triangle-up", size=22, hovertext=hover)
            yield note(x, y, _wrapped(gate.name or sign, width), INK, **under)
            continue
        sign += f" +{branch.left_out}" * bool(branch.left_out)
        yield dots([x], [y], colour, hovertext=hover)
        yield note(x, y, f"<b>{sign}</b>", "#ffffff", bgcolor=colour, borderpad=4, size=13)
        if gate.name:
            label = text.plotly(text.shortened(gate.name.replace("_", " "), 2 * width))
            yield note(x, y, label, INK, bgcolor=PAPER, yanchor="bottom", yshift=13, size=13)
    yield axes(hidden(-0.55, across - 0.45), hidden(-down * 1.08 - 0.55, 0.1 * down + 0.25))


def network_parts(graph: Graph, formula: Formula, failed: list[int]) -> Parts:
    """Draw the network with each edge's chance of failing, and these variables' edges broken."""
    edges, _ = used_edges(graph)
    groups, labels = [Group(width=2)] * len(graph.tails), [""] * len(graph.tails)
    is_uniform = len({chance for _, chance in formula.probabilities}) == 1
    for edge, (_, chance) in zip(edges, formula.probabilities, strict=True):
        labels[edge] = text.number(chance, 2)
    for variable in failed:
        groups[edges[variable]] = Group(colour=VERMILION, dash="dash", width=4)
    ends = [
        Group(colour=BLUE, symbol="square") if v in (graph.source, graph.sink) else Group()
        for v in range(graph.n)
    ]
    shown = [""] * len(labels) if is_uniform else labels
    return network(graph, ends, groups, edge_labels=shown, edge_hovers=labels)


def can_draw(result: RiskResult) -> bool:
    return isinstance(subject := result.details.subject, FaultTree) or drawable(subject)


def marked(result: RiskResult, term: int) -> Parts:
    """Draw the subject with the cut set of this term."""
    subject, formula, _ = result.details
    failed = [variable - 1 for variable in formula.row(term)] if formula.m else []
    if isinstance(subject, FaultTree):
        return tree_parts(subject, failed)
    return network_parts(subject, formula, failed)


def _ranking(formula: Formula) -> Parts:
    sets = [cut_set(formula, term) for term in range(min(formula.m, MOST_BARS))]
    names = [" ∧ ".join(each.events) or "always" for each in sets]
    return ranking(
        [text.shortened(name.replace("_", " "), 42) for name in names],
        [float(each.probability / (sets[0].probability or 1)) for each in sets],
        rows=MOST_BARS,
        room=1.4,
        colour=[VERMILION, *[faded(BLUE, 0.75)] * MOST_BARS][: len(sets)],
        text=[text.number(each.probability, 3) for each in sets],
        hovertext=[text.plotly(text.shortened(name, 200)) for name in names],
        meta=data(
            series="Cut sets", x=[each.probability for each in sets], y=range(1, len(sets) + 1)
        ),
    )


def _figure(outcome: Outcome[Any, RiskResult]) -> Figure:
    result = next(iter(outcome.results.values()))
    formula, is_tree = result.details.reduction, isinstance(outcome.instance, FaultTree)
    title = f"Likeliest of {text.counted(formula.m, 'cut set' if is_tree else 'minimal cut')}"
    return beside(marked(result, 0) if can_draw(result) else None, _ranking(formula), title, 0.72)


TREE = Plot(
    "Tree and cut sets",
    "The fault tree with its likeliest cut set in red, beside bars for the likeliest cut sets.",
    _figure,
)
NETWORK = Plot(
    "Network and cuts",
    "The network with its weakest cut in red, beside bars for the likeliest minimal cuts.",
    _figure,
)
