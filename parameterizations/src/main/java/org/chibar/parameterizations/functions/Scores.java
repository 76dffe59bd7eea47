package org.chibar.parameterizations.functions;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.chibar.core.InputException;
import org.chibar.core.plugin.Options;
import org.chibar.core.table.Variable;

/** Reads an argument that gives one number per category. */
public final class Scores {

    /** Scores must differ by more than this to be divided by their distance. */
    private static final double DISTINCT = 1e-9;

    private Scores() {}

    public static Optional<double[]> given(Options arguments, String name, Variable variable) {
        return Optional.ofNullable(arguments.asMap().get(name))
                .map(text -> numbers(List.of(text.split(",", -1)))
                        .filter(scores -> scores.length == variable.size())
                        .orElseThrow(() -> InputException.of(
                                "invalid-argument",
                                "{argument} is [{value}], and '{variable}' has {categories} categories.",
                                "Give one number per category.",
                                name,
                                text,
                                variable.name(),
                                variable.size())));
    }

    /** The codes themselves if they are rising numbers, and mirrored in their range if they fall; otherwise 1, 2, 3, and so on. */
    public static double[] of(Variable variable) {
        return numbers(variable.levels())
                .map(codes -> rise(codes)
                        ? codes
                        : Arrays.stream(codes)
                                .map(code -> codes[0] + codes[codes.length - 1] - code)
                                .toArray())
                .filter(Scores::rise)
                .orElseGet(() -> IntStream.rangeClosed(1, variable.size())
                        .asDoubleStream()
                        .toArray());
    }

    static boolean rise(double[] scores) {
        return IntStream.range(1, scores.length).allMatch(i -> scores[i] - scores[i - 1] > DISTINCT);
    }

    private static Optional<double[]> numbers(List<String> texts) {
        try {
            return Optional.of(texts.stream()
                            .mapToDouble(text -> new BigDecimal(text.strip()).doubleValue())
                            .toArray())
                    .filter(values -> Arrays.stream(values).allMatch(value -> Math.abs(value) <= 1e12));
        } catch (NumberFormatException e) {
            return Optional.empty();
        }
    }
}
