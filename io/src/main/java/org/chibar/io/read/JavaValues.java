package org.chibar.io.read;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.chibar.core.InputException;
import org.chibar.core.Message;
import org.chibar.core.table.Table;
import org.chibar.io.read.layout.Grid;
import org.chibar.io.read.layout.Reading;
import org.chibar.io.read.pattern.RowLog;
import org.chibar.io.read.settings.Settings;
import org.chibar.io.read.settings.Settings.Shape;
import org.chibar.io.read.source.Column;
import org.chibar.io.read.source.Line;
import org.chibar.io.read.source.Source;
import org.jspecify.annotations.Nullable;

/** Reads arrays and records by the same rules as files. */
public final class JavaValues {
    private JavaValues() {}

    /** An array's rows. They are read a second time if the table needs a warning that only the table can show. */
    public static Table array(List<String> columns, Iterable<List<?>> rows, Settings settings) {
        Table table = rows(columns, rows.iterator(), settings, List.of());
        return MissingConstant.warning(table, settings)
                .filter(unused ->
                        StreamSupport.stream(rows.spliterator(), false).anyMatch(row -> row.contains(Table.MISSING)))
                .map(warning -> rows(columns, rows.iterator(), settings, List.of(warning)))
                .orElse(table);
    }

    private static Table rows(List<String> columns, Iterator<List<?>> rows, Settings settings, List<Message> notes) {
        return rows(columns, rows, settings, notes, null);
    }

    /** Reads the rows once, and keeps them only if there is a log. */
    public static Table rows(
            List<String> columns,
            Iterator<? extends List<?>> rows,
            Settings settings,
            List<Message> notes,
            @Nullable RowLog log) {
        if (columns.isEmpty()) {
            throw InputException.of("no-header", "No column is named.", "Give one name per column.");
        }
        if (settings.layout == Shape.CROSSTAB
                || settings.rowLabels > 0
                || settings.noHeader
                || settings.sheet != null) {
            throw InputException.of(
                    "conflicting-settings",
                    "Arrays and records are read as cases or counts, and have no sheets.",
                    "Leave out that option, and give a cross-tab to Tables.fromCrossTab.");
        }
        Source source = new Source() {
            private long number;

            @Override
            public Optional<List<Column>> columns() {
                return Optional.of(columns.stream().map(Column::named).toList());
            }

            @Override
            public List<Message> notes() {
                return notes;
            }

            @Override
            public @Nullable Line next() {
                return rows.hasNext()
                        ? Line.of(
                                ++number,
                                rows.next().stream().map(JavaValues::text).toArray(String[]::new))
                        : null;
            }
        };
        return Reading.of(Grid.of(source), settings, log).table();
    }

    public static Table records(Iterable<? extends Record> records, Settings settings) {
        Iterator<? extends Record> rest = records.iterator();
        if (!rest.hasNext()) {
            throw InputException.of("no-cases", "There are no records.", "Give one record per case or pattern.");
        }
        Record first = rest.next();
        List<RecordComponent> components = List.of(first.getClass().getRecordComponents());
        List<Method> accessors =
                components.stream().map(RecordComponent::getAccessor).toList();
        accessors.forEach(Method::trySetAccessible);
        Iterator<List<?>> rows = new Iterator<>() {
            private boolean started;

            @Override
            public boolean hasNext() {
                return !started || rest.hasNext();
            }

            @Override
            public List<?> next() {
                Record record = started ? rest.next() : first;
                started = true;
                return accessors.stream()
                        .map(accessor -> value(accessor, record))
                        .toList();
            }
        };
        return rows(
                components.stream().map(RecordComponent::getName).toList(),
                rows,
                withEnumLevels(components, settings),
                List.of());
    }

    private static Settings withEnumLevels(List<RecordComponent> components, Settings settings) {
        Settings more = settings.copy();
        for (RecordComponent component : components) {
            if (component.getType().isEnum() && settings.levelsOf(component.getName()) == null) {
                more.declared.add(component.getName());
                more.levels.put(
                        component.getName(),
                        Stream.of(component.getType().getEnumConstants())
                                .map(JavaValues::text)
                                .toList());
            }
        }
        return more;
    }

    private static @Nullable Object value(Method accessor, Record record) {
        Class<?> type = accessor.getDeclaringClass();
        if (!type.isInstance(record)) {
            throw InputException.of(
                    "invalid-argument",
                    "The records are not all of the class {type}.",
                    "Give records of one class.",
                    type.getSimpleName());
        }
        try {
            return accessor.invoke(record);
        } catch (IllegalAccessException e) {
            throw InputException.of(
                            "invalid-argument",
                            "The record {type} may not be read.",
                            "Make it public in an exported package, or open its package to org.chibar.io.",
                            type.getName())
                    .causedBy(e);
        } catch (InvocationTargetException e) {
            throw InputException.of(
                            "invalid-argument",
                            "The accessor {accessor} failed: {cause}.",
                            "Correct it.",
                            accessor.getName(),
                            String.valueOf(e.getCause()))
                    .causedBy(e);
        }
    }

    private static String text(@Nullable Object value) {
        if (value == null || (value instanceof Number number && Double.isNaN(number.doubleValue()))) {
            return "";
        }
        return value instanceof Enum<?> constant ? constant.name() : value.toString();
    }
}
