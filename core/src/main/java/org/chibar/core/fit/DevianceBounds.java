package org.chibar.core.fit;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import org.chibar.core.constraint.LocalAssociation;
import org.chibar.core.plugin.NullRequest;
import org.chibar.core.result.Fit;
import org.chibar.core.result.TestType;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;
import org.chibar.core.table.Variable;

/**
 * Spares the fit of a replicate under MTP2. A p-value needs only to know whether the replicate's statistic reaches the
 * data's, and the primal and dual bounds on its deviance usually tell that.
 */
final class DevianceBounds {
    /** A bound must clear a statistic by this share of it, which is far more than a tie or rounding. */
    private static final double CLEAR = 1e-4;

    private final NullRequest request;
    private final Set<TestType> types;

    private DevianceBounds(NullRequest request, Set<TestType> types) {
        this.request = request;
        this.types = types;
    }

    static Optional<DevianceBounds> of(NullRequest request, Set<TestType> types) {
        Fit fit = request.orderedFit();
        Layout layout = fit.table().layout();
        return !fit.constraints().isEmpty()
                        && request.model().isMultinomial(fit)
                        && fit.certificate().dualityGap().isPresent()
                        && !layout.hasStructuralZeros()
                        && LocalAssociation.isOrderOf(fit.hypothesis().on(layout))
                ? Optional.of(new DevianceBounds(request, types))
                : Optional.empty();
    }

    /** Bounds on a table's statistics, each on the same side of the data's as the statistic is; empty if there are none. */
    Optional<Map<TestType, Double>> bounds(Table drawn) {
        double[] counts = drawn.cellCounts();
        double independence = devianceOfIndependence(drawn.layout(), counts);
        // The type B statistic is the deviance. Type A's is the deviance of independence less that.
        double[] edges = new double[2 * types.size()];
        int filled = 0;
        for (TestType type : types) {
            double observed = request.statistic(type);
            double threshold = type == TestType.B ? observed : independence - observed;
            // No replicate falls below an observed 0, so that needs no threshold.
            if (observed > 0) {
                edges[filled++] = threshold - CLEAR * (1 + observed + independence);
                edges[filled++] = threshold + CLEAR * (1 + observed + independence);
            }
        }
        OptionalDouble found = LocalAssociation.devianceBeside(drawn.layout(), counts, Arrays.copyOf(edges, filled));
        if (found.isEmpty()) {
            return Optional.empty();
        }
        double deviance = found.getAsDouble();
        for (int k = 0; k < filled; k += 2) {
            if (edges[k] <= deviance && deviance <= edges[k + 1]) {
                return Optional.empty();
            }
        }
        return Optional.of(Map.of(TestType.A, Math.max(0, independence - deviance), TestType.B, Math.max(0, deviance)));
    }

    private static double devianceOfIndependence(Layout layout, double[] counts) {
        double deviance = ConstrainedFit.saturatedLogLikelihood(layout, counts);
        int size = layout.stratumSize();
        int[] filled = IntStream.range(0, counts.length)
                .filter(cell -> counts[cell] > 0)
                .toArray();
        for (int v = layout.strata().size(); v < layout.variables().size(); v++) {
            Variable response = layout.variables().get(v);
            double[] margin = new double[layout.stratumCount() * response.size()];
            for (int cell : filled) {
                margin[cell / size * response.size() + cell / layout.stride(v) % response.size()] += counts[cell];
            }
            deviance -= ConstrainedFit.saturatedLogLikelihood(
                    Layout.stratified(layout.strata(), List.of(response)), margin);
        }
        return 2 * deviance;
    }
}
