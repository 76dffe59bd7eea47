"""Inference given both margins: a small table by enumeration, and larger ones by Monte Carlo maximum likelihood."""

from itertools import product

import numpy as np
from scipy import optimize, special

from common import check, table
from fitting import deviance, independence, jacobian, lor, minimize, pearson, stack
from weights import simulate, survival

TEST = "inference/FixedMarginsTest."


def enumerated():
    y = table("small-3x3")
    rows, columns = y.sum(axis=1), y.sum(axis=0)
    tables = np.array(list(product(range(int(rows.max()) + 1), repeat=4))).reshape(-1, 2, 2)
    tables = np.concatenate([tables, (rows[:2] - tables.sum(axis=2))[:, :, None]], axis=2)
    tables = np.concatenate([tables, (columns - tables.sum(axis=1))[:, None]], axis=1)
    tables = tables[(tables >= 0).all(axis=(1, 2))]
    base = -special.gammaln(tables + 1).sum(axis=(1, 2))
    # Given the margins, the sum of an upper left corner is sufficient for the local log odds ratio at its tip.
    corners = tables.cumsum(axis=1).cumsum(axis=2)[:, :2, :2].reshape(-1, 4)

    def tp2(k):
        shifted = corners - corners[k]

        def loss(ratios):
            logs = base + shifted @ ratios
            weights = np.exp(logs - logs.max())
            return logs.max() + np.log(weights.sum()), weights @ shifted / weights.sum()

        ratios = optimize.minimize(
            loss, np.zeros(4), jac=True, method="SLSQP", bounds=[(0, None)] * 4, options={"ftol": 1e-12}
        ).x
        return ratios, pearson(tables[k], np.tensordot(special.softmax(base + shifted @ ratios), tables, 1))

    ratios, b = map(np.array, zip(*map(tp2, range(len(tables)))))
    null = independence(y)
    a = np.array([pearson(t, null) for t in tables]) - b
    seen, test = (tables == y).all(axis=(1, 2)).argmax(), TEST + "aSmallTableIsEnumeratedByDefault"
    check(test, "tables", len(tables), 2190)
    for k, held in enumerate((1.1338, 0, 0, 1.2830)):
        check(test, f"log odds ratio {k + 1}", ratios[seen, k], held, 1e-4)
    for kind, x, held, p in ("A", a, 6.7834, 0.02060), ("B", b, 2.2507, 0.47902):
        check(test, f"type {kind}", x[seen], held, 1e-4)
        check(test, f"type {kind} exact p", special.softmax(base)[x >= x[seen] - 1e-5].sum(), p, 1e-5)


def sample(state, m, kept, random):
    """Advances many Metropolis chains in place, and returns `kept` tables of each, as an array of cells by tables.

    The state's axes are rows, columns, strata and chains. The target is the product of m^x / x!, given the margins.
    """
    rows, columns, strata, chains = state.shape
    x, flat = state.reshape(-1, chains), m.ravel()
    cell = np.arange(m.size).reshape(m.shape)
    moves = np.array([
        (cell[i, j, s], cell[k, l, s], cell[i, l, s], cell[k, j, s])
        for i, j, k, l, s in np.ndindex(rows, columns, rows, columns, strata) if i < k and j < l
    ])
    signs = np.array([1, 1, -1, -1])
    log_odds, spread = np.log(flat[moves]) @ signs, (1 / flat[moves]).sum(axis=1) ** -0.5
    # A negative count indexes the far end, where the infinite factorial refuses the move.
    n = int(x[:, 0].sum())
    log_factorial = np.r_[special.gammaln(np.arange(2 * n) + 1), np.full(n, np.inf)]
    tables = []
    for _ in range(kept):
        # Minors with nearly empty cells seldom move, so they are tried less often.
        for k in random.choice(len(moves), 2 * m.size, p=spread / spread.sum()):
            widest = int(1 + 3 * spread[k])
            step = random.integers(-widest, widest, chains)
            step += step >= 0
            old = x[moves[k]]
            new = old + signs[:, None] * step
            gain = step * log_odds[k] + (log_factorial[old] - log_factorial[new]).sum(axis=0)
            x[moves[k]] = np.where(gain > -random.standard_exponential(chains), new, old)
        tables.append(x.astype(float))
    return np.hstack(tables)


def conditional_fit(y, equal, positive):
    """The expected counts, given the margins, at the conditional maximum likelihood estimate."""
    y = np.atleast_3d(y)
    flat, random = y.ravel(), np.random.default_rng(1)

    # The parameter is a table with the observed margins, which gives log odds ratios of every type their meaning.
    def held(m):
        margins = [np.log(m.sum(axis=a) / y.sum(axis=a)[..., None]) for a in (0, 1)]
        return stack(*margins, *([equal(m)] if equal else []))

    m = minimize(lambda t: (deviance(flat, np.exp(t)) / 2, np.exp(t) - flat), y + 0.5, held, positive)
    state = np.repeat(y.astype(int)[..., None], 2000, axis=3)
    # Short rounds bring the sampler near the estimate, so that the last round's importance weights are even.
    for kept in 10, 10, 60:
        sample(state, m, 15, random)
        drawn, origin = sample(state, m, kept, random) - flat[:, None], np.log(m.ravel())

        def loss(t):
            logs = (t - origin) @ drawn
            weights = np.exp(logs - logs.max())
            # The ridge stops a cell that no chain filled from running off. It fades as the rounds settle.
            ridge = 0.01 * (t - origin)
            value = logs.max() + np.log(weights.mean()) + ridge @ (t - origin) / 2
            return value, drawn @ weights / weights.sum() + ridge

        m = minimize(loss, m, held, positive)
    return flat + drawn @ special.softmax((np.log(m.ravel()) - origin) @ drawn)


def sampled():
    def uniform(m):
        return lor(m) - lor(m)[0, 0]

    def quasi_symmetry(m):
        return lor(m) - lor(m).swapaxes(0, 1)

    def same_by_sex(kinds):
        return lambda m: np.diff(lor(m, kinds), axis=2)

    for name, what, equal, positive, held, p in [
        ("salary-experience", "cc", None, lambda m: lor(m, "cc"), (15.8, 0.4), (0.70, 0.02)),
        ("salary-experience", "ll", None, lor, (59.8, 1.5), (0.006, 0.002)),
        ("father-son", "ll", None, lor, (9.35, 0.15), (0.97, 0.006)),
        ("father-son", "uniform association", uniform, None, (106.8, 0.4), None),
        ("father-son", "quasi-symmetry", quasi_symmetry, None, (7.33, 0.15), None),
        ("father-son", "quasi-symmetry, ll", quasi_symmetry, lambda m: lor(m)[np.triu_indices(5)], (13.37, 0.15), None),
        ("eye-grades", "equal gg", same_by_sex("gg"), None, (35.0, 0.4), None),
        ("eye-grades", "equal cc", same_by_sex("cc"), None, (33.1, 0.4), None),
        ("eye-grades", "equal rr", same_by_sex("rr"), None, (15.0, 0.4), None),
        ("eye-grades", "equal ll", same_by_sex("ll"), None, (29.4, 0.4), None),
    ]:
        y = np.moveaxis(table(name), 0, 2) if name == "eye-grades" else table(name)
        x2 = pearson(y.ravel(), conditional_fit(y, equal, positive))
        check(TEST + "largerTables", f"{name} {what}, X2", x2, *held)
        if p:
            null = independence(y)
            weights = simulate(jacobian(positive, null), null, 10_000)
            check(TEST + "largerTables", f"{name} {what}, chi-bar p", survival(weights, x2), *p)


def run():
    enumerated()
    y = table("salary-experience")
    check(TEST + "theTwoStatisticsAddUpToPearsons", "X2", pearson(y, independence(y)), 109.8498, 1e-4)
    sampled()
