"""The questions that Practise asks about a cover run, each before the picture changes."""

from collections.abc import Mapping, Sequence
from fractions import Fraction

from boolflow.player.questions import Choose, Number, Option, yes_or_no
from boolflow.player.trace import Trace
from boolflow.topics.cover.steps.narrator import CoverPicture
from boolflow.topics.cover.steps.network import NetworkPicture
from boolflow.words import text


def ask_label(trace: Trace, network: NetworkPicture, v: int, cut: set[tuple[int, int]]) -> None:
    name, first, second = network.picture.name(v), (v, 0) in cut, (v, 1) in cut
    label = first + second
    reason = (
        f"s {'does not reach' if first else 'reaches'} {name}₁, so s→{name}₁ is "
        f"{'cut' if first else 'not cut'}; it {'reaches' if second else 'does not reach'} {name}₂, "
        f"so {name}₂→t is {'cut' if second else 'not cut'}. That makes {label}."
    )
    network.picture.focus([v])
    network.focus(v)
    question = Number(f"Which label does vertex {name} get: 0, 1 or 2?", label, reason)
    trace.ask(f"label {label}", "label", question)


def ask_rounding(trace: Trace, picture: CoverPicture, labels: Mapping[int, int]) -> None:
    fates = ("stays out", "has its half rounded up", "is taken whole")
    options = [
        Option(
            picture.name(v),
            label > 0,
            f"Vertex {picture.name(v)} has label {label}, so it {fates[label]}.",
            [picture.vertices[v]],
        )
        for v, label in labels.items()
    ]
    if any(labels.values()):
        prompt = "Which vertices enter the cover? Mark every one."
        trace.ask("rounding", None, Choose(prompt, options, every=True))


def ask_drop(trace: Trace, picture: CoverPicture, v: int) -> None:
    name, neighbours = picture.name(v), [sum(edge) - v for edge in picture.edges if v in edge]
    outside = [other for other in neighbours if other not in picture.cover]
    reason = f"Every neighbour is in the cover: {picture.names(neighbours)}."
    if outside:
        reason = f"Nothing else covers its edge to {picture.name(outside[0])}."
    picture.focus([v])
    question = yes_or_no(f"Can vertex {name} leave the cover?", not outside, reason)
    trace.ask("stays" if outside else "goes", "scan", question)


def ask_price(trace: Trace, picture: CoverPicture, u: int, v: int, left: Sequence[int]) -> None:
    price, name, show = min(left[u], left[v]), picture.name, picture.show
    how_much = Number(
        f"What is the price of the edge {name(u)}–{name(v)}?",
        picture.simple.value(price),
        f"{name(u)} has {show(left[u])} left and {name(v)} has {show(left[v])}, and the price is "
        f"the lesser, {show(price)}.",
        slips={picture.simple.value(max(left[u], left[v])): "One end cannot pay that much."},
        rounded=show(price),
    )
    options = [
        Option(
            name(end),
            left[end] == price,
            f"{name(end)} has {show(left[end])} − {show(price)} = {show(left[end] - price)} left.",
            [picture.vertices[end]],
        )
        for end in (u, v)
    ]
    who = Choose("Which of its ends enter the cover? Mark every one.", options, every=True)
    picture.focus(edges=[(u, v)])
    trace.ask("price", "edge", how_much, who)


def ask_cheapest(
    trace: Trace, picture: CoverPicture, open_edges: Mapping[int, int], taken: int
) -> None:
    costs = {v: Fraction(picture.weights[v], count) for v, count in open_edges.items() if count}
    least, options = min(costs.values()), []
    for v, count in open_edges.items():
        reason = f"Vertex {picture.name(v)} has no open edge."
        if count:
            reason = (
                f"Vertex {picture.name(v)} weighs {picture.show(picture.weights[v])} and has "
                f"{text.counted(count, 'open edge')}: {picture.show(costs[v])} each. "
                f"The least is {picture.show(least)}."
            )
        if v not in picture.cover:
            shapes = [picture.vertices[v]]
            options.append(Option(picture.name(v), costs.get(v) == least, reason, shapes))
    question = Choose("Which vertex is taken next?", options, taken=picture.name(taken))
    trace.ask("cheapest", "while", question)
