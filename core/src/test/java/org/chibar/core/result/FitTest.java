package org.chibar.core.result;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.chibar.core.ConvergenceException;
import org.chibar.core.Message;
import org.chibar.core.constraint.Coordinates;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.constraint.Relation;
import org.chibar.core.problem.Certificate;
import org.chibar.core.report.Document;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;
import org.chibar.core.table.Variable;
import org.junit.jupiter.api.Test;

class FitTest {
    private static final Layout LAYOUT = Layout.of(Variable.coded("a", 3));
    private static final Provenance PROVENANCE = new Provenance("1", 1, "model", "solver", Map.of());

    private static Fit.Builder builder(boolean converged, double... counts) {
        return Fit.builder(
                Table.of(LAYOUT, counts),
                Hypothesis.none(),
                new Certificate(0, 0, OptionalDouble.empty(), converged),
                PROVENANCE);
    }

    @Test
    void anUnconvergedOrUndefinedFitCannotBeMade() {
        assertThatThrownBy(() -> builder(false, 1, 2, 3)).isInstanceOf(ConvergenceException.class);
        assertThatThrownBy(() -> builder(true, 1, 2, 3).build()).isInstanceOf(IllegalStateException.class);
        assertThatThrownBy(
                        () -> builder(true, 1, 2, 3).likelihood(-1, Double.NaN).build())
                .isInstanceOf(IllegalStateException.class);
    }

    @Test
    void residualsAndPearsonFollowFromTheCounts() {
        Fit fit = builder(true, 6, 2, 0)
                .likelihood(-1, 2)
                .counts(new double[] {6, 2, 0}, new double[] {4, 4, 0})
                .build();

        assertThat(fit.residuals()).containsExactly(1, -1, 0);
        assertThat(fit.pearson()).isEqualTo(2);
        assertThatThrownBy(builder(true, 1, 2, 3).likelihood(-1, 2).build()::fitted)
                .hasMessageContaining("no fitted table");
    }

    @Test
    void aCopyKeepsEverythingAndRepeatsNoWarning() {
        FitDetails details = unused -> Document.titled("").build();
        Fit fit = builder(true, 1.5, 2, 3)
                .likelihood(-1, 2)
                .quantity(QuantityKey.PARAMETERS.of("Parameters", 4))
                .traits(Trait.LATENT)
                .details(details)
                .plugins(Map.of("p", "1"))
                .warning("Mind.")
                .build();
        Fit copy = fit.toBuilder(PROVENANCE).build();

        assertThat(copy.get(QuantityKey.PARAMETERS)).isEqualTo(4);
        assertThat(copy.traits()).containsExactly(Trait.LATENT);
        assertThat(copy.details(FitDetails.class)).containsSame(details);
        assertThat(copy.latentClasses()).isEmpty();
        assertThat(copy.plugins()).containsEntry("p", "1");
        assertThat(copy.messages()).extracting(Message::code).containsExactly("fractional-counts", Message.OTHER);
        assertThatThrownBy(() -> copy.get(QuantityKey.BIC)).hasMessageContaining("Unknown quantity 'bic'");
    }

    @Test
    void activeConstraintsComeByTheirMultipliers() {
        List<FittedConstraint> constraints = DoubleStream.of(1, 0, 3)
                .mapToObj(multiplier -> FittedConstraint.unobserved(
                        "c", Coordinates.none(), 0, Relation.AT_LEAST, 0, multiplier, multiplier > 0))
                .toList();
        Fit fit = builder(true, 1, 2, 3)
                .likelihood(-1, 2)
                .constraints(constraints)
                .build();

        assertThat(fit.activeConstraints())
                .extracting(FittedConstraint::multiplier)
                .containsExactly(3.0, 1.0);
        assertThat(fit.violations()).isEmpty();
    }
}
