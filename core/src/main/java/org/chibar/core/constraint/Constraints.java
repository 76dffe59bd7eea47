package org.chibar.core.constraint;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.table.Layout;
import org.jspecify.annotations.Nullable;

/**
 * A hypothesis worked out for one layout: each parameter with its relation and bound.
 *
 * <p>Solvers see the slacks, {@code sign · (parameter − bound)}, which are 0 for an equality and at least 0 for an
 * inequality. Multipliers belong to the slacks, so an inequality's is never negative. The parameters have no constant
 * term, and do not involve structural zeros. Instances are immutable.
 *
 * @since 1
 */
public final class Constraints {
    private final Layout layout;
    private final Parameters parameters;

    // One element for each constraint, or a single one that all share.
    private final Relation[] relations;
    private final double[] bounds;

    private final List<Parameters.Generator> generators;
    private final boolean anyAtMost;
    private final boolean logContrast;
    private volatile @Nullable Constraints equalities;

    @SuppressWarnings("NullableOptional") // Null until it has been worked out.
    private volatile @Nullable Optional<Conditioned> conditioning;

    private record Conditioned(EqualityBasis basis, Constraints constraints) {}

    Constraints(
            Layout layout,
            Parameters parameters,
            Relation[] relations,
            double[] bounds,
            List<Parameters.Generator> generators) {
        this.layout = layout;
        this.parameters = parameters;
        this.relations = relations;
        this.bounds = bounds;
        this.generators = generators;
        this.anyAtMost = Arrays.asList(relations).contains(Relation.AT_MOST);
        this.logContrast = parameters.isLogContrast(layout);
    }

    /** The layout whose cells are constrained. */
    public Layout layout() {
        return layout;
    }

    /** The constrained parameters, one per constraint. */
    public Parameters parameters() {
        return parameters;
    }

    /** The number of constraints. */
    public int size() {
        return parameters.size();
    }

    /** How a constraint's parameter compares with its bound. */
    public Relation relation(int index) {
        return relations[place(index)];
    }

    /** A constraint's bound. */
    public double bound(int index) {
        return bounds[place(index)];
    }

    private int place(int index) {
        if (relations.length != 1) {
            return index;
        }
        Objects.checkIndex(index, size());
        return 0;
    }

    /** Whether a constraint is an equality. */
    public boolean isEquality(int index) {
        return relation(index) == Relation.EQUAL;
    }

    /** Whether the parameters are contrasts of {@code log p} within each stratum, as local log odds ratios are. */
    public boolean isLogContrast() {
        return logContrast;
    }

    /** Whether these are all of the hypothesis's constraints. If not, {@link #extendedAt} finds the others. */
    public boolean isComplete() {
        return generators.isEmpty();
    }

    /** These constraints, followed by unlisted ones that {@code log p} breaks; empty if it breaks none. */
    public Optional<Constraints> extendedAt(double[] logProbabilities, double tolerance) {
        List<Parameters> found = generators.stream()
                .flatMap(g -> g.negativeAt(logProbabilities, tolerance).stream())
                .toList();
        if (found.isEmpty()) {
            return Optional.empty();
        }
        Parameters all = Parameters.stack(
                Stream.concat(Stream.of(parameters), found.stream()).toList());
        Relation[] more = new Relation[all.size()];
        double[] moreBounds = new double[more.length];
        Arrays.setAll(more, row -> row < size() ? relation(row) : Relation.AT_LEAST);
        Arrays.setAll(moreBounds, row -> row < size() ? bound(row) : 0);
        return Optional.of(new Constraints(layout, all, more, moreBounds, generators));
    }

    /** The slacks at {@code log p}. */
    public double[] slacks(double[] logProbabilities) {
        double[] slacks = parameters.values(logProbabilities);
        for (int row = 0; row < slacks.length; row++) {
            slacks[row] = relation(row).sign() * (slacks[row] - bound(row));
        }
        return slacks;
    }

    /**
     * The same a block at a time, so that millions of log-linear constraints need no array.
     *
     * @since 2
     */
    public void slacks(double[] logProbabilities, SparseMatrix.RowBlocks slacks) {
        if (!parameters.isLogLinear()) {
            slacks.accept(0, size(), slacks(logProbabilities));
            return;
        }
        boolean plain = !anyAtMost && bounds.length == 1 && bounds[0] == 0;
        parameters.logCoefficients().times(logProbabilities, (from, count, values) -> {
            for (int k = 0; !plain && k < count; k++) {
                values[k] = relation(from + k).sign() * (values[k] - bound(from + k));
            }
            slacks.accept(from, count, values);
        });
    }

    /** How far a constraint with this slack is from holding; 0 if it holds. */
    public double violation(int index, double slack) {
        return isEquality(index) ? Math.abs(slack) : Math.max(0, -slack);
    }

    /** The derivatives of the slacks with respect to {@code log p}, which must be finite. */
    public SparseMatrix jacobian(double[] logProbabilities) {
        return oriented(parameters.jacobian(logProbabilities));
    }

    /**
     * The same for some constraints, at the cost of those alone.
     *
     * @since 2
     */
    public SparseMatrix jacobian(double[] logProbabilities, int[] rows) {
        return parameters.jacobian(logProbabilities, matrix -> oriented(matrix).selectRows(rows));
    }

    /**
     * The second derivatives of {@code weights · slacks} with respect to {@code log p}, which must be finite.
     *
     * @since 2
     */
    public double[][] hessian(double[] logProbabilities, double[] weights) {
        return parameters.hessian(
                logProbabilities,
                IntStream.range(0, size())
                        .mapToDouble(row -> relation(row).sign() * weights[row])
                        .toArray());
    }

    /**
     * The same set for a solver, row for row, but with ill-conditioned equalities such as high differences replaced by orthonormal ones. Usually that is this.
     *
     * @since 2
     */
    public Constraints conditioned() {
        return conditioning().map(Conditioned::constraints).orElse(this);
    }

    /**
     * The multipliers of these constraints, from those of the {@link #conditioned} ones.
     *
     * @since 2
     */
    public double[] statedMultipliers(double[] ofConditioned) {
        return conditioning()
                .map(known -> known.basis.stated(ofConditioned, this::isEquality))
                .orElse(ofConditioned);
    }

    private Optional<Conditioned> conditioning() {
        Optional<Conditioned> known = conditioning;
        if (known == null) {
            boolean linear = parameters.isLinear();
            known = (linear || parameters.isLogLinear()
                            ? EqualityBasis.of(
                                    linear ? parameters.linearCoefficients() : parameters.logCoefficients(), this)
                            : Optional.<EqualityBasis>empty())
                    .map(basis -> new Conditioned(
                            basis,
                            new Constraints(
                                    layout,
                                    linear ? Parameters.linear(basis.rows) : Parameters.logLinear(basis.rows),
                                    relations,
                                    bounds,
                                    generators)));
            conditioning = known;
        }
        return known;
    }

    /** A matrix with one row per parameter, such as K or A, turned to face the slacks. */
    public SparseMatrix oriented(SparseMatrix rows) {
        return anyAtMost ? rows.scaled(row -> relation(row).sign(), column -> 1) : rows;
    }

    /** The constraints that every table has besides: one row per stratum, which adds up its cells with weights. */
    public SparseMatrix stratumSums(IntToDoubleFunction cellWeight) {
        SparseMatrix.Builder sums = SparseMatrix.builder(layout.cellCount());
        for (int cell = 0, size = layout.stratumSize(); cell < layout.cellCount(); cell++) {
            sums.add(cell, layout.isStructuralZero(cell) ? 0 : cellWeight.applyAsDouble(cell));
            if ((cell + 1) % size == 0) {
                sums.endRow();
            }
        }
        return sums.build();
    }

    Constraints asEqualities() {
        Constraints known = equalities;
        if (known == null) {
            Relation[] equal = new Relation[relations.length];
            Arrays.fill(equal, Relation.EQUAL);
            known = new Constraints(layout, parameters, equal, bounds, List.of());
            equalities = known;
        }
        return known;
    }

    /** Without constraints that always hold, and with only the tightest of those that differ by scale or bound. */
    Constraints withoutRepeats() {
        SparseMatrix rows = parameters.form.coefficients();
        Map<List<Object>, Integer> tightest = new HashMap<>();
        double[] needed = new double[size()];
        for (int row = 0; row < size(); row++) {
            if (rows.rowNorm(row) == 0 && violation(row, -relation(row).sign() * bound(row)) == 0) {
                continue;
            }
            double first = rows.rowNorm(row) == 0 ? 1 : rows.value(rows.start(row));
            double direction = Math.signum(first) * relation(row).sign();
            needed[row] = direction * bound(row) / first;
            // Equalities with different bounds conflict, so both must stay.
            List<Object> key = List.of(
                    Form.key(rows, row, first), isEquality(row) ? "= " + (bound(row) / first + 0.0) : direction);
            tightest.merge(key, row, (old, next) -> !isEquality(old) && needed[next] > needed[old] ? next : old);
        }
        int[] kept = tightest.values().stream().mapToInt(row -> row).sorted().toArray();
        return kept.length == size()
                ? this
                : new Constraints(
                        layout,
                        parameters
                                .combined(SparseMatrix.identity(size()).selectRows(kept))
                                .labelled(k -> parameters.label(kept[k])),
                        Arrays.stream(kept).mapToObj(this::relation).toArray(Relation[]::new),
                        Arrays.stream(kept).mapToDouble(this::bound).toArray(),
                        generators);
    }

    @Override
    public String toString() {
        return size() + " constraints on " + layout;
    }
}
