package org.chibar.io;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Collects the body of an HTML page, escaping all text. */
final class HtmlPage implements Page {
    private final StringBuilder html = new StringBuilder();

    /** Safe in text and in a quoted attribute, in HTML and in SVG. */
    static String escape(String text) {
        StringBuilder safe = new StringBuilder();
        text.codePoints().forEach(c -> {
            switch (c) {
                case '&', '<', '>', '"', '\'' -> safe.append("&#").append(c).append(';');
                default ->
                    safe.appendCodePoint(
                            Character.isISOControl(c) || Character.getType(c) == Character.SURROGATE ? ' ' : c);
            }
        });
        return safe.toString();
    }

    static String element(String tag, String text) {
        return "<" + tag + ">" + escape(text) + "</" + tag + ">";
    }

    /** Adds markup as it is. */
    void markup(String markup) {
        html.append(markup).append('\n');
    }

    /** A wide table scrolls by itself, so that the page fits a phone. */
    void scrolling(String markup) {
        markup("<div class=\"scroll\" tabindex=\"0\">" + markup + "</div>");
    }

    void note(String text) {
        markup("<p class=\"note\">" + escape(text) + "</p>");
    }

    @Override
    public void heading(String heading) {
        markup(element("h2", heading));
    }

    @Override
    public void paragraph(String paragraph) {
        markup(element("p", paragraph));
    }

    @Override
    public void bullet(String paragraph) {
        markup("<ul>" + element("li", paragraph) + "</ul>");
    }

    @Override
    public void table(int numeric, List<List<String>> rows) {
        scrolling("<table><thead>" + rows("th", numeric, rows.subList(0, 1)) + "</thead>"
                + rows("td", numeric, rows.subList(1, rows.size())) + "</table>");
    }

    @Override
    public void list(int numeric, List<List<String>> rows) {
        scrolling("<table>" + rows("td", numeric, rows) + "</table>");
    }

    private static String rows(String tag, int numeric, List<List<String>> rows) {
        return rows.stream()
                .map(row -> IntStream.range(0, row.size())
                        .mapToObj(c -> "<" + tag
                                + (c < numeric
                                        ? " class=\"number\">"
                                        : row.get(c).length() > 30 ? " class=\"long\">" : ">")
                                + escape(row.get(c)) + "</" + tag + ">")
                        .collect(Collectors.joining("", "<tr>", "</tr>\n")))
                .collect(Collectors.joining());
    }

    @Override
    public String toString() {
        return html.toString();
    }
}
