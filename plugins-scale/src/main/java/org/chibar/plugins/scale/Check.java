package org.chibar.plugins.scale;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.PrimitiveIterator;
import org.chibar.core.numerics.Numerics;
import org.chibar.core.report.Numbers;

/**
 * An order-restricted fit across rest-score groups, and its test: of an item's monotonicity, or of a pair's order. Immutable.
 *
 * @since 2
 */
public final class Check {
    private final int groups;
    private final double deviance;
    private final double largestViolation;
    private final OptionalDouble pValue;
    private final OptionalDouble adjusted;

    Check(int groups, double deviance, double largestViolation, OptionalDouble pValue, OptionalDouble adjusted) {
        this.groups = groups;
        this.deviance = deviance;
        this.largestViolation = largestViolation;
        this.pValue = pValue;
        this.adjusted = adjusted;
    }

    /** The same checks, adjusted by Holm's method. */
    static List<Check> adjusted(List<Check> checks) {
        PrimitiveIterator.OfDouble adjusted = Arrays.stream(Numerics.holm(checks.stream()
                        .flatMapToDouble(check -> check.pValue.stream())
                        .toArray()))
                .iterator();
        List<Check> result = new ArrayList<>();
        for (Check check : checks) {
            result.add(
                    check.pValue.isEmpty()
                            ? check
                            : new Check(
                                    check.groups,
                                    check.deviance,
                                    check.largestViolation,
                                    check.pValue,
                                    OptionalDouble.of(adjusted.nextDouble())));
        }
        return List.copyOf(result);
    }

    /** The number of rest-score groups. */
    public int groups() {
        return groups;
    }

    /** G² of the fit against the groups' own distributions. */
    public double deviance() {
        return deviance;
    }

    /** For an item, the largest fall in the share that passes a step. For a pair, the largest difference of mean scores with the wrong sign. */
    public double largestViolation() {
        return largestViolation;
    }

    /** The p-value by itself; empty with fewer than two groups, or counts that are not whole. */
    public OptionalDouble pValue() {
        return pValue;
    }

    /** The p-value adjusted for all the items, or all the pairs, by Holm's method. */
    public OptionalDouble adjusted() {
        return adjusted;
    }

    boolean rejects(double alpha) {
        return adjusted.isPresent() && adjusted.getAsDouble() <= alpha;
    }

    @Override
    public String toString() {
        return "deviance " + Numbers.decimal(deviance) + ", adjusted p " + Numbers.decimal(adjusted);
    }
}
