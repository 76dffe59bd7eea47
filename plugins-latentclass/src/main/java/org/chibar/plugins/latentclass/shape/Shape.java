package org.chibar.plugins.latentclass.shape;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.chibar.core.table.Variable;

/** Where each probability or count lies in one array: the classes, then each item's class-by-category table. */
public final class Shape {
    public final List<Variable> items;
    public final int classes;
    private final int[] starts;
    private final int[] sizes;

    public Shape(List<Variable> items, int classes) {
        this.items = items;
        this.classes = classes;
        this.sizes = items.stream().mapToInt(Variable::size).toArray();
        this.starts = new int[sizes.length + 1];
        starts[0] = classes;
        for (int item = 0; item < sizes.length; item++) {
            starts[item + 1] = starts[item] + classes * sizes[item];
        }
    }

    public int length() {
        return starts[sizes.length];
    }

    public int levels(int item) {
        return sizes[item];
    }

    public int at(int item, int latentClass, int level) {
        return starts[item] + latentClass * sizes[item] + level;
    }

    /** The class that a place belongs to. */
    public int classAt(int place) {
        int found = Arrays.binarySearch(starts, place);
        int item = found >= 0 ? found : -found - 2;
        return item < 0 ? place : (place - starts[item]) / sizes[item];
    }

    /** The probabilities that are free when nothing constrains them. */
    public int freeParameters() {
        return length() - 1 - classes * sizes.length;
    }

    /** Those of the free probabilities that are not class sizes. */
    public int profileParameters() {
        return freeParameters() - (classes - 1);
    }

    /** A copy of one item's values in one class. */
    public double[] profile(double[] values, int item, int latentClass) {
        int from = at(item, latentClass, 0);
        return Arrays.copyOfRange(values, from, from + sizes[item]);
    }

    public Variable latent() {
        return new Variable(
                "class",
                IntStream.rangeClosed(1, classes).mapToObj(Integer::toString).toList());
    }

    /** Counts as shares of all cases, and of each class within an item. */
    public double[] proportions(double[] counts) {
        double[] shares = counts.clone();
        normalize(shares, 0, classes);
        for (int item = 0; item < sizes.length; item++) {
            for (int w = 0; w < classes; w++) {
                normalize(shares, at(item, w, 0), sizes[item]);
            }
        }
        return shares;
    }

    /** The array in which class w is this one's class {@code order[w]}. */
    public double[] permuted(double[] values, int[] order) {
        double[] moved = new double[length()];
        for (int w = 0; w < classes; w++) {
            moved[w] = values[order[w]];
            for (int item = 0; item < sizes.length; item++) {
                System.arraycopy(values, at(item, order[w], 0), moved, at(item, w, 0), sizes[item]);
            }
        }
        return moved;
    }

    /** An item's mean level in a class, on a scale from 0 to 1. */
    public double mean(double[] probabilities, int item, int latentClass) {
        double sum = 0;
        for (int level = 1; level < sizes[item]; level++) {
            sum += probabilities[at(item, latentClass, level)] * level / (sizes[item] - 1);
        }
        return sum;
    }

    public static void normalize(double[] values, int from, int length) {
        double sum = 0;
        for (int i = from; i < from + length; i++) {
            sum += values[i];
        }
        for (int i = from; i < from + length; i++) {
            values[i] /= sum;
        }
    }
}
