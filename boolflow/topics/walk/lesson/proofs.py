"""The folded proofs of the lesson on Schöning's walk."""

from boolflow.slides.lesson import Fold

COUPLING = Fold(
    "Why the real walk does as well as the chain",
    r"""
    Start both at the same distance, and drive both by the same luck. For each flip, draw one number
    $u$ uniformly between 0 and 1.

    The chain steps closer if $u<\frac13$. In the walk's clause, some share $q\ge\frac13$ of the
    variables lead closer. The walk flips a random one of those if $u<q$, and otherwise a random one
    of the rest. Seen alone, each still follows its own rule.

    Whenever the chain steps closer, so does the walk. So the walk is never further out. By the time
    the chain reaches 0, the walk has reached it too, or has stopped at another solution. ∎

    The pictures' chain also turns back at distance $n$, and the walk still keeps up. The gap
    between them is always even. So if the chain is at $n$, the walk is either 2 or more ahead, or
    at $n$ too, where every flip leads closer.
    """,
)

BALLOT = Fold(
    "The ballot theorem, by a mirror",
    r"""
    Let $j\ge1$. A path that first touches 0 at flip $t$ is at 1 just before. So count the paths of
    $t-1$ steps from $j$ to 1 that never touch 0. Counting those that do as well, there are
    $\binom{t-1}i$.

    Take one that does, and mirror all that follows its first touch. It now ends at $-1$, and so has
    $i-1$ steps away. Every path from $j$ to $-1$ passes 0, and mirrors back in the same way. So
    there are $\binom{t-1}{i-1}$ of them, or none if $i=0$. That leaves

    $$
    \begin{aligned}&\binom{t-1}i-\binom{t-1}{i-1}\\
    &=\left(\frac{t-i}t-\frac it\right)\binom ti=\frac jt\binom ti .\end{aligned}
    $$

    Each of these paths has $j+i$ steps of chance ⅓, and $i$ of chance ⅔. ∎
    """,
)

GREATEST_TERM = Fold(
    "The greatest term of that expansion",
    r"""
    The picture shows the terms of $P(j)$. Those of the expansion are different:
    $b_i=\binom{3j}i(\frac13)^i(\frac23)^{3j-i}$, and

    $$
    \frac{b_{i+1}}{b_i}=\frac{3j-i}{2(i+1)} .
    $$

    This is over 1 for $i<j$, and under 1 from then on. So the terms rise up to $b_j$, and then
    fall.

    The ballot formula at $i=j$ gives $\frac13\binom{3j}j(\frac13)^{2j}(\frac23)^j$. Beside $b_j$,
    it has the factor ⅓ in front, and $j$ factors ⅓ in place of ⅔. So it is $b_j\,2^{-j}/3$. At
    $j=0$ the bound holds too, as $P(0)=1$. ∎
    """,
)
