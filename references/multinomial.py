"""Constrained multinomial fits: the 16 orders, Vermunt's models, square tables and incomplete cases."""

from itertools import combinations, product

import numpy as np
from scipy import optimize, stats

from common import cases, check, present, table
from fitting import deviance, fit, independence, lor, minimize, ranks, stack

CLI = "cli/ReferenceTest."


def ordered(y, kinds="ll"):
    """The type A and type B statistics."""
    b = deviance(y, fit(y, positive=lambda m: lor(m, kinds)))
    return deviance(y, independence(y)) - b, b


def orders():
    y = table("siblings-happiness")
    for first, row in {
        "l": (8.3244, 5.4969, 5.5025, 8.3244),
        "g": (3.8879, 0.9640, 0.9640, 3.8879),
        "c": (8.0417, 5.4307, 5.4307, 8.0417),
        "r": (4.3164, 0.9897, 0.9897, 4.3164),
    }.items():
        for second, held in zip("lgcr", row):
            check(CLI + "allSixteenTypes", first + second, ordered(y, first + second)[1], held, 1e-3)
    check(CLI + "allSixteenTypes", "independence", deviance(y, independence(y)), 26.2685, 1e-3)

    for name, row in {
        "politics-birthcontrol": (6.4659, 0, 2.6328, 1.9227, 2.9777),
        "father-son": (9.3905, 0, 0.6173, 0, 0),
        "salary-experience": (35.8456, 0.1384, 15.9878, 9.7656, 6.6843),
    }.items():
        if present(name):
            for kinds, held in zip(("ll", "gg", "cc", "rr", "lg"), row):
                check(CLI + "largerTables", f"{name} {kinds}", ordered(table(name), kinds)[1], held, 1e-3)

    y, test = table("income-satisfaction"), CLI + "incomeAndSatisfaction"
    for what, value, held in zip(("type A", "type B"), ordered(y), (11.5929, 0.4440)):
        check(test, what, value, held, 1e-3)
    check(test, "active constraints", ranks(fit(y, positive=lor), positive=lor)[1], 2)


def small_tables():
    test = "inference/AnalysisTest.twoByTwoTables"
    for y, held_a, held_b, p in [
        ([[2, 0], [5, 3]], 1.6323, 0, 0.100694),
        ([[400, 1], [1, 400]], 1083.8372, 0, 5.3798e-238),
        ([[0, 5], [5, 0]], 0, 13.8629, 1),
    ]:
        a, b = ordered(np.array(y, float))
        check(test, f"{y} type A", a, held_a, 1e-4)
        check(test, f"{y} type B", b, held_b, 1e-4)
        # One inequality has the weights 1/2 and 1/2, and the atom at 0 counts only for a statistic of 0.
        check(test, f"{y} type A p", stats.chi2.sf(a, 1) / 2 if a > 1e-7 else 1, p, 2e-5 * p)
    statistics = ordered(np.array([[3.0, 0, 0], [0, 0, 4], [0, 5, 0]]))
    for what, value, held in zip(("type A", "type B"), statistics, (13.4960, 12.3653)):
        check("inference/AnalysisTest.zerosThatAdjacentMinorsMiss", what, value, held, 1e-4)


def check_model(what, found, held):
    """Compares the deviance, the degrees of freedom and, where the test has it, the rank of the active constraints."""
    for label, value, expected, tolerance in zip(("deviance", "df", "active"), found, held, (1e-3, 0, 0)):
        check(CLI + "models", f"{what}, {label}", value, expected, tolerance)


def models():
    def step(kinds, axis):
        return lambda m: np.diff(lor(m, kinds), axis=axis)

    def uniform(x):
        return stack(np.diff(x, axis=0), np.diff(x, axis=1))

    def three_way(m):
        return np.diff(lor(m), axis=2)

    def schooling(m):
        return lor(m, axes=(0, 2))

    def siblings(m):
        return lor(m, axes=(1, 2))

    def cdf_gap(m):
        return (m.sum(axis=1) - m.sum(axis=0)).cumsum(axis=0)[:-1] / m.sum(axis=(0, 1))

    # Each row has the equalities, the inequalities and the test's values. An inequality that the equalities repeat is
    # stated once.
    for name, rows in {
        "siblings-happiness": [
            ("independence", lor, None, (26.2685, 8, 0)),
            ("proportional odds", step("lg", 1), None, (18.5165, 4, 0)),
            ("row association", step("ll", 1), None, (17.5230, 4, 0)),
            ("column association", step("ll", 0), None, (8.3634, 6, 0)),
            ("uniform association", lambda m: uniform(lor(m)), None, (20.2056, 7, 0)),
            ("stochastic", None, lambda m: lor(m, "lg"), (5.4969, 0, 2)),
            ("tp2", None, lor, (8.3244, 0, 3)),
            ("ordered row association", step("ll", 1), lambda m: lor(m)[:, 0], (18.6002, 4, 1)),
            ("ordered column association", step("ll", 0), lambda m: lor(m)[0], (8.8366, 6, 1)),
        ],
        "schooling-siblings-happiness": [
            ("no three-way", three_way, None, (24.8835, 24, 0)),
            ("no schooling effect", schooling, None, (53.4118, 30, 0)),
            ("no siblings effect", siblings, None, (39.6181, 32, 0)),
            (
                "uniform effects",
                lambda m: stack(three_way(m), uniform(schooling(m)[:, 0]), uniform(siblings(m)[0])),
                None,
                (54.5754, 36, 0),
            ),
            ("ordered effects", three_way, lambda m: stack(-schooling(m)[:, 0], siblings(m)[0]), (35.3011, 24, 6)),
        ],
        "father-son": [
            ("symmetry", lambda m: np.log(m / m.swapaxes(0, 1)), None, (41.4541, 15, 0)),
            ("marginal homogeneity", cdf_gap, None, (34.0943, 5, 0)),
            ("cdf(father) >= cdf(son)", None, cdf_gap, (0, 0)),
            ("cdf(father) <= cdf(son)", None, lambda m: -cdf_gap(m), (30.9531, 0)),
        ],
    }.items():
        if present(name):
            y = table(name)
            for what, equal, positive, held in rows:
                m = fit(y, equal, positive)
                check_model(f"{name} {what}", (deviance(y, m), *ranks(m, equal, positive)), held)


def row_column(y, rising):
    """Fits log m = a_i + b_j + u_i v_j. Returns the deviance, its degrees of freedom and the number of tied scores."""
    rows, columns = y.shape
    # The first score is 0. Rising scores are sums of steps, so that the order is a set of bounds.
    U, V = ((np.tri if rising else np.eye)(k, k - 1, -1) for k in y.shape)

    def loss(x):
        a, b, row_steps, column_steps = np.split(x, np.cumsum([rows, columns, rows - 1]))
        u, v = U @ row_steps, V @ column_steps
        m = np.exp((a[:, None] + b + np.outer(u, v)).clip(max=30))
        r = 2 * (m - y)
        return deviance(y, m), np.concatenate([r.sum(axis=1), r.sum(axis=0), r @ v @ U, u @ r @ V])

    margins, steps = np.log(np.r_[y.sum(axis=1), y.sum(axis=0) / y.sum()]), rows + columns - 2
    starts = np.random.default_rng(1).normal(0, 0.4, (12, steps))
    if rising:
        bounds = [(None, None)] * len(margins) + [(0, None)] * steps
        starts, how = abs(starts), {"method": "L-BFGS-B", "bounds": bounds, "options": {"ftol": 1e-14}}
    else:
        how = {"method": "BFGS", "options": {"gtol": 1e-8}}
    best = min((optimize.minimize(loss, np.r_[margins, s], jac=True, **how) for s in starts), key=lambda r: r.fun)
    # Where the maximum is at infinity the search stalls on a ridge, and a fresh Hessian takes it further.
    for _ in range(10):
        best = optimize.minimize(loss, best.x, jac=True, **how)
    return best.fun, (rows - 2) * (columns - 2), np.sum(best.x[-steps:] == 0)


def row_column_models():
    y = table("siblings-happiness")
    check_model("siblings-happiness rc", row_column(y, rising=False), (7.3320, 3, 0))
    check_model("siblings-happiness ordered rc", row_column(y, rising=True), (8.3587, 3, 1))
    # The test holds the limit at infinite scores, which is independence in what the empty cell's row and column leave.
    y, rest = np.array([[2.0, 1, 3, 7], [5, 0, 2, 2], [5, 3, 2, 4]]), np.array([[2.0, 3, 7], [5, 2, 4]])
    check(
        "inference/RowColumnTest.theMaximumAtInfinityIsBelowEveryFiniteOne", "BFGS against the limit",
        row_column(y, rising=False)[0], deviance(rest, independence(rest)), 1e-4, literal=False,
    )


def panel():
    _, codes, counts = cases("employment-panel")
    cells = np.array(list(product((0, 1), repeat=4)))
    # Missing at random: a row's probability is the sum over the cells that it may have come from.
    allowed = ((codes[:, None] == cells) | (codes[:, None] < 0)).all(axis=2)

    def log_likelihood(m):
        return counts @ np.log(allowed @ m / m.sum())

    def loss(t):
        m = np.exp(t)
        seen = allowed @ m
        return m.sum() - counts.sum() - counts @ np.log(seen / counts.sum()), m * (1 - (counts / seen) @ allowed)

    def means(m):
        return cells.T @ m / m.sum(axis=0)

    def step(order):
        return lambda m: np.diff(means(m), order, axis=0)

    complete, test = table("employment-panel").ravel(), CLI + "theSaturatedModelOfThePanel"
    saturated = minimize(loss, complete)
    check(test, "log-likelihood", log_likelihood(saturated), -9004.3808, 1e-3)
    for wave, held in enumerate((0.5874, 0.6069, 0.5988, 0.6046)):
        check(test, f"wave {wave + 1}", means(saturated)[wave], held, 1e-4)
    check(test, "cases", counts.sum(), 6754, literal=False)
    check(test, "complete cases", complete.sum(), 4866)
    for what, equal, positive, held in [
        ("marginal homogeneity", step(1), None, (22.3605, 3, 0)),
        ("ordered margins", None, step(1), (3.1717, 0, 1)),
        ("linear trend", step(2), None, (13.6476, 2, 0)),
    ]:
        m = minimize(loss, complete, equal, positive)
        g2 = 2 * (log_likelihood(saturated) - log_likelihood(m))
        check_model(f"employment-panel {what}", (g2, *ranks(m, equal, positive)), held)


def conditional_association():
    # Each pair's log odds ratio, given each non-empty set of the other two items' four patterns.
    sets = np.array(list(product((0, 1), repeat=4))[1:])

    def constraint(m):
        pairs = (np.moveaxis(m, pair, (0, 1)).reshape(2, 2, 4, -1) for pair in combinations(range(4), 2))
        return stack(*(lor(sets @ pair) for pair in pairs))

    y, test = table("perugia-exam"), CLI + "conditionalAssociation"
    m = fit(y, positive=constraint)
    check(test, "deviance", deviance(y, m), 15.9089, 1e-3)
    check(test, "constraints", len(constraint(m[..., None])), 90)


def run():
    orders()
    small_tables()
    models()
    row_column_models()
    panel()
    conditional_association()
