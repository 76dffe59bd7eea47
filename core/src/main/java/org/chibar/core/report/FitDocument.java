package org.chibar.core.report;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.chibar.core.Experimental;
import org.chibar.core.Message;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.constraint.Term;
import org.chibar.core.result.Fit;
import org.chibar.core.result.FitDetails;
import org.chibar.core.result.Intervals;
import org.chibar.core.result.OrderTest;
import org.chibar.core.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * Describes a fit or a test, with any terms that were asked for. The order of its sections is set here. Immutable.
 *
 * @since 3
 */
@Experimental
public final class FitDocument implements Result {
    /** The rows of a ranked list in a summary. */
    static final int ROWS_IN_SUMMARY = 3;

    private static final Document EMPTY = Document.titled("").build();

    /** Null for tests that came without one. */
    private final @Nullable Fit fit;

    private final @Nullable OrderTest test;
    private final Table table;
    private final Hypothesis hypothesis;
    private final TermSections terms;

    private FitDocument(@Nullable Fit fit, @Nullable OrderTest test, TermSections terms) {
        this.fit = fit;
        this.test = test;
        this.table = test != null ? test.table() : neededFit().table();
        this.hypothesis = test != null ? test.hypothesis() : neededFit().hypothesis();
        this.terms = terms;
    }

    /** Describes a fit. */
    public static FitDocument of(Fit fit) {
        return new FitDocument(fit, null, TermSections.NONE);
    }

    /** Describes the tests, and their fit if they have one. */
    public static FitDocument of(OrderTest test) {
        return new FitDocument(test.hasFit() ? test.fit() : null, test, TermSections.NONE);
    }

    /** With a further section: a term's observed and fitted values. */
    public FitDocument withParameters(String title, Term term) {
        return new FitDocument(fit, test, terms.withParameters(title, term, neededFit()));
    }

    /** With a further section: a term's bootstrap intervals. */
    public FitDocument withIntervals(String title, Intervals intervals) {
        return new FitDocument(fit, test, terms.withIntervals(title, intervals));
    }

    /** Each cell's observed count, fitted count and Pearson residual. */
    public DataTable counts() {
        return FitTables.counts(neededFit());
    }

    /** Every estimate: the constraints, the model's own figures, and the added sections. */
    public DataTable estimates() {
        return FitTables.estimates(neededFit(), ofModel(), terms);
    }

    /** The model's own part of the report, which may be empty. */
    public Document ofModel() {
        Fit made = neededFit();
        return made.details(FitDetails.class)
                .map(details -> details.describe(made))
                .orElse(EMPTY);
    }

    @Override
    public Document document() {
        Document ofModel = fit == null ? EMPTY : ofModel();
        List<Message> warnings = Stream.of(
                        test == null ? neededFit().messages() : test.messages(),
                        terms.messages(),
                        PluginKeys.warnings(fit, ofModel, test))
                .flatMap(List::stream)
                .toList();
        Document document = Document.titled(Headline.title(hypothesis, test != null, ofModel))
                .only(Set.of(Format.TEXT, Format.HTML), page -> sections(ofModel, warnings, page))
                .only(Set.of(Format.JSON), json -> values(ofModel, json))
                .only(Set.of(Format.CSV), csv -> tables(ofModel, csv))
                .build();
        return test != null
                ? document.audited(warnings, test.plugins(), test.provenance())
                : document.audited(warnings, neededFit().plugins(), neededFit().provenance());
    }

    private void sections(Document ofModel, List<Message> warnings, Document.Builder page) {
        Headline.write(fit, test, page);
        if (test != null) {
            TestSections.write(test, page);
        }
        if (fit != null) {
            FitSections.estimates(fit, page);
            page.partsOf(ofModel, "");
            TermSections.coefficients(fit, page);
            FitSections.constraints(fit, test, page);
        }
        terms.write(page);
        page.heading("Hypothesis: " + hypothesis.name()).paragraph(description());
        data(page);
        if (fit != null) {
            FitSections.likelihood(fit, page);
        } else {
            FitWarnings.noFit(warnings, page);
        }
        FitWarnings.omit(warnings, test, !terms.isEmpty(), page);
    }

    private void data(Document.Builder page) {
        page.data(table);
        Stream.concat(fit == null ? Stream.empty() : fit.scorings().stream(), terms.scorings().stream())
                .distinct()
                .forEach(page::paragraph);
        if (table.incompleteTotal() > 0) {
            // What is assumed about them is a warning, which comes from the method that assumes it.
            page.paragraph(Numbers.count(table.incompleteTotal()) + " cases are incomplete."
                    + (fit != null && fit.hasFitted() ? " Observed values are the saturated model's estimates." : ""));
        }
    }

    private void values(Document ofModel, Document.Builder json) {
        json.data(table).value("hypothesis.name", hypothesis.name()).value("hypothesis.description", description());
        if (fit != null) {
            json.computed("fit", () -> FitValues.of(neededFit(), ofModel).map);
        }
        if (test != null) {
            json.computed("tests", () -> FitValues.of(Objects.requireNonNull(test)).map);
            if (!test.violationBounds().isEmpty()) {
                json.table(BoundSection.values(test));
            }
        }
        terms.values(fit == null ? List.of() : fit.coefficients(), json);
    }

    private void tables(Document ofModel, Document.Builder csv) {
        if (fit != null) {
            if (fit.hasFitted()) {
                csv.lazily(later -> later.table(counts()));
            }
            csv.lazily(later -> later.table(estimates())).partsOf(ofModel, "");
        }
    }

    /** The hypothesis in words, which are the model's if it has its own. */
    private String description() {
        return Optional.ofNullable(fit)
                .flatMap(made -> made.details(FitDetails.class))
                .flatMap(details -> details.explain(hypothesis))
                .orElse(hypothesis.description());
    }

    /** For the parts that are asked for by name. Tests that came without a fit make one now. */
    private Fit neededFit() {
        return fit != null ? fit : Objects.requireNonNull(test).fit();
    }
}
