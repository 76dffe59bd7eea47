package org.chibar.plugins.latentclass.em;

import java.util.List;
import java.util.Optional;
import org.chibar.core.fit.Squarem;
import org.chibar.plugins.latentclass.constraint.BlockSolver;

/**
 * One run of EM, as a map from one set of expected counts to the next (Vermunt 1999, appendix II).
 *
 * <p>The counts are what is extrapolated, so the M step makes every trial feasible. A trial is kept only if the
 * likelihood does not fall. Not thread-safe.
 */
public final class Em {
    /** The least share of the cases that a cell is given while searching, so that it can still grow back. */
    static final double SEARCH_FLOOR = 1e-8;

    static final double FINAL_FLOOR = 1e-12;

    /** Anderson's step is tried below this residual, where the map is nearly linear. */
    private static final double ANDERSON_RESIDUAL = 1e-4;

    /** The rounding in the log-likelihood, as a share of it. */
    private static final double RELATIVE_ROUNDING = 1e-15;

    /** The same for each case. */
    private static final double ROUNDING_PER_CASE = 1e-14;

    /** The steps of EM that an implicit step stands for. */
    private static final double FIRST_STRIDE = 100;

    private static final double LONGEST_STRIDE = 1e10;
    private static final int CORRECTOR_STEPS = 4;

    /** The M step of some counts, and the E step at its result. */
    public static final class Point {
        public final double[] counts;

        public final double[] probabilities;
        final double[] next;
        public double logLikelihood = Double.NEGATIVE_INFINITY;

        Point(double[] counts, double[] probabilities) {
            this.counts = counts;
            this.probabilities = probabilities;
            this.next = new double[counts.length];
        }
    }

    private final Mixture model;
    private final List<BlockSolver> solvers;
    private final double total;
    private final Anderson anderson = new Anderson();
    private double floor;
    private final Squarem squarem = new Squarem();
    private Point point;
    private int steps;

    Em(Mixture model, double[] counts, double floor) {
        this.model = model;
        this.solvers = model.newSolvers();
        this.total = model.patterns.total;
        this.floor = floor * total;
        this.point = evaluate(counts.clone());
    }

    public Point point() {
        return point;
    }

    public double logLikelihood() {
        return point.logLikelihood;
    }

    public int steps() {
        return steps;
    }

    /** How far the counts still move, per case. With the M step's own conditions, this is the KKT residual. */
    public double residual() {
        double largest = hasFailed() ? Double.POSITIVE_INFINITY : 0;
        for (int i = 0; i < point.next.length; i++) {
            largest = Math.max(largest, Math.abs(point.next[i] - point.counts[i]));
        }
        return largest / total;
    }

    /** Runs until the residual is this small and no cell near zero is growing, or for so many steps in all. */
    Em run(double tolerance, int maxSteps) {
        while (steps < maxSteps && !hasFailed() && (residual() > tolerance || isGrowing())) {
            model.context.execution().checkCancelled();
            if (!advance()) {
                break;
            }
        }
        return this;
    }

    /** The same where EM creeps, by {@link ImplicitSteps}, for at most so many linearizations. */
    Em runImplicitly(double tolerance, int maxRounds) {
        double stride = FIRST_STRIDE;
        for (int round = 0;
                round < maxRounds
                        && point.counts.length <= ImplicitSteps.MAX_COUNTS
                        && !hasFailed()
                        && (residual() > tolerance || isGrowing());
                round++) {
            model.context.execution().checkCancelled();
            ImplicitSteps ahead = new ImplicitSteps(counts -> evaluate(counts).next, point.counts, point.next, total);
            while (stride > 1
                    && !ahead.after(stride)
                            .map(this::corrected)
                            .map(this::accept)
                            .orElse(false)) {
                stride /= 4;
            }
            stride = Math.max(FIRST_STRIDE, Math.min(LONGEST_STRIDE, 4 * stride));
            anderson.clear();
            advance();
        }
        return this;
    }

    /** Plain steps bring a trial back to the ridge. */
    private Point corrected(double[] counts) {
        Point trial = evaluate(counts);
        for (int step = 0; step < CORRECTOR_STEPS && trial.logLikelihood > Double.NEGATIVE_INFINITY; step++) {
            trial = evaluate(trial.next);
        }
        return trial;
    }

    /** Lowers the least expected count to one that does not show in the estimates. */
    Em lowerFloor() {
        floor = FINAL_FLOOR * total;
        anderson.clear();
        accept(evaluate(point.counts));
        return this;
    }

    /** One cycle: Anderson's step if that climbs, and otherwise SQUAREM's. False if even a plain step fails. */
    boolean advance() {
        double residual = residual();
        Optional<double[]> mixed = residual < ANDERSON_RESIDUAL ? anderson.propose() : Optional.empty();
        // On a flat ridge Anderson's steps can go on being accepted and get nowhere.
        if (mixed.isPresent() && accept(evaluate(mixed.get())) && residual() < 0.9 * residual) {
            return true;
        }
        Point first = point;
        if (!plainStep()) {
            return false;
        }
        // On the square roots a count can reach 0, and never turns negative.
        double[] trial = squarem.extrapolate(roots(first.counts), roots(point.counts), roots(point.next));
        for (int i = 0; i < trial.length; i++) {
            trial[i] *= trial[i];
        }
        Point landed = evaluate(trial);
        boolean kept =
                landed.logLikelihood > Double.NEGATIVE_INFINITY && (accept(evaluate(landed.next)) || accept(landed));
        squarem.record(kept);
        return true;
    }

    private boolean plainStep() {
        double[] counts = point.next.clone();
        // Only constraints that use the class sizes, or a regression's step, can make a step fall. With those held it
        // cannot.
        for (int tries = 0; tries < 12; tries++) {
            if (accept(evaluate(counts.clone()))) {
                return true;
            }
            for (int i = 0; i < counts.length; i++) {
                if (i < model.shape.classes || i >= model.shape.length()) {
                    counts[i] = tries < 10 ? (counts[i] + point.counts[i]) / 2 : point.counts[i];
                }
            }
        }
        return false;
    }

    private static double[] roots(double[] counts) {
        double[] roots = new double[counts.length];
        for (int i = 0; i < roots.length; i++) {
            roots[i] = Math.sqrt(counts[i]);
        }
        return roots;
    }

    private boolean accept(Point trial) {
        // The floor can cost this much, and rounding a little.
        double allowance = RELATIVE_ROUNDING * Math.abs(point.logLikelihood) + ROUNDING_PER_CASE * total + floor;
        if (!(trial.logLikelihood >= point.logLikelihood - allowance)
                || trial.logLikelihood == Double.NEGATIVE_INFINITY) {
            return false;
        }
        point = trial;
        anderson.add(trial.counts, trial.next);
        return true;
    }

    private Point evaluate(double[] counts) {
        steps++;
        lift(counts);
        Point trial = new Point(counts, model.shape.proportions(counts));
        double[] sizeGradient = new double[model.shape.classes];
        for (BlockSolver solver : solvers) {
            if (!solver.maximize(counts, trial.probabilities, sizeGradient)) {
                return trial;
            }
        }
        trial.logLikelihood = model.expect(trial.probabilities, trial.next);
        for (int w = 0; w < sizeGradient.length; w++) {
            trial.next[w] = Math.max(trial.next[w] + sizeGradient[w], trial.next[w] / 10);
        }
        lift(trial.next);
        return trial;
    }

    private void lift(double[] counts) {
        for (int i = 0; i < counts.length; i++) {
            counts[i] = counts[i] > floor ? counts[i] : floor;
        }
    }

    private boolean hasFailed() {
        return point.logLikelihood == Double.NEGATIVE_INFINITY;
    }

    /** A count near zero has a small residual even while it grows fast, so this checks the relative change. */
    private boolean isGrowing() {
        for (int i = 0; i < point.next.length; i++) {
            if (point.next[i] > 1.001 * point.counts[i] + 10 * FINAL_FLOOR * total) {
                return true;
            }
        }
        return false;
    }
}
