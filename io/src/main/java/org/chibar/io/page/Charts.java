package org.chibar.io.page;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.chibar.core.report.Plot;

/** Draws the plots that have axes. */
final class Charts {
    private Charts() {}

    static String histogram(Plot.Histogram plot) {
        List<Double> bins = plot.bins();
        double max = plot.max();
        double top = 1.05 * Collections.max(bins);
        Svg svg = new Svg(150, 14, max, top);
        for (int k = 0; k < bins.size(); k++) {
            double from = k * max / bins.size();
            double to = (k + 1) * max / bins.size();
            double split = Math.max(from, Math.min(to, plot.observed()));
            svg.box("body", from, split, 0, bins.get(k));
            svg.box("tail", split, to, 0, bins.get(k));
        }
        svg.xAxis("statistic under the null hypothesis");
        new AxisRange(0, max).ticks().forEach(tick -> svg.xTick(tick.doubleValue(), tick.toPlainString()));
        boolean beyond = plot.observed() > max;
        double mark = Math.min(plot.observed(), max);
        svg.line(beyond ? "observed beyond" : "observed", mark, 0, mark, top);
        svg.label(mark, top, String.format(Locale.ROOT, "observed %.2f%s", plot.observed(), beyond ? " \u2192" : ""));
        return svg.figure(plot.caption());
    }

    static String counts(Plot.Counts plot) {
        double max = Math.sqrt(plot.cells().stream()
                .mapToDouble(cell -> Math.max(cell.observed(), cell.fitted()))
                .max()
                .orElseThrow());
        Svg svg = new Svg(300, 52, 1.03 * max, 1.03 * max);
        for (BigDecimal tick : new AxisRange(0, max).ticks()) {
            svg.xTick(tick.doubleValue(), tick.pow(2).toPlainString());
            svg.yTick(tick.doubleValue(), tick.pow(2).toPlainString());
        }
        svg.xAxis("fitted count");
        svg.label(0, 1.03 * max, "observed count");
        svg.line("axis", 0, 0, max, max);
        plot.cells().stream()
                .map(cell -> svg.dot(
                        cell.isMarked() ? "far" : "near", Math.sqrt(cell.fitted()), Math.sqrt(cell.observed()), 3))
                .distinct()
                .forEach(svg::markup);
        return svg.figure(plot.caption());
    }
}
