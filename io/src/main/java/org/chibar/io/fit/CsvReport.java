package org.chibar.io.fit;

import java.io.IOException;
import java.io.Writer;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.constraint.Relation;
import org.chibar.core.result.Estimate;
import org.chibar.core.result.Fit;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Variable;
import org.chibar.io.data.Csv;
import org.chibar.io.data.DocumentTables;

/** Writes a fit's counts and estimates as CSV. */
public final class CsvReport {

    private CsvReport() {}

    public static void fitted(Fit fit, Writer out) throws IOException {
        double[] observed = fit.observed();
        double[] fitted = fit.fitted();
        double[] residuals = fit.residuals();
        Layout layout = fit.table().layout();
        List<Variable> variables = layout.variables();
        Csv.write(
                out,
                Stream.concat(
                        variables.stream().map(v -> Csv.text(v.name())), Stream.of("observed", "fitted", "residual")),
                IntStream.range(0, fitted.length).mapToObj(cell -> {
                    int[] levels = layout.levels(cell);
                    return Stream.concat(
                            IntStream.range(0, levels.length)
                                    .mapToObj(v ->
                                            Csv.text(variables.get(v).levels().get(levels[v]))),
                            DoubleStream.of(observed[cell], fitted[cell], residuals[cell])
                                    .mapToObj(Csv::number));
                }));
    }

    public static void parameters(Contents report, Writer out) throws IOException {
        Fit fit = report.neededFit();
        List<String> header = List.of(
                "section",
                "parameter",
                "observed",
                "fitted",
                "standardError",
                "lower",
                "upper",
                "multiplier",
                "active");
        Stream<Stream<String>> constraints = fit.constraints().stream().map(c -> {
            double sign = c.relation() == Relation.EQUAL ? 0 : c.relation().sign();
            return row(
                    "constraint",
                    c.estimate(),
                    "",
                    sign >= 0 ? Csv.number(c.bound()) : "",
                    sign <= 0 ? Csv.number(c.bound()) : "",
                    Csv.number(c.multiplier()),
                    Boolean.toString(c.isActive()));
        });
        Stream<Stream<String>> quantities =
                fit.quantities().stream().map(q -> row("model", Estimate.of(q.key(), Double.NaN, q.value())));
        Stream<Stream<String>> terms = report.parameters.entrySet().stream()
                .flatMap(section -> section.getValue().stream().map(e -> row(section.getKey(), e)));
        Stream<Stream<String>> intervals = report.intervals.entrySet().stream()
                .flatMap(section -> section.getValue().intervals().stream()
                        .map(i -> row(
                                section.getKey(),
                                i.estimate(),
                                Csv.number(i.standardError()),
                                Csv.number(i.lower()),
                                Csv.number(i.upper()))));
        Csv.write(
                out,
                header.stream(),
                Stream.concat(
                                Stream.concat(constraints, Stream.concat(quantities, ofModel(fit, header))),
                                Stream.concat(terms, intervals))
                        .map(cells -> Stream.concat(cells, Collections.nCopies(header.size(), "").stream())
                                .limit(header.size())));
    }

    private static Stream<String> row(String section, Estimate estimate, String... more) {
        return Stream.concat(
                Stream.of(
                        Csv.text(section),
                        Csv.text(estimate.label()),
                        Csv.number(estimate.observed()),
                        Csv.number(estimate.fitted())),
                Stream.of(more));
    }

    private static Stream<Stream<String>> ofModel(Fit fit, List<String> header) {
        return new DocumentTables(Contents.detailsOf(fit))
                .table("parameters").stream()
                        .flatMap(table -> IntStream.range(0, table.rows())
                                .mapToObj(row -> header.stream()
                                        .map(key -> table.columns().stream()
                                                .filter(column -> column.key().equals(key))
                                                .map(column -> Csv.cell(column.value(row)))
                                                .findFirst()
                                                .orElse(""))));
    }
}
