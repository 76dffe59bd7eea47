package org.chibar.solvers.sweeps;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.chibar.core.problem.LikelihoodProblem;
import org.chibar.solvers.likelihood.Boundary;

/**
 * The fitted counts as Vermunt's equation 15 gives them: a numerator that the log-linear multipliers move, over a
 * denominator that the linear ones move.
 *
 * <p>Single steps stall at a small cell, because no step can take more from it than it holds. So each cell has a
 * pseudo-count ρ in its numerator and ρ/m in its denominator, with m its fit at the end of the last stage. Once the fit
 * stops moving the two cancel, whatever ρ is, so no smoothing reaches the answer.
 */
final class CellRatios {
    /** The largest pseudo-count, as a share of what the multipliers move through the cell. */
    private static final double MAX_SHARE = 0.1;

    /** The smallest pseudo-count under contrasts, as a share of what the multipliers move through the cell. */
    private static final double MIN_CONTRAST_SHARE = 1e-9;

    /** The lowest centre under linear constraints, as a share of the mean count. */
    private static final double LOWEST_CENTRE = 1e-15;

    /** Count + pseudo-count + Kᵀλ. */
    final double[] numerator;
    /** Aᵀλ, which is taken from the denominator. */
    final double[] tilt;
    /** One over the denominator. */
    final double[] scale;

    /** 1, or 0 for an empty cell: that is a free variable, which the likelihood does not see. */
    private final double[] seen;

    private final double[] counts;
    private final double[] base;
    private final double[] pseudoCounts;
    private final double[] shares;

    private final double[] lastFit;
    private final double[] lastDrift;
    private final double meanCount;
    private final double ownWeight;
    private final double minShare;
    private final double lowestCentre;

    CellRatios(LikelihoodProblem problem, Boundary boundary) {
        this.counts = problem.counts();
        int cells = counts.length;
        this.seen = IntStream.range(0, cells)
                .mapToDouble(i -> boundary.isEmpty(i) ? 0 : 1)
                .toArray();

        this.meanCount = Arrays.stream(counts).sum() / cells;
        // Linear steps stall unless an unobserved cell's numerator is comparable with its fit.
        this.ownWeight = problem.isLogContrast() ? 0.01 : 3;
        this.minShare = problem.isLogContrast() ? MIN_CONTRAST_SHARE : 0.01;
        // Under linear constraints a cell near 0 may have to grow again, which is slow from too low a value.
        this.lowestCentre = problem.isLogContrast() ? 0 : LOWEST_CENTRE * meanCount;
        double first = Math.min(0.5, meanCount);
        this.numerator = Arrays.stream(counts).map(count -> count + first).toArray();
        this.tilt = new double[cells];
        this.scale = new double[cells];
        this.base = new double[cells];
        this.pseudoCounts = new double[cells];
        this.shares = new double[cells];

        this.lastFit = new double[cells];
        this.lastDrift = new double[cells];
        Arrays.fill(pseudoCounts, first);
        Arrays.fill(shares, MAX_SHARE);
        Arrays.setAll(base, i -> first / (counts[i] > 0 ? counts[i] : first) + seen[i]);
        Arrays.setAll(scale, i -> 1 / base[i]);
    }

    double fit(int cell) {
        return numerator[cell] * scale[cell];
    }

    void addTilt(int cell, double change) {
        tilt[cell] += change;
        scale[cell] = 1 / (base[cell] - tilt[cell]);
    }

    double[] logs() {
        double[] logs = new double[scale.length];
        for (int i = 0; i < logs.length; i++) {
            logs[i] = Math.log(fit(i));
        }
        return logs;
    }

    boolean isFinite() {
        for (int i = 0; i < scale.length; i++) {
            if (!(fit(i) > 0 && fit(i) < Double.POSITIVE_INFINITY)) {
                return false;
            }
        }
        return true;
    }

    /** Makes the pseudo-counts cancel at the current fit. */
    void recentre() {
        for (int i = 0; i < scale.length; i++) {
            double inverse = 1 / (fit(i) < lowestCentre ? lowestCentre : fit(i));
            double atCentre = pseudoCounts[i] * inverse + seen[i];
            // A cell may at most double, which also keeps its denominator positive.
            double least = tilt[i] + 0.5 * numerator[i] * inverse;
            base[i] = atCentre < least ? least : atCentre;
            scale[i] = 1 / (base[i] - tilt[i]);
        }
    }

    /** Pseudo-counts damp the steps. Shrinks those of cells that keep moving one way, and restores the others. */
    void resizePseudoCounts(double[] flows, double[] netFlows) {
        // An empty cell's pseudo-count is tied to the smallest fitted count. A much lower one would stall the steps.
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < scale.length; i++) {
            least = seen[i] > 0 && fit(i) < least ? fit(i) : least;
        }
        for (int i = 0; i < scale.length; i++) {
            double fit = fit(i);
            double drift = Math.log(fit) - lastFit[i];
            boolean creeps = drift * lastDrift[i] > 0 && Math.abs(drift) > 0.5 * Math.abs(lastDrift[i]);
            lastFit[i] += drift;
            lastDrift[i] = drift;
            shares[i] = creeps ? Math.max(minShare, 0.7 * shares[i]) : Math.min(MAX_SHARE, 2 * shares[i]);
            // Rounding that has built up in the numerator would act as a count.
            double exact = counts[i] + pseudoCounts[i] + netFlows[i];
            numerator[i] = exact > 0 ? exact : numerator[i];
            double wanted = shares[i] * flows[i]
                    + (seen[i] == 0 ? MAX_SHARE * least : shares[i] * ownWeight * Math.max(fit, lowestCentre));
            double change = Math.max(wanted - pseudoCounts[i], -0.9 * Math.min(numerator[i], pseudoCounts[i]));
            pseudoCounts[i] += change;
            numerator[i] += change;
            scale[i] = fit / numerator[i];
        }
    }
}
