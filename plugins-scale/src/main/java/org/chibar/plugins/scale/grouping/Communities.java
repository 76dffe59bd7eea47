package org.chibar.plugins.scale.grouping;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chibar.core.numerics.Numerics;

/** Proposes groups of items: those that maximize the modularity of the correlations' sizes. */
final class Communities {
    /** Two items that go together are a pair of near copies, and no group. */
    static final int FEWEST = 3;

    private static final int LOADING_SWEEPS = 10;

    /** A smaller gain is rounding. */
    private static final double LEAST_GAIN = 1e-9;

    /** What one common factor leaves of each correlation's size. */
    private final double[][] excess;

    private final int[] labels;

    private Communities(int[] items, float[][] r) {
        int size = items.length;
        double[] sums = Arrays.stream(items)
                .mapToDouble(i ->
                        Arrays.stream(items).mapToDouble(j -> Math.abs(r[i][j])).sum())
                .toArray();
        // The centroid method, with each item's communality on the diagonal.
        double[] loadings = new double[size];
        for (int sweep = 0; sweep < LOADING_SWEEPS; sweep++) {
            double root = Math.sqrt(Numerics.sum(sums) + Numerics.dot(loadings, loadings));
            Arrays.setAll(loadings, a -> root > 0 ? (sums[a] + loadings[a] * loadings[a]) / root : 0);
        }
        this.excess = new double[size][size];
        IntStream.range(0, size)
                .forEach(a -> Arrays.setAll(
                        excess[a], b -> a == b ? 0 : Math.abs(r[items[a]][items[b]]) - loadings[a] * loadings[b]));
        this.labels = IntStream.range(0, size).toArray();
    }

    /** One group if the items cannot be divided. */
    static List<Cluster> of(int[] items, float[][] r) {
        Communities search = new Communities(items, r);
        do {
            search.moveItems(1);
        } while (search.merge());
        search.dissolveSmallGroups();
        search.moveItems(FEWEST + 1);
        return IntStream.range(0, items.length)
                .boxed()
                .collect(Collectors.groupingBy(a -> search.labels[a], LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(places ->
                        new Cluster(places.stream().mapToInt(a -> items[a]).toArray(), r))
                .toList();
    }

    private int[] sizes() {
        int[] sizes = new int[labels.length];
        Arrays.stream(labels).forEach(label -> sizes[label]++);
        return sizes;
    }

    private double[] pulls(int item) {
        double[] pulls = new double[labels.length];
        for (int b = 0; b < labels.length; b++) {
            pulls[labels[b]] += excess[item][b];
        }
        return pulls;
    }

    /** Moves items to the group that pulls them most, out of groups of at least this size. */
    private void moveItems(int least) {
        int[] sizes = sizes();
        for (boolean moved = true; moved; ) {
            moved = false;
            for (int a = 0; a < labels.length; a++) {
                double[] pulls = pulls(a);
                int best = labels[a];
                for (int label = 0; label < pulls.length && sizes[labels[a]] >= least; label++) {
                    best = sizes[label] > 0 && pulls[label] > pulls[best] + LEAST_GAIN ? label : best;
                }
                moved |= best != labels[a];
                sizes[labels[a]]--;
                sizes[best]++;
                labels[a] = best;
            }
        }
    }

    /** Joins the two groups that gain most by it, if any do. */
    private boolean merge() {
        double[][] gains = new double[labels.length][labels.length];
        IntStream.range(0, labels.length).forEach(a -> Numerics.addScaled(gains[labels[a]], 1, pulls(a)));
        int[] best = {0, 0};
        double most = LEAST_GAIN;
        for (int g = 0; g < gains.length; g++) {
            for (int h = 0; h < g; h++) {
                if (gains[g][h] > most) {
                    most = gains[g][h];
                    best = new int[] {g, h};
                }
            }
        }
        int[] pair = best;
        Arrays.setAll(labels, a -> labels[a] == pair[0] ? pair[1] : labels[a]);
        return pair[0] != pair[1];
    }

    /** From the smallest up, each of their items joins the group that pulls it most on average. */
    private void dissolveSmallGroups() {
        while (true) {
            int[] sizes = sizes();
            int small = Arrays.stream(labels)
                    .reduce((g, h) -> sizes[h] < sizes[g] ? h : g)
                    .orElseThrow();
            if (sizes[small] >= Math.min(FEWEST, labels.length)) {
                return;
            }
            for (int a = 0; a < labels.length; a++) {
                if (labels[a] == small) {
                    double[] pulls = pulls(a);
                    labels[a] = IntStream.range(0, sizes.length)
                            .filter(label -> label != small && sizes[label] > 0)
                            .reduce((g, h) -> pulls[h] / sizes[h] > pulls[g] / sizes[g] ? h : g)
                            .orElseThrow();
                }
            }
        }
    }
}
