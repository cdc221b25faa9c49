"""The lesson on counting the models of a DNF."""

from boolflow.challenges.links import take
from boolflow.slides.lesson import Lesson, Step, Try, choice, slider
from boolflow.topics.counting.lesson import dnf_scenes as scenes
from boolflow.topics.counting.lesson import exercises, proofs, sampling
from boolflow.topics.counting.lesson.dnf_scenes import SIZED, SMALL, TERM_COUNT

_STEPS = (
    Step(
        "Problem",
        "Easy to decide, hard to count",
        r"""
        A *literal* is a variable or its negation. A *term* joins literals by “and” (∧), and a
        **DNF** joins $m$ terms by “or”. A *model* is an assignment of the $n$ variables that makes
        it true.

        Finding one is easy: make any term true that does not contradict itself. A term of $k$
        literals has $2^{n-k}$ models. But the terms overlap, so their sizes cannot just be added.

        **#P** is the class of problems that count the solutions of an NP problem, and counting a
        DNF's models is as hard as any of them. It would even solve SAT: an “and” of “or”s has a
        solution just when its negation, a DNF, has fewer than $2^n$ models.
        """,
        scenes.overlaps,
        "A grid of all assignments, each marked with the number of terms that are true on it.",
        SMALL,
        scenes.terms,
        folds=(proofs.SHARP_P,),
    ),
    Step(
        "Problem",
        "Settle for nearly",
        r"""
        No fast way to count exactly is known, even if P = NP. So we allow an *error*
        $\varepsilon$: the answer may be anywhere from $1-\varepsilon$ to $1+\varepsilon$ times the
        count. We may also allow a chance $\delta$ of being further off, the *risk*.

        A method that takes any $\varepsilon$ is an *approximation scheme* (AS). It is
        *polynomial* (P) if, for each fixed $\varepsilon$, its time is polynomial in the input's
        size, and *fully* so (F) if in $1/\varepsilon$ too. A *randomized* one (R) tosses coins,
        and is right only with some probability, Pr.

        We will build the last row of the table.
        """,
        scenes.schemes,
        basis=SIZED,
    ),
    sampling.FRAME,
    sampling.estimator(SIZED),
    sampling.chebyshev(SIZED),
    sampling.costs(
        SIZED,
        "The obvious universe is too large",
        r"""
        **Naive sampling** draws from all $2^n$ assignments. For a single term of $k$ literals that
        makes $\xi=2^k$, and $T$ draws see a hit with probability at most $T/2^k$. If the term is
        long and the draws are far fewer than $2^k$, it nearly always answers 0.

        So it is no FPRAS. We need a universe whose $\xi$ is bounded by a polynomial, such as Karp
        and Luby's in the next step.

        Two more traps. Halving $\varepsilon$ takes *four* times the draws, not twice. And never
        round an estimate to a whole number: on a small count that can break the guarantee.
        """,
    ),
    Step(
        "Idea",
        "Pull the sets apart",
        r"""
        Let $H_i$ be the set of models of term $i$. Give each term its own copy of them. The new
        universe holds the *pairs* $(v,i)$ with $v$ in $H_i$, and nothing overlaps any more:

        $$
        |U|=|H_1|+\dots+|H_m|.
        $$

        Call a pair a hit if $i$ is the *first* term that is true on $v$. Every model is then in
        exactly one hit, so counting hits counts models.

        A model is in at most $m$ pairs, so $\boldsymbol{\xi\le m}$. By the Estimator theorem this
        method, **Karp–Luby**, is an FPRAS.
        """,
        scenes.pairs,
        "A column for each model, with a square in the row of each term that is true on it.",
        SMALL,
        lambda _: [sampling.PULL_APART],
        challenge=take("expansion"),
    ),
    Step(
        "Proof",
        "The draw is uniform",
        r"""
        We must still draw a pair without listing them all. Pick term $i$ with probability
        $|H_i|/|U|$. Make its literals true, and toss a coin for every other variable.

        Each pair then has the same chance:

        $$
        \frac{|H_i|}{|U|}\cdot\frac1{|H_i|}=\frac1{|U|}.
        $$

        In the picture, area is chance. A column with more cells is wider by just as much. Pick all
        terms alike instead, and the small terms' pairs come up too often.
        """,
        scenes.uniform,
        "A square cut into a column for each term, and each column into a cell for each model.",
        SMALL,
        lambda _: [choice("Pick a term", "By its size", "All alike")],
    ),
    Step(
        "Theorem",
        "Karp and Luby's theorem",
        r"""
        **Theorem.** On a DNF of $m$ terms, Karp–Luby gives (ε, δ) after

        $$
        T=\left\lceil\frac{3m}{\varepsilon^2}\ln\frac2\delta\right\rceil
        $$

        draws, of $O(mn)$ steps each. So it is an (ε, δ)-FPRAS. This is how often the page draws,
        unless you choose another rule.

        *Proof.* Chebyshev's bound falls only as $1/T$. *Chernoff's bound* falls exponentially: a
        run misses with probability at most $2e^{-\varepsilon^2T/(3\xi)}$. As $\xi\le m$, this $T$
        brings that down to $\delta$. ∎
        """,
        scenes.sample_size,
        "Two bounds on the chance of a miss as the draws grow, on a log axis. Chernoff's wins.",
        TERM_COUNT,
        lambda _: [
            slider("Error ε", (0.05, 0.1, 0.2), 0.1),
            slider("Risk δ", (0.1, 0.05, 0.01, 0.001, 0.0001), 0.05, "{:g}".format),
        ],
        folds=(proofs.CHERNOFF, proofs.KARP_LUBY_TIME),
    ),
    Step(
        "Theorem",
        "A rough answer with no draw at all",
        r"""
        An answer $A$ has the *relative quality* $\max(A/|S|,\ |S|/A)$: the factor by which it is
        off, up or down. The best is 1.

        **The √s theorem.** If $\xi\le s$, the answer $|U|/\sqrt s$ has relative quality at most
        $\sqrt s$.

        *Proof.* The count lies between $|U|/s$ and $|U|$, and this answer is a factor $\sqrt s$
        from either end. ∎

        Move the answer, and one end gets worse. The method **No sampling** does this with $s=m$.
        """,
        scenes.without_sampling,
        "The relative quality of one answer, for every true count that is possible.",
        SIZED,
        lambda _: [slider("Answer |U| ÷ s to the power", (1, 0.75, 0.5, 0.25, 0), 0.5)],
    ),
    Step(
        "Theorem",
        "Amplification: from ¼ to any δ",
        r"""
        **Theorem.** Run an (ε, ¼) scheme $r=8\lceil\ln(1/\delta)\rceil$ times and take the
        *median*, the middle answer. This gives (ε, δ).

        *Proof.* If more than half of the answers lie within $\varepsilon$, so does the middle one.
        So the median misses only if at least half of the runs do, where we expect a quarter at
        most. By *Hoeffding's inequality*, so large a surplus has probability at most

        $$
        e^{-2r(1/4)^2}=e^{-r/8}\le\delta .\quad∎
        $$

        So every FPRAS yields an (ε, δ)-FPRAS.
        """,
        scenes.majority,
        "The chance of each number of runs that miss, with those of half or more marked.",
        controls=lambda _: [slider("Runs r", range(8, 65, 8), 8)],
        folds=(proofs.HOEFFDING,),
    ),
    Step(
        "Trap",
        "The mean will not do",
        """
        An (ε, ¼) scheme guarantees nothing about its bad quarter. Those runs may be as wrong as
        they like, and drag the mean with them. The median does not care how far off they are.

        Plain sampling is no exception. Its mean is just one long run, which may have fewer draws
        than Chernoff's bound asks for. An exercise shows it failing.

        The Guarantee tab repeats the picture's experiment 400 times.
        """,
        scenes.wild,
        "The sorted answers of some runs, with the median inside the band and the mean outside.",
        controls=lambda _: [slider("A bad run answers", (0, 0.5, 1.5, 2, 3, 4), 3, "{} ×".format)],
    ),
    exercises.DNF,
)

THEORY = Lesson(
    _STEPS,
    sampling.OTHER_SCORES + "**Auto** takes the smaller of the two universes.\n" + sampling.RULES,
    (
        Try(
            "Rare models",
            "The terms are so long that naive sampling answers 0. How soon does Karp–Luby hit?",
            "01-rare-models.dnf",
        ),
        Try(
            "Heavy overlap",
            "Here ξ is near m, Karp–Luby's worst case. Which method's error falls fastest?",
            "04-heavy-overlap.dnf",
        ),
        Try(
            "Half the error",
            "At ε = 0.1 and δ = 0.05, Karp and Luby's theorem asks for 5,534 draws on these five "
            "terms. How many at ε = 0.05?",
            "02-worked.txt",
            ("karp-luby",),
            {"epsilon": 0.05},
        ),
        Try(
            "Amplification, run by run",
            "Watch the median settle as the runs arrive.",
            "02-worked.txt",
            ("karp-luby",),
            {"rule": "amplified"},
        ),
    ),
    (
        """L. G. Valiant, “The complexity of enumeration and reliability problems”, *SIAM Journal
        on Computing* 8, 1979. Counting problems that are complete for #P.""",
        sampling.KARP_LUBY,
        """M. R. Jerrum, L. G. Valiant and V. V. Vazirani, “Random generation of combinatorial
        structures from a uniform distribution”, *Theoretical Computer Science* 43, 1986. The
        median of several runs.""",
        sampling.KARP_LUBY_MADRAS,
        """P. Dagum, R. Karp, M. Luby and S. Ross, “An optimal algorithm for Monte Carlo
        estimation”, *SIAM Journal on Computing* 29, 2000. The stopping rule.""",
    ),
)
