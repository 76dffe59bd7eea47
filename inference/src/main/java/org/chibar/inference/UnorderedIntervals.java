package org.chibar.inference;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.chibar.core.ChibarException;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.plugin.Context;
import org.chibar.core.plugin.FitRequest;
import org.chibar.core.plugin.Model;
import org.chibar.core.result.Fit;
import org.chibar.core.result.Intervals;
import org.chibar.core.table.Table;
import org.chibar.inference.model.Multinomial;
import org.chibar.inference.testing.Alternatives;

/**
 * Intervals for a term that hold on and near the boundary of an order. The ordered estimate is biased there, and so is
 * its bootstrap. These make no use of the inequalities, except to stop at 0 where the order fixes a sign.
 */
final class UnorderedIntervals {
    private static final int MOST_CELLS = 4096;

    /** So many draws are fitted under the order too, to see which signs it fixes. */
    private static final int ORDERED_DRAWS = 400;

    private final double tail;

    /** For each kind of draw, the term's values in each. */
    private final List<List<double[]>> free;

    /** Those of the first draws of the last kind, under the order. */
    private final List<double[]> ordered;

    UnorderedIntervals(
            Model model, FitRequest request, Fit fit, Function<Fit, double[]> values, int draws, double level) {
        this.tail = (1 - level) / 2;
        Table table = fit.table();
        Context inner = request.context().forReplicate();
        Hypothesis equalities = request.hypothesis().withoutInequalities();
        Fit unordered = model.fit(request.withHypothesis(equalities));
        Optional<PlausibleTables> plausible = Optional.of(table)
                .filter(unused -> model instanceof Multinomial
                        && table.incompleteTotal() == 0
                        && table.layout().size() <= MOST_CELLS)
                .map(PlausibleTables::new);
        double[] undefined =
                Arrays.stream(values.apply(fit)).map(unused -> Double.NaN).toArray();
        Draws run = (kind, count, hypothesis, source) -> request.context()
                .execution()
                .replicate("unordered intervals " + kind, count, (index, random) -> {
                    try {
                        Table drawn = plausible
                                .map(tables -> Table.of(table.layout(), tables.draw(kind, random)))
                                .orElseGet(() -> model.simulate(unordered, random, inner));
                        return values.apply(
                                new Alternatives(model, new FitRequest(drawn, hypothesis, inner).asReplicateOf(source))
                                        .fit());
                    } catch (ChibarException e) {
                        return undefined;
                    }
                });
        this.free = IntStream.range(0, plausible.isPresent() ? PlausibleTables.KINDS : 1)
                .mapToObj(kind -> run.of(kind, draws, equalities, unordered))
                .toList();
        // Only a continuous draw lands on 0 for no other reason than the order.
        this.ordered = plausible.isPresent()
                ? run.of(free.size() - 1, Math.min(draws, ORDERED_DRAWS), request.hypothesis(), fit)
                : List.of();
    }

    private interface Draws {
        List<double[]> of(int kind, int count, Hypothesis hypothesis, Fit source);
    }

    /** The bootstrap's interval for one parameter, stretched to cover the unordered one. That alone would shrink to a point where the data run against the order. */
    Intervals.Interval around(Intervals.Interval bootstrap, int index) {
        return new Intervals.Interval(
                bootstrap.estimate(),
                bootstrap.standardError(),
                Math.min(bootstrap.lower(), lowerEnd(index, 1)),
                Math.max(bootstrap.upper(), 0.0 - lowerEnd(index, -1)),
                bootstrap.onBoundary());
    }

    private double lowerEnd(int index, int sign) {
        double end = free.stream()
                .mapToDouble(kind ->
                        PlausibleTables.lowerEnd(kind.stream().mapToDouble(draw -> sign * draw[index]), tail))
                .min()
                .orElseThrow();
        double least = ordered.stream()
                .mapToDouble(draw -> sign * draw[index])
                .filter(value -> !Double.isNaN(value))
                .min()
                .orElse(Double.NaN);
        List<double[]> same = free.get(free.size() - 1);
        boolean stopsAtZero = Math.abs(least) < TermBootstrap.SAME_VALUE
                && IntStream.range(0, ordered.size())
                        .anyMatch(k -> sign * same.get(k)[index] < -TermBootstrap.SAME_VALUE);
        return stopsAtZero ? Math.max(0, end) : end;
    }
}
