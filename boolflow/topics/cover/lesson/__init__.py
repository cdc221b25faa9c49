"""The lesson on vertex cover."""

from fractions import Fraction

from boolflow.slides.lesson import (
    IDEA,
    PROBLEM,
    PROOF,
    THEOREM,
    TRAP,
    Basis,
    Control,
    Given,
    Lesson,
    Picture,
    Step,
    Try,
    choice,
    picks,
    slider,
)
from boolflow.topics.cover.lesson import pictures, proofs
from boolflow.topics.cover.lesson.exercises import EXERCISES
from boolflow.words import text
from boolflow.words.names import vertex_name
from boolflow.words.text import number
from core.cover.proof import Labels, Proof, complete_graph, star

_MOST_VERTICES, _MOST_EDGES = 10, 28
_LEAVES = 7


def _prepare(given: Given) -> Proof | None:
    graph = given.instance
    is_small = graph.n <= _MOST_VERTICES and 0 < len(graph.tails) <= _MOST_EDGES
    return Proof.of(graph) if is_small and (graph.tails != graph.heads).all() else None


_SMALL = Basis(
    _prepare,
    "vertex a 2\nvertex b 3\nvertex c 2\nvertex d 1\nvertex e 4\nvertex f 2\n"
    "a - b\nb - c\nc - a\nc - d\nd - e\nd - f\n",
    f"it has at most {_MOST_VERTICES} vertices, 1 to {_MOST_EDGES} edges and no loop",
)


def _name(proof: Proof, vertex: int) -> str:
    return vertex_name(proof.graph, vertex, 12)


def _vertices(proof: Proof) -> list[Control]:
    names = {v: text.markdown(_name(proof, v)) for v in range(proof.graph.n)}
    return [picks("Choose vertices until every edge is covered", names, proof.best[:1])]


def _your_cover(proof: Proof, chosen: list[int]) -> Picture:
    weight, least = proof.weight(chosen), proof.weight(proof.best)
    if left := sum(proof.uncovered(chosen)):
        verdict = f"and leaves **{text.counted(left, 'edge')}** uncovered."
    elif weight == least:
        verdict = "and is a cover. **None is lighter.**"
    else:
        verdict = f"and is a cover. The lightest weighs **{number(least)}**: can you find it?"
    return Picture(pictures.cover(proof, chosen), f"Your choice weighs {number(weight)} {verdict}")


def _edges(proof: Proof) -> list[Control]:
    def words(edge: int) -> str:
        return text.markdown(" – ".join(_name(proof, end) for end in proof.edges[edge]))

    return [slider("Follow one edge", range(len(proof.edges)), 0, words)]


def _double(proof: Proof, edge: int) -> Picture:
    return Picture(
        pictures.double(proof, edge),
        f"Each edge appears twice, so {len(proof.edges)} become {2 * len(proof.edges)}. "
        "All of them join the left column to the right.",
    )


def _chain(proof: Proof) -> Picture:
    ours, optimum = proof.weight(proof.cover), proof.weight(proof.best)
    times = number(Fraction(ours) / optimum, 3) if optimum else "1"
    return Picture(
        pictures.chain(proof),
        f"No bar is longer than the next. Here our cover weighs **{times} times** the optimum, "
        "which was found by trying every set of vertices.",
    )


def _which_labels(start: int) -> list[Control]:
    return [choice("Labelling", "Optimal cover × 2", "All 1s", "The lightest", start=start)]


def _labels(proof: Proof, which: int) -> Labels:
    return (proof.doubled(proof.best), [1] * proof.graph.n, proof.labels)[which]


def _labelling(proof: Proof, which: int) -> Picture:
    labels = _labels(proof, which)
    return Picture(
        pictures.labelling(proof, labels),
        "Under each vertex is label × weight, and on each edge the sum of its labels. This "
        f"labelling weighs **{number(proof.double_weight(labels))}**. Twice the optimum is "
        f"{number(2 * proof.weight(proof.best))}.",
    )


def _cut(proof: Proof, which: int) -> Picture:
    labels = _labels(proof, which)
    return Picture(
        pictures.cut(proof, labels),
        f"Arcs run from left to right. The cut arcs add up to "
        f"**{number(proof.double_weight(labels))}**, the weight of this labelling.",
    )


def _payments(proof: Proof) -> Picture:
    return Picture(
        pictures.payments(proof),
        "What each vertex adds to the two weights. In all, the cover weighs "
        f"**{number(proof.weight(proof.cover))}** and the lightest labelling "
        f"**{number(proof.double_weight(proof.labels))}**.",
    )


def _complete(_: object, n: int) -> Picture:
    proof = Proof.of(complete_graph(n))
    bound, optimum = Fraction(proof.double_weight(proof.labels), 2), proof.weight(proof.best)
    return Picture(
        pictures.complete(proof, 12),
        f"Half the minimum cut is {number(bound)}, but the lightest cover weighs {optimum}: "
        f"**{number(optimum / bound, 3)} times** as much.",
    )


def _star(_: object, centre: int) -> Picture:
    proof = Proof.of(star(_LEAVES, centre))
    return Picture(
        pictures.cover(proof, proof.cover, around=True),
        f"The cut takes **{text.counted(len(proof.cover), 'vertex', 'vertices')}**, of weight "
        f"{proof.weight(proof.cover)}. The optimum is {proof.weight(proof.best)}, and the smallest "
        "cover is always the centre alone.",
    )


_STEPS = (
    Step(
        PROBLEM,
        "Touch every edge",
        """
        A *vertex cover* is a set of vertices that holds at least one end of every edge. Think of
        guards on junctions who must watch every street.

        Each vertex $v$ has a *weight* $w(v)$, written under it. We want the cover of least total
        weight, and call that weight the *optimum*.

        Finding it is NP-hard: no fast method is known. So we settle for a cover that is provably
        not much heavier.
        """,
        _your_cover,
        "The graph, with the chosen vertices as squares and the uncovered edges dashed.",
        _SMALL,
        _vertices,
    ),
    Step(
        IDEA,
        "Make the graph bipartite",
        """
        A graph is *bipartite* if its vertices fall into two sides and every edge joins one side to
        the other. There the lightest cover is easy to find, with a maximum flow.

        So we build such a graph, the *bipartite double*. Each vertex $v$ gets a left copy $v_1$
        and a right copy $v_2$, both of weight $w(v)$. Each edge $uv$ becomes two edges,
        $u_1v_2$ and $v_1u_2$.
        """,
        _double,
        "The graph beside its bipartite double, with one edge and its two copies marked.",
        _SMALL,
        _edges,
    ),
    Step(
        THEOREM,
        "Within a factor of 2",
        r"""
        The algorithm finds a lightest cover of the double, and takes every vertex that has a copy
        in it. That is *our cover*. Write *cut* for the weight of the double's cover: Lemma 2 will
        find it as a minimum cut, in $O(n^3)$ steps for $n$ vertices.

        **Theorem.** On a graph without loops, the vertices taken are a cover, and

        $$
        \begin{aligned}\tfrac12\,\text{cut} &\le \text{optimum} \le \text{our cover}\\
        &\le \text{cut} \le 2\cdot\text{optimum}.\end{aligned}
        $$

        So each run proves its own quality: no cover weighs less than half the cut. Three lemmas
        give the proof.
        """,
        _chain,
        "Five bars of rising length: half the cut, the optimum, our cover, the cut and twice the "
        "optimum.",
        _SMALL,
    ),
    Step(
        PROOF,
        "From a cover to a labelling",
        """
        A *labelling* gives each vertex a *label* 0, 1 or 2, so that the two labels on every edge
        add up to at least 2. It weighs the sum of label × weight.

        **Lemma 1.** The lightest labelling weighs at most twice the optimum.

        Take an optimal cover. Label its vertices 2 and all others 0. Every edge has a 2 at one
        end, so this is a labelling, of exactly twice the weight. The lightest can only be
        lighter.
        """,
        _labelling,
        "The graph with a label on each vertex and the sum of two labels on each edge.",
        _SMALL,
        lambda _: _which_labels(0),
    ),
    Step(
        PROOF,
        "Cuts, covers of the double and labellings",
        r"""
        Add a source $s$ and a sink $t$ to the double, with arcs $s\to v_1$ and $v_2\to t$ of
        capacity $w(v)$. The middle arcs get capacity ∞. A *cut* splits the vertices into those
        with $s$ and those with $t$, and pays for each arc from the first side to the second.

        **Lemma 2.** A minimum cut, a lightest cover of the double and a lightest labelling all
        weigh the same.

        A finite cut must pay for one end of every middle arc, so the copies that it pays for cover
        the double. Counting each vertex's copies gives a labelling. Both steps keep the weight, and
        can be taken backward.
        """,
        _cut,
        "The network from s through both copies of each vertex to t, with the cut arcs in bold.",
        _SMALL,
        lambda _: _which_labels(2),
        folds=(proofs.CUTS_AND_COVERS, proofs.COVERS_AND_LABELLINGS, proofs.TIME),
    ),
    Step(
        PROOF,
        "From a labelling back to a cover",
        """
        **Lemma 3.** The vertices labelled 1 or 2 are a cover that weighs no more than the
        labelling.

        No edge has 0 at both ends, so every edge is covered. And the labelling has already paid
        for each of these vertices, once or twice.

        Now chain the three. Our cover weighs at most the labelling (3), which is the minimum
        cut (2), which is at most twice the optimum (1). ∎
        """,
        _payments,
        "For each vertex, a bar for its share of the labelling and one for its share of the "
        "cover, which is never taller.",
        _SMALL,
    ),
    Step(
        PROOF,
        "Why 2, and no less",
        r"""
        A *fractional* cover may take a share of each vertex, if the two shares on every edge add up
        to at least 1. Halving the labels gives the lightest one, of half the cut's weight. The
        factor 2 is the price of rounding each half up.

        Could cleverer rounding do better? In the *complete graph* $K_n$ every two vertices are
        joined. With weights of 1, half of every vertex costs $n/2$. But a real cover can leave out
        only one vertex, and costs $n-1$.

        The ratio $2-2/n$ nears 2. No rounding can promise a smaller factor against this bound.
        """,
        _complete,
        "A complete graph with its lightest cover, beside a curve that rises towards 2.",
        controls=lambda _: [slider("Vertices n", range(3, 13), 6)],
        folds=(proofs.HALVES,),
    ),
    Step(
        TRAP,
        "Weight, not size",
        """
        The factor 2 says nothing about the *number* of vertices. When the centre of this star is
        heavy, the right answer is all of its leaves, though one vertex would cover every edge.

        Nor does a cover far above the bound have to be poor. On $K_n$ the optimum itself is nearly
        twice the bound.
        """,
        _star,
        "A star whose cover is its centre or all its leaves, depending on the centre's weight.",
        controls=lambda _: [slider("Weight of the centre", range(1, 13), 10)],
    ),
    EXERCISES,
)

THEORY = Lesson(
    _STEPS,
    r"""
    **Cut** is the algorithm above. **Pruned** then drops the vertices it can spare, heaviest first,
    and **Auto** searches on for a lighter cover. Some lightest cover holds every 2 and no 0, so
    **Exact** need only decide the 1s.

    **Local ratio** lets each uncovered edge take the same amount off both its ends, and keeps
    the vertices that reach zero: also within 2. **Greedy** takes the least weight per uncovered
    edge, and promises only $1+\frac12+\dots+\frac1\Delta$ times the bound, where $\Delta$ is the
    greatest degree. A loop forces its vertex in, and adds its weight to both cover and bound.
    """,
    (
        Try(
            "An even cycle",
            "Cut pays exactly twice the optimum. Which labels did it find?",
            "02-even-cycle.txt",
            ("cut", "exact"),
        ),
        Try(
            "The complete graph on 40 vertices",
            "The optimum is 39 and the bound 20. How close to 2 can you get?",
            ("complete-graph", {"n": 40}),
            ("cut", "exact"),
        ),
        Try(
            "A sparse graph of 1,000 vertices",
            "Few labels are 1. Raise the mean degree to 5 and watch the 1s take over.",
            ("random-graph", {"n": 1000, "degree": 1.5, "max_weight": 9}),
            ("cut",),
        ),
        Try(
            "A star that fools Greedy",
            "It pays more than twice the optimum, which Cut never does.",
            "04-greedy-star.txt",
            ("cut", "greedy"),
        ),
    ),
    (
        """G. L. Nemhauser and L. E. Trotter, “Vertex packings: structural properties and
        algorithms”, *Mathematical Programming* 8, 1975. The double, and the labels.""",
        """D. S. Hochbaum, “Approximation algorithms for the set covering and vertex cover
        problems”, *SIAM Journal on Computing* 11, 1982. The factor 2.""",
        """R. Bar-Yehuda and S. Even, “A linear-time approximation algorithm for the weighted vertex
        cover problem”, *Journal of Algorithms* 2, 1981. The method here called local ratio.""",
        """V. Chvátal, “A greedy heuristic for the set-covering problem”, *Mathematics of Operations
        Research* 4, 1979.""",
    ),
)
