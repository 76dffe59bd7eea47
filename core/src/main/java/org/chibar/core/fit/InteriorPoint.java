package org.chibar.core.fit;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.chibar.core.numerics.Numerics;
import org.jspecify.annotations.Nullable;

/**
 * A primal-dual interior-point method for a likelihood in the logs of its cells, under smooth constraints.
 *
 * <p>Each cell gets a pseudo-count, and each inequality a barrier of the same weight. That keeps the maximum off every
 * boundary, and it is followed as the weight falls toward 0. The caller certifies the iterates, and says when to stop.
 * Not thread-safe.
 *
 * @since 2
 */
public final class InteriorPoint {
    private static final double TO_BOUNDARY = 0.99;
    private static final double MAX_LOG_STEP = 2;

    /** After a full step that moves no log by more than this, the weight falls. */
    private static final double CENTRED = 0.5;

    /** The same once the weight is low enough to certify at, where curved constraints must be met to the last digits. */
    private static final double POLISHED = 1e-5;

    private static final int POLISHING_STEPS = 8;

    /** A certificate can hold once the weight per case is below this share of the tolerance. */
    private static final double CERTIFIABLE = 0.5;

    /** Below this weight, per case, the steps of the smallest cells are only rounding. */
    private static final double LEAST_WEIGHT = 1e-17;

    private static final double REDUCTION = 5;
    private static final int PATIENCE = 15;

    /** After this many steps at one weight, the path is taken up again where it was last found, in shorter stages. */
    private static final int LOST = 2 * PATIENCE;

    private static final double LEAST_REDUCTION = 1.3;

    /** Lets dependent constraints share a multiplier. It is a share of a row's variance, and falls with the weight. */
    private static final double DUAL_RIDGE = 1e-3;

    /** The first ridge tried where the Lagrangian curves the wrong way, as a share of the information. */
    private static final double FIRST_RIDGE = 1e-3;

    private static final double MAX_RIDGE = 1e8;

    /** The likelihood and the constraints at one point. */
    public interface Local {
        /** The constraints' slacks. */
        double[] slacks();

        /** Roughly the variance of each slack's estimate, which sets its scale. */
        double[] variances();

        /** The slacks' derivatives times a step in the logs. */
        double[] change(double[] step);

        /**
         * Solves {@code H·dx − Jᵀ·dλ = −g} and {@code J·dx + compliance·dλ = shortfall}, where g and H are the
         * derivatives of minus the Lagrangian, and H has {@code ridge} times the information added.
         *
         * @return empty if the system is singular
         */
        Optional<Step> newton(double[] multipliers, double[] compliance, double[] shortfall, double ridge);
    }

    /** A problem that can be evaluated anywhere. */
    @FunctionalInterface
    public interface Program {
        /** The problem at these logs, with this pseudo-count in every cell. */
        Local at(double[] logs, double pseudoCount);
    }

    /** A solution of Newton's equations. */
    public static final class Step {
        final double[] logs;
        final double[] multipliers;
        final double curvature;

        /** Takes the changes, which are not copied, and {@code dxᵀ·H·dx}. */
        public Step(double[] logs, double[] multipliers, double curvature) {
            this.logs = logs;
            this.multipliers = multipliers;
            this.curvature = curvature;
        }
    }

    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    private record Centre(double[] logs, double[] multipliers, double[] room, double weight) {}

    private final Program program;
    private final IntPredicate isEquality;
    private final double cases;
    private final double certifiable;
    private double[] multipliers;
    private double[] room;
    private @Nullable Centre last;
    private double reduction = REDUCTION;
    private double[] logs;
    private double weight;
    private double ridge;
    private double longest = MAX_LOG_STEP;
    private int sinceReduced;
    private int nearSteps;
    private boolean centred;

    /** Starts at any logs, with this weight for the pseudo-counts and the barrier. */
    public InteriorPoint(
            Program program, IntPredicate isEquality, double cases, double tolerance, double[] start, double weight) {
        this.certifiable = CERTIFIABLE * tolerance * cases;
        this.program = program;
        this.isEquality = isEquality;
        this.cases = cases;
        this.logs = start.clone();
        this.weight = weight;
        Local local = program.at(logs, weight);
        double[] slacks = local.slacks();
        double[] variances = local.variances();
        this.room = new double[slacks.length];
        this.multipliers = new double[slacks.length];
        for (int row = 0; row < slacks.length; row++) {
            room[row] = Math.max(Math.abs(slacks[row]), Math.sqrt(weight * variances[row]) + Double.MIN_NORMAL);
            multipliers[row] = isEquality.test(row) ? 0 : weight / room[row];
        }
    }

    /** The logs reached. */
    public double[] logs() {
        return logs.clone();
    }

    /** The multipliers reached. */
    public double[] multipliers() {
        return multipliers.clone();
    }

    /** Whether the weight is low enough for a certificate to hold. */
    public boolean isCertifiable() {
        return weight <= certifiable;
    }

    /**
     * Whether the last step came near the maximum for this weight.
     *
     * @deprecated certify the iterates once {@link #isCertifiable()}
     */
    @Deprecated
    public boolean isCentred() {
        return centred;
    }

    /**
     * Goes on from other logs, as when the program has gained cells.
     *
     * @deprecated start a new path at those logs
     */
    @Deprecated
    public void moveTo(double[] other) {
        logs = other.clone();
        last = null;
        centred = false;
        sinceReduced = 0;
    }

    /** Lowers the weight if the iterate is centred. Then takes one step; false if none is possible. */
    public boolean advance() {
        if (centred) {
            last = new Centre(logs.clone(), multipliers.clone(), room.clone(), weight);
            reduceFrom(last);
        } else if (sinceReduced >= LOST && last != null && reduction > LEAST_REDUCTION) {
            reduction = Math.sqrt(reduction);
            reduceFrom(last);
        } else if (++sinceReduced % PATIENCE == 0) {
            // There is no line search, so steps that go round in circles are made shorter.
            longest = Math.max(CENTRED / 4, longest / 2);
        }
        Local local = program.at(logs, weight);
        double[] slacks = local.slacks();
        double[] variances = local.variances();
        double[] compliance = new double[slacks.length];
        double[] shortfall = new double[slacks.length];
        for (int row = 0; row < slacks.length; row++) {
            boolean equality = isEquality.test(row);
            room[row] = Math.max(room[row], slacks[row]);
            compliance[row] =
                    DUAL_RIDGE * weight / cases * variances[row] + (equality ? 0 : room[row] / multipliers[row]);
            shortfall[row] = (equality ? 0 : weight / multipliers[row]) - slacks[row];
        }
        for (ridge = ridge > FIRST_RIDGE ? ridge / 8 : 0; ridge < MAX_RIDGE; ridge = Math.max(FIRST_RIDGE, 4 * ridge)) {
            Optional<Step> step = local.newton(multipliers, compliance, shortfall, ridge);
            if (step.isPresent() && isUphill(step.get(), local, compliance)) {
                take(step.get());
                return true;
            }
        }
        return false;
    }

    private void reduceFrom(Centre centre) {
        logs = centre.logs().clone();
        multipliers = centre.multipliers().clone();
        room = centre.room().clone();
        weight = Math.max(LEAST_WEIGHT * cases, centre.weight() / reduction);
        nearSteps = 0;
        sinceReduced = 0;
        longest = MAX_LOG_STEP;
    }

    /** The curvature test of Chiang and Zavala, which needs no count of eigenvalues. */
    private static boolean isUphill(Step step, Local local, double[] compliance) {
        double[] change = local.change(step.logs);
        double curvature = step.curvature;
        for (int row = 0; row < change.length; row++) {
            curvature += compliance[row] > 0 ? change[row] * change[row] / compliance[row] : 0;
        }
        return curvature >= 0
                && Arrays.stream(step.logs).allMatch(Double::isFinite)
                && Arrays.stream(step.multipliers).allMatch(Double::isFinite);
    }

    private void take(Step step) {
        double largest = Arrays.stream(step.logs).map(Math::abs).max().orElse(0);
        double primal = Math.min(1, longest / largest);
        double dual = primal;
        double[] more = new double[room.length];
        for (int row = 0; row < room.length; row++) {
            if (!isEquality.test(row)) {
                more[row] = (weight - room[row] * step.multipliers[row]) / multipliers[row] - room[row];
                primal = more[row] < 0 ? Math.min(primal, -TO_BOUNDARY * room[row] / more[row]) : primal;
                dual = step.multipliers[row] < 0
                        ? Math.min(dual, -TO_BOUNDARY * multipliers[row] / step.multipliers[row])
                        : dual;
            }
        }
        Numerics.addScaled(logs, primal, step.logs);
        for (int row = 0; row < room.length; row++) {
            room[row] += primal * more[row];
            multipliers[row] += dual * step.multipliers[row];
        }
        boolean near = largest <= CENTRED * Math.log(reduction) / Math.log(REDUCTION) && Math.min(primal, dual) > 0.9;
        centred = near && (!isCertifiable() || largest <= POLISHED || ++nearSteps >= POLISHING_STEPS);
    }
}
