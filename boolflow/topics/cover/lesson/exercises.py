"""The exercises that end the lesson on vertex cover."""

from boolflow.challenges.links import take
from boolflow.slides.lesson import Fold, exercises

EXERCISES = exercises(
    Fold(
        "Covers of the double against labellings",
        """
        Take a graph of one edge, $uv$. How many covers has its double, and how many labellings has
        the graph? To turn a labelling into a cover, may each 1 take whichever copy it likes?
        """,
        """
        The double is two separate edges. Each is covered by one end, the other or both, which makes
        **9** covers. There are **6** labellings: (0, 2), (2, 0), (2, 2), (1, 2), (2, 1) and (1, 1).
        Each of the last three comes from two covers, of the same weight.

        It may not. For (1, 1), the copies $u_1$ and $v_2$ both lie on one edge, and leave $v_1u_2$
        uncovered. That is why the proof gives every 1 its *left* copy.
        """,
    ),
    Fold(
        "Exactly twice the optimum",
        """
        Find a smallest graph on which the algorithm can pay exactly twice the optimum. What must
        the labels be on any such graph, if all weights are positive?
        """,
        r"""
        One edge, with both weights 1. Cutting the source's two arcs is a minimum cut, and labels
        both ends 1. So our cover weighs **2**, and the optimum is **1**.

        In general, $\text{our cover}\le\text{cut}\le2\cdot\text{optimum}$ must hold with equality.
        The cut pays twice for a label 2 and our cover only once, so there is no 2. Then every edge
        has a 1 at both ends: the algorithm takes every vertex that has an edge.
        """,
    ),
    Fold(
        "Program it: the factor 2 without a flow",
        """
        Go through the edges. Let each take as much as it can off the weights of both its ends, the
        same from each. Show that the vertices left at 0 are a cover of at most twice the optimum.

        Then program it. `boolflow new cover > mine.py` writes the cut for you to change, and
        `boolflow check mine.py` looks for a graph on which your version is too heavy.
        """,
        """
        Each edge leaves one of its ends at 0, so this is a cover. Call what an edge takes from each
        end its *price*, and the sum of all prices $P$.

        A vertex weighs at least the prices of its edges. An optimal cover touches every edge, and
        so weighs at least $P$. Our vertices weigh exactly the prices of their edges, and an edge
        has at most two ends. So they weigh at most $2P$. This is the method Local ratio.

        ```python
        import boolflow

        @boolflow.method("cover", promise=2)
        def by_prices(graph):
            left = dict(graph.nodes(data="weight"))
            for u, v in graph.edges:
                price = min(left[u], left[v])
                for end in {u, v}:
                    left[end] -= price
            return [v for v in graph if left[v] == 0]
        ```
        """,
    ),
    challenge=take("factor-two"),
)
