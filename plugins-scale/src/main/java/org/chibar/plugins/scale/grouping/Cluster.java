package org.chibar.plugins.scale.grouping;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.chibar.core.numerics.Numerics;

/** Some items, each with the sign that turns it the way of the others. Immutable. */
public final class Cluster {
    private static final int SWEEPS = 30;

    final int[] items;
    final int[] signs;

    /** The signs are those of the leading eigenvector of the items' correlations. */
    Cluster(int[] chosen, float[][] r) {
        this.items = Arrays.stream(chosen).sorted().toArray();
        int hub = Arrays.stream(items)
                .boxed()
                .max(Comparator.comparingDouble(i ->
                        Arrays.stream(items).mapToDouble(j -> r[i][j] * r[i][j]).sum()))
                .orElseThrow();
        double[] vector =
                Arrays.stream(items).mapToDouble(i -> i == hub ? 1 : r[hub][i]).toArray();
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            double[] next = vector.clone();
            for (int a = 0; a < items.length; a++) {
                for (int b = 0; b < items.length; b++) {
                    next[a] += r[items[a]][items[b]] * vector[b];
                }
            }
            double length = Math.sqrt(Numerics.dot(next, next));
            Arrays.setAll(vector, a -> length > 0 ? next[a] / length : 0);
        }
        this.signs = Arrays.stream(vector).mapToInt(value -> value < 0 ? -1 : 1).toArray();
    }

    static Cluster joining(List<Cluster> parts, float[][] r) {
        return new Cluster(
                parts.stream().flatMapToInt(part -> Arrays.stream(part.items)).toArray(), r);
    }

    public List<Integer> items() {
        return Arrays.stream(items).boxed().toList();
    }

    /** The mean correlation of the item in this place with the others, all turned. */
    double ofItem(int place, float[][] r) {
        double sum = 0;
        for (int b = 0; b < items.length; b++) {
            sum += signs[b] * r[items[place]][items[b]];
        }
        return signs[place] * sum / (items.length - 1);
    }

    double within(float[][] r) {
        return between(this, r) * items.length / (items.length - 1);
    }

    /** The mean correlation with another cluster's items, whose sign is arbitrary. */
    double between(Cluster other, float[][] r) {
        double sum = 0;
        for (int a = 0; a < items.length; a++) {
            for (int b = 0; b < other.items.length; b++) {
                sum += signs[a] * other.signs[b] * r[items[a]][other.items[b]];
            }
        }
        return sum / items.length / other.items.length;
    }
}
