package org.chibar.inference.fixedmargins;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.chibar.core.fit.CentralPath;
import org.chibar.core.plugin.Context;
import org.chibar.core.plugin.Execution;
import org.chibar.core.plugin.OptionKey;

/** The interior-point method on the conditional likelihood, for tables so sparse that scoring creeps, and for further starts. */
final class ConditionalPath {
    private static final int RESCUING_STARTS = 6;

    /** A later start must raise the log-likelihood by this much to replace an earlier one. */
    private static final double HIGHER = 1e-6;

    /** The path goes on to this share of the tolerance, so that its pseudo-counts do not show. */
    private static final double POLISH = 1e-2;

    /** Initial pseudo-counts. A large one moves far from the start, where importance sampling would fail. */
    private static final double HEAVY = 0.2;

    private static final double LIGHT = 2e-3;
    static final double NEAR = 1e-5;

    private ConditionalPath() {}

    /** The best of {@code first} and the maxima that are reached from further starts. */
    static ConditionalScoring best(ConditionalScoring first, double[] start, double tolerance) {
        Context context = first.context;
        ConditionalScoring best = first;
        int starts = first.constraints.isLogContrast()
                ? 1
                : context.options().get(OptionKey.STARTS).orElse(1);
        for (int attempt = 1;
                attempt < starts + (best.certificate(tolerance).converged() ? 0 : RESCUING_STARTS);
                attempt++) {
            UniformRandomProvider random = context.execution().random("starts", attempt);
            double noise = attempt == 1 ? 0 : 1.5;
            double[] moved = Arrays.stream(start)
                    .map(count -> count * Math.exp(noise * random.nextDouble(-1, 1)))
                    .toArray();
            ConditionalScoring next = first.restarted();
            if (follow(next, moved, attempt % 2 == 0 ? LIGHT : HEAVY, tolerance)
                    && (!best.certificate(tolerance).converged()
                            || next.weighted.logLikelihood > best.weighted.logLikelihood + HIGHER)) {
                best = next;
            }
        }
        return best;
    }

    /** Moves {@code scoring} along the path from a table, and says whether it is then certified. */
    static boolean follow(ConditionalScoring scoring, double[] start, double pseudoCount, double tolerance) {
        FixedTotals margins = scoring.margins;
        Execution execution = scoring.context.execution();
        double[] sizes = margins.sizes(margins.held);
        int size = margins.layout.stratumSize();
        UnaryOperator<double[]> ofCounts = logs -> IntStream.range(0, logs.length)
                .mapToDouble(i -> logs[i] + Math.log(sizes[i / size]))
                .toArray();
        int before = scoring.steps;
        new CentralPath(
                        scoring.constraints,
                        margins.shares(),
                        sizes,
                        (logs, hessian) -> scoring.derivativesAt(ofCounts.apply(logs), hessian))
                .followFrom(start, pseudoCount, POLISH * tolerance, execution, (logs, multipliers, steps) -> {
                    scoring.moveTo(ofCounts.apply(logs), multipliers);
                    scoring.steps = before + steps;
                    return scoring.certificate(tolerance).converged();
                });
        return scoring.certificate(tolerance).converged();
    }
}
