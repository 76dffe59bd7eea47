package org.chibar.core.report;

import java.util.List;
import java.util.Optional;
import org.chibar.core.Message;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.result.Fit;
import org.chibar.core.result.FitDetails;
import org.chibar.core.result.FittedConstraint;
import org.chibar.core.result.OrderTest;
import org.chibar.core.result.PValue;
import org.chibar.core.result.SamplingWeights;
import org.chibar.core.result.TestResult;
import org.jspecify.annotations.Nullable;

/** The title of a report, and the conclusion that it opens with. */
final class Headline {
    private Headline() {}

    static String title(Hypothesis hypothesis, boolean isTest, Document ofModel) {
        String name = hypothesis.name();
        String subject = name.equals("custom") ? "a hypothesis" : name.equals("none") ? "the model" : name;
        return ((isTest ? "Test of " : "Fit of ") + subject + " " + ofModel.title()).strip();
    }

    static void write(@Nullable Fit fit, @Nullable OrderTest test, Document.Builder page) {
        List<Message> findings = Optional.ofNullable(fit)
                .flatMap(made -> made.details(FitDetails.class).map(details -> details.findings(made)))
                .orElse(List.of());
        findings.forEach(finding -> page.text(Document.Role.CONCLUSION, finding));
        if (test != null) {
            page.conclusion(of(test));
        } else if (fit != null && findings.isEmpty()) {
            page.conclusion(of(fit));
        }
    }

    private static String of(Fit fit) {
        long active =
                fit.constraints().stream().filter(FittedConstraint::isActive).count();
        return "The fit has deviance " + Numbers.decimal(fit.deviance())
                + (fit.hypothesis().hasInequalities() && !fit.constraints().isEmpty()
                        ? ", and holds " + Numbers.count((double) active) + " of its "
                                + Numbers.count(fit.constraints().size()) + " constraints at their bounds"
                        : "")
                + ". No test was run.";
    }

    private static String of(OrderTest test) {
        Optional<String> ofCounts = SamplingWeights.doubt(test.table());
        if (ofCounts.isPresent()) {
            return "There is no verdict, because " + ofCounts.get() + ".";
        }
        Hypothesis hypothesis = test.hypothesis();
        boolean mixed = hypothesis.hasInequalities() && hypothesis.hasEqualities();
        String subject = hypothesis.statements().isEmpty()
                ? "the model"
                : hypothesis.hasEqualities() || !hypothesis.hasInequalities() ? "the hypothesis" : "the order";
        // With no test of the whole, a rejection of the inequalities still decides it.
        Optional<TestResult> deciding = mixed
                ? test.verdict().or(() -> Optional.of(test.typeB()).filter(Verdicts::rejects))
                : Optional.of(test.typeB());
        Optional<PValue> against = deciding.flatMap(Verdicts::reliable);
        Optional<Verdicts.Side> side = against.map(Verdicts::side);
        if (side.isEmpty() || side.get() == Verdicts.Side.UNDECIDED) {
            return "There is no verdict on whether the data contradict " + subject + "." + departure(test);
        }
        String p = " (" + brief(against.orElseThrow()) + ")";
        if (side.get() == Verdicts.Side.REJECTED) {
            return "The data contradict " + subject + p + ".";
        }
        boolean misfits = test.goodnessOfFit().filter(Verdicts::rejects).isPresent();
        return "The data do not contradict " + subject + p + "." + departure(test)
                + (BoundSection.affirms(test) ? " They show that it holds, with 95% confidence." : "")
                + (misfits ? " But the model as a whole does not fit." : "")
                + (mixed && Verdicts.rejects(test.typeB())
                        ? " But granted the equalities, they contradict the inequalities."
                        : "");
    }

    private static String departure(OrderTest test) {
        return (test.hasTypeA() ? Verdicts.reliable(test.typeA()) : Optional.<PValue>empty())
                .map(p -> switch (Verdicts.side(p)) {
                    case REJECTED -> " They depart in its direction (" + brief(p) + ").";
                    case KEPT -> " They show no departure in its direction (" + brief(p) + ").";
                    case UNDECIDED -> "";
                })
                .orElse("");
    }

    private static String brief(PValue p) {
        return Numbers.barePValue(p.value());
    }
}
