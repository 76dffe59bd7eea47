package org.chibar.core.result;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.chibar.core.report.DataTable;
import org.chibar.core.report.Document;
import org.chibar.core.report.Figure;
import org.chibar.core.report.Format;
import org.chibar.core.report.Numbers;

/** The rejection rates of a power simulation. */
final class PowerDescription {
    private PowerDescription() {}

    static Document of(Power power) {
        List<Power.Rate> rates = power.rates();
        Map<String, Map<String, Object>> byTest = new TreeMap<>();
        rates.forEach(rate -> byTest.computeIfAbsent("type" + rate.type(), unused -> new LinkedHashMap<>())
                .put(
                        rate.method(),
                        Values.of(
                                "value",
                                rate.value(),
                                "standardError",
                                rate.standardError(),
                                "failed",
                                rate.failed())));
        return Document.titled("Power of the tests")
                .hypothesis(power.hypothesis())
                .value("n", power.sampleSize())
                .value("simulations", power.simulations())
                .value("alpha", power.alpha())
                .value("power", byTest)
                .heading("Rejection rates at the level "
                        + BigDecimal.valueOf(power.alpha()).toPlainString() + ", in "
                        + Numbers.count(power.simulations()) + " samples of "
                        + Numbers.count((double) power.sampleSize()) + " cases")
                .only(
                        Set.of(Format.TEXT, Format.HTML, Format.CSV),
                        page -> page.table(DataTable.of("rates", rates)
                                .number("value", "rate", Power.Rate::value)
                                .number("standardError", "SE", Power.Rate::standardError)
                                .count("failed", "no p-value", Power.Rate::failed)
                                .text("test", "test", rate -> "type " + rate.type())
                                .text("method", "method", Power.Rate::method)
                                .build()))
                .paragraph(
                        "Type A's rate is its power to detect a departure in the order's direction. Type B's is its power if the table"
                                + " breaks the hypothesis, and its error rate if not. Bounds reject when their upper end does.")
                .only(
                        Set.of(Format.HTML),
                        page -> page.figure(Figure.of(
                                        Figure.Kind.BARS,
                                        "rates",
                                        "How often each method rejected.",
                                        rates.stream()
                                                .map(rate -> rate.type() + ": " + rate.method())
                                                .toList())
                                .withSeries(
                                        "rate",
                                        rates.stream()
                                                .mapToDouble(Power.Rate::value)
                                                .toArray())
                                .withAxes("", "rejection rate")
                                .including(0, 1)))
                .warnings(power.messages())
                .provenance(power.provenance())
                .build();
    }
}
