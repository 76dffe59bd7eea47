"""The values behind the exact tests: Mantel and Haenszel's exact p-value, Mantel's z and Fisher's test."""

from functools import reduce
from itertools import combinations

import numpy as np
from scipy import stats

from common import cases, check, present, table

QUESTIONNAIRE = "plugins-mtp2/QuestionnaireTest."


def mantel_haenszel(strata):
    """The chance, given each 2x2 table's margins, that their last cells have a sum as small as the observed one."""
    laws = [
        stats.hypergeom.pmf(np.arange(t.sum() + 1), t.sum(), t[1].sum(), t[:, 1].sum()) for t in strata if t.any()
    ]
    return reduce(np.convolve, laws)[: strata[:, 1, 1].sum() + 1].sum()


def mantel_z(a, b, strata):
    """The sum of products within the strata, over its standard deviation when b is shuffled within them."""
    total = variance = 0
    for stratum in np.unique(strata):
        x, y = (v[strata == stratum] - v[strata == stratum].mean() for v in (a, b))
        total += x @ y
        variance += (x @ x) * (y @ y) / max(len(x) - 1, 1)
    return total / np.sqrt(variance)


def social_inhibition():
    names, codes, _ = cases("ds14")
    items = [name for name in names if name.startswith("Si")]
    x = codes[:, [names.index(item) for item in items]]
    x = x[(x >= 0).all(axis=1)]
    # The starred items are worded the other way round.
    x = np.where([item.endswith("*") for item in items], 4 - x, x)
    z = {
        (items[i], items[j]): mantel_z(x[:, i], x[:, j], x.sum(axis=1) - x[:, i] - x[:, j])
        for i, j in combinations(range(len(items)), 2)
    }
    test = QUESTIONNAIRE + "itsSocialInhibitionItemsBreakItInOnePairOnly"
    check(test, "Mantel's z of Si3* and Si6", z["Si3*", "Si6"], -4.47, 5e-3)
    check(test, "pairs with a positive z", sum(value > 0 for value in z.values()), 20)


def run():
    strata = table("perugia-exam").astype(int).transpose(0, 3, 1, 2).reshape(4, 2, 2)
    # The test allows 1e-3 after dividing by the member's weight of 0.07.
    test = "examples/ExamplesIT.theLibraryNeedsOneDependency"
    check(test, "items 2 and 3 given the rest", mantel_haenszel(strata), 0.020965, 1e-3 * 0.07)
    fisher = stats.fisher_exact([[0, 7], [7, 0]], alternative="less").pvalue
    check(QUESTIONNAIRE + "aFaultInASmallStratumIsNotDrowned", "Fisher's p", fisher, 1 / 3432, 1e-12, literal=False)
    if present("ds14"):
        social_inhibition()
