package org.chibar.plugins.latentclass.regression;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.InputException;
import org.chibar.core.numerics.Numerics;
import org.chibar.core.table.Covariate;
import org.chibar.core.table.Records;
import org.chibar.core.table.Variable;

/** The regressors of each record: its group, and its covariates, with numeric ones standardized. Immutable. */
public final class DesignMatrix {
    private static final int MAX_COLUMNS = 100;

    /** A column is collinear with earlier ones if they leave less than this share of its variance. */
    private static final double COLLINEAR = 1e-9;

    /**
     * A numeric covariate, or one category of a covariate against its first.
     *
     * @param category −1 if it is numeric
     */
    public record Column(int covariate, int category, String name, double centre, double scale) {
        public double of(double[] covariates) {
            return category < 0 ? (covariates[covariate] - centre) / scale : covariates[covariate] == category ? 1 : 0;
        }
    }

    public final List<Column> columns;
    public final int groups;

    /** The cases in each record, or 0 if it answers no item. */
    public final double[] counts;

    public final int[] groupOf;

    /** Each record's 1, and then its columns. */
    final double[][] regressors;

    /** Where each pattern's records start; one more ends the last. */
    final int[] starts;

    private DesignMatrix(
            List<Column> columns, int groups, double[] counts, int[] groupOf, double[][] regressors, int[] starts) {
        this.columns = columns;
        this.groups = groups;
        this.counts = counts;
        this.groupOf = groupOf;
        this.regressors = regressors;
        this.starts = starts;
    }

    /** With the groups and all the covariates that are no outcomes. */
    public static DesignMatrix of(Cases cases) {
        Records records = cases.items.records();
        int size = records.size();
        double[] counts = IntStream.range(0, size)
                .mapToDouble(r -> cases.answersSome(records.pattern(r)) ? records.count(r) : 0)
                .toArray();
        double[][] values = IntStream.range(0, size).mapToObj(records::values).toArray(double[][]::new);
        int[] groupOf = Stream.of(values)
                .mapToInt(each -> each.length == 0 ? 0 : (int) each[0])
                .toArray();
        Arrays.setAll(values, r -> Arrays.copyOfRange(values[r], Math.min(1, values[r].length), values[r].length));
        List<Column> columns = IntStream.range(0, cases.covariates.size())
                .filter(c -> !cases.covariates.get(c).isOutcome())
                .boxed()
                .flatMap(c -> columns(c, cases.covariates.get(c), values, counts))
                .toList();
        if (columns.size() + cases.groups() > MAX_COLUMNS + 1) {
            throw InputException.of(
                    "limit-exceeded",
                    "The groups and covariates take {columns} columns, and the limit is {limit}.",
                    "Merge categories, or leave out any column that is an id.",
                    columns.size() + cases.groups() - 1,
                    MAX_COLUMNS);
        }
        int[] starts = new int[cases.items.patternCount() + 1];
        IntStream.range(0, size).forEach(r -> starts[records.pattern(r) + 1] = r + 1);
        DesignMatrix design = new DesignMatrix(
                columns,
                cases.groups(),
                counts,
                groupOf,
                Stream.of(values).map(each -> regressors(columns, each)).toArray(double[][]::new),
                starts);
        design.requireIndependent(cases);
        return design;
    }

    public static double[] regressors(List<Column> columns, double[] covariates) {
        double[] regressors = new double[columns.size() + 1];
        Arrays.setAll(regressors, k -> k == 0 ? 1 : columns.get(k - 1).of(covariates));
        return regressors;
    }

    public int records() {
        return counts.length;
    }

    public int firstRecord(int pattern) {
        return starts[pattern];
    }

    /** The cases of each group. */
    public double[] groupSizes() {
        double[] sizes = new double[groups];
        IntStream.range(0, records()).forEach(r -> sizes[groupOf[r]] += counts[r]);
        return sizes;
    }

    /** The number of groups that have cases. */
    public int occupiedGroups() {
        return (int) Arrays.stream(groupSizes()).filter(size -> size > 0).count();
    }

    /** The values, in order, that a variable takes in the records that have cases. A blank is none. */
    public static double[] distinctValues(double[] counts, IntToDoubleFunction ofRecord) {
        return IntStream.range(0, counts.length)
                .filter(r -> counts[r] > 0)
                .mapToDouble(ofRecord)
                .filter(value -> !Double.isNaN(value))
                .sorted()
                .distinct()
                .toArray();
    }

    /** With only some covariates, and with or without the groups. */
    public DesignMatrix keeping(IntPredicate covariate, boolean grouped) {
        int[] kept = IntStream.rangeClosed(0, columns.size())
                .filter(k -> k == 0 || covariate.test(columns.get(k - 1).covariate))
                .toArray();
        return new DesignMatrix(
                Arrays.stream(kept).skip(1).mapToObj(k -> columns.get(k - 1)).toList(),
                grouped ? groups : 1,
                counts,
                grouped ? groupOf : new int[records()],
                Stream.of(regressors)
                        .map(all -> Arrays.stream(kept).mapToDouble(k -> all[k]).toArray())
                        .toArray(double[][]::new),
                starts);
    }

    /** Numbers the covariate patterns: records with the same group and regressors get the same number. */
    public int[] kinds() {
        Map<List<Double>, Integer> numbers = new HashMap<>();
        return IntStream.range(0, records())
                .map(r -> numbers.computeIfAbsent(
                        DoubleStream.concat(DoubleStream.of(groupOf[r]), Arrays.stream(regressors[r]))
                                .boxed()
                                .toList(),
                        unused -> numbers.size()))
                .toArray();
    }

    private static Stream<Column> columns(int index, Covariate covariate, double[][] values, double[] counts) {
        double[] distinct = distinctValues(counts, r -> values[r][index]);
        if (distinct.length < 2) {
            throw InputException.of(
                    "constant-variable",
                    "The covariate '{variable}' is the same in all the cases that are used.",
                    "Take it out of `covariates`.",
                    covariate.name());
        }
        if (!covariate.isNumeric()) {
            return Arrays.stream(distinct)
                    .skip(1)
                    .mapToObj(level -> new Column(
                            index,
                            (int) level,
                            covariate.name() + "=" + covariate.levels().get((int) level),
                            0,
                            1));
        }
        double total = Arrays.stream(counts).sum();
        double mean = IntStream.range(0, counts.length)
                        .mapToDouble(r -> counts[r] * values[r][index])
                        .sum()
                / total;
        double variance = IntStream.range(0, counts.length)
                        .mapToDouble(r -> counts[r] * Math.pow(values[r][index] - mean, 2))
                        .sum()
                / total;
        return Stream.of(new Column(index, -1, covariate.name(), mean, Math.sqrt(variance)));
    }

    /** Sweeps the columns' covariances within groups, so that a collinear one is named with those that span it. */
    private void requireIndependent(Cases cases) {
        int size = columns.size();
        double[][] sums = new double[groups][size + 1];
        double[][] products = new double[size][size];
        for (int r = 0; r < records() && size > 0; r++) {
            for (int a = 0; a <= size; a++) {
                sums[groupOf[r]][a] += counts[r] * regressors[r][a];
                for (int b = 1; a > 0 && b <= size; b++) {
                    products[a - 1][b - 1] += counts[r] * regressors[r][a] * regressors[r][b];
                }
            }
        }
        double[] squares =
                IntStream.range(0, size).mapToDouble(a -> products[a][a]).toArray();
        for (double[] sum : sums) {
            for (int a = 0; a < size && sum[0] > 0; a++) {
                for (int b = 0; b < size; b++) {
                    products[a][b] -= sum[a + 1] * sum[b + 1] / sum[0];
                }
            }
        }
        for (int a = 0; a < size; a++) {
            int column = a;
            if (products[a][a] <= COLLINEAR * squares[a]) {
                List<String> spanning = IntStream.range(0, a)
                        .filter(b -> Math.abs(products[b][column]) > Math.sqrt(COLLINEAR))
                        .mapToObj(b -> columns.get(b).name)
                        .toList();
                throw InputException.of(
                        "collinear-covariate",
                        "The covariate '{variable}' follows from {others}, so their effects cannot be told apart.",
                        "Take one of them out of `covariates`.",
                        columns.get(a).name,
                        spanning.isEmpty()
                                ? cases.layout.strata().stream()
                                        .map(Variable::name)
                                        .toList()
                                : spanning);
            }
            double pivot = products[a][a];
            Arrays.setAll(products[a], b -> products[column][b] / pivot);
            for (int other = 0; other < size; other++) {
                double factor = other == a ? 0 : products[other][a];
                Numerics.addScaled(products[other], -factor, products[a]);
            }
        }
    }
}
