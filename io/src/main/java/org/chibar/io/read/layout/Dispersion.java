package org.chibar.io.read.layout;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.chibar.core.Message;

/**
 * Checks the rows of each group for extra-binomial variation, which litters, clinics and other clusters bring. Pearson's
 * statistic is referred to a scaled χ² with its exact mean and variance given the margins, since the rows are often small.
 */
final class Dispersion {
    /** The normal quantile of a one-sided test at the 5% level. */
    private static final double CRITICAL = 1.645;

    /** The variance is defined from this many trials on. */
    private static final int FEWEST_TRIALS = 4;

    /** A variance below this is rounding, as when every row is a single trial. */
    private static final double NO_VARIANCE = 1e-6;

    private static final class Group {
        double rows;
        double trials;
        double events;

        /** Σ 1 / n and Σ y² / n, over rows of y events in n trials. */
        double inverseTrials;

        double squares;

        boolean isInformative() {
            return rows > 1 && trials >= FEWEST_TRIALS && events > 0 && events < trials;
        }

        double pearson() {
            double share = events / trials;
            return (squares - events * share) / (share * (1 - share));
        }

        double mean() {
            return trials * (rows - 1) / (trials - 1);
        }

        /** By Haldane's formula in Dawson's form, for a table with two columns. */
        double variance() {
            double n = trials;
            double nu = (rows - 1) * (n - rows) / (n - 1);
            double mu = (n - 2) / (n - 1);
            double sigma = (n * inverseTrials - rows * rows) / (n - 2);
            double tau = (n * (1 / events + 1 / (n - events)) - 4) / (n - 2);
            return 2 * n / (n - 3) * (nu - sigma) * (mu - tau) + n * n / (n - 1) * sigma * tau;
        }
    }

    private final Map<List<String>, Group> groups = new LinkedHashMap<>();

    void add(List<String> key, double events, double trials) {
        if (trials > 0) {
            Group group = groups.computeIfAbsent(key, unused -> new Group());
            group.rows++;
            group.trials += trials;
            group.events += events;
            group.inverseTrials += 1 / trials;
            group.squares += events * events / trials;
        }
    }

    Optional<Message> warning() {
        List<Group> informative =
                groups.values().stream().filter(Group::isInformative).toList();
        double mean = informative.stream().mapToDouble(Group::mean).sum();
        double variance = informative.stream().mapToDouble(Group::variance).sum();
        if (variance < NO_VARIANCE) {
            return Optional.empty();
        }
        double ratio = informative.stream().mapToDouble(Group::pearson).sum() / mean;
        // The cube root of a χ² over its mean is nearly normal (Wilson and Hilferty).
        double spread = variance / (9 * mean * mean);
        return Math.cbrt(ratio) < 1 - spread + CRITICAL * Math.sqrt(spread)
                ? Optional.empty()
                : Optional.of(Message.of(
                        "extra-binomial",
                        "Rows of the same group vary {ratio:.1f} times as much as independent trials would, which is extra-binomial variation (p < 0.05). If each row is a cluster, such as a litter, the p-values are too small, because the tests take every trial as independent. Name the column that numbers the rows with `cluster`.",
                        ratio));
    }
}
