package org.chibar.inference.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.chibar.core.InputException;
import org.chibar.core.Memory;
import org.chibar.core.constraint.SparseMatrix;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;
import org.chibar.core.table.Variable;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/** The likelihood of cases with missing responses, each of which lies somewhere in a set of cells. */
final class IncompleteData {
    private static final int MAX_DENSE_CELLS = 1100;

    /** A smaller pivot means that the data say almost nothing of some direction. */
    private static final double SINGULAR_PIVOT = 1e-5;

    private final Table table;
    private final Layout layout;
    /** One row per pattern, with a 1 in each cell that it could lie in. */
    private final SparseMatrix covers;

    IncompleteData(Table table) {
        this.table = table;
        this.layout = table.layout();
        SparseMatrix.Builder rows = SparseMatrix.builder(layout.cellCount());
        Memory.require(
                40
                        * IntStream.range(0, table.patternCount())
                                .mapToDouble(p -> missing(p)
                                        .mapToDouble(
                                                v -> layout.variables().get(v).size())
                                        .reduce(1, (a, b) -> a * b))
                                .sum(),
                "The list of possible completions");
        for (int p = 0; p < table.patternCount(); p++) {
            int[] cells = {0};
            for (int v = 0; v < layout.variables().size(); v++) {
                int size = layout.variables().get(v).size();
                int level = table.level(p, v);
                cells = Arrays.stream(cells)
                        .flatMap(cell -> (level == Table.MISSING ? IntStream.range(0, size) : IntStream.of(level))
                                .map(l -> cell * size + l))
                        .toArray();
            }
            if (Arrays.stream(cells).allMatch(layout::isStructuralZero)) {
                throw InputException.of(
                        "invalid-structural-zeros",
                        "Some incomplete cases could lie only in structural zeros, such as {cell}.",
                        "Remove them, or check the structural zeros.",
                        layout.describe(cells[0]));
            }
            Arrays.stream(cells).filter(cell -> !layout.isStructuralZero(cell)).forEach(cell -> rows.add(cell, 1));
            rows.endRow();
        }
        this.covers = rows.build();
    }

    SparseMatrix covers() {
        return covers;
    }

    double[] counts() {
        return IntStream.range(0, table.patternCount())
                .mapToDouble(table::count)
                .toArray();
    }

    /** The E step: shares each pattern's cases among its cells in proportion to a table. */
    double[] filled(double[] fitted) {
        double[] mass = covers.times(fitted);
        double[] filled = new double[fitted.length];
        for (int p = 0; p < mass.length; p++) {
            int cells = covers.start(p + 1) - covers.start(p);
            for (int e = covers.start(p); e < covers.start(p + 1); e++) {
                filled[covers.column(e)] +=
                        table.count(p) * (mass[p] > 0 ? fitted[covers.column(e)] / mass[p] : 1.0 / cells);
            }
        }
        return filled;
    }

    double logLikelihood(double[] fitted) {
        double[] mass = covers.times(probabilities(fitted));
        return IntStream.range(0, mass.length)
                .mapToDouble(p -> table.count(p) * Math.log(mass[p]))
                .sum();
    }

    /** Compares the two tables on the margin that each pattern of missingness shows. */
    double pearson(double[] saturated, double[] fitted) {
        Map<List<Variable>, double[]> cases = new LinkedHashMap<>();
        for (int p = 0; p < table.patternCount(); p++) {
            List<Variable> seen = new ArrayList<>(layout.variables());
            seen.removeAll(missing(p).mapToObj(layout.variables()::get).toList());
            if (seen.size() > layout.strata().size()) {
                cases.computeIfAbsent(seen, unused -> new double[layout.stratumCount()])[
                                covers.column(covers.start(p)) / layout.stratumSize()] +=
                        table.count(p);
            }
        }
        double sum = 0;
        for (Map.Entry<List<Variable>, double[]> group : cases.entrySet()) {
            Layout margin = Layout.of(group.getKey());
            SparseMatrix into = SparseMatrix.identity(margin.cellCount()).selectRows(layout.cellsIn(margin));
            double[] observed = into.transposeTimes(probabilities(saturated));
            double[] expected = into.transposeTimes(probabilities(fitted));
            int size = observed.length / layout.stratumCount();
            sum += IntStream.range(0, observed.length)
                    .filter(i -> expected[i] > 0)
                    .mapToDouble(i -> group.getValue()[i / size] * Math.pow(observed[i] - expected[i], 2) / expected[i])
                    .sum();
        }
        return sum;
    }

    /** Rows over log p, turned into coordinates where the observed information is the identity; empty if singular. */
    Optional<SparseMatrix> whiten(SparseMatrix rows, double[] fitted) {
        if (fitted.length > MAX_DENSE_CELLS || rows.rows() == 0) {
            return Optional.empty();
        }
        double[] mass = covers.times(fitted);
        // Each cell is scaled by its complete-data information, so that the pivots are shares of that.
        SparseMatrix scores = covers.scaled(p -> Math.sqrt(table.count(p)) / mass[p], i -> Math.sqrt(fitted[i]));
        DMatrixRMaj information =
                new DMatrixRMaj(scores.transpose().times(scores).toArray());
        // A cell that no case reaches has no observed information, so the expected information stands in for it.
        double completeShare = 1 - table.incompleteTotal() / table.total();
        BitSet observed = new BitSet();
        IntStream.range(0, covers.rows())
                .filter(p -> missing(p).findAny().isEmpty())
                .forEach(p -> observed.set(covers.column(covers.start(p))));
        IntStream.range(0, fitted.length)
                .filter(i -> !observed.get(i))
                .forEach(i -> information.add(i, i, fitted[i] == 0 ? 1 : completeShare));
        var cholesky = DecompositionFactory_DDRM.chol(fitted.length, true);
        if (!cholesky.decompose(information)) {
            return Optional.empty();
        }
        DMatrixRMaj factor = cholesky.getT(null);
        if (IntStream.range(0, fitted.length).anyMatch(i -> factor.get(i, i) < SINGULAR_PIVOT)) {
            return Optional.empty();
        }
        DMatrixRMaj whitened = new DMatrixRMaj(rows.scaled(row -> 1, i -> fitted[i] > 0 ? 1 / Math.sqrt(fitted[i]) : 0)
                .transpose()
                .toArray());
        TriangularSolver_DDRM.solveL(factor.data, whitened.data, fitted.length, rows.rows());
        return Optional.of(
                SparseMatrix.of(CommonOps_DDRM.transpose(whitened, null).get2DData()));
    }

    private double[] probabilities(double[] fitted) {
        return Arrays.stream(layout.logProportions(fitted)).map(Math::exp).toArray();
    }

    private IntStream missing(int pattern) {
        return IntStream.range(0, layout.variables().size()).filter(v -> table.level(pattern, v) == Table.MISSING);
    }
}
