package org.chibar.inference.design;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;
import org.chibar.core.numerics.Distributions;
import org.chibar.core.numerics.Numerics;
import org.chibar.core.plugin.Applicability;
import org.chibar.core.plugin.DirectTest;
import org.chibar.core.plugin.TestRequest;
import org.chibar.core.result.PValue;
import org.chibar.core.result.Quantity;
import org.chibar.core.result.TestType;
import org.chibar.core.table.DesignVariance;
import org.chibar.core.table.SamplingDesign;
import org.chibar.core.table.Table;

/**
 * Rao and Scott's (1992) trend test for clustered binary data: Cochran and Armitage's, after each group's counts are
 * divided by its design effect. Toxicologists ask for it by name. It needs many clusters in each group.
 */
public final class RaoScottTrend extends DesignProvider implements DirectTest {
    /** Rao and Scott ask for about this many clusters in each group. */
    private static final int FEWEST_DEGREES = 10;

    public RaoScottTrend() {
        super(
                "rao-scott-trend",
                "Cochran and Armitage's trend test with each group's counts divided by its design effect");
    }

    @Override
    public Applicability supports(TestRequest request, TestType type) {
        if (type == TestType.B) {
            return Applicability.no("it is a type A test");
        }
        return DesignTests.refusal(request.model(), request.table())
                .orElseGet(() -> Groups.of(request)
                                .filter(data -> data.table().margin(data.response()).length == 2
                                        && Arrays.stream(data.table().margin(data.response()))
                                                .allMatch(cases -> cases > 0)
                                        && Arrays.stream(data.table().margin(data.group()))
                                                        .filter(cases -> cases > 0)
                                                        .count()
                                                > 1
                                        && request.hypothesis()
                                                        .dependences(
                                                                data.table().layout())
                                                        .size()
                                                == 1)
                                .isPresent()
                        ? Applicability.onRequest("it scores the groups evenly")
                        : Applicability.no("it needs a rising or falling order of a binary response across groups"));
    }

    @Override
    public PValue test(TestRequest request, TestType type) {
        Groups data = Groups.of(request).orElseThrow();
        Table table = data.table();
        SamplingDesign design = table.design().orElseThrow();
        double[] totals = table.margin(data.group());
        double[] risks = new double[totals.length];
        double[] effective = new double[totals.length];
        double fewest = Double.POSITIVE_INFINITY;
        for (int g = 0; g < totals.length; g++) {
            if (totals[g] > 0) {
                int group = g;
                int withEvent = table.record(new int[] {g, 1});
                double risk = withEvent < 0 ? 0 : table.count(withEvent) / totals[g];
                double[] residuals = IntStream.range(0, table.patternCount())
                        .mapToDouble(p -> table.level(p, data.group()) == group
                                ? (table.level(p, data.response()) - risk) / totals[group]
                                : 0)
                        .toArray();
                DesignVariance variance = design.forTest(residuals, residuals);
                // A group with one outcome shows no design effect, and is given that of the weights.
                boolean varies = withEvent >= 0 && table.record(new int[] {g, 0}) >= 0 && variance.variance() > 0;
                risks[g] = risk;
                effective[g] = varies ? risk * (1 - risk) / variance.variance() : totals[g] / design.weightingEffect();
                fewest = Math.min(
                        fewest,
                        design.degreesOfFreedom(IntStream.range(0, table.patternCount())
                                .mapToDouble(p -> table.level(p, data.group()) == group ? 1 : 0)
                                .toArray()));
            }
        }
        double cases = Numerics.sum(effective);
        double pooled = Numerics.dot(effective, risks) / cases;
        double[] scores = IntStream.range(0, totals.length).asDoubleStream().toArray();
        double mean = Numerics.dot(effective, scores) / cases;
        double z = IntStream.range(0, scores.length)
                        .mapToDouble(g -> effective[g] * (g - mean) * (risks[g] - pooled))
                        .sum()
                / Math.sqrt(pooled
                        * (1 - pooled)
                        * IntStream.range(0, scores.length)
                                .mapToDouble(g -> effective[g] * (g - mean) * (g - mean))
                                .sum());
        double along = request.hypothesis().dependences(table.layout()).get(0).isNegative() ? -z : z;
        double tail = Distributions.chiSquaredSurvival(z * z, 1) / 2;
        PValue pValue = DesignTests.pValue(
                        along > 0 ? tail : 1 - tail,
                        String.format(Locale.ROOT, "large-sample, with z = %.4f", z),
                        table)
                .withStatistic(new Quantity("squaredZ", "the squared z of the trend", z * z))
                .withDetail("z", z);
        return fewest >= FEWEST_DEGREES
                ? pValue
                : pValue.withDoubt("some group has too few clusters to estimate its design effect");
    }
}
