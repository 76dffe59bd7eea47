package org.chibar.inference.shifts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.chibar.core.InputException;
import org.chibar.core.plugin.Applicability;
import org.chibar.core.plugin.DirectTest;
import org.chibar.core.plugin.NamedProvider;
import org.chibar.core.plugin.Option;
import org.chibar.core.plugin.OptionKey;
import org.chibar.core.plugin.TestRequest;
import org.chibar.core.result.PValue;
import org.chibar.core.result.TestType;
import org.chibar.inference.exact.TwoSamplePermutation;
import org.chibar.inference.testing.DefaultRule;

/**
 * The classical tests that sum the products of two sets of scores within strata. They are one statistic under many
 * names. With repeated measures, each case is a stratum.
 */
public final class LinearTrend extends NamedProvider implements DirectTest {
    public static final OptionKey<List<String>> SCORES = OptionKey.texts(
            new Option(
                    "scores",
                    "VAR=X,Y,...|values|ranks",
                    "A variable's scores in linear-trend, which then gives the type A verdict. Default: even ones. Repeatable."));

    private static final String ARMITAGE = "Cochran-Armitage test";

    /** Scores are taken as whole if a multiple of them is this near. */
    private static final double WHOLE = 1e-7;

    /** The exact law is worked out for scores of at most this range, and about so many steps. */
    private static final int WIDEST = 2000;

    private static final double MOST_STEPS = 2e6;

    public LinearTrend() {
        super(
                "linear-trend",
                "Cochran-Armitage, linear-by-linear, Cochran-Mantel-Haenszel, Wilcoxon, van Elteren and Page tests");
    }

    @Override
    public boolean yieldsName() {
        return true;
    }

    @Override
    public List<OptionKey<?>> keys() {
        return List.of(SCORES, OptionKey.DRAWS);
    }

    @Override
    public Applicability supports(TestRequest request, TestType type) {
        return Trend.supports(
                request,
                type,
                trend -> request.context().options().get(SCORES).isPresent()
                        ? DefaultRule.LINEAR_TREND_WITH_SCORES.answer()
                        : ShiftOrder.of(request).isPresent()
                                ? DefaultRule.LINEAR_TREND.answer()
                                : Applicability.onRequest("it assumes scores"));
    }

    @Override
    public PValue test(TestRequest request, TestType type) {
        Trend trend = Trend.of(request).orElseThrow();
        Arms arms = trend.arms();
        List<String> texts = request.context().options().get(SCORES).orElse(List.of());
        List<ScoredTable> strata;
        String name;
        if (arms.areWithinCases()) {
            Optional<ChosenScores> chosen = ofMeasures(texts, arms);
            strata = cases(arms, chosen);
            name = chosen.filter(scores -> !scores.equals(ChosenScores.RANKS))
                    .map(scores -> "Cochran-Mantel-Haenszel test within cases, with " + scores.name)
                    .orElse(
                            arms.size > 2
                                    ? "Page's test"
                                    : arms.categories > 2 ? "Wilcoxon's signed rank test" : "McNemar's test");
        } else {
            Map<String, ChosenScores> chosen = ChosenScores.read(texts, List.of(arms.group(), arms.response(0)));
            ChosenScores ofArms = chosen.getOrDefault(arms.group().name(), ChosenScores.EVEN);
            ChosenScores ofResponse = chosen.getOrDefault(arms.response(0).name(), ChosenScores.EVEN);
            strata = trend.blocks(ofArms.of, ofResponse.of);
            name = name(arms, ofArms, ofResponse);
        }
        double variance = strata.stream()
                .mapToDouble(stratum -> stratum.copies * stratum.variance())
                .sum();
        // Armitage's statistic divides by the number of cases, where the others divide by one fewer.
        double scale = name.startsWith(ARMITAGE) && !strata.isEmpty() ? 1 - 1 / strata.get(0).cases : 1;
        return trend.pValue(
                name, strata, ScoredTable::linear, scale * variance, exact(strata, variance, trend), request);
    }

    private static String name(Arms arms, ChosenScores ofArms, ChosenScores ofResponse) {
        boolean stratified = arms.blocks > 1;
        if (arms.size == 2 && arms.categories > 2 && ofResponse.equals(ChosenScores.RANKS)) {
            return stratified ? "van Elteren's test" : "Wilcoxon's rank sum test";
        }
        List<String> scores = new ArrayList<>();
        if (arms.size > 2) {
            scores.add(ofArms.name + " for " + arms.group().name());
        }
        if (arms.categories > 2) {
            scores.add(ofResponse.name + " for " + arms.response(0).name());
        }
        String name = stratified
                ? "Cochran-Mantel-Haenszel test"
                : scores.isEmpty() ? "Fisher's test" : arms.categories == 2 ? ARMITAGE : "linear-by-linear test";
        return name + (scores.isEmpty() ? "" : " with " + String.join(" and ", scores));
    }

    private static Optional<ChosenScores> ofMeasures(List<String> texts, Arms arms) {
        Collection<ChosenScores> chosen = ChosenScores.read(
                        texts,
                        IntStream.range(0, arms.size).mapToObj(arms::response).toList())
                .values();
        if (chosen.stream().map(scores -> scores.name).distinct().count() > 1) {
            throw InputException.of(
                    "invalid-setting", "Repeated measures share their scores.", "Give `scores` for one of them.");
        }
        return chosen.stream().findFirst();
    }

    /** Two measures get the rank of their difference among all the cases', and more get their ranks within each case. */
    private static List<ScoredTable> cases(Arms arms, Optional<ChosenScores> chosen) {
        List<Arms.Profile> profiles = arms.profiles();
        ChosenScores scores = chosen.orElse(ChosenScores.RANKS);
        boolean signedRanks = arms.size == 2 && scores.equals(ChosenScores.RANKS);
        int[] gaps = new int[arms.categories];
        profiles.stream().filter(unused -> signedRanks).forEach(profile -> gaps[gap(profile)] += profile.cases);
        double[] ranks = Shuffling.ridits(gaps);
        return profiles.stream()
                .map(profile -> {
                    int[][] counts = new int[arms.size][arms.categories];
                    IntStream.range(0, arms.size)
                            .filter(arm -> profile.answers[arm] >= 0)
                            .forEach(arm -> counts[arm][profile.answers[arm]] = 1);
                    Function<int[], double[]> ofResponse = signedRanks
                            ? totals -> IntStream.range(0, totals.length)
                                    .mapToDouble(k -> k > Math.min(profile.answers[0], profile.answers[1])
                                            ? ranks[gap(profile)]
                                            : 0)
                                    .toArray()
                            : scores.of;
                    return new ScoredTable(counts, ChosenScores.EVEN.of, ofResponse, profile.cases);
                })
                .toList();
    }

    private static int gap(Arms.Profile pair) {
        return Math.abs(pair.answers[0] - pair.answers[1]);
    }

    /** The exact p-value, if one side is binary and the other's scores are small multiples of one unit. */
    private static OptionalDouble exact(List<ScoredTable> strata, double variance, Trend trend) {
        boolean twoArms = trend.arms().size == 2;
        if (variance == 0
                || (!twoArms && trend.arms().categories > 2)
                || strata.stream().mapToDouble(stratum -> stratum.copies).sum() > WIDEST) {
            return OptionalDouble.empty();
        }
        // What the statistic gains when the second sample takes a case of each category that has any, over the lowest.
        List<double[]> gains = strata.stream()
                .map(stratum -> {
                    double[] sides = twoArms ? stratum.rows : stratum.columns;
                    double[] scores = twoArms ? stratum.columns : stratum.rows;
                    int[] cases = twoArms ? stratum.totals : stratum.sizes;
                    double least = IntStream.range(0, cases.length)
                            .filter(k -> cases[k] > 0)
                            .mapToDouble(k -> scores[k])
                            .min()
                            .orElseThrow();
                    return IntStream.range(0, cases.length)
                            .mapToDouble(k -> cases[k] > 0 ? (scores[k] - least) * (sides[1] - sides[0]) : 0)
                            .toArray();
                })
                .toList();
        double[] distinct =
                gains.stream().flatMapToDouble(Arrays::stream).distinct().toArray();
        double largest = Arrays.stream(distinct).max().orElseThrow();
        OptionalInt range = IntStream.rangeClosed(1, WIDEST)
                .filter(units -> Arrays.stream(distinct)
                        .map(gain -> gain / largest * units)
                        .allMatch(gain -> Math.abs(gain - Math.rint(gain)) < WHOLE))
                .findFirst();
        double units = range.orElse(0) / largest;
        if (range.isEmpty() || (Math.sqrt(variance) * units + range.getAsInt()) * range.getAsInt() > MOST_STEPS) {
            return OptionalDouble.empty();
        }
        TwoSamplePermutation test = new TwoSamplePermutation();
        for (int s = 0; s < strata.size(); s++) {
            long[][] samples = new long[2][range.getAsInt() + 1];
            int[][] counts = strata.get(s).counts;
            for (int k = 0; k < gains.get(s).length; k++) {
                for (int side = 0; side < 2; side++) {
                    samples[side][(int) Math.rint(gains.get(s)[k] * units)] +=
                            twoArms ? counts[side][k] : counts[k][side];
                }
            }
            int higher = trend.direction() > 0 ? 1 : 0;
            IntStream.range(0, strata.get(s).copies).forEach(copy -> test.add(samples[higher], samples[1 - higher]));
        }
        return OptionalDouble.of(Math.exp(test.logLowerTail(Math.log(Double.MIN_NORMAL))));
    }
}
