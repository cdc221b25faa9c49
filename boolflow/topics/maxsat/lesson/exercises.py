"""The exercises that end the lesson on MAX-SAT."""

from boolflow.challenges.links import take
from boolflow.slides.lesson import Fold, exercises

EXERCISES = exercises(
    Fold(
        "Seven eighths",
        """
        Each clause has exactly three literals, on different variables. Show that some assignment
        satisfies ⅞ of the total weight, and that no greater share can be guaranteed. How many
        clauses does it take to be unsatisfiable?
        """,
        """
        Fair coins break a clause with probability ⅛, so they expect ⅞ of the total. Not every
        assignment can be below the average.

        Now take all eight clauses on three variables. Every assignment breaks exactly one, so the
        optimum is **7** of 8.

        With seven clauses or fewer, the coins break fewer than one on average. Then some
        assignment breaks none. So it takes **8**.
        """,
    ),
    Fold(
        "Make LP rounding lose a quarter",
        """
        Find a satisfiable formula on which LP rounding expects only ¾ of the optimum. Does it
        matter which of the LP's best solutions is rounded?
        """,
        r"""
        The one clause $x_1\lor x_2$ will do. The point $\hat x_1=\hat x_2=½$ solves its LP, and
        rounding it satisfies the clause with probability **0.75**.

        It matters: $\hat x_1=\hat x_2=1$ solves the LP as well, and rounding that never fails. The
        theorem holds for whichever solution the solver returns. The challenge below asks for a
        still smaller share.
        """,
    ),
    Fold(
        "Program it: ¾ with one rounding",
        r"""
        Set $x_i$ true with probability $\hat x_i/2+1/4$. Show that this alone expects
        $\frac34\cdot\text{LP}$.

        Then program it. `boolflow new maxsat > mine.py` writes the best of two for you to change,
        and `boolflow check mine.py` looks for a formula on which your version expects less.
        """,
        r"""
        A literal of either sign that has the value $y$ in the LP now fails with probability
        $\frac34-\frac y2$. By the inequality of the means, a clause is satisfied with probability
        at least

        $$
        g(\hat z)=1-\left(\frac34-\frac{\hat z}{2k}\right)^k .
        $$

        This is concave and $g(0)\ge0$, so $g(\hat z)\ge g(1)\,\hat z$. For $k$ from 1 to 4, $g(1)$
        is **0.75**, **0.75**, about **0.80** and about **0.85**. From 5 on it is over
        $1-(\frac34)^5>\frac34$. This is the method Damped LP.

        ```python
        import boolflow

        @boolflow.method("maxsat", promise=0.75)
        def towards_half(n, lp, rng):
            return [
                v if rng.random() < lp[v] / 2 + 1 / 4 else -v
                for v in range(1, n + 1)
            ]
        ```
        """,
    ),
    challenge=take("lp-rounding"),
)
