package org.chibar.benchmarks.calibration;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Draws each method's size in every null setting, as SVG. */
final class SizePlot {
    private static final int LEFT = 190;
    private static final int PER_PERCENT = 22;
    private static final int MOST = 25;
    private static final int ROW = 20;

    private SizePlot() {}

    static String of(List<Rate> rates, double holds) {
        Map<String, List<Rate>> rows = rates.stream()
                .filter(rate -> !rate.method().equals(Trial.FULL_BOOTSTRAP))
                .collect(Collectors.groupingBy(
                        rate -> rate.type() + ": " + rate.method(), TreeMap::new, Collectors.toList()));
        int bottom = 10 + ROW * rows.size();
        StringBuilder svg = new StringBuilder(String.format(
                Locale.ROOT,
                "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"770\" height=\"%d\" font-family=\"sans-serif\" font-size=\"12\">\n<rect width=\"100%%\" height=\"100%%\" fill=\"#fff\"/>\n",
                bottom + 42));
        for (int tick = 0; tick <= MOST; tick += 5) {
            svg.append(String.format(
                    Locale.ROOT,
                    "<path d=\"M%d 5V%d\" stroke=\"%s\"/><text x=\"%1$d\" y=\"%d\" text-anchor=\"middle\">%s</text>\n",
                    LEFT + tick * PER_PERCENT,
                    bottom,
                    tick == 5 ? "#000" : "#ddd",
                    bottom + 15,
                    tick + (tick == MOST ? "+" : "")));
        }
        svg.append(String.format(
                Locale.ROOT,
                "<path d=\"M%.0f 5V%d\" stroke=\"#000\" stroke-dasharray=\"3 3\"/><text x=\"%d\" y=\"%d\">Rejections of a true null at the 5%% level (%%), one dot per setting. The dashed line is %s.</text>\n",
                LEFT + holds * PER_PERCENT,
                bottom,
                LEFT,
                bottom + 34,
                holds));
        int y = 0;
        for (Map.Entry<String, List<Rate>> row : rows.entrySet()) {
            y += ROW;
            svg.append("<text x=\"6\" y=\"" + (y + 4) + "\">" + row.getKey() + "</text>");
            for (boolean over : new boolean[] {false, true}) {
                svg.append("<path stroke-width=\"5\" stroke-linecap=\"round\" opacity=\".7\" stroke=\""
                        + (over ? "#d55e00" : "#0072b2") + "\" d=\"");
                for (Rate rate : row.getValue()) {
                    if ((rate.percent() > holds) == over) {
                        svg.append("M" + Math.round(LEFT + Math.min(MOST, rate.percent()) * PER_PERCENT) + " "
                                + (y - 5 + Math.floorMod(rate.key().hashCode(), 11)) + "h0");
                    }
                }
                svg.append("\"/>\n");
            }
        }
        return svg + "</svg>\n";
    }
}
