"""Every root of many smooth functions at once."""

from collections.abc import Callable

import numpy as np

from ..arrays import Floats, Indices, Mask

Function = Callable[[Indices, Floats], Floats]
"""`f(rows, x)`: the value of function `rows[k]` at `x[k]`."""
_Brackets = tuple[Indices, Floats, Floats, Floats, Floats]

_ZOOMS = 10
_ITERATIONS = 200


def all_roots(f: Function, x: Floats, y: Floats) -> tuple[Indices, Floats]:
    """The rows and the roots, in order, from samples `y[row, k]` at ascending `x[row, k]`.

    The samples must resolve the function's wiggles, but need not separate its roots: where it
    dips toward zero between samples, the dip is searched for a pair. A function that is zero
    everywhere has no isolated root and gives none.
    """
    x = np.broadcast_to(x, y.shape)
    sign = np.sign(y)
    rows, k = np.nonzero(sign[:, :-1] * sign[:, 1:] < 0)
    found = [(rows, x[rows, k], x[rows, k + 1], y[rows, k], y[rows, k + 1]), *_in_dips(f, x, y)]
    rows, *ends = (np.concatenate(parts) for parts in zip(*found, strict=True))
    exact_rows, exact_k = np.nonzero((y == 0) & y.any(axis=1, keepdims=True))
    roots = np.concatenate([_refine(f, rows, *ends), x[exact_rows, exact_k]])
    rows = np.concatenate([rows, exact_rows])
    order = np.lexsort((roots, rows))
    return rows[order], roots[order]


def _in_dips(f: Function, x: Floats, y: Floats) -> list[_Brackets]:
    sign = np.sign(y[:, 1:-1])
    before, middle, after = sign * y[:, :-2], sign * y[:, 1:-1], sign * y[:, 2:]
    rows, k = np.nonzero(
        (middle < before) & (middle <= after) & (_may_cross(middle, np.maximum(before, after)))
    )
    left, right, y_left, y_right = x[rows, k], x[rows, k + 2], y[rows, k], y[rows, k + 2]
    found: list[_Brackets] = []
    for _ in range(_ZOOMS):
        if not len(rows):
            break
        probes = np.linspace(left, right, 9, axis=1)
        values = f(np.repeat(rows, 9), probes.ravel()).reshape(probes.shape)
        heights = values * np.sign(y_left)[:, None]
        each, low = np.arange(len(rows)), heights[:, 1:-1].argmin(axis=1) + 1
        x_low, y_low, crossed = probes[each, low], values[each, low], heights[each, low] < 0
        for a, b, y_a, y_b in ((left, x_low, y_left, y_low), (x_low, right, y_low, y_right)):
            found.append((rows[crossed], a[crossed], b[crossed], y_a[crossed], y_b[crossed]))
        rim = np.maximum(heights[each, low - 1], heights[each, low + 1])
        go_on = ~crossed & _may_cross(heights[each, low], rim)
        each, low, rows = each[go_on], low[go_on], rows[go_on]
        left, right = probes[each, low - 1], probes[each, low + 1]
        y_left, y_right = values[each, low - 1], values[each, low + 1]
    return found


def _may_cross(bottom: Floats, rim: Floats) -> Mask:
    """A parabola sinks below its lowest sample by at most a quarter of the rise; allow twice."""
    return bottom < 2 * (rim - bottom)


def _refine(f: Function, rows: Indices, a: Floats, b: Floats, fa: Floats, fb: Floats) -> Floats:
    """The Anderson-Bjorck form of false position: superlinear, and it keeps the bracket."""
    roots = np.empty(len(rows))
    active = np.arange(len(rows))
    for iteration in range(_ITERATIONS):
        guess = b - (b - a) * (fb / (fb - fa))
        roots[active] = guess
        moving = (np.abs(guess - b) > 1e-14 * np.abs(guess)) | ((iteration == 0) & (guess != b))
        active, a, b, fa, fb, guess = (part[moving] for part in (active, a, b, fa, fb, guess))
        if not len(active):
            break
        value = f(rows[active], guess)
        crossed = np.sign(value) != np.sign(fb)
        damping = 1 - value / fb
        a, fa = (
            np.where(crossed, b, a),
            np.where(crossed, fb, fa * np.where(damping > 0, damping, 0.5)),
        )
        b, fb = guess, value
    return roots
