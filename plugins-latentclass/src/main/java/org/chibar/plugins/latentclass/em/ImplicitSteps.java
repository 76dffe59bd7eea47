package org.chibar.plugins.latentclass.em;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Takes many steps of EM at once, by the implicit Euler method on its linearized map. With no bound on their number that is
 * Newton's method. It follows the curved, nearly flat ridge that classes leave where the data have none.
 */
final class ImplicitSteps {
    /** The Jacobian costs two E steps for each count, so larger models do without. */
    static final int MAX_COUNTS = 400;

    /** The central differences move the root of a count by this share of the root of the cases. */
    private static final double DIFFERENCE = 1e-6;

    private final double[] roots;
    private final DMatrixRMaj move;
    private final DMatrixRMaj jacobian;

    /** Linearizes the map at some counts, on square roots. */
    ImplicitSteps(UnaryOperator<double[]> map, double[] counts, double[] next, double cases) {
        int size = counts.length;
        this.roots = Arrays.stream(counts).map(Math::sqrt).toArray();
        this.move = new DMatrixRMaj(IntStream.range(0, size)
                .mapToDouble(i -> Math.sqrt(next[i]) - roots[i])
                .toArray());
        this.jacobian = new DMatrixRMaj(size, size);
        double step = DIFFERENCE * Math.sqrt(cases);
        for (int j = 0; j < size; j++) {
            for (int sign = -1; sign <= 1; sign += 2) {
                double[] moved = counts.clone();
                moved[j] = Math.pow(roots[j] + sign * step, 2);
                double[] image = map.apply(moved);
                for (int i = 0; i < size; i++) {
                    jacobian.add(i, j, sign * Math.sqrt(image[i]) / (2 * step));
                }
            }
        }
    }

    /** The counts after about this many steps; empty if the equations are singular. */
    Optional<double[]> after(double steps) {
        DMatrixRMaj system = new DMatrixRMaj(jacobian);
        CommonOps_DDRM.changeSign(system);
        IntStream.range(0, roots.length).forEach(i -> system.add(i, i, 1 + 1 / steps));
        DMatrixRMaj change = new DMatrixRMaj(roots.length, 1);
        return CommonOps_DDRM.solve(system, move, change)
                ? Optional.of(IntStream.range(0, roots.length)
                                .mapToDouble(i -> Math.pow(Math.max(roots[i] / 10, roots[i] + change.data[i]), 2))
                                .toArray())
                        .filter(counts -> Arrays.stream(counts).allMatch(Double::isFinite))
                : Optional.empty();
    }
}
