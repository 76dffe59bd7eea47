package org.chibar.inference.exact;

import java.util.ArrayList;
import java.util.List;
import org.chibar.core.constraint.Dependence;

/** Lists the subtables of a pair of items. Their weights sum to 1, and depend on the numbers of categories alone. */
final class Subtables {
    /** How many subtables are worth their time. */
    enum Detail {
        /** The whole table only. */
        WHOLE,
        /** Those that cross the whole of one variable. */
        BANDS,
        ALL
    }

    /** Which variable gives the two samples. */
    enum Samples {
        /** The one with the shorter span, since cutting it in two loses less. With equal spans each has a turn. */
        EITHER,
        ROWS,
        COLUMNS
    }

    /** All that the subtables of a pair depend on. {@code ofTraits} says that the order is conditional association. */
    record Shape(
            int rows,
            Dependence.Pooling ofRows,
            int columns,
            Dependence.Pooling ofColumns,
            Samples samples,
            Detail detail,
            boolean ofTraits) {
        /**
         * Global logits at neighbouring cuts share most of their cases, so a run adds little to its single cuts. A second
         * trait, though, shows along many cuts at once.
         */
        List<Span> spans(int size, Dependence.Pooling pooling) {
            return detail == Detail.WHOLE
                    ? List.of(Span.whole(size))
                    : Span.all(size, pooling, pooling == Dependence.Pooling.BOTH && !ofTraits);
        }
    }

    private Subtables() {}

    /** The whole table comes first. */
    static List<Subtable> of(Shape shape) {
        return of(shape, shape.spans(shape.rows, shape.ofRows), shape.spans(shape.columns, shape.ofColumns));
    }

    /** The subtables of an item against a sum score, which is always taken whole. */
    static List<Subtable> againstSum(int rows, Dependence.Pooling pooling, int scores) {
        Shape shape = new Shape(rows, pooling, scores, Dependence.Pooling.BOTH, Samples.ROWS, Detail.ALL, true);
        return of(
                shape,
                pooling == Dependence.Pooling.NONE ? List.of(Span.whole(rows)) : shape.spans(rows, pooling),
                List.of(Span.whole(scores)));
    }

    private static List<Subtable> of(Shape shape, List<Span> down, List<Span> across) {
        List<Subtable> subtables = new ArrayList<>();
        for (Span rows : down) {
            for (Span columns : across) {
                if (shape.detail == Detail.BANDS && rows.length() < shape.rows && columns.length() < shape.columns) {
                    continue;
                }
                List<Boolean> turns = turns(shape.samples, rows.length(), columns.length());
                for (boolean transposed : turns) {
                    boolean adapts = (transposed ? shape.ofColumns : shape.ofRows) == Dependence.Pooling.NONE;
                    subtables.add(new Subtable(
                            rows, columns, transposed, adapts, rows.weight() * columns.weight() / turns.size()));
                }
            }
        }
        double total = subtables.stream().mapToDouble(Subtable::weight).sum();
        return subtables.stream()
                .map(b -> new Subtable(b.rows(), b.columns(), b.transposed(), b.adapts(), b.weight() / total))
                .toList();
    }

    private static List<Boolean> turns(Samples samples, int rows, int columns) {
        return samples != Samples.EITHER
                ? List.of(samples == Samples.COLUMNS)
                : rows == columns && rows > 2 ? List.of(false, true) : List.of(columns < rows);
    }
}
