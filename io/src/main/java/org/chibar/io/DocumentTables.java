package org.chibar.io;

import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.InputException;
import org.chibar.core.report.CaseScores;
import org.chibar.core.report.DataTable;
import org.chibar.core.report.Document;
import org.chibar.core.report.Format;
import org.chibar.core.table.Table;
import org.chibar.io.data.Csv;
import org.jspecify.annotations.Nullable;

/** Gathers what a document has for CSV, and writes one table of it. */
final class DocumentTables implements Document.Visitor {
    private final Map<String, DataTable> tables = new LinkedHashMap<>();
    private final Map<String, CaseScores> cases = new LinkedHashMap<>();
    private final Map<String, Supplier<String>> files = new LinkedHashMap<>();

    DocumentTables(Document document) {
        document.accept(Format.CSV, this);
    }

    @Override
    public void table(DataTable table) {
        tables.putIfAbsent(table.key(), table);
    }

    @Override
    public void cases(CaseScores scores) {
        cases.putIfAbsent(scores.key(), scores);
    }

    @Override
    public void file(String key, Supplier<String> content) {
        files.putIfAbsent(key, content);
    }

    void write(String name, @Nullable Rows rows, Writer out) throws IOException {
        Optional<Supplier<String>> file = named(name, files);
        if (file.isPresent()) {
            out.write(file.get().get());
            return;
        }
        Optional<CaseScores> scores = named(name, cases);
        if (scores.isPresent()) {
            write(scores.get(), rows, out);
            return;
        }
        List<String> known =
                Stream.concat(tables.keySet().stream(), cases.keySet().stream()).toList();
        DataTable table = named(name, tables)
                .orElseThrow(() -> InputException.of(
                        "no-such-table",
                        "This result has no table '{table}'.",
                        "Use a model or an analysis that gives one. This one has {known}.",
                        name,
                        known.isEmpty() ? "none" : known));
        Csv.write(table, out);
    }

    private static void write(CaseScores scores, @Nullable Rows rows, Writer out) throws IOException {
        if (rows == null || !rows.table().layout().variables().equals(scores.variables())) {
            throw InputException.of(
                    "shape-mismatch",
                    "The table '{table}' needs the input's rows, with the variables and categories that were analysed.",
                    "Read them with the same options.",
                    scores.key());
        }
        Csv.write(
                out,
                Stream.concat(
                        Stream.of("row", "line", "count", "answered"),
                        scores.columns().stream().map(Csv::text)),
                IntStream.range(0, rows.size()).mapToObj(row -> {
                    int[] levels = rows.levels(row);
                    long answered = Arrays.stream(levels)
                            .skip(rows.table().layout().strata().size())
                            .filter(level -> level != Table.MISSING)
                            .count();
                    return DoubleStream.concat(
                                    DoubleStream.of(
                                            row + 1, (double) rows.line(row), rows.count(row), (double) answered),
                                    Arrays.stream(scores.of(levels, rows.covariates(row))))
                            .mapToObj(Csv::number);
                }));
    }

    private static <T> Optional<T> named(String name, Map<String, T> byKey) {
        return Optional.ofNullable(byKey.get(name))
                .or(() -> byKey.entrySet().stream()
                        .filter(entry -> Document.isNamed(entry.getKey(), name))
                        .map(Map.Entry::getValue)
                        .findFirst());
    }
}
