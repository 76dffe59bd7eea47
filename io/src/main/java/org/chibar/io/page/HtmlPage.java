package org.chibar.io.page;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chibar.core.Message;
import org.chibar.core.report.Document;
import org.chibar.core.report.Figure;
import org.chibar.core.report.Format;
import org.chibar.core.report.Plot;

/** Collects one page that needs no other file, no network and no script, escaping all text. */
public final class HtmlPage extends Page {
    private final StringBuilder html = new StringBuilder();

    /** The warnings wait for the first heading, so that they follow the conclusion that opens the page. */
    private final List<Message> waiting;

    private HtmlPage(Style style, List<Message> warnings) {
        super(style);
        this.waiting = new ArrayList<>(warnings);
    }

    /** The whole page, which ends with the words of the command that reproduces it, if there are any. */
    public static String of(Document document, Style style, List<String> command) {
        HtmlPage page = new HtmlPage(style, document.messagesBeside(Format.HTML));
        page.markup(element("h1", document.title()));
        page.write(document, Format.HTML);
        page.warnings();
        return page.finish(document.title(), command);
    }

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

    @Override
    void conclusion(String text) {
        markup("<p class=\"conclusion\">" + escape(text) + "</p>");
    }

    @Override
    public void figure(Figure figure) {
        Drawings.draw(figure, this);
    }

    @Override
    public void plot(Plot plot) {
        if (plot instanceof Plot.Histogram histogram) {
            markup(Charts.histogram(histogram));
        } else if (plot instanceof Plot.Counts counts) {
            markup(Charts.counts(counts));
        } else if (plot instanceof Plot.Grid grid) {
            scrolling(HeatMaps.grid("heat", grid));
        } else if (plot instanceof Plot.Groups groups) {
            markup(HeatMaps.groups(groups));
        }
    }

    private void warnings() {
        if (!waiting.isEmpty()) {
            markup(element("h2", "Warnings"));
            waiting.forEach(warning -> bullet(style.text(warning)));
            waiting.clear();
        }
    }

    @Override
    void note(String text) {
        markup("<p class=\"note\">" + escape(text) + "</p>");
    }

    @Override
    void heading(String heading) {
        warnings();
        markup(element("h2", heading));
    }

    @Override
    void paragraph(String paragraph) {
        markup(element("p", paragraph));
    }

    @Override
    void bullet(String paragraph) {
        markup("<ul>" + element("li", paragraph) + "</ul>");
    }

    @Override
    void table(IntPredicate isNumeric, boolean headed, List<List<String>> rows) {
        scrolling("<table>" + (headed ? "<thead>" + rows("th", isNumeric, rows.subList(0, 1)) + "</thead>" : "")
                + rows("td", isNumeric, rows.subList(headed ? 1 : 0, rows.size())) + "</table>");
    }

    private static String rows(String tag, IntPredicate isNumeric, List<List<String>> rows) {
        return rows.stream()
                .map(row -> IntStream.range(0, row.size())
                        .mapToObj(c -> "<" + tag
                                + (isNumeric.test(c)
                                        ? " class=\"number\">"
                                        : row.get(c).length() > 30 ? " class=\"long\">" : ">")
                                + escape(row.get(c)) + "</" + tag + ">")
                        .collect(Collectors.joining("", "<tr>", "</tr>\n")))
                .collect(Collectors.joining());
    }

    private String finish(String title, List<String> command) {
        if (!command.isEmpty()) {
            heading("To reproduce this report");
            markup(element(
                    "pre",
                    command.stream()
                            .map(word ->
                                    word.matches("[\\w@%+=:,./-]+") ? word : "'" + word.replace("'", "'\\''") + "'")
                            .collect(Collectors.joining(" "))));
        }
        return "<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">\n<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
                + "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src 'unsafe-inline'\">\n"
                + element("title", "chibar: " + title) + "\n<style>\n" + styleSheet()
                + "</style></head>\n<body><main>\n"
                + html + "</main></body></html>\n";
    }

    private static String styleSheet() {
        try (InputStream in = Objects.requireNonNull(HtmlPage.class.getResourceAsStream("report.css"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
