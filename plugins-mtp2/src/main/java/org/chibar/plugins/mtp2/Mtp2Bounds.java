package org.chibar.plugins.mtp2;

import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.chibar.core.constraint.LocalAssociation;
import org.chibar.core.plugin.Applicability;
import org.chibar.core.plugin.NamedProvider;
import org.chibar.core.plugin.Names;
import org.chibar.core.plugin.NullDistribution;
import org.chibar.core.plugin.NullRequest;
import org.chibar.core.plugin.Tier;
import org.chibar.core.result.ChiBarSquared;
import org.chibar.core.result.Fit;
import org.chibar.core.result.PValue;
import org.chibar.core.result.TestType;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Variable;

/**
 * Bounds on the asymptotic p-values of MTP2 for binary variables, which hold whatever the margins are (Bartolucci and
 * Forcina 2000, Theorem 2 and Corollary 1).
 */
public final class Mtp2Bounds extends NamedProvider implements NullDistribution {
    private static final String BASIS = "large-sample bounds under independence, for any margins";

    public Mtp2Bounds() {
        super(
                "mtp2-bounds",
                "Bounds on the MTP2 p-values that need no simulation, for binary variables (Bartolucci and Forcina)");
    }

    @Override
    public boolean givesBounds() {
        return true;
    }

    @Override
    public Applicability supports(NullRequest request, TestType type) {
        Fit fit = request.orderedFit();
        Layout layout = fit.table().layout();
        for (Variable variable : layout.responses()) {
            if (variable.size() > 2) {
                return Applicability.no("it needs binary variables, and '" + variable.name() + "' has "
                        + variable.size() + " categories");
            }
        }
        if (!layout.strata().isEmpty()
                || layout.hasStructuralZeros()
                || !request.model().isMultinomial(fit)) {
            return Applicability.no("it needs one multinomial sample of complete cases");
        }
        return items(layout) >= 2 && LocalAssociation.isOrderOf(fit.hypothesis().on(layout))
                ? Tier.ORDINARY.yes()
                : Applicability.no("it is for the order mtp2 only");
    }

    @Override
    public Optional<String> doubt(NullRequest request, TestType type) {
        // The bounds are on the asymptotic p-value, so they fail in a sparse table as that does.
        return Names.find(
                        "null distribution",
                        "chibar.chi-bar",
                        request.context().plugins().all(NullDistribution.class))
                .flatMap(method -> method.doubt(request, type));
    }

    @Override
    public Map<TestType, PValue> pValues(NullRequest request, Set<TestType> types) {
        int items = items(request.orderedFit().table().layout());
        int pairs = items * (items - 1) / 2;
        int interactions = (1 << items) - items - 1;
        int halfLines = pairs + aboveOrderTwo(items / 2) + aboveOrderTwo(items - items / 2);
        Map<TestType, PValue> pValues = new EnumMap<>(TestType.class);
        for (TestType type : types) {
            double statistic = request.statistic(type);
            double orthant = ChiBarSquared.binomial(interactions).survival(statistic);
            if (type == TestType.A) {
                // The theorem nests the polar cones, so the cones themselves nest the other way round.
                pValues.put(type, between(ChiBarSquared.binomial(pairs).survival(statistic), orthant));
            } else {
                double tight = ChiBarSquared.binomial(halfLines)
                        .plusChiSquared(interactions - halfLines)
                        .survival(statistic);
                double binomial = ChiBarSquared.binomial(pairs)
                        .plusChiSquared(interactions - pairs)
                        .survival(statistic);
                pValues.put(type, between(orthant, tight).withDetail("binomialUpper", binomial));
            }
        }
        return pValues;
    }

    private static PValue between(double lower, double upper) {
        // Near 1, rounding can swap them.
        return PValue.between(Math.min(lower, upper), upper, BASIS);
    }

    /** The number of interactions among three or more of so many items. */
    private static int aboveOrderTwo(int items) {
        return (1 << items) - 1 - items - items * (items - 1) / 2;
    }

    /** A constant variable adds no constraint, and is not counted. */
    private static int items(Layout layout) {
        return (int) layout.responses().stream()
                .filter(variable -> variable.size() == 2)
                .count();
    }
}
