package org.chibar.inference.exact;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The permutation distribution in one stratum: that of the sum of the scores of cases drawn without replacement. */
final class PermutationLaw {
    /** Terms below e to the minus this are dropped, which is 7e-13. */
    private static final double NEGLIGIBLE_LOG = 28;

    private static final int MAX_STEPS = 200;

    private final int[] scores;
    private final long[] counts;
    private final long cases;
    private final long draws;

    /** Takes the number of cases with each score from 0 up. */
    PermutationLaw(long[] byScore, long draws) {
        int[] present =
                IntStream.range(0, byScore.length).filter(s -> byScore[s] > 0).toArray();
        this.scores = Arrays.stream(present).map(score -> score - present[0]).toArray();
        this.counts = Arrays.stream(present).mapToLong(score -> byScore[score]).toArray();
        this.cases = Arrays.stream(counts).sum();
        this.draws = draws;
    }

    /** The highest score, once the lowest is moved to 0. Sums are on that scale. */
    int range() {
        return scores[scores.length - 1];
    }

    /** The smallest sum that can be drawn. */
    long least() {
        long sum = 0;
        long left = draws;
        for (int k = 0; k < scores.length; k++) {
            sum += scores[k] * Math.min(left, counts[k]);
            left -= Math.min(left, counts[k]);
        }
        return sum;
    }

    Tilted tilt(double tilt) {
        return new Tilted(tilt);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof PermutationLaw that
                && draws == that.draws
                && Arrays.equals(scores, that.scores)
                && Arrays.equals(counts, that.counts);
    }

    @Override
    public int hashCode() {
        return 961 * Arrays.hashCode(scores) + 31 * Arrays.hashCode(counts) + Long.hashCode(draws);
    }

    /**
     * The exponentially tilted law, in which each sum t is weighted by exp(tilt · t). Toss a biased coin for each case,
     * and draw it on heads: this is the law of the sum given the number of heads. A discrete Fourier transform conditions
     * on that number.
     */
    final class Tilted {
        private final double[] chances = new double[scores.length];
        private final double[] variances = new double[scores.length];
        private final double variance;
        private final RootsOfUnity nodes;
        private final double mass;
        private final double logWeight;

        private Tilted(double tilt) {
            double shift = shift(tilt);
            double sum = 0;
            double logs = -shift * draws;
            for (int k = 0; k < scores.length; k++) {
                double logit = shift + tilt * scores[k];
                chances[k] = 1 / (1 + Math.exp(-logit));
                variances[k] = counts[k] * chances[k] * (1 - chances[k]);
                sum += variances[k];
                logs += counts[k] * (Math.max(logit, 0) + Math.log1p(Math.exp(-Math.abs(logit))));
            }
            this.variance = sum;
            // By Bernstein's inequality the number of heads strays no farther than this.
            double reach = NEGLIGIBLE_LOG / 3 + Math.sqrt(NEGLIGIBLE_LOG * (NEGLIGIBLE_LOG / 9 + 2 * variance));
            this.nodes = RootsOfUnity.of((int) Math.min((double) Math.max(draws, cases - draws), reach) + 1);
            double[] ones = new double[range() + 1];
            Arrays.fill(ones, 1);
            this.mass = integral(ones, new double[ones.length]).real;
            this.logWeight = logs + Math.log(mass);
        }

        /** The log of the sum of exp(tilt · t) over all draws. */
        double logWeight() {
            return logWeight;
        }

        /** The variance of the sum, by a normal approximation that is close unless the stratum is tiny. */
        double sumVariance() {
            double mean = 0;
            double squares = 0;
            for (int k = 0; k < scores.length; k++) {
                mean += variances[k] * scores[k];
                squares += variances[k] * scores[k] * scores[k];
            }
            return variance > 0 ? Math.max(0, squares - mean * mean / variance) * cases / (cases - 1) : 0;
        }

        /** The characteristic function at θ, given the cosine and sine of θ times each score. */
        Complex characteristic(double[] cos, double[] sin) {
            Complex value = integral(cos, sin);
            value.times(1 / mass, 0);
            return value;
        }

        private Complex integral(double[] cos, double[] sin) {
            double along = 0;
            double across = 0;
            for (int k = 0; k < scores.length; k++) {
                along += variances[k] * cos[scores[k]];
                across += variances[k] * sin[scores[k]];
            }
            Complex sum = new Complex(0, 0);
            if (variance - Math.sqrt(along * along + across * across) > NEGLIGIBLE_LOG) {
                return sum;
            }
            int size = nodes.cos.length;
            int turn = (int) (draws % size);
            for (int node = 0, back = 0; node < size; node++, back = (back + turn) % size) {
                double c = nodes.cos[node];
                double s = nodes.sin[node];
                // |q + p·e^(ix)| is at most exp(−pq(1 − cos x)).
                if (variance - (c * along - s * across) <= NEGLIGIBLE_LOG) {
                    Complex term = new Complex(nodes.cos[back] / size, -nodes.sin[back] / size);
                    for (int k = 0; k < scores.length; k++) {
                        double p = chances[k];
                        term.timesPower(
                                1 - p + p * (c * cos[scores[k]] - s * sin[scores[k]]),
                                p * (c * sin[scores[k]] + s * cos[scores[k]]),
                                counts[k]);
                    }
                    sum.real += term.real;
                    sum.imaginary += term.imaginary;
                }
            }
            return sum;
        }

        /** The logit that makes the expected number of heads the number of draws. Any gives the same law. */
        private double shift(double tilt) {
            double even = Math.log((double) draws / (cases - draws));
            double low = even - Math.max(0, tilt * range());
            double high = even - Math.min(0, tilt * range());
            double shift = (low + high) / 2;
            for (int step = 0; step < MAX_STEPS; step++) {
                double excess = -(double) draws;
                double slope = 0;
                for (int k = 0; k < scores.length; k++) {
                    double p = 1 / (1 + Math.exp(-shift - tilt * scores[k]));
                    excess += counts[k] * p;
                    slope += counts[k] * p * (1 - p);
                }
                if (Math.abs(excess) < 0.1) {
                    break;
                }
                low = excess < 0 ? shift : low;
                high = excess < 0 ? high : shift;
                double next = shift - excess / slope;
                shift = next > low && next < high ? next : (low + high) / 2;
            }
            return shift;
        }
    }
}
