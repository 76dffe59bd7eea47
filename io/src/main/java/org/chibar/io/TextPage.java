package org.chibar.io;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.regex.Pattern;

/** Lays out headings, wrapped paragraphs and aligned tables, in ASCII apart from the user's own labels. */
final class TextPage implements Page {
    private static final int WIDTH = 100;
    private static final Pattern CONTROL = Pattern.compile("\\p{Cc}");

    private final StringBuilder text = new StringBuilder();

    @Override
    public void heading(String heading) {
        text.append(text.isEmpty() ? "" : "\n");
        line(heading);
    }

    @Override
    public void paragraph(String paragraph) {
        wrap("  ", "  ", paragraph);
    }

    @Override
    public void bullet(String paragraph) {
        wrap("  - ", "    ", paragraph);
    }

    @Override
    public void list(int numeric, List<List<String>> rows) {
        table(numeric, rows);
    }

    @Override
    public void table(int numeric, List<List<String>> rows) {
        int[] widths = new int[rows.isEmpty() ? 0 : rows.get(0).size()];
        Arrays.setAll(
                widths,
                c -> rows.stream().mapToInt(row -> row.get(c).length()).max().orElse(0));
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder();
            for (int c = 0; c < widths.length; c++) {
                String padding = " ".repeat(widths[c] - row.get(c).length());
                line.append("  ").append(c < numeric ? padding + row.get(c) : row.get(c) + padding);
            }
            line(line.toString());
        }
    }

    static String decimal(double value) {
        if (Double.isInfinite(value)) {
            return value > 0 ? "inf" : "-inf";
        }
        return String.format(Locale.ROOT, "%.4f", Math.abs(value) < 5e-5 ? 0.0 : value);
    }

    static String decimal(OptionalDouble value) {
        return value.isPresent() ? decimal(value.getAsDouble()) : "undefined";
    }

    /** A count, with decimals only if it has any. */
    static String count(double count) {
        return count == Math.rint(count) ? String.format(Locale.ROOT, "%,.0f", count) : decimal(count);
    }

    private void wrap(String first, String rest, String paragraph) {
        StringBuilder line = new StringBuilder(first);
        for (String word : paragraph.split(" ", -1)) {
            if (line.length() + word.length() > WIDTH && line.length() > rest.length()) {
                line(line.toString());
                line = new StringBuilder(rest);
            }
            line.append(word).append(' ');
        }
        line(line.toString());
    }

    /** A label must not be able to move the cursor or start a line. */
    private void line(String line) {
        text.append(CONTROL.matcher(line).replaceAll(" ").stripTrailing()).append('\n');
    }

    @Override
    public String toString() {
        return text.toString();
    }
}
