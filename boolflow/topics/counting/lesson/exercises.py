"""The exercises that end the four counting lessons."""

from boolflow.challenges.links import take
from boolflow.slides.lesson import Fold, exercises

DNF = exercises(
    Fold(
        "A million draws",
        r"""
        Find a DNF for which Chernoff's bound asks naive sampling for over a million draws, at
        $\varepsilon=0.1$ and $\delta=0.05$. How few variables will do? What does it ask of
        Karp–Luby there?
        """,
        r"""
        It asks for $300\,\xi\ln40$ draws, so we need $\xi>903$. With a model at all, $\xi\le2^n$,
        and so 9 variables are too few.

        One term of 10 literals has $\xi=1024$, and takes **1,133,224** draws. Karp–Luby has
        $\xi\le m=1$, and takes **1,107**, however long the term is.
        """,
    ),
    Fold(
        "Karp–Luby at its best and worst",
        r"""
        Which formulas have $\xi=1$ in the universe of pairs, and which have $\xi=m$? The challenge
        in the step “Pull the sets apart” scores your attempt.
        """,
        r"""
        There $\xi$ is the mean number of true terms, over all models. It is 1 exactly if no
        assignment makes two terms true, as in $(x_1\land x_2)\lor(\lnot x_1\land x_3)$.

        It is $m$ exactly if every model makes all the terms true: they are one term, written $m$
        times. So the bound $\xi\le m$ cannot be improved.
        """,
    ),
    Fold(
        "The mean fails for plain sampling too",
        r"""
        Sample $x_1\lor\dots\lor x_{16}$ naively, with $\varepsilon=0.01$ and $\delta=0.0001$. Size
        each run by the Estimator theorem, with the true $\xi$, and amplify. How likely is the
        *mean* of the runs to miss?
        """,
        r"""
        Only one of the 65,536 assignments is no model. So $\xi-1=1/65535$, and a run is **1** draw.
        There are **80** runs.

        If even one draws that assignment, the mean is about $\frac{79}{80}$ of the count or less,
        which is a miss. That has probability $1-(1-2^{-16})^{80}$, about **0.0012**: twelve times
        the risk allowed. The median misses only if half of the runs draw it.
        """,
    ),
    Fold(
        "Program it: share out the hit",
        r"""
        Score a pair $(v,i)$ by $|U|/c$, where $c$ terms are true on $v$. Show that the mean is
        still the count.

        Then program it. `boolflow new count > mine.py` writes Karp–Luby for you to change, and
        `boolflow check mine.py` looks for a formula on which your version is biased.
        """,
        r"""
        The model $v$ is in $c$ pairs. Each has the chance $1/|U|$ and the score $|U|/c$, so
        together they add 1 to the mean. This is the method Coverage.

        ```python
        import boolflow

        @boolflow.method("count")
        def shared(terms, n, rng):
            terms = [set(term) for term in terms]
            terms = [t for t in terms if all(-x not in t for x in t)]
            if not terms:
                return 0
            sizes = [2 ** (n - len(t)) for t in terms]
            v = set(rng.choices(terms, sizes)[0])
            for x in range(1, n + 1):
                if x not in v and -x not in v:
                    v.add(rng.choice((x, -x)))
            return sum(sizes) / sum(t <= v for t in terms)
        ```
        """,
    ),
    challenge=take("naive-draws"),
)

KNAPSACK = exercises(
    Fold(
        "Fill the table",
        "Count the fillings for the weights 1, 2, 3, 4 and the capacity 5, by the table.",
        """
        Each row is the one above, plus that row moved right by the new item's weight.

        | Weights | c = 0 | 1 | 2 | 3 | 4 | 5 |
        |-|-:|-:|-:|-:|-:|-:|
        | none | 1 | 1 | 1 | 1 | 1 | 1 |
        | 1 | 1 | 2 | 2 | 2 | 2 | 2 |
        | 1, 2 | 1 | 2 | 3 | 4 | 4 | 4 |
        | 1, 2, 3 | 1 | 2 | 3 | 5 | 6 | 7 |
        | 1, 2, 3, 4 | 1 | 2 | 3 | 5 | 7 | 9 |

        There are **9**. This is exact, but has a column for each unit of capacity. That is why a
        large capacity must be rounded.
        """,
    ),
    Fold(
        "Why not round up?",
        "Rounding up would make every draw a hit. Find two items for which it miscounts.",
        """
        Take the weights 3 and 5 and the capacity 8, so that a unit is 2. Rounded up they weigh 2
        and 3 units, and the capacity is 4. The set of both is lost, and we answer **3** where there
        are **4** fillings. A universe must hold everything that is to be counted.
        """,
    ),
    Fold(
        "The expansion can grow with n",
        r"Find knapsacks for which Dyer's universe has $\xi$ near $n/2$.",
        r"""
        Let $n$ be even, and each item weigh just over half the capacity. Only $n+1$ sets fit. But
        each weight rounds down to exactly half, which lets in all $\binom n2$ pairs. So

        $$
        \xi=1+\frac{n(n-1)}{2(n+1)} .
        $$

        Ten items of weight 501 and the capacity 1,000 give **56** sets, for **11** fillings.
        """,
    ),
)

COLOURING = exercises(
    Fold(
        "A triangle",
        r"Colour a triangle with three colours. What is $\xi$ in each of the two universes?",
        r"""
        There are $3\cdot2\cdot1=6$ proper colourings. Among all 27 that makes $\xi$ = **4.5**. A
        spanning forest has two of the edges and $3\cdot2\cdot2=12$ colourings, so $\xi$ = **2**.
        """,
    ),
    Fold(
        "Where the forest is not enough",
        r"Join every two of $n$ vertices, and take $n$ colours. Show that $\xi$ is exponential.",
        r"""
        There are $n!$ proper colourings among the forest's $n(n-1)^{n-1}$. With $r=n-1$, that makes
        $\xi=r^r/r!$. One more vertex multiplies this by $(1+1/r)^r\ge2$, so $\xi\ge2^{n-2}$. For
        six vertices it is about **26**.
        """,
    ),
    Fold(
        "Where no forest is needed",
        r"A graph has $m$ edges and no loop. Show that $k\ge2m$ colours give $\xi\le2$.",
        r"""
        Each edge clashes with probability $1/k$. The chance that some edge does is at most the sum
        of these, $m/k\le\frac12$. So at least half of all $k^n$ colourings are proper.
        """,
    ),
)

RECTANGLES = exercises(
    Fold(
        "Two squares",
        r"""
        One square has the corners (0, 0) and (3, 3), and another (2, 2) and (5, 5). Their edges
        belong to them. What is $\xi$ in the bounding box, and among the pairs?
        """,
        r"""
        Each has 16 points and they share 4, so the union has **28**. The box has **36** points, so
        $\xi=9/7$. There are **32** pairs, so $\xi=8/7$.
        """,
    ),
    Fold(
        "Neither universe always wins",
        r"""
        Find rectangles for which the box has $\xi=1$ and the pairs $\xi=m$. Then find two for which
        the pairs have $\xi=1$ and the box over 100,000.
        """,
        r"""
        Lay $m$ copies of one rectangle on each other. They fill their box, but only the first
        copy's pairs are hits.

        Then take the single points (0, 0) and (999, 999). Both pairs are hits, and the box has
        $\xi$ = **500,000**. The pairs can lose by a factor $m$ at most, and the box by any factor.
        """,
    ),
)
