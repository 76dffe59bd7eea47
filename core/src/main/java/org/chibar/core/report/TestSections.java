package org.chibar.core.report;

import static org.chibar.core.report.Numbers.decimal;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.chibar.core.Message;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.numerics.Distributions;
import org.chibar.core.report.Document.Role;
import org.chibar.core.result.FitDetails;
import org.chibar.core.result.OrderTest;
import org.chibar.core.result.PValue;
import org.chibar.core.result.SamplingWeights;
import org.chibar.core.result.TestResult;
import org.chibar.core.result.TestType;
import org.chibar.core.result.Trait;

/** Puts the tests into words that claim no more than the tests show. */
final class TestSections {
    private static final String WHOLE = "Test of fit: do the data contradict the hypothesis as a whole?";

    private final OrderTest test;
    private final Hypothesis hypothesis;
    private final Optional<FitDetails> details;
    private final Document.Builder page;

    private TestSections(OrderTest test, Document.Builder page) {
        this.test = test;
        this.hypothesis = test.hypothesis();
        this.details = test.hasFit() ? test.fit().details(FitDetails.class) : Optional.empty();
        this.page = page;
    }

    /** Counts that support no test get none shown, since a reader would take a p-value for an answer. The headline says why. */
    static void write(OrderTest test, Document.Builder page) {
        if (SamplingWeights.doubt(test.table()).isEmpty()) {
            TestSections sections = new TestSections(test, page);
            sections.tests();
            BoundSection.write(test, page);
            page.details(unused -> sections.advice());
        }
    }

    private void tests() {
        if (!hypothesis.hasInequalities()) {
            String subject = hypothesis.statements().isEmpty() ? "model" : "hypothesis";
            refuting("Test of fit: do the data contradict the " + subject + "?", List.of(), test.typeB(), subject);
            return;
        }
        if (hypothesis.hasEqualities()) {
            whole();
            String heading = "Type B test: granted the equalities, do the data contradict the inequalities?";
            refuting(heading, typeBSetting(), test.typeB(), "inequality part");
        } else {
            refuting("Type B test: do the data contradict the order?", typeBSetting(), test.typeB(), "order");
            test.goodnessOfFit()
                    .ifPresent(result -> refuting(
                            "Test of fit: do the data contradict the ordered model as a whole?",
                            List.of("Null hypothesis: the model and the order hold. Alternative: any table."),
                            result,
                            "ordered model"));
        }
        if (test.hasTypeA()) {
            String scope = details.flatMap(FitDetails::scope)
                    .map(where -> where + ", ")
                    .orElse("");
            section(
                    "Type A test: do the data depart in the order's direction?",
                    List.of("Null hypothesis: " + scope + hypothesis.equalityDescription()
                            + ". Alternative: the order, with some inequality strict."),
                    test.typeA(),
                    conclusion(
                            test.typeA(),
                            "the null hypothesis is rejected, in the order's direction.",
                            "there is no evidence of a departure in the order's direction."));
        }
    }

    /** The test of the equalities and the inequalities together. */
    private void whole() {
        Optional<TestResult> verdict = test.verdict();
        if (verdict.isPresent()) {
            String setting = "Null hypothesis: the equalities and the inequalities all hold. Alternative: any table.";
            refuting(WHOLE, List.of(setting), verdict.get(), "hypothesis");
            return;
        }
        double statistic =
                test.hasFit() ? test.fit().discrepancy() : test.typeB().statistic();
        String conclusion = Verdicts.rejects(test.typeB())
                ? "The inequalities are rejected below, so the hypothesis is too."
                : "There is no verdict on the whole, because the equalities could not be tested.";
        section(WHOLE, List.of(), new TestResult(TestType.B, statistic, 0, Map.of()), Message.plain(conclusion));
    }

    private List<String> typeBSetting() {
        String hypotheses = details.flatMap(FitDetails::typeBHypotheses)
                .orElse("Null hypothesis: the order holds. Alternative: it does not.");
        int assumed = test.hasFit() ? test.unorderedFit().degreesOfFreedom().orElse(0) : 0;
        if (assumed <= 0
                || test.table().hasComplexDesign()
                || test.fit().traits().contains(Trait.IRREGULAR)) {
            return List.of(hypotheses);
        }
        double deviance = test.unorderedFit().discrepancy();
        double p = Distributions.chiSquaredSurvival(deviance, assumed);
        return List.of(
                hypotheses,
                "Both take the model without the inequalities for granted. Its own statistic is " + decimal(deviance)
                        + ", df = " + assumed + ", " + Numbers.barePValue(p) + ".");
    }

    private void refuting(String heading, List<String> setting, TestResult result, String subject) {
        String kept = "the " + subject + " is not rejected. That does not prove that it holds.";
        section(heading, setting, result, conclusion(result, "the " + subject + " is rejected.", kept));
    }

    /** One test. The first line of its setting names the hypotheses, and any other says what they take for granted. */
    private void section(String heading, List<String> setting, TestResult result, Message conclusion) {
        Optional<String> verdict = result.pValues().entrySet().stream()
                .findFirst()
                .map(e -> "By " + e.getKey() + ", " + Numbers.pValue(e.getValue()) + " ("
                        + e.getValue().basis() + ").");
        page.heading(heading);
        page.inSummary(summary -> {
            summary.text(
                    Role.CONCLUSION,
                    verdict.map(by -> conclusion.after("{verdict}", by)).orElse(conclusion));
            setting.stream().skip(1).forEach(summary::paragraph);
        });
        page.details(full -> {
            setting.forEach(line -> full.text(Role.NOTE, Message.plain(line)));
            verdict.ifPresent(full::paragraph);
            full.text(Role.CONCLUSION, conclusion);
            if (test.hasFit()) {
                full.text(Role.NOTE, Message.plain(statistic(result)));
            }
            otherPValues(result);
            full.lazily(Format.HTML, html -> FitPlots.nullDistributions(result, html));
        });
        DiagnosisSection.write(result, test.table().layout(), page);
    }

    private static String statistic(TestResult result) {
        return "Statistic: " + decimal(result.statistic())
                + (result.statisticError() > 0 ? " (Monte Carlo SE " + decimal(result.statisticError()) + ")" : "")
                + (result.preferred().flatMap(PValue::statistic).isPresent()
                        ? " (G2, which that p-value does not use)"
                        : "");
    }

    private void otherPValues(TestResult result) {
        List<String> others = result.pValues().keySet().stream().skip(1).toList();
        if (others.isEmpty()) {
            return;
        }
        page.paragraph(
                "Other p-values, not used above. Each assumes the null beside it, so they answer different questions:");
        page.table(DataTable.of("others", others)
                .text("method", "", id -> id + (result.pValue(id).doubt().isPresent() ? " (unreliable)" : ""))
                .text("value", "", id -> Numbers.pValue(result.pValue(id)))
                .text("basis", "", id -> result.pValue(id).basis())
                .build());
        others.stream()
                .flatMap(id -> result.pValue(id).doubt().stream())
                .distinct()
                .reduce((one, another) -> one + ", or because " + another)
                .ifPresent(reasons -> page.paragraph("Those marked are unreliable because " + reasons + "."));
    }

    /** Warns against the common misreadings. */
    private void advice() {
        if (!test.hasTypeA() || (test.hasFit() && test.fit().traits().contains(Trait.LATENT))) {
            return;
        }
        page.heading("How to read the tests");
        boolean usesG2 = test.hasFit() && !test.table().hasComplexDesign();
        if (usesG2) {
            bullet("The two statistics add up to "
                    + decimal(test.typeA().statistic() + test.typeB().statistic()) + ", which tests that "
                    + hypothesis.equalityDescription() + " against the model without the inequalities.");
        }
        bullet(
                "A small type A p-value does not show that the order holds: it can be small while some constraints are badly broken.");
        if (usesG2) {
            bullet(
                    "A type B p-value that assumes that " + hypothesis.equalityDescription()
                            + " takes the case most favourable to the order only in a large sample. In a sparse table it can be far too small, or far too large.");
        }
        hypothesis.cautions().forEach(this::bullet);
    }

    private void bullet(String text) {
        page.text(Role.BULLET, Message.plain(text));
    }

    private static Message conclusion(TestResult result, String rejected, String kept) {
        if (result.pValues().isEmpty()) {
            return Message.plain("No p-value could be computed; the warnings say why.");
        }
        PValue preferred = result.preferred().orElseThrow();
        String opening = preferred
                .doubt()
                .map(doubt -> "No reliable p-value is known here, so there is no verdict. The one shown is unreliable: "
                        + doubt + ". Taken at face value, at the 5% level ")
                .orElse("At the 5% level, ");
        String why = preferred.lower().isPresent()
                ? "the bounds lie on both sides of 0.05."
                : "the p-value is within its simulation error of 0.05. Raise `draws`.";
        return switch (Verdicts.side(preferred)) {
            case REJECTED -> Message.plain(opening + rejected);
            case KEPT -> Message.plain(opening + kept);
            case UNDECIDED -> Message.of(Message.OTHER, "{opening}the test is undecided: " + why, opening);
        };
    }
}
