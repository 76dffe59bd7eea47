package org.chibar.inference.linearization;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.chibar.core.constraint.Constraints;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.constraint.MarginSet;
import org.chibar.core.constraint.SparseMatrix;
import org.chibar.core.numerics.Numerics;
import org.chibar.core.result.Fit;
import org.chibar.core.table.Layout;
import org.chibar.core.table.SamplingDesign;
import org.chibar.core.table.Table;
import org.chibar.inference.marginal.MarginalFit;

/**
 * Functions of a table's margins, expanded to first order around a point: the data themselves, or a fit. A function's
 * estimate is then its value at the point, plus the sum of the counts times their patterns' influences on it.
 */
public final class Expansion {
    /** A larger derivative in an empty cell means that the function takes that cell's log. */
    private static final double VANISHING_SLOPE = 1e-100;

    private static final double LOG_OF_EMPTY = -700;

    /** An influence that is this small beside the largest is what rounding left of 0. */
    private static final double CANCELLED = 1e-11;

    /** A function depends on others if they leave less than this share of its length. */
    private static final double SPANNED = 1e-7;

    private static final double MOST_STEPS = 5e9;
    private static final double MOST_ENTRIES = 5e7;

    /** The data, which are complete and have a design. */
    public final Table table;

    public final SamplingDesign design;
    public final MarginSet margins;

    /** The point, which has every pattern of the data. Influences are given for its patterns. */
    public final Table point;

    /** The point's count of each of its patterns. */
    public final double[] masses;

    /** The log of each margin cell's share at the point, kept finite. */
    public final double[] logs;

    private final SparseMatrix cells;
    private final double[] counts;
    private final int[] strata;
    private final int[] stratumOfCell;
    private final double[] totals;

    /** The point's pattern for each of the data's. */
    private final int[] places;

    public Expansion(Table table, Table point, MarginSet margins) {
        this.table = table;
        this.design = table.design().orElseThrow();
        this.point = point;
        this.margins = margins;
        this.cells = margins.cellsOf(point);
        this.masses = IntStream.range(0, point.patternCount())
                .mapToDouble(point::count)
                .toArray();
        this.counts = cells.transposeTimes(masses);
        this.logs = Arrays.stream(margins.logProportions(counts))
                .map(log -> Double.isNaN(log) ? -1 : Math.max(log, LOG_OF_EMPTY))
                .toArray();
        this.stratumOfCell = margins.strata();
        this.strata = IntStream.range(0, masses.length)
                .map(p -> stratumOfCell[cells.column(cells.start(p))])
                .toArray();
        this.totals = new double[margins.margins().get(0).stratumCount()];
        IntStream.range(0, masses.length).forEach(p -> totals[strata[p]] += masses[p]);
        this.places = IntStream.range(0, table.patternCount())
                .map(p -> point.record(table.levels(p)))
                .toArray();
    }

    /** The fitted counts as a table. */
    public static Table pointOf(Fit fit) {
        return fit.details(MarginalFit.class)
                .map(MarginalFit::patterns)
                .orElseGet(() -> Table.of(fit.table().layout(), fit.fitted()));
    }

    /** A hypothesis's constraints on these margins. Only the full table knows of structural zeros. */
    public Constraints constraints(Hypothesis hypothesis) {
        return table.layout().hasStructuralZeros() ? hypothesis.on(table.layout()) : hypothesis.onMargins(margins);
    }

    /** The margins that some terms' sets of variables need. */
    public static MarginSet marginsOf(Layout layout, List<List<String>> variables) {
        return MarginSet.of(layout, layout.hasStructuralZeros() ? List.of(layout.names()) : variables);
    }

    public static List<List<String>> variablesOf(Hypothesis hypothesis, Layout layout) {
        return hypothesis.margins(layout).margins().stream().map(Layout::names).toList();
    }

    public boolean hasEmptyCells() {
        return IntStream.range(0, counts.length)
                .anyMatch(cell -> counts[cell] == 0 && !table.layout().isStructuralZero(cell));
    }

    /** Whether a row of derivatives in the logs has one in an empty cell, so that no expansion holds. */
    public boolean takesLogOfZero(SparseMatrix jacobian, int row) {
        return IntStream.range(jacobian.start(row), jacobian.start(row + 1))
                .anyMatch(e -> counts[jacobian.column(e)] == 0 && Math.abs(jacobian.value(e)) > VANISHING_SLOPE);
    }

    /** Each pattern's influence on the function with these derivatives. It averages 0 in each stratum of the point. */
    public double[] influence(SparseMatrix jacobian, int row) {
        double[] slopes = new double[counts.length];
        double[] means = new double[totals.length];
        for (int e = jacobian.start(row); e < jacobian.start(row + 1); e++) {
            int cell = jacobian.column(e);
            if (counts[cell] > 0 && Math.abs(jacobian.value(e)) > VANISHING_SLOPE) {
                slopes[cell] = jacobian.value(e) / counts[cell];
                means[stratumOfCell[cell]] += jacobian.value(e) / totals[stratumOfCell[cell]];
            }
        }
        double[] influence = cells.times(slopes);
        double least = CANCELLED
                * Math.max(
                        1 / table.total(),
                        Arrays.stream(slopes).map(Math::abs).max().orElse(0));
        for (int p = 0; p < influence.length; p++) {
            double centred = influence[p] - means[strata[p]];
            influence[p] = Math.abs(centred) > least ? centred : 0;
        }
        return influence;
    }

    /** An influence's values on the data's patterns. */
    public double[] onData(double[] influence) {
        return Arrays.stream(places)
                .mapToDouble(place -> place < 0 ? 0 : influence[place])
                .toArray();
    }

    /** How far the data move the function from its value at the point. */
    public double shift(double[] influence) {
        double[] values = onData(influence);
        return IntStream.range(0, values.length)
                .mapToDouble(p -> table.count(p) * values[p])
                .sum();
    }

    /** The margins' counts at the point, tilted exponentially along an influence. Each stratum keeps its total. */
    double[] tilted(double[] influence, double by) {
        double top = Arrays.stream(influence).map(value -> by * value).max().orElse(0);
        double[] moved = new double[masses.length];
        double[] sums = new double[totals.length];
        for (int p = 0; p < moved.length; p++) {
            moved[p] = masses[p] * Math.exp(Math.max(LOG_OF_EMPTY / 2, by * influence[p] - top));
            sums[strata[p]] += moved[p];
        }
        Arrays.setAll(moved, p -> moved[p] * totals[strata[p]] / sums[strata[p]]);
        return cells.transposeTimes(moved);
    }

    /** The empty cell in which a case would move a function furthest up (side 1) or down (side −1), if any would. */
    OptionalInt mostTellingEmptyCell(SparseMatrix jacobian, int row, double side) {
        double[] slopes = new double[counts.length];
        double[] means = new double[totals.length];
        for (int e = jacobian.start(row); e < jacobian.start(row + 1); e++) {
            int cell = jacobian.column(e);
            slopes[cell] = jacobian.value(e) / Math.exp(logs[cell]);
            means[stratumOfCell[cell]] += jacobian.value(e);
        }
        Arrays.setAll(slopes, c -> side * (slopes[c] - means[stratumOfCell[c]]) / totals[stratumOfCell[c]]);
        return IntStream.range(0, counts.length)
                .filter(cell -> counts[cell] == 0 && !table.layout().isStructuralZero(cell) && slopes[cell] > 0)
                .reduce((best, cell) -> slopes[cell] > slopes[best] ? cell : best);
    }

    /** The margins' log shares for other counts of the point's patterns. */
    double[] logsAt(double[] ofPatterns) {
        return margins.logProportions(cells.transposeTimes(ofPatterns));
    }

    /** The covariance of two functions, where each pattern adds so much variance. */
    public static double covariance(double[] first, double[] second, double[] metric) {
        double sum = 0;
        for (int p = 0; p < metric.length; p++) {
            sum += metric[p] * first[p] * second[p];
        }
        return sum;
    }

    /** What is left of an influence after its regression on some orthonormal ones. Empty if nothing is. */
    public static Optional<double[]> residual(double[] influence, List<double[]> basis, double[] metric) {
        double[] left = influence.clone();
        basis.forEach(unit -> Numerics.addScaled(left, -covariance(left, unit, metric), unit));
        return Optional.of(left)
                .filter(unused ->
                        covariance(left, left, metric) > SPANNED * SPANNED * covariance(influence, influence, metric));
    }

    /** Uncorrelated influences of unit variance that span these, by Gram and Schmidt's method. */
    public static List<double[]> basis(List<double[]> influences, double[] metric) {
        List<double[]> basis = new ArrayList<>();
        for (double[] influence : influences) {
            residual(influence, basis, metric).ifPresent(left -> {
                double length = Math.sqrt(covariance(left, left, metric));
                basis.add(Arrays.stream(left).map(value -> value / length).toArray());
            });
        }
        return basis;
    }

    /** An orthonormal basis, under simple random sampling, of the influences on those constraints that have an expansion. */
    public List<double[]> basis(Constraints constraints) {
        SparseMatrix rows = constraints.conditioned().jacobian(logs);
        return basis(
                IntStream.range(0, rows.rows())
                        .filter(row -> !takesLogOfZero(rows, row))
                        .mapToObj(row -> influence(rows, row))
                        .toList(),
                masses);
    }

    /** Whether so many functions of so many patterns can be made orthogonal in a few seconds. */
    public static boolean isWorkable(int functions, int patterns) {
        return (double) functions * functions * patterns <= MOST_STEPS && (double) functions * patterns <= MOST_ENTRIES;
    }
}
