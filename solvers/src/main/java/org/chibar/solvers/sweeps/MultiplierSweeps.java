package org.chibar.solvers.sweeps;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.chibar.core.constraint.Constraints;
import org.chibar.core.constraint.SparseMatrix;
import org.chibar.core.problem.LikelihoodProblem;
import org.chibar.solvers.likelihood.Boundary;

/** Newton steps on one multiplier at a time (Vermunt's equations 16 to 18), swept forward and back with Nesterov's momentum. */
final class MultiplierSweeps {
    /** The most sweeps between two looks at the resting minors, while those looks find any. */
    private static final int SCAN = 40;

    /** The same once they find none. */
    private static final int IDLE_SCAN = 640;

    private final CellRatios cells;

    /** Acts on fitted counts or their logs. Unless all rows are contrasts, the last hold the strata's totals. */
    private final SparseMatrix matrix;

    private final double[] multipliers;
    private final RowSweeps others;
    private final List<MinorSweeps> minors = new ArrayList<>();
    private final Momentum momentum;
    private int done;
    private int nextScan;
    private int sinceScan;
    private double work;

    MultiplierSweeps(LikelihoodProblem problem, Boundary boundary, CellRatios cells) {
        Constraints constraints = problem.constraints();
        int size = constraints.layout().stratumSize();
        double[] totals = constraints.layout().stratumTotals(problem.counts());
        SparseMatrix logs = constraints.oriented(constraints.parameters().logCoefficients());
        boolean tilted = !problem.isLogContrast();
        if (tilted) {
            IntToDoubleFunction perCase = i -> 1 / totals[i / size];
            SparseMatrix linear = constraints.oriented(constraints.parameters().linearCoefficients());
            this.matrix = SparseMatrix.stack(
                    List.of(logs.plus(linear.scaled(row -> 1, perCase)), constraints.stratumSums(perCase)));
        } else {
            this.matrix = logs;
        }
        this.cells = cells;
        this.momentum = new Momentum(cells, tilted);
        this.multipliers = new double[constraints.size()];
        this.others = new RowSweeps(matrix, cells);
        BitSet equalities = new BitSet();
        BitSet inequalities = new BitSet();
        for (int row = 0; row < multipliers.length; row++) {
            if (boundary.isKept(row)) {
                double bound = constraints.relation(row).sign() * constraints.bound(row);
                for (int e = logs.start(row); tilted && e < logs.start(row + 1); e++) {
                    bound += logs.value(e) * Math.log(totals[logs.column(e) / size]);
                }
                boolean isLinear = logs.start(row) == logs.start(row + 1);
                if (bound == 0 && !isLinear && MinorSweeps.isMinor(matrix, row)) {
                    (constraints.isEquality(row) ? equalities : inequalities).set(row);
                } else {
                    others.add(row, isLinear, constraints.isEquality(row), bound);
                }
            }
        }
        IntStream.range(multipliers.length, matrix.rows()).forEach(row -> others.add(row, true, true, 1));
        if (!equalities.isEmpty()) {
            minors.add(new MinorSweeps(matrix, equalities, true, cells));
        }
        if (!inequalities.isEmpty()) {
            minors.add(new MinorSweeps(matrix, inequalities, false, cells));
        }
    }

    /** One for each constraint. The array is used again. */
    double[] multipliers() {
        Arrays.fill(multipliers, 0);
        minors.forEach(part -> part.store(multipliers));
        others.store(multipliers);
        return multipliers;
    }

    /** The matrix entries visited so far. */
    double work() {
        return work;
    }

    /** A lower bound on the largest violation, which is quick to find. It is 0 unless all rows are minors. */
    double leastViolation() {
        return others.isEmpty()
                ? minors.stream().mapToDouble(MinorSweeps::violation).max().orElse(0)
                : 0;
    }

    /** Has the next sweep look at the resting minors. */
    void scanSoon() {
        nextScan = done;
    }

    /** Sizes the pseudo-counts by what the log-linear multipliers move through each cell. */
    void resizePseudoCounts() {
        double[] gross = new double[cells.scale.length];
        double[] net = new double[gross.length];
        minors.forEach(part -> part.addFlows(gross, net));
        others.addFlows(gross, net);
        cells.resizePseudoCounts(gross, net);
    }

    void run(int sweeps) {
        for (int sweep = 0; sweep < sweeps; sweep++, done++) {
            double carry = momentum.extrapolate();
            others.extrapolate(carry);
            minors.forEach(part -> part.extrapolate(carry));
            if (sweep == 0 || !others.isEmpty()) {
                minors.forEach(MinorSweeps::rescale);
            }
            if (done == nextScan) {
                scan();
            }
            int swept = others.size();
            for (MinorSweeps part : minors) {
                part.forward();
                swept += part.size();
            }
            if (sweep % 5 == 0) {
                others.visitAll();
            } else {
                others.forward();
            }
            others.backward();
            for (int k = minors.size() - 1; k >= 0; k--) {
                if (!others.isEmpty()) {
                    minors.get(k).rescale();
                }
                minors.get(k).backward();
            }
            momentum.record();
            work += 2.0 * swept * matrix.entries() / Math.max(1, matrix.rows());
        }
    }

    private void scan() {
        boolean found = false;
        double[] logs = minors.isEmpty() ? new double[0] : cells.logs();
        for (MinorSweeps part : minors) {
            found |= part.scan(logs);
        }
        sinceScan = !found && sinceScan >= SCAN ? Math.min(IDLE_SCAN, 2 * sinceScan) : Math.min(SCAN, 3 + done / 4);
        nextScan = done + sinceScan;
        work += matrix.entries();
    }
}
