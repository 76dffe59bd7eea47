package org.chibar.plugins.latentclass.model;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import org.chibar.core.constraint.SparseMatrix;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Variable;
import org.chibar.plugins.latentclass.constraint.StochasticOrder;
import org.chibar.plugins.latentclass.shape.Shape;

/** Whether the items that were answered together can determine the parameters at all. */
final class Identification {
    private static final int MAX_PARAMETERS = 1500;
    private static final double MAX_ENTRIES = 5e6;

    private Identification() {}

    /** The directions in which the parameters can move unseen at a typical point; empty if too costly to find. */
    static OptionalInt deficiency(Shape shape, Set<BitSet> answeredSets, SparseMatrix equalities) {
        if (shape.classes == 1 || answeredSets.stream().anyMatch(set -> satisfiesKruskal(shape, set))) {
            return OptionalInt.of(0);
        }
        double entries = answeredSets.stream()
                .mapToDouble(set -> Saturated.cells(variables(shape, set))
                        * shape.classes
                        * Arrays.stream(set.stream().toArray())
                                .map(shape::levels)
                                .sum())
                .sum();
        if (shape.length() > MAX_PARAMETERS || entries > MAX_ENTRIES) {
            return OptionalInt.empty();
        }
        double[] typical = shape.proportions(Arrays.stream(StochasticOrder.probe(shape.length(), 3))
                .map(x -> x * x)
                .toArray());
        SparseMatrix.Builder slopes = SparseMatrix.builder(shape.length());
        answeredSets.stream().filter(set -> !set.isEmpty()).forEach(set -> addPatterns(shape, typical, set, slopes));
        return SparseMatrix.stack(List.of(slopes.build(), equalities)).rank(MAX_PARAMETERS).stream()
                .map(rank -> Math.max(0, shape.freeParameters() - rank))
                .findAny();
    }

    /** Kruskal's sufficient condition, for the items in three groups (Allman, Matias and Rhodes 2009). */
    private static boolean satisfiesKruskal(Shape shape, BitSet items) {
        int[] ranks = {1, 1, 1};
        items.stream().mapToObj(shape::levels).sorted(Comparator.reverseOrder()).forEach(levels -> {
            ranks[0] = Math.min(shape.classes, ranks[0] * levels);
            Arrays.sort(ranks);
        });
        return Arrays.stream(ranks).sum() >= 2 * shape.classes + 2;
    }

    /** The derivatives of each pattern's probability in the logs of the unnormalized parameters. */
    private static void addPatterns(Shape shape, double[] p, BitSet set, SparseMatrix.Builder slopes) {
        int[] items = set.stream().toArray();
        Layout margin = Layout.of(variables(shape, set));
        for (int cell = 0; cell < margin.cellCount(); cell++) {
            int[] levels = margin.levels(cell);
            for (int w = 0; w < shape.classes; w++) {
                double joint = p[w];
                for (int k = 0; k < items.length; k++) {
                    joint *= p[shape.at(items[k], w, levels[k])];
                }
                for (int other = 0; other < shape.classes; other++) {
                    slopes.add(other, joint * ((other == w ? 1 : 0) - p[other]));
                }
                for (int k = 0; k < items.length; k++) {
                    for (int level = 0; level < shape.levels(items[k]); level++) {
                        int at = shape.at(items[k], w, level);
                        slopes.add(at, joint * ((level == levels[k] ? 1 : 0) - p[at]));
                    }
                }
            }
            slopes.endRow();
        }
    }

    private static List<Variable> variables(Shape shape, BitSet set) {
        return set.stream().mapToObj(shape.items::get).toList();
    }
}
