package org.chibar.inference.rc;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.Message;
import org.chibar.core.constraint.Coordinates;
import org.chibar.core.constraint.Relation;
import org.chibar.core.fit.ConstrainedFit;
import org.chibar.core.result.Fit;
import org.chibar.core.result.FittedConstraint;
import org.chibar.core.result.Quantity;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;
import org.chibar.core.table.Variable;

/** What a fit of the RC model reports. */
final class ScoreSummary {
    /** A deviance below this, per case, is rounding. */
    private static final double ZERO_DEVIANCE = 1e-11;

    private final Table table;
    private final RowColumnScores scores;
    private final boolean ordered;
    private final ScoreDerivatives slopes;
    private final boolean limit;

    ScoreSummary(Table table, RowColumnScores scores, boolean ordered) {
        this.table = table;
        this.scores = scores;
        this.ordered = ordered;
        this.slopes = new ScoreDerivatives(scores, ordered);
        this.limit = slopes.isLimit();
    }

    /** Sets all but the iterations. Scores are numbered by their categories' places in the {@code whole} layout. */
    void describe(Fit.Builder fit, Layout whole) {
        double[] deviations = {standardDeviation(0), standardDeviation(1)};
        // Free scores have no sign of their own, so they are made to end higher than they start.
        double[] signs = Stream.of(centred(0), centred(1))
                .mapToDouble(s -> s[s.length - 1] < s[0] ? -1 : 1)
                .toArray();
        double association = (limit ? Double.POSITIVE_INFINITY : deviations[0] * deviations[1]) * signs[0] * signs[1];
        fit.quantity(
                RowColumn.ASSOCIATION.of("Intrinsic association, for scores with mean 0 and variance 1", association));
        List<FittedConstraint> constraints = new ArrayList<>();
        for (int side = 0; side < 2; side++) {
            Variable variable = table.layout().variables().get(side);
            double factor = association == 0 ? 0 : signs[side] / deviations[side];
            double[] centred = centred(side);
            for (int level = 0; level < centred.length; level++) {
                String category = variable.levels().get(level);
                String name = variable.name() + "=" + category;
                fit.quantity(new Quantity(
                        (side == 0 ? "rowScore" : "columnScore")
                                + (whole.variables().get(side).levels().indexOf(category) + 1),
                        "Score of " + name,
                        factor * centred[level]));
                if (ordered && level > 0) {
                    double step = factor * scores.steps[side][level - 1];
                    constraints.add(FittedConstraint.unobserved(
                            "score of " + name + " less the one below",
                            Coordinates.of(Coordinates.Position.cut(variable, level - 1)),
                            step,
                            Relation.AT_LEAST,
                            0,
                            factor == 0 || step > 0 ? 0 : -slopes.gradient(scores.firstStep(side) + level - 1) / factor,
                            step == 0));
                }
            }
        }
        int height = scores.size(0);
        int width = scores.size(1);
        int active = association == 0
                ? height + width - 3
                : (int) constraints.stream().filter(FittedConstraint::isActive).count();
        double deviance = scores.deviance() < Math.min(ScoreFit.SAME_DEVIANCE, ZERO_DEVIANCE * table.total())
                        || scores.deviance() < ScoreFit.SATURATED
                ? 0
                : scores.deviance();
        double[] counts = table.cellCounts();
        double[] fitted = fitted();
        fit.likelihood(ConstrainedFit.saturatedLogLikelihood(table.layout(), counts) - deviance / 2, deviance)
                .counts(counts, fitted)
                .constraints(constraints)
                .ranks(() -> OptionalInt.of((height - 2) * (width - 2)), () -> OptionalInt.of(ordered ? active : 0));
        if (limit) {
            fit.message(Message.of(
                    "boundary-maximum",
                    "The maximum is a limit in which the association is infinite and {zeros} of {cells} fitted counts are 0. The scores are those of the limit, where categories may share a score and still differ.",
                    Arrays.stream(fitted).filter(count -> count == 0).count(),
                    fitted.length));
        }
    }

    private double[] fitted() {
        double[] fitted = new double[scores.size(0) * scores.size(1)];
        for (int row = 0; row < scores.size(0); row++) {
            for (int column = 0; column < scores.size(1); column++) {
                double count = Math.exp(scores.logs[row][column]);
                fitted[scores.order[0][row] * scores.size(1) + scores.order[1][column]] =
                        limit && ScoreDerivatives.vanishes(scores.counts[row][column], count) ? 0 : count;
            }
        }
        return fitted;
    }

    /** The scores by category, with mean 0. */
    private double[] centred(int side) {
        double[] values = new double[scores.size(side)];
        int[] order = scores.order[side];
        for (int k = 1; k < order.length; k++) {
            values[order[k]] = values[order[k - 1]] + scores.steps[side][k - 1];
        }
        double mean = average(side, level -> values[level]);
        return Arrays.stream(values).map(score -> score - mean).toArray();
    }

    private double standardDeviation(int side) {
        double[] centred = centred(side);
        return Math.sqrt(average(side, level -> centred[level] * centred[level]));
    }

    private double average(int side, IntToDoubleFunction value) {
        double[] margin = table.margin(side);
        return IntStream.range(0, margin.length)
                        .mapToDouble(level -> margin[level] * value.applyAsDouble(level))
                        .sum()
                / table.total();
    }
}
