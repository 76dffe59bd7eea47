package org.chibar.core.report;

import java.util.List;
import java.util.Map;
import org.chibar.core.Experimental;

/**
 * A picture in a {@link Document}. Unlike a {@link Figure} it has no table of values, so only HTML shows it.
 *
 * @since 3
 */
@Experimental
public sealed interface Plot {
    /** A null distribution, as the probabilities of equal bins from 0 to {@code max}, and the observed statistic. */
    record Histogram(String caption, double max, List<Double> bins, double observed) implements Plot {}

    /** Observed against fitted counts, on a square-root scale, where a count's noise is about the same everywhere. */
    record Counts(String caption, List<Count> cells) implements Plot {}

    /** A point of {@link Counts}. */
    record Count(double observed, double fitted, boolean isMarked) {}

    /** A table of tiles, row by row. */
    record Grid(String corner, List<String> rows, List<String> columns, List<Tile> tiles) implements Plot {}

    /** Tiles in named groups. Only wide ones have room for a number. */
    record Groups(Map<String, List<Tile>> tiles, boolean areWide) implements Plot {}

    /**
     * A shaded cell.
     *
     * @param lines its text; of several lines the first is bold and the last small, and with none the cell is blank
     * @param shade from -1, the darkest orange, to 1, the darkest blue
     * @param hint what pointing at it shows, unless this is empty
     */
    record Tile(List<String> lines, double shade, boolean isFramed, String hint) {
        /** A cell with nothing in it. */
        public static final Tile BLANK = new Tile(List.of(), 0, false, "");
    }
}
