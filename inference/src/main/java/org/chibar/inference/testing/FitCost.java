package org.chibar.inference.testing;

import java.util.stream.Stream;
import org.chibar.core.constraint.Dependence;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;
import org.chibar.core.table.Variable;

/** Says whether a fit is worth waiting for, when the tests do not need it. It goes by the size alone, never the clock. */
final class FitCost {
    /** The cells of the largest quick fit: MTP2 for 16 complete binary items. */
    private static final double QUICK_CELLS = 65_536;

    /** Each of missing values, pooled categories, and three or more polytomous variables divides that by about this. */
    private static final double HANDICAP = 16;

    /** Any fit of this size is quick. */
    private static final double SMALL_CELLS = 128;

    /** The cells of the margins in the largest quick fit to them: a chain of 25 five-level items. */
    private static final double QUICK_MARGINS = 600;

    /** The cells times the square of the longest variable, which sweeps cost, in a 100×100 table. */
    private static final double QUICK_SWEEPS = 1e8;

    private FitCost() {}

    static boolean isConceivable(Layout layout) {
        return layout.size() <= 2 * QUICK_CELLS;
    }

    /** Whether the hypothesis is about margins that are quick to fit. */
    static boolean hasModestMargins(Table table, Hypothesis hypothesis) {
        double cells = hypothesis.margins(table.layout()).size();
        return cells <= QUICK_MARGINS && 2 * cells <= table.layout().size() && table.incompleteTotal() == 0;
    }

    static boolean isModest(Table table, Hypothesis hypothesis) {
        Layout layout = table.layout();
        boolean polytomous = layout.responses().stream().anyMatch(variable -> variable.size() > 2);
        boolean pooled = polytomous
                && hypothesis.dependences(layout).stream()
                        .anyMatch(d -> d.first() != Dependence.Pooling.NONE || d.second() != Dependence.Pooling.NONE);
        int longest = layout.responses().stream().mapToInt(Variable::size).max().orElseThrow();
        long handicaps = Stream.of(
                        table.incompleteTotal() > 0,
                        pooled,
                        polytomous && layout.responses().size() > 2)
                .filter(applies -> applies)
                .count();
        return layout.size() * Math.pow(longest, 2) <= QUICK_SWEEPS
                && layout.size() <= Math.max(SMALL_CELLS, QUICK_CELLS / Math.pow(HANDICAP, (double) handicaps));
    }
}
