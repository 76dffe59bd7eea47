package org.chibar.inference.fixedmargins;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.stream.IntStream;
import org.chibar.core.constraint.Constraints;
import org.chibar.core.plugin.Context;
import org.chibar.core.plugin.OptionKey;
import org.chibar.core.problem.Certificate;
import org.chibar.core.problem.LikelihoodProblem;
import org.chibar.inference.fixedmargins.ConditionalScoring.Status;

/** The conditional maximum: exact where the tables can be listed, and otherwise on ever larger samples of them. */
final class ConditionalFit {

    private static final int PILOT = 600;
    private static final int MAX_ROUNDS = 60;
    private static final int MAX_STORED_COUNTS = 20_000_000;

    /** The Monte Carlo error allowed by default, as a share of a large X². */
    private static final double RELATIVE_PRECISION = 1e-3;

    /** An X² below this is 0, when all tables are listed. */
    private static final double EXACT_ZERO_PEARSON = 1e-8;

    /** The same when they are sampled. */
    private static final double SAMPLED_ZERO_PEARSON = 1e-5;

    /** A mean below this is on the boundary, when all tables are listed. */
    private static final double EXACT_EMPTY = 1e-9;

    /** The same when they are sampled. */
    private static final double SAMPLED_EMPTY = 1e-6;

    /** The tolerance for a fit to a sample of tables that may yet be replaced. */
    private static final double PILOT_TOLERANCE = 1e-6;

    private final FixedTotals margins;
    final ConditionalScoring scoring;
    final Certificate certificate;
    final boolean exact;
    final boolean precise;
    final double standardError;
    final int steps;

    ConditionalFit(FixedTotals margins, Constraints constraints, double[] start, Context context) {
        this.margins = margins;
        Optional<TableSample> all =
                margins.enumerate(FixedTotals.MAX_TABLES).map(tables -> TableSample.ofAll(tables, margins));
        Optional<Double> wanted = context.options().get(FixedMargins.STATISTIC_PRECISION);
        double tolerance = context.options().get(OptionKey.TOLERANCE).orElse(LikelihoodProblem.DEFAULT_TOLERANCE);
        CycleSampler sampler = new CycleSampler(context.execution().random("fixed margins", 0));
        int most = Math.min(1_000_000, MAX_STORED_COUNTS / start.length);
        int[] state = margins.observed();
        double[] logs = Arrays.stream(start).map(Math::log).toArray();
        int size = Math.max(PILOT, 10 * start.length);
        int stepsTaken = 0;
        DoubleSummaryStatistics variances = new DoubleSummaryStatistics();
        double error = 0;
        boolean settled = false;
        boolean enough = false;
        ConditionalScoring last;
        TableSample sample = null;
        int round = 0;
        do {
            sample = all.isPresent()
                    ? all.get()
                    : sample != null
                            ? sample.grownTo(size, margins, state, sampler, context.execution())
                            : TableSample.drawn(margins, state, logs, size, sampler, context.execution());
            last = new ConditionalScoring(margins, constraints, sample, logs, context);
            Status status = maximize(last, all.isPresent() ? tolerance : Math.max(tolerance, PILOT_TOLERANCE));
            if (all.isPresent()) {
                last = ConditionalPath.best(last, start, tolerance);
                status = last.certificate(tolerance).converged() ? Status.CONVERGED : status;
            }
            logs = last.logs;
            // Draws made near the maximum are kept and added to.
            sample = status == Status.CONVERGED && last.weighted.effectiveSize > 0.6 * sample.size() ? sample : null;
            double statistic = pearson(margins.counts, last.expected());
            if (status == Status.CONVERGED && Double.isFinite(statistic)) {
                // The error is itself estimated, and stopping at the first low estimate would understate it.
                double variance = Math.pow(last.standardError(), 2) * size;
                variances.accept(variance);
                error = Math.sqrt(Math.max(variance, variances.getAverage()) / size);
                double excess = error / wanted.orElse(Math.max(0.05, RELATIVE_PRECISION * statistic));
                settled = excess <= 1 || size == most;
                if (settled
                        && !last.certificate(tolerance).converged()
                        && maximize(last, tolerance) != Status.CONVERGED) {
                    settled = false;
                    sample = null;
                }
                enough = excess <= 1 || (wanted.isEmpty() && error <= 0.01 * statistic);
                size = (int) Math.min(most, size * Math.max(1.2, Math.min(6, excess * excess)));
            } else if (status != Status.NEEDS_NEW_SAMPLE || round % 4 == 3) {
                // The sample was too small to hold a maximum.
                round += status == Status.FAILED ? 9 : 0;
                size = Math.min(most, 2 * size);
            }
            stepsTaken += last.steps;

        } while (!settled && all.isEmpty() && ++round < MAX_ROUNDS);
        this.scoring = last;
        Certificate reached = last.certificate(tolerance);
        this.certificate = new Certificate(
                reached.maxViolation(), reached.kktResidual(), reached.dualityGap(), settled && reached.converged());
        this.exact = all.isPresent();
        this.precise = enough;
        this.standardError = error;
        this.steps = stepsTaken;
    }

    private static Status maximize(ConditionalScoring scoring, double tolerance) {
        Status status = scoring.run(tolerance);
        if (status != Status.FAILED) {
            return status;
        }
        double[] before = scoring.logs;
        if (!ConditionalPath.follow(
                scoring, Arrays.stream(before).map(Math::exp).toArray(), ConditionalPath.NEAR, tolerance)) {
            scoring.moveTo(before, scoring.multipliers);
            return status;
        }
        return scoring.hasOutrunSample() ? Status.NEEDS_NEW_SAMPLE : Status.CONVERGED;
    }

    /** The conditional expectations, with those on the boundary at 0, and the data themselves if nothing binds. */
    double[] fitted() {
        double[] expected = scoring.expected();
        return pearson(margins.counts, expected) < (exact ? EXACT_ZERO_PEARSON : SAMPLED_ZERO_PEARSON)
                ? margins.counts
                : IntStream.range(0, margins.counts.length)
                        .mapToDouble(i -> isEmpty(i) ? 0 : expected[i])
                        .toArray();
    }

    /** The log of the observed table's probability given its margins, if all tables were listed. */
    double logLikelihood() {
        return scoring.weighted.logLikelihood
                - Arrays.stream(margins.counts)
                        .flatMap(count -> IntStream.rangeClosed(2, (int) count).mapToDouble(Math::log))
                        .sum();
    }

    /** The table whose log odds ratios are the estimates. */
    double[] parameterTable() {
        return IntStream.range(0, margins.counts.length)
                .mapToDouble(i ->
                        margins.isLeftOut(i) || (isEmpty(i) && scoring.logs[i] < -7) ? 0 : Math.exp(scoring.logs[i]))
                .toArray();
    }

    private boolean isEmpty(int cell) {
        return margins.counts[cell] == 0 && scoring.mean[cell] < (exact ? EXACT_EMPTY : SAMPLED_EMPTY);
    }

    static double pearson(double[] counts, double[] mean) {
        return IntStream.range(0, mean.length)
                .mapToDouble(i -> counts[i] == 0 ? mean[i] : Math.pow(counts[i] - mean[i], 2) / mean[i])
                .sum();
    }
}
