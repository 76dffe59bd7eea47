package org.chibar.io;

import static org.chibar.io.TextPage.count;
import static org.chibar.io.TextPage.decimal;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chibar.core.result.Power;
import org.chibar.core.result.TestType;

/** A power simulation, ready to be written as text or JSON. */
public final class PowerReport {
    private final Power power;

    private PowerReport(Power power) {
        this.power = power;
    }

    /** The report of a power simulation. */
    public static PowerReport of(Power power) {
        return new PowerReport(power);
    }

    /** The report for a reader. */
    public String text() {
        TextPage page = new TextPage();
        page.heading("Hypothesis: " + power.hypothesis().name());
        page.paragraph(power.hypothesis().description());
        page.heading("Rejection rates at the level "
                + BigDecimal.valueOf(power.alpha()).toPlainString() + ", in " + count(power.simulations())
                + " samples of " + count((double) power.sampleSize()) + " cases");
        page.table(
                3,
                Stream.concat(
                                Stream.of(List.of("rate", "SE", "no p-value", "test", "method")),
                                power.rates().stream()
                                        .map(r -> List.of(
                                                decimal(r.value()),
                                                decimal(r.standardError()),
                                                count(r.failed()),
                                                "type " + r.type(),
                                                r.method())))
                        .toList());
        page.paragraph(
                "Type A's rate is its power to detect a departure in the order's direction. Type B's is its power if the table"
                        + " breaks the hypothesis, and its error rate if not. Bounds reject when their upper end does.");
        page.paragraph(Sections.describe(power.provenance()));
        return page.toString();
    }

    /** The report for a program. */
    public String json() {
        Map<TestType, List<Power.Rate>> rates = power.rates().stream()
                .collect(Collectors.groupingBy(Power.Rate::type, TreeMap::new, Collectors.toList()));
        return Json.document(json -> json.hypothesis(power.hypothesis())
                .number("n", (double) power.sampleSize())
                .number("simulations", power.simulations())
                .number("alpha", power.alpha())
                .object(
                        "power",
                        () -> rates.forEach((type, ofTest) -> json.object(
                                "type" + type,
                                () -> ofTest.forEach(rate -> json.object(
                                        rate.method(),
                                        () -> json.number("value", rate.value())
                                                .number("standardError", rate.standardError())
                                                .number("failed", rate.failed()))))))
                .strings("warnings", power.warnings())
                .provenance(power.provenance()));
    }

    @Override
    public String toString() {
        return text();
    }
}
