package org.chibar.io.page;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chibar.core.report.Figure;
import org.chibar.core.report.Numbers;
import org.chibar.core.report.Plot;

/** Draws a document's figures. Series are numbered, so that colour is not all that tells them apart. */
final class Drawings {
    private static final int COLOURS = 6;
    private static final int LABEL_CHARACTERS = 24;
    private static final int CHARACTER_WIDTH = 6;

    /** A wider map has no room for its numbers. */
    private static final int NUMBERED_COLUMNS = 15;

    private final Figure figure;
    private final List<Figure.Series> series;
    private final int positions;
    private final AxisRange values;

    private Drawings(Figure figure) {
        this.figure = figure;
        this.series = figure.series();
        this.positions = figure.labels().size();
        this.values = AxisRange.of(figure.range(), figure.kind() == Figure.Kind.BARS);
    }

    static void draw(Figure figure, HtmlPage page) {
        Drawings drawing = new Drawings(figure);
        if (figure.kind() == Figure.Kind.MAP) {
            drawing.map(page);
        } else {
            page.markup((figure.kind() == Figure.Kind.CURVES ? drawing.curves() : drawing.sideways())
                    .figure(drawing.caption()));
        }
    }

    /** One line and one set of points need no numbers to tell them apart. */
    private boolean isLineAndPoints() {
        return figure.kind() == Figure.Kind.CURVES
                && series.size() == 2
                && series.get(0).isJoined() != series.get(1).isJoined();
    }

    private String caption() {
        return figure.caption()
                + (series.size() < 2
                        ? ""
                        : IntStream.range(0, series.size())
                                .mapToObj(s ->
                                        (isLineAndPoints() ? (series.get(s).isJoined() ? "Line" : "Points") : s + 1)
                                                + ": " + series.get(s).name())
                                .collect(Collectors.joining(isLineAndPoints() ? ". " : "; ", " ", ".")));
    }

    private void map(HtmlPage page) {
        double largest = Math.max(Math.abs(values.low()), Math.abs(values.high()));
        boolean dense = series.size() > NUMBERED_COLUMNS;
        List<Plot.Tile> tiles = IntStream.range(0, positions * series.size())
                .mapToObj(i -> tile(series.get(i % series.size()).at(i / series.size()), largest, dense))
                .toList();
        List<String> names = series.stream().map(Figure.Series::name).toList();
        Plot.Grid grid = new Plot.Grid(figure.positionTitle(), figure.labels(), names, tiles);
        page.scrolling(HeatMaps.grid(dense ? "heat dense" : "heat tight", grid));
        page.note(figure.caption()
                + (dense
                        ? " The darkest shade is " + Numbers.brief(largest)
                                + " from 0, and a dash marks a negative value. Point at a cell for its value."
                        : ""));
    }

    private static Plot.Tile tile(double value, double largest, boolean dense) {
        String number = Numbers.brief(value);
        String sign = value < 0 ? "\u2212" : "";
        return Double.isNaN(value)
                ? Plot.Tile.BLANK
                : new Plot.Tile(List.of(dense ? sign : number), value / largest, false, dense ? number : "");
    }

    private Svg sideways() {
        boolean bars = figure.kind() == Figure.Kind.BARS;
        List<String> labels = figure.labels().stream().map(Drawings::shortened).toList();
        int left = 20
                + CHARACTER_WIDTH
                        * labels.stream().mapToInt(String::length).max().orElse(0);
        Svg svg = new Svg(54 + positions * (bars ? 8 + 14 * series.size() : 22), left, 1, Math.max(1, positions));
        IntStream.range(0, positions).forEach(at -> svg.yTick(positions - at - 0.5, labels.get(at)));
        values.ticks().forEach(tick -> svg.xTick(values.share(tick.doubleValue()), label(tick)));
        svg.xAxis(figure.valueTitle());
        for (int s = 0; s < series.size(); s++) {
            Figure.Series each = series.get(s);
            IntToDoubleFunction x = at -> values.share(each.at(at));
            double thickness = 0.7 / series.size();
            double offset = bars ? 0.15 + (s + 0.5) * thickness : 0.5;
            IntToDoubleFunction y = at -> positions - at - offset;
            for (int at = 0; bars && at < positions; at++) {
                if (!Double.isNaN(each.at(at))) {
                    svg.box(
                            "bar c" + s % COLOURS,
                            Math.min(values.share(0), x.applyAsDouble(at)),
                            Math.max(values.share(0), x.applyAsDouble(at)),
                            y.applyAsDouble(at) - thickness / 2,
                            y.applyAsDouble(at) + thickness / 2);
                }
            }
            if (!bars || series.size() > 1) {
                points(svg, s, !bars && each.isJoined(), x, y);
            }
        }
        return svg;
    }

    private Svg curves() {
        AxisRange places = AxisRange.of(
                IntStream.range(0, positions).mapToDouble(figure::place).summaryStatistics(), false);
        Svg svg = new Svg(220, 52, 1, 1);
        // Named positions are their own ticks.
        if (IntStream.range(0, positions)
                .allMatch(at -> figure.labels().get(at).equals(Numbers.count(figure.place(at))))) {
            places.ticks().forEach(tick -> svg.xTick(places.share(tick.doubleValue()), label(tick)));
        } else {
            IntStream.range(0, positions)
                    .forEach(at -> svg.xTick(
                            places.share(figure.place(at)),
                            shortened(figure.labels().get(at))));
        }
        values.ticks().forEach(tick -> svg.yTick(values.share(tick.doubleValue()), label(tick)));
        svg.xAxis(figure.positionTitle());
        svg.label(0, 1, figure.valueTitle());
        for (int s = 0; s < series.size(); s++) {
            Figure.Series each = series.get(s);
            for (int at = 0; at < positions; at++) {
                if (Double.isFinite(each.lower(at) + each.upper(at))) {
                    double x = places.share(figure.place(at));
                    svg.line(
                            "series c" + s % COLOURS, x, values.share(each.lower(at)), x, values.share(each.upper(at)));
                }
            }
            points(svg, s, each.isJoined(), at -> places.share(figure.place(at)), at -> values.share(each.at(at)));
        }
        return svg;
    }

    private void points(Svg svg, int s, boolean joined, IntToDoubleFunction x, IntToDoubleFunction y) {
        int[] known = IntStream.range(0, positions)
                .filter(at -> !Double.isNaN(series.get(s).at(at)))
                .toArray();
        String colour = "c" + s % COLOURS;
        for (int k = 1; joined && k < known.length; k++) {
            svg.line(
                    "series " + colour,
                    x.applyAsDouble(known[k - 1]),
                    y.applyAsDouble(known[k - 1]),
                    x.applyAsDouble(known[k]),
                    y.applyAsDouble(known[k]));
        }
        for (int at : known) {
            // A curve through many points is numbered at its end alone.
            boolean plain = figure.kind() == Figure.Kind.CURVES && (at != known[known.length - 1] || isLineAndPoints());
            if (series.size() > 1 && !plain) {
                svg.numbered(colour, x.applyAsDouble(at), y.applyAsDouble(at), s + 1);
            } else if (!plain || !joined) {
                svg.markup(svg.dot(colour, x.applyAsDouble(at), y.applyAsDouble(at), 3));
            }
        }
    }

    private static String label(BigDecimal tick) {
        return Math.abs(tick.scale()) > 6 ? tick.toString() : tick.toPlainString();
    }

    private static String shortened(String name) {
        return name.codePointCount(0, name.length()) > LABEL_CHARACTERS
                ? name.substring(0, name.offsetByCodePoints(0, LABEL_CHARACTERS - 1)) + "\u2026"
                : name;
    }
}
