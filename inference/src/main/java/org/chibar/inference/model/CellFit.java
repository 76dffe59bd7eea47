package org.chibar.inference.model;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.chibar.core.problem.Certificate;
import org.chibar.core.problem.Solution;
import org.chibar.core.table.Layout;

/** The fitted counts, log-likelihood and deviance of a solved likelihood problem. */
final class CellFit {
    private final double[] fitted;
    private final double logLikelihood;
    private final double deviance;

    CellFit(Layout layout, double[] counts, Solution solution) {
        double[] logs = solution.point();
        double[] observed = layout.logProportions(counts);
        double[] totals = layout.stratumTotals(counts);
        int size = layout.stratumSize();
        double[] expected = IntStream.range(0, logs.length)
                .mapToDouble(i -> totals[i / size] * Math.exp(logs[i]))
                .toArray();
        // Each term y·log(y/m) − y + m is non-negative, so a small deviance is not lost to cancellation.
        double sum = 2
                * IntStream.range(0, logs.length)
                        .mapToDouble(i -> counts[i] == 0
                                ? expected[i]
                                : counts[i] * (Math.expm1(logs[i] - observed[i]) - (logs[i] - observed[i])))
                        .sum();
        Certificate certificate = solution.certificate();
        double total = Arrays.stream(totals).sum();
        boolean saturated = sum
                        <= 2 * certificate.dualityGap().orElse(total * certificate.kktResidual()) + 1e-20 * total
                && IntStream.range(0, logs.length).allMatch(i -> Math.abs(expected[i] - counts[i]) <= 1e-8 * total);
        this.fitted = saturated ? counts : expected;
        this.deviance = saturated ? 0 : sum;
        this.logLikelihood = IntStream.range(0, logs.length)
                        .filter(i -> counts[i] > 0)
                        .mapToDouble(i -> counts[i] * observed[i])
                        .sum()
                - deviance / 2;
    }

    /** The counts themselves if they satisfy the hypothesis. */
    double[] fitted() {
        return fitted;
    }

    double logLikelihood() {
        return logLikelihood;
    }

    double deviance() {
        return deviance;
    }
}
