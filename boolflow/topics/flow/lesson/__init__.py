"""The lesson on maximum flow."""

from functools import partial

from boolflow.slides.lesson import Lesson, Step, Try, choice, slider
from boolflow.topics.flow.lesson import proofs, scenes
from boolflow.topics.flow.lesson.exercises import EXERCISES
from boolflow.topics.flow.lesson.scenes import COUNTED, DRAWN, MISLEADING, PATHS

_STEPS = (
    Step(
        "Problem",
        "How much gets through?",
        """
        A *network* has $n$ vertices and $m$ one-way *arcs*, each with a *capacity*. One vertex is
        the *source* $s$, and another the *sink* $t$.

        A **flow** puts an amount on each arc, from 0 up to its capacity. At every vertex but those
        two, what comes in must *equal* what goes out.

        Its *value* is what the sink gains. We want a flow of the greatest value.
        """,
        scenes.a_flow,
        "The network with a flow on its arcs, built up one path at a time.",
        PATHS,
        lambda record: [slider("Paths used", range(len(record.moments)), 1)],
    ),
    Step(
        "Idea",
        "No flow exceeds a cut",
        """
        An **s–t cut** splits the vertices in two, with $s$ on one side and $t$ on the other. Its
        *capacity* adds up the arcs from the source's side to the sink's. Arcs that lead back do not
        count.

        A flow's value is what crosses the cut, less what comes back. So **no flow exceeds any
        cut**, and a flow and a cut that are equal prove each other the best.

        A *minimum cut* has the least capacity. Can you find one as small as the flow?
        """,
        scenes.your_cut,
        "The network split in two, with the arcs that cross marked.",
        DRAWN,
        scenes.inner_vertices,
        folds=(proofs.ACROSS_A_CUT,),
    ),
    Step(
        "Idea",
        "Flood first, tidy up later",
        """
        A **preflow** is looser than a flow: a vertex may take in more than it passes on. The
        difference is its *excess*.

        **Push–relabel** starts by filling every arc out of the source, which is usually too much.
        Then the vertices hand their excess on, one arc at a time. What cannot reach the sink goes
        back to the source.

        Once no excess is left on the way, the preflow is a flow.
        """,
        scenes.preflow,
        "The network with a preflow on its arcs, and the excess at its vertices.",
        DRAWN,
        partial(scenes.steps, 0),
    ),
    Step(
        "Idea",
        "Excess runs downhill",
        r"""
        There is a *residual arc* $u\to v$ if more can be sent that way: along an arc that is not
        full, or by taking flow back.

        Each vertex has a *height* $h$. The source stays at $n$ and the sink at 0, where all others
        start. A vertex with excess **pushes** it along a residual arc that goes down exactly one
        level. If there is none, it **relabels**: it rises to one above its lowest residual
        neighbour.

        Both moves keep the heights *valid*: no residual arc drops more than one level.
        """,
        scenes.downhill,
        "The vertices at their heights, joined by the residual arcs.",
        DRAWN,
        partial(scenes.steps, 0.25),
        folds=(proofs.VALID_HEIGHTS,),
    ),
    Step(
        "Theorem",
        "A maximum flow in O(n³)",
        """
        Which vertex goes next? **Relabel-to-front** keeps them in a list. It lets each in turn push
        and relabel until its excess is gone. If that one rose, it moves to the front, and the pass
        goes on from there.

        **Theorem.** In any order, push–relabel ends with a maximum flow, whose value equals the
        capacity of a minimum cut. Relabel-to-front takes $O(n^3)$ steps, whatever the capacities.
        """,
        scenes.squeeze,
        "What has left the source falls, and what has reached the sink rises, until they meet.",
        COUNTED,
    ),
    Step(
        "Proof",
        "Valid heights leave no path",
        """
        A residual path from $s$ to $t$ would have at most $n-1$ arcs. Each drops at most one level,
        but together they must drop $n$. So there never is one. You can see it: too few vertices are
        left to fill the levels between, and no arc can jump the gap.

        Take what the source does reach as one side of a cut. Every arc out of it is full, and every
        arc into it is empty, or it would reach further.

        At the end we have a flow, and so its value equals this cut. Both are the best. It
        remains to show that the run does end, and how soon.
        """,
        scenes.no_path,
        "The vertices at their heights, with an empty level between the source and the sink.",
        DRAWN,
        partial(scenes.steps, 0.75),
    ),
    Step(
        "Proof",
        "No vertex climbs for ever",
        """
        Excess came from the source, so it always has a residual path back there. That path has at
        most $n-1$ arcs, and ends at height $n$. So no height passes $2n-1$.

        Heights never fall, and each relabel raises one. That makes **under $2n^2$ relabels**.

        A push that fills its residual arc is *saturating*. Before the next on that arc, flow must
        come back, and its start must rise by 2. That makes **at most $2nm$ saturating pushes**.
        """,
        scenes.heights,
        "Each vertex's final height, with a dot for each relabel, under the bound 2n − 1.",
        COUNTED,
        folds=(proofs.PATH_BACK, proofs.SATURATING, proofs.ANY_ORDER),
    ),
    Step(
        "Proof",
        "Where n³ comes from",
        """
        Every other push empties its vertex. Cut the run into *phases* at the relabels. A pass that
        reaches the end of the list ends the run. So in one phase the list is passed at most once,
        and each vertex makes at most one such push.

        At most $2n^2$ phases, times $n$ vertices, is $2n^3$.

        The rest is less. A relabel looks at its vertex's arcs, and each vertex relabels under $2n$
        times: $O(nm)$ in all, like the saturating pushes. With parallel arcs merged, $m<n^2$. ∎
        """,
        scenes.work,
        "The pushes that fill no arc in each phase, under the bound n.",
        COUNTED,
        folds=(proofs.ONE_PASS, proofs.FINDING_ARCS),
    ),
    Step(
        "Trap",
        "Full arcs can mislead",
        """
        In a maximum flow every path from $s$ to $t$ has a full arc. It is tempting to take one from
        each path, and call that a minimum cut.

        It does block every path. But flow can cross it, come back, and cross again, and then it is
        paid for twice.

        A minimum cut also needs the arcs that lead back to be *empty*. Take the arcs out of what
        the source reaches by residual arcs.
        """,
        scenes.wrong_cut,
        "A cut of full arcs with flow leading back across it, or else the minimum cut.",
        MISLEADING,
        lambda _: [choice("Cut", "A full arc on each path", "What s reaches")],
    ),
    EXERCISES,
)

THEORY = Lesson(
    _STEPS,
    r"""
    **FIFO** takes the vertices with excess from a queue, also in $O(n^3)$. **Highest first** takes
    the highest, in $O(n^2\sqrt m)$.

    Nothing above an empty level can reach the sink, so the **gap rule** lifts all that past the
    source at once. **Global relabelling** resets the heights to true distances. **Auto** is highest
    first with both, and looks a few arcs ahead so as not to push into dead ends.

    **Edmonds–Karp** and **Dinic** keep a flow throughout, and add whole shortest paths: one, or
    many, for each search.
    """,
    (
        Try(
            "Excess climbs back",
            "Step through. How near does a vertex get to the bound on heights?",
            "02-climb-back.txt",
        ),
        Try(
            "Without the gap rule",
            "Note the relabels, then turn the rule on.",
            "03-gap.txt",
            options={"gap": False},
        ),
        Try(
            "Paths against pushes",
            "Paths bring flow to the sink a little at a time, and push–relabel in a few bursts.",
            "09-rmf.max",
        ),
    ),
    (
        """L. R. Ford and D. R. Fulkerson, “Maximal flow through a network”, *Canadian Journal of
        Mathematics* 8, 1956. The maximum flow equals the minimum cut.""",
        """E. A. Dinic, “Algorithm for solution of a problem of maximum flow in a network with power
        estimation”, *Soviet Mathematics Doklady* 11, 1970.""",
        """J. Edmonds and R. M. Karp, “Theoretical improvements in algorithmic efficiency for
        network flow problems”, *Journal of the ACM* 19, 1972.""",
        """A. V. Karzanov, “Determining the maximal flow in a network by the method of preflows”,
        *Soviet Mathematics Doklady* 15, 1974.""",
        """A. V. Goldberg and R. E. Tarjan, “A new approach to the maximum-flow problem”, *Journal
        of the ACM* 35, 1988. Push–relabel.""",
    ),
)
