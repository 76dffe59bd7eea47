package org.chibar.inference.shifts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.chibar.core.fit.SimulatedPValues;
import org.chibar.core.plugin.Applicability;
import org.chibar.core.plugin.DirectTest;
import org.chibar.core.plugin.NamedProvider;
import org.chibar.core.plugin.OptionKey;
import org.chibar.core.plugin.TestRequest;
import org.chibar.core.result.PValue;
import org.chibar.core.result.Quantity;
import org.chibar.core.result.TestType;
import org.chibar.inference.exact.Conditions;
import org.chibar.inference.testing.DefaultRule;

/**
 * The exact type A test of an order among groups or repeated measures. It takes the smallest p-value of a few
 * statistics that suit different shapes, and refers that to the same shuffles, so trying several costs little power.
 */
public final class ExactShifts extends NamedProvider implements DirectTest {
    /** It stands in for a large-sample test that is in doubt if it takes no more than so many times the usual work. */
    private static final double AS_LAST_RESORT = 20;

    /** Statistics this close, relative to their size, differ by rounding. */
    private static final double TIE = 1e-9;

    public ExactShifts() {
        super(
                "exact-shifts",
                "Exact type A test of a stochastic order among groups or repeated measures, for any shape");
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
    public boolean takesAlternatives() {
        return true;
    }

    @Override
    public Applicability supports(TestRequest request, TestType type) {
        if (type == TestType.B) {
            return Applicability.no("it is a type A test");
        }
        return Shuffling.refusal(request)
                .map(Applicability::no)
                .or(() -> ShiftOrder.of(request)
                        .filter(order -> order.alternatives().stream().allMatch(PartialOrder::isConnected))
                        .map(ExactShifts::answer))
                .orElse(Applicability.no("it needs a stochastic order that links all the groups or measures"));
    }

    private static Applicability answer(ShiftOrder order) {
        Arms arms = order.arms();
        if (!arms.areWithinCases()
                && arms.size
                                * arms.categories
                                * arms.blocks
                                * order.alternatives().size()
                        == 4) {
            return Applicability.onRequest("for a 2x2 table it only simulates Fisher's exact test");
        }
        double steps = ShiftStatistics.of(order).steps();
        return Shuffling.isQuick(steps, 1)
                ? DefaultRule.EXACT_SHIFTS.answer()
                : Shuffling.isQuick(steps, AS_LAST_RESORT)
                        ? DefaultRule.EXACT_SHIFTS_IF_SLOW.answer()
                        : Applicability.onRequest("so many cases take long to shuffle");
    }

    @Override
    public PValue test(TestRequest request, TestType type) {
        ShiftOrder order = ShiftOrder.of(request).orElseThrow();
        ShiftStatistics statistics = ShiftStatistics.of(order);
        int draws = Shuffling.draws(request.context(), statistics.steps());
        List<double[]> all = new ArrayList<>(Shuffling.draw(id(), draws, request.context(), statistics::sampler));
        all.add(statistics.observed());
        // The data are one more shuffle. Each is judged by its best rank, and among equals by the product of its ranks.
        int[] best = new int[all.size()];
        double[] products = new double[all.size()];
        Arrays.fill(best, all.size());
        Arrays.fill(products, 1);
        for (int s = 0; s < all.get(0).length; s++) {
            int[] ranks = ranks(all, s);
            Arrays.setAll(best, k -> Math.min(best[k], ranks[k]));
            Arrays.setAll(products, k -> products[k] * ranks[k]);
        }
        long hits = IntStream.range(0, draws)
                .filter(k -> best[k] < best[draws] || (best[k] == best[draws] && products[k] <= products[draws]))
                .count();
        return Conditions.withAssumptions(
                SimulatedPValues.of(
                                hits,
                                draws,
                                "exact by permutation, " + order.arms().exchangeability())
                        .withStatistic(new Quantity(
                                "trendZ",
                                "the z of the trend in ranks, or 0 if it is negative",
                                Math.max(0, all.get(draws)[0]))),
                request.table());
    }

    /** For each shuffle, how many have a statistic that is at least as large. */
    private static int[] ranks(List<double[]> all, int statistic) {
        double[] values = all.stream().mapToDouble(each -> each[statistic]).toArray();
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        return Arrays.stream(values)
                .mapToInt(value -> {
                    int place = Arrays.binarySearch(sorted, value - TIE * (1 + Math.abs(value)));
                    return sorted.length - (place < 0 ? -place - 1 : place);
                })
                .toArray();
    }
}
