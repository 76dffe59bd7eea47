package org.chibar.core.report;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A figure in a {@link Document}: series of values at some positions. Where it cannot be drawn, it is a table. Immutable.
 *
 * @since 2
 */
public final class Figure {
    /** How the values are drawn. */
    public enum Kind {
        /** A bar from 0 for each value, with the positions down the side. */
        BARS,
        /** A line through each series' values, with the positions down the side. */
        PROFILES,
        /** Lines and points against a numeric axis. */
        CURVES,
        /** A shaded cell for each value, with a column for each series. */
        MAP
    }

    /** One value at each position. */
    public static final class Series {
        private final String name;
        private final double[] values;
        private final boolean joined;

        /** The ends of the intervals; empty if there are none. */
        private final double[] lower;

        private final double[] upper;

        private Series(String name, double[] values, boolean joined) {
            this(name, values, joined, new double[0], new double[0]);
        }

        private Series(String name, double[] values, boolean joined, double[] lower, double[] upper) {
            this.lower = lower.clone();
            this.upper = upper.clone();
            this.name = name;
            this.values = values.clone();
            this.joined = joined;
        }

        /** Its name. */
        public String name() {
            return name;
        }

        /** The value at a position; NaN if it has none. */
        public double at(int position) {
            return values[position];
        }

        /**
         * The lower end of the interval at a position; NaN if it has none.
         *
         * @since 3
         */
        public double lower(int position) {
            return lower.length == 0 ? Double.NaN : lower[position];
        }

        /**
         * The upper end.
         *
         * @since 3
         */
        public double upper(int position) {
            return upper.length == 0 ? Double.NaN : upper[position];
        }

        /** Whether a line joins its points. */
        public boolean isJoined() {
            return joined;
        }
    }

    private record Words(String key, String caption, String positions, String values) {}

    private final Kind kind;
    private final Words words;
    private final List<String> labels;
    private final double[] places;
    private final List<Series> series;
    private final double[] included;

    private Figure(
            Kind kind, Words words, List<String> labels, double[] places, List<Series> series, double[] included) {
        this.kind = kind;
        this.words = words;
        this.labels = List.copyOf(labels);
        this.places = places;
        this.series = series;
        this.included = included;
    }

    /** A figure with named positions, and no series yet. Its key serves as a {@linkplain DataTable#of table's} does. */
    public static Figure of(Kind kind, String key, String caption, List<String> positions) {
        double[] places =
                IntStream.rangeClosed(1, positions.size()).asDoubleStream().toArray();
        return new Figure(kind, new Words(key, caption, "", ""), positions, places, List.of(), new double[0]);
    }

    /** Curves at these finite places on the horizontal axis, with no series yet. */
    public static Figure curves(String key, String caption, double... places) {
        if (!Arrays.stream(places).allMatch(Double::isFinite)) {
            throw new IllegalArgumentException("a place in " + key + " is not finite");
        }
        return new Figure(
                Kind.CURVES,
                new Words(key, caption, "", ""),
                Arrays.stream(places).mapToObj(Numbers::count).toList(),
                places.clone(),
                List.of(),
                new double[0]);
    }

    /** This figure with one more series. A value of NaN is left out. */
    public Figure withSeries(String name, double... values) {
        return with(new Series(name, values, true));
    }

    /** The same for points that no line joins. */
    public Figure withPoints(String name, double... values) {
        return with(new Series(name, values, false));
    }

    /**
     * The same for points with an interval each, which a figure of curves draws as a bar.
     *
     * @since 3
     */
    public Figure withIntervals(String name, double[] values, double[] lower, double[] upper) {
        if (lower.length != values.length || upper.length != values.length) {
            throw new IllegalArgumentException("each value needs an interval in " + words.key);
        }
        return with(new Series(name, values, false, lower, upper));
    }

    /** This figure with titles for its positions and its values. */
    public Figure withAxes(String positions, String values) {
        return new Figure(
                kind, new Words(words.key, words.caption, positions, values), labels, places, series, included);
    }

    /** This figure with a scale that covers these values too, such as 0 and 1. */
    public Figure including(double... values) {
        return new Figure(kind, words, labels, places, series, values.clone());
    }

    /** How the values are drawn. */
    public Kind kind() {
        return kind;
    }

    /** What it shows, in a sentence or two. */
    public String caption() {
        return words.caption;
    }

    /** The title of the positions. */
    public String positionTitle() {
        return words.positions;
    }

    /** The title of the values. */
    public String valueTitle() {
        return words.values;
    }

    /** The name of each position. */
    public List<String> labels() {
        return labels;
    }

    /** Where a position lies on a numeric axis. Named positions count from 1. */
    public double place(int position) {
        return places[position];
    }

    /** The series. */
    public List<Series> series() {
        return series;
    }

    /** The finite values that the scale must cover. */
    public DoubleSummaryStatistics range() {
        return DoubleStream.concat(
                        Arrays.stream(included),
                        series.stream()
                                .flatMap(each -> Stream.of(each.values, each.lower, each.upper))
                                .flatMapToDouble(Arrays::stream))
                .filter(Double::isFinite)
                .summaryStatistics();
    }

    /** Its values, one to a row, with the columns {@code position}, {@code series} and {@code value}, and any {@code lower} and {@code upper}. */
    public DataTable table() {
        int width = series.size();
        DataTable.Builder<Integer> table = DataTable.ofRows(words.key, labels.size() * width);
        if (kind == Kind.CURVES) {
            table.number("position", words.positions, i -> places[i / width], i -> labels.get(i / width));
        } else {
            table.text("position", words.positions, i -> labels.get(i / width));
        }
        table.text("series", "", i -> series.get(i % width).name)
                .number("value", words.values, i -> series.get(i % width).at(i / width));
        if (series.stream().anyMatch(each -> each.lower.length > 0)) {
            table.number("lower", "from", i -> series.get(i % width).lower(i / width))
                    .number("upper", "to", i -> series.get(i % width).upper(i / width));
        }
        return table.build();
    }

    Figure withKeyPrefix(String prefix) {
        Words renamed = new Words(prefix + words.key, words.caption, words.positions, words.values);
        return new Figure(kind, renamed, labels, places, series, included);
    }

    private Figure with(Series more) {
        if (more.values.length != labels.size()) {
            throw new IllegalArgumentException(
                    more.values.length + " values for " + labels.size() + " positions in " + words.key);
        }
        return new Figure(
                kind,
                words,
                labels,
                places,
                Stream.concat(series.stream(), Stream.of(more)).toList(),
                included);
    }
}
