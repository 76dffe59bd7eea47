package org.chibar.core.fit;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.chibar.core.constraint.Constraints;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.constraint.SparseMatrix;
import org.chibar.core.plugin.Model;
import org.chibar.core.problem.LikelihoodProblem;
import org.chibar.core.problem.Polyhedron;
import org.chibar.core.result.Fit;
import org.chibar.core.table.Layout;

/**
 * Makes the polyhedron that {@link Model#localCone} returns.
 *
 * @since 2
 */
public final class LocalCones {
    /** A constraint with no more slack than this passes through the fit. */
    private static final double ON_BOUND = 1e-7;

    /** What is left of a slope in a cell that is fitted as 0, unless the constraint takes its log. */
    static final double VANISHING_SLOPE = 1e-100;

    /** A solver leaves a cell that belongs at 0 at any proportion up to its tolerance. */
    private static final double LOG_NEARLY_EMPTY = Math.log(LikelihoodProblem.DEFAULT_TOLERANCE);
    /** The slope in such a cell is as small as the cell, times a score. It is about 1 if the constraint takes its log. */
    private static final double NEARLY_FLAT = 1e-6;

    private LocalCones() {}

    /** The cone of complete multinomial samples; empty if a constraint takes the log of a fitted zero. */
    public static Optional<Polyhedron> multinomial(Fit at, Hypothesis hypothesis) {
        double[] fitted = at.fitted();
        return around(
                at,
                hypothesis,
                true,
                rows -> Optional.of(rows.scaled(row -> 1, i -> fitted[i] > 0 ? 1 / Math.sqrt(fitted[i]) : 0)));
    }

    /** The same with other information: {@code whiten} turns rows over log p into coordinates where it is the identity. */
    public static Optional<Polyhedron> multinomial(
            Fit at, Hypothesis hypothesis, Function<SparseMatrix, Optional<SparseMatrix>> whiten) {
        return around(at, hypothesis, false, whiten);
    }

    private static Optional<Polyhedron> around(
            Fit at, Hypothesis hypothesis, boolean complete, Function<SparseMatrix, Optional<SparseMatrix>> whiten) {
        Layout layout = at.table().layout();
        double[] fitted = at.fitted();
        Constraints constraints = hypothesis.on(layout).conditioned();
        if (!constraints.isComplete() && at.hypothesis().hasInequalities()) {
            // Away from the equality fit, the constraints that are not listed matter too.
            return Optional.empty();
        }
        double[] logs = finiteLogs(layout, fitted);
        SparseMatrix all = constraints.jacobian(logs);
        IntPredicate isLeftOut = EmptyStrata.cells(layout, fitted);
        SparseMatrix jacobian = all.scaled(
                row -> IntStream.range(all.start(row), all.start(row + 1))
                                .map(all::column)
                                .allMatch(isLeftOut)
                        ? 0
                        : 1,
                cell -> 1);
        // An empty cell has no variance. That is harmless unless a constraint takes the log of it.
        if (IntStream.range(0, jacobian.entries())
                .anyMatch(e -> fitted[jacobian.column(e)] == 0 && Math.abs(jacobian.value(e)) > VANISHING_SLOPE)) {
            return Optional.empty();
        }
        SparseMatrix rows = complete && constraints.isLogContrast()
                ? jacobian
                : withoutLeftovers(
                        SparseMatrix.stack(List.of(jacobian, constraints.stratumSums(i -> Math.exp(logs[i])))),
                        logs,
                        at.observed());
        return whiten.apply(rows).map(whitened -> of(whitened, constraints, logs, ON_BOUND));
    }

    /**
     * Clears the slopes in cells that have no cases and are fitted as 0 to the solver's precision. A constraint that rests on
     * such cells alone has no variance, but a projection ignores a row's length and would count it as a dimension.
     */
    private static SparseMatrix withoutLeftovers(SparseMatrix rows, double[] logs, double[] observed) {
        return Ranks.cleared(rows, cell -> observed[cell] > 0 || logs[cell] > LOG_NEARLY_EMPTY ? 0 : NEARLY_FLAT);
    }

    /** The logs of a table's proportions, with an empty cell's as low as a derivative can be taken at. A stratum with no cases is uniform. */
    public static double[] finiteLogs(Layout layout, double[] counts) {
        return Arrays.stream(layout.logProportions(counts))
                .map(log -> Double.isNaN(log) ? -Math.log(layout.stratumSize()) : Math.max(log, -700))
                .toArray();
    }

    /**
     * The rows are the constraints' and then any that the model holds fixed, such as totals.
     *
     * @param onBound the slack up to which a constraint counts as passing through the fit
     */
    public static Polyhedron of(SparseMatrix whitened, Constraints constraints, double[] logs, double onBound) {
        double[] slacks = constraints.slacks(logs);
        return Polyhedron.cone(whitened)
                .withBounds(IntStream.range(0, whitened.rows())
                        .mapToDouble(row -> row < slacks.length && slacks[row] > onBound ? -slacks[row] : 0)
                        .toArray())
                .withEqualities(row -> row >= slacks.length || constraints.isEquality(row));
    }
}
