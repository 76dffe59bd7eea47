package org.chibar.solvers.likelihood;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.table.Layout;

/** The slices {@code x = a} and the corners {@code x ≥ a, y ≤ b} of each stratum that hold no case. */
final class EmptyBlocks {
    private final Layout layout;
    private final double[] counts;
    private final int from;
    private final int to;

    private EmptyBlocks(Layout layout, double[] counts, int stratum) {
        this.layout = layout;
        this.counts = counts;
        this.from = stratum * layout.stratumSize();
        this.to = from + layout.stratumSize();
    }

    /** One vector per block, made on demand: −1 in the block and 0 elsewhere. */
    static Stream<double[]> of(Layout layout, double[] counts) {
        return IntStream.range(0, layout.stratumCount())
                .boxed()
                .flatMap(s -> new EmptyBlocks(layout, counts, s).blocks());
    }

    private Stream<double[]> blocks() {
        int[] observed = IntStream.range(from, to).filter(i -> counts[i] > 0).toArray();
        List<IntPredicate> slices = new ArrayList<>();
        List<IntPredicate> corners = new ArrayList<>();
        for (int v = layout.strata().size(); v < layout.variables().size(); v++) {
            IntUnaryOperator x = level(v);
            for (int level = 0; level < layout.variables().get(v).size(); level++) {
                int a = level;
                slices.add(cell -> x.applyAsInt(cell) == a);
                for (int w = layout.strata().size(); w < layout.variables().size() && a > 0; w++) {
                    IntUnaryOperator y = level(w);
                    int lowest = Arrays.stream(observed)
                            .filter(cell -> x.applyAsInt(cell) >= a)
                            .map(y)
                            .min()
                            .orElse(0);
                    if (w != v && lowest > 0) {
                        corners.add(cell -> x.applyAsInt(cell) >= a && y.applyAsInt(cell) < lowest);
                    }
                }
            }
        }
        return Stream.concat(
                        slices.stream().filter(slice -> Arrays.stream(observed).noneMatch(slice)), corners.stream())
                .map(this::lower);
    }

    private IntUnaryOperator level(int variable) {
        int stride = layout.stride(variable);
        int size = layout.variables().get(variable).size();
        return cell -> cell / stride % size;
    }

    private double[] lower(IntPredicate block) {
        double[] step = new double[counts.length];
        IntStream.range(from, to).filter(block).forEach(cell -> step[cell] = -1);
        return step;
    }
}
