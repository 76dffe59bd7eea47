package org.chibar.core.constraint;

import java.util.List;
import java.util.stream.Stream;

/**
 * An order on the association of pairs of variables, stated without a table, so that it can be tested in one of any
 * size. Each pair of {@link #variables()} has no log odds ratio of the wrong sign, given the rest of them and {@link
 * #given()}. Immutable.
 *
 * @since 2
 */
public final class Dependence {
    /** Which categories a log odds ratio pools on each side of a cut. */
    public enum Pooling {
        /** Local logits. */
        NONE,
        /** Reverse continuation logits. */
        BELOW,
        /** Continuation logits. */
        ABOVE,
        /** Global logits. */
        BOTH;

        /** Whether all categories below the cut are pooled. */
        public boolean poolsBelow() {
            return this == BELOW || this == BOTH;
        }

        /** Whether all categories above the cut are pooled. */
        public boolean poolsAbove() {
            return this == ABOVE || this == BOTH;
        }
    }

    private final List<String> variables;
    private final List<String> given;
    private final Pooling first;
    private final Pooling second;
    private final boolean negative;
    private final boolean givenAnyFunction;

    private Dependence(
            List<String> variables,
            List<String> given,
            Pooling first,
            Pooling second,
            boolean negative,
            boolean givenAnyFunction) {
        this.variables = List.copyOf(variables);
        this.given = List.copyOf(given);
        this.first = first;
        this.second = second;
        this.negative = negative;
        this.givenAnyFunction = givenAnyFunction;
    }

    /** No log odds ratio is negative, with the first pooling for a pair's earlier variable and the second for its later. */
    public static Dependence of(List<String> variables, Pooling first, Pooling second) {
        return new Dependence(variables, List.of(), first, second, false, false);
    }

    /** No global log odds ratio of a pair is negative, given any function of the other variables. */
    public static Dependence conditionalAssociation(List<String> variables) {
        return new Dependence(variables, List.of(), Pooling.BOTH, Pooling.BOTH, false, true);
    }

    /** The same at each level of these variables too. */
    public Dependence alsoGiven(List<String> more) {
        List<String> all = Stream.concat(given.stream(), more.stream()).toList();
        return new Dependence(variables, all, first, second, negative, givenAnyFunction);
    }

    /** The same with the opposite sign. */
    public Dependence opposite() {
        return new Dependence(variables, given, first, second, !negative, givenAnyFunction);
    }

    /** The variables whose pairs are constrained. */
    public List<String> variables() {
        return variables;
    }

    /** The variables that every constraint is conditional on, strata included. */
    public List<String> given() {
        return given;
    }

    /** The pooling of a pair's earlier variable. */
    public Pooling first() {
        return first;
    }

    /** The pooling of a pair's later variable. */
    public Pooling second() {
        return second;
    }

    /** Whether the log odds ratios are at most 0, not at least 0. */
    public boolean isNegative() {
        return negative;
    }

    /** Whether each pair is constrained given any function of the other variables, not only given their values. */
    public boolean isGivenAnyFunction() {
        return givenAnyFunction;
    }

    /** Whether any number of variables pass the order on to every subset of them, as under MTP2. */
    public boolean holdsInMargins() {
        return givenAnyFunction || (!negative && first == Pooling.NONE && second == Pooling.NONE);
    }

    @Override
    public String toString() {
        return (negative ? "negative" : "positive") + " dependence of " + variables + " given " + given;
    }
}
