"""Bounds that hold on every network with n vertices and m arcs."""


def height_bound(n: int) -> int:
    """Excess has a residual path back to the source, which is at height n."""
    return 2 * n - 1


def relabel_bound(n: int) -> int:
    """Every relabel raises a vertex, and none rises 2n times. The count stays under this."""
    return 2 * n * n


def saturating_push_bound(n: int, m: int) -> int:
    """Between two saturating pushes along an arc, its tail rises by at least 2."""
    return 2 * n * m


def other_push_bound(n: int, m: int) -> int:
    """Each lowers the sum of the active vertices' heights, which the rest raise only this much."""
    return 4 * n * n * (n + m)


def augmentation_bound(n: int, m: int) -> int:
    """A shortest path saturates an arc, and its tail is 2 further away before that recurs."""
    return n * m
