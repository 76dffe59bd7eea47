package org.chibar.io.fit;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chibar.core.Message;
import org.chibar.core.report.Document;
import org.chibar.core.report.Format;
import org.chibar.core.result.OrderTest;
import org.chibar.core.result.PValue;
import org.chibar.core.result.TestResult;

/** Picks the warnings for a reader: those about what the report shows, and that it does not say itself. JSON has all. */
public final class Warnings {
    private Warnings() {}

    /** For the whole report, in text or HTML. */
    public static List<Message> besideWhole(Contents report) {
        return unsaid(report, report.details()).toList();
    }

    /** For the summary, which has only the first p-value of each test, and only the estimates that were asked for. */
    public static List<Message> besideSummary(Contents report) {
        Stream<Message> unsaid = unsaid(report, report.details().summary());
        OrderTest test = report.test;
        if (test == null) {
            return unsaid.toList();
        }
        Set<Message> ofOthers = pValueMessages(results(test).flatMap(result -> result.pValues().values().stream()));
        ofOthers.removeAll(pValueMessages(results(test).flatMap(Warnings::inSummary)));
        boolean showsEstimates = !report.parameters.isEmpty()
                || !report.intervals.isEmpty()
                || !test.hypothesis().coefficients().isEmpty();
        return unsaid.filter(message -> !ofOthers.contains(message))
                // If sparseness spoils a p-value that is shown, its conclusion says so.
                .filter(message -> !message.code().equals("sparse-table"))
                .filter(message -> showsEstimates || !message.code().equals("boundary-maximum"))
                .toList();
    }

    /** Why no fit was tried. That is routine in a large table, so the report says it. A fit that failed stays a warning. */
    static Optional<Message> whyNoFitWasTried(Message message) {
        return message.code().equals("no-fit")
                        && message.parts().get("reason") instanceof Message reason
                        && reason.code().equals("no-fit")
                ? Optional.of(reason)
                : Optional.empty();
    }

    private static Stream<Message> unsaid(Contents report, Document details) {
        Set<Message> said = new HashSet<>(report.findings());
        details.accept(Format.TEXT, new Document.Visitor() {
            @Override
            public void text(Document.Role role, Message text) {
                said.add(text);
            }
        });
        return report.messages().stream()
                .filter(message ->
                        !said.contains(message) && whyNoFitWasTried(message).isEmpty())
                // A test's conclusion gives the doubt about its p-value.
                .filter(message -> !message.code().equals("unreliable-p-value"));
    }

    private static Stream<TestResult> results(OrderTest test) {
        return test.hasTypeA() ? Stream.of(test.typeA(), test.typeB()) : Stream.of(test.typeB());
    }

    /** A rejection also shows the findings, which may come from another method. */
    private static Stream<PValue> inSummary(TestResult result) {
        return Stream.concat(
                result.preferred().stream(),
                DiagnosisSection.of(result)
                        .filter(unused -> Conclusions.rejects(result))
                        .map(found -> result.pValue(found.getKey()))
                        .stream());
    }

    private static Set<Message> pValueMessages(Stream<PValue> pValues) {
        return pValues.flatMap(p -> p.messages().stream()).collect(Collectors.toCollection(HashSet::new));
    }
}
