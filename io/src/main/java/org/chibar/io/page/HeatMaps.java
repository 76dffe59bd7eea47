package org.chibar.io.page;

import static org.chibar.io.page.HtmlPage.element;
import static org.chibar.io.page.HtmlPage.escape;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.chibar.core.report.Plot;

/** Draws shaded tiles. Shades run from orange to blue, and a number or a mark always says the same. */
final class HeatMaps {
    private static final int SHADES = 4;

    private HeatMaps() {}

    static String grid(String style, Plot.Grid grid) {
        StringBuilder table =
                new StringBuilder("<table class=\"" + style + "\"><thead><tr>" + element("th", grid.corner()));
        grid.columns().forEach(label -> table.append(element("th", label)));
        table.append("</tr></thead>");
        int width = grid.columns().size();
        for (int row = 0; row < grid.rows().size(); row++) {
            table.append("<tr>").append(element("th", grid.rows().get(row)));
            grid.tiles().subList(row * width, (row + 1) * width).forEach(tile -> table.append(tile("td", tile, "")));
            table.append("</tr>\n");
        }
        return table + "</table>";
    }

    static String groups(Plot.Groups groups) {
        List<String> rows = new ArrayList<>();
        groups.tiles()
                .forEach((name, tiles) -> rows.add(tiles.stream()
                        .map(tile -> tile("span", tile, groups.areWide() ? " wide" : ""))
                        .collect(Collectors.joining("", "<div>" + element("small", name) + "<div>", "</div></div>"))));
        return "<div class=\"tiles\">" + String.join("\n", rows) + "</div>";
    }

    private static String tile(String tag, Plot.Tile tile, String style) {
        if (tile.lines().isEmpty()) {
            return element(tag, "");
        }
        int last = tile.lines().size() - 1;
        List<String> lines =
                new ArrayList<>(tile.lines().stream().map(HtmlPage::escape).toList());
        if (last > 0) {
            lines.set(0, element("b", tile.lines().get(0)));
            lines.set(last, element("small", tile.lines().get(last)));
        }
        return "<" + tag + " class=\"" + shade(tile.shade()) + (tile.isFramed() ? " active" : "") + style
                + (tile.hint().isEmpty() ? "" : "\" title=\"" + escape(tile.hint()))
                + "\">" + String.join("<br>", lines) + "</" + tag + ">";
    }

    private static String shade(double value) {
        long step = Math.min(SHADES, Math.round(SHADES * Math.abs(value)));
        return step == 0 ? "flat" : (value > 0 ? "up" : "down") + step;
    }
}
