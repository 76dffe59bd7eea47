"""Maximum likelihood under constraints, by SciPy's SLSQP.

A constraint is a function of the table, which is given one more axis at the end. Along that axis each cell in turn
takes an imaginary step, so one call gives the exact Jacobian.
"""

from functools import reduce

import numpy as np
from scipy import linalg, optimize, special


def deviance(y, m):
    return 2 * special.kl_div(y, m).sum()


def pearson(y, m):
    return ((y - m)[m > 0] ** 2 / m[m > 0]).sum()


def independence(y):
    shares = [np.moveaxis(y, a, 0).reshape(y.shape[a], -1).sum(axis=1) / y.sum() for a in range(y.ndim)]
    return y.sum() * reduce(np.multiply.outer, shares)


def sides(m, kind, axis):
    """The counts below and above each cut, for local, global, continuation and reverse continuation logits."""
    m = np.moveaxis(m, axis, 0)
    low = m.cumsum(axis=0) if kind in "gr" else m
    high = m[::-1].cumsum(axis=0)[::-1] if kind in "gc" else m
    return np.moveaxis(low[:-1], 0, axis), np.moveaxis(high[1:], 0, axis)


def lor(m, kinds="ll", axes=(0, 1)):
    """The log odds ratios of two axes, given the others."""
    (a, b), (c, d) = (sides(side, kinds[1], axes[1]) for side in sides(m, kinds[0], axes[0]))
    return np.log(a) - np.log(b) - np.log(c) + np.log(d)


def stack(*arrays):
    return np.concatenate([a.reshape(-1, a.shape[-1]) for a in arrays])


def values(constraint, m):
    return constraint(m[..., None]).ravel()


def jacobian(constraint, m):
    """The derivatives with respect to log m."""
    steps = np.eye(m.size).reshape(*m.shape, m.size)
    return stack(constraint(m[..., None] * (1 + 1e-20j * steps))).imag * 1e20


def rank(matrix):
    return np.linalg.matrix_rank(matrix, tol=1e-8) if len(matrix) else 0


def minimize(loss, start, equal=None, positive=None):
    """Minimizes loss(log m), which returns its value and gradient, with equal(m) = 0 and positive(m) >= 0."""
    # SLSQP takes the identity as its first Hessian, and in these units that is nearly right.
    scale = np.sqrt(start.ravel() + 0.1)

    def counts(x):
        return np.exp(x / scale).reshape(start.shape)

    def scaled(x):
        value, gradient = loss(x / scale)
        return value, gradient / scale

    def stated(kind, f, rows=slice(None)):
        return {
            "type": kind,
            "fun": lambda x: values(f, counts(x))[rows],
            "jac": lambda x: jacobian(f, counts(x))[rows] / scale,
        }

    constraints = [stated("ineq", positive)] if positive else []
    if equal:
        # SLSQP refuses redundant equalities.
        rows = jacobian(equal, np.ones(start.shape))
        constraints.append(stated("eq", equal, linalg.qr(rows.T, pivoting=True)[2][: rank(rows)]))
    # The floor keeps the log of a vanishing count finite.
    result = optimize.minimize(
        scaled, np.log(start.ravel()).clip(-60, 15) * scale, jac=True, method="SLSQP", constraints=constraints,
        bounds=optimize.Bounds(-60 * scale, 15 * scale), options={"ftol": 1e-10, "maxiter": 1000},
    )
    m = counts(result.x)
    if equal and abs(values(equal, m)).max() > 1e-6 or positive and values(positive, m).min() < -1e-6:
        raise ArithmeticError(f"SLSQP ended outside the constraints: {result.message}")
    return m


def fit(y, equal=None, positive=None):
    """The multinomial fit. It is the Poisson one, as no constraint here involves the total."""
    flat = y.ravel()
    return minimize(lambda t: (deviance(flat, np.exp(t)) / 2, np.exp(t) - flat), y + 0.5, equal, positive)


def ranks(m, equal=None, positive=None):
    """The rank of the equalities, and what the active inequalities add to it."""
    rows = jacobian(equal, m) if equal else np.empty((0, m.size))
    active = jacobian(positive, m)[values(positive, m) < 1e-6] if positive else rows
    return rank(rows), rank(np.vstack([rows, active])) - rank(rows)
