"""The folded proofs of the counting lessons."""

from boolflow.slides.lesson import Fold

SHARP_P = Fold(
    "Why counting a DNF is as hard as all of #P",
    r"""
    A problem is in NP if its solutions are short, and can be checked in polynomial time. Its
    partner in #P asks how many solutions there are.

    We quote one fact. The Cook–Levin theorem turns any such check into a CNF, an “and” of “or”s,
    and can do so with exactly one model for each solution. So whoever counts the models of CNFs can
    solve all of #P.

    Now negate that CNF: swap “and” with “or”, and negate each literal. This is a DNF of the same
    size, true exactly where the CNF is false. If it has $D$ models, the CNF has $2^n-D$. So
    counting DNFs solves all of #P too: it is *#P-complete*. ∎

    An *estimate* of $D$ is no such help, since a small share of $D$ can be far more than $2^n-D$.
    """,
)

UNBIASED = Fold(
    "Why it is right on average",
    r"""
    Write $E$ for the mean over all the ways that the draws can fall. Let $X_t$ be 1 if draw $t$
    hits, and otherwise 0. The draw is uniform, so $E[X_t]=|S|/|U|$.

    The hits are $X_1+\dots+X_T$, and the mean of a sum is the sum of the means. So

    $$
    E[A]=\frac{|U|}{T}\cdot T\cdot\frac{|S|}{|U|}=|S| .
    $$

    Such an answer is called *unbiased*. ∎
    """,
)

CHEBYSHEV = Fold(
    "The variance and the inequality, in full",
    r"""
    One draw is $1-p$ above its mean with probability $p$, and otherwise $p$ below. So its variance
    is $p(1-p)^2+(1-p)p^2=p(1-p)$.

    Square the sum of $T$ such deviations. A product of two different ones has mean 0, as they are
    independent. So the hits have variance $Tp(1-p)$. Dividing them by $Tp$ gives $A/|S|$, and
    divides the variance by $(Tp)^2$. That leaves $(\xi-1)/T$.

    A quantity $Y\ge0$ that reaches $a$ with probability $q$ has a mean of at least $qa$. So

    $$
    \Pr[Y\ge a]\le E[Y]/a .
    $$

    This is *Markov's inequality*. Chebyshev's is the case $Y=(A/|S|-1)^2$, $a=\varepsilon^2$. ∎
    """,
)

CHERNOFF = Fold(
    "Chernoff's bound, and its proof",
    r"""
    **Chernoff's bound.** Let $X$ be the hits in $T$ independent draws, and $\mu=T/\xi$ their mean.
    For $0<\varepsilon<1$, the run misses with probability at most $2e^{-\varepsilon^2\mu/3}$.

    *Proof.* Take $x=\varepsilon$ or $x=-\varepsilon$, and look at $Y=(1+x)^X$. Each draw multiplies
    $Y$ by $1+x/\xi$ on average, and the draws are independent. As $1+y\le e^y$ for every $y$,

    $$
    E[Y]=(1+x/\xi)^T\le e^{x\mu}.
    $$

    If $X$ lies beyond $(1+x)\mu$, on the side away from $\mu$, then $Y\ge(1+x)^{(1+x)\mu}$. By
    Markov's inequality that has probability at most $e^{-\mu f(x)}$, where

    $$
    \begin{aligned}&f(x)=(1+x)\ln(1+x)-x\\
    &=\frac{x^2}{1\cdot2}-\frac{x^3}{2\cdot3}+\frac{x^4}{3\cdot4}-\dots\end{aligned}
    $$

    At $x=-\varepsilon$ every term is positive, so $f\ge\varepsilon^2/2$. At $x=\varepsilon$ the
    terms alternate and shrink, so $f\ge\varepsilon^2/2-\varepsilon^3/6\ge\varepsilon^2/3$. Add the
    chances of the two sides. ∎

    The bound is at most $\delta$ once $T\ge3\xi\ln(2/\delta)/\varepsilon^2$.
    """,
)

KARP_LUBY_TIME = Fold(
    "The running time",
    r"""
    The sizes $|H_i|=2^{n-k_i}$, for terms of $k_i$ literals, and their running totals are worked
    out once. A term that contradicts itself has size 0.

    A draw picks a term by comparing a random number below $|U|$ with the $m$ totals. It tosses at
    most $n$ coins. Then it tests fewer than $m$ earlier terms, of at most $n$ literals each. That
    is $O(mn)$ steps, and so $T$ draws take

    $$
    O\left(\frac{m^2n}{\varepsilon^2}\ln\frac2\delta\right).
    $$

    This is polynomial in the formula's size, in $1/\varepsilon$ and in $\ln(1/\delta)$. ∎
    """,
)

HOEFFDING = Fold(
    "Where that bound comes from",
    r"""
    Let $X$ be the number of runs that miss, and look at $3^X$. A run triples it with probability at
    most ¼, and so multiplies it by at most $\frac32$ on average. The runs are independent, so
    $E[3^X]\le(\frac32)^r$. By Markov's inequality,

    $$
    \Pr[X\ge r/2]\le\frac{(3/2)^r}{3^{r/2}}=\left(\frac34\right)^{r/2}.
    $$

    And $\frac34=1-\frac14\le e^{-1/4}$, which gives $e^{-r/8}$. ∎
    """,
)

KNAPSACK_TABLE = Fold(
    "The table, and why its draw is uniform",
    r"""
    Let $w_i$ be the rounded weights, and $F(i,c)$ the number of sets of the first $i$ items that
    weigh at most $c$. It is 0 for $c<0$, and otherwise $F(0,c)=1$. A set leaves item $i$ out or
    takes it, so

    $$
    F(i,c)=F(i-1,c)+F(i-1,c-w_i).
    $$

    That fills the table with $O(n^3)$ additions, and $|U|=F(n,n^2)$.

    To draw, start at that entry, and move to one of the two that it is the sum of, in proportion to
    their values. Go on until $i=0$. Each move has the chance “new entry over old entry”, so their
    product cancels to $1/|U|$, whichever set is drawn. ∎
    """,
)

FOREST = Fold(
    "Why this draw is uniform",
    r"""
    Each of the $c$ first vertices has $k$ choices. Each of the other $n-c$ has $k-1$, whatever was
    chosen before. So every sequence of choices has the same chance.

    Different sequences give different colourings. And every colouring with no clash in the forest
    comes from one, since we only ever forbid a colour that would clash there. ∎
    """,
)

RECTANGLE_PAIRS = Fold(
    "Why the draw is uniform, and what it all costs",
    r"""
    A rectangle of $s$ points is picked with probability $s/|U|$, and then each of its points with
    probability $1/s$. So every pair has the chance $1/|U|$.

    As $\xi\le m$, Chernoff's bound gives (ε, δ) after $\lceil3m\ln(2/\delta)/\varepsilon^2\rceil$
    draws. Each takes $O(m)$ steps, to pick a rectangle and to test the earlier ones. ∎
    """,
)
