package org.chibar.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.chibar.core.InputException;
import org.chibar.core.Message;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.plugin.AnalysisProvider;
import org.chibar.core.plugin.AnalysisRequest;
import org.chibar.core.report.CaseScores;
import org.chibar.core.report.DataTable;
import org.chibar.core.report.Document;
import org.chibar.core.report.Format;
import org.chibar.core.table.Table;
import org.junit.jupiter.api.Test;

/**
 * The contract of an {@link AnalysisProvider}.
 *
 * @since 2
 */
public abstract class AnalysisProviderContract extends ProviderContract<AnalysisProvider> {
    /** Everything that a document holds for one format. */
    private static final class Transcript implements Document.Visitor {
        final List<Object> content = new ArrayList<>();
        final List<String> keys = new ArrayList<>();

        Transcript(Document document, Format format) {
            document.accept(format, this);
        }

        @Override
        public void text(Document.Role role, Message text) {
            content.add(text.text());
        }

        @Override
        public void table(DataTable table) {
            keys.add(table.key());
            table.columns()
                    .forEach(column -> IntStream.range(0, table.rows()).forEach(row -> content.add(column.shown(row))));
        }

        @Override
        public void value(String key, Object value) {
            content.add(Map.entry(key, value));
        }

        @Override
        public void cases(CaseScores scores) {
            keys.add(scores.key());
        }

        @Override
        public void file(String key, Supplier<String> content) {
            keys.add(key);
        }
    }

    private Map<Table, Document> results = Map.of();

    /** Takes the provider to test. */
    protected AnalysisProviderContract(AnalysisProvider provider) {
        super(AnalysisProvider.class, provider);
    }

    /** The tables to try. The provider must analyse one, and may refuse the others with an {@link InputException}. */
    protected List<Table> tables() {
        return Examples.tables();
    }

    /** The hypothesis to give it, if it takes one. */
    protected Hypothesis hypothesis() {
        return Examples.positiveAssociation();
    }

    /** A result has something for a reader and something for a program, and shows no NaN. */
    @Test
    public void resultsDescribeThemselves() {
        for (Document document : results().values()) {
            for (Format format : List.of(Format.TEXT, Format.HTML, Format.JSON)) {
                List<Object> content = new Transcript(document, format).content;
                assertFalse(content.isEmpty(), "the document has nothing for " + format);
                assertFalse(
                        content.stream().anyMatch(part -> part instanceof String text && text.contains("NaN")),
                        "format numbers with Numbers, which shows NaN as undefined");
            }
        }
    }

    /** Each flag for a CSV file has a table to write. */
    @Test
    public void declaredTablesExist() {
        for (Document document : results().values()) {
            List<String> keys = new Transcript(document, Format.CSV).keys;
            provider()
                    .tables()
                    .forEach(flag -> assertTrue(
                            keys.stream()
                                    .anyMatch(key ->
                                            Document.isNamed(key, flag.name().replaceFirst("-csv$", ""))),
                            flag.name() + " names none of the tables " + keys));
        }
    }

    /** The seed alone decides the result, whatever the threads. */
    @Test
    public void resultsAreReproducible() {
        results()
                .forEach((table, document) -> assertEquals(
                        new Transcript(document, Format.JSON).content,
                        new Transcript(run(table, 3), Format.JSON).content,
                        "take random numbers from context.execution()"));
    }

    private Document run(Table table, int threads) {
        AnalysisRequest request = new AnalysisRequest(table, Examples.withThreads(context(), threads));
        return provider()
                .run(
                        provider().inputs().contains(AnalysisProvider.Input.HYPOTHESIS)
                                ? request.withHypothesis(hypothesis())
                                : request)
                .document();
    }

    /** The result on one thread for each table that the provider accepts. An analysis can be slow, so they are kept. */
    private synchronized Map<Table, Document> results() {
        if (results.isEmpty()) {
            Map<Table, Document> found = new LinkedHashMap<>();
            for (Table table : tables()) {
                try {
                    found.put(table, run(table, 1));
                } catch (InputException refused) {
                    // A provider need not take every table.
                }
            }
            some(List.copyOf(found.keySet()), "tables() or options");
            results = found;
        }
        return results;
    }
}
