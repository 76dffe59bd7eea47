package org.chibar.inference.testing;

import java.util.stream.Stream;
import org.chibar.core.constraint.Dependence;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;

/** Says whether a fit is worth waiting for, when the tests do not need it. It goes by the size alone, never the clock. */
final class FitCost {
    /** The cells of the largest quick fit: MTP2 for 16 complete binary items. */
    private static final double QUICK_CELLS = 65_536;

    /** Each of missing values, pooled categories, and three or more polytomous variables divides that by about this. */
    private static final double HANDICAP = 16;

    /** Any fit of this size is quick. */
    private static final double SMALL_CELLS = 128;

    private FitCost() {}

    static boolean isConceivable(Layout layout) {
        return layout.size() <= 2 * QUICK_CELLS;
    }

    static boolean isModest(Table table, Hypothesis hypothesis) {
        Layout layout = table.layout();
        boolean polytomous = layout.responses().stream().anyMatch(variable -> variable.size() > 2);
        boolean pooled = polytomous
                && hypothesis.dependences(layout).stream()
                        .anyMatch(d -> d.first() != Dependence.Pooling.NONE || d.second() != Dependence.Pooling.NONE);
        long handicaps = Stream.of(
                        table.incompleteTotal() > 0,
                        pooled,
                        polytomous && layout.responses().size() > 2)
                .filter(applies -> applies)
                .count();
        return layout.size() <= Math.max(SMALL_CELLS, QUICK_CELLS / Math.pow(HANDICAP, (double) handicaps));
    }
}
