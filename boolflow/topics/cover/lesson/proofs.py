"""The folded proofs of the lesson on vertex cover."""

from boolflow.slides.lesson import Fold

CUTS_AND_COVERS = Fold(
    "Finite cuts are the covers of the double",
    r"""
    Given a cut, take each left copy that is on the side of $t$, and each right copy that is on the
    side of $s$. These are the copies whose own arc is cut. Every set of copies comes from exactly
    one cut in this way.

    A middle arc $u_1\to v_2$ is cut if $u_1$ is with $s$ and $v_2$ with $t$: that is, if neither is
    taken. So the cut is finite exactly if the copies cover every edge of the double. It then pays
    $w(v)$ for each copy taken, which is their weight. ∎
    """,
)

COVERS_AND_LABELLINGS = Fold(
    "Covers of the double are labellings, and back",
    r"""
    Given a cover of the double, label each vertex by how many of its copies are in it. The weight
    stays the same. An edge $uv$ gives the edges $u_1v_2$ and $v_1u_2$, which share no copy. Each
    needs one in the cover, so the labels of $u$ and $v$ add up to at least 2.

    Given a labelling, take $v_1$ for a label of 1, and both copies for a 2. Again the weight stays
    the same. Look at any edge $u_1v_2$. If $u$ has the label 1 or 2, we took $u_1$. If it has 0,
    then $v$ has 2, and we took $v_2$.

    So all three have the same least weight, and a minimum cut gives a lightest labelling. ∎
    """,
)

TIME = Fold(
    "The running time",
    r"""
    For $n$ vertices and $m$ edges, the network has $2n+2$ vertices and $2n+2m$ arcs. In place of ∞,
    any capacity above the total weight will do: cutting all the source's arcs is then cheaper than
    one middle arc.

    Relabel-to-front finds a maximum flow in $O(n^3)$ steps. What the source still reaches is a
    minimum cut, as the lesson on flow proves. Finding that and reading off the labels takes
    $O(n+m)$, so the whole is $O(n^3)$. ∎
    """,
)

HALVES = Fold(
    "Why no fractional cover is lighter",
    r"""
    A fractional cover takes a share $y(v)\ge0$ of each vertex, with $y(u)+y(v)\ge1$ on every edge.
    It weighs $W=\sum y(v)\,w(v)$. The halved labels are one, and weigh half the cut.

    Take any other, and a maximum flow, whose value equals the cut. Charge each unit of flow $y(v)$
    for passing a copy of $v$. It passes the two ends of one edge, and so pays at least 1.

    But at most $w(v)$ units pass each of the two copies of $v$, so all charges come to at most
    $2W$. Hence $\text{cut}\le2W$. ∎
    """,
)
