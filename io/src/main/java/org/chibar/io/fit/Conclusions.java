package org.chibar.io.fit;

import static org.chibar.core.report.Numbers.decimal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.fit.DataWarnings;
import org.chibar.core.report.Numbers;
import org.chibar.core.result.ChiBarSquared;
import org.chibar.core.result.FitDetails;
import org.chibar.core.result.OrderTest;
import org.chibar.core.result.PValue;
import org.chibar.core.result.TestResult;
import org.chibar.core.result.TestType;
import org.chibar.core.result.Trait;
import org.chibar.io.page.Page;
import org.chibar.io.page.Style;

/** Puts the tests into words that claim no more than the tests show. */
final class Conclusions {
    static final double LEVEL = 0.05;

    private static final String WHOLE = "Test of fit: do the data contradict the hypothesis as a whole?";

    /** One test: its question, what it compares, and its answer in a sentence or two. */
    record Section(String heading, List<String> setting, TestResult result, String conclusion) {
        String statistic() {
            return "Statistic: " + decimal(result.statistic())
                    + (result.statisticError() > 0 ? " (Monte Carlo SE " + decimal(result.statisticError()) + ")" : "")
                    + (result.preferred().flatMap(PValue::statistic).isPresent()
                            ? " (G2, which that p-value does not use)"
                            : "");
        }

        /** The p-value behind the conclusion, its method, and the null that it assumes. */
        Optional<String> verdict() {
            return result.pValues().entrySet().stream()
                    .findFirst()
                    .map(e -> "By " + e.getKey() + ", " + Numbers.pValue(e.getValue()) + " ("
                            + e.getValue().basis() + ").");
        }

        /** The other methods, for comparison. */
        void others(Page page) {
            List<Map.Entry<String, PValue>> others =
                    result.pValues().entrySet().stream().skip(1).toList();
            if (others.isEmpty()) {
                return;
            }
            page.paragraph(
                    "Other p-values, not used above. Each assumes the null beside it, so they answer different questions:");
            page.list(
                    0,
                    others.stream()
                            .map(e -> List.of(
                                    e.getKey() + (e.getValue().doubt().isPresent() ? " (unreliable)" : ""),
                                    Numbers.pValue(e.getValue()),
                                    e.getValue().basis()))
                            .toList());
            others.stream()
                    .flatMap(e -> e.getValue().doubt().stream())
                    .distinct()
                    .reduce((one, another) -> one + ", or because " + another)
                    .ifPresent(reasons -> page.paragraph("Those marked are unreliable because " + reasons + "."));
        }
    }

    private final Style style;

    private Conclusions(Style style) {
        this.style = style;
    }

    /** Counts that support no test get none shown, since a reader would take a p-value for an answer. The headline says why. */
    static List<Section> of(OrderTest test, Style style) {
        return isWithheld(test) ? List.of() : new Conclusions(style).sections(test);
    }

    private List<Section> sections(OrderTest test) {
        Hypothesis hypothesis = test.hypothesis();
        if (!hypothesis.hasInequalities()) {
            String subject = hypothesis.statements().isEmpty() ? "model" : "hypothesis";
            return List.of(refuting(
                    "Test of fit: do the data contradict the " + subject + "?", List.of(), test.typeB(), subject));
        }
        Optional<FitDetails> details = test.hasFit() ? test.fit().details(FitDetails.class) : Optional.empty();
        List<String> setting = new ArrayList<>(List.of(details.flatMap(FitDetails::typeBHypotheses)
                .orElse("Null hypothesis: the order holds. Alternative: it does not.")));
        int assumed = test.hasFit() ? test.unorderedFit().degreesOfFreedom().orElse(0) : 0;
        if (assumed > 0 && !test.fit().traits().contains(Trait.IRREGULAR)) {
            double deviance = test.unorderedFit().discrepancy();
            setting.add("Both take the model without the inequalities for granted. Its own statistic is "
                    + decimal(deviance) + ", df = " + assumed + ", "
                    + Numbers.pValue(PValue.of(
                            ChiBarSquared.of(1).plusChiSquared(assumed).survival(deviance), "")) + ".");
        }
        List<Section> sections = new ArrayList<>();
        if (hypothesis.hasEqualities()) {
            sections.add(
                    test.verdict()
                            .map(result -> refuting(
                                    WHOLE,
                                    List.of(
                                            "Null hypothesis: the equalities and the inequalities all hold. Alternative: any table."),
                                    result,
                                    "hypothesis"))
                            .orElseGet(
                                    () -> new Section(
                                            WHOLE,
                                            List.of(),
                                            new TestResult(
                                                    TestType.B,
                                                    test.hasFit()
                                                            ? test.fit().discrepancy()
                                                            : test.typeB().statistic(),
                                                    0,
                                                    Map.of()),
                                            rejects(test.typeB())
                                                    ? "The inequalities are rejected below, so the hypothesis is too."
                                                    : "There is no verdict on the whole, because the equalities could not be tested.")));
            sections.add(refuting(
                    "Type B test: granted the equalities, do the data contradict the inequalities?",
                    setting,
                    test.typeB(),
                    "inequality part"));
        } else {
            sections.add(refuting("Type B test: do the data contradict the order?", setting, test.typeB(), "order"));
            test.goodnessOfFit()
                    .ifPresent(result -> sections.add(refuting(
                            "Test of fit: do the data contradict the ordered model as a whole?",
                            List.of("Null hypothesis: the model and the order hold. Alternative: any table."),
                            result,
                            "ordered model")));
        }
        if (test.hasTypeA()) {
            sections.add(new Section(
                    "Type A test: do the data depart in the order's direction?",
                    List.of("Null hypothesis: "
                            + details.flatMap(FitDetails::scope)
                                    .map(scope -> scope + ", ")
                                    .orElse("")
                            + hypothesis.equalityDescription()
                            + ". Alternative: the order, with some inequality strict."),
                    test.typeA(),
                    conclusion(
                            test.typeA(),
                            "the null hypothesis is rejected, in the order's direction.",
                            "there is no evidence of a departure in the order's direction.")));
        }
        return sections;
    }

    /** Warnings against the common misreadings. */
    static List<String> advice(OrderTest test) {
        if (!test.hasTypeA() || isLatent(test) || isWithheld(test)) {
            return List.of();
        }
        Hypothesis hypothesis = test.hypothesis();
        List<String> advice = new ArrayList<>();
        if (test.hasFit()) {
            advice.add("The two statistics add up to "
                    + decimal(test.typeA().statistic() + test.typeB().statistic()) + ", which tests that "
                    + hypothesis.equalityDescription() + " against the model without the inequalities.");
        }
        advice.add(
                "A small type A p-value does not show that the order holds: it can be small while some constraints are badly broken.");
        if (test.hasFit()) {
            advice.add(
                    "A type B p-value that assumes that " + hypothesis.equalityDescription()
                            + " takes the case most favourable to the order only in a large sample. In a sparse table it can be far too small, or far too large.");
        }
        advice.addAll(hypothesis.cautions());
        return advice;
    }

    enum Side {
        REJECTED,
        KEPT,
        UNDECIDED
    }

    /** Which side of the level a p-value is on, beyond its simulation error and at both of its bounds. */
    static Side side(PValue p) {
        double margin = 2 * p.standardError().orElse(0);
        return p.value() + margin <= LEVEL
                ? Side.REJECTED
                : p.lower().orElse(p.value() - margin) > LEVEL ? Side.KEPT : Side.UNDECIDED;
    }

    /** Whether the verdict is a rejection. */
    static boolean rejects(TestResult result) {
        return result.preferred()
                .filter(p -> p.doubt().isEmpty() && p.value() <= LEVEL)
                .isPresent();
    }

    private static boolean isWithheld(OrderTest test) {
        return DataWarnings.doubt(test.table()).isPresent();
    }

    private static boolean isLatent(OrderTest test) {
        return test.hasFit() && test.fit().traits().contains(Trait.LATENT);
    }

    private Section refuting(String heading, List<String> setting, TestResult result, String subject) {
        return new Section(
                heading,
                setting,
                result,
                conclusion(
                        result,
                        "the " + subject + " is rejected.",
                        "the " + subject + " is not rejected. That does not prove that it holds."));
    }

    private String conclusion(TestResult result, String rejected, String kept) {
        if (result.pValues().isEmpty()) {
            return "No p-value could be computed; the warnings say why.";
        }
        PValue preferred = result.preferred().orElseThrow();
        String opening = preferred
                .doubt()
                .map(doubt -> "No reliable p-value is known here, so there is no verdict. The one shown is unreliable: "
                        + doubt + ". Taken at face value, at the 5% level ")
                .orElse("At the 5% level, ");
        Side side = side(preferred);
        if (side != Side.UNDECIDED) {
            return opening + (side == Side.REJECTED ? rejected : kept);
        }
        return opening + "the test is undecided: "
                + (preferred.lower().isPresent()
                        ? "the bounds lie on both sides of 0.05."
                        : style.spelled("the p-value is within its simulation error of 0.05. Raise `draws`."));
    }
}
