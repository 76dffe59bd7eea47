package org.chibar.inference.nulls;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.chibar.core.constraint.LocalAssociation;
import org.chibar.core.plugin.Applicability;
import org.chibar.core.plugin.NamedProvider;
import org.chibar.core.plugin.NullDistribution;
import org.chibar.core.plugin.NullRequest;
import org.chibar.core.result.ChiBarSquared;
import org.chibar.core.result.Fit;
import org.chibar.core.result.PValue;
import org.chibar.core.result.TestType;
import org.chibar.core.table.Layout;
import org.chibar.inference.testing.DefaultRule;

/** Dardanoni and Forcina's bounds for total positivity in a two-way table, which hold for any margins. */
public final class Tp2Bounds extends NamedProvider implements NullDistribution {
    public Tp2Bounds() {
        super(
                "tp2-bounds",
                "Bounds on the tp2 p-values of a two-way table that need no simulation (Dardanoni and Forcina)");
    }

    @Override
    public boolean givesBounds() {
        return true;
    }

    @Override
    public Applicability supports(NullRequest request, TestType type) {
        Fit fit = request.orderedFit();
        Layout layout = fit.table().layout();
        if (layout.variables().size() != 2
                || !layout.strata().isEmpty()
                || layout.hasStructuralZeros()
                || !request.model().isMultinomial(fit)) {
            return Applicability.no("it needs one multinomial two-way table of complete cases");
        }
        return !fit.constraints().isEmpty()
                        && LocalAssociation.isOrderOf(fit.hypothesis().on(layout))
                ? DefaultRule.TP2_BOUNDS.answer()
                : Applicability.no("it is for the order tp2 only");
    }

    @Override
    public Optional<String> doubt(NullRequest request, TestType type) {
        return Doubts.unlessLarge(request, type);
    }

    @Override
    public Map<TestType, PValue> pValues(NullRequest request, Set<TestType> types) {
        int size = request.orderedFit().constraints().size();
        return types.stream().collect(Collectors.toMap(type -> type, type -> {
            // The cone lies between a half-line and an orthant.
            double halfLine = ChiBarSquared.binomial(1)
                    .plusChiSquared(type == TestType.B ? size - 1 : 0)
                    .survival(request.statistic(type));
            double orthant = ChiBarSquared.binomial(size).survival(request.statistic(type));
            return PValue.between(
                    Math.min(halfLine, orthant),
                    Math.max(halfLine, orthant),
                    "large-sample bounds under independence, for any margins");
        }));
    }
}
