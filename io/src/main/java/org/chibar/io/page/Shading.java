package org.chibar.io.page;

import static org.chibar.io.page.HtmlPage.element;

import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Shaded tables. Shades run from orange to blue, and a number or a mark always says the same. */
public final class Shading {
    private static final int SHADES = 4;

    private Shading() {}

    public static void grid(
            HtmlPage page, String corner, List<String> rows, List<String> columns, IntFunction<String> cell) {
        grid(page, "heat", corner, rows, columns, cell);
    }

    static void grid(
            HtmlPage page,
            String style,
            String corner,
            List<String> rows,
            List<String> columns,
            IntFunction<String> cell) {
        StringBuilder table = new StringBuilder("<table class=\"" + style + "\"><thead><tr>" + element("th", corner));
        columns.forEach(label -> table.append(element("th", label)));
        table.append("</tr></thead>");
        for (int row = 0; row < rows.size(); row++) {
            table.append("<tr>").append(element("th", rows.get(row)));
            IntStream.range(row * columns.size(), (row + 1) * columns.size())
                    .mapToObj(cell)
                    .forEach(table::append);
            table.append("</tr>\n");
        }
        page.scrolling(table + "</table>");
    }

    /** The style for a value on a scale from −1 to 1. */
    public static String shade(double value) {
        long step = Math.min(SHADES, Math.round(SHADES * Math.abs(value)));
        return step == 0 ? "flat" : (value > 0 ? "up" : "down") + step;
    }

    public static String brief(double value) {
        return Double.isInfinite(value)
                ? (value > 0 ? "\u221e" : "\u2212\u221e")
                : String.format(Locale.ROOT, "%.2f", Math.abs(value) < 0.005 ? 0 : value)
                        .replace('-', '\u2212');
    }
}
