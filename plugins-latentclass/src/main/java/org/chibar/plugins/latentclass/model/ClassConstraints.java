package org.chibar.plugins.latentclass.model;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.chibar.core.constraint.Constraints;
import org.chibar.core.constraint.Coordinates;
import org.chibar.core.constraint.SparseMatrix;
import org.chibar.core.problem.Solution;
import org.chibar.core.result.FittedConstraint;
import org.chibar.plugins.latentclass.constraint.Block;
import org.chibar.plugins.latentclass.constraint.BlockSolver;
import org.chibar.plugins.latentclass.em.Mixture;

/** The constraints at a fit: their values, which are active, and their ranks. */
final class ClassConstraints {
    private static final double AT_BOUND = 1e-7;
    private static final int MAX_DENSE_RANK = 2000;

    /** Slopes that differ by no more than this are equal. */
    private static final double SAME_SLOPE = 1e-9;

    final List<FittedConstraint> rows = new ArrayList<>();
    /** The cells whose step from the level below is bound by an active inequality. */
    final BitSet marks = new BitSet();

    private final Mixture model;
    private final double[] probabilities;
    private final SparseMatrix.Builder equalities;
    private final SparseMatrix.Builder binding;
    private int equalityRank;
    private int bindingRank;
    private boolean ranksKnown = true;

    ClassConstraints(Mixture model, double[] counts, double[] probabilities) {
        this.model = model;
        this.probabilities = probabilities;
        this.equalities = SparseMatrix.builder(probabilities.length);
        this.binding = SparseMatrix.builder(probabilities.length);
        List<BlockSolver> solvers = model.newSolvers();
        double[] proportions = model.shape.proportions(counts);
        for (int b = 0; b < solvers.size(); b++) {
            Block block = model.blocks.get(b);
            add(
                    block,
                    solvers.get(b)
                            .solve(counts, proportions)
                            .map(Solution::multipliers)
                            .orElse(new double[block.stated.size()]));
        }
    }

    /** The parameters that the equalities take. */
    int equalityRank() {
        return equalityRank;
    }

    OptionalInt activeRank() {
        return ranksKnown ? OptionalInt.of(bindingRank - equalityRank) : OptionalInt.empty();
    }

    /** The equalities' derivatives in the logs of the model's probabilities. */
    SparseMatrix equalities() {
        return equalities.build();
    }

    /** The same for all the constraints that bind. */
    SparseMatrix binding() {
        return binding.build();
    }

    private void add(Block block, double[] multipliers) {
        Constraints stated = block.stated;
        double[] logs = block.logs(stated, probabilities);
        double[] solvedLogs = block.logs(block.solved, probabilities);
        double[] slacks = block.solved.slacks(solvedLogs);
        double[] limit = IntStream.range(0, logs.length)
                .mapToDouble(cell -> Classes.isZero(
                                model,
                                probabilities[block.places[cell]],
                                probabilities[block.classes[cell / block.levels()]])
                        ? Double.NEGATIVE_INFINITY
                        : logs[cell])
                .toArray();
        double[] values = stated.parameters().values(limit);
        SparseMatrix slopes = withinClasses(block, stated.jacobian(logs));
        SparseMatrix solvedSlopes = withinClasses(block, block.solved.jacobian(solvedLogs));
        // What a constraint touches is read at the flat table, where no cell hides by being near zero.
        SparseMatrix flat = block.solved.jacobian(block.solved
                .layout()
                .logProportions(
                        DoubleStream.generate(() -> 1).limit(logs.length).toArray()));
        // Between empty cells the parameter is 0/0, and only the multiplier shows that it binds.
        IntPredicate binds = row -> stated.isEquality(row)
                || (slacks[row] <= AT_BOUND
                        && (!Double.isNaN(values[row]) || multipliers[row] > AT_BOUND * model.patterns.total));
        for (int row = 0; row < slacks.length; row++) {
            String label = stated.parameters().label(row);
            Coordinates coordinates = stated.parameters().coordinates(row);
            String item = model.shape.items.get(block.items[0]).name();
            boolean active = binds.test(row) && !stated.isEquality(row);
            rows.add(FittedConstraint.unobserved(
                    block.isOneItem() ? named(label, item) : label,
                    block.isOneItem() ? coordinates.renamed("item", item) : coordinates,
                    binds.test(row) && Double.isFinite(values[row]) ? stated.bound(row) : values[row],
                    stated.relation(row),
                    stated.bound(row),
                    slopes.rowNorm(row) > 0 ? multipliers[row] * solvedSlopes.rowNorm(row) / slopes.rowNorm(row) : 0,
                    active));
            if (active) {
                mark(block, flat, row);
            }
            if (stated.isEquality(row)) {
                append(block, slopes, row, equalities);
            }
            if (binds.test(row)) {
                append(block, solvedSlopes, row, binding);
            }
        }
        SparseMatrix ranked = block.solved.parameters().isLinear()
                        || block.solved.parameters().isLogLinear()
                ? flat
                : solvedSlopes;
        equalityRank += rank(ranked, stated::isEquality);
        bindingRank += rank(ranked, binds);
    }

    private static void append(Block block, SparseMatrix slopes, int row, SparseMatrix.Builder rows) {
        for (int e = slopes.start(row); e < slopes.start(row + 1); e++) {
            rows.add(block.places[slopes.column(e)], slopes.value(e));
        }
        rows.endRow();
    }

    private static String named(String label, String item) {
        String named = label.replaceAll("\\bitem\\b", Matcher.quoteReplacement(item));
        return named.contains(item) ? named : item + ": " + named;
    }

    /** Takes out of each row what only rescales a class's profile. */
    private SparseMatrix withinClasses(Block block, SparseMatrix rows) {
        SparseMatrix totals = SparseMatrix.kronecker(
                List.of(SparseMatrix.identity(block.items.length), SparseMatrix.ones(block.levels())));
        return rows.plus(rows.times(totals.transpose())
                .times(totals.scaled(group -> -1, cell -> probabilities[block.places[cell]])));
    }

    /** A log-linear row binds the steps between its cells. Any other binds those across which its slope changes. */
    private void mark(Block block, SparseMatrix flat, int row) {
        double[] slopes = new double[flat.columns()];
        flat.addRowTo(row, 1, slopes);
        boolean ofCells = block.solved.parameters().isLogLinear();
        for (int cell = 1; cell < slopes.length; cell++) {
            if (cell % block.levels() > 0
                    && Math.abs(slopes[cell] - slopes[cell - 1]) > SAME_SLOPE
                    && (!ofCells || slopes[cell] * slopes[cell - 1] != 0)) {
                marks.set(block.places[cell]);
            }
        }
    }

    private int rank(SparseMatrix slopes, IntPredicate isCounted) {
        int[] counted = IntStream.range(0, slopes.rows()).filter(isCounted).toArray();
        OptionalInt rank = counted.length <= 1
                ? OptionalInt.of(counted.length)
                : slopes.selectRows(counted).rank(MAX_DENSE_RANK);
        ranksKnown &= rank.isPresent();
        return rank.orElse(counted.length);
    }
}
