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

    private final Boundary boundary;
    private final double[] counts;
    private final double[] base;
    private final double[] pseudoCounts;
    private final double[] shares;
    private final double[] centre;
    private final double[] lastFit;
    private final double[] lastDrift;
    private final double meanCount;
    private final double ownWeight;
    private final double minShare;
    private final double lowestCentre;

    CellRatios(LikelihoodProblem problem, Boundary boundary) {
        this.counts = problem.counts();
        int cells = counts.length;
        this.boundary = boundary;

        this.meanCount = Arrays.stream(counts).sum() / cells;
        // Linear steps stall unless an unobserved cell's numerator is comparable with its fit.
        this.ownWeight = problem.isLogContrast() ? 0.01 : 3;
        this.minShare = problem.isLogContrast() ? MIN_CONTRAST_SHARE : 0.01;
        // Under linear constraints a vanishing cell may be needed again, and must not have far to climb.
        this.lowestCentre = problem.isLogContrast() ? 0 : LOWEST_CENTRE * meanCount;
        double first = Math.min(0.5, meanCount);
        this.numerator = Arrays.stream(counts).map(count -> count + first).toArray();
        this.tilt = new double[cells];
        this.scale = new double[cells];
        this.base = new double[cells];
        this.pseudoCounts = new double[cells];
        this.shares = new double[cells];
        this.centre =
                Arrays.stream(counts).map(count -> count > 0 ? count : first).toArray();
        this.lastFit = new double[cells];
        this.lastDrift = new double[cells];
        Arrays.fill(pseudoCounts, first);
        Arrays.fill(shares, MAX_SHARE);
        Arrays.setAll(base, this::baseAtCentre);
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
        return IntStream.range(0, scale.length)
                .mapToDouble(i -> Math.log(fit(i)))
                .toArray();
    }

    boolean isFinite() {
        return IntStream.range(0, scale.length).allMatch(i -> fit(i) > 0 && fit(i) < Double.POSITIVE_INFINITY);
    }

    /** Makes the pseudo-counts cancel at the current fit. */
    void recentre() {
        for (int i = 0; i < scale.length; i++) {
            centre[i] = Math.max(fit(i), lowestCentre);
            // A cell may at most double, which also keeps its denominator positive.
            base[i] = Math.max(baseAtCentre(i), tilt[i] + 0.5 * numerator[i] / centre[i]);
            scale[i] = 1 / (base[i] - tilt[i]);
        }
    }

    /** A pseudo-count is also a drag: shrinks it where the fit creeps one way, and restores it elsewhere. */
    void resizePseudoCounts(double[] flows, double[] netFlows) {
        // A free variable with much less than the smallest cell would stall steps and spare no drag.
        double least = IntStream.range(0, scale.length)
                .filter(i -> !boundary.isEmpty(i))
                .mapToDouble(this::fit)
                .min()
                .orElseThrow();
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
                    + (boundary.isEmpty(i) ? MAX_SHARE * least : shares[i] * ownWeight * Math.max(fit, lowestCentre));
            double change = Math.max(wanted - pseudoCounts[i], -0.9 * Math.min(numerator[i], pseudoCounts[i]));
            pseudoCounts[i] += change;
            numerator[i] += change;
            scale[i] = fit / numerator[i];
        }
    }

    /** An empty cell is a free variable, so it has the pseudo-count's term alone. */
    private double baseAtCentre(int cell) {
        return pseudoCounts[cell] / centre[cell] + (boundary.isEmpty(cell) ? 0 : 1);
    }
}
