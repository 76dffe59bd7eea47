package org.chibar.plugins.scale;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.numerics.Numerics;
import org.chibar.core.report.DataTable;
import org.chibar.core.report.Document;
import org.chibar.core.report.Figure;

/** The items' curves and the map of their pairs. Each item is shown in its own scale, turned round if it looks reversed. */
final class ScaleFigures {
    /** An item's mean score in one rest-score group. */
    private record Point(String item, double rest, double observed, double lower, double upper, double fitted) {}

    private final Scale scale;
    private final Items items;

    /** By item, in the order of the groups of items. */
    private final Map<String, List<Point>> curves = new LinkedHashMap<>();

    ScaleFigures(Scale scale) {
        this.scale = scale;
        this.items = scale.structure().map(found -> found.turned).orElse(scale.items);
        Map<String, Curve> byName = (scale.isOneSum() || scale.structure().isEmpty()
                        ? scale.monotonicity.curves().stream()
                        : scale.structure().orElseThrow().dimensions().stream().flatMap(this::ownCurves))
                .collect(Collectors.toMap(curve -> curve.item.name(), curve -> curve));
        Stream.concat(
                        scale.structure()
                                .map(found -> found.narrowest().stream().map(Dimension::items))
                                .orElseGet(() -> scale.groups().stream().map(Subscale::items))
                                .flatMap(List::stream),
                        items.names().stream())
                .distinct()
                .forEach(name -> curves.put(name, points(Objects.requireNonNull(byName.get(name)))));
    }

    private Stream<Curve> ownCurves(Dimension dimension) {
        Items own = dimension.turned;
        RestScores rests = new RestScores(own);
        return scale
                .study
                .execution
                .replicate("curves", own.size(), (i, unused) -> new Curve(own, i, rests, scale.study, false))
                .stream();
    }

    private List<Point> points(Curve curve) {
        Item item = curve.item;
        double critical = scale.study.isWeighted ? Double.NaN : Normal.critical(scale.study.alpha / 2);
        return IntStream.range(0, curve.groups.size())
                .mapToObj(g -> {
                    RestGroup group = curve.groups.get(g);
                    // One more case at each end, as by Agresti and Coull, keeps a group that all agrees from seeming
                    // certain.
                    double[] counts = Numerics.addScaled(
                            new double[group.counts.length], 1 / scale.scalability().designEffect, group.counts);
                    counts[0]++;
                    counts[item.steps()]++;
                    double reach = critical * Math.sqrt(Margins.variance(counts) / Numerics.sum(counts));
                    return new Point(
                            item.name(),
                            curve.origin + group.mean,
                            item.lowest + Margins.mean(group.counts),
                            item.lowest + Math.max(0, Margins.mean(counts) - reach),
                            item.lowest + Math.min(item.steps(), Margins.mean(counts) + reach),
                            item.lowest + Margins.mean(curve.fitted.get(g)));
                })
                .toList();
    }

    /** The name, with the number of its group if there are several, and a mark if it is turned round. */
    private String label(String name) {
        return scale.structure()
                .map(found -> (found.kind() == Structure.Kind.ONE ? "" : found.numberOf(name) + ": ")
                        + name
                        + (found.reversed.contains(name) ? " (r)" : ""))
                .orElse(name);
    }

    private String turned() {
        return scale.structure().isEmpty() || scale.reversed().isEmpty()
                ? ""
                : " An item marked (r) looks reversed, and is turned round.";
    }

    void map(Document.Builder page) {
        List<Integer> order = curves.keySet().stream().map(items::indexOf).toList();
        List<String> labels = curves.keySet().stream().map(this::label).toList();
        Figure map = Figure.of(
                Figure.Kind.MAP,
                "map",
                "H of each pair, with the items in their groups. One trait makes none of them negative." + turned(),
                labels);
        for (int k = 0; k < order.size(); k++) {
            int j = order.get(k);
            map = map.withSeries(
                    labels.get(k),
                    order.stream()
                            .mapToDouble(i -> items.pair(i, j).map(PairTable::h).orElse(Double.NaN))
                            .toArray());
        }
        page.heading("Pairs").figure(map);
    }

    void curves(Document.Builder page) {
        page.heading("Response curves")
                .paragraph(
                        "Each point is an item's mean score among cases with a similar sum of the other items of its scale"
                                + (scale.study.isWeighted
                                        ? ""
                                        : ", with a " + ScaleWording.percent(1 - scale.study.alpha) + " interval")
                                + ". The line is the maximum likelihood fit in which no step gets harder as that sum rises."
                                + turned());
        curves.forEach((name, points) -> {
            Function<ToDoubleFunction<Point>, double[]> of =
                    part -> points.stream().mapToDouble(part).toArray();
            Item item = items.list.get(items.indexOf(name));
            page.figure(Figure.curves("curve", label(name) + ".", of.apply(Point::rest))
                    .withSeries("fit", of.apply(Point::fitted))
                    .withIntervals(
                            "observed", of.apply(Point::observed), of.apply(Point::lower), of.apply(Point::upper))
                    .withAxes("rest score", name)
                    .including(item.lowest, item.lowest + item.steps()));
        });
    }

    DataTable data() {
        return DataTable.of(
                        "meanCurves",
                        curves.values().stream().flatMap(List::stream).toList())
                .text("item", "", Point::item)
                .number("rest", "", Point::rest)
                .number("observed", "", Point::observed)
                .number("lower", "", Point::lower)
                .number("upper", "", Point::upper)
                .number("fitted", "", Point::fitted)
                .build();
    }
}
