package org.chibar.io.fit;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.chibar.core.report.DataTable;
import org.chibar.core.report.Document;
import org.chibar.core.report.Format;
import org.chibar.core.result.Fit;
import org.chibar.core.result.FormulaCoefficient;
import org.jspecify.annotations.Nullable;

/** The coefficients of a fit's model formulas. */
final class CoefficientSection {
    private CoefficientSection() {}

    static Document of(@Nullable Fit fit) {
        List<FormulaCoefficient> all = fit == null ? List.of() : fit.coefficients();
        Document.Builder document = Document.titled("");
        document.only(
                Set.of(Format.TEXT, Format.HTML),
                page -> all.stream()
                        .collect(Collectors.groupingBy(
                                FormulaCoefficient::formula, LinkedHashMap::new, Collectors.toList()))
                        .forEach((formula, own) -> page.heading("Coefficients of " + formula)
                                .table(columns(DataTable.of("coefficients", own)))));
        if (!all.isEmpty()) {
            document.only(
                    Set.of(Format.JSON),
                    json -> json.table(columns(
                            DataTable.of("coefficients", all).text("formula", "", FormulaCoefficient::formula))));
        }
        return document.build();
    }

    private static DataTable columns(DataTable.Builder<FormulaCoefficient> table) {
        return table.text("name", "coefficient", FormulaCoefficient::name)
                .number("value", "estimate", each -> each.value().orElse(Double.NaN))
                .number("standardError", "SE", each -> each.standardError().orElse(Double.NaN))
                .build();
    }
}
