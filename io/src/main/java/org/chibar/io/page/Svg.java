package org.chibar.io.page;

import java.util.Locale;

/** A small chart with linear axes. Its colours come from the page's style sheet. */
final class Svg {
    private static final int WIDTH = 360;
    private static final int RIGHT = 14;
    private static final int TOP = 18;
    private static final int BOTTOM = 36;

    private final StringBuilder body = new StringBuilder();
    private final int height;
    private final int left;
    private final double xMax;
    private final double yMax;

    /** The axes run from 0 to the two maxima, and y upward. */
    Svg(int height, int left, double xMax, double yMax) {
        this.height = height;
        this.left = left;
        this.xMax = xMax;
        this.yMax = yMax;
    }

    void xAxis(String title) {
        line("axis", 0, 0, xMax, 0);
        add(
                "<text x=\"%.1f\" y=\"%d\" text-anchor=\"middle\">%s</text>",
                x(xMax / 2), height - 4, HtmlPage.escape(title));
    }

    void xTick(double at, String label) {
        add("<path class=\"axis\" d=\"M%.1f %.1fv4\"/>", x(at), y(0));
        add("<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"middle\">%s</text>", x(at), y(0) + 16, HtmlPage.escape(label));
    }

    void yTick(double at, String label) {
        line("grid", 0, at, xMax, at);
        add("<text x=\"%d\" y=\"%.1f\" text-anchor=\"end\">%s</text>", left - 8, y(at) + 4, HtmlPage.escape(label));
    }

    void line(String style, double x1, double y1, double x2, double y2) {
        add("<path class=\"%s\" d=\"M%.1f %.1fL%.1f %.1f\"/>", style, x(x1), y(y1), x(x2), y(y2));
    }

    void box(String style, double from, double to, double bottom, double top) {
        add(
                "<rect class=\"%s\" x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"%.1f\"/>",
                style, x(from), y(top), x(to) - x(from), y(bottom) - y(top));
    }

    String dot(String style, double atX, double atY, int radius) {
        return String.format(
                Locale.ROOT, "<circle class=\"%s\" cx=\"%.0f\" cy=\"%.0f\" r=\"%d\"/>", style, x(atX), y(atY), radius);
    }

    /** Text that stays inside the chart, just above a point. */
    void label(double atX, double atY, String text) {
        add(
                "<text class=\"label\" x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\">%s</text>",
                x(atX),
                y(atY) - 6,
                atX > 0.75 * xMax ? "end" : atX < 0.25 * xMax ? "start" : "middle",
                HtmlPage.escape(text));
    }

    /** A dot with a number in it, so that colour is not all that tells series apart. */
    void numbered(String style, double atX, double atY, int number) {
        markup(dot(style, atX, atY, 6));
        add(
                "<text class=\"inside\" x=\"%.0f\" y=\"%.0f\" dy=\"3\" text-anchor=\"middle\">%d</text>",
                x(atX), y(atY), number);
    }

    void markup(String markup) {
        body.append(markup);
    }

    String figure(String caption) {
        return "<figure><svg role=\"img\" aria-label=\"" + HtmlPage.escape(caption) + "\" viewBox=\"0 0 " + WIDTH + " "
                + height + "\">" + body + "</svg>" + HtmlPage.element("figcaption", caption) + "</figure>";
    }

    private double x(double value) {
        return left + value / xMax * (WIDTH - left - RIGHT);
    }

    private double y(double value) {
        return height - BOTTOM - value / yMax * (height - TOP - BOTTOM);
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency of its own.
    private void add(String format, Object... values) {
        body.append(String.format(Locale.ROOT, format, values));
    }
}
