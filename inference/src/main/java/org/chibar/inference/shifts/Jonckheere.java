package org.chibar.inference.shifts;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import org.chibar.core.numerics.Numerics;
import org.chibar.core.plugin.Applicability;
import org.chibar.core.plugin.DirectTest;
import org.chibar.core.plugin.NamedProvider;
import org.chibar.core.plugin.OptionKey;
import org.chibar.core.plugin.TestRequest;
import org.chibar.core.result.PValue;
import org.chibar.core.result.TestType;

/** Jonckheere and Terpstra's test: the pairs of cases in which the later group has the higher response, summed over strata. */
public final class Jonckheere extends NamedProvider implements DirectTest {
    public Jonckheere() {
        super("jonckheere", "Jonckheere-Terpstra type A test of a trend over groups, corrected for ties");
    }

    @Override
    public boolean yieldsName() {
        return true;
    }

    @Override
    public List<OptionKey<?>> keys() {
        return List.of(OptionKey.DRAWS);
    }

    @Override
    public Applicability supports(TestRequest request, TestType type) {
        return Trend.supports(
                request,
                type,
                trend -> trend.arms().areWithinCases()
                        ? Applicability.no("it compares separate groups, and linear-trend repeated measures")
                        : Applicability.onRequest("it is a classical test"));
    }

    @Override
    public PValue test(TestRequest request, TestType type) {
        Trend trend = Trend.of(request).orElseThrow();
        // The ranks serve only to judge the skewness.
        List<ScoredTable> strata = trend.blocks(Shuffling::ridits, Shuffling::ridits);
        double pairs = strata.stream()
                .mapToDouble(stratum -> excess(stratum, stratum.cells())
                        + (stratum.cases * stratum.cases - sum(stratum.sizes, n -> n * n)) / 4)
                .sum();
        return trend.pValue(
                        "Jonckheere-Terpstra test",
                        strata,
                        Jonckheere::excess,
                        strata.stream().mapToDouble(Jonckheere::variance).sum(),
                        OptionalDouble.empty(),
                        request)
                .withDetail("pairs", pairs);
    }

    /** Half of the concordant less the discordant pairs, which is the statistic less its mean. */
    private static double excess(ScoredTable stratum, int[] cells) {
        int width = stratum.totals.length;
        double[] earlier = new double[width];
        double excess = 0;
        for (int from = 0; from < cells.length; from += width) {
            double balance = -Numerics.sum(earlier);
            for (int k = 0; k < width; k++) {
                excess += cells[from + k] * (balance + earlier[k]);
                balance += 2 * earlier[k];
                earlier[k] += cells[from + k];
            }
        }
        return excess / 2;
    }

    /** Kendall's variance with ties in both variables. */
    private static double variance(ScoredTable stratum) {
        DoubleUnaryOperator pairs = n -> n * (n - 1);
        DoubleUnaryOperator triples = n -> n * (n - 1) * (n - 2);
        double allPairs = pairs.applyAsDouble(stratum.cases);
        double allTriples = triples.applyAsDouble(stratum.cases);
        return (allPairs - sum(stratum.sizes, pairs)) * (allPairs - sum(stratum.totals, pairs)) / (8 * allPairs)
                + (allTriples > 0
                        ? (allTriples - sum(stratum.sizes, triples))
                                * (allTriples - sum(stratum.totals, triples))
                                / (36 * allTriples)
                        : 0);
    }

    private static double sum(int[] totals, DoubleUnaryOperator figure) {
        return Arrays.stream(totals).asDoubleStream().map(figure).sum();
    }
}
