package org.chibar.plugins.scale;

import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.numerics.Numerics;

/** The cases in a run of rest scores: their mean rest score, and how many have each value of something else. */
final class RestGroup {
    /** The default size is halved while it leaves fewer groups than this, as a floor makes it do. */
    private static final int FEWEST_GROUPS = 3;

    private static final int SMALLEST = 10;

    final int from;
    final int to;
    final double mean;
    final double[] counts;
    final double cases;

    private RestGroup(double[][] table, int first, int last) {
        double[] byScore = IntStream.rangeClosed(first, last)
                .mapToDouble(r -> Numerics.sum(table[r]))
                .toArray();
        IntSummaryStatistics used = IntStream.rangeClosed(first, last)
                .filter(r -> byScore[r - first] > 0)
                .summaryStatistics();
        this.from = used.getMin();
        this.to = used.getMax();
        this.mean = first + Margins.mean(byScore);
        this.cases = Numerics.sum(byScore);
        this.counts = new double[table[0].length];
        for (int r = first; r <= last; r++) {
            Numerics.addScaled(counts, 1, table[r]);
        }
    }

    /** Joins a table's rows from the lowest up, by their totals alone. The default size is that of the R package mokken. */
    static List<RestGroup> of(double[][] table, Optional<Integer> size) {
        double[] totals = Stream.of(table).mapToDouble(Numerics::sum).toArray();
        double cases = Numerics.sum(totals);
        double least = size.map(Integer::doubleValue)
                .orElse(Math.max(1, Math.floor(cases / (cases >= 500 ? 10 : cases > 250 ? 5 : 3))));
        List<Integer> ends = ends(totals, least);
        while (size.isEmpty() && ends.size() < FEWEST_GROUPS && least >= 2 * SMALLEST) {
            least = Math.floor(least / 2);
            ends = ends(totals, least);
        }
        List<RestGroup> groups = new ArrayList<>();
        for (int g = 0; g < ends.size(); g++) {
            // What is left above the last full group joins it.
            groups.add(new RestGroup(
                    table, g == 0 ? 0 : ends.get(g - 1) + 1, g + 1 == ends.size() ? totals.length - 1 : ends.get(g)));
        }
        return groups;
    }

    private static List<Integer> ends(double[] totals, double least) {
        List<Integer> ends = new ArrayList<>();
        double cases = 0;
        for (int score = 0; score < totals.length; score++) {
            cases += totals[score];
            if (cases >= least) {
                ends.add(score);
                cases = 0;
            }
        }
        return ends;
    }
}
