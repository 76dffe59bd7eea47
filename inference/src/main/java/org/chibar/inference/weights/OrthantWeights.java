package org.chibar.inference.weights;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.numerics.Numerics;
import org.chibar.core.result.ChiBarSquared;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The weights of independent inequalities, by Kudo's sum over the sets of them that bind. Each term is a product of two
 * normal orthant probabilities. Those are integrated along the path from the identity matrix by Plackett's identity,
 * which gives each one's derivative from those with two dimensions fewer.
 */
final class OrthantWeights {
    private static final int NODES = 40;

    /** The weights are taken only if the even ones and the odd ones each sum to a half, to within this. */
    private static final double ACCURACY = 1e-9;

    /** The path is t = 1 − (1 − u)³, which slows down where a nearly singular matrix bends it. */
    private static final int SLOWING = 3;

    /** From a function's values at Chebyshev's nodes of u, its integral up to each node, and lastly up to 1. */
    private static final double[][] INTEGRALS = integrals();

    private OrthantWeights() {}

    /** Type B's law for these unit normals; empty if they are too nearly dependent. */
    static Optional<ChiBarSquared> of(List<double[]> normals) {
        int size = normals.size();
        DMatrixRMaj correlations = new DMatrixRMaj(normals.stream()
                .map(a -> normals.stream().mapToDouble(b -> Numerics.dot(a, b)).toArray())
                .toArray(double[][]::new));
        DMatrixRMaj inverse = correlations.copy();
        if (!CommonOps_DDRM.invert(inverse)) {
            return Optional.empty();
        }
        double[] binding = orthants(correlations);
        double[] slack = orthants(inverse);
        double[] weights = new double[size + 1];
        double[] halves = new double[2];
        for (int set = 0; set < binding.length; set++) {
            double chance = binding[set] * slack[binding.length - 1 - set];
            weights[Integer.bitCount(set)] += chance;
            halves[Integer.bitCount(set) % 2] += chance;
        }
        double sum = halves[0] + halves[1];
        return Math.abs(halves[0] - 0.5) + Math.abs(halves[1] - 0.5) < ACCURACY
                ? Optional.of(ChiBarSquared.of(Arrays.stream(weights)
                        .map(weight -> Math.max(0, weight) / sum)
                        .toArray()))
                : Optional.empty();
    }

    /** For each set of indices, the chance that a normal vector is positive if that block is its inverse covariance. */
    private static double[] orthants(DMatrixRMaj precision) {
        double[][] chances = new double[1 << precision.numRows][NODES + 1];
        for (int set = 0; set < chances.length; set++) {
            int[] members = BitSet.valueOf(new long[] {set}).stream().toArray();
            double[] slopes = new double[NODES];
            for (int node = 0; node < NODES && members.length > 1; node++) {
                double left = (1 + Math.cos(angle(node))) / 2;
                slopes[node] = SLOWING
                        * Math.pow(left, SLOWING - 1)
                        * slope(precision, set, members, 1 - Math.pow(left, SLOWING), chances, node);
            }
            Arrays.setAll(chances[set], upTo -> Math.pow(0.5, members.length) + Numerics.dot(INTEGRALS[upTo], slopes));
        }
        return Stream.of(chances).mapToDouble(own -> own[NODES]).toArray();
    }

    private static double slope(DMatrixRMaj precision, int set, int[] members, double t, double[][] chances, int node) {
        int size = members.length;
        DMatrixRMaj covariance = CommonOps_DDRM.identity(size);
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < i; j++) {
                double value = t
                        * precision.get(members[i], members[j])
                        / Math.sqrt(precision.get(members[i], members[i]) * precision.get(members[j], members[j]));
                covariance.set(i, j, value);
                covariance.set(j, i, value);
            }
        }
        CommonOps_DDRM.invert(covariance);
        // The covariance C has the derivative (C² − C) / t, and a multiple of C changes no correlation.
        DMatrixRMaj square = CommonOps_DDRM.mult(covariance, covariance, null);
        double slope = 0;
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < i; j++) {
                double scale = Math.sqrt(covariance.get(i, i) * covariance.get(j, j));
                double r = covariance.get(i, j) / scale;
                double change = square.get(i, j) / scale
                        - r / 2 * (square.get(i, i) / covariance.get(i, i) + square.get(j, j) / covariance.get(j, j));
                slope += change / t / Math.sqrt(1 - r * r) * chances[set ^ (1 << members[i]) ^ (1 << members[j])][node];
            }
        }
        return slope / (2 * Math.PI);
    }

    /** The node is at u = (1 − cos θ) / 2 for this θ. */
    private static double angle(int node) {
        return node == NODES ? Math.PI : Math.PI * (node + 0.5) / NODES;
    }

    /** The function is a sum of cosines of θ, and du is sin θ dθ / 2. */
    private static double[][] integrals() {
        double[][] integrals = new double[NODES + 1][NODES];
        for (int upTo = 0; upTo <= NODES; upTo++) {
            double end = angle(upTo);
            IntToDoubleFunction ofSine = k -> k == 0 ? 0 : (1 - Math.cos(k * end)) / k;
            Arrays.setAll(
                    integrals[upTo],
                    node -> IntStream.range(0, NODES)
                            .mapToDouble(k -> (k == 0 ? 1.0 : 2.0)
                                    / NODES
                                    * Math.cos(k * angle(node))
                                    * (ofSine.applyAsDouble(k + 1) - ofSine.applyAsDouble(k - 1))
                                    / 4)
                            .sum());
        }
        return integrals;
    }
}
