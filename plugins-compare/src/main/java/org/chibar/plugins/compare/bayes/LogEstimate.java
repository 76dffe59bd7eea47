package org.chibar.plugins.compare.bayes;

import java.util.Arrays;
import java.util.List;

/** A positive number by its log, which may be beyond a double's range, and that log's Monte Carlo standard error. */
public record LogEstimate(double log, double error) {
    public static final LogEstimate ONE = new LogEstimate(0, 0);

    /** The mean of independent estimates, given by their logs. */
    static LogEstimate mean(double[] logs) {
        double top = Arrays.stream(logs).max().orElseThrow();
        double[] values = Arrays.stream(logs).map(log -> Math.exp(log - top)).toArray();
        double mean = Arrays.stream(values).average().orElseThrow();
        double squares = Arrays.stream(values)
                .map(value -> (value - mean) * (value - mean))
                .sum();
        return new LogEstimate(top + Math.log(mean), Math.sqrt(squares / (logs.length - 1) / logs.length) / mean);
    }

    /** The sum of independent ones. */
    public static LogEstimate sum(List<LogEstimate> parts) {
        double top = parts.stream().mapToDouble(LogEstimate::log).max().orElseThrow();
        double sum =
                parts.stream().mapToDouble(part -> Math.exp(part.log - top)).sum();
        return new LogEstimate(
                top + Math.log(sum),
                Math.sqrt(parts.stream()
                                .mapToDouble(part -> Math.pow(Math.exp(part.log - top) * part.error, 2))
                                .sum())
                        / sum);
    }

    /** The ratio to an independent one. */
    public LogEstimate over(LogEstimate other) {
        return new LogEstimate(log - other.log, Math.hypot(error, other.error));
    }

    public double value() {
        return Math.exp(log);
    }
}
