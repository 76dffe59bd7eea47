package org.chibar.inference.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.chibar.core.constraint.Constraints;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.constraint.SparseMatrix;
import org.chibar.core.numerics.Numerics;
import org.chibar.core.plugin.TestRequest;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;
import org.chibar.inference.marginal.SummedOut;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;

/** Two variables' complete cases, seen as groups and a response. */
record Groups(Table table, int group, int response) {
    private static final double TRACE = 1e-6;

    /** What rounding leaves of a slack of 0, and what the traces leave of a difference between two comparisons. */
    private static final double SAME = 1e-8;

    private static final double NEARLY_SAME = 1e-4;

    /** Empty unless the hypothesis is about two variables, and has only inequalities. The group is first. */
    static Optional<Groups> of(TestRequest request) {
        Layout layout = request.table().layout();
        int[] named = request.hypothesis().margins(layout).margins().stream()
                .flatMap(margin -> margin.names().stream())
                .distinct()
                .mapToInt(layout::indexOf)
                .sorted()
                .toArray();
        if (named.length != 2 || request.hypothesis().hasEqualities() || layout.hasStructuralZeros()) {
            return Optional.empty();
        }
        Table table = SummedOut.margin(request.table(), named).completeCases();
        return Optional.of(new Groups(table, 0, 1));
    }

    Groups transposed() {
        return new Groups(table, response, group);
    }

    int size() {
        return table.layout().variables().get(group).size();
    }

    /** Each category's mid-rank among all the cases, as a share, less its mean of a half. */
    double[] ridits() {
        double[] margin = table.margin(response);
        double[] ridits = new double[margin.length];
        double below = 0;
        for (int k = 0; k < margin.length; k++) {
            ridits[k] = (below + margin[k] / 2) / table.total() - 0.5;
            below += margin[k];
        }
        return ridits;
    }

    /**
     * The edges of the cone of shifts between the groups that the order allows, such as the steps of a rising order.
     * Empty unless its equality model is that the groups are alike, and it makes one comparison fewer than there are groups.
     */
    Optional<List<double[]>> edges(Hypothesis hypothesis) {
        Layout layout = table.layout();
        double[] sizes = table.margin(group);
        double[] pooled = table.margin(response);
        // An empty group or category gets a trace, so that the order still has its comparisons through it.
        double[] logs = layout.logProportions(IntStream.range(0, layout.cellCount())
                .mapToObj(layout::levels)
                .mapToDouble(at -> Math.max(TRACE, sizes[at[group]]) * Math.max(TRACE, pooled[at[response]]))
                .toArray());
        Constraints constraints = hypothesis.on(layout);
        SparseMatrix jacobian = constraints.jacobian(logs);
        if (constraints.size() != (size() - 1) * (pooled.length - 1)
                || Arrays.stream(constraints.slacks(logs)).anyMatch(slack -> !(Math.abs(slack) < SAME))) {
            return Optional.empty();
        }
        double[] ridits = ridits();
        List<double[]> comparisons = new ArrayList<>();
        for (int row = 0; row < jacobian.rows(); row++) {
            double[] comparison = new double[size()];
            for (int e = jacobian.start(row); e < jacobian.start(row + 1); e++) {
                int[] at = layout.levels(jacobian.column(e));
                comparison[at[group]] += jacobian.value(e) * ridits[at[response]];
            }
            double length = Math.sqrt(Numerics.dot(comparison, comparison));
            Arrays.setAll(comparison, g -> comparison[g] / length);
            if (!(Math.abs(Numerics.sum(comparison)) < NEARLY_SAME)) {
                return Optional.empty();
            }
            if (comparisons.stream().noneMatch(other -> Numerics.dot(other, comparison) > 1 - NEARLY_SAME)) {
                comparisons.add(comparison);
            }
        }
        // An edge meets all but one of the comparisons with equality, so the edges are the columns of an inverse.
        comparisons.add(DoubleStream.generate(() -> 1).limit(size()).toArray());
        DMatrixRMaj matrix = new DMatrixRMaj(comparisons.toArray(double[][]::new));
        if (comparisons.size() != size()
                || MatrixFeatures_DDRM.rank(matrix, SAME) < size()
                || !CommonOps_DDRM.invert(matrix)) {
            return Optional.empty();
        }
        CommonOps_DDRM.transpose(matrix);
        return Optional.of(List.of(matrix.get2DData()).subList(0, size() - 1));
    }
}
