"""MTP2 fits, the bounds on their p-value, and capture-recapture."""

from itertools import combinations

import numpy as np
from scipy import linalg, sparse, stats

from common import check, present, table
from fitting import deviance, fit, independence, rank

TEST = "plugins-mtp2/Mtp2ReferenceTest."


def minors(shape):
    """The matrix R that takes log m to the local log odds ratios of each pair, given all the rest."""
    cells, corners = np.arange(np.prod(shape)).reshape(shape), []
    for pair in combinations(range(len(shape)), 2):
        c = np.moveaxis(cells, pair, (0, 1))
        corners.append(np.stack([c[:-1, :-1], c[1:, 1:], c[:-1, 1:], c[1:, :-1]], axis=-1).reshape(-1, 4))
    corners = np.concatenate(corners)
    signs = np.tile([1.0, 1, -1, -1], len(corners))
    return sparse.csr_array((signs, corners.ravel(), np.arange(0, corners.size + 1, 4)), (len(corners), cells.size))


def fit_cone(y, R, gap=1e-7):
    """Maximizes the likelihood under R log m >= 0, by Mehrotra's primal-dual interior-point method.

    SLSQP cannot take thousands of constraints. The problem is convex, so the duality gap bounds the deviance's error.
    """
    # The trace in each cell keeps log m finite where the limit is 0, and moves the deviance too little to see.
    counts = y.ravel() + 1e-12
    t = np.full(y.size, np.log(y.mean()))
    slack, multiplier = np.ones(R.shape[0]), np.full(R.shape[0], y.sum() / R.shape[0])

    def reach(x, dx):
        return 1 / max(1, (-dx / x).max() / 0.99)

    for _ in range(200):
        m = np.exp(t)
        score, excess, product = counts + R.T @ multiplier - m, R @ t - slack, slack * multiplier
        if max(2 * product.sum(), abs(score).sum() / 10, abs(excess).max()) < gap:
            return m.reshape(y.shape)
        hessian = R.T @ sparse.diags_array(multiplier / slack) @ R + sparse.diags_array(m)
        hessian = hessian + sparse.diags_array(1e-14 * hessian.diagonal())
        factor = linalg.cho_factor(hessian.toarray(order="F"), overwrite_a=True, check_finite=False)

        def direction(target):
            dt = linalg.cho_solve(factor, score + R.T @ ((target - multiplier * excess) / slack), check_finite=False)
            ds = R @ dt + excess
            dl = (target - multiplier * ds) / slack
            return dt, ds, dl, min(reach(slack, ds), reach(multiplier, dl), 2 / max(2, dt.max()))

        _, ds, dl, step = direction(-product)
        centring = ((slack + step * ds) @ (multiplier + step * dl) / product.sum()) ** 3
        # Closing the gap far ahead of the score would make the Hessian singular while vanishing counts still fall.
        goal = max(centring * product.sum(), min(product.sum(), abs(score).sum() / 10)) / len(product)
        dt, ds, dl, step = direction(goal - product - step * ds * dl)
        t, slack, multiplier = t + step * dt, slack + step * ds, multiplier + step * dl
    raise ArithmeticError("the interior-point method did not converge")


def statistics(test, name, items, held_a, held_b, tolerance):
    if present(name):
        y = table(name, items)
        b = deviance(y, fit_cone(y, minors(y.shape), gap=tolerance / 100))
        check(TEST + test, f"{name}, {items} items, type A", deviance(y, independence(y)) - b, held_a, tolerance)
        check(TEST + test, f"{name}, {items} items, type B", b, held_b, tolerance)


def perugia():
    y = table("perugia-exam")
    R = minors(y.shape)
    m = fit_cone(y, R)
    b = deviance(y, m)
    check(TEST + "perugia", "fitted 0000", m.flat[0], 1.1164, 5e-5)
    check(TEST + "perugia", "fitted 1111", m.flat[15], 91.9319, 5e-5)
    # A second solver, which also vouches for fit_cone.
    by_slsqp = deviance(y, fit(y, positive=lambda m: R @ np.log(m.reshape(16, -1))))
    check("examples/ExamplesIT.theLibraryNeedsOneDependency", "G2, by SLSQP", by_slsqp, 12.0603, 5e-5)

    # Bartolucci and Forcina's theorem 2: binomial weights on all t interactions, or on the u pairs with the rest free.
    t, u = 2**4 - 4 - 1, 4 * 3 // 2
    for what, halves, held in ("lower bound", t, 0.05989), ("upper bound", u, 0.15690):
        k = np.arange(halves + 1)
        tails = np.nan_to_num(stats.chi2.sf(b, t - halves + k))
        check(TEST + "perugia", what, stats.binom.pmf(k, halves, 0.5) @ tails, held, 5e-6)


def capture_recapture():
    y, test = table("hiv-lists").ravel()[1:], "cli/ReferenceTest.captureRecapture"
    every = minors((2,) * 4).toarray()
    unseen = every[:, 0] != 0
    R = every[~unseen, 1:]
    m = fit_cone(y, sparse.csr_array(R), gap=1e-8)
    check(test, "deviance", deviance(y, m), 1.2025, 1e-3)
    check(test, "type A", deviance(y, fit(y, equal=lambda m: R @ np.log(m))) - deviance(y, m), 11.8236, 1e-3)
    check(test, "constraints", len(R), 18)
    check(test, "their rank", rank(R), 10)
    # Each minor that holds the unseen cell puts a floor under it.
    check(test, "fewest unseen", np.exp(-every[unseen, 1:] @ np.log(m)).max(), 13769, 0.5)


def run():
    for row in [
        ("perugia-exam", 4, 101.5002, 12.0603),
        ("lsat", 5, 66.2758, 8.5205),
        ("carcinoma", 7, 474.5459, 2.2355),
        ("womens-mobility", 8, 12410.1305, 112.2073),
        ("math-exam", 6, 303.0140, 15.7863),
        ("math-exam", 8, 532.9252, 143.8225),
    ]:
        statistics("statisticsByBothSolvers", *row, 1e-4)
    for row in (10, 851.9040, 581.9078), (12, 1246.2773, 1283.7590):
        statistics("statisticsOfTheLongerExams", "math-exam", *row, 1e-3)
    perugia()
    if present("carcinoma"):
        y = table("carcinoma")
        zeros = np.sum(fit_cone(y, minors(y.shape)) < 1e-6)
        check(TEST + "carcinomaLiesOnTheBoundary", "fitted counts below 1e-6", zeros, 103)
    if present("science-attitudes"):
        y = table("science-attitudes")
        check(TEST + "orderedPolytomousItems", "deviance", deviance(y, fit_cone(y, minors(y.shape))), 135.4909, 1e-4)
    if present("hiv-lists"):
        capture_recapture()
