"""The exercises that end the lesson on Schöning's walk."""

from boolflow.slides.lesson import Fold, exercises

EXERCISES = exercises(
    Fold(
        "The ballot formula, by turning",
        r"""
        List the paths from distance 2 that first touch 0 at flip 6.

        Then prove the share $j/t$ without a mirror. Write any order of the $t$ steps round a
        circle, and show that exactly $j$ of the $t$ starting places give a path that first touches
        0 at its end.
        """,
        r"""
        With ↓ for closer, they are ↑↑↓↓↓↓, ↑↓↑↓↓↓, ↑↓↓↑↓↓, ↓↑↑↓↓↓ and ↓↑↓↑↓↓. That is 5 of the
        $\binom{6}{2}=15$ orders, a share of $2/6$.

        Now walk round the circle twice. The second lap repeats the first, $j$ lower. A starting
        place is good if, on coming back to it, we are lower than in the whole lap since. Anything
        before that lap was higher still, so this means a new record low.

        The second lap's lowest point is $j$ below the first's, and records fall by one at a time.
        So exactly $j$ places are good. Turning by a fixed amount only shuffles the orders, so a
        share $j/t$ of all orders are good.
        """,
    ),
    Fold(
        "Would a longer try help?",
        r"""
        Let the chain start at distance $j$, on a line with no wall. Show that it arrives with
        probability at most $2^{-j}$, however long it walks. Hint: follow the mean of $2^{-d}$,
        where $d$ is its distance.
        """,
        r"""
        A step doubles $2^{-d}$ with probability ⅓, and halves it with probability ⅔. As
        $\frac13\cdot2+\frac23\cdot\frac12=1$, its mean stays $2^{-j}$. Stopping at 0 does not
        change that.

        A chain that has arrived has $2^{-d}=1$, and the others have more than 0. So the chance of
        having arrived is at most $2^{-j}$. The first $3j$ flips already give $2^{-j}/(9j+3)$: more
        flips could gain only that small factor.
        """,
    ),
    Fold(
        "Two literals take n² flips",
        """
        With two literals a clause, the chain steps either way with probability ½, and turns back at
        distance $n$. How many flips does it need from distance $j$, on average?
        """,
        r"""
        Let $d_i$ be the mean number of flips from distance $i$ to $i-1$. At the wall, $d_n=1$.
        Elsewhere the first flip leads away half of the time, and then both steps are still to do:

        $$
        d_i=1+\tfrac12(d_{i+1}+d_i).
        $$

        So $d_i=d_{i+1}+2$, which makes $d_i=2(n-i)+1$. Adding up from 1 to $j$ gives $j(2n-j)$, and
        that is at most $n^2$.
        """,
    ),
)
