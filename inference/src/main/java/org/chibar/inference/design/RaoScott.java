package org.chibar.inference.design;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.chibar.core.plugin.Applicability;
import org.chibar.core.plugin.NullDistribution;
import org.chibar.core.plugin.NullRequest;
import org.chibar.core.result.Fit;
import org.chibar.core.result.PValue;
import org.chibar.core.result.Quantity;
import org.chibar.core.result.TestType;
import org.chibar.inference.linearization.Expansion;
import org.chibar.inference.testing.DefaultRule;

/** Rao and Scott's test of equalities, with their second-order correction and Thomas and Rao's F. */
public class RaoScott extends DesignProvider implements NullDistribution {
    private static final double LEVEL = 0.05;

    /** A rejection of several equalities stands if the cautious p-value is at most this, since that errs on the safe side for each. */
    private static final double CONFIRMED = 0.08;

    public RaoScott() {
        super("rao-scott", "Rao and Scott's F test of equalities under a sampling design");
    }

    RaoScott(String id, String description) {
        super(id, description);
    }

    DefaultRule row() {
        return DefaultRule.RAO_SCOTT;
    }

    Optional<DesignEffects> effects(Fit fit) {
        return DesignEffects.usual(fit);
    }

    @Override
    public Applicability supports(NullRequest request, TestType type) {
        Fit fit = request.orderedFit();
        return DesignTests.refusal(request.model(), fit.table()).orElseGet(() -> {
            if (fit.hypothesis().hasInequalities() || fit.table().incompleteTotal() > 0) {
                return Applicability.no("it needs complete cases, and a hypothesis with no inequality");
            }
            return Expansion.isWorkable(fit.constraints().size(), fit.table().patternCount())
                    ? DesignTests.answer(fit.table(), row())
                    : Applicability.no("the equalities are too many");
        });
    }

    /** With few effective clusters or extreme weights it rejects up to a quarter of true null hypotheses. */
    @Override
    public Optional<String> doubt(NullRequest request, TestType type) {
        Fit fit = request.orderedFit();
        return effects(fit).filter(own -> own.pValue() <= LEVEL).isPresent()
                        && DesignEffects.cautious(fit)
                                .filter(other -> other.pValue() > (other.numerator() > 1 ? CONFIRMED : LEVEL))
                                .isPresent()
                ? Optional.of("its rejection does not survive an allowance for unequal clusters and weights")
                : Optional.empty();
    }

    @Override
    public Map<TestType, PValue> pValues(NullRequest request, Set<TestType> types) {
        Fit fit = request.orderedFit();
        return Map.of(
                TestType.B,
                effects(fit)
                        .map(test -> DesignTests.pValue(
                                        test.pValue(),
                                        String.format(
                                                Locale.ROOT,
                                                "F = %.4f on %.2f and %.2f degrees of freedom",
                                                test.statistic(),
                                                test.numerator(),
                                                test.denominator()),
                                        fit.table())
                                .withStatistic(new Quantity(
                                        "fStatistic",
                                        "Pearson's X2 over the sum of the design effects",
                                        test.statistic()))
                                .withDetail("numeratorDegrees", test.numerator())
                                .withDetail("denominatorDegrees", test.denominator())
                                .withDetail("meanDesignEffect", test.meanEffect()))
                        .orElseGet(() -> PValue.of(1, "design-based")
                                .withDoubt("the clusters show no variance to test against")));
    }
}
