package org.chibar.io.fit;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.chibar.core.report.Numbers;
import org.chibar.core.result.Fit;
import org.chibar.core.result.PValue;
import org.chibar.io.page.Svg;

/** The charts of the HTML report. */
final class Charts {
    private static final int BINS = 48;

    private Charts() {}

    /** A null distribution with the observed statistic on it; empty if the method gives none, as bounds do not. */
    static Optional<String> nullDistribution(String method, PValue p, double statistic) {
        double[] sorted = p.replicates().stream().mapToDouble(x -> x).sorted().toArray();
        if (p.distribution().isEmpty() && sorted.length == 0) {
            return Optional.empty();
        }
        DoubleUnaryOperator tail = p.distribution()
                .<DoubleUnaryOperator>map(d -> d::survival)
                .orElse(x -> Arrays.stream(sorted).filter(value -> value >= x).count() / (double) sorted.length);
        double reach = Math.max(
                1,
                p.distribution()
                        .map(d -> d.criticalValue(0.001))
                        .orElseGet(() -> sorted[(int) (0.999 * (sorted.length - 1))]));
        // A statistic far out would squeeze the distribution into one bar.
        boolean beyond = statistic > 3 * reach;
        double max = beyond ? 1.3 * reach : 1.06 * Math.max(reach, statistic);
        double[] tails = IntStream.rangeClosed(0, BINS)
                .mapToDouble(k -> tail.applyAsDouble(k * max / BINS))
                .toArray();
        double top = 1.05
                * IntStream.range(0, BINS)
                        .mapToDouble(k -> tails[k] - tails[k + 1])
                        .max()
                        .orElseThrow();
        Svg svg = new Svg(150, 14, max, top);
        for (int k = 0; k < BINS; k++) {
            double from = k * max / BINS;
            double to = (k + 1) * max / BINS;
            double split = Math.max(from, Math.min(to, statistic));
            svg.bar("body", from, split, Math.max(0, tails[k] - tails[k + 1]));
            svg.bar("tail", split, to, Math.max(0, tails[k] - tails[k + 1]));
        }
        svg.xAxis("statistic under the null hypothesis");
        Svg.ticks(max).forEach(tick -> svg.xTick(tick.doubleValue(), tick.toPlainString()));
        svg.line(beyond ? "observed beyond" : "observed", Math.min(statistic, max), 0, Math.min(statistic, max), top);
        svg.label(
                Math.min(statistic, max),
                top,
                String.format(Locale.ROOT, "observed %.2f%s", statistic, beyond ? " \u2192" : ""));
        return Optional.of(svg.figure(method + ": " + Numbers.pValue(p)));
    }

    /** On a square-root scale, where a count's noise is about the same everywhere. */
    static String counts(Fit fit) {
        double[] observed = fit.observed();
        double[] fitted = fit.fitted();
        double[] residuals = fit.residuals();
        double max = Math.sqrt(DoubleStream.concat(Arrays.stream(observed), Arrays.stream(fitted))
                .max()
                .orElseThrow());
        Svg svg = new Svg(300, 52, 1.03 * max, 1.03 * max);
        for (BigDecimal tick : Svg.ticks(max)) {
            svg.xTick(tick.doubleValue(), tick.pow(2).toPlainString());
            svg.yTick(tick.doubleValue(), tick.pow(2).toPlainString());
        }
        svg.xAxis("fitted count");
        svg.label(0, 1.03 * max, "observed count");
        svg.line("axis", 0, 0, max, max);
        IntStream.range(0, fitted.length)
                .mapToObj(i -> svg.dot(
                        Math.abs(residuals[i]) > 2 ? "far" : "near", Math.sqrt(fitted[i]), Math.sqrt(observed[i]), 3))
                .distinct()
                .forEach(svg::markup);
        return svg.figure("Each cell, on a square-root scale. A ring marks a Pearson residual beyond 2.");
    }
}
