package org.chibar.core.constraint;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.Experimental;
import org.chibar.core.InputException;
import org.chibar.core.numerics.Decimals;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Variable;
import org.jspecify.annotations.Nullable;

/**
 * A labelled array of functions of the cell probabilities, {@code K·log(M·p) + A·p + c}, with K, M and A sparse.
 * Conditioning on a variable can add ratios of sums, and any {@link Smooth} function can be added too.
 *
 * <p>In a stratified table, {@code p} sums to 1 within each stratum. Methods take {@code log p}, so that a table on
 * the boundary can be stood for by finite logs whose exponentials are exactly 0. Instances are immutable.
 *
 * @since 1
 */
public final class Parameters {

    /** A row's sum that is this small beside its entries is 0. */
    static final double CANCELLED = 1e-14;

    /** Below this a sum of probabilities has begun to lose digits to underflow. */
    private static final double SMALLEST_SAFE_SUM = 1e-250;

    /** The exponential of a log this large is still far from overflow. */
    private static final double SAFE_LOG = 300;

    /** Finds members of a family of parameters that is too large to list. */
    @FunctionalInterface
    public interface Generator {
        /** Some of the members that are below {@code −tolerance} at {@code log p}; empty only if none is. */
        Optional<Parameters> negativeAt(double[] logProbabilities, double tolerance);
    }

    final Form form;
    final @Nullable Generator generator;
    final Captions captions;
    private final @Nullable List<Axis> axes;
    private final boolean logsOfCells;

    Parameters(Form form, Captions captions, @Nullable List<Axis> axes, @Nullable Generator generator) {
        this.form = form.simplified();
        this.logsOfCells = this.form.takesLogsOfCells();
        this.captions = captions;
        this.axes = axes;
        this.generator = generator;
    }

    static Parameters of(Form form) {
        return new Parameters(form, Captions.NUMBERED, null, null);
    }

    /** The functions {@code K·log(M·p) + A·p}. No row of M may be zero or have a negative entry. */
    public static Parameters of(SparseMatrix contrasts, SparseMatrix sums, SparseMatrix linear) {
        if (contrasts.columns() != sums.rows()
                || contrasts.rows() != linear.rows()
                || sums.columns() != linear.columns()) {
            throw new IllegalArgumentException("K, M and A do not conform: " + List.of(contrasts, sums, linear));
        }
        if (IntStream.range(0, sums.entries()).anyMatch(e -> sums.value(e) < 0)
                || IntStream.range(0, sums.rows()).anyMatch(r -> sums.start(r) == sums.start(r + 1))) {
            throw new IllegalArgumentException("each row of M needs a positive entry and no negative one");
        }
        return of(Form.of(contrasts, sums, linear));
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

    /**
     * Any smooth functions of so many cells.
     *
     * @since 3
     */
    public static Parameters smooth(int cells, List<Smooth> functions) {
        return of(Composites.formOf(cells, functions));
    }

    /**
     * One of these functions, to compose others from.
     *
     * @since 3
     */
    public Smooth function(int index) {
        requireListed();
        return Composites.functionOf(form, Objects.checkIndex(index, size()));
    }

    /**
     * The same functions, known to rest on the scores that some others do.
     *
     * @since 3
     */
    public Parameters scoredAs(Parameters other) {
        return with(other.captions.scorings());
    }

    /**
     * Whether some of the functions are {@linkplain #smooth composed}, so that K, M and A do not describe them.
     *
     * @since 3
     */
    public boolean isComposed() {
        return !form.composites().isEmpty();
    }

    /**
     * Refuses data at whose {@code log p} a composed function has no finite value. An empty stratum is not its fault.
     *
     * @since 3
     */
    @Experimental
    public void requireDefinedAt(double[] logProbabilities) {
        if (isComposed() && Arrays.stream(logProbabilities).noneMatch(Double::isNaN)) {
            double[] values = values(logProbabilities);
            for (int row = 0; row < values.length; row++) {
                if (!Double.isFinite(values[row]) && form.composites().weights().rowNorm(row) > 0) {
                    throw InputException.of(
                            "undefined-term",
                            "{term} has no finite value in these data, because a denominator is 0 or a count that it needs is.",
                            "Multiply the denominator out, as in a >= 2 * b, or merge the rare categories.",
                            label(row));
                }
            }
        }
    }

    /** One or more blocks over the same cells, one after the other, with their labels. */
    public static Parameters stack(List<Parameters> blocks) {
        if (blocks.size() == 1) {
            return blocks.get(0);
        }
        blocks.forEach(Parameters::requireListed);
        int[] sizes = blocks.stream().mapToInt(Parameters::size).toArray();
        return new Parameters(
                Form.stack(blocks.stream().map(block -> block.form).toList()),
                Captions.stack(blocks.stream().map(block -> block.captions).toList(), sizes),
                null,
                null);
    }

    /** The same functions, named by {@code labels}. A label is made only when it is shown. */
    public Parameters labelled(IntFunction<String> labels) {
        return new Parameters(form, new Captions(labels, captions.coordinates(), captions.scorings()), axes, generator);
    }

    /**
     * The same functions with their places in the table, by which reports arrange them.
     *
     * @since 2
     */
    public Parameters located(IntFunction<Coordinates> coordinates) {
        return new Parameters(form, new Captions(captions.label(), coordinates, captions.scorings()), axes, generator);
    }

    /**
     * The same functions, known to rest on scores that the user did not state. Reports show them unless they are the
     * variable's own codes.
     *
     * @since 3
     */
    public Parameters scoredBy(Variable variable, double... scores) {
        if (scores.length != variable.size()) {
            throw new IllegalArgumentException(scores.length + " scores for " + variable);
        }
        return with(Scorings.of(variable, scores));
    }

    Parameters with(Scorings more) {
        Scorings all = Scorings.merged(Stream.of(captions.scorings(), more));
        return new Parameters(form, new Captions(captions.label(), captions.coordinates(), all), axes, generator);
    }

    /**
     * A sentence for each way in which these functions are {@linkplain #scoredBy scored} other than by the codes.
     *
     * @since 3
     */
    public List<String> scorings() {
        return captions.scorings().sentences();
    }

    /** The same functions as an array with these axes, the last running fastest. */
    public Parameters arranged(List<Axis> axes) {
        if (axes.stream().mapToLong(Axis::size).reduce(1, (a, b) -> a * b) != size()) {
            throw new IllegalArgumentException(axes + " do not hold " + size() + " parameters");
        }
        return new Parameters(form, captions, List.copyOf(axes), generator);
    }

    /**
     * These functions as the start of a larger family, which can only be constrained to be at least 0. Where the
     * listed ones are all 0, the rest must follow from them.
     */
    public Parameters extendedBy(Generator generator) {
        return new Parameters(form, captions, axes, generator);
    }

    /** The linear combinations {@code weights · this}, not yet labelled or arranged. */
    public Parameters combined(SparseMatrix weights) {
        requireListed();
        return new Parameters(form.combined(weights), captions.combined(weights), null, null);
    }

    /** The same functions, each with a constant added. */
    public Parameters plus(double... constants) {
        requireListed();
        SparseMatrix column = SparseMatrix.of(constants).transpose();
        return new Parameters(form.withConstants(form.constants().plus(column)), captions, axes, null);
    }

    /** The number of functions. */
    public int size() {
        return form.logs().rows();
    }

    /** The number of cells that they are functions of. */
    public int cellCount() {
        return form.sums().columns();
    }

    /** A function's name, in terms of variables and levels. */
    public String label(int index) {
        return captions.label().apply(Objects.checkIndex(index, size()));
    }

    /**
     * A function's place in the table; {@link Coordinates#none()} unless it was located.
     *
     * @since 2
     */
    public Coordinates coordinates(int index) {
        return captions.coordinates().apply(Objects.checkIndex(index, size()));
    }

    /** The axes of the array. Unless it was arranged, there is one, called {@code index}. */
    public List<Axis> axes() {
        return axes != null
                ? axes
                : List.of(new Axis(
                        "index",
                        IntStream.rangeClosed(1, size())
                                .mapToObj(Integer::toString)
                                .toList()));
    }

    /** K, the coefficients of the logs. */
    public SparseMatrix logCoefficients() {
        return form.logs();
    }

    /** The derivatives with respect to {@code log(M·p)} at a finite {@code log p}: K, unless there are ratios. */
    public SparseMatrix logCoefficientsAt(double[] logProbabilities) {
        if (!hasRatios()) {
            return form.logs();
        }
        double[] logRatios = form.ratios().times(logSums(logProbabilities));
        SparseMatrix ofRatios = form.ofRatios().scaled(row -> 1, ratio -> Math.exp(logRatios[ratio]));
        return form.logs()
                .plus((isComposed() ? ofRatios.plus(form.composites().jacobian(logRatios)) : ofRatios)
                        .times(form.ratios()));
    }

    /** M, the sums whose logs are taken. */
    public SparseMatrix sums() {
        return form.sums();
    }

    /** A, the coefficients of the probabilities. */
    public SparseMatrix linearCoefficients() {
        return form.linear();
    }

    /** Whether the functions include ratios of sums, such as conditional probabilities. */
    public boolean hasRatios() {
        return form.ratios().rows() > 0 || isComposed();
    }

    /** Whether M is the identity, so that the functions are {@code K·log p + A·p + c}. */
    public boolean takesLogsOfCells() {
        return logsOfCells;
    }

    /** Whether the functions are {@code A·p + c}. */
    public boolean isLinear() {
        return logsOfCells && form.logs().entries() == 0;
    }

    /** Whether the functions are {@code K·log p + c}. */
    public boolean isLogLinear() {
        return logsOfCells && form.linear().entries() == 0;
    }

    /** Whether the functions are log-linear and each row of K sums to zero within every stratum. */
    boolean isLogContrast(Layout layout) {
        if (!isLogLinear()) {
            return false;
        }
        SparseMatrix contrasts = form.logs();
        int size = layout.stratumSize();
        for (int row = 0; row < size(); row++) {
            double sum = 0;
            for (int e = contrasts.start(row), end = contrasts.start(row + 1); e < end; e++) {
                sum += contrasts.value(e);
                boolean stratumEnds = e + 1 == end
                        || (size < cellCount() && contrasts.column(e + 1) / size != contrasts.column(e) / size);
                if (stratumEnds && sum != 0 && Math.abs(sum) > CANCELLED * contrasts.rowNorm(row)) {
                    return false;
                }
            }
        }
        return true;
    }

    /** The values at {@code log p}. Where that has −∞, a value may be infinite, or NaN for 0/0. */
    public double[] values(double[] logProbabilities) {
        double[] logSums = logSums(logProbabilities);
        double[] values = form.logs().times(logSums);
        if (form.linear().entries() > 0 || hasRatios() || form.constants().entries() > 0) {
            double[] p = exp(logProbabilities);
            double[] logRatios = form.ratios().times(logSums);
            double[] ratios = exp(logRatios);
            double[] composed = form.composites().values(logRatios);
            double[] one = {1};
            for (int row = 0; row < values.length; row++) {
                values[row] += form.linear().dot(row, p)
                        + form.ofRatios().dot(row, ratios)
                        + form.composites().weights().dot(row, composed)
                        + form.constants().dot(row, one);
            }
        }
        return values;
    }

    /** The derivatives with respect to {@code log p}, which must be finite: one row per function. */
    public SparseMatrix jacobian(double[] logProbabilities) {
        return jacobian(logProbabilities, UnaryOperator.identity());
    }

    /** The same for the rows that {@code select} takes from a matrix. */
    SparseMatrix jacobian(double[] logProbabilities, UnaryOperator<SparseMatrix> select) {
        SparseMatrix ofLogs = select.apply(logCoefficientsAt(logProbabilities));
        if (!logsOfCells) {
            BitSet used = Form.usedColumns(ofLogs);
            ofLogs = ofLogs.times(shares(logProbabilities, used::get));
        }
        if (form.linear().entries() == 0) {
            return ofLogs;
        }
        double[] p = exp(logProbabilities);
        return select.apply(form.linear()).scaled(row -> 1, i -> p[i]).plus(ofLogs);
    }

    /** The second derivatives of {@code weights · this} with respect to a finite {@code log p}. */
    double[][] hessian(double[] logProbabilities, double[] weights) {
        double[][] hessian = new double[cellCount()][cellCount()];
        double[] ofLinear = form.linear().transposeTimes(weights);
        for (int i = 0; i < hessian.length; i++) {
            hessian[i][i] = ofLinear[i] * Math.exp(logProbabilities[i]);
        }
        if (logsOfCells) {
            return hessian;
        }
        SparseMatrix shares = shares(logProbabilities);
        double[] ofSums = logCoefficientsAt(logProbabilities).transposeTimes(weights);
        double[] diagonal = shares.transposeTimes(ofSums);
        for (int i = 0; i < hessian.length; i++) {
            hessian[i][i] += diagonal[i];
        }
        addSquares(shares, sum -> -ofSums[sum], hessian);
        double[] ofRatios = form.ofRatios().transposeTimes(weights);
        double[] logRatios = form.ratios().times(logSums(logProbabilities));
        SparseMatrix ofLogRatios = form.ratios().times(shares);
        addSquares(ofLogRatios, ratio -> ofRatios[ratio] * Math.exp(logRatios[ratio]), hessian);
        form.composites().addHessian(logRatios, ofLogRatios, weights, hessian);
        return hessian;
    }

    /** Adds each row's outer product with itself, times its weight. */
    private static void addSquares(SparseMatrix rows, IntToDoubleFunction weight, double[][] target) {
        for (int row = 0; row < rows.rows(); row++) {
            double factor = weight.applyAsDouble(row);
            for (int e = rows.start(row); factor != 0 && e < rows.start(row + 1); e++) {
                rows.addRowTo(row, factor * rows.value(e), target[rows.column(e)]);
            }
        }
    }

    /** {@code log(M·p)}, accurate where {@code p} underflows. */
    public double[] logSums(double[] logProbabilities) {
        return logsOfCells ? logProbabilities.clone() : logSums(form.sums(), logProbabilities);
    }

    static double[] logSums(SparseMatrix sums, double[] logProbabilities) {
        double[] p = exp(logProbabilities);
        double[] logs = sums.times(p);
        for (int row = 0; row < logs.length; row++) {
            double sum = logs[row];
            double largest = 0;
            if (!(sum > SMALLEST_SAFE_SUM && sum < 1 / SMALLEST_SAFE_SUM)) {
                int[] entries =
                        IntStream.range(sums.start(row), sums.start(row + 1)).toArray();
                double top = Arrays.stream(entries)
                        .mapToDouble(e -> logProbabilities[sums.column(e)])
                        .max()
                        .orElseThrow();
                sum = Double.isInfinite(top)
                        ? 1
                        : Arrays.stream(entries)
                                .mapToDouble(e -> sums.value(e) * Math.exp(logProbabilities[sums.column(e)] - top))
                                .sum();
                largest = top;
            }
            logs[row] = largest + Math.log(sum);
        }
        return logs;
    }

    /** Each cell's share of each sum, which is the derivative of {@code log(M·p)} at a finite {@code log p}. */
    public SparseMatrix shares(double[] logProbabilities) {
        return shares(logProbabilities, sum -> true);
    }

    /**
     * The same for some of the sums. The rows of the others are 0.
     *
     * @since 2
     */
    public SparseMatrix shares(double[] logProbabilities, IntPredicate isWanted) {
        SparseMatrix sums = form.sums();
        double[] logs = logSums(logProbabilities);
        double[] p = exp(logProbabilities);
        return sums.mapped(isWanted, row -> {
            double inverse = Math.exp(-logs[row]);
            return cell -> p[cell] > SMALLEST_SAFE_SUM && Math.abs(logs[row]) < SAFE_LOG
                    ? inverse * p[cell]
                    : Math.exp(logProbabilities[cell] - logs[row]);
        });
    }

    /** The listed functions, with no generator. */
    Parameters listed() {
        return new Parameters(form, captions, null, null);
    }

    /** The listed functions, with no constants and no generator. */
    Parameters bare() {
        return new Parameters(form.withConstants(SparseMatrix.zero(size(), 1)), captions, axes, null);
    }

    void requireListed() {
        if (generator != null) {
            throw InputException.of(
                    "unlisted-constraints", "These parameters are too many to list.", "State only that they are >= 0.");
        }
    }

    @Override
    public String toString() {
        return size() + " parameters of " + cellCount() + " cells";
    }

    /** Spells out one row of weights as a sum of labels, such as {@code [second] - [first]}. */
    public static String describe(SparseMatrix weights, int row, IntFunction<String> labels) {
        int from = weights.start(row);
        int to = weights.start(row + 1);
        if (to == from + 1 && weights.value(from) == 1) {
            return labels.apply(weights.column(from));
        }
        StringBuilder text = new StringBuilder();
        IntStream.range(from, to)
                .boxed()
                .sorted(Comparator.comparing(e -> weights.value(e) < 0))
                .forEach(e -> {
                    double size = Math.abs(weights.value(e));
                    text.append(weights.value(e) < 0 ? " - " : text.isEmpty() ? "" : " + ")
                            .append(size == 1 ? "" : Decimals.brief(size) + " * ");
                    text.append('[').append(labels.apply(weights.column(e))).append(']');
                });
        return text.isEmpty() ? "0" : text.toString().strip();
    }

    private static double[] exp(double[] logs) {
        double[] values = new double[logs.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = Math.exp(logs[i]);
        }
        return values;
    }
}
