"""The lesson on Schöning's walk."""

from boolflow.slides.lesson import Lesson, Step, Try, choice, slider
from boolflow.topics.walk.lesson import proofs, scenes
from boolflow.topics.walk.lesson.exercises import EXERCISES
from boolflow.topics.walk.lesson.scenes import LUCKY, SIZE

_STEPS = (
    Step(
        "Problem",
        "Mend one clause at a time",
        """
        A *literal* is a variable or its negation, and a *clause* joins literals by “or” (∨).
        **3-SAT** asks for a *solution*: an assignment of the $n$ variables that makes every clause
        true, where a clause has at most three literals.

        **Schöning's walk** makes *tries*. In one try it tosses a coin for each variable. Then, up
        to $3n$ times, it picks a false clause and *flips* one of its variables at random.

        That mends this clause, and may break others. Why should it get anywhere?
        """,
        scenes.one_try,
        basis=LUCKY,
        controls=lambda lucky: [slider("Flips made", range(len(lucky.states)), 0)],
    ),
    Step(
        "Idea",
        "A walk on a line",
        """
        Fix one solution. The *distance* is the number of variables on which we differ from it.
        Every flip changes the distance by one, and at 0 we have arrived.

        All literals of the picked clause are false for us, but the solution makes one of them true.
        So a flip leads closer with probability **at least ⅓**.

        Forget the formula, and assume the worst: a walker who steps closer with probability exactly
        ⅓, and otherwise away. We call it the *chain*. The real walk does at least as well.
        """,
        scenes.on_a_line,
        "A number line of distances, with the walker, its two directions and its path so far.",
        LUCKY,
        lambda lucky: [slider("Flips made", range(len(lucky.clauses)), len(lucky.clauses) // 2)],
        folds=(proofs.COUPLING,),
    ),
    Step(
        "Theorem",
        "Far better than guessing",
        r"""
        **Theorem.** If a 3-SAT formula has a solution, one try finds a solution with probability

        $$
        P\ge\frac{(3/4)^n}{9n+3}.
        $$

        So on average $(9n+3)\,(4/3)^n$ tries are enough, where guessing can need $2^n$.

        The chain drifts *away* from the solution. It wins only by an early lucky streak, and that
        is why a try is short. The proof counts those streaks.
        """,
        scenes.tries,
        "The mean tries of guessing, of the theorem's bound and of the chain, on a log axis.",
        SIZE,
        lambda n: [scenes.sizes(n)],
    ),
    Step(
        "Proof",
        "Count the paths home",
        r"""
        Start at distance $j$. A walk with $i$ steps away needs $j+i$ steps closer, and so
        $t=j+2i$ flips. Drawn against time, it is a *lattice path*.

        There are $\binom ti$ orders for those steps, but some touch 0 early. By the **ballot
        theorem**, a share of exactly $j/t$ do not. So the chance of first arriving at flip $t$ is

        $$
        \frac jt\binom ti\left(\frac13\right)^{j+i}\left(\frac23\right)^i .
        $$

        This ignores that the distance cannot pass $n$, a wall that only helps.
        """,
        scenes.ballot,
        "A lattice of the paths from a height down to zero, with the number of ways to each point.",
        controls=lambda _: [
            slider("Distance at the start, j", range(1, 5), 3),
            slider("Steps away, i", range(5), 3),
        ],
        folds=(proofs.BALLOT,),
    ),
    Step(
        "Proof",
        "One term is enough",
        r"""
        Let $P(j)$ be the chance of success from distance $j$. It adds up those terms over $i$.
        Keep only $i=j$: it takes $3j\le3n$ flips, and fits in a try.

        Of the $3j+1$ terms in the expansion of $(\frac13+\frac23)^{3j}=1$, the greatest is
        $\binom{3j}j(\frac13)^j(\frac23)^{2j}$. So it is at least $1/(3j+1)$. Our term is that
        one times $2^{-j}/3$:

        $$
        P(j)\ge\frac{2^{-j}}{9j+3}.
        $$

        Each step further out about halves the chance.
        """,
        scenes.one_term,
        "The chance of arriving after each number of steps away, with the proof's term marked.",
        controls=lambda _: [slider("Distance at the start, j", range(1, 21), 6)],
        folds=(proofs.GREATEST_TERM,),
    ),
    Step(
        "Proof",
        "Lucky starts do the work",
        r"""
        The toss starts at distance $j$ with probability $Q(j)=\binom nj/2^n$. Multiply by $P(j)$
        and add. By the binomial theorem,

        $$
        \sum_j\frac{\binom nj}{2^n}\,2^{-j}=\frac{(1+\frac12)^n}{2^n}=\left(\frac34\right)^n ,
        $$

        and $P$ is at least that over $9n+3$. ∎

        Most tries start near $n/2$, and fail. Those that succeed start near $n/3$: rare, but with
        far less way to go.
        """,
        scenes.lucky_starts,
        "The chance of each start, of success from it, and their product, which peaks near n/3.",
        SIZE,
        lambda n: [scenes.sizes(n), choice("Scale", "To each peak", "True, log")],
    ),
    Step(
        "Proof",
        "From one try to many",
        r"""
        Tries are independent, so $r$ of them all fail with probability
        ${(1-P)^r}\le e^{-Pr}$. To bring that under a *risk* $\delta$, take

        $$
        r=\left\lceil\frac{\ln(1/\delta)}{P}\right\rceil .
        $$

        With $P$ about $(3/4)^n$, that is about $(4/3)^n$ tries. A smaller risk is cheap:
        squaring $\delta$ only doubles them.

        But it never reaches 0. Finding nothing does not prove that there is no solution.
        """,
        scenes.restarts,
        "The chance that all tries fail, falling in a straight line on a log axis.",
        SIZE,
        lambda n: [scenes.sizes(n), slider("Risk δ", scenes.DELTAS, 1e-3, "{:g}".format)],
    ),
    Step(
        "Trap",
        "Two literals change the game",
        r"""
        With $k\ge3$ literals a clause, $1/k$ replaces ⅓, and the tries grow as $(2-2/k)^n$. At
        $k=2$ that formula says $1^n$, and is **wrong**.

        The chain is then fair. It has no drift to fight, but it wanders: covering a distance $d$
        takes about $d^2$ flips. In $3n$ flips it still succeeds with exponentially small
        probability.

        So do not restart. If there is a solution, one long try finds one in at most $n^2$ flips on
        average, as an exercise shows. That solves 2-SAT in polynomial time.
        """,
        scenes.two_literals,
        "The chance of success as one try goes on. It rises for two literals and not for three.",
        SIZE,
        lambda n: [scenes.sizes(n, (10, 20, 30, 40, 60, 80))],
    ),
    EXERCISES,
)

THEORY = Lesson(
    _STEPS,
    """
    A variable's *break count* $b$ is the number of true clauses that its flip would make false.

    **WalkSAT** takes a variable with $b=0$ if it can. If not, it takes any with probability 0.567,
    and otherwise one with the least $b$.

    **probSAT** draws in proportion to $(0.9+b)^{-2.06}$, for up to three literals.

    Both restart only after $10n^2$ flips. They are usually much faster, but the proof does not
    cover them. Every method checks for a solution after each flip, the last one too.
    """,
    (
        Try(
            "Eight variables",
            "Step through. How many literals of each picked clause lead closer?",
            "02-small.cnf",
        ),
        Try(
            "Close to the worst case",
            "Nearly always just one literal leads closer. Does WalkSAT win on every seed?",
            "03-single-solution.cnf",
            ("schoening", "walksat"),
        ),
        Try(
            "No solution",
            "The risk is 10⁻⁶ here. Set it to 0.001: how many tries does that save?",
            "05-unsatisfiable.cnf",
            options={"delta": 1e-6},
        ),
        Try("Two literals a clause", "Watch the distance wander.", "04-two-literals.cnf"),
    ),
    (
        """J. Bertrand, “Solution d'un problème”, *Comptes rendus de l'Académie des sciences* 105,
        1887. The ballot theorem.""",
        """C. H. Papadimitriou, “On selecting a satisfying truth assignment”, *32nd Symposium on
        Foundations of Computer Science*, 1991. The walk for 2-SAT.""",
        """B. Selman, H. A. Kautz and B. Cohen, “Noise strategies for improving local search”,
        *12th National Conference on Artificial Intelligence*, 1994. WalkSAT.""",
        """U. Schöning, “A probabilistic algorithm for k-SAT and constraint satisfaction problems”,
        *40th Symposium on Foundations of Computer Science*, 1999. This proof.""",
        """A. Balint and U. Schöning, “Choosing probability distributions for stochastic local
        search and the role of make versus break”, *SAT*, 2012. probSAT.""",
    ),
)
