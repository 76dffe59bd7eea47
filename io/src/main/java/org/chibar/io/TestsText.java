package org.chibar.io;

import static org.chibar.io.TextPage.decimal;

import java.util.List;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.result.ChiBarSquared;
import org.chibar.core.result.OrderTest;
import org.chibar.core.result.PValue;
import org.chibar.core.result.TestResult;

/** Puts the two tests into words that claim no more than the tests show. */
final class TestsText {
    private static final double LEVEL = 0.05;
    private static final double SMALLEST_SHOWN = 1e-4;

    private TestsText() {}

    static void write(OrderTest test, TextPage page) {
        Hypothesis hypothesis = test.fit().hypothesis();
        if (!hypothesis.hasInequalities()) {
            page.heading("Test of fit: do the data contradict the hypothesis?");
            result(
                    test.typeB(),
                    page,
                    "the hypothesis is rejected.",
                    "the hypothesis is not rejected. That does not prove that it holds.");
            return;
        }
        page.heading("Type B test: do the data contradict the order?");
        boolean latent = test.fit().latentClasses().isPresent();
        page.paragraph(
                latent
                        ? "Null hypothesis: the classes are ordered. Alternative: as many classes, unordered."
                        : "Null hypothesis: the order holds. Alternative: it does not.");
        int assumed = test.unorderedFit().degreesOfFreedom().orElse(0);
        if (assumed > 0 && !latent) {
            double deviance = test.unorderedFit().discrepancy();
            page.paragraph("Both take the model without the inequalities for granted. Its own statistic is "
                    + decimal(deviance) + ", df = " + assumed + ", "
                    + format(PValue.of(
                            ChiBarSquared.of(1).plusChiSquared(assumed).survival(deviance), "")) + ".");
        }
        result(
                test.typeB(),
                page,
                "the order is rejected.",
                "the order is not rejected. That does not prove that it holds.");

        test.goodnessOfFit().ifPresent(ofFit -> {
            page.heading("Test of fit: do the data contradict the ordered model as a whole?");
            page.paragraph("Null hypothesis: the model and the order hold. Alternative: any table.");
            result(
                    ofFit,
                    page,
                    "the ordered model is rejected.",
                    "the ordered model is not rejected. That does not prove that it holds.");
        });
        if (!test.hasTypeA()) {
            return;
        }

        page.heading("Type A test: do the data depart in the order's direction?");
        page.paragraph("Null hypothesis: " + (latent ? "for each item and the class, " : "")
                + hypothesis.equalityDescription() + ". Alternative: the order, with some inequality strict.");
        result(
                test.typeA(),
                page,
                "the null hypothesis is rejected, in the order's direction.",
                "there is no evidence of a departure in the order's direction.");

        if (latent) {
            return;
        }
        page.heading("How to read the tests");
        page.bullet("The two statistics add up to "
                + decimal(test.typeA().statistic() + test.typeB().statistic())
                + ", which tests that " + hypothesis.equalityDescription()
                + " against the model without the inequalities.");
        page.bullet(
                "A small type A p-value does not show that the order holds: it can be small while some constraints are badly broken.");
        page.bullet("A type B p-value that assumes that " + hypothesis.equalityDescription()
                + " takes the case most favourable to the order, so it can miss violations when most inequalities are strict."
                + " One taken at the ordered fit answers a different question, and can be much smaller.");
        hypothesis.cautions().forEach(page::bullet);
    }

    private static void result(TestResult result, TextPage page, String rejected, String kept) {
        page.paragraph("Statistic: " + decimal(result.statistic())
                + (result.statisticError() > 0 ? " (Monte Carlo SE " + decimal(result.statisticError()) + ")" : ""));
        if (result.pValues().isEmpty()) {
            page.paragraph("No p-value could be computed; the warnings say why.");
            return;
        }
        page.table(
                0,
                result.pValues().entrySet().stream()
                        .map(e -> List.of(
                                e.getKey(), format(e.getValue()), e.getValue().basis()))
                        .toList());
        PValue preferred = result.pValues().values().iterator().next();
        if (result.pValues().values().stream()
                        .filter(p -> p.lower().isEmpty())
                        .map(p -> p.value() <= LEVEL)
                        .distinct()
                        .count()
                > 1) {
            page.paragraph(
                    "The methods disagree at the 5% level. Each assumes the null shown beside it, so they answer different questions.");
            return;
        }
        double margin = 2 * preferred.standardError().orElse(0);
        if (preferred.value() + margin <= LEVEL) {
            page.paragraph("At the 5% level, " + rejected);
        } else if (preferred.lower().orElse(preferred.value() - margin) > LEVEL) {
            page.paragraph("At the 5% level, " + kept);
        } else {
            page.paragraph("At the 5% level the test is undecided: "
                    + (preferred.lower().isPresent()
                            ? "the bounds lie on both sides of 0.05."
                            : "the p-value is within its simulation error of 0.05. Raise --draws."));
        }
    }

    private static String format(PValue p) {
        double error = p.standardError().orElse(0);
        if (p.value() + 4 * error < SMALLEST_SHOWN) {
            return "p < 0.0001";
        }
        if (p.lower().isPresent()) {
            return "p between " + decimal(p.lower()) + " and " + decimal(p.value());
        }
        return "p = " + decimal(p.value())
                + (error == 0
                        ? ""
                        : " (Monte Carlo SE " + (error < SMALLEST_SHOWN ? "< 0.0001" : decimal(error)) + ")");
    }
}
