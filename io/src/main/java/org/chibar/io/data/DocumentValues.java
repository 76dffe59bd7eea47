package org.chibar.io.data;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.chibar.core.report.DataTable;
import org.chibar.core.report.Document;
import org.chibar.core.report.Format;

/** Gathers what a document has for JSON, as maps within maps. */
public final class DocumentValues implements Document.Visitor {
    private final Map<String, Object> values = new LinkedHashMap<>();
    private final int limit;

    private DocumentValues(int limit) {
        this.limit = limit;
    }

    /** A ranked table stops at {@code limit} rows. */
    public static Map<String, Object> of(Document document, int limit) {
        DocumentValues gathered = new DocumentValues(limit);
        document.accept(Format.JSON, gathered);
        return gathered.values;
    }

    @Override
    public void value(String key, Object value) {
        put(values, key, value);
    }

    @Override
    public void table(DataTable table) {
        value(
                table.key(),
                IntStream.range(0, table.isRanked() ? Math.min(limit, table.rows()) : table.rows())
                        .mapToObj(row -> {
                            Map<String, Object> cells = new LinkedHashMap<>();
                            table.columns().forEach(column -> put(cells, column.key(), column.value(row)));
                            return cells;
                        })
                        .toList());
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
