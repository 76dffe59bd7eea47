package org.chibar.io.page;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.report.Document;
import org.chibar.core.report.Figure;
import org.chibar.core.report.Format;
import org.chibar.core.report.Numbers;

/** Lays out headings, wrapped paragraphs and aligned tables, in ASCII apart from the user's own labels. */
public final class TextPage extends Page {
    private static final int WIDTH = 100;
    private static final int BAR = 40;
    private static final Pattern CONTROL = Pattern.compile("\\p{Cc}");

    private final StringBuilder text = new StringBuilder();

    private TextPage(Style style) {
        super(style);
    }

    public static String of(Document document, Style style) {
        TextPage page = new TextPage(style);
        page.heading(document.title());
        page.write(document, Format.TEXT);
        return page.text.toString();
    }

    @Override
    void heading(String heading) {
        text.append(text.isEmpty() ? "" : "\n");
        line(heading);
    }

    @Override
    void paragraph(String paragraph) {
        wrap("  ", "  ", paragraph);
    }

    @Override
    void bullet(String paragraph) {
        wrap("  - ", "    ", paragraph);
    }

    @Override
    void table(IntPredicate isNumeric, boolean headed, List<List<String>> rows) {
        int[] widths = new int[rows.isEmpty() ? 0 : rows.get(0).size()];
        Arrays.setAll(
                widths,
                c -> rows.stream().mapToInt(row -> row.get(c).length()).max().orElse(0));
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder();
            for (int c = 0; c < widths.length; c++) {
                String padding = " ".repeat(widths[c] - row.get(c).length());
                line.append("  ").append(isNumeric.test(c) ? padding + row.get(c) : row.get(c) + padding);
            }
            line(line.toString());
        }
    }

    /** A map is a table of its values. In any other figure each value has a bar from 0. */
    @Override
    public void figure(Figure figure) {
        paragraph(figure.caption());
        List<Figure.Series> series = figure.series();
        boolean isMap = figure.kind() == Figure.Kind.MAP;
        List<List<String>> rows = new ArrayList<>(List.of(
                isMap
                        ? Stream.concat(
                                        Stream.of(figure.positionTitle()),
                                        series.stream().map(Figure.Series::name))
                                .toList()
                        : List.of(figure.positionTitle(), "", figure.valueTitle(), "")));
        AxisRange scale = AxisRange.of(figure.range(), true);
        IntStream.range(0, figure.labels().size()).forEach(at -> {
            String label = figure.labels().get(at);
            if (isMap) {
                rows.add(Stream.concat(
                                Stream.of(label),
                                series.stream()
                                        .map(each -> Double.isNaN(each.at(at)) ? "" : Numbers.decimal(each.at(at))))
                        .toList());
            } else {
                series.stream()
                        .filter(each -> !Double.isNaN(each.at(at)))
                        .forEach(each -> rows.add(List.of(
                                label,
                                series.size() > 1 ? each.name() : "",
                                Numbers.decimal(each.at(at)),
                                bar(scale, each.at(at)))));
            }
        });
        table(column -> isMap ? column > 0 : column == 2, true, rows);
    }

    private static String bar(AxisRange scale, double value) {
        int zero = (int) Math.round(BAR * scale.share(0));
        int end = (int) Math.round(BAR * scale.share(value));
        return " ".repeat(Math.min(zero, end)) + "#".repeat(Math.abs(end - zero));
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
}
