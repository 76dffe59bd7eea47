package org.chibar.inference.shifts;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.chibar.core.constraint.Dependence;
import org.chibar.core.fit.SimulatedPValues;
import org.chibar.core.numerics.Distributions;
import org.chibar.core.plugin.Applicability;
import org.chibar.core.plugin.TestRequest;
import org.chibar.core.result.PValue;
import org.chibar.core.result.Quantity;
import org.chibar.core.result.TestType;
import org.chibar.core.table.Layout;
import org.chibar.inference.exact.Conditions;
import org.chibar.inference.fixedmargins.CycleSampler;

/**
 * What a classical trend test is about.
 *
 * @param direction 1 if the order says that the response rises from arm to arm, and −1 if it falls
 */
record Trend(Arms arms, int direction) {
    /** The normal law serves from so many cases, if the statistic's skewness is below the second figure. */
    private static final int LARGE = 100;

    private static final double SYMMETRIC = 0.05;
    /** Sums this close, in standard deviations, differ by rounding. */
    private static final double TIE = 1e-9;

    private static final int MOST_CELLS = 100_000;

    static Applicability supports(TestRequest request, TestType type, Function<Trend, Applicability> answer) {
        if (type == TestType.B) {
            return Applicability.no("it is a type A test");
        }
        return Shuffling.refusal(request)
                .map(Applicability::no)
                .or(() -> of(request).map(answer))
                .orElse(Applicability.no(
                        "it needs one response that rises or falls throughout, as under rising or ordered-margins"));
    }

    static Optional<Trend> of(TestRequest request) {
        Layout layout = request.table().layout();
        List<Dependence> all = request.hypothesis().dependences(layout);
        if (all.isEmpty()) {
            return ShiftOrder.of(request)
                    .map(order ->
                            new Trend(order.arms(), order.alternatives().get(0).direction()))
                    .filter(trend -> trend.direction != 0);
        }
        return Optional.of(all.get(0))
                .filter(first -> first.variables().size() == 2
                        && all.stream()
                                .allMatch(other -> other.isNegative() == first.isNegative()
                                        && Set.copyOf(other.variables()).equals(Set.copyOf(first.variables()))
                                        && Set.copyOf(other.given()).equals(Set.copyOf(first.given())))
                        && Stream.concat(first.variables().stream(), first.given().stream())
                                        .mapToDouble(name -> layout.variables()
                                                .get(layout.indexOf(name))
                                                .size())
                                        .reduce(1, (a, b) -> a * b)
                                <= MOST_CELLS)
                .map(first -> new Trend(
                        Arms.across(
                                request.table(),
                                first.variables().get(0),
                                first.variables().get(1),
                                first.given()),
                        first.isNegative() ? -1 : 1));
    }

    /** Each block of groups, with these scores for the arms and the response. */
    List<ScoredTable> blocks(Function<int[], double[]> ofArms, Function<int[], double[]> ofResponse) {
        return Stream.of(arms.counts())
                .filter(Shuffling::varies)
                .map(counts -> new ScoredTable(counts, ofArms, ofResponse, 1))
                .toList();
    }

    /** A statistic that is 0 on average, summed over the strata. */
    interface Sum {
        double of(ScoredTable stratum, int[] cells);
    }

    /**
     * The one-sided p-value: exact if that is given, by the normal law if that serves, and otherwise by shuffling.
     *
     * @param name the test's name, with its scores
     */
    PValue pValue(
            String name,
            List<ScoredTable> strata,
            Sum sum,
            double variance,
            OptionalDouble exact,
            TestRequest request) {
        ToDoubleFunction<ToDoubleFunction<ScoredTable>> total = figure -> strata.stream()
                .mapToDouble(stratum -> stratum.copies * figure.applyAsDouble(stratum))
                .sum();
        double observed = total.applyAsDouble(stratum -> sum.of(stratum, stratum.cells()));
        double z = variance > 0 ? observed / Math.sqrt(variance) : 0;
        double largeSample = variance > 0 ? Distributions.studentSurvival(direction * z, Double.POSITIVE_INFINITY) : 1;
        double skewness = total.applyAsDouble(ScoredTable::thirdCumulant)
                / Math.pow(total.applyAsDouble(ScoredTable::variance), 1.5);
        String basis = name + String.format(Locale.ROOT, ", z = %.4f: ", z);
        String given = ", one-sided, " + arms.exchangeability();
        PValue pValue;
        if (exact.isPresent() || variance == 0) {
            pValue = PValue.of(exact.orElse(1), basis + "exact" + given);
        } else if (total.applyAsDouble(this::informativeCases) >= LARGE && Math.abs(skewness) < SYMMETRIC) {
            pValue = PValue.of(largeSample, basis + "large-sample" + given);
        } else {
            int draws = Shuffling.draws(
                    request.context(),
                    total.applyAsDouble(stratum -> 4.0 * stratum.rows.length * stratum.columns.length));
            long hits =
                    Shuffling.draw("trend", draws, request.context(), random -> shuffled(strata, sum, random)).stream()
                            .filter(value -> SimulatedPValues.isAtLeast(
                                    direction * value, direction * observed, TIE * Math.sqrt(variance)))
                            .count();
            pValue = SimulatedPValues.of(hits, draws, basis + "exact by permutation" + given);
        }
        return Conditions.withAssumptions(
                pValue.withStatistic(new Quantity("chiSquared", "the square of z", z * z))
                        .withDetail("z", z)
                        .withDetail("largeSample", largeSample)
                        .withDetail("largeSampleTwoSided", Distributions.chiSquaredSurvival(z * z, 1)),
                request.table());
    }

    /** Ten for each case that is off the commonest row and the commonest column, if that is fewer than all. */
    private double informativeCases(ScoredTable stratum) {
        double rare = stratum.cases
                - Math.max(
                        Arrays.stream(stratum.sizes).max().orElseThrow(),
                        Arrays.stream(stratum.totals).max().orElseThrow());
        return Math.min(stratum.cases, 10 * rare);
    }

    private static Supplier<Double> shuffled(List<ScoredTable> strata, Sum sum, UniformRandomProvider random) {
        CycleSampler sampler = new CycleSampler(random);
        return () -> {
            double value = 0;
            for (ScoredTable stratum : strata) {
                for (int copy = 0; copy < stratum.copies; copy++) {
                    value += sum.of(stratum, sampler.independent(stratum.sizes, stratum.totals));
                }
            }
            return value;
        };
    }
}
