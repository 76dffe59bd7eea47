package org.chibar.inference.model;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.chibar.core.Message;
import org.chibar.core.fit.ConstrainedFit;
import org.chibar.core.fit.ConstrainedFitter;
import org.chibar.core.fit.DataWarnings;
import org.chibar.core.plugin.FitRequest;
import org.chibar.core.plugin.Model;
import org.chibar.core.problem.Certificate;
import org.chibar.core.result.Fit;
import org.chibar.core.table.Table;

/**
 * A hypothesis and the saturated model, both fitted to incomplete data by EM (Vermunt 1999, appendix II). EM creeps
 * where a cell tends to 0, so in a small table Newton's method takes over, and also tries further starts.
 */
final class IncompleteFit {
    private static final int MAX_STEPS = 30_000;
    private static final int STEPS_BEFORE_NEWTON = 60;
    private static final int NEWTON_CELLS = 300;
    private static final int RESTARTED_CELLS = 64;

    /** The share of a flat table in the start. */
    private static final double FLAT_SHARE = 1e-3;

    /** The same in each M step's start. */
    private static final double WARM_START_SHARE = 1e-6;

    /** A deviance below this, per case, is rounding. */
    private static final double ZERO_DEVIANCE = 1e-11;

    /** A later start must raise the log-likelihood by this much to replace an earlier one. */
    private static final double HIGHER = 1e-6;

    /** The last M step, and how far its fit would still move the filled-in counts, per case. */
    private record Maximum(ConstrainedFit step, double residual, int steps) {}

    private final FitRequest request;
    private final Table table;
    private final IncompleteData data;
    private final ConstrainedFitter fitter;
    private final double tolerance;
    private final double[] saturated;
    private final double saturatedResidual;
    private final Maximum constrained;

    IncompleteFit(FitRequest request) {
        this.request = request;
        this.table = request.table();
        this.data = new IncompleteData(table);
        this.fitter = new ConstrainedFitter(request);
        this.tolerance = fitter.tolerance();
        double[] flat =
                DoubleStream.generate(() -> 1).limit(table.layout().cellCount()).toArray();
        IncompleteEm free = new IncompleteEm(data, counts -> counts, flat)
                .run(tolerance, 20 * MAX_STEPS, request.context().execution());
        this.saturated = free.fitted();
        this.saturatedResidual = free.residual();

        // Starting at the saturated fit finds the nearest maximum, and a little of the flat table keeps every cell
        // open.
        double[] start = Arrays.stream(saturated)
                .map(count -> count + FLAT_SHARE * table.total() / flat.length)
                .toArray();
        boolean small = flat.length <= NEWTON_CELLS;
        Maximum best = byEm(start, small ? STEPS_BEFORE_NEWTON : MAX_STEPS);
        boolean restarts =
                flat.length <= RESTARTED_CELLS && request.replicateOf().isEmpty() && !best.step.isLinear();
        for (int k = 0, starts = fitter.starts(false); small && k < starts; k++) {
            if (!isConverged(best) || (restarts && deviance(best) > 0)) {
                Maximum next = byNewton(best.step, k == 0 ? saturated : fitter.start(saturated, k), k > 0);
                starts = isConverged(best) && isConverged(next) && fitter.disagree(deviance(best), deviance(next))
                        ? fitter.starts(true)
                        : starts;
                best = better(best, next);
            }
        }
        this.constrained = small && !isConverged(best) ? better(best, byEm(start, MAX_STEPS)) : best;
    }

    Fit.Builder toBuilder(Model model) {
        // The M step's gap bounds the filled-in likelihood only, so none is claimed.
        Certificate step = constrained.step.solution().certificate();
        double residual = Math.max(step.kktResidual(), Math.max(constrained.residual, saturatedResidual));
        Certificate certificate = new Certificate(
                step.maxViolation(), residual, OptionalDouble.empty(), step.converged() && residual <= tolerance);
        Fit.Builder fit = constrained.step.toBuilder(model, request, certificate, saturated)
                .likelihood(data.logLikelihood(constrained.step.fitted()), deviance(constrained))
                .pearson(data.pearson(saturated, constrained.step.fitted()))
                .iterations(constrained.steps)
                .message(DataWarnings.missingAtRandom(table));
        if (table.incompleteTotal() == table.total()) {
            fit.message(Message.of(
                    "no-complete-case", "No case is complete, so the data may not determine every fitted count."));
        }
        return fit;
    }

    private Maximum byEm(double[] start, int maxSteps) {
        ConstrainedFit[] last = {fitter.fit(data.filled(start))};
        boolean solvable = last[0].isConverged();
        IncompleteEm em = new IncompleteEm(
                        data,
                        counts -> {
                            double floor = WARM_START_SHARE * table.total() / counts.length;
                            ConstrainedFit step = fitter.fit(
                                    counts,
                                    Arrays.stream(last[0].fitted())
                                            .map(count -> count + floor)
                                            .toArray());
                            last[0] = step.isConverged() ? step : fitter.fit(counts, null);
                            return last[0].fitted();
                        },
                        start)
                .run(tolerance, solvable ? maxSteps : 0, request.context().execution());
        return new Maximum(last[0], em.residual(), em.steps());
    }

    private Maximum byNewton(ConstrainedFit earlier, double[] start, boolean isChosen) {
        ConstrainedFit fit = fitter.fitGroups(data.covers(), data.counts(), start, isChosen, earlier);
        return new Maximum(fit, 0, fit.solution().iterations());
    }

    private Maximum better(Maximum old, Maximum next) {
        return isConverged(next)
                        && (!isConverged(old)
                                || deviance(next) < deviance(old) - 2 * HIGHER - tolerance * table.total())
                ? next
                : old;
    }

    private boolean isConverged(Maximum maximum) {
        return maximum.step.isConverged() && maximum.residual <= tolerance;
    }

    private double deviance(Maximum maximum) {
        double deviance = 2 * (data.logLikelihood(saturated) - data.logLikelihood(maximum.step.fitted()));
        return deviance < ZERO_DEVIANCE * table.total() ? 0 : deviance;
    }
}
