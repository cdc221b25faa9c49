"""The lesson on vertex cover."""

from boolflow.slides.lesson import Lesson, Step, Try, slider
from boolflow.topics.cover.lesson import proofs, scenes
from boolflow.topics.cover.lesson.exercises import EXERCISES
from boolflow.topics.cover.lesson.scenes import SMALL

_STEPS = (
    Step(
        "Problem",
        "Touch every edge",
        """
        A *vertex cover* is a set of vertices that holds at least one end of every edge. Think of
        guards on junctions who must watch every street.

        Each vertex $v$ has a *weight* $w(v)$, written under it. We want the cover of least total
        weight, and call that weight the *optimum*.

        Finding it is NP-hard: no fast method is known. So we settle for a cover that is provably
        not much heavier.
        """,
        scenes.your_cover,
        "The graph, with the chosen vertices as squares and the uncovered edges dashed.",
        SMALL,
        scenes.vertex_picks,
    ),
    Step(
        "Idea",
        "Make the graph bipartite",
        """
        A graph is *bipartite* if its vertices fall into two sides and every edge joins one side to
        the other. There the lightest cover is easy to find, with a maximum flow.

        So we build such a graph, the *bipartite double*. Each vertex $v$ gets a left copy $v_1$
        and a right copy $v_2$, both of weight $w(v)$. Each edge $uv$ becomes two edges,
        $u_1v_2$ and $v_1u_2$.
        """,
        scenes.double,
        "The graph beside its bipartite double, with one edge and its two copies marked.",
        SMALL,
        scenes.edge_slider,
    ),
    Step(
        "Theorem",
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
        scenes.chain,
        "Five bars of rising length: half the cut, the optimum, our cover, the cut and twice the "
        "optimum.",
        SMALL,
    ),
    Step(
        "Proof",
        "From a cover to a labelling",
        """
        A *labelling* gives each vertex a *label* 0, 1 or 2, so that the two labels on every edge
        add up to at least 2. It weighs the sum of label × weight.

        **Lemma 1.** The lightest labelling weighs at most twice the optimum.

        Take an optimal cover. Label its vertices 2 and all others 0. Every edge has a 2 at one
        end, so this is a labelling, of exactly twice the weight. The lightest can only be
        lighter.
        """,
        scenes.labelling,
        "The graph with a label on each vertex and the sum of two labels on each edge.",
        SMALL,
        lambda _: scenes.which_labels(0),
    ),
    Step(
        "Proof",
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
        scenes.cut,
        "The network from s through both copies of each vertex to t, with the cut arcs in bold.",
        SMALL,
        lambda _: scenes.which_labels(2),
        folds=(proofs.CUTS_AND_COVERS, proofs.COVERS_AND_LABELLINGS, proofs.TIME),
    ),
    Step(
        "Proof",
        "From a labelling back to a cover",
        """
        **Lemma 3.** The vertices labelled 1 or 2 are a cover that weighs no more than the
        labelling.

        No edge has 0 at both ends, so every edge is covered. And the labelling has already paid
        for each of these vertices, once or twice.

        Now chain the three. Our cover weighs at most the labelling (3), which is the minimum
        cut (2), which is at most twice the optimum (1). ∎
        """,
        scenes.payments,
        "For each vertex, a bar for its share of the labelling and one for its share of the "
        "cover, which is never taller.",
        SMALL,
    ),
    Step(
        "Proof",
        "Why 2, and no less",
        r"""
        A *fractional* cover may take a share of each vertex, if the two shares on every edge add up
        to at least 1. Halving the labels gives the lightest one, of half the cut's weight. The
        factor 2 is the price of rounding each half up.

        Could cleverer rounding do better? In the *complete graph* $K_n$ every two vertices are
        joined. With weights of 1, half of every vertex costs $n/2$. But a real cover can leave out
        only one vertex, and costs $n-1$.

        The ratio $2-2/n$ nears 2. No rounding can guarantee a smaller factor against this bound.
        """,
        scenes.complete,
        "A complete graph with its lightest cover, beside a curve that rises towards 2.",
        controls=lambda _: [slider("Vertices n", range(3, 13), 6)],
        folds=(proofs.HALVES,),
    ),
    Step(
        "Trap",
        "Weight, not size",
        """
        The factor 2 says nothing about the *number* of vertices. When the centre of this star is
        heavy, the right answer is all of its leaves, though one vertex would cover every edge.

        Nor does a cover far above the bound have to be poor. On $K_n$ the optimum itself is nearly
        twice the bound.
        """,
        scenes.heavy_centre,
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
    edge, and guarantees only $1+\frac12+\dots+\frac1\Delta$ times the bound, where $\Delta$ is
    the most edges at one vertex. A loop forces its vertex in, and adds its weight to both cover and
    bound.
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
