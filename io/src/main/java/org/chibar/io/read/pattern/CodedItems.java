package org.chibar.io.read.pattern;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.chibar.io.read.category.Categories;
import org.chibar.io.read.cell.Labels;

/** The answers to the items that are coded by a few whole numbers, for checks that look across the items. */
final class CodedItems {
    /** The checks take time with the square of the items, so they see this many at most. */
    private static final int MOST_ITEMS = 30;

    private static final int MOST_PATTERNS = 2000;
    private static final int MOST_CODES = 12;

    /** The code that each pattern has on each item, or NaN. */
    private final List<double[]> answers = new ArrayList<>();

    private final List<Categories> columns = new ArrayList<>();
    private final double[] counts;

    /** Takes those of the columns that {@code isItem} accepts, and that have three codes or more. */
    CodedItems(List<Categories> all, PatternCounts patterns, IntPredicate isItem) {
        this.counts = IntStream.range(0, Math.min(patterns.size(), MOST_PATTERNS))
                .mapToDouble(patterns::count)
                .toArray();
        for (int v = 0; v < all.size() && columns.size() < MOST_ITEMS; v++) {
            double[] codes = codes(all.get(v));
            if (isItem.test(v) && codes.length > 2) {
                double[] given = new double[counts.length];
                for (int p = 0; p < given.length; p++) {
                    int category = patterns.codes(p)[v] & 0xFF;
                    given[p] = category == Categories.MISSING ? Double.NaN : codes[category - 1];
                }
                columns.add(all.get(v));
                answers.add(given);
            }
        }
    }

    /** The value of each label, or nothing unless they are a few whole numbers. */
    static double[] codes(Categories column) {
        if (column.labels().size() > MOST_CODES) {
            return new double[0];
        }
        double[] codes = column.labels().stream().mapToDouble(Labels::value).toArray();
        return Arrays.stream(codes).allMatch(code -> code % 1 == 0) ? codes : new double[0];
    }

    int size() {
        return columns.size();
    }

    int patterns() {
        return counts.length;
    }

    Categories column(int item) {
        return columns.get(item);
    }

    double[] answers(int item) {
        return answers.get(item);
    }

    /** An item's answers with other values. A blank stays NaN. */
    double[] recoded(int item, DoubleUnaryOperator value) {
        double[] values = answers(item).clone();
        for (int p = 0; p < values.length; p++) {
            values[p] = Double.isNaN(values[p]) ? Double.NaN : value.applyAsDouble(values[p]);
        }
        return values;
    }

    /** The number of cases whose pattern passes a test. */
    double cases(IntPredicate isCounted) {
        double sum = 0;
        for (int p = 0; p < counts.length; p++) {
            sum += isCounted.test(p) ? counts[p] : 0;
        }
        return sum;
    }

    /** The mean of a value over the chosen patterns where it is known; NaN if there is none. */
    double mean(double[] values, IntPredicate isCounted) {
        double sum = 0;
        double cases = 0;
        for (int p = 0; p < counts.length; p++) {
            if (!Double.isNaN(values[p]) && isCounted.test(p)) {
                sum += counts[p] * values[p];
                cases += counts[p];
            }
        }
        return sum / cases;
    }

    /** The values with mean 0 and variance 1. An unknown one is 0, and so is every one of a constant. */
    double[] standardized(double[] values) {
        double mean = mean(values, p -> true);
        double[] scores = new double[values.length];
        for (int p = 0; p < scores.length; p++) {
            scores[p] = Double.isNaN(values[p]) ? 0 : values[p] - mean;
        }
        double deviation = Math.sqrt(correlation(scores, scores));
        for (int p = 0; p < scores.length && deviation > 0; p++) {
            scores[p] /= deviation;
        }
        return scores;
    }

    /** The mean product, which is the correlation of two {@linkplain #standardized standardized} values. */
    double correlation(double[] first, double[] second) {
        double sum = 0;
        double cases = 0;
        for (int p = 0; p < counts.length; p++) {
            sum += counts[p] * first[p] * second[p];
            cases += counts[p];
        }
        return sum / cases;
    }

    /** By how many standard errors a standardized value is higher in one group of cases than in another; 0 if one is empty. */
    double excess(double[] values, IntPredicate higher, IntPredicate lower) {
        double z = (mean(values, higher) - mean(values, lower)) / Math.sqrt(1 / cases(higher) + 1 / cases(lower));
        return Double.isNaN(z) ? 0 : z;
    }

    /** Pearson's χ² for the independence of two values, less its degrees of freedom, in the cases that have both. */
    double excessChiSquared(double[] first, double[] second) {
        Map<List<Double>, Double> cells = new HashMap<>();
        Map<Double, Double> rows = new HashMap<>();
        Map<Double, Double> across = new HashMap<>();
        for (int p = 0; p < counts.length; p++) {
            if (counts[p] > 0 && !Double.isNaN(first[p] + second[p])) {
                cells.merge(List.of(first[p], second[p]), counts[p], Double::sum);
                rows.merge(first[p], counts[p], Double::sum);
                across.merge(second[p], counts[p], Double::sum);
            }
        }
        double cases = rows.values().stream().mapToDouble(count -> count).sum();
        double ratios = cells.entrySet().stream()
                .mapToDouble(cell -> cell.getValue()
                        * cell.getValue()
                        / (rows.getOrDefault(cell.getKey().get(0), 1.0)
                                * across.getOrDefault(cell.getKey().get(1), 1.0)))
                .sum();
        return cells.isEmpty() ? 0 : cases * (ratios - 1) - (rows.size() - 1) * (across.size() - 1);
    }
}
