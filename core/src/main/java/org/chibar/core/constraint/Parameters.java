package org.chibar.core.constraint;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.chibar.core.table.Layout;

/**
 * Labelled functions of the cell probabilities, {@code K·log(M·p) + A·p}, with K, M and A sparse.
 *
 * <p>In a stratified table, {@code p} sums to 1 within each stratum. Methods take {@code log p}, so that a table on
 * the boundary can be stood for by finite logs whose exponentials are exactly 0. Instances are immutable.
 */
public final class Parameters {
    private final SparseMatrix contrasts;
    private final SparseMatrix sums;
    private final SparseMatrix linear;
    private final IntFunction<String> labels;
    private final boolean logsOfCells;

    private Parameters(SparseMatrix contrasts, SparseMatrix sums, SparseMatrix linear, IntFunction<String> labels) {
        if (contrasts.columns() != sums.rows()
                || contrasts.rows() != linear.rows()
                || sums.columns() != linear.columns()) {
            throw new IllegalArgumentException("K, M and A do not conform: " + List.of(contrasts, sums, linear));
        }
        if (IntStream.range(0, sums.entries()).anyMatch(e -> sums.value(e) < 0)
                || IntStream.range(0, sums.rows()).anyMatch(r -> sums.start(r) == sums.start(r + 1))) {
            throw new IllegalArgumentException("each row of M needs a positive entry and no negative one");
        }
        SparseMatrix identity = SparseMatrix.identity(sums.columns());
        // Sums of single cells fold into K, so that solvers see log-linear structure however it was written.
        this.logsOfCells = contrasts.entries() == 0
                || (sums.entries() == sums.rows()
                        && IntStream.range(0, sums.entries()).allMatch(e -> sums.value(e) == 1));
        this.contrasts = logsOfCells && !sums.equals(identity) ? contrasts.times(sums) : contrasts;
        this.sums = logsOfCells ? identity : sums;
        this.linear = linear;
        this.labels = labels;
    }

    /** The functions {@code K·log(M·p) + A·p}. No row of M may be zero or have a negative entry. */
    public static Parameters of(SparseMatrix contrasts, SparseMatrix sums, SparseMatrix linear) {
        return new Parameters(contrasts, sums, linear, row -> "parameter " + (row + 1));
    }

    /** The functions {@code K·log p}. */
    public static Parameters logLinear(SparseMatrix contrasts) {
        return logOfSums(contrasts, SparseMatrix.identity(contrasts.columns()));
    }

    /** The functions {@code K·log(M·p)}. */
    public static Parameters logOfSums(SparseMatrix contrasts, SparseMatrix sums) {
        return of(contrasts, sums, SparseMatrix.zero(contrasts.rows(), sums.columns()));
    }

    /** The functions {@code A·p}. */
    public static Parameters linear(SparseMatrix coefficients) {
        int cells = coefficients.columns();
        return of(SparseMatrix.zero(coefficients.rows(), cells), SparseMatrix.identity(cells), coefficients);
    }

    /** One or more blocks over the same cells, one after the other, with their labels. */
    public static Parameters stack(List<Parameters> blocks) {
        if (blocks.size() == 1) {
            return blocks.get(0);
        }
        List<Parameters> parts = List.copyOf(blocks);
        SparseMatrix linear =
                SparseMatrix.stack(parts.stream().map(b -> b.linear).toList());
        IntFunction<String> labels = row -> {
            int block = 0;
            int rest = row;
            while (rest >= parts.get(block).size()) {
                rest -= parts.get(block++).size();
            }
            return parts.get(block).label(rest);
        };
        if (parts.stream().allMatch(b -> b.logsOfCells)) {
            SparseMatrix contrasts =
                    SparseMatrix.stack(parts.stream().map(b -> b.contrasts).toList());
            return new Parameters(contrasts, parts.get(0).sums, linear, labels);
        }
        SparseMatrix sums = SparseMatrix.stack(parts.stream().map(b -> b.sums).toList());
        SparseMatrix.Builder diagonal = SparseMatrix.builder(sums.rows());
        int shift = 0;
        for (Parameters part : parts) {
            for (int row = 0; row < part.size(); row++) {
                for (int e = part.contrasts.start(row); e < part.contrasts.start(row + 1); e++) {
                    diagonal.add(shift + part.contrasts.column(e), part.contrasts.value(e));
                }
                diagonal.endRow();
            }
            shift += part.sums.rows();
        }
        return new Parameters(diagonal.build(), sums, linear, labels);
    }

    /** The same functions, named by {@code labels}. A label is made only when it is shown. */
    public Parameters labelled(IntFunction<String> labels) {
        return new Parameters(contrasts, sums, linear, labels);
    }

    /** The linear combinations {@code weights · this}, not yet labelled. */
    public Parameters combined(SparseMatrix weights) {
        return of(weights.times(contrasts), sums, weights.times(linear));
    }

    /** The number of functions. */
    public int size() {
        return contrasts.rows();
    }

    /** The number of cells that they are functions of. */
    public int cellCount() {
        return sums.columns();
    }

    /** A function's name, in terms of variables and levels. */
    public String label(int index) {
        return labels.apply(Objects.checkIndex(index, size()));
    }

    /** K, the coefficients of the logs. */
    public SparseMatrix logCoefficients() {
        return contrasts;
    }

    /** M, the sums whose logs are taken. */
    public SparseMatrix sums() {
        return sums;
    }

    /** A, the coefficients of the probabilities. */
    public SparseMatrix linearCoefficients() {
        return linear;
    }

    /** Whether M is the identity, so that the functions are {@code K·log p + A·p}. */
    public boolean takesLogsOfCells() {
        return logsOfCells;
    }

    /** Whether the functions are {@code A·p}. */
    public boolean isLinear() {
        return contrasts.entries() == 0;
    }

    /** Whether the functions are {@code K·log p}. */
    public boolean isLogLinear() {
        return logsOfCells && linear.entries() == 0;
    }

    /** Whether the functions are {@code K·log p} and each row of K sums to zero within every stratum. */
    public boolean isLogContrast(Layout layout) {
        if (!isLogLinear()) {
            return false;
        }
        int size = layout.stratumSize();
        for (int row = 0; row < size(); row++) {
            double sum = 0;
            for (int e = contrasts.start(row), end = contrasts.start(row + 1); e < end; e++) {
                sum += contrasts.value(e);
                boolean stratumEnds = e + 1 == end || contrasts.column(e + 1) / size != contrasts.column(e) / size;
                if (stratumEnds && Math.abs(sum) > 1e-14 * contrasts.rowNorm(row)) {
                    return false;
                }
            }
        }
        return true;
    }

    /** The values at {@code log p}. Where that has −∞, a value may be infinite, or NaN for 0/0. */
    public double[] values(double[] logProbabilities) {
        double[] values = contrasts.times(logSums(logProbabilities));
        if (linear.entries() > 0) {
            double[] p = Arrays.stream(logProbabilities).map(Math::exp).toArray();
            Arrays.setAll(values, row -> values[row] + linear.dot(row, p));
        }
        return values;
    }

    /** The derivatives with respect to {@code log p}, which must be finite: one row per function. */
    public SparseMatrix jacobian(double[] logProbabilities) {
        SparseMatrix ofLogs = logsOfCells ? contrasts : contrasts.times(shares(logProbabilities));
        return linear.entries() == 0
                ? ofLogs
                : ofLogs.plus(linear.scaled(row -> 1, i -> Math.exp(logProbabilities[i])));
    }

    /** {@code log(M·p)}, accurate where {@code p} underflows. */
    public double[] logSums(double[] logProbabilities) {
        if (logsOfCells) {
            return logProbabilities.clone();
        }
        double[] logs = new double[sums.rows()];
        for (int row = 0; row < logs.length; row++) {
            double largest = Double.NEGATIVE_INFINITY;
            for (int e = sums.start(row); e < sums.start(row + 1); e++) {
                largest = Math.max(largest, logProbabilities[sums.column(e)]);
            }
            double sum = 0;
            for (int e = sums.start(row); e < sums.start(row + 1); e++) {
                sum += sums.value(e) * Math.exp(logProbabilities[sums.column(e)] - largest);
            }
            logs[row] = Double.isInfinite(largest) ? largest : largest + Math.log(sum);
        }
        return logs;
    }

    /** Each cell's share of each sum, which is the derivative of {@code log(M·p)} at a finite {@code log p}. */
    public SparseMatrix shares(double[] logProbabilities) {
        double[] logs = logSums(logProbabilities);
        SparseMatrix.Builder shares = SparseMatrix.builder(cellCount());
        for (int row = 0; row < logs.length; row++) {
            for (int e = sums.start(row); e < sums.start(row + 1); e++) {
                shares.add(sums.column(e), sums.value(e) * Math.exp(logProbabilities[sums.column(e)] - logs[row]));
            }
            shares.endRow();
        }
        return shares.build();
    }

    @Override
    public String toString() {
        return size() + " parameters of " + cellCount() + " cells";
    }
}
