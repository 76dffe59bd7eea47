"""Chi-bar-squared weights and p-values, and the bootstrap."""

import numpy as np
from scipy import optimize, special, stats

from common import check, present, table
from fitting import deviance, fit, independence, jacobian, lor, rank
from mtp2 import fit_cone, minors

NULLS = "inference/NullDistributionsTest."


def simulate(R, m, draws, centre=0):
    """The type B weights of the cone R log m >= 0 at the counts m. Type A's are the same reversed."""
    A = R / np.sqrt(m.ravel())
    noise = np.random.default_rng(1).standard_normal((draws, m.size))
    # NNLS projects on the polar cone. The rows that it uses are independent, so their number is the face's dimension.
    faces = [np.count_nonzero(optimize.nnls(A.T, -z)[0] > 1e-10) for z in centre + noise]
    return np.bincount(faces, minlength=rank(R) + 1) / draws


def tails(x, size):
    return np.r_[x <= 0, stats.chi2.sf(x, np.arange(1, size))]


def survival(weights, x):
    return weights @ tails(x, len(weights))


def critical_value(weights):
    return optimize.brentq(lambda x: survival(weights, x) - 0.05, 1e-9, 200)


def check_p(test, what, weights, draws, x, held, rounding):
    """The tests' own rule: four Monte Carlo standard errors, and the reference's rounding."""
    p = survival(weights, x)
    error = np.sqrt(weights @ (tails(x, len(weights)) - p) ** 2 / draws)
    check(test, what, p, held, 4 * error + rounding)


def binomial():
    nine, test = stats.binom.pmf(np.arange(10), 9, 0.5), "core/ChiBarSquaredTest.matchesBinomialReferenceValues"
    check(test, "p of 11.5929", survival(nine, 11.5929), 0.04010, 5e-6)
    check(test, "critical value", critical_value(nine), 10.9855, 5e-5)
    check(test, "critical value of the bound", critical_value(np.r_[np.zeros(8), 0.5, 0.5]), 16.274, 5e-4)
    y = table("income-satisfaction")
    b = deviance(y, fit(y, positive=lor))
    a = deviance(y, independence(y)) - b
    check(NULLS + "incomeAndSatisfaction", "binomial type A p", survival(nine, a), 0.04010, 1e-5)
    check(NULLS + "incomeAndSatisfaction", "binomial type B p", survival(nine, b), 0.95705, 1e-5)


def chi_bar():
    y, test, draws = table("income-satisfaction"), "cli/ReferenceTest.incomeAndSatisfaction", 100_000
    m, R = fit(y, positive=lor), jacobian(lor, y)
    b = deviance(y, m)
    weights = simulate(R, independence(y), draws)
    check_p(test, "type A p", weights[::-1], draws, deviance(y, independence(y)) - b, 0.0100, 5e-5)
    check_p(test, "type B p", weights, draws, b, 0.996, 5e-4)
    check(test, "type A critical value", critical_value(weights[::-1]), 7.72, 0.06)
    check(test, "type B critical value", critical_value(weights), 13.75, 0.06)

    test, draws = NULLS + "localWeightsMatchThePaper", 20_000
    check_p(test, "type B p with the covariance of the fit", simulate(R, m, draws), draws, b, 0.996, 2e-3)
    # Local weights take the ordered fit as the truth, so the draws are centred on it.
    local = simulate(R, m, draws, centre=(np.sqrt(m) * np.log(m)).ravel())
    for k, held in enumerate((0.0021, 0.0248, 0.1161, 0.2650, 0.3151, 0.2032, 0.0645, 0.0088, 0.0040, 0)):
        check(test, f"local weight {k}", local[k], held, 0.02)

    for test, name, held in [
        (NULLS + "theReportSaysWhenMethodsAnswerDifferentQuestions", "siblings-happiness", 0.198),
        ("plugins-mtp2/Mtp2ReferenceTest.perugia", "perugia-exam", 0.112),
        ("plugins-mtp2/Mtp2ReferenceTest.lsat", "lsat", 0.964),
    ]:
        if present(name):
            y = table(name)
            R = minors(y.shape)
            weights = simulate(R.toarray(), independence(y), draws)
            check_p(test, f"{name} chi-bar type B p", weights, draws, deviance(y, fit_cone(y, R)), held, 5e-4)


def tp2_statistics(tables):
    """Types A and B of many two-way tables at once, by coordinate ascent on the multipliers of the 2x2 minors."""
    m = tables + 1e-9
    multipliers = np.zeros_like(m[:, 1:, 1:])
    for _ in range(20_000):
        before = multipliers.copy()
        for i, j in np.ndindex(multipliers.shape[1:]):
            block = m[:, i : i + 2, j : j + 2]
            a, b, c, d = block.reshape(-1, 4).T
            step = np.maximum((b * c - a * d) / (a + b + c + d), -multipliers[:, i, j])
            block += step[:, None, None] * [[1, -1], [-1, 1]]
            multipliers[:, i, j] += step
        if abs(multipliers - before).max() < 1e-6:
            b = 2 * special.kl_div(tables, m).sum(axis=(1, 2))
            return {"A": np.array([deviance(y, independence(y)) for y in tables]) - b, "B": b}
    raise ArithmeticError("coordinate ascent did not converge")


def bootstrap(draws=5000):
    for test, name, kind, held, rounding in [
        ("incomeAndSatisfaction", "income-satisfaction", "A", 0.010, 5e-4),
        ("incomeAndSatisfaction", "income-satisfaction", "B", 0.91, 5e-3),
        ("theReportSaysWhenMethodsAnswerDifferentQuestions", "siblings-happiness", "B", 0.04, 5e-3),
    ]:
        y = table(name)
        null = independence(y) if kind == "A" else fit(y, positive=lor)
        drawn = np.random.default_rng(1).multinomial(int(y.sum()), null.ravel() / null.sum(), draws)
        found = tp2_statistics(np.concatenate([y[None], drawn.reshape(-1, *y.shape)]))[kind]
        p = np.mean(found >= found[0] - 1e-7)
        check(NULLS + test, f"{name} bootstrap type {kind} p", p, held, 4 * np.sqrt(p * (1 - p) / draws) + rounding)


def run():
    binomial()
    chi_bar()
    bootstrap()
