package org.chibar.inference.exact;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;
import org.chibar.core.constraint.Dependence;
import org.chibar.core.plugin.Applicability;
import org.chibar.core.plugin.DirectTest;
import org.chibar.core.plugin.TestRequest;
import org.chibar.core.result.PValue;
import org.chibar.core.result.Quantity;
import org.chibar.core.result.TestType;
import org.chibar.core.table.DesignVariance;
import org.chibar.core.table.Table;
import org.chibar.inference.design.DesignProvider;
import org.chibar.inference.design.DesignTests;
import org.chibar.inference.linearization.OneSided;
import org.chibar.inference.testing.DefaultRule;

/** The type A test under a sampling design: one t test of the summed covariances of each variable with those before it. */
public final class DesignTrend extends DesignProvider implements DirectTest {
    public DesignTrend() {
        super("design-trend", "Type A test of independence against positive dependence under a sampling design");
    }

    @Override
    public Applicability supports(TestRequest request, TestType type) {
        return type == TestType.B
                ? Applicability.no("it is a type A test")
                : Conditions.underDesign(request, DefaultRule.DESIGN_TREND);
    }

    @Override
    public PValue test(TestRequest request, TestType type) {
        Collection<Dependence> distinct = Dependences.withOwnEqualities(request);
        Table table = request.table().withoutEmptyCategories();
        Tested tested = distinct.stream()
                .map(dependence -> trend(ItemSample.of(table, dependence, true), !dependence.isNegative()))
                .min(Comparator.comparingDouble(each -> each.test.pValue()))
                .orElseThrow();
        OneSided best = tested.test;
        String method =
                String.format(Locale.ROOT, "t = %.4f for a trend, on ", best.z()) + DesignTests.degrees(best.degrees());
        return Conditions.withAssumptions(
                DesignTests.pValue(distinct.size() * best.pValue(), method, table)
                        .withStatistic(new Quantity("squaredZ", "the squared t of the trend", best.z() * best.z()))
                        .withDetail("degreesOfFreedom", best.degrees())
                        .withDetail("designEffect", tested.designEffect),
                request.table());
    }

    /** The design effect is against independent cases, as many as the table counts. */
    private record Tested(OneSided test, double designEffect) {}

    private static Tested trend(ItemSample sample, boolean upward) {
        WeightedCases weighted = Objects.requireNonNull(sample.weighted);
        double[] values = new double[sample.counts.length];
        double[] leverage = new double[values.length];
        Cumulants cumulants = new Cumulants();
        SumScores sums = new SumScores(List.of(), values.length);
        List<ItemColumn> items = sample.asAsked();
        for (int i = 1; i < items.size(); i++) {
            sums.add(items.get(i - 1));
            ItemColumn before = sums.without(List.of(), SumScores.MAX_LEVELS);
            ItemColumn item = items.get(i);
            WeightedPair pair = new WeightedPair(new ItemComparison.Data(before, item, sample.strata), sample);
            for (int s = 0; s < sample.strata.count(); s++) {
                pair.load(s);
                if (pair.measure(false, scores(before), scores(item), cumulants)) {
                    pair.addInfluences(values, leverage);
                }
            }
        }
        if (!cumulants.isInformative()) {
            return new Tested(new OneSided(0, 1), 1);
        }
        DesignVariance variance = weighted.design().forTest(values, leverage);
        double ofWeights = IntStream.range(0, values.length)
                        .mapToDouble(weighted.design()::squaredWeights)
                        .sum()
                / weighted.table().total();
        return new Tested(
                OneSided.of(cumulants.law(upward), variance),
                ofWeights * variance.atLeast(cumulants.variance()) / cumulants.variance());
    }

    private static double[] scores(ItemColumn column) {
        return IntStream.range(0, column.size).asDoubleStream().toArray();
    }
}
