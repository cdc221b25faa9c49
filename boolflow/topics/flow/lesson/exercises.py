"""The exercises that end the lesson on maximum flow."""

from boolflow.challenges.links import take
from boolflow.slides.lesson import Fold, exercises

EXERCISES = exercises(
    Fold(
        "How high can a vertex get?",
        """
        No height passes $2n-1$. Lift a vertex as high as you can in a network of 6 vertices. Can
        any network reach the bound?
        """,
        """
        Take a path that narrows at each arc: `s -> a 5`, `a -> b 4`, `b -> c 3`, `c -> d 2`,
        `d -> t 1`. Every vertex is left with excess, which is pushed to and fro until it can go
        back to the source. Relabel-to-front reaches the height **10**, which is $2n-2$.

        No network does better. Take the residual path from a vertex with excess back to the source.
        If it passes the sink, which is at 0, the vertex is under $n$. If not, it has at most $n-2$
        arcs, and the vertex is at most at $n+(n-2)$.
        """,
    ),
    Fold(
        "Whole numbers stay whole",
        """
        Show that whole capacities always allow a maximum flow in whole numbers. Use this to give
        as many people as possible a job each, where each can do only some of the jobs.
        """,
        """
        A push moves the lesser of an excess and an arc's room. Both start as whole numbers, so they
        stay whole, and the run ends with a maximum flow.

        Draw an arc from the source to each person, from each person to each job that they can do,
        and from each job to the sink, all of capacity 1. A whole flow uses each person and each job
        at most once, and any such pairing is a flow. So the maximum flow is the most pairs.
        """,
    ),
    Fold(
        "Program it: a queue for the list",
        """
        Any order is right. Keep the vertices with excess in a queue, and always empty the one that
        has waited longest.

        `boolflow new flow > mine.py` writes relabel-to-front for you to change, and
        `boolflow check mine.py` looks for a network on which your version is wrong.
        """,
        """
        If a vertex can push at all, it can push to its lowest residual neighbour. So one line
        serves as the relabel, and changes nothing when none is due. This is short rather than fast,
        as it looks at all of a vertex's arcs for each push.

        ```python
        from collections import Counter, deque
        import boolflow

        @boolflow.method("flow")
        def by_queue(graph, source, sink):
            arcs = [a for a in graph.edges(data="capacity") if a[0] != a[1]]
            room = {u: Counter() for u in graph}
            for u, v, capacity in arcs:
                room[u][v] = capacity
            height = dict.fromkeys(graph, 0) | {source: len(graph)}
            excess, queue = Counter(), deque()

            def push(u, v, amount):
                if not excess[v] and v not in (source, sink):
                    queue.append(v)
                room[u][v] -= amount
                room[v][u] += amount
                excess[u] -= amount
                excess[v] += amount

            for v in list(room[source]):
                push(source, v, room[source][v])
            while queue:
                u = queue.popleft()
                while excess[u]:
                    v = min((v for v in room[u] if room[u][v]), key=height.get)
                    height[u] = height[v] + 1
                    push(u, v, min(excess[u], room[u][v]))
            return {(u, v): max(0, c - room[u][v]) for u, v, c in arcs}
        ```
        """,
    ),
    challenge=take("height"),
)
