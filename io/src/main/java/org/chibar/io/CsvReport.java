package org.chibar.io;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.InputException;
import org.chibar.core.constraint.Relation;
import org.chibar.core.result.Estimate;
import org.chibar.core.result.Fit;
import org.chibar.core.result.LatentClasses;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;
import org.chibar.core.table.Variable;

/** Writes parts of a report as CSV. An infinite value is Inf or -Inf, and an undefined one is empty. */
final class CsvReport {
    /** A spreadsheet would evaluate these. */
    private static final Pattern FORMULA =
            Pattern.compile("[\\s\\p{Z}]*[=+\\-@\\uFF1D\\uFF0B\\uFF0D\\uFF20].*|[\\t\\r\\n].*", Pattern.DOTALL);

    private static final Pattern NUMBER = Pattern.compile("[+-]?\\d+([.,]\\d+)?");

    private CsvReport() {}

    static void fitted(Fit fit, Writer out) throws IOException {
        double[] observed = fit.observed();
        double[] fitted = fit.fitted();
        double[] residuals = fit.residuals();
        Layout layout = fit.table().layout();
        List<Variable> variables = layout.variables();
        write(
                out,
                Stream.concat(variables.stream().map(v -> text(v.name())), Stream.of("observed", "fitted", "residual")),
                IntStream.range(0, fitted.length).mapToObj(cell -> {
                    int[] levels = layout.levels(cell);
                    return Stream.concat(
                            IntStream.range(0, levels.length)
                                    .mapToObj(
                                            v -> text(variables.get(v).levels().get(levels[v]))),
                            DoubleStream.of(observed[cell], fitted[cell], residuals[cell])
                                    .mapToObj(CsvReport::number));
                }));
    }

    static void parameters(Report report, Writer out) throws IOException {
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
                    sign >= 0 ? number(c.bound()) : "",
                    sign <= 0 ? number(c.bound()) : "",
                    number(c.multiplier()),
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
                                number(i.standardError()),
                                number(i.lower()),
                                number(i.upper()))));
        write(
                out,
                header.stream(),
                Stream.concat(
                                Stream.concat(constraints, Stream.concat(quantities, classes(fit))),
                                Stream.concat(terms, intervals))
                        .map(cells -> Stream.concat(cells, Collections.nCopies(header.size(), "").stream())
                                .limit(header.size())));
    }

    static void posteriors(Fit fit, Rows rows, Writer out) throws IOException {
        LatentClasses classes = fit.latentClasses()
                .orElseThrow(() -> InputException.of(
                        "no-such-result",
                        "Model {model} has no classes to give posteriors for.",
                        "Add `model=latent-class` `classes=K`.",
                        fit.provenance().model()));
        if (!rows.table().layout().variables().equals(fit.table().layout().variables())) {
            throw InputException.of(
                    "shape-mismatch",
                    "The rows have other variables or categories than the fit.",
                    "Read them with the same options.");
        }
        write(
                out,
                Stream.of(
                                Stream.of("row", "line", "count", "answered"),
                                IntStream.rangeClosed(1, classes.count()).mapToObj(w -> "class" + w),
                                Stream.of("modalClass"))
                        .flatMap(part -> part),
                IntStream.range(0, rows.size()).mapToObj(row -> {
                    int[] levels = rows.levels(row);
                    long answered = Arrays.stream(levels)
                            .filter(level -> level != Table.MISSING)
                            .count();
                    return Stream.of(
                                    DoubleStream.of(
                                            row + 1, (double) rows.line(row), rows.count(row), (double) answered),
                                    Arrays.stream(classes.posterior(levels)),
                                    DoubleStream.of(classes.modalClass(levels) + 1))
                            .flatMapToDouble(part -> part)
                            .mapToObj(CsvReport::number);
                }));
    }

    private static Stream<Stream<String>> classes(Fit fit) {
        List<Stream<String>> rows = new ArrayList<>();
        List<Variable> variables = fit.table().layout().variables();
        fit.latentClasses().ifPresent(classes -> {
            for (int w = 0; w < classes.count(); w++) {
                String section = "class " + (w + 1);
                rows.add(row(section, Estimate.of("size", Double.NaN, classes.size(w))));
                for (int v = 0; v < variables.size(); v++) {
                    double[] profile = classes.profile(w, v);
                    for (int level = 0; level < profile.length; level++) {
                        String label = "P(" + variables.get(v).name() + "="
                                + variables.get(v).levels().get(level) + ")";
                        rows.add(row(
                                section,
                                Estimate.of(label, Double.NaN, profile[level]),
                                "",
                                "",
                                "",
                                "",
                                Boolean.toString(classes.isActive(w, v, level))));
                    }
                }
            }
        });
        return rows.stream();
    }

    private static Stream<String> row(String section, Estimate estimate, String... more) {
        return Stream.concat(
                Stream.of(
                        text(section), text(estimate.label()), number(estimate.observed()), number(estimate.fitted())),
                Stream.of(more));
    }

    private static void write(Writer out, Stream<String> header, Stream<Stream<String>> rows) throws IOException {
        try {
            CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
            csv.writeRecord(header.toList());
            rows.forEach(row -> csv.writeRecord(row.toList()));
            csv.flush();
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    /** A leading apostrophe makes a spreadsheet show the label as text. */
    private static String text(String label) {
        return FORMULA.matcher(label).matches() && !NUMBER.matcher(label).matches() ? "'" + label : label;
    }

    private static String number(OptionalDouble value) {
        return value.isPresent() ? number(value.getAsDouble()) : "";
    }

    private static String number(double value) {
        if (Double.isInfinite(value)) {
            return value > 0 ? "Inf" : "-Inf";
        }
        return value == Math.rint(value) && Math.abs(value) <= 0x1p53
                ? Long.toString((long) value)
                : Double.toString(value);
    }
}
