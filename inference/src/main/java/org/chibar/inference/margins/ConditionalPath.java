package org.chibar.inference.margins;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.chibar.core.constraint.Constraints;
import org.chibar.core.fit.CentralPath;
import org.chibar.core.plugin.Context;
import org.chibar.core.plugin.OptionKey;

/** The interior-point method on the exact conditional likelihood, for tables so sparse that scoring creeps, and for further starts. */
final class ConditionalPath {
    private static final int RESCUING_STARTS = 6;

    /** A later start must raise the log-likelihood by this much to replace an earlier one. */
    private static final double HIGHER = 1e-6;

    /** The path goes on to this share of the tolerance, so that its pseudo-counts do not show. */
    private static final double POLISH = 1e-2;

    private ConditionalPath() {}

    /** The best of {@code first} and the maxima that are reached from further starts. */
    static ConditionalScoring best(
            ConditionalScoring first,
            Margins margins,
            Constraints constraints,
            TableSample sample,
            double[] start,
            double tolerance,
            Context context) {
        double[] sizes = margins.sizes(margins.held);
        int size = margins.layout.stratumSize();
        CentralPath path = new CentralPath(constraints, margins.shares(), sizes, (logs, hessian) -> {
            TableSample.Weighted weighted = sample.at(logs);
            double[] mean = weighted.mean();
            double[][] covariance = weighted.covariance(mean);
            for (int i = 0; i < mean.length; i++) {
                for (int j = 0; j < mean.length; j++) {
                    hessian[i][j] += covariance[i][j];
                }
            }
            return IntStream.range(0, mean.length)
                    .mapToDouble(i -> mean[i] - margins.counts[i])
                    .toArray();
        });
        ConditionalScoring best = first;
        int starts = constraints.isLogContrast()
                ? 1
                : context.options().get(OptionKey.STARTS).orElse(1);
        for (int attempt = 1;
                attempt < starts + (best.certificate(tolerance).converged() ? 0 : RESCUING_STARTS);
                attempt++) {
            UniformRandomProvider random = context.execution().random("starts", attempt);
            double noise = attempt == 1 ? 0 : 1.5;
            ConditionalScoring next = new ConditionalScoring(margins, constraints, sample, first.logs, context);
            path.follow(
                    Arrays.stream(start)
                            .map(count -> count * Math.exp(noise * random.nextDouble(-1, 1)))
                            .toArray(),
                    attempt % 2 == 0,
                    POLISH * tolerance,
                    context.execution(),
                    (logs, multipliers, steps) -> {
                        next.moveTo(
                                IntStream.range(0, logs.length)
                                        .mapToDouble(i -> logs[i] + Math.log(sizes[i / size]))
                                        .toArray(),
                                multipliers);
                        next.steps = steps;
                        return next.certificate(tolerance).converged();
                    });
            if (next.certificate(tolerance).converged()
                    && (!best.certificate(tolerance).converged()
                            || next.weighted.logLikelihood > best.weighted.logLikelihood + HIGHER)) {
                best = next;
            }
        }
        return best;
    }
}
