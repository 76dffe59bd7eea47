package org.chibar.benchmarks.calibration;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.chibar.core.table.DesignBuilder;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;
import org.chibar.core.table.Variable;

/** Collects simulated cases with their design. */
final class SampledCases {
    private final Table.Builder table;
    private final DesignBuilder design = new DesignBuilder();
    private final Map<List<Integer>, Integer> keys = new LinkedHashMap<>();

    SampledCases(Layout layout) {
        this.table = Table.builder(layout);
    }

    /** A cluster below 0 stands for none. */
    void add(int[] levels, int stratum, int cluster, double weight, double... replicates) {
        int key = keys.computeIfAbsent(Arrays.stream(levels).boxed().toList(), unused -> {
            table.add(levels, 1);
            return keys.size();
        });
        design.add(key, Integer.toString(stratum), cluster < 0 ? null : stratum + "." + cluster, 1, weight, replicates);
    }

    void population(int stratum, double clusters) {
        design.population(Integer.toString(stratum), clusters);
    }

    Table build() {
        Table cases = table.build();
        int[] records = keys.keySet().stream()
                .mapToInt(levels ->
                        cases.record(levels.stream().mapToInt(level -> level).toArray()))
                .toArray();
        return design.applyTo(cases, key -> records[key]);
    }

    static double logistic(double x) {
        return 1 / (1 + Math.exp(-x));
    }

    /** A draw from a cumulative logit model, in which a larger shift gives higher categories. */
    static int ordinal(double[] cuts, double shift, Random random) {
        double chance = random.nextDouble();
        return (int) Arrays.stream(cuts)
                .filter(cut -> chance > logistic(cut - shift))
                .count();
    }

    /** The cuts that give the last category this share, and the others equal ones. */
    static double[] cuts(int categories, double last) {
        return IntStream.range(1, categories)
                .mapToDouble(k -> (1 - last) * k / (categories - 1))
                .map(below -> Math.log(below / (1 - below)))
                .toArray();
    }

    static Layout groups(int groups, int categories) {
        return Layout.stratified(List.of(Variable.coded("group", groups)), List.of(Variable.coded("y", categories)));
    }

    static Layout items(int items, int categories) {
        return Layout.of(IntStream.rangeClosed(1, items)
                .mapToObj(i -> Variable.coded("x" + i, categories))
                .toList());
    }
}
