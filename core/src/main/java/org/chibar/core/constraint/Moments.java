package org.chibar.core.constraint;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.chibar.core.table.Layout;

/**
 * The means and probabilities of one sample, from which a {@link Smooth} function is composed. A variable is known by
 * its place in the layout, and a category by its level, both counted from 0.
 *
 * @since 3
 */
public final class Moments {
    private final Layout layout;

    /** Gives the mean of one value for each cell of a margin. */
    private final BiFunction<Layout, double[], Smooth> source;

    Moments(Layout layout, BiFunction<Layout, double[], Smooth> source) {
        this.layout = layout;
        this.source = source;
    }

    /** The variables that the user named. */
    public Layout layout() {
        return layout;
    }

    /** The mean of a function of one variable's level. */
    public Smooth mean(int variable, IntToDoubleFunction value) {
        return mean(List.of(variable), levels -> value.applyAsDouble(levels[0]));
    }

    /** The mean of a function of some different variables' levels, which it gets in this order. */
    public Smooth mean(List<Integer> variables, ToDoubleFunction<int[]> value) {
        Layout margin =
                Layout.of(variables.stream().map(layout.variables()::get).toList());
        return source.apply(
                margin,
                IntStream.range(0, margin.cellCount())
                        .mapToDouble(cell -> value.applyAsDouble(margin.levels(cell)))
                        .toArray());
    }

    /** The chance that one variable's level passes a test. */
    public Smooth probability(int variable, IntPredicate event) {
        return mean(variable, level -> event.test(level) ? 1 : 0);
    }

    /** The chance that some different variables' levels pass a test. */
    public Smooth probability(List<Integer> variables, Predicate<int[]> event) {
        return mean(variables, levels -> event.test(levels) ? 1 : 0);
    }
}
