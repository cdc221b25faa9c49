"""The lesson on MAX-SAT."""

from boolflow.slides.lesson import Lesson, Step, Try, choice, slider
from boolflow.topics.maxsat.lesson import proofs, scenes
from boolflow.topics.maxsat.lesson.exercises import EXERCISES
from boolflow.topics.maxsat.lesson.program import LP_FILE
from boolflow.topics.maxsat.lesson.scenes import SHORT, SOLVED

_TENTHS = [tenths / 10 for tenths in range(11)]

_STEPS = (
    Step(
        "Problem",
        "Satisfy as much as you can",
        """
        A *literal* is a variable, $x$, or its negation, $¬x$. A *clause* joins literals by “or”
        (∨), and is *satisfied* if at least one of them is true.

        Often no assignment satisfies every clause. So each clause has a *weight*, 1 unless given,
        and **MAX-SAT** asks for the greatest weight that one assignment can satisfy: the
        *optimum*. Finding it is NP-hard: no fast method is known. We will get ¾ of it, fast.
        """,
        scenes.your_assignment,
        basis=SHORT,
        controls=scenes.variables,
    ),
    Step(
        "Idea",
        "Write it in numbers, then allow fractions",
        r"""
        Let $x_i$ be 1 for true and 0 for false, so that $¬x_i$ is $1-x_i$. Give clause $j$ a number
        $z_j$, which may be 1 only if one of its literals is. Maximising the weighted sum of the
        $z_j$ is an *integer program*, and it is exactly MAX-SAT.

        Now *relax* it: let each variable be any number from 0 to 1. That is a *linear program*,
        which can be solved in polynomial time. Call its solution $\hat x,\hat z$ and its value
        *LP*. It has more points to choose from, so LP ≥ optimum.
        """,
        scenes.program,
        basis=SHORT,
        controls=lambda _: [choice("Program", "Integer program", "Its relaxation")],
        wide=True,
        download=LP_FILE,
    ),
    Step(
        "Idea",
        "Read each fraction as a chance",
        r"""
        A variable cannot be half true. To get a real assignment we *round*: set each $x_i$ true
        with probability $\hat x_i$, independently of the others. This is **LP rounding**.

        Picture a dart thrown at each column. The variable is true if the dart lands in its bar.

        Its simple rival, the **fair coin**, ignores the LP and uses ½ for every variable.
        """,
        scenes.rounding,
        "A bar for each variable's fractional value, and a random point that decides it.",
        SOLVED,
        lambda _: [slider("Throw", range(1, 21), 1)],
    ),
    Step(
        "Theorem",
        "Three quarters",
        r"""
        The *expected* weight is the average over all the ways the tosses can fall.

        **Theorem.** The fair coin expects at least ½ of the optimum. LP rounding expects at least
        $(1-1/e)\cdot\text{LP}$, about 63%. Run both and keep the better result: this **best of
        two** expects at least

        $$
        \tfrac34\cdot\text{LP}\ \ge\ \tfrac34\cdot\text{optimum}.
        $$

        The better of two is never below their average. And an expected sum is the sum of its
        expected parts, so the proof can look at one clause at a time.
        """,
        scenes.expectations,
        "Bars of each rounding's expected weight as a share of the optimum, over its guarantee.",
        SOLVED,
        folds=(proofs.EXPECTED_RATIO,),
    ),
    Step(
        "Proof",
        "An even split is the worst",
        r"""
        Take a clause of $k$ literals. It fails only if all of them do, so its chance of failing is
        a product.

        The LP makes the literals' chances add up to at least $\hat z$. For a fixed sum, a product
        is greatest when its factors are equal: that is the *inequality of the means*. So

        $$
        \Pr[\text{fails}]\le(1-\hat z/k)^k .
        $$

        For $k=2$ it says that among rectangles of one perimeter, the square has the most area.
        """,
        scenes.two_literals,
        "A unit square with the rectangle in which both literals fail, beside the largest such.",
        controls=lambda _: [
            slider("Sum ẑ", _TENTHS[1:], 0.8),
            slider("The first literal's share", _TENTHS, 0.2, "{:.0%}".format),
        ],
        folds=(proofs.MEANS,),
    ),
    Step(
        "Proof",
        "The curve lies above its chord",
        r"""
        So the clause is satisfied with probability at least $1-(1-\hat z/k)^k$. This curve is
        *concave*: it bends downward. It therefore lies above its *chord*, the straight line
        between its ends:

        $$
        \begin{aligned}&\Pr[\text{satisfied}]\ge\beta_k\,\hat z,\\
        &\beta_k=1-(1-1/k)^k>1-1/e .\end{aligned}
        $$

        Multiply by the weights and add. The weighted $\hat z$ add up to LP, so LP rounding
        expects at least $(1-1/e)\cdot\text{LP}$.
        """,
        scenes.concave,
        "A concave curve above its chord, with the formula's clauses as points on or above it.",
        SOLVED,
        scenes.widths,
        folds=(proofs.CONCAVE,),
    ),
    Step(
        "Proof",
        "Each is strong where the other is weak",
        r"""
        Fair coins miss all $k$ literals with probability $2^{-k}$. So the coin satisfies a clause
        with probability $1-2^{-k}$: at least ½, and better the longer the clause. But $\beta_k$ is
        best for short clauses.

        Their average is exactly ¾ for $k=1$ and $k=2$, and more beyond:

        $$
        \frac{(1-2^{-k})+\beta_k}{2}\ge\frac34 .
        $$

        As $\hat z\le1$, every clause gets at least $\frac34\hat z$ on average. Add up. ∎
        """,
        scenes.both_guarantees,
        "The coin's and LP rounding's guarantees by clause length, and their average above ¾.",
        SOLVED,
        folds=(proofs.LONG_CLAUSES,),
    ),
    Step(
        "Proof",
        "No rounding can guarantee more of LP",
        r"""
        Take all four clauses on two variables:

        $$
        \begin{aligned}&(x_1\lor x_2)\,(x_1\lor\lnot x_2)\\
        &(\lnot x_1\lor x_2)\,(\lnot x_1\lor\lnot x_2).\end{aligned}
        $$

        Every assignment breaks exactly one, so the optimum is 3. But at $x_1=x_2=½$ the literals
        of each clause add up to 1, so LP = 4.

        Here even the optimum is only ¾ of LP. So the theorem is *tight*: no method can guarantee a
        greater share *of LP*. Of the *optimum*, some other methods do guarantee more.
        """,
        scenes.gap,
        "Contour lines of the LP's objective over two variables: 4 in the middle, 3 at the "
        "corners.",
        controls=lambda _: [slider("x₁", _TENTHS, 0.5), slider("x₂", _TENTHS, 0.5)],
        formerly=("No rounding can promise more of LP",),
    ),
    Step(
        "Trap",
        "An LP that says nothing",
        """
        A *unit clause* has one literal. Without any, setting every variable to ½ satisfies every
        clause in full. The LP's value is then just the total weight. If the solver returns that
        solution, as ours does, LP rounding is the fair coin. Other solutions may be as good for the
        LP, and round differently.

        Two more traps. Rounding tosses once for each *variable*, not for each clause. And a *hard*
        clause, one that must hold, cancels the guarantees: a rounding that breaks it is no
        solution.
        """,
        scenes.unit_clauses,
        "A bar for each variable's fractional value. Without unit clauses all stand at one half.",
        SOLVED,
        lambda _: [choice("Formula", "As it is", "Without its unit clauses", start=1)],
    ),
    EXERCISES,
)

THEORY = Lesson(
    _STEPS,
    r"""
    **Damped LP** reaches ¾ · LP with one rounding, by the chances $\hat x_i/2+1/4$.

    **Derandomized** needs no luck. An expectation is an average of its two branches, $x_i$ true and
    $x_i$ false, so one of them is no worse. Taking that branch for each variable in turn reaches
    ¾ · LP on every run.

    **Local search** starts there and searches on, so it is never worse. **Exact** finds the
    optimum, if time allows.
    """,
    (
        Try(
            "Weight on unit clauses",
            "LP rounding beats the coin. Which of them does Best of two follow?",
            "02-lp-wins.wcnf",
        ),
        Try(
            "Weight on long clauses",
            "Now the coin wins. Find the clauses of four literals in the first plot of the tab.",
            "03-coin-wins.wcnf",
            tab="Guarantee",
        ),
        Try("The tight example", "Every method gets 3, against an LP of 4.", "04-gap.cnf"),
        Try(
            "Derandomized, step by step",
            "With three literals a clause the coin expects ⅞. Watch the expectation never fall.",
            "05-seven-eighths.cnf",
            ("derandomized",),
        ),
    ),
    (
        """D. S. Johnson, “Approximation algorithms for combinatorial problems”, *Journal of
        Computer and System Sciences* 9, 1974. The coin's bound, without the coin.""",
        """P. Raghavan and C. D. Thompson, “Randomized rounding: a technique for provably good
        algorithms and algorithmic proofs”, *Combinatorica* 7, 1987.""",
        """M. Yannakakis, “On the approximation of maximum satisfiability”, *Journal of Algorithms*
        17, 1994. The first ¾.""",
        """M. X. Goemans and D. P. Williamson, “New ¾-approximation algorithms for the maximum
        satisfiability problem”, *SIAM Journal on Discrete Mathematics* 7, 1994. This proof.""",
    ),
)
