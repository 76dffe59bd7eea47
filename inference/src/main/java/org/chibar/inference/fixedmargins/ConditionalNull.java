package org.chibar.inference.fixedmargins;

import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.chibar.core.ChibarException;
import org.chibar.core.fit.SimulatedPValues;
import org.chibar.core.plugin.Applicability;
import org.chibar.core.plugin.Context;
import org.chibar.core.plugin.FitRequest;
import org.chibar.core.plugin.NullDistribution;
import org.chibar.core.plugin.NullRequest;
import org.chibar.core.result.Fit;
import org.chibar.core.result.TestType;
import org.chibar.core.table.Table;
import org.chibar.inference.testing.Sparseness;

/** What the null distributions of the fixed-margins model share. Both tests are judged under the equality fit. */
abstract class ConditionalNull implements NullDistribution {
    /** These fits are less precise than multinomial ones, so statistics this close are ties. */
    private static final double TIE = 1e-4;

    @Override
    public Applicability supports(NullRequest request, TestType type) {
        if (!(request.model() instanceof FixedMargins)) {
            return Applicability.no("it needs the model fixed-margins");
        }
        return request.equalityFit()
                .map(this::supports)
                .orElse(Applicability.no("it needs inequalities that can all hold as equalities"));
    }

    @Override
    public Optional<String> doubt(NullRequest request, TestType type) {
        Fit fit = request.orderedFit();
        // With one constraint this is Fisher's test. With more, the equality fit is least favourable only in a large
        // sample.
        return type == TestType.B
                        && fit.hypothesis().hasInequalities()
                        && fit.constraints().size() > 1
                        && !Sparseness.isLarge(request, type)
                ? Optional.of(
                        "in a table this sparse, true orders are rejected too often with both margins fixed; the multinomial model has a test that holds its level")
                : Optional.empty();
    }

    abstract Applicability supports(Fit equality);

    static String basis(NullRequest request) {
        Fit equality = request.equalityFit().orElseThrow();
        return "given the margins, "
                + (FixedMargins.isIndependence(equality)
                        ? "if the variables are independent"
                        : "at the equality fit's estimates");
    }

    /** The statistics of a table, by test; empty if it could not be fitted. */
    static Optional<Map<TestType, Double>> statistics(NullRequest request, Table table, Context context) {
        try {
            NullRequest fits = NullRequest.fit(
                    request.model(), new FitRequest(table, request.orderedFit().hypothesis(), context));
            return Optional.of(fits)
                    .filter(all -> all.tests().equals(request.tests()))
                    .map(all -> all.tests().stream().collect(Collectors.toMap(type -> type, all::statistic)));
        } catch (ChibarException e) {
            return Optional.empty();
        }
    }

    /** A failure counts, which can only raise the p-value. */
    static boolean isHit(Optional<Map<TestType, Double>> statistics, TestType type, double observed) {
        return statistics
                .map(values -> isAsLarge(Objects.requireNonNull(values.get(type)), observed))
                .orElse(true);
    }

    static boolean isAsLarge(double statistic, double observed) {
        return SimulatedPValues.isAtLeast(statistic, observed, TIE);
    }
}
