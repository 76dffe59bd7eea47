package org.chibar.solvers.scoring;

import java.util.BitSet;
import java.util.Comparator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.chibar.core.constraint.Constraints;

/**
 * The constraints that one scoring step is solved under. Usually that is all of them. Where each takes sums over much
 * of a large table, it is those that bind, and then those that the step would break.
 */
final class WorkingRows {
    /** From this many terms in the sums, the whole Jacobian costs more than several rounds on a part of it. */
    private static final int MANY_TERMS = 50_000;

    /** A round adds the worst rows, as many as there are already and this many more. */
    private static final int FIRST_ROWS = 20;

    /** A slack above minus this is rounding. */
    private static final double BROKEN = 1e-13;

    private final Constraints constraints;
    private final int[] rows;
    private final BitSet chosen = new BitSet();

    /** Takes the kept rows, and their multipliers in the last step. */
    WorkingRows(Constraints constraints, int[] rows, double[] multipliers) {
        this.constraints = constraints;
        this.rows = rows;
        boolean all = constraints.parameters().takesLogsOfCells()
                || constraints.parameters().sums().entries() < MANY_TERMS;
        for (int k = 0; k < rows.length; k++) {
            chosen.set(k, all || multipliers[k] != 0 || constraints.isEquality(rows[k]));
        }
    }

    /** Their positions among the kept rows. */
    int[] positions() {
        int[] positions = new int[chosen.cardinality()];
        for (int k = 0, at = -1; k < positions.length; k++) {
            at = chosen.nextSetBit(at + 1);
            positions[k] = at;
        }
        return positions;
    }

    /** Adds rows that are broken at some logs, and says whether there were any. */
    boolean growsAt(Supplier<double[]> logs) {
        int before = chosen.cardinality();
        if (before == rows.length) {
            return false;
        }
        double[] slacks = constraints.slacks(logs.get());
        IntStream.range(0, rows.length)
                .filter(k -> !chosen.get(k) && slacks[rows[k]] < -BROKEN)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> slacks[rows[k]]))
                .limit(before + (long) FIRST_ROWS)
                .toList()
                .forEach(chosen::set);
        return chosen.cardinality() > before;
    }
}
