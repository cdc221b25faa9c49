"""The lesson on counting by layers."""

from boolflow.challenges.links import take
from boolflow.slides.lesson import Lesson, Step, Try, slider
from boolflow.topics.layers.lesson import proofs, scenes
from boolflow.topics.layers.lesson.exercises import EXERCISES
from boolflow.topics.layers.lesson.scenes import COUNTED, SHORT, SIZES, SKIPPING, TINY

_STEPS = (
    Step(
        "Problem",
        "Count what fails",
        r"""
        A *literal* is a variable or its negation. A *clause* joins literals by “or” (∨), and a
        **CNF** asks for all its $m$ clauses at once. A *model* is an assignment of the $n$
        variables that makes them all true. Is there one, and how many?

        It is easier to count the others. An assignment *falsifies* a clause if it makes every
        literal false. With $k$ literals, $2^{n-k}$ assignments do.

        But one assignment can falsify several clauses, so adding up counts it several times.
        """,
        scenes.falsified,
        "A grid of all assignments, each marked with the number of clauses that it falsifies.",
        TINY,
        lambda formula: scenes.clause_picks(formula, "Clauses", (0, 1, 2)),
    ),
    Step(
        "Idea",
        "Add, take away, add again",
        """
        Each circle holds the assignments that falsify one clause. Each region shows how many it
        has, and how often they have been counted.

        Add up the three circles, and the overlaps are counted too often. Take away what each pair
        shares, and now the middle is not counted at all. Add it back, and every region is counted
        once.

        This is **inclusion–exclusion**.
        """,
        scenes.venn,
        "Three overlapping circles, with each region's size and how often it has been counted.",
        SHORT,
        scenes.venn_controls,
    ),
    Step(
        "Idea",
        "Overlaps are easy to size",
        r"""
        To falsify a whole set $S$ of clauses, make all its literals, $\mathrm{Lit}(S)$, false.

        If a variable is there in both signs, the clauses *clash* and it cannot be done. Otherwise
        $S$ is *independent*. Its variables are forced and the rest are free, which leaves
        $2^{n-|\mathrm{Lit}(S)|}$ ways.

        Only independent sets matter, and they may be few among all $2^m$.
        """,
        scenes.independent,
        basis=SHORT,
        controls=scenes.a_set,
    ),
    Step(
        "Theorem",
        "The sum by layers",
        r"""
        *Layer* $N_k$ holds the independent sets of $k$ clauses.

        **Theorem.** The number of assignments that falsify some clause is

        $$
        \sum_{k\ge1}(-1)^{k-1}\sum_{S\in N_k}2^{\,n-|\mathrm{Lit}(S)|}.
        $$

        A part of an independent set is independent. So each layer grows from the one before, and
        the first empty one ends the run. That takes $O(m^2n\max|N_k|)$ steps.
        """,
        scenes.layer_table,
        basis=COUNTED,
        folds=(proofs.COST,),
        challenge=take("one-layer"),
    ),
    Step(
        "Proof",
        "Everything is counted once",
        r"""
        Follow one assignment that falsifies exactly $j$ clauses. Layer $k$ counts it once for each
        choice of $k$ of them: $\binom jk$ times. In all, that is

        $$
        \binom j1-\binom j2+\binom j3-\dots=1,
        $$

        because the binomial theorem makes the left side ${1-(1-1)^j}$. A model has $j=0$, and
        is never counted. ∎
        """,
        scenes.counted_once,
        "Bars that go up and down by binomial coefficients, and end at one.",
        controls=lambda _: [slider("Clauses it falsifies, j", range(1, 9), 5)],
    ),
    Step(
        "Theorem",
        "Bonferroni's bracket",
        r"""
        Stop that sum after layer $k$, and the assignment has been counted
        $1-(-1)^k\binom{j-1}{k}$ times: at least once if $k$ is odd, at most once if it is even.
        Add up over all assignments.

        **Bonferroni's inequalities.** After an odd layer the sum is at least the number of
        falsifying assignments. After an even layer it is at most that.

        So an unfinished run still *brackets* the count: it gives a lower and an upper bound. With
        many clauses, the early sums can lie far outside 0 to $2^n$, and then tell nothing.
        """,
        scenes.bracket,
        "For each layer, the range in which the number of models must lie. The ranges close in.",
        COUNTED,
        scenes.last_layer,
        folds=(proofs.BONFERRONI,),
    ),
    Step(
        "Trap",
        "The shortcut that miscounts",
        """
        When a set's last clause brings no new literal, the set is falsified by the same assignments
        as before. It is tempting to skip it.

        But the proof needs *every* set. That one has the opposite sign, and is there to cancel.
        Even $(x_1)(x_1)$ goes wrong: the shortcut gives it no model.

        Another trap: the sum counts the assignments that *fail*, not the models, and it starts with
        a plus.
        """,
        scenes.shortcut,
        "The independent sets by layer, with those that the shortcut skips, and both counts.",
        SKIPPING,
    ),
    Step(
        "Proof",
        "Large sets are rarely independent",
        r"""
        How large are the layers of a random formula? Put each of the $2n$ literals in each clause
        with probability $p$, independently.

        Call a variable *harmless* to $k$ clauses if it is not among them in both signs. One clause
        has both signs with probability $p^2$, and none of the $k$ may. So a variable is harmless
        with probability at most $(1-p^2)^k$.

        A set is independent if all $n$ variables are harmless, and there are $\binom mk$ sets. So
        the mean size of a layer is

        $$
        E|N_k|\le\binom mk(1-p^2)^{kn}.
        $$
        """,
        scenes.harmless,
        "The chance that a variable is harmless, by the number of clauses, under its bound.",
        controls=lambda _: [slider("Literal probability p", [n / 20 for n in range(1, 13)], 0.3)],
    ),
    Step(
        "Theorem",
        "When the mean time is polynomial",
        r"""
        **Theorem.** If $np^2\ge\ln m$, all layers together hold at most $m$ sets on average. So the
        mean time is polynomial.

        *Proof.* We have $\binom mk\le m^k$ and $1-p^2\le e^{-p^2}$, so

        $$
        E|N_k|\le\left(m\,e^{-np^2}\right)^k\le1
        $$

        for each of the $m$ layers. ∎

        Look at why, though. A *tautology* is a clause with some variable in both signs, and is
        always true. Once $np^2\ge\ln m$, at most one clause is expected to be anything else.
        """,
        scenes.threshold,
        "The mean number of independent sets as p grows. It is under m once np² passes ln m.",
        SIZES,
        scenes.probabilities,
        folds=(proofs.MEAN_TIME,),
    ),
    Step(
        "Trap",
        "What “on average” should mean",
        r"""
        A polynomial mean is fragile. Let a time $T$ be $2^n$ with probability $2^{-n}$, and
        otherwise $n$. Its mean is under $n+1$. But on a machine that needs $T^2$ steps for the same
        work, the mean is over $2^n$.

        **Levin's definition** mends that. A time is *polynomial on average* if, for some $a>0$,

        $$
        E[T^a]=O(n).
        $$

        Squaring $T$ now only halves $a$. Find an $a$ that works for $T^2$.
        """,
        scenes.levin,
        "The means of a time, of its square, and of a power of its square, on a log axis.",
        controls=lambda _: [slider("Power a", (0.25, 0.4, 0.5, 0.6, 0.75, 0.9, 1), 0.75)],
    ),
    EXERCISES,
)

THEORY = Lesson(
    _STEPS,
    r"""
    **A model** comes from fixing one variable at a time and counting again.

    **The forecast** grows a set by random clauses that do not clash, with $c_1,c_2,\dots$ choices
    on the way. The mean of $c_1\cdots c_k/k!$ is $|N_k|$, and the plot's outlines are the average
    of many such probes.

    **Brute force** tries all $2^n$ assignments. The layers beat it when clauses clash often.
    """,
    (
        Try(
            "The set that the shortcut skips",
            "Step through, and find the one set that brings no new literal.",
            "05-no-new-literal.cnf",
        ),
        Try(
            "The worst case",
            "No two clauses clash. How many more sets are there than assignments?",
            "04-worst-case.cnf",
        ),
        Try(
            "Wide clauses",
            "Nearly all of them clash. How few sets stand in for 2⁶⁰ assignments?",
            "06-wide-clauses.cnf",
        ),
        Try(
            "Past the threshold",
            "Here np² is just over ln m. How many of the 30 clauses are not tautologies?",
            ("literal-cnf", {"n": 30, "m": 30, "p": 0.34}),
        ),
    ),
    (
        """C. E. Bonferroni, “Teoria statistica delle classi e calcolo delle probabilità”,
        *Pubblicazioni del R. Istituto Superiore di Scienze Economiche e Commerciali di Firenze* 8,
        1936.""",
        """D. E. Knuth, “Estimating the efficiency of backtrack programs”, *Mathematics of
        Computation* 29, 1975. The forecast.""",
        """L. A. Levin, “Average case complete problems”, *SIAM Journal on Computing* 15, 1986.""",
        """K. Iwama, “CNF-satisfiability test by counting and polynomial average time”, *SIAM
        Journal on Computing* 18, 1989. This algorithm and its mean time.""",
    ),
)
