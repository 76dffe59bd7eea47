package org.chibar.inference.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The stratified two-sample permutation test with whole scores. It is Fisher's exact test for one 2×2 table, the exact
 * Mantel–Haenszel test for several, and the exact Cochran–Armitage test for more scores.
 *
 * <p>The tail is found by Fourier inversion, after tilting the law so that the observed sum is typical. That keeps the
 * relative error small however far out the sum lies. Not thread-safe.
 */
public final class TwoSamplePermutation {
    /** The characteristic function counts as 0 below this. */
    private static final double NEGLIGIBLE = 1e-12;

    /** The Fourier sum's period, in standard deviations and scores. Mass from beyond it only raises the tail. */
    private static final double PERIOD = 24;

    /** The tilt is good enough once Chernoff's bound is within this of its best, in logs. */
    private static final double TILT_TOLERANCE = 0.3;

    private static final int MAX_STEPS = 60;

    /** Each stratum's counts by score: the first sample's, then the second's. */
    private final List<long[][]> strata = new ArrayList<>();

    private double deviation;

    /** Adds a stratum, by the number of cases with each score from 0 up in each sample. */
    public void add(long[] first, long[] second) {
        double firstCases = 0;
        double secondCases = 0;
        double firstSum = 0;
        double secondSum = 0;
        int scores = 0;
        for (int score = 0; score < first.length; score++) {
            firstCases += first[score];
            secondCases += second[score];
            firstSum += (double) score * first[score];
            secondSum += (double) score * second[score];
            scores += first[score] + second[score] > 0 ? 1 : 0;
        }
        if (firstCases > 0 && secondCases > 0 && scores > 1) {
            strata.add(new long[][] {first, second});
            deviation += (secondSum * firstCases - firstSum * secondCases) / (firstCases + secondCases);
        }
    }

    /**
     * The log of the chance that the second samples' scores sum to no more than they do, if cases are shuffled within
     * strata. Below {@code logEnough} it may be an upper bound, which is quicker.
     */
    public double logLowerTail(double logEnough) {
        if (strata.isEmpty()) {
            return 0;
        }
        // Above the mean the tail is one less the other, where the first samples' sum is smaller than it is.
        return deviation <= 0
                ? new Sum(1, 0).logTail(logEnough)
                : Math.log1p(-Math.exp(new Sum(0, 1).logTail(Double.NEGATIVE_INFINITY)));
    }

    /** The law of one side's sum over the strata, and a value of it that is at most the mean. */
    private final class Sum {
        private final List<PermutationLaw> untilted;
        private final int[] repeats;
        private final long bound;
        private final int range;

        Sum(int side, long less) {
            Map<PermutationLaw, Integer> distinct = new LinkedHashMap<>();
            long sum = -less;
            for (long[][] stratum : strata) {
                long[] both = new long[stratum[0].length];
                Arrays.setAll(both, score -> stratum[0][score] + stratum[1][score]);
                int lowest = 0;
                while (both[lowest] == 0) {
                    lowest++;
                }
                long draws = 0;
                for (int score = lowest; score < both.length; score++) {
                    draws += stratum[side][score];
                    sum += (score - lowest) * stratum[side][score];
                }
                distinct.merge(new PermutationLaw(both, draws), 1, Integer::sum);
            }
            this.untilted = List.copyOf(distinct.keySet());
            this.repeats = distinct.values().stream().mapToInt(n -> n).toArray();
            this.bound = sum;
            this.range = untilted.stream().mapToInt(PermutationLaw::range).max().orElseThrow();
        }

        double logTail(double logEnough) {
            if (bound
                    < IntStream.range(0, repeats.length)
                            .mapToLong(u -> repeats[u] * untilted.get(u).least())
                            .sum()) {
                return Double.NEGATIVE_INFINITY;
            }
            Tilt flat = new Tilt(0);
            Tilt best = bestTilt(flat);
            double chernoff = best.height - flat.height;
            return Math.min(0, chernoff < logEnough ? chernoff : chernoff + Math.log(tiltedTail(best)));
        }

        /** Brackets the minimum of a convex function by doubling, and then halves the wider side. */
        private Tilt bestTilt(Tilt flat) {
            double sumVariance = flat.sumVariance();
            double least = Math.min(1, 1 / Math.sqrt(sumVariance));
            Tilt near = flat;
            Tilt best = new Tilt(-Math.max(least, Math.min(1, Math.abs(deviation) / sumVariance)));
            Tilt far = new Tilt(2 * best.tilt);
            for (int step = 0; step < MAX_STEPS && far.height < best.height - TILT_TOLERANCE; step++) {
                near = best;
                best = far;
                far = new Tilt(2 * best.tilt);
            }
            for (int step = 0;
                    step < MAX_STEPS && -best.tilt > least && possibleDrop(near, best, far) > 10 * TILT_TOLERANCE;
                    step++) {
                boolean inward = near.tilt - best.tilt > best.tilt - far.tilt || near.height < best.height;
                Tilt next = new Tilt((best.tilt + (inward ? near : far).tilt) / 2);
                boolean better = next.height < best.height || near.height < best.height;
                if (inward == better) {
                    far = better ? best : next;
                } else {
                    near = better ? best : next;
                }
                best = better ? next : best;
            }
            return best;
        }

        /** How far below the middle point a convex function through the three can go. */
        private static double possibleDrop(Tilt near, Tilt best, Tilt far) {
            double ratio = (near.tilt - best.tilt) / (best.tilt - far.tilt);
            return Math.max((far.height - best.height) * ratio, (near.height - best.height) / ratio);
        }

        /** The sum over j ≥ 0 of exp(tilt · j) times the tilted chance of bound − j. */
        private double tiltedTail(Tilt law) {
            long period = 2 * (long) (PERIOD / 2 * Math.max(Math.sqrt(law.sumVariance()) + range, -1 / law.tilt)) + 1;
            double decay = Math.exp(law.tilt);
            double[] cos = new double[range + 1];
            double[] sin = new double[range + 1];
            double sum = -1 / Math.expm1(law.tilt);
            for (long node = 1, back = bound % period; 2 * node < period; node++, back = (back + bound) % period) {
                double angle = 2 * Math.PI * node / period;
                Complex power = new Complex(1, 0);
                double c = Math.cos(angle);
                double s = Math.sin(angle);
                for (int score = 0; score <= range; score++) {
                    cos[score] = power.real;
                    sin[score] = power.imaginary;
                    power.times(c, s);
                }
                Complex term = law.characteristic(cos, sin);
                if (term.squaredModulus() > 0) {
                    term.times(Math.cos(2 * Math.PI * back / period), -Math.sin(2 * Math.PI * back / period));
                    Complex geometric = new Complex(1 - decay * c, decay * s);
                    term.times(geometric.real, geometric.imaginary);
                    sum += 2 * term.real / geometric.squaredModulus();
                }
            }
            // Rounding must not turn a tiny sum into a small p-value, and 1 leaves Chernoff's bound.
            return sum / period > Math.sqrt(NEGLIGIBLE) ? Math.min(1, sum / period) : 1;
        }

        private final class Tilt {
            final double tilt;
            final List<PermutationLaw.Tilted> laws;

            /** The log of Chernoff's bound, up to a constant. */
            final double height;

            Tilt(double tilt) {
                this.tilt = tilt;
                this.laws = untilted.stream().map(law -> law.tilt(tilt)).toList();
                this.height = total(PermutationLaw.Tilted::logWeight) - tilt * bound;
            }

            double sumVariance() {
                return total(PermutationLaw.Tilted::sumVariance);
            }

            Complex characteristic(double[] cos, double[] sin) {
                Complex product = new Complex(1, 0);
                for (int u = 0; u < repeats.length; u++) {
                    Complex factor = laws.get(u).characteristic(cos, sin);
                    product.timesPower(factor.real, factor.imaginary, repeats[u]);
                    if (product.squaredModulus() < NEGLIGIBLE * NEGLIGIBLE) {
                        return new Complex(0, 0);
                    }
                }
                return product;
            }

            private double total(ToDoubleFunction<PermutationLaw.Tilted> figure) {
                double total = 0;
                for (int u = 0; u < repeats.length; u++) {
                    total += repeats[u] * figure.applyAsDouble(laws.get(u));
                }
                return total;
            }
        }
    }
}
