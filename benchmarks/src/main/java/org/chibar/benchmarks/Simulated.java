package org.chibar.benchmarks;

import java.util.Random;
import java.util.function.DoubleToIntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;
import org.chibar.core.table.Variable;

/** Seeded data for the benchmarks. */
public final class Simulated {
    private Simulated() {}

    /** The layout of so many binary items. */
    public static Layout items(int count) {
        return items(count, 2);
    }

    /** The layout of so many items with so many categories each. */
    public static Layout items(int count, int levels) {
        return Layout.of(IntStream.rangeClosed(1, count)
                .mapToObj(item -> Variable.coded("x" + item, levels))
                .toList());
    }

    /** Answers from a two-parameter logistic model, whose trait is normal, or takes so many values if that is not 0. */
    static Table exam(int items, int cases, int classes) {
        Random random = new Random(1);
        double[] slopes = random.doubles(items, 0.7, 1.8).toArray();
        double[] difficulties = random.doubles(items, -1.5, 1.5).toArray();
        Table.Builder table = Table.builder(items(items));
        for (int i = 0; i < cases; i++) {
            double trait = classes == 0 ? random.nextGaussian() : 4.0 * random.nextInt(classes) / (classes - 1) - 2;
            table.add(
                    IntStream.range(0, items)
                            .map(j -> random.nextDouble() * (1 + Math.exp(slopes[j] * (difficulties[j] - trait))) < 1
                                    ? 1
                                    : 0)
                            .toArray(),
                    1);
        }
        return table.build();
    }

    /** Graded responses, where item j follows trait j mod {@code traits}. The traits correlate 0.8, and a share of answers is blank. */
    static Table questionnaire(int items, int levels, int cases, int traits, double blank) {
        Random random = new Random(1);
        Table.Builder table = Table.builder(items(items, levels));
        for (int i = 0; i < cases; i++) {
            double common = Math.sqrt(0.8) * random.nextGaussian();
            double[] values = DoubleStream.generate(() -> common + Math.sqrt(0.2) * random.nextGaussian())
                    .limit(traits)
                    .toArray();
            table.add(
                    IntStream.range(0, items)
                            .map(j -> {
                                double answer =
                                        values[j % traits] + 1.2 * random.nextGaussian() + Math.sin(j) + levels / 2.0;
                                return random.nextDouble() < blank
                                        ? Table.MISSING
                                        : (int) Math.max(0, Math.min(levels - 1, answer));
                            })
                            .toArray(),
                    1);
        }
        return table.build();
    }

    /** Two correlated normal variables, cut into categories of about equal size. */
    static Table square(int size, int cases, double correlation) {
        Random random = new Random(1);
        DoubleToIntFunction level = z -> Math.min(size - 1, (int) (size / (1 + Math.exp(-1.7 * z))));
        double[] counts = new double[size * size];
        for (int i = 0; i < cases; i++) {
            double x = random.nextGaussian();
            counts[
                    level.applyAsInt(x) * size
                            + level.applyAsInt(correlation * x
                                    + Math.sqrt(1 - correlation * correlation) * random.nextGaussian())]++;
        }
        return Table.of(Layout.of(Variable.coded("a", size), Variable.coded("b", size)), counts);
    }
}
