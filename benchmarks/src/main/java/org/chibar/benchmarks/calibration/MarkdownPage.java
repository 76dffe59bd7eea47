package org.chibar.benchmarks.calibration;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;

/** A page of Markdown tables. */
final class MarkdownPage {
    private final StringBuilder text = new StringBuilder();

    void paragraph(String paragraph) {
        text.append(text.isEmpty() ? "" : "\n").append(paragraph).append('\n');
    }

    void header(List<String> columns) {
        text.append('\n');
        row(columns);
        row(Collections.nCopies(columns.size(), "---"));
    }

    void row(List<String> cells) {
        text.append("| ").append(String.join(" | ", cells)).append(" |\n");
    }

    static String percent(double value) {
        return String.format(Locale.ROOT, "%.1f", value);
    }

    /** The share of some results that pass a test. */
    static <T> String percent(List<T> results, Predicate<T> test) {
        return percent(100.0 * results.stream().filter(test).count() / results.size());
    }

    @Override
    public String toString() {
        return text.toString();
    }
}
