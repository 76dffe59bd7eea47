package org.chibar.io.fit;

import java.util.List;
import java.util.Optional;
import org.chibar.core.Message;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.fit.DataWarnings;
import org.chibar.core.report.Document;
import org.chibar.core.report.Numbers;
import org.chibar.core.result.Fit;
import org.chibar.core.result.OrderTest;
import org.chibar.core.result.PValue;
import org.chibar.core.result.TestResult;
import org.chibar.io.page.Page;

/** The title of a report, and the conclusion that it opens with. */
final class Headline {
    private Headline() {}

    static String title(Contents report) {
        String name = report.hypothesis.name();
        return ((report.test == null ? "Fit of " : "Test of ")
                        + (name.equals("custom") ? "a hypothesis" : name.equals("none") ? "the model" : name) + " "
                        + report.details().title())
                .strip();
    }

    static void write(Contents report, Page page) {
        List<Message> findings = report.findings();
        findings.forEach(finding -> page.text(Document.Role.CONCLUSION, finding));
        if (report.test != null) {
            page.conclusion(of(report.test));
        } else if (findings.isEmpty()) {
            page.conclusion(of(report.neededFit()));
        }
    }

    private static String of(Fit fit) {
        return "The fit has deviance " + Numbers.decimal(fit.deviance())
                + (fit.hypothesis().hasInequalities() && !fit.constraints().isEmpty()
                        ? ", and holds " + Numbers.count(fit.activeConstraints().size()) + " of its "
                                + Numbers.count(fit.constraints().size()) + " constraints at their bounds"
                        : "")
                + ". No test was run.";
    }

    private static String of(OrderTest test) {
        Optional<String> ofCounts = DataWarnings.doubt(test.table());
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
                ? test.verdict().or(() -> Optional.of(test.typeB()).filter(Conclusions::rejects))
                : Optional.of(test.typeB());
        Optional<PValue> against = deciding.flatMap(Headline::reliable);
        Optional<Conclusions.Side> side = against.map(Conclusions::side);
        if (side.isEmpty() || side.get() == Conclusions.Side.UNDECIDED) {
            return "There is no verdict on whether the data contradict " + subject + "." + departure(test);
        }
        String p = " (" + brief(against.orElseThrow()) + ")";
        if (side.get() == Conclusions.Side.REJECTED) {
            return "The data contradict " + subject + p + ".";
        }
        boolean misfits = test.goodnessOfFit().filter(Conclusions::rejects).isPresent();
        return "The data do not contradict " + subject + p + "." + departure(test)
                + (misfits ? " But the model as a whole does not fit." : "")
                + (mixed && Conclusions.rejects(test.typeB())
                        ? " But granted the equalities, they contradict the inequalities."
                        : "");
    }

    private static String departure(OrderTest test) {
        return (test.hasTypeA() ? reliable(test.typeA()) : Optional.<PValue>empty())
                .map(p -> switch (Conclusions.side(p)) {
                    case REJECTED -> " They depart in its direction (" + brief(p) + ").";
                    case KEPT -> " They show no departure in its direction (" + brief(p) + ").";
                    case UNDECIDED -> "";
                })
                .orElse("");
    }

    private static Optional<PValue> reliable(TestResult result) {
        return result.preferred().filter(p -> p.doubt().isEmpty());
    }

    private static String brief(PValue p) {
        return Numbers.pValue(PValue.of(p.value(), ""));
    }
}
