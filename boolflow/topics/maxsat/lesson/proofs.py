"""The folded proofs of the lesson on MAX-SAT."""

from boolflow.slides.lesson import Fold

EXPECTED_RATIO = Fold(
    "What an expected ratio guarantees",
    r"""
    A method has the *expected ratio* $r$ if, on **every** formula, its expected weight is at least
    $r$ times the optimum. The average is over its own tosses, not over formulas. One run may do
    worse.

    If clause $j$ has the weight $w_j$, the expected weight is

    $$
    \sum_j w_j\Pr[\text{clause }j\text{ is satisfied}],
    $$

    even where clauses share variables.

    The proof takes each clause to have $k\ge1$ literals, on different variables. That loses
    nothing. A repeated literal counts once, and an empty clause adds nothing to either side. A
    clause with both $x$ and $¬x$ adds its full weight to both.
    """,
)

MEANS = Fold(
    "The inequality of the means, in full",
    r"""
    Let the literals fail with the chances $a_1,\dots,a_k$, of mean $a$. Their chances of being true
    add up to at least $\hat z$, so $a\le1-\hat z/k$.

    If $a=0$, the product is 0. Otherwise use $y\le e^{y-1}$, which holds for every $y$, on each
    $a_i/a$:

    $$
    \frac{a_1}a\cdots\frac{a_k}a\le e^{(a_1+\dots+a_k)/a-k}=1 .
    $$

    So the product is at most $a^k\le(1-\hat z/k)^k$. ∎
    """,
)

CONCAVE = Fold(
    "Why it is concave, and why β stays above 1 − 1/e",
    r"""
    Write $g(z)=1-(1-z/k)^k$. Its slope is

    $$
    g'(z)=(1-z/k)^{k-1},
    $$

    which never rises as $z$ goes from 0 to 1. That is what concave means. So its mean slope from 0
    to $z$ is at least its mean slope from 0 to 1. As $g(0)=0$, this says $g(z)/z\ge g(1)=\beta_k$.

    Next, $1-y<e^{-y}$ for every $y\ne0$. Put $y=1/k$ and take the $k$th power: $(1-1/k)^k<1/e$.
    So $\beta_k>1-1/e$. ∎
    """,
)

LONG_CLAUSES = Fold(
    "Every length of clause",
    r"""
    | $k$ | Coin | $\beta_k$ | Sum |
    |-|-|-|-|
    | 1 | ½ | 1 | 1.5 |
    | 2 | ¾ | ¾ | 1.5 |
    | 3 or more | at least 0.875 | over 0.632 | over 1.507 |

    The last row holds because $1-2^{-k}$ grows with $k$, and $\beta_k>1-1/e$.

    So a clause's two chances average at least $\frac12(1-2^{-k}+\beta_k\hat z)\ge\frac34\hat z$.
    Multiply by the weights and add: the two methods' expected weights average at least
    $\frac34\cdot\text{LP}$. On every run the better result is at least the average of the two, and
    so its expectation is too. ∎
    """,
)
