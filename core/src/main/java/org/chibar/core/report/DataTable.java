package org.chibar.core.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.chibar.core.Experimental;

/**
 * A table in a {@link Document}. Its cells are worked out only when they are written. Immutable.
 *
 * @since 2
 */
public final class DataTable {
    /** A column. */
    public static final class Column {
        private final String key;
        private final String label;
        private final boolean numeric;
        private final IntFunction<Object> value;
        private final IntFunction<String> shown;

        private Column(
                String key, String label, boolean numeric, IntFunction<Object> value, IntFunction<String> shown) {
            this.key = key;
            this.label = label;
            this.numeric = numeric;
            this.value = value;
            this.shown = shown;
        }

        /** Its name in JSON and CSV. */
        public String key() {
            return key;
        }

        /** Its heading for a reader. A table with no headings is shown as a list. */
        public String label() {
            return label;
        }

        /** Whether it is aligned right. */
        public boolean isNumeric() {
            return numeric;
        }

        /** A cell for a program: a number, which is NaN if undefined, a boolean, a string or a list of strings. */
        public Object value(int row) {
            return value.apply(row);
        }

        /** A cell for a reader. */
        public String shown(int row) {
            return shown.apply(row);
        }
    }

    private final String key;
    private final int rows;
    private final List<Column> columns;
    private final IntFunction<List<Object>> cells;
    private final boolean ranked;
    private final int mostShown;

    private DataTable(
            String key,
            int rows,
            List<Column> columns,
            IntFunction<List<Object>> cells,
            boolean ranked,
            int mostShown) {
        this.key = key;
        this.rows = rows;
        this.columns = List.copyOf(columns);
        this.cells = cells;
        this.ranked = ranked;
        this.mostShown = mostShown;
    }

    /** Starts a table with a row for each item. JSON has it under the key, and CSV knows it by the key's last part. */
    public static <T> Builder<T> of(String key, List<T> items) {
        return new Builder<>(key, List.copyOf(items));
    }

    /** Starts a table whose rows are numbered from 0. */
    public static Builder<Integer> ofRows(String key, int rows) {
        return over(key, new ComputedList<>(Math.max(0, rows), row -> row));
    }

    /** Starts a table on a list that never changes. It is not copied, since it may be a view of millions of items. */
    static <T> Builder<T> over(String key, List<T> items) {
        return new Builder<>(key, items);
    }

    /** Its key. */
    public String key() {
        return key;
    }

    /** The number of rows. */
    public int rows() {
        return rows;
    }

    /** The columns. */
    public List<Column> columns() {
        return columns;
    }

    /** Whether the rows that matter come first, so that all but CSV may stop early. */
    public boolean isRanked() {
        return ranked;
    }

    /**
     * How many rows to write, if ranked tables stop at {@code top}.
     *
     * @since 3
     */
    @Experimental
    public int rowsShown(int top) {
        return Math.min(mostShown, ranked ? Math.min(top, rows) : rows);
    }

    /**
     * The {@linkplain Column#value value} of each column in a row.
     *
     * @since 3
     */
    @Experimental
    public List<Object> cells(int row) {
        return cells.apply(row);
    }

    DataTable withKey(String other) {
        return new DataTable(other, rows, columns, cells, ranked, mostShown);
    }

    /** This table cut to a few rows, whatever the limit on ranked tables. */
    DataTable first(int few) {
        return new DataTable(key, rows, columns, cells, false, few);
    }

    /**
     * Collects columns, each with a key for programs, a label for readers, and its value in a row. Not thread-safe.
     *
     * @param <T> what a row is about
     */
    public static final class Builder<T> {
        private final String key;
        private final List<T> items;
        private final List<Column> columns = new ArrayList<>();
        private final List<Function<T, Object>> values = new ArrayList<>();
        private final Keys keys = new Keys();
        private boolean ranked;

        private Builder(String key, List<T> items) {
            this.key = key;
            this.items = items;
        }

        /** Adds a column of numbers with four decimals. NaN stands for undefined. */
        public Builder<T> number(String key, String label, ToDoubleFunction<T> value) {
            return number(key, label, value, item -> Numbers.decimal(value.applyAsDouble(item)));
        }

        /** Adds a column of numbers that are shown in a way of their own. */
        public Builder<T> number(String key, String label, ToDoubleFunction<T> value, Function<T, String> shown) {
            return add(key, label, true, value::applyAsDouble, shown);
        }

        /** Adds a column of counts. */
        public Builder<T> count(String key, String label, ToDoubleFunction<T> value) {
            return number(key, label, value, item -> Numbers.count(value.applyAsDouble(item)));
        }

        /** Adds a column of p-values. */
        public Builder<T> probability(String key, String label, ToDoubleFunction<T> value) {
            return number(key, label, value, item -> Numbers.probability(value.applyAsDouble(item)));
        }

        /** Adds a column of text. */
        public Builder<T> text(String key, String label, Function<T, String> value) {
            return add(key, label, false, value::apply, value);
        }

        /** Adds a column of yes or no, which JSON has as booleans. */
        public Builder<T> flag(String key, String label, Predicate<T> value) {
            return add(key, label, false, value::test, item -> value.test(item) ? "yes" : "no");
        }

        /** Adds a column of lists of names, which a reader sees with this separator. */
        public Builder<T> names(String key, String label, Function<T, List<String>> value, String separator) {
            return add(key, label, false, value::apply, item -> String.join(separator, value.apply(item)));
        }

        /** Says that the rows that matter come first. */
        public Builder<T> ranked() {
            ranked = true;
            return this;
        }

        /** The table. */
        public DataTable build() {
            List<Function<T, Object>> each = List.copyOf(values);
            IntFunction<List<Object>> cells = row -> {
                T item = items.get(row);
                return each.stream().map(value -> value.apply(item)).toList();
            };
            return new DataTable(key, items.size(), columns, cells, ranked, items.size());
        }

        private Builder<T> add(
                String key, String label, boolean numeric, Function<T, Object> value, Function<T, String> shown) {
            keys.claim(key);
            return column(key, label, numeric, value, shown);
        }

        /** Adds a column under any name, such as a variable's, with any value that a document can hold. */
        Builder<T> column(String name, boolean numeric, Function<T, Object> value) {
            return column(name, name, numeric, value, item -> value.apply(item).toString());
        }

        private Builder<T> column(
                String key, String label, boolean numeric, Function<T, Object> value, Function<T, String> shown) {
            values.add(value);
            columns.add(new Column(
                    key, label, numeric, row -> value.apply(items.get(row)), row -> shown.apply(items.get(row))));
            return this;
        }
    }
}
