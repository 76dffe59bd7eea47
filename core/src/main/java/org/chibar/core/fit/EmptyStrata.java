package org.chibar.core.fit;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chibar.core.Message;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;
import org.chibar.core.table.Variable;

/**
 * A stratum with no cases is left out by making its distribution free. Constraints within it then cost nothing, and a
 * chain that passes through it, such as p₁ ≤ p₂ ≤ p₃, still binds its neighbours.
 */
final class EmptyStrata {
    /** The tiny count that an empty stratum is given. It changes a deviance by about as much. */
    private static final double PLACEHOLDER = 1e-7;

    private EmptyStrata() {}

    /** Picks the cells of the strata that have no cases. */
    static IntPredicate cells(Layout layout, double[] counts) {
        double[] totals = layout.stratumTotals(counts);
        int size = layout.stratumSize();
        return cell -> totals[cell / size] == 0;
    }

    /** The counts, with a trace of a case spread over each empty stratum. */
    static double[] padded(Layout layout, double[] counts) {
        IntPredicate isEmpty = cells(layout, counts);
        double[] padded = counts.clone();
        for (int cell = 0; cell < padded.length; cell++) {
            if (isEmpty.test(cell) && !layout.isStructuralZero(cell)) {
                padded[cell] = PLACEHOLDER / layout.stratumSize();
            }
        }
        return padded;
    }

    /** The note that names them, if there are any. It does not lay out the table. */
    static Optional<Message> note(Table table) {
        List<Variable> strata = table.layout().strata();
        if (strata.isEmpty()) {
            return Optional.empty();
        }
        Layout groups = Layout.of(strata);
        BitSet filled = new BitSet();
        int[] levels = new int[strata.size()];
        for (int pattern = 0; pattern < table.patternCount(); pattern++) {
            for (int v = 0; v < levels.length; v++) {
                levels[v] = table.level(pattern, v);
            }
            filled.set(groups.cell(levels));
        }
        int empty = groups.cellCount() - filled.cardinality();
        String named = IntStream.range(0, groups.cellCount())
                .filter(group -> !filled.get(group))
                .limit(5)
                .mapToObj(groups::describe)
                .collect(Collectors.joining("; "));
        return Optional.of(Message.of(
                        "empty-strata-left-out",
                        "Left out {empty} of {strata} strata for having no cases: {names}.",
                        empty,
                        groups.cellCount(),
                        named + (empty > 5 ? "; and others" : "")))
                .filter(note -> empty > 0);
    }
}
