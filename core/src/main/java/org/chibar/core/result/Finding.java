package org.chibar.core.result;

import java.util.List;

/**
 * One place where the data run against an order. Immutable.
 *
 * @since 2
 */
public final class Finding {
    /**
     * The cases in a run of one variable's categories.
     *
     * @param variable its name
     * @param from the lowest category
     * @param to the highest category
     */
    public record Range(String variable, String from, String to) {}

    private final List<String> variables;
    private final double pValue;
    private final double adjusted;
    private final List<String> given;
    private final List<String> givenSumOf;
    private final List<Range> within;

    private Finding(
            List<String> variables,
            double pValue,
            double adjusted,
            List<String> given,
            List<String> givenSumOf,
            List<Range> within) {
        if (variables.isEmpty() || !(pValue >= 0 && pValue <= adjusted && adjusted <= 1)) {
            throw new IllegalArgumentException("not a finding: " + variables + ", " + pValue + ", " + adjusted);
        }
        this.variables = List.copyOf(variables);
        this.pValue = pValue;
        this.adjusted = adjusted;
        this.given = List.copyOf(given);
        this.givenSumOf = List.copyOf(givenSumOf);
        this.within = List.copyOf(within);
    }

    /** A finding on these variables, with its own p-value and the one that allows for the search. */
    public static Finding of(List<String> variables, double pValue, double adjusted) {
        return new Finding(variables, pValue, adjusted, List.of(), List.of(), List.of());
    }

    /** This finding, among cases that are alike on these variables. */
    public Finding withGiven(List<String> names) {
        return new Finding(variables, pValue, adjusted, names, givenSumOf, within);
    }

    /** This finding, among cases that are alike on the sum of these variables. */
    public Finding withGivenSumOf(List<String> names) {
        return new Finding(variables, pValue, adjusted, given, names, within);
    }

    /** This finding, in only these categories. */
    public Finding withRanges(List<Range> ranges) {
        return new Finding(variables, pValue, adjusted, given, givenSumOf, ranges);
    }

    /** The variables whose association has the wrong sign. One alone runs against the sum of the others. */
    public List<String> variables() {
        return variables;
    }

    /** The p-value that it would have if it were the only place looked at. */
    public double pValue() {
        return pValue;
    }

    /** The p-value adjusted for all the places looked at. */
    public double adjusted() {
        return adjusted;
    }

    /** The variables that were held fixed. */
    public List<String> given() {
        return given;
    }

    /** The variables whose sum was held fixed. */
    public List<String> givenSumOf() {
        return givenSumOf;
    }

    /** The categories that it concerns, for each variable where that is not all. */
    public List<Range> ranges() {
        return within;
    }

    @Override
    public String toString() {
        return variables + " given " + given + (givenSumOf.isEmpty() ? "" : " and the sum of " + givenSumOf) + " in "
                + within + ": " + adjusted;
    }
}
