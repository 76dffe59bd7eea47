package org.chibar.core.table;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.InputException;
import org.jspecify.annotations.Nullable;

/**
 * The variables of a table and the numbering of its cells, with the last variable running fastest.
 *
 * <p>The leading variables may be strata. Each stratum is then a run of consecutive cells and a sample of its own,
 * whose probabilities sum to 1. A layout may have too many cells to number: only the methods that speak of cells
 * refuse it.
 *
 * @since 1
 */
public final class Layout {
    /** The most cells that are ever laid out in full. */
    private static final int MAX_CELLS = 1 << 24;

    private final List<Variable> variables;
    private final int strataVariables;
    private final double cells;
    private final BitSet zeros;

    private Layout(List<Variable> variables, int strataVariables, BitSet zeros) {
        this.zeros = zeros;
        this.variables = List.copyOf(variables);
        this.strataVariables = strataVariables;
        if (variables.size() == strataVariables) {
            throw InputException.of(
                    "too-few-variables", "The table has no variable to analyse.", "Name at least one with `vars`.");
        }
        Set<String> names = new HashSet<>();
        double product = 1;
        for (Variable variable : variables) {
            if (!names.add(variable.name())) {
                throw InputException.of(
                        "duplicate-variable",
                        "Variable '{variable}' appears twice.",
                        "Name each once.",
                        variable.name());
            }
            product *= variable.size();
        }
        this.cells = product;
    }

    /** One sample classified by the given variables. */
    public static Layout of(Variable... variables) {
        return of(List.of(variables));
    }

    /** One sample classified by the given variables. */
    public static Layout of(List<Variable> variables) {
        return new Layout(variables, 0, new BitSet());
    }

    /** One sample for each combination of {@code strata}, classified by {@code responses}. */
    public static Layout stratified(List<Variable> strata, List<Variable> responses) {
        return new Layout(Stream.concat(strata.stream(), responses.stream()).toList(), strata.size(), new BitSet());
    }

    /** This layout, in which the cells that pass the test can hold no case, besides any that already cannot. */
    public Layout withStructuralZeros(IntPredicate isImpossible) {
        BitSet more = (BitSet) zeros.clone();
        IntStream.range(0, cellCount()).filter(isImpossible).forEach(more::set);
        return new Layout(variables, strataVariables, more);
    }

    /** Whether any cell can hold no case. */
    public boolean hasStructuralZeros() {
        return !zeros.isEmpty();
    }

    /** Whether this cell can hold no case. */
    public boolean isStructuralZero(int cell) {
        return zeros.get(cell);
    }

    /** All variables: the strata, then the responses. */
    public List<Variable> variables() {
        return variables;
    }

    /** The variables whose totals are fixed by design. */
    public List<Variable> strata() {
        return variables.subList(0, strataVariables);
    }

    /** The variables that are not strata. */
    public List<Variable> responses() {
        return variables.subList(strataVariables, variables.size());
    }

    /**
     * The names of {@link #variables()}.
     *
     * @since 2
     */
    public List<String> names() {
        return variables.stream().map(Variable::name).toList();
    }

    /** The position of the named variable in {@link #variables()}. */
    public int indexOf(String name) {
        List<String> names = names();
        if (!names.contains(name)) {
            throw InputException.unknown("variable", name, names);
        }
        return names.indexOf(name);
    }

    /**
     * The number of cells.
     *
     * @throws InputException if there are more than 2^24
     */
    public int cellCount() {
        if (cells > MAX_CELLS) {
            String count = cells < 1e15 ? String.format(Locale.ROOT, "%,.0f", cells) : "more than 10^15";
            throw InputException.of(
                    InputException.TOO_LARGE,
                    "The table is too large for memory: {variables} variables make {cells} cells, and the limit is {limit:,d}.",
                    "Choose fewer variables with `vars`, merge categories, or use a test that needs no fit.",
                    variables.size(),
                    count,
                    MAX_CELLS);
        }
        return (int) cells;
    }

    /**
     * The product of the numbers of categories, which unlike {@link #cellCount()} is never refused. It may be infinite.
     *
     * @since 2
     */
    public double size() {
        return cells;
    }

    /** The number of consecutive cells that make one stratum; all cells if there are no strata. */
    public int stratumSize() {
        return stride(strataVariables - 1);
    }

    /** The number of strata, which is 1 for a single sample. */
    public int stratumCount() {
        return cellCount() / stratumSize();
    }

    /** How far the cell number moves when the variable at this position rises one level. */
    public int stride(int variable) {
        int stride = cellCount();
        for (int v = 0; v <= variable; v++) {
            stride /= variables.get(v).size();
        }
        return stride;
    }

    /** The cell with these levels, each counted from 0. */
    public int cell(int... levels) {
        if (levels.length != variables.size()) {
            throw new IllegalArgumentException(levels.length + " levels for " + variables.size() + " variables");
        }
        int cell = 0;
        for (int v = 0; v < levels.length; v++) {
            int size = variables.get(v).size();
            cell = cell * size + Objects.checkIndex(levels[v], size);
        }
        return Objects.checkIndex(cell, cellCount());
    }

    /** The level of each variable in this cell. */
    public int[] levels(int cell) {
        int rest = Objects.checkIndex(cell, cellCount());
        int[] levels = new int[variables.size()];
        for (int v = levels.length - 1; v >= 0; v--) {
            levels[v] = rest % variables.get(v).size();
            rest /= variables.get(v).size();
        }
        return levels;
    }

    /** A cell by name, such as {@code sex=male, grade=2}. */
    public String describe(int cell) {
        int[] levels = levels(cell);
        return IntStream.range(0, levels.length)
                .mapToObj(v -> variables.get(v).name() + "="
                        + variables.get(v).levels().get(levels[v]))
                .collect(Collectors.joining(", "));
    }

    /** For each cell, the cell that it falls in of another layout, whose variables and categories are matched by name. */
    public int[] cellsIn(Layout other) {
        int[] cells = new int[cellCount()];
        if (variables.equals(other.variables)) {
            Arrays.setAll(cells, cell -> cell);
            return cells;
        }
        for (int w = 0; w < other.variables.size(); w++) {
            Variable theirs = other.variables.get(w);
            int v = indexOf(theirs.name());
            int stride = stride(v);
            int[] level = variables.get(v).levels().stream()
                    .mapToInt(l -> Objects.checkIndex(theirs.levels().indexOf(l), theirs.size()))
                    .toArray();
            Arrays.setAll(cells, cell -> cells[cell] * theirs.size() + level[cell / stride % level.length]);
        }
        return cells;
    }

    /** The sum of one value per cell within each stratum. */
    public double[] stratumTotals(double[] values) {
        if (values.length != cellCount()) {
            throw InputException.of(
                    "shape-mismatch",
                    "There are {size} counts for {expected} cells.",
                    "Give one count per cell, with the last variable running fastest.",
                    values.length,
                    cellCount());
        }
        double[] totals = new double[stratumCount()];
        int size = stratumSize();
        for (int s = 0; s < totals.length; s++) {
            // Kahan's sum, since a total scales every fitted count.
            double compensation = 0;
            for (int cell = s * size; cell < (s + 1) * size; cell++) {
                double term = values[cell] - compensation;
                double next = totals[s] + term;
                compensation = Double.isFinite(next) ? (next - totals[s]) - term : 0;
                totals[s] = next;
            }
        }
        return totals;
    }

    /** The log of each count's share of its stratum: −∞ for a zero, and NaN, for 0/0, throughout a stratum with no cases. */
    public double[] logProportions(double[] counts) {
        double[] totals = stratumTotals(counts);
        int size = stratumSize();
        double[] logs = new double[counts.length];
        for (int i = 0; i < logs.length; i++) {
            logs[i] = Math.log(counts[i] / totals[i / size]);
        }
        return logs;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Layout that
                && variables.equals(that.variables)
                && strataVariables == that.strataVariables
                && zeros.equals(that.zeros);
    }

    @Override
    public int hashCode() {
        return Objects.hash(variables, strataVariables, zeros);
    }

    @Override
    public String toString() {
        return variables.stream().map(v -> v.name() + "(" + v.size() + ")").collect(Collectors.joining(" x "));
    }
}
