package org.chibar.core.plugin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.function.DoubleSupplier;
import java.util.function.UnaryOperator;
import org.apache.commons.rng.UniformRandomProvider;
import org.chibar.core.ConvergenceException;
import org.chibar.core.InputException;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.result.Fit;
import org.chibar.core.result.TestType;
import org.chibar.core.result.Trait;
import org.chibar.core.table.Table;
import org.junit.jupiter.api.Test;

class NullRequestTest {
    /** The fits of a model that gives the equality, ordered and unordered model these deviances. */
    private static NullRequest fits(
            DoubleSupplier equality, double ordered, double unordered, UnaryOperator<Fit.Builder> finish) {
        class Scripted extends Fakes.Named implements Model {
            Scripted() {
                super("scripted");
            }

            @Override
            public Applicability supports(FitRequest request) {
                return Tier.ORDINARY.yes();
            }

            @Override
            public Fit fit(FitRequest request) {
                Hypothesis hypothesis = request.hypothesis();
                double deviance = hypothesis.hasInequalities()
                        ? ordered
                        : hypothesis.statements().isEmpty() ? unordered : equality.getAsDouble();
                return finish.apply(Fit.builder(
                                        request.table(),
                                        hypothesis,
                                        Fakes.PERFECT,
                                        request.context().provenanceWithoutFit(this))
                                .likelihood(-100 - deviance / 2, deviance)
                                .pearson(2 * deviance))
                        .build();
            }

            @Override
            public Table simulate(Fit fit, UniformRandomProvider random, Context context) {
                return fit.table();
            }
        }
        return NullRequest.fit(
                new Scripted(), new FitRequest(Fakes.NEGATIVE, Fakes.POSITIVE, Context.of(Plugins.of())));
    }

    private static NullRequest fits(DoubleSupplier equality, double ordered, double unordered) {
        return fits(equality, ordered, unordered, fit -> fit);
    }

    private static DoubleSupplier failing(InputException failure) {
        return () -> {
            throw failure;
        };
    }

    @Test
    void theStatisticsAreDifferencesOfDeviances() {
        NullRequest fits = fits(() -> 10, 3, 1);

        assertThat(fits.statistic(TestType.A)).isEqualTo(7);
        assertThat(fits.statistic(TestType.B)).isEqualTo(2);
        assertThat(fits.messages()).isEmpty();
    }

    @Test
    void theLastDigitsDoNotDecideTheSign() {
        assertThat(fits(() -> 3 + 1e-14, 3, 3 + 1e-4).statistic(TestType.A)).isZero();
        assertThat(fits(() -> 3, 3, 3 + 1e-4).statistic(TestType.B)).isZero();
    }

    @Test
    void aNegativeLikelihoodRatioIsAnError() {
        assertThatThrownBy(() -> fits(() -> 60, 8.3, 50))
                .isInstanceOf(ConvergenceException.class)
                .hasMessageContainingAll("type B", "-41.7000", "scripted");
        assertThatThrownBy(() -> fits(() -> 8, 8.3, 0)).hasMessageContaining("type A statistic is -0.3000");
    }

    @Test
    void aNegativeDifferenceOfPearsonStatisticsIsAWarning() {
        NullRequest fits = fits(() -> 8, 8.3, 0, Fit.Builder::testedByPearson);

        assertThat(fits.statistic(TestType.A)).isZero();
        assertThat(fits.messages()).singleElement().asString().contains("-0.6000");
    }

    @Test
    void aMissingEqualityFitIsExplainedByItsOwnCause() {
        NullRequest conflicting = fits(failing(InputException.of(InputException.INFEASIBLE, "No point.", "")), 3, 1);
        NullRequest refused =
                fits(failing(new InputException("This model takes no equalities.", "Ask for type B.")), 3, 1);

        assertThat(conflicting.tests()).containsExactly(TestType.B);
        assertThat(conflicting.messages()).singleElement().asString().contains("cannot all hold");
        assertThat(refused.messages())
                .singleElement()
                .asString()
                .contains("takes no equalities")
                .doesNotContain("cannot all hold");
        assertThatThrownBy(() -> fits(failing(InputException.of("invalid-setting", "Bad.", "")), 3, 1))
                .hasMessage("Bad.");
    }

    @Test
    void traitsComeFromTheModelAndNotFromItsCertificate() {
        assertThat(fits(() -> 3, 2, 1).has(Trait.QUICK_TO_FIT)).isFalse();
        assertThat(fits(() -> 3, 2, 1, fit -> fit.traits(Trait.QUICK_TO_FIT)).has(Trait.QUICK_TO_FIT))
                .isTrue();
    }
}
