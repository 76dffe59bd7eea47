package org.chibar.core.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.constraint.Relation;
import org.chibar.core.result.Estimate;
import org.chibar.core.result.Fit;
import org.chibar.core.result.FittedConstraint;
import org.chibar.core.result.Intervals;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Variable;

/** The tables of all of a fit's counts and estimates. */
final class FitTables {
    private static final List<String> COLUMNS = List.of(
            "section", "parameter", "observed", "fitted", "standardError", "lower", "upper", "multiplier", "active");

    private FitTables() {}

    /** Every cell for a program, with its labels first. */
    static DataTable counts(Fit fit) {
        return numbers(fit, labels(fit, DataTable.ofRows("fitted", fit.fitted().length)))
                .build();
    }

    /** Some cells for a reader, with their labels last. */
    static DataTable.Builder<Integer> cells(Fit fit, DataTable.Builder<Integer> cells) {
        return labels(fit, numbers(fit, cells));
    }

    private static DataTable.Builder<Integer> numbers(Fit fit, DataTable.Builder<Integer> cells) {
        double[] observed = fit.observed();
        double[] fitted = fit.fitted();
        double[] residuals = fit.residuals();
        return cells.count("observed", "observed", cell -> observed[cell])
                .number("fitted", "fitted", cell -> fitted[cell])
                .number("residual", "residual", cell -> residuals[cell]);
    }

    private static DataTable.Builder<Integer> labels(Fit fit, DataTable.Builder<Integer> cells) {
        Layout layout = fit.table().layout();
        IntStream.range(0, layout.variables().size()).forEach(v -> {
            Variable variable = layout.variables().get(v);
            cells.column(variable.name(), false, cell -> variable.levels().get(layout.levels(cell)[v]));
        });
        return cells;
    }

    static DataTable estimates(Fit fit, Document ofModel, TermSections terms) {
        List<List<Object>> others = new ArrayList<>();
        fit.quantities().forEach(q -> others.add(row("model", Estimate.of(q.key(), Double.NaN, q.value()))));
        parametersOf(ofModel)
                .ifPresent(own -> IntStream.range(0, own.rows()).forEach(row -> others.add(row(own, row))));
        terms.parameters().forEach((title, estimates) -> estimates.forEach(each -> others.add(row(title, each))));
        terms.intervals().forEach((title, section) -> {
            for (Intervals.Interval each : section.intervals()) {
                others.add(row(
                        title, each.estimate(), each.standardError().orElse(Double.NaN), each.lower(), each.upper()));
            }
        });
        int constraints = fit.constraints().size();
        List<List<Object>> rows = new ComputedList<>(
                constraints + others.size(),
                i -> i < constraints ? row(fit.constraints().get(i)) : others.get(i - constraints));
        DataTable.Builder<List<Object>> table = DataTable.over("parameters", rows);
        IntStream.range(0, COLUMNS.size())
                .forEach(c -> table.column(COLUMNS.get(c), false, row -> c < row.size() ? row.get(c) : ""));
        return table.build();
    }

    /** The model's table with the key {@code parameters}, or else the first whose key ends in that. */
    private static Optional<DataTable> parametersOf(Document ofModel) {
        List<DataTable> tables = new ArrayList<>();
        ofModel.accept(Format.CSV, new Document.Visitor() {
            @Override
            public void table(DataTable table) {
                tables.add(table);
            }
        });
        return tables.stream()
                .filter(table -> Document.isNamed(table.key(), "parameters"))
                .min(Comparator.comparing(table -> !table.key().equals("parameters")));
    }

    private static List<Object> row(DataTable ofModel, int row) {
        List<String> keys =
                ofModel.columns().stream().map(DataTable.Column::key).toList();
        List<Object> cells = ofModel.cells(row);
        return COLUMNS.stream()
                .map(key -> keys.contains(key) ? cells.get(keys.indexOf(key)) : "")
                .toList();
    }

    private static List<Object> row(FittedConstraint c) {
        double sign = c.relation() == Relation.EQUAL ? 0 : c.relation().sign();
        double lower = sign >= 0 ? c.bound() : Double.NaN;
        double upper = sign <= 0 ? c.bound() : Double.NaN;
        return row("constraint", c.estimate(), Double.NaN, lower, upper, c.multiplier(), c.isActive());
    }

    private static List<Object> row(String section, Estimate estimate, Object... more) {
        double observed = estimate.observed().orElse(Double.NaN);
        double fitted = estimate.fitted().orElse(Double.NaN);
        return Stream.concat(Stream.of(section, estimate.label(), observed, fitted), Stream.of(more))
                .toList();
    }
}
