package org.chibar.inference.shifts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chibar.core.numerics.Distributions;
import org.chibar.core.plugin.Applicability;
import org.chibar.core.plugin.DirectTest;
import org.chibar.core.plugin.NamedProvider;
import org.chibar.core.plugin.OptionKey;
import org.chibar.core.plugin.TestRequest;
import org.chibar.core.result.Diagnosis;
import org.chibar.core.result.Finding;
import org.chibar.core.result.MantelHaenszel;
import org.chibar.core.result.PValue;
import org.chibar.core.result.Quantity;
import org.chibar.core.result.TestType;
import org.chibar.core.table.Variable;
import org.chibar.inference.exact.Conditions;
import org.chibar.inference.exact.TwoSamplePermutation;
import org.chibar.inference.testing.DefaultRule;
import org.chibar.inference.testing.PValues;

/**
 * The exact type B test of an order among groups or repeated measures. Each comparison that the order implies gets an
 * exact test at each cut of the response, and a weighted union bound joins them.
 */
public final class ExactComparisons extends NamedProvider implements DirectTest {
    /** Below this a p-value may be Chernoff's upper bound. */
    private static final double LOG_TINY = Math.log(1e-30);

    /** The shares of its wealth that a bet against a mean stakes on each case. */
    private static final double[] STAKES = {0.03, 0.06, 0.125, 0.25, 0.5, 0.75, 0.95};

    /** Stands for all the blocks together, or for the whole response in place of one cut. */
    private static final int ALL = -1;

    /** The order says that all of {@code high} are at least as high as all of {@code low}. */
    private record Sides(List<Integer> low, List<Integer> high) {}

    private record Member(Sides sides, int block, int cut, double weight) {}

    public ExactComparisons() {
        super("exact-comparisons", "Exact type B test of a stochastic order among groups or repeated measures");
    }

    @Override
    public boolean yieldsName() {
        return true;
    }

    @Override
    public List<OptionKey<?>> keys() {
        return List.of(OptionKey.WITH_FIT);
    }

    @Override
    public Applicability supports(TestRequest request, TestType type) {
        if (type == TestType.A) {
            return Applicability.no("it is a type B test");
        }
        if (!request.hypothesis().dependences(request.table().layout()).isEmpty()) {
            return Applicability.no("exact-subtables tests the orders of log odds ratios");
        }
        return Shuffling.refusal(request)
                .map(Applicability::no)
                .or(() -> ShiftOrder.of(request).map(unused -> DefaultRule.EXACT_COMPARISONS.answer()))
                .orElse(Applicability.no("it needs a stochastic order among groups or repeated measures"));
    }

    @Override
    public PValue test(TestRequest request, TestType type) {
        ShiftOrder order = ShiftOrder.of(request).orElseThrow();
        Arms arms = order.arms();
        List<Member> members = members(order);
        int[][][] counts = arms.areWithinCases() ? new int[0][][] : arms.counts();
        List<Arms.Profile> profiles = arms.areWithinCases() ? arms.profiles() : List.of();
        List<Finding> findings = request
                .context()
                .execution()
                .replicate(
                        "comparisons",
                        members.size(),
                        (k, unused) -> arms.areWithinCases()
                                ? withinCases(members.get(k), order, profiles)
                                : betweenGroups(members.get(k), arms, counts))
                .stream()
                .filter(finding -> finding.adjusted() < 1)
                .sorted(Comparator.comparingDouble(Finding::adjusted))
                .toList();
        Optional<Finding> worst = findings.stream().findFirst();
        return Conditions.withAssumptions(
                PValue.of(worst.map(Finding::adjusted).orElse(1.0), "exact, for every distribution in the order")
                        .withStatistic(new Quantity(
                                "surprisal",
                                "-2 times the log of the strongest finding's own p-value",
                                worst.map(finding -> -2 * Math.log(Math.max(Double.MIN_NORMAL, finding.pValue())))
                                        .orElse(0.0)))
                        .withDiagnosis(Diagnosis.of(findings)),
                request.table());
    }

    /** The weights follow from the order and the table's shape, never from the answers, which is what makes the bound hold. */
    private static List<Member> members(ShiftOrder order) {
        Arms arms = order.arms();
        PartialOrder own = order.alternatives().get(0);
        Set<Sides> comparisons = new LinkedHashSet<>();
        own.comparable().forEach(step -> comparisons.add(new Sides(List.of(step.low()), List.of(step.high()))));
        // Pooling is valid although the pooled groups differ, since all of one side are above all of the other.
        for (int arm = 0; arm < arms.size && !arms.areWithinCases(); arm++) {
            comparisons.add(new Sides(
                    List.of(arm), Arrays.stream(own.above(arm)).boxed().toList()));
            comparisons.add(new Sides(Arrays.stream(own.beneath(arm)).boxed().toList(), List.of(arm)));
        }
        comparisons.removeIf(sides -> sides.low.isEmpty() || sides.high.isEmpty());
        Map<Integer, Double> cuts = order.scores().isEmpty() ? shares(arms.categories - 1) : Map.of(ALL, 1.0);
        List<Member> members = new ArrayList<>();
        comparisons.forEach(sides -> shares(arms.blocks)
                .forEach((block, ofBlock) -> cuts.forEach((cut, ofCut) ->
                        members.add(new Member(sides, block, cut, ofBlock * ofCut / comparisons.size())))));
        return members;
    }

    /** Half of the level for some parts together, and half for each by itself. */
    private static Map<Integer, Double> shares(int parts) {
        Map<Integer, Double> shares = new TreeMap<>(Map.of(ALL, parts > 1 ? 0.5 : 1));
        IntStream.range(0, parts > 1 ? parts : 0).forEach(part -> shares.put(part, 0.5 / parts));
        return shares;
    }

    private static Finding betweenGroups(Member member, Arms arms, int[][][] counts) {
        TwoSamplePermutation test = new TwoSamplePermutation();
        MantelHaenszel size = new MantelHaenszel();
        IntStream.range(0, arms.blocks)
                .filter(block -> member.block == ALL || block == member.block)
                .forEach(block -> {
                    long[] low = pooled(counts[block], member.sides.low, member.cut);
                    long[] high = pooled(counts[block], member.sides.high, member.cut);
                    test.add(low, high);
                    size.add(
                            Arrays.stream(low).asDoubleStream().toArray(),
                            Arrays.stream(high).asDoubleStream().toArray());
                });
        double pValue = size.z() < 0 ? Math.exp(test.logLowerTail(LOG_TINY)) : 1;
        Function<List<Integer>, String> named = side -> arms.group().name() + " = "
                + side.stream().map(arms.group().levels()::get).collect(Collectors.joining(", "));
        Finding finding = finding(
                member,
                arms,
                List.of(arms.group().name(), arms.response(0).name()),
                pValue,
                subject(arms, 0, member.cut) + " at " + named.apply(member.sides.high) + " is no "
                        + (member.cut == ALL ? "lower" : "rarer") + " than at " + named.apply(member.sides.low));
        return size.oddsRatio(PValues.LEVEL)
                .map(ratio ->
                        finding.withOddsRatio(ratio.among(1 / member.weight).agreeingWith(pValue)))
                .orElse(finding);
    }

    private static long[] pooled(int[][] counts, List<Integer> side, int cut) {
        long[] pooled = new long[cut == ALL ? counts[0].length : 2];
        for (int arm : side) {
            for (int k = 0; k < counts[arm].length; k++) {
                pooled[cut == ALL ? k : k > cut ? 1 : 0] += counts[arm][k];
            }
        }
        return pooled;
    }

    /** At a cut it is McNemar's exact test. A mean has no exact law, so a bet against it gives the bound. */
    private static Finding withinCases(Member member, ShiftOrder order, List<Arms.Profile> profiles) {
        Arms arms = order.arms();
        int low = member.sides.low.get(0);
        int high = member.sides.high.get(0);
        IntToDoubleFunction score = member.cut != ALL
                ? k -> k > member.cut ? 1 : 0
                : order.scores().isEmpty() ? k -> k / (arms.categories - 1.0) : order.scores()::get;
        double[] wealth = new double[STAKES.length];
        int[] changes = new int[2];
        for (Arms.Profile profile : profiles) {
            if ((profile.answers[low] | profile.answers[high]) >= 0
                    && (member.block == ALL || profile.block == member.block)) {
                double fall = score.applyAsDouble(profile.answers[low]) - score.applyAsDouble(profile.answers[high]);
                changes[fall > 0 ? 0 : 1] += fall == 0 ? 0 : profile.cases;
                Arrays.setAll(wealth, s -> wealth[s] + profile.cases * Math.log1p(STAKES[s] * fall));
            }
        }
        boolean isBinary = member.cut != ALL || arms.categories == 2;
        double pValue = isBinary
                ? Distributions.binomialAtLeast(changes[0], changes[0] + changes[1], 0.5)
                : Math.min(
                        1, STAKES.length / Arrays.stream(wealth).map(Math::exp).sum());
        MantelHaenszel size = new MantelHaenszel();
        size.addPairs(changes[0], changes[1]);
        Finding finding = finding(
                member,
                arms,
                List.of(arms.response(low).name(), arms.response(high).name()),
                pValue,
                subject(arms, high, member.cut) + " is no " + (member.cut == ALL ? "lower on average" : "rarer")
                        + " than " + subject(arms, low, member.cut));
        return size.oddsRatio(PValues.LEVEL)
                .filter(unused -> isBinary)
                .map(ratio ->
                        finding.withOddsRatio(ratio.among(1 / member.weight).agreeingWith(pValue)))
                .orElse(finding);
    }

    private static String subject(Arms arms, int arm, int cut) {
        Variable response = arms.response(arm);
        return response.name() + (cut == ALL ? "" : " > " + response.levels().get(cut));
    }

    private static Finding finding(Member member, Arms arms, List<String> variables, double pValue, String claim) {
        List<Finding.Range> ranges = member.block == ALL ? List.of() : arms.ranges(member.block);
        return Finding.of(variables, pValue, Math.min(1, pValue / member.weight))
                .withRanges(ranges)
                .withConstraint(claim
                        + ranges.stream()
                                .map(range -> ", if " + range.variable() + " = " + range.from())
                                .collect(Collectors.joining()));
    }
}
