package org.chibar.inference.marginal;

import java.util.List;
import java.util.stream.IntStream;
import org.chibar.core.constraint.MarginSet;
import org.chibar.core.report.DataTable;
import org.chibar.core.report.Document;
import org.chibar.core.result.Fit;
import org.chibar.core.result.FitDetails;
import org.chibar.core.table.Table;

/** The observed and fitted counts of the margins that a hypothesis is about. */
class MarginTables implements FitDetails {
    private final MarginSet margins;
    private final Table observed;
    final Table fitted;

    MarginTables(MarginSet margins, Table observed, Table fitted) {
        this.margins = margins;
        this.observed = observed;
        this.fitted = fitted;
    }

    @Override
    public Document describe(Fit fit) {
        double[] data = margins.counts(observed);
        double[] expected = margins.counts(fitted);
        List<String> names = margins.margins().stream()
                .flatMap(margin -> IntStream.range(0, margin.cellCount()).mapToObj(margin::describe))
                .toList();
        return Document.titled("")
                .heading("The margins that the hypothesis is about")
                .table(DataTable.ofRows("margins", names.size())
                        .count("observed", "observed", cell -> data[cell])
                        .number("fitted", "fitted", cell -> expected[cell])
                        .text("cell", "cell", names::get)
                        .build())
                .build();
    }
}
