package org.chibar.core.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;

/** The fields of a JSON object, in the order in which they were added. */
final class Fields implements Document.Visitor {
    final Map<String, Object> map = new LinkedHashMap<>();

    /** What a document has for JSON. */
    static Fields of(Document document) {
        Fields fields = new Fields();
        document.accept(Format.JSON, fields);
        return fields;
    }

    /** Adds a field under this very name, dots and all. An empty number becomes NaN. */
    Fields with(String name, Object value) {
        map.put(
                name,
                value instanceof Fields inner
                        ? inner.map
                        : value instanceof OptionalDouble number ? (Object) number.orElse(Double.NaN) : value);
        return this;
    }

    Fields withAll(Map<String, Object> more) {
        map.putAll(more);
        return this;
    }

    /** Adds an array with an object for each item. */
    <T> Fields withEach(String name, List<T> items, Function<T, Fields> fields) {
        return with(name, items.stream().map(item -> fields.apply(item).map).toList());
    }

    @Override
    public void value(String key, Object value) {
        put(map, key, value);
    }

    @Override
    public void table(DataTable table) {
        value(table.key(), table);
    }

    /** The fields with each table, at any depth, as a list of objects. */
    Map<String, Object> withTablesAsLists(int top) {
        return withTablesAsLists(map, top);
    }

    private static Map<String, Object> withTablesAsLists(Map<?, ?> object, int top) {
        Map<String, Object> plain = new LinkedHashMap<>();
        object.forEach((name, value) -> plain.put(
                name.toString(),
                value instanceof DataTable table
                        ? new ComputedList<>(table.rowsShown(top), row -> row(table, row))
                        : value instanceof Map<?, ?> inner ? withTablesAsLists(inner, top) : value));
        return plain;
    }

    private static Map<String, Object> row(DataTable table, int row) {
        Map<String, Object> object = new LinkedHashMap<>();
        List<Object> cells = table.cells(row);
        for (int c = 0; c < cells.size(); c++) {
            put(object, table.columns().get(c).key(), cells.get(c));
        }
        return object;
    }

    @SuppressWarnings("unchecked") // No key is the start of another, so an inner map is one that was made here.
    private static void put(Map<String, Object> object, String key, Object value) {
        String[] sides = key.split("\\.", 2);
        if (sides.length == 1) {
            object.put(key, value);
        } else {
            put(
                    (Map<String, Object>) object.computeIfAbsent(sides[0], unused -> new LinkedHashMap<>()),
                    sides[1],
                    value);
        }
    }
}
