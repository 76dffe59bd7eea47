package org.chibar.core.result;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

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

    /** Longer lists of variables are counted, not named. */
    private static final int NAMES_SHOWN = 4;

    private final List<String> variables;
    private final double pValue;
    private final double adjusted;
    private final List<String> given;
    private final List<String> givenSumOf;
    private final List<Range> within;
    private final String constraint;
    private final Optional<OddsRatio> size;

    private Finding(
            List<String> variables,
            double pValue,
            double adjusted,
            List<String> given,
            List<String> givenSumOf,
            List<Range> within,
            String constraint,
            Optional<OddsRatio> size) {
        if (variables.isEmpty() || !(pValue >= 0 && pValue <= adjusted && adjusted <= 1)) {
            throw new IllegalArgumentException("not a finding: " + variables + ", " + pValue + ", " + adjusted);
        }
        this.variables = List.copyOf(variables);
        this.pValue = pValue;
        this.adjusted = adjusted;
        this.given = List.copyOf(given);
        this.givenSumOf = List.copyOf(givenSumOf);
        this.within = List.copyOf(within);
        this.constraint = constraint;
        this.size = size;
    }

    /** A finding on these variables, with its own p-value and the one that allows for the search. */
    public static Finding of(List<String> variables, double pValue, double adjusted) {
        return new Finding(variables, pValue, adjusted, List.of(), List.of(), List.of(), "", Optional.empty());
    }

    /** This finding, among cases that are alike on these variables. */
    public Finding withGiven(List<String> names) {
        return new Finding(variables, pValue, adjusted, names, givenSumOf, within, constraint, size);
    }

    /** This finding, among cases that are alike on the sum of these variables. */
    public Finding withGivenSumOf(List<String> names) {
        return new Finding(variables, pValue, adjusted, given, names, within, constraint, size);
    }

    /** This finding, in only these categories. */
    public Finding withRanges(List<Range> ranges) {
        return new Finding(variables, pValue, adjusted, given, givenSumOf, ranges, constraint, size);
    }

    /**
     * This finding as the breach of one constraint, which need not be about an association.
     *
     * @since 3
     */
    public Finding withConstraint(String text) {
        return new Finding(variables, pValue, adjusted, given, givenSumOf, within, text, size);
    }

    /**
     * The constraint that is broken, if the finding is about one.
     *
     * @since 3
     */
    public Optional<String> constraint() {
        return Optional.of(constraint).filter(text -> !text.isEmpty());
    }

    /**
     * This finding with its size: the odds ratio of a higher last variable for a higher first one.
     *
     * @since 3
     */
    public Finding withOddsRatio(OddsRatio ratio) {
        return new Finding(variables, pValue, adjusted, given, givenSumOf, within, constraint, Optional.of(ratio));
    }

    /**
     * How large it is, with a 95% interval that allows for all the places looked at; empty if it is no association.
     *
     * @since 3
     */
    public Optional<OddsRatio> oddsRatio() {
        return size;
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

    /** Its variables and their categories in words, such as {@code q3 (1 to 2) x q7}. */
    public String subject() {
        if (!constraint.isEmpty()) {
            return constraint;
        }
        return variables.stream()
                        .map(name -> name
                                + within.stream()
                                        .filter(range -> range.variable().equals(name))
                                        .map(range -> " (" + range.from() + " to " + range.to() + ")")
                                        .collect(Collectors.joining()))
                        .collect(Collectors.joining(" x "))
                + (variables.size() == 1 ? " x the sum of the others" : "");
    }

    /**
     * What it shows, such as {@code As q3 goes from 1 to 2, q7 falls}. Without a size, or for a constraint, that is the {@link #subject}.
     *
     * @since 3
     */
    public String description() {
        if (size.isEmpty() || variables.size() > 2 || !constraint.isEmpty()) {
            return subject();
        }
        boolean falls = size.get().value() <= 1;
        String moves = falls ? "falls" : "rises";
        return "As " + variables.get(0) + " "
                + range(0).map(run -> "goes from " + run.from() + " to " + run.to())
                        .orElse("rises") + ", "
                + (variables.size() == 1
                        ? "the sum of the others " + moves
                        : variables.get(1) + " "
                                + range(1).map(run -> "shifts from " + (falls ? run.to() : run.from()) + " toward "
                                                + (falls ? run.from() : run.to()))
                                        .orElse(moves));
    }

    private Optional<Range> range(int variable) {
        return within.stream()
                .filter(range -> range.variable().equals(variables.get(variable)))
                .findFirst();
    }

    /** What was held fixed in words, such as {@code q1 = 1; all the others}, where these are all the responses. */
    public String condition(List<String> responses) {
        List<String> parts = new ArrayList<>();
        within.stream()
                .filter(range -> !variables.contains(range.variable()))
                .forEach(range -> parts.add(range.variable() + " = " + range.from()
                        + (range.from().equals(range.to()) ? "" : " to " + range.to())));
        List<String> others =
                responses.stream().filter(name -> !variables.contains(name)).toList();
        if (!givenSumOf.isEmpty()) {
            parts.add("the sum of " + names(givenSumOf, others));
        }
        if (!given.isEmpty()) {
            parts.add(names(given, others));
        }
        return parts.isEmpty() ? "nothing" : String.join("; ", parts);
    }

    private static String names(List<String> names, List<String> others) {
        return names.size() <= NAMES_SHOWN
                ? String.join(", ", names)
                : names.containsAll(others) ? "all the others" : names.size() + " of the others";
    }

    @Override
    public String toString() {
        return variables + " given " + given + (givenSumOf.isEmpty() ? "" : " and the sum of " + givenSumOf) + " in "
                + within + ": " + adjusted;
    }
}
