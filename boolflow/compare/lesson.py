"""The Theory tab."""

THEORY = r"""
**A sweep** runs every chosen method on every instance, once for each seed. A seed makes the
instance and drives the method's coins, so all methods meet the same instances, and the same
settings give the same rows. Only the times differ.

**Against a parameter,** a dot is one run and a line joins the means. A broad grey line is what a
theorem says. A bound on an *expectation* speaks of the mean: single runs may cross it, and with few
repeats so may their mean. On a log scale, exponential growth is a straight line; if both scales are
logarithmic, a polynomial is, and its degree is the slope.

**A cactus plot** sorts each method's finished runs from the cheapest up. A point at $(x, y)$ says
that $x$ runs cost at most $y$ each, so the line that stays lower and reaches further right is the
better. Points above one another need not be the same file; *File by file* compares those.
*Against n* and *Against m* place each file by its size, beside the bound for that size.

**Traps.** Averaging only the runs that finished makes a method look better the more often it fails.
So a setting where any run ran out of time gets no mean. And seconds depend on the machine and
on what else it is doing. Counts of samples, flips or relabels do not.

**Try this.**
- In the first experiment, switch to *Relative error*: both methods are about as accurate.
- In the phase transition, switch to *Flips*, and select a slow run to watch that very walk.
- For the push–relabel rules, pick the gap rule under *Compare options*, and watch the slope.
"""
