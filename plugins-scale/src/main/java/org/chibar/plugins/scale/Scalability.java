package org.chibar.plugins.scale;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.InputException;
import org.chibar.core.numerics.Numerics;
import org.chibar.core.plugin.Context;
import org.chibar.core.plugin.Execution;
import org.chibar.core.plugin.OptionKey;
import org.chibar.core.plugin.Plugins;
import org.chibar.core.table.Table;

/**
 * Loevinger's H for a set of items, each item and each pair: the covariances, over the largest that the margins allow.
 * Each pair uses the cases that answer both of its items. Immutable.
 *
 * @since 2
 */
public final class Scalability {
    /** The patterns that one thread takes at a time. */
    private static final int BLOCK = 2048;

    /** The cases that are spread over a pair's table for its interval, as by Agresti and Caffo. */
    private static final double SMOOTHING = 2;

    /** That of the scale's H, or of the weights if it is larger; 1 with no design. */
    final double designEffect;

    private final Items items;
    private final double tail;
    private final double[] maxima;
    private final Coefficient whole;
    private final List<Coefficient> ofItems;

    /** The sums of the products of two items' influences, under (i, j) with i ≥ j. */
    private final double[][] products;

    private record Block(List<DeltaMethod> sums, List<double[]> products) {}

    Scalability(Items items, double alpha, Execution execution) {
        this.items = items;
        this.tail = alpha / 2;
        List<Integer> all = items.indices();
        this.maxima = all.stream()
                .mapToDouble(i -> items.sum(i, all, pair -> pair.maximum))
                .toArray();
        double h = items.h(all);
        double[] each = all.stream().mapToDouble(i -> items.h(i, all)).toArray();
        // A design's variance needs every pattern's influence at once.
        double[][] kept = new double[items.size() + 1][items.design().isPresent() ? items.counts.length : 0];
        List<Block> blocks = execution.replicate(
                "standard errors",
                (items.counts.length + BLOCK - 1) / BLOCK,
                (block, unused) -> influences(block * BLOCK, h, each, kept));
        List<DeltaMethod> sums = blocks.get(0).sums;
        double[][] independent = blocks.get(0).products.toArray(double[][]::new);
        blocks.stream().skip(1).forEach(block -> {
            IntStream.range(0, sums.size()).forEach(k -> sums.get(k).add(block.sums.get(k)));
            all.forEach(i -> Numerics.addScaled(independent[i], 1, block.products.get(i)));
        });
        this.products = items.design()
                .map(design -> design.covariance(
                        items.size(),
                        p -> all.stream().mapToDouble(i -> kept[i][p]).toArray()))
                .orElse(independent);
        List<Optional<DeltaMethod.Sampled>> sampled = execution.replicate(
                "design effects",
                kept.length,
                (k, unused) -> items.design().map(design -> sums.get(k).under(design, kept[k])));
        this.designEffect =
                sampled.get(items.size()).map(DeltaMethod.Sampled::effect).orElse(1.0);
        this.whole = sums.get(items.size())
                .coefficient(
                        h,
                        items.sum(all, pair -> pair.maximum),
                        items.sum(all, pair -> pair.shortfall),
                        tail,
                        sampled.get(items.size()));
        this.ofItems = all.stream()
                .map(i -> sums.get(i)
                        .coefficient(
                                each[i], maxima[i], items.sum(i, all, pair -> pair.shortfall), tail, sampled.get(i)))
                .toList();
    }

    /**
     * The coefficients alone, with 95% intervals, which is far quicker than a whole {@link Scale}.
     *
     * @throws InputException if fewer than three items vary, or the table has covariates
     */
    public static Scalability of(Table table) {
        return of(table, Context.of(Plugins.of()));
    }

    /** The same with a context's threads, and intervals that miss with the chance {@link OptionKey#ALPHA}. */
    public static Scalability of(Table table, Context context) {
        return new Scalability(
                Items.of(table, context.execution()), context.options().require(OptionKey.ALPHA), context.execution());
    }

    /** The items, in the input's order. One that does not vary is not among them. */
    public List<String> items() {
        return items.names();
    }

    /** H of all the items. */
    public Coefficient h() {
        return whole;
    }

    /** H of one item. */
    public Coefficient h(String item) {
        return h(items.indexOf(item));
    }

    /** H of a pair; empty unless both vary among the cases that answer both. */
    public Optional<Coefficient> h(String first, String second) {
        return h(items.indexOf(first), items.indexOf(second));
    }

    /**
     * The covariance of the estimates of two items' H. An item's with itself is its squared standard error.
     *
     * @since 3
     */
    public double covariance(String first, String second) {
        return covariance(items.indexOf(first), items.indexOf(second));
    }

    double covariance(int first, int second) {
        return products[Math.max(first, second)][Math.min(first, second)] / (maxima[first] * maxima[second]);
    }

    Coefficient h(int item) {
        return ofItems.get(item);
    }

    /** A pair's interval rests on single cells, which may be empty, so it covers that of a smoothed table too. */
    Optional<Coefficient> h(int first, int second) {
        return items.pair(first, second).map(pair -> {
            double share = SMOOTHING / (pair.cells.length * pair.cells[0].length);
            PairTable smoothed = new PairTable(Stream.of(pair.cells)
                    .map(row -> Arrays.stream(row).map(count -> count + share).toArray())
                    .toArray(double[][]::new));
            DeltaMethod sums = sums(pair);
            DeltaMethod ofSmoothed = sums(smoothed);
            Optional<DeltaMethod.Sampled> sampled = items.design()
                    .map(design ->
                            sums.under(design, influences(pair, Math.min(first, second), Math.max(first, second))));
            Coefficient plain = sums.coefficient(pair.h(), pair.maximum, pair.shortfall, tail, sampled);
            Coefficient smooth = ofSmoothed.coefficient(
                    smoothed.h(), smoothed.maximum, smoothed.shortfall, tail, sampled.map(ofSmoothed::like));
            return new Coefficient(
                    plain.value(),
                    plain.standardError(),
                    Math.min(plain.lower(), smooth.lower()),
                    Math.max(plain.upper(), smooth.upper()));
        });
    }

    private static DeltaMethod sums(PairTable pair) {
        DeltaMethod sums = new DeltaMethod();
        for (int x = 0; x < pair.cells.length; x++) {
            for (int y = 0; y < pair.cells[x].length; y++) {
                sums.add(pair.cells[x][y], influence(pair, x, y));
            }
        }
        return sums;
    }

    private static double influence(PairTable pair, int x, int y) {
        return pair.onCovariance(x, y) - pair.h() * pair.onMaximum(x, y);
    }

    private double[] influences(PairTable pair, int first, int second) {
        byte[] down = items.list.get(first).answers;
        byte[] across = items.list.get(second).answers;
        return IntStream.range(0, down.length)
                .mapToDouble(p -> (down[p] | across[p]) >= 0 ? influence(pair, down[p], across[p]) : 0)
                .toArray();
    }

    /** Each item's, and then the whole scale's, over one block of patterns. They are also copied to {@code kept}, if that has room. */
    private Block influences(int from, double h, double[] each, double[][] kept) {
        int size = items.size();
        int length = Math.min(BLOCK, items.counts.length - from);
        double[][] influences = new double[size + 1][length];
        for (int i = 0; i < size; i++) {
            for (int j = i + 1; j < size; j++) {
                PairTable pair = items.pair(i, j).orElse(null);
                byte[] down = items.list.get(i).answers;
                byte[] across = items.list.get(j).answers;
                for (int p = 0; pair != null && p < length; p++) {
                    int x = down[from + p];
                    int y = across[from + p];
                    if ((x | y) >= 0) {
                        double onCovariance = pair.onCovariance(x, y);
                        double onMaximum = pair.onMaximum(x, y);
                        influences[i][p] += onCovariance - each[i] * onMaximum;
                        influences[j][p] += onCovariance - each[j] * onMaximum;
                        influences[size][p] += onCovariance - h * onMaximum;
                    }
                }
            }
        }
        double[][] products = new double[size][];
        for (int i = 0; i < size; i++) {
            double[] counted = influences[i].clone();
            Arrays.setAll(counted, p -> counted[p] * items.counts[from + p]);
            products[i] = IntStream.rangeClosed(0, i)
                    .mapToDouble(j -> Numerics.dot(counted, influences[j]))
                    .toArray();
        }
        List<DeltaMethod> ofEach = IntStream.rangeClosed(0, size)
                .mapToObj(k -> {
                    if (kept[k].length > 0) {
                        System.arraycopy(influences[k], 0, kept[k], from, length);
                    }
                    DeltaMethod sums = new DeltaMethod();
                    for (int p = 0; p < length; p++) {
                        if (k == size || items.list.get(k).answers[from + p] >= 0) {
                            sums.add(items.counts[from + p], influences[k][p]);
                        }
                    }
                    return sums;
                })
                .toList();
        return new Block(ofEach, List.of(products));
    }

    @Override
    public String toString() {
        return "H = " + whole;
    }
}
