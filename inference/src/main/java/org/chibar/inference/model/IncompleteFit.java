package org.chibar.inference.model;

import java.util.Arrays;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.chibar.core.Message;
import org.chibar.core.fit.ConstrainedFit;
import org.chibar.core.fit.ConstrainedFitter;
import org.chibar.core.fit.DataWarnings;
import org.chibar.core.plugin.Context;
import org.chibar.core.plugin.FitRequest;
import org.chibar.core.plugin.Model;
import org.chibar.core.problem.Certificate;
import org.chibar.core.result.Fit;
import org.chibar.core.table.Table;

/** A hypothesis and the saturated model, both fitted to incomplete data by EM (Vermunt 1999, appendix II). */
final class IncompleteFit {
    private static final int MAX_STEPS = 30_000;

    /** The share of a flat table in the start. */
    private static final double FLAT_SHARE = 1e-3;

    /** The same in each M step's start. */
    private static final double WARM_START_SHARE = 1e-6;

    /** A deviance below this, per case, is rounding. */
    private static final double ZERO_DEVIANCE = 1e-11;

    private final Table table;
    private final IncompleteData data;
    private final Em saturated;
    private final Em constrained;
    private final ConstrainedFit lastStep;
    private final double tolerance;

    IncompleteFit(Table table, ConstrainedFitter fitter, Context context) {
        this.table = table;
        this.data = new IncompleteData(table);
        this.tolerance = fitter.tolerance();
        double[] flat =
                DoubleStream.generate(() -> 1).limit(table.layout().cellCount()).toArray();
        this.saturated = new Em(data, counts -> counts, flat).run(tolerance, 20 * MAX_STEPS, context.execution());
        // Starting at the saturated fit finds the nearest maximum, and a little of the flat table keeps every cell
        // open.
        double[] start = Arrays.stream(saturated.fitted())
                .map(count -> count + FLAT_SHARE * table.total() / flat.length)
                .toArray();
        AtomicReference<ConstrainedFit> last = new AtomicReference<>(fitter.fit(data.filled(start)));
        UnaryOperator<double[]> maximize = counts -> {
            double floor = WARM_START_SHARE * table.total() / counts.length;
            ConstrainedFit step = fitter.fit(
                    counts,
                    Arrays.stream(Objects.requireNonNull(last.get()).fitted())
                            .map(count -> count + floor)
                            .toArray());
            last.set(step.isConverged() ? step : fitter.fit(counts));
            return Objects.requireNonNull(last.get()).fitted();
        };
        boolean solvable = Objects.requireNonNull(last.get()).isConverged();
        this.constrained = new Em(data, maximize, start).run(tolerance, solvable ? MAX_STEPS : 0, context.execution());
        this.lastStep = Objects.requireNonNull(last.get());
    }

    private double[] saturated() {
        return saturated.fitted();
    }

    /** The M step's gap bounds the filled-in likelihood only, so none is claimed. */
    private Certificate certificate() {
        Certificate step = lastStep.solution().certificate();
        double residual = Math.max(step.kktResidual(), Math.max(constrained.residual(), saturated.residual()));
        return new Certificate(
                step.maxViolation(), residual, OptionalDouble.empty(), step.converged() && residual <= tolerance);
    }

    Fit.Builder toBuilder(Model model, FitRequest request) {
        Fit.Builder fit = lastStep.toBuilder(model, request, certificate(), saturated());
        double logLikelihood = data.logLikelihood(constrained.fitted());
        double deviance = 2 * (data.logLikelihood(saturated()) - logLikelihood);
        fit.likelihood(logLikelihood, deviance < ZERO_DEVIANCE * table.total() ? 0 : deviance)
                .pearson(data.pearson(saturated(), constrained.fitted()))
                .iterations(constrained.steps())
                .message(DataWarnings.missingAtRandom(table));
        if (table.incompleteTotal() == table.total()) {
            fit.message(Message.of(
                    "no-complete-case", "No case is complete, so the data may not determine every fitted count."));
        }
        return fit;
    }
}
