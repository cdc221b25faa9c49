"""The folded proofs of the lesson on maximum flow."""

from boolflow.slides.lesson import Fold

ACROSS_A_CUT = Fold(
    "Why the value is what crosses the cut",
    """
    Add up “in less out” over the vertices on the sink's side. The sink gives the flow's value, and
    every other vertex gives 0.

    Now add up the same by arcs. An arc within that side comes in once and goes out once, and
    cancels. What is left is the flow that crosses to that side, less the flow that comes back. The
    first is at most the cut's capacity, and the second at least 0. ∎
    """,
)

VALID_HEIGHTS = Fold(
    "Why the heights stay valid",
    r"""
    *At the start* the source's arcs are full, so no residual arc leaves it. Every other vertex is
    at 0, and nothing drops from there.

    *A push* along $u\to v$ changes no height. The only residual arc that it can add is $v\to u$,
    which goes up.

    *A relabel* of $u$ has a residual neighbour to look at, since the flow that brought its excess
    can be taken back. None is one level down, or $u$ would push, and none is further down, as the
    heights are valid. So $u$ really rises. The arcs out of it now drop at most one level, by the
    choice of its height. The arcs into it drop less than before. ∎
    """,
)

PATH_BACK = Fold(
    "Why there is a path back to the source",
    r"""
    Let $v$ have excess, and let $R$ be all that it reaches by residual arcs, itself included. No
    arc into $R$ carries flow: that flow could be taken back, and $v$ would reach the arc's start.

    The excesses in $R$ add up to what flows into $R$ less what flows out, which is then at most 0.
    But that of $v$ is positive, so another is negative. Only the source's can be, and so $s$ is in
    $R$.

    Each arc of the path drops at most one level, so $h(v)\le n+(n-1)$. A vertex rises only while it
    has excess, so the bound holds at all times. ∎
    """,
)

SATURATING = Fold(
    "Counting the saturating pushes",
    r"""
    Follow one arc between $u$ and $v$, and the pushes that fill or empty it. Say that one goes from
    $u$ to $v$, so $h(u)=h(v)+1$. The next push on this arc must go the other way, so $v$ must first
    rise by at least 2.

    So $h(u)+h(v)$ grows by at least 2 from one saturating push to the next. It is at least 1 at the
    first, and at most $4n-3$ at the last. That allows $2n-1$ of them, and the source's first push
    makes at most $2n$ for each of the $m$ arcs. ∎
    """,
)

ANY_ORDER = Fold(
    "Why any order ends",
    r"""
    Only the pushes that fill no arc are left to count. Let $\Phi$ be the sum of the heights of the
    vertices with excess, other than the sink. It starts at 0, and is never negative.

    - All relabels together raise $\Phi$ by under $2n^2$.
    - A saturating push raises it by under $2n$, the height of the vertex pushed to.
    - Any other push empties its vertex, and at worst gives excess to one a level lower. So $\Phi$
      falls by at least 1.

    It cannot fall by more than it has risen, so there are under $2n^2+4n^2m$ such pushes. A vertex
    with excess can always push or relabel. So the run ends, and only when we have a flow. ∎
    """,
)

ONE_PASS = Fold(
    "Why a pass that reaches the end leaves no excess",
    """
    Call a residual arc *admissible* if it goes down exactly one level. The list holds all vertices
    but $s$ and $t$, and two things stay true of it.

    **Admissible arcs point forward in the list.** At first all its vertices are level, so there are
    none. A push makes none. When $u$ rises, no arc into it is admissible any more, since none
    dropped more than one level before. Those out of it point forward once it is at the front.

    **No vertex before the current one has excess.** If the current one does not rise, it pushes
    only forward. If it does, it moves to the front, and nothing is before it. Either way it is
    empty when we go on.

    So at the end of the list no excess is left, and the run is over. Without a relabel, there is
    never a second pass. ∎
    """,
)

FINDING_ARCS = Fold(
    "What it costs to find the arcs",
    r"""
    Each vertex $u$ goes through its arcs in order. It remembers where it stopped, and starts again
    only after its own relabel.

    That skips no admissible arc. An arc $u\to v$ was passed because it did not go down, or was not
    residual. It can come to go down only if $u$ rises. It can become residual only by a push from
    $v$, and then it goes up.

    So each vertex goes through its arcs at most $2n$ times, which is $O(nm)$ in all. Walking along
    the list takes at most $n$ steps a phase. ∎
    """,
)
