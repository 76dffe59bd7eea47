package org.chibar.core.constraint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;

/**
 * Some margins of a table, laid end to end, each within every stratum. Parameters of these cells need no full table. Immutable.
 *
 * @since 2
 */
public final class MarginSet {
    private final Layout layout;
    private final List<Layout> margins;

    /** For each margin, where its variables are in the layout. */
    private final int[][] positions;

    private MarginSet(Layout layout, List<BitSet> sets) {
        int strata = layout.strata().size();
        this.layout = layout;
        this.positions = sets.stream().map(set -> set.stream().toArray()).toArray(int[][]::new);
        this.margins = sets.stream()
                .map(set -> Layout.stratified(
                        layout.strata(),
                        set.stream()
                                .skip(strata)
                                .mapToObj(layout.variables()::get)
                                .toList()))
                .toList();
    }

    /** The margins of these sets of variables, without those that lie within another. If none has a response, that of the first. */
    public static MarginSet of(Layout layout, List<List<String>> variables) {
        int strata = layout.strata().size();
        List<BitSet> sets = new ArrayList<>();
        for (List<String> names : variables) {
            BitSet set = new BitSet();
            set.set(0, strata);
            names.forEach(name -> set.set(layout.indexOf(name)));
            if (set.cardinality() > strata && sets.stream().noneMatch(other -> contains(other, set))) {
                sets.removeIf(other -> contains(set, other));
                sets.add(set);
            }
        }
        return sets.isEmpty()
                ? of(layout, List.of(List.of(layout.responses().get(0).name())))
                : new MarginSet(layout, sets);
    }

    private static boolean contains(BitSet outer, BitSet inner) {
        return inner.stream().allMatch(outer::get);
    }

    /** The full table's layout. */
    public Layout layout() {
        return layout;
    }

    /** The margins. Each has the strata, and some responses in the table's order. */
    public List<Layout> margins() {
        return margins;
    }

    /** The number of cells of all the margins, which unlike {@link #cellCount()} is never refused. */
    public double size() {
        return margins.stream().mapToDouble(Layout::size).sum();
    }

    /** The number of cells of all the margins. */
    public int cellCount() {
        return margins.stream().mapToInt(Layout::cellCount).reduce(0, Math::addExact);
    }

    /** The stratum of each cell. */
    public int[] strata() {
        return margins.stream()
                .flatMapToInt(margin -> IntStream.range(0, margin.cellCount()).map(cell -> cell / margin.stratumSize()))
                .toArray();
    }

    /** A row for each pattern of a complete table, with a 1 for its cell in each margin. */
    public SparseMatrix cellsOf(Table table) {
        SparseMatrix.Builder rows = SparseMatrix.builder(cellCount());
        for (int pattern = 0; pattern < table.patternCount(); pattern++) {
            for (int m = 0, from = 0;
                    m < positions.length;
                    from += margins.get(m++).cellCount()) {
                int cell = 0;
                for (int v : positions[m]) {
                    cell = cell * layout.variables().get(v).size() + table.level(pattern, v);
                }
                rows.add(from + cell, 1);
            }
            rows.endRow();
        }
        return rows.build();
    }

    /** The counts of a complete table in these cells. */
    public double[] counts(Table table) {
        return cellsOf(table)
                .transposeTimes(IntStream.range(0, table.patternCount())
                        .mapToDouble(table::count)
                        .toArray());
    }

    /** The log of each count's share of its stratum, as {@link Layout#logProportions} gives it. */
    public double[] logProportions(double[] counts) {
        double[] logs = new double[counts.length];
        int from = 0;
        for (Layout margin : margins) {
            System.arraycopy(
                    margin.logProportions(Arrays.copyOfRange(counts, from, from + margin.cellCount())),
                    0,
                    logs,
                    from,
                    margin.cellCount());
            from += margin.cellCount();
        }
        return logs;
    }

    /** The matrix that sums these cells into those of a smaller table, which must lie within one of the margins. */
    public SparseMatrix into(Layout smaller) {
        int from = 0;
        for (Layout margin : margins) {
            if (margin.variables().containsAll(smaller.variables())) {
                SparseMatrix own = SparseMatrix.identity(cellCount())
                        .selectRows(
                                IntStream.range(from, from + margin.cellCount()).toArray());
                return SparseMatrix.identity(smaller.cellCount())
                        .selectRows(margin.cellsIn(smaller))
                        .transpose()
                        .times(own);
            }
            from += margin.cellCount();
        }
        throw new IllegalArgumentException(smaller + " is in none of " + margins);
    }
}
