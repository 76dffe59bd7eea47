package org.chibar.core.result;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.chibar.core.constraint.Parameters;
import org.chibar.core.constraint.Term;
import org.chibar.core.table.Layout;

/** The observed and the expected count of every cell, and what follows from them. Immutable. */
final class FittedCounts {
    private final double[] observed;
    private final double[] fitted;

    FittedCounts(double[] observed, double[] fitted) {
        this.observed = observed.clone();
        this.fitted = fitted.clone();
    }

    double[] observed() {
        return observed.clone();
    }

    double[] fitted() {
        return fitted.clone();
    }

    double[] residuals() {
        return IntStream.range(0, observed.length)
                .mapToDouble(i -> fitted[i] > 0 ? (observed[i] - fitted[i]) / Math.sqrt(fitted[i]) : 0)
                .toArray();
    }

    double pearson() {
        return Arrays.stream(residuals()).map(r -> r * r).sum();
    }

    List<Estimate> estimates(Term term, Layout layout, double[] parameterTable) {
        Parameters parameters = term.on(layout);
        double[] atData = parameters.values(layout.logProportions(observed));
        double[] atFit = parameters.values(layout.logProportions(parameterTable));
        return IntStream.range(0, parameters.size())
                .mapToObj(i -> Estimate.of(parameters.label(i), atData[i], atFit[i]))
                .toList();
    }
}
