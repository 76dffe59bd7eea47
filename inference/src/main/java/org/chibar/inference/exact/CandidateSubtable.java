package org.chibar.inference.exact;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.chibar.core.result.Finding;
import org.chibar.core.result.MantelHaenszel;
import org.chibar.inference.linearization.OneSided;

/**
 * A subtable in some strata whose approximate p-value is small enough to be worth the exact test.
 *
 * @param limits the strata that it uses
 * @param weight its share of the level
 * @param guess roughly, the log of its adjusted p-value
 */
record CandidateSubtable(
        ItemComparison comparison, Subtable subtable, List<Limit> limits, double weight, double guess, double z) {
    /** How far, in logs, a guess may overstate a p-value: by so much, and by a share of the p-value's own log. */
    private static final double SLACK = 1.5;

    private static final double RELATIVE_SLACK = 0.15;

    record Limit(ItemColumn column, int from, int to) {
        boolean holds(int level) {
            return level >= from && level <= to;
        }
    }

    /** A likely lower bound on the log of the adjusted p-value. If it is too high, a test is skipped, which only raises p. */
    static double optimisticGuess(double guess, double logWeight) {
        return guess - SLACK + RELATIVE_SLACK * (guess + logWeight);
    }

    double optimisticGuess() {
        return optimisticGuess(guess, Math.log(weight));
    }

    TwoSamplePermutation test(boolean upward) {
        return comparison.data().apply(comparison.strata()).test(comparison.sample().counts, subtable, limits, upward);
    }

    /** The log of its own p-value, its standardized statistic, and under a design the test that gave them. */
    record Tail(double log, double z, Optional<OneSided> ofDesign) {}

    /** Below {@code tiny} an adjusted p-value may be an upper bound. */
    Tail tail(boolean upward, double tiny) {
        if (comparison.sample().weighted == null) {
            return new Tail(test(upward).logLowerTail(Math.log(tiny * weight)), z, Optional.empty());
        }
        OneSided test =
                comparison.data().apply(comparison.strata()).designTest(comparison.sample(), subtable, limits, upward);
        return new Tail(Math.log(Math.max(Double.MIN_NORMAL, test.pValue())), test.z(), Optional.of(test));
    }

    /** The member as a finding, once its p-value is known. */
    Finding finding(Tail tail, List<String> items) {
        double pValue = Math.exp(tail.log);
        ItemSample sample = comparison.sample();
        List<ItemColumn> own = comparison.subject().stream()
                .map(name -> sample.items.get(items.indexOf(name)))
                .toList();
        List<Finding.Range> ranges = new ArrayList<>();
        for (int k = 0; k < own.size(); k++) {
            Span span = k == 0 ? subtable.rows() : subtable.columns();
            own.get(k).range(span.from(), span.to()).ifPresent(ranges::add);
        }
        limits.forEach(limit -> limit.column.range(limit.from, limit.to).ifPresent(ranges::add));
        ranges.addAll(sample.ranges);
        Finding finding = Finding.of(comparison.subject(), pValue, Math.min(1, pValue / Math.min(1, weight)))
                .withRanges(ranges)
                .withGiven(Stream.concat(comparison.given().columns().stream(), sample.given.stream())
                        .filter(column -> limits.stream()
                                .noneMatch(limit -> limit.column.equals(column) && limit.from == limit.to))
                        .map(column -> column.name)
                        .toList())
                .withGivenSumOf(comparison.summed().stream()
                        .map(column -> column.name)
                        .filter(name -> !comparison.subject().contains(name))
                        .toList());
        MantelHaenszel samples = comparison.data().apply(comparison.strata()).samples(sample, subtable, limits);
        return tail.ofDesign
                .map(test -> samples.oddsRatio(Interpretation.LEVEL, test.z(), test.degrees()))
                .orElseGet(() -> samples.oddsRatio(Interpretation.LEVEL))
                .map(ratio -> finding.withOddsRatio(ratio.among(1 / weight).agreeingWith(pValue)))
                .orElse(finding);
    }
}
