package org.chibar.core.report;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chibar.core.Message;
import org.chibar.core.result.OrderTest;
import org.chibar.core.result.PValue;
import org.chibar.core.result.TestResult;
import org.jspecify.annotations.Nullable;

/** Spares a reader the warnings that a test's report says in its own words, and those about what it does not show. */
final class FitWarnings {
    private static final String NO_FIT = "No fit was made, so there is no G2.";

    private FitWarnings() {}

    /** Stands in for the fit's own section. */
    static void noFit(List<Message> warnings, Document.Builder page) {
        Message why = warnings.stream()
                .flatMap(warning -> whyNoFitWasTried(warning).stream())
                .map(reason -> reason.after(NO_FIT))
                .findFirst()
                .orElse(Message.plain(NO_FIT));
        page.heading("Fit").text(Document.Role.PARAGRAPH, why);
    }

    static void omit(List<Message> warnings, @Nullable OrderTest test, boolean showsTerms, Document.Builder page) {
        // A test's conclusion gives the doubt about its p-value.
        page.omit(warnings.stream()
                .filter(warning -> warning.code().equals("unreliable-p-value")
                        || whyNoFitWasTried(warning).isPresent())
                .toList());
        if (test == null) {
            return;
        }
        List<TestResult> results = Verdicts.results(test);
        Set<Message> ofOtherPValues = messages(results.stream().flatMap(result -> result.pValues().values().stream()));
        ofOtherPValues.removeAll(messages(results.stream().flatMap(FitWarnings::inSummary)));
        boolean showsEstimates = showsTerms || !test.hypothesis().coefficients().isEmpty();
        page.inSummary(summary -> summary.omit(warnings.stream()
                .filter(warning -> ofOtherPValues.contains(warning)
                        // If sparseness spoils a p-value that is shown, its conclusion says so.
                        || warning.code().equals("sparse-table")
                        || (!showsEstimates && warning.code().equals("boundary-maximum")))
                .toList()));
    }

    /** Trying no fit is routine in a large table, so the report says why. A fit that failed stays a warning. */
    private static Optional<Message> whyNoFitWasTried(Message message) {
        return message.code().equals("no-fit")
                        && message.parts().get("reason") instanceof Message reason
                        && reason.code().equals("no-fit")
                ? Optional.of(reason)
                : Optional.empty();
    }

    /** A summary has a test's first p-value. A rejection also shows the findings, which may come from another method. */
    private static Stream<PValue> inSummary(TestResult result) {
        Optional<PValue> diagnosing = DiagnosisSection.of(result)
                .filter(unused -> Verdicts.rejects(result))
                .map(found -> result.pValue(found.getKey()));
        return Stream.concat(result.preferred().stream(), diagnosing.stream());
    }

    private static Set<Message> messages(Stream<PValue> pValues) {
        return pValues.flatMap(p -> p.messages().stream()).collect(Collectors.toCollection(HashSet::new));
    }
}
