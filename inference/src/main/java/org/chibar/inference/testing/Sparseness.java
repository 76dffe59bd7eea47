package org.chibar.inference.testing;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.constraint.Constraints;
import org.chibar.core.constraint.SparseMatrix;
import org.chibar.core.fit.FittedConstraints;
import org.chibar.core.fit.LocalCones;
import org.chibar.core.plugin.NullRequest;
import org.chibar.core.result.Fit;
import org.chibar.core.result.TestType;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;
import org.chibar.inference.marginal.MarginalFit;

/** Judges whether a sample is large enough for the likelihood ratio's large-sample law. */
public final class Sparseness {
    /** Large-sample methods work with dense matrices over the cells, and take no more than these. */
    public static final int MAX_CELLS = 5000;

    /** The most cells for which the large-sample defaults were shown to hold. */
    private static final int SMALL_TABLE = 64;

    /** Cochran's 5 is too few: G² is still inflated there, and many cells add that up. */
    private static final double LEAST_EXPECTED = 10;

    /** The effective cases that a constraint on sums of cells needs: 10 for each of the two sums that it compares. */
    private static final double LEAST_EFFECTIVE = 20;

    /** While this share of the cases is complete, blanks do not count against a table. */
    private static final double MOSTLY_COMPLETE = 0.8;

    /** Keeps a fitted count of exactly 5 from being taken as less. */
    private static final double COUNT_ROUNDING = 1e-6;

    /** A larger derivative in a cell that is fitted as 0 means that the constraint takes that cell's log. */
    private static final double VANISHING_SLOPE = 1e-100;

    /** The share of the cases that fills an empty cell, when constraints are counted as if there were none. */
    private static final double NEARLY_EMPTY = 1e-8;

    private Sparseness() {}

    /** Cochran's rule: more than a fifth of the expected counts are below 5. */
    public static boolean isSparse(Fit fit) {
        return fit.hasFitted() && 5 * smallCells(fit) > expectedCounts(fit).count();
    }

    /** The number of cells that expect fewer than 5 cases. */
    static long smallCells(Fit fit) {
        return expectedCounts(fit).filter(count -> count < 5 - COUNT_ROUNDING).count();
    }

    /** The fitted counts, less the empty cells of a fit that has lost degrees of freedom to them. */
    static DoubleStream expectedCounts(Fit fit) {
        double[] fitted = fit.fitted();
        boolean omitsEmpty = counted(fit).anyMatch(cell -> fitted[cell] == 0) && hasLostDegrees(fit);
        return counted(fit).filter(cell -> fitted[cell] > 0 || !omitsEmpty).mapToDouble(cell -> fitted[cell]);
    }

    /** Whether a fit under equalities alone would have more degrees of freedom if no cell were empty. */
    private static boolean hasLostDegrees(Fit fit) {
        int size = fit.constraints().size();
        if (fit.hypothesis().hasInequalities()
                || !(fit.constraints() instanceof FittedConstraints)
                || fit.details(MarginalFit.class).isPresent()
                || fit.degreesOfFreedom().orElse(size) == size) {
            return false;
        }
        double least = NEARLY_EMPTY * fit.table().total();
        Layout layout = fit.table().layout();
        double[] filled = fit.fitted();
        Arrays.setAll(filled, cell -> layout.isStructuralZero(cell) ? 0 : Math.max(filled[cell], least));
        Constraints constraints = fit.hypothesis().on(layout);
        Fit.Builder full = fit.toBuilder(fit.provenance());
        FittedConstraints.attach(full, filled, constraints, filled, new double[constraints.size()]);
        return fit.degreesOfFreedom().orElseThrow()
                < full.build().degreesOfFreedom().orElse(0);
    }

    /** The cells that can hold cases, in the strata that have some. */
    private static IntStream counted(Fit fit) {
        Layout layout = fit.table().layout();
        double[] totals = layout.stratumTotals(fit.fitted());
        int size = layout.stratumSize();
        return IntStream.range(0, layout.cellCount())
                .filter(cell -> !layout.isStructuralZero(cell) && totals[cell / size] > 0);
    }

    /** Whether the table has so few cells that the likelihood ratio tests can be the defaults. */
    public static boolean isSmall(Layout layout) {
        return layout.size() <= SMALL_TABLE;
    }

    /**
     * Whether every cell has enough cases under a test's null hypothesis. Type B's null is the whole order, where
     * association can empty cells that the equality fit fills, so the ordered fit and the data count too.
     */
    public static boolean isLarge(NullRequest request, TestType type) {
        Fit ordered = request.orderedFit();
        if (!ordered.hasFitted()) {
            return false;
        }
        double least = LEAST_EXPECTED / completeness(ordered.table());
        double[] observed = ordered.observed();
        // An incomplete case is shared among cells. Rounding up keeps one blank from making the table sparse.
        return nullFits(request, type).allMatch(fit -> expectedCounts(fit).allMatch(count -> count >= least))
                && (type == TestType.A || counted(ordered).allMatch(cell -> Math.ceil(observed[cell]) >= least));
    }

    /** Whether the table is large, or else its constraints are on sums of cells, such as margins, that are. That was not studied for dependences. */
    public static boolean suffices(NullRequest request, TestType type) {
        Fit ordered = request.orderedFit();
        if (ordered.details(MarginalFit.class).isPresent()) {
            return nullFits(request, type)
                    .allMatch(fit -> fit.details(MarginalFit.class)
                            .filter(marginal -> marginal.isLarge(ordered.hypothesis()))
                            .isPresent());
        }
        if (!ordered.hasFitted() || isLarge(request, type)) {
            return true;
        }
        if (!request.model().hasIndependentCases()) {
            // With fixed margins, type A held its size under Cochran's rule.
            return type == TestType.A && !isSparse(request.equalityFit().orElse(ordered));
        }
        if (ordered.table().layout().size() > MAX_CELLS) {
            return false;
        }
        Constraints constraints = ordered.hypothesis().on(ordered.table().layout());
        return constraints.size() > 0
                && constraints.isComplete()
                && !constraints.isLogContrast()
                && ordered.hypothesis().dependences(constraints.layout()).isEmpty()
                && nullFits(request, type)
                        .allMatch(fit -> completeness(fit.table()) * effectiveCases(constraints, fit.fitted())
                                >= LEAST_EFFECTIVE);
    }

    /** Whether so few cases have a blank that they do not count against the table. */
    public static boolean isMostlyComplete(Table table) {
        return completeness(table) >= 1;
    }

    /** What a case counts for: 1 in a table that is mostly complete, and less as the blanks grow. */
    private static double completeness(Table table) {
        return Math.min(1, (1 - table.incompleteTotal() / table.total()) / MOSTLY_COMPLETE);
    }

    private static Stream<Fit> nullFits(NullRequest request, TestType type) {
        Fit equality = request.equalityFit().orElse(request.orderedFit());
        return type == TestType.A ? Stream.of(equality) : Stream.of(equality, request.orderedFit());
    }

    /**
     * The fewest cases that any constraint rests on: (Σu²)²/Σu⁴ over the cases' influences u on it. For two paired
     * proportions that is the number of discordant pairs.
     */
    private static double effectiveCases(Constraints constraints, double[] fitted) {
        Layout layout = constraints.layout();
        SparseMatrix jacobian = constraints.jacobian(LocalCones.finiteLogs(layout, fitted));
        double[] totals = layout.stratumTotals(fitted);
        int size = layout.stratumSize();
        double least = Double.POSITIVE_INFINITY;
        for (int row = 0; row < jacobian.rows() && least >= LEAST_EFFECTIVE; row++) {
            double[] slopes = new double[fitted.length];
            for (int e = jacobian.start(row); e < jacobian.start(row + 1); e++) {
                slopes[jacobian.column(e)] = jacobian.value(e);
            }
            double[] sums = layout.stratumTotals(slopes);
            double second = 0;
            double fourth = 0;
            for (int cell = 0; cell < fitted.length; cell++) {
                if (fitted[cell] > 0) {
                    double influence = slopes[cell] / fitted[cell] - sums[cell / size] / totals[cell / size];
                    second += fitted[cell] * Math.pow(influence, 2);
                    fourth += fitted[cell] * Math.pow(influence, 4);
                } else if (Math.abs(slopes[cell]) > VANISHING_SLOPE) {
                    return 0;
                }
            }
            least = Math.min(least, fourth > 0 && Double.isFinite(fourth) ? second * second / fourth : 0);
        }
        return least;
    }
}
