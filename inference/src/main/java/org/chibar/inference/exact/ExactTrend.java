package org.chibar.inference.exact;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import org.chibar.core.constraint.Dependence;
import org.chibar.core.numerics.Distributions;
import org.chibar.core.plugin.Applicability;
import org.chibar.core.plugin.DirectTest;
import org.chibar.core.plugin.Execution;
import org.chibar.core.plugin.TestRequest;
import org.chibar.core.result.PValue;
import org.chibar.core.result.Quantity;
import org.chibar.core.result.TestType;
import org.chibar.core.table.Table;
import org.chibar.inference.testing.DefaultRule;

/**
 * The exact type A test. Each variable is tested for a trend against the sum of those before it. Under independence
 * each p-value is valid given the earlier ones, so Fisher's method may join them.
 */
public final class ExactTrend implements DirectTest {
    /** Below this a step's p-value may be Chernoff's upper bound. */
    private static final double TINY = 1e-30;

    @Override
    public String id() {
        return "exact-trend";
    }

    @Override
    public boolean yieldsName() {
        return true;
    }

    @Override
    public String description() {
        return "Exact type A test of independence against positive dependence, for any number of variables";
    }

    @Override
    public Applicability supports(TestRequest request, TestType type) {
        if (type == TestType.B) {
            return Applicability.no("it is a type A test");
        }

        return Conditions.refusal(request)
                .map(Applicability::no)
                .orElse(DefaultRule.exactTrend(request.table().layout()));
    }

    @Override
    public PValue test(TestRequest request, TestType type) {
        Collection<Dependence> distinct = Dependences.withOwnEqualities(request);
        Table table = request.table().withoutEmptyCategories();
        Combined best = distinct.stream()
                .map(dependence -> combined(
                        ItemSample.of(table, dependence, false),
                        dependence,
                        request.context().execution()))
                .min(Comparator.comparingDouble(Combined::pValue))
                .orElseThrow();
        return Conditions.withAssumptions(
                PValue.of(Math.min(1, distinct.size() * best.pValue), "exact, if the variables are independent")
                        .withStatistic(new Quantity(
                                "fisherStatistic",
                                "-2 times the sum of the logs of the steps' p-values",
                                best.statistic)),
                request.table());
    }

    private record Combined(double statistic, double pValue) {}

    private static Combined combined(ItemSample sample, Dependence dependence, Execution execution) {
        List<ItemColumn> items = sample.asAsked();
        if (items.size() < 2) {
            return new Combined(0, 1);
        }
        SumScores sums = new SumScores(items.subList(0, 1), sample.counts.length);
        List<TwoSamplePermutation> steps = new ArrayList<>();
        for (ItemColumn item : items.subList(1, items.size())) {
            ItemComparison.Data data =
                    new ItemComparison.Data(item, sums.without(List.of(), SumScores.MAX_LEVELS), sample.strata);
            Subtable subtable = Subtables.againstSum(item.size, Dependence.Pooling.NONE, data.columns().size)
                    .get(0);
            steps.add(data.test(sample.counts, subtable, List.of(), !dependence.isNegative()));
            sums.add(item);
        }
        double statistic = execution
                .replicate(
                        "trends",
                        steps.size(),
                        (step, unused) -> steps.get(step).logLowerTail(Math.log(TINY)))
                .stream()
                .mapToDouble(log -> Math.abs(2 * log))
                .sum();
        return new Combined(statistic, Distributions.chiSquaredSurvival(statistic, 2 * steps.size()));
    }
}
