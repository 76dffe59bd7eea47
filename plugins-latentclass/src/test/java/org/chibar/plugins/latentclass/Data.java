package org.chibar.plugins.latentclass;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.result.Fit;
import org.chibar.core.result.LatentClasses;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;
import org.chibar.core.table.Variable;
import org.chibar.inference.Analysis;
import org.chibar.io.Tables;

/** Tables made from known classes, and the public data sets. */
public final class Data {
    /** Vermunt's table 6: sizes, and each item's distribution function in each class. */
    static final double[] SIZES = {0.16, 0.17, 0.37, 0.30};

    static final double[][][] CUMULATIVE = {
        {{.61, .76, .95}, {.16, .76, .94}, {.03, .17, .85}, {.03, .09, .34}},
        {{.45, .62, .86}, {.04, .46, .81}, {.04, .13, .70}, {.02, .08, .18}},
        {{.75, .87, .98}, {.22, .70, .95}, {.08, .22, .79}, {.02, .03, .19}}
    };

    private Data() {}

    static Table named(String name) {
        Path file = Path.of("..", "shared", "data", "public", name + ".csv");
        assumeTrue(
                Files.exists(file) || "true".equals(System.getenv("CI")), "the public data set " + file + " is absent");
        return Tables.read(file);
    }

    static Analysis analysis(Table table, String order, Object classes) {
        return Analysis.of(table).model("latent-class").order(order).option("classes", classes);
    }

    public static Table ofTable6(int cases, long seed) {
        return sample(SIZES, table6(), cases, seed);
    }

    static double[][][] table6() {
        return Stream.of(CUMULATIVE)
                .map(item -> Stream.of(item)
                        .map(f -> new double[] {f[0], f[1] - f[0], f[2] - f[1], 1 - f[2]})
                        .toArray(double[][]::new))
                .toArray(double[][][]::new);
    }

    static Layout layout(double[][][] profiles) {
        return Layout.of(IntStream.range(0, profiles.length)
                .mapToObj(j -> Variable.coded("x" + j, profiles[j][0].length))
                .toList());
    }

    static double probability(double[] sizes, double[][][] profiles, int[] levels) {
        return IntStream.range(0, sizes.length)
                .mapToDouble(w -> IntStream.range(0, levels.length)
                        .mapToDouble(j -> levels[j] < 0 ? 1 : profiles[j][w][levels[j]])
                        .reduce(sizes[w], (a, b) -> a * b))
                .sum();
    }

    static Table expected(double[] sizes, double[][][] profiles, double cases) {
        Layout layout = layout(profiles);
        return Table.of(
                layout,
                IntStream.range(0, layout.cellCount())
                        .mapToDouble(cell -> cases * probability(sizes, profiles, layout.levels(cell)))
                        .toArray());
    }

    static Table sample(double[] sizes, double[][][] profiles, int cases, long seed) {
        Random random = new Random(seed);
        Table.Builder table = Table.builder(layout(profiles));
        for (int i = 0; i < cases; i++) {
            int w = pick(sizes, random);
            table.add(
                    Stream.of(profiles).mapToInt(item -> pick(item[w], random)).toArray(), 1);
        }
        return table.build();
    }

    /** Binary items, from each one's chance of a 1 in each class. */
    static double[][][] binary(double[]... chances) {
        return Stream.of(chances)
                .map(item -> Arrays.stream(item)
                        .mapToObj(p -> new double[] {1 - p, p})
                        .toArray(double[][]::new))
                .toArray(double[][][]::new);
    }

    static double[] sizes(Fit fit) {
        LatentClasses classes = fit.latentClasses().orElseThrow();
        return IntStream.range(0, classes.count()).mapToDouble(classes::size).toArray();
    }

    static double[][][] profiles(Fit fit) {
        LatentClasses classes = fit.latentClasses().orElseThrow();
        return IntStream.range(0, fit.table().layout().variables().size())
                .mapToObj(j -> IntStream.range(0, classes.count())
                        .mapToObj(w -> classes.profile(w, j))
                        .toArray(double[][]::new))
                .toArray(double[][][]::new);
    }

    static double logLikelihood(Table table, double[] sizes, double[][][] profiles) {
        return IntStream.range(0, table.patternCount())
                .mapToDouble(p -> table.count(p)
                        * Math.log(probability(
                                sizes,
                                profiles,
                                IntStream.range(0, profiles.length)
                                        .map(j -> table.level(p, j))
                                        .toArray())))
                .sum();
    }

    static void recovers(Fit fit, double[] sizes, double[][][] profiles, double tolerance) {
        assertThat(sizes(fit)).containsExactly(sizes, within(tolerance));
        double[][][] found = profiles(fit);
        for (int j = 0; j < profiles.length; j++) {
            for (int w = 0; w < sizes.length; w++) {
                assertThat(found[j][w]).containsExactly(profiles[j][w], within(tolerance));
            }
        }
    }

    private static int pick(double[] probabilities, Random random) {
        int index = 0;
        for (double left = random.nextDouble() - probabilities[0];
                left > 0 && index + 1 < probabilities.length;
                left -= probabilities[index]) {
            index++;
        }
        return index;
    }
}
