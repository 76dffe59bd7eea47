package org.chibar.core.table;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.chibar.core.numerics.Numerics;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.SingularOps_DDRM;

/**
 * Works out from the replicate weights themselves how they were made. Under every scheme, the multipliers times a
 * case's squared relative deviations sum to 1, since that gives independent cases their right variance. Not thread-safe.
 */
final class ReplicateScheme {
    /** A multiplier this near to a scheme's own differs by the rounding of the weights in a file. */
    private static final double ROUNDING = 2e-3;

    /** A direction with a smaller share of the largest one's variance is rounding too. */
    private static final double NO_VARIANCE = 1e-5;

    /** The mean squared deviations of half-samples or a bootstrap, and of Fay's method with 0.3 and with 0.5. */
    private static final double[] USUAL_SQUARES = {1, 0.49, 0.25};

    /** Calibrating each replicate adds to the deviations, so a usual value is taken from this range around it. */
    private static final double LEAST_RATIO = 0.85;

    private static final double MOST_RATIO = 1.35;

    /** A replicate has dropped or doubled a case if it changes its weight by more than this share. */
    private static final double CHANGED = 0.25;

    private static final int SKETCH_ROWS_EACH = 3;

    private final int size;

    /** For each replicate, Σ d² over the cases' relative deviations d, and that with each case's own Σ d² as a factor. */
    private final double[] squares;

    private final double[] weightedSums;

    /** Random sums of the cases' deviations, which have the rank of them all. */
    private final double[][] sketch;

    private final SplittableRandom random = new SplittableRandom(1);
    private double all;
    private double cases;
    private double zeros;
    private double ratios;
    private double fourths;

    ReplicateScheme(int size) {
        this.size = size;
        this.squares = new double[size];
        this.weightedSums = new double[size];
        this.sketch = new double[4 * size][size];
    }

    /** Takes a case with a positive weight. Returns a number that cases share if the replicates treat them alike, as in a cluster. */
    long add(double weight, double[] replicates) {
        double[] deviations = new double[size];
        Arrays.setAll(deviations, r -> replicates[r] / weight - 1);
        double sum = Numerics.dot(deviations, deviations);
        long signature = 0;
        for (int r = 0; r < size; r++) {
            double square = deviations[r] * deviations[r];
            squares[r] += square;
            weightedSums[r] += square * sum;
            fourths += square * square;
            zeros += replicates[r] == 0 ? 1 : 0;
            ratios += 1 + deviations[r];
            signature = 1_000_003 * signature + (deviations[r] < -CHANGED ? 1 : deviations[r] > CHANGED ? 2 : 0);
        }
        // A unit that was certain to be drawn is the same in every replicate, and says nothing of the scheme.
        cases += signature == 0 && sum < CHANGED * CHANGED ? 0 : 1;
        all++;
        for (int k = 0; k < SKETCH_ROWS_EACH; k++) {
            Numerics.addScaled(sketch[random.nextInt(sketch.length)], random.nextGaussian(), deviations);
        }
        return signature;
    }

    /** The mean of a replicate weight over its case's own weight, which should be about 1. */
    double meanRatio() {
        return ratios / all / size;
    }

    int rank() {
        DMatrixRMaj matrix = new DMatrixRMaj(sketch);
        double[] values = SingularOps_DDRM.singularValues(matrix);
        return (int) Math.min(
                isPaired() ? size : size - 1,
                Arrays.stream(values)
                        .filter(value -> value * value > NO_VARIANCE * values[0] * values[0])
                        .count());
    }

    private boolean isPaired() {
        return isJackknife() && zeros < 0.75 * cases;
    }

    /** A jackknife drops a case once, or in its paired form drops half of the cases once. */
    private boolean isJackknife() {
        return zeros > 0.2 * cases && zeros < 1.25 * cases;
    }

    /** Whether the weights are just as a known scheme makes them, and were not adjusted afterwards. */
    boolean isPlain() {
        if (isJackknife()) {
            return IntStream.range(0, size)
                    .allMatch(r -> squares[r] == 0 || isOfAJackknife(squares[r] / weightedSums[r]));
        }
        double mean = meanSquare();
        return kurtosis() < 1 + ROUNDING || Math.abs(mean / usual(mean) - 1) < ROUNDING;
    }

    /** Whether it is (n − 1)/n for some number n of clusters in a stratum, or 1. */
    private static boolean isOfAJackknife(double multiplier) {
        return Math.abs(multiplier - ofJackknife(multiplier)) < ROUNDING;
    }

    private static double ofJackknife(double estimate) {
        return estimate >= 1 ? 1 : 1 - 1 / Math.max(2, Math.rint(1 / (1 - estimate)));
    }

    double[] multipliers() {
        double[] multipliers = new double[size];
        boolean plain = isPlain();
        if (isJackknife()) {
            Arrays.setAll(multipliers, r -> {
                double own = squares[r] > 0 ? squares[r] / weightedSums[r] : 0;
                // Adjusting lowers the estimate, which can then no longer tell four clusters from many.
                return own == 0 ? 0 : plain || own < 0.7 ? ofJackknife(own) : isPaired() ? 1 : (size - 1.0) / size;
            });
        } else {
            double mean = meanSquare();
            boolean bootstrap = usual(mean) == 1 && kurtosis() > MOST_RATIO;
            Arrays.fill(
                    multipliers,
                    bootstrap
                            ? 1.0 / (size - 1)
                            : 1 / (size * (plain && Math.abs(mean / usual(mean) - 1) > ROUNDING ? mean : usual(mean))));
        }
        return multipliers;
    }

    private double meanSquare() {
        return Numerics.sum(squares) / cases / size;
    }

    /** 1 if every deviation has the same size, as in half-samples. */
    private double kurtosis() {
        return fourths / cases / size / Math.pow(meanSquare(), 2);
    }

    private static double usual(double meanSquare) {
        return Arrays.stream(USUAL_SQUARES)
                .filter(usual -> meanSquare > LEAST_RATIO * usual && meanSquare < MOST_RATIO * usual)
                .findFirst()
                .orElse(meanSquare);
    }

    /** Whether some replicate differs from the full sample. */
    boolean varies() {
        return cases > 0;
    }
}
