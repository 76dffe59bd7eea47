package org.chibar.core.constraint;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.numerics.Numerics;
import org.jspecify.annotations.Nullable;

/**
 * One smooth function of a table's probabilities, composed from {@linkplain Moments means} by arithmetic. Its
 * derivatives follow by the chain rule. Immutable.
 *
 * @since 3
 */
public final class Smooth {
    /** A function of a few numbers, for what arithmetic cannot say. It must be safe for several threads. */
    @FunctionalInterface
    public interface Rule {
        /** The value at the arguments. It also fills in the derivative with respect to each. */
        double apply(double[] arguments, double[] derivatives);
    }

    /** Says what a term is, from the moments of one sample. */
    @FunctionalInterface
    public interface Definition {
        /** The term's elements, by their names in order. A term with one element may name it as it likes. */
        Map<String, Smooth> of(Moments sample);
    }

    /** A product of powers of sums of cells, or its log. Each row of {@code sums} has one of the powers. */
    record Leaf(SparseMatrix sums, SparseMatrix powers, boolean isLog) {}

    /** Null unless this is a leaf. */
    final @Nullable Leaf leaf;

    final List<Smooth> arguments;
    final Rule rule;

    private Smooth(@Nullable Leaf leaf, List<Smooth> arguments, Rule rule) {
        this.leaf = leaf;
        this.arguments = List.copyOf(arguments);
        this.rule = rule;
    }

    static Smooth of(Leaf leaf) {
        return new Smooth(leaf, List.of(), (x, slopes) -> 0);
    }

    /** The sum of the probabilities with one row of weights. */
    static Smooth linear(SparseMatrix weights) {
        return sum(Stream.of(1, -1)
                .flatMap(sign -> {
                    SparseMatrix.Builder part = SparseMatrix.builder(weights.columns());
                    IntStream.range(0, weights.entries())
                            .filter(e -> sign * weights.value(e) > 0)
                            .forEach(e -> part.add(weights.column(e), sign * weights.value(e)));
                    part.endRow();
                    return Stream.of(part.build())
                            .filter(sum -> sum.entries() > 0)
                            .map(sum -> of(new Leaf(sum, SparseMatrix.ones(1), false))
                                    .times(sign));
                })
                .toList());
    }

    /** A rule with its own derivatives, applied to some functions. */
    public static Smooth of(List<Smooth> arguments, Rule rule) {
        return new Smooth(null, arguments, rule);
    }

    /** A number. */
    public static Smooth constant(double value) {
        return of(List.of(), (x, slopes) -> value);
    }

    /** The sum of any number of functions. */
    public static Smooth sum(List<Smooth> terms) {
        return of(terms, (x, slopes) -> {
            Arrays.fill(slopes, 1);
            return Numerics.sum(x);
        });
    }

    /**
     * A term with one element, labelled with its name and its variables. It depends on just the margins whose moments it
     * takes, so many variables need no joint table.
     */
    public static Term term(String name, Function<Moments, Smooth> definition) {
        return array(
                "index",
                sample ->
                        Map.of(name + " of " + String.join(", ", sample.layout().names()), definition.apply(sample)));
    }

    /** The same with several elements, which lie along an axis of this name. */
    public static Term array(String axis, Definition definition) {
        return new SmoothTerm(axis, definition);
    }

    /** The sum. */
    public Smooth plus(Smooth other) {
        return sum(List.of(this, other));
    }

    /** The sum with a number. */
    public Smooth plus(double number) {
        return plus(constant(number));
    }

    /** The difference. */
    public Smooth minus(Smooth other) {
        return plus(other.times(-1));
    }

    /** The product. */
    public Smooth times(Smooth other) {
        return of(List.of(this, other), (x, slopes) -> {
            slopes[0] = x[1];
            slopes[1] = x[0];
            return x[0] * x[1];
        });
    }

    /** A multiple. */
    public Smooth times(double factor) {
        return factor == 1 ? this : map(x -> factor * x, x -> factor);
    }

    /** The quotient. A denominator that is 0 but for rounding counts as 0. */
    public Smooth over(Smooth denominator) {
        return of(List.of(this, denominator), (x, slopes) -> {
            double below = Math.abs(x[1]) < Parameters.CANCELLED ? 0 : x[1];
            double above = below == 0 && Math.abs(x[0]) < Parameters.CANCELLED ? 0 : x[0];
            slopes[0] = 1 / below;
            slopes[1] = -above / (below * below);
            return above / below;
        });
    }

    /** A power. */
    public Smooth pow(double exponent) {
        return map(x -> Math.pow(x, exponent), x -> exponent * Math.pow(x, exponent - 1));
    }

    /** The exponential. */
    public Smooth exp() {
        return map(Math::exp, Math::exp);
    }

    /** The natural logarithm. */
    public Smooth log() {
        return map(Math::log, x -> 1 / x);
    }

    private Smooth map(DoubleUnaryOperator value, DoubleUnaryOperator slope) {
        return of(List.of(this), (x, slopes) -> {
            slopes[0] = slope.applyAsDouble(x[0]);
            return value.applyAsDouble(x[0]);
        });
    }
}
