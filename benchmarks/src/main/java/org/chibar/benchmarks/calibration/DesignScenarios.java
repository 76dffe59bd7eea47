package org.chibar.benchmarks.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.table.Table;

/** The settings of the study of designs and skip rules. */
final class DesignScenarios {
    /**
     * @param orders the orders to test on each sample
     * @param tests the tests to run: in capitals where their null hypothesis is true, and otherwise in small letters
     */
    record Plan(
            String group, String name, int dataSets, String tests, List<String> orders, Function<Random, Table> draw) {}

    private static final List<String> DOSES = List.of("rising", "tree", "independence", "interval");

    /** With fewer expected, a sample often has none; "unseen cases" measures what happens then. */
    private static final double FEWEST_HEAVY_CASES = 5;

    private final List<Plan> all = new ArrayList<>();

    private DesignScenarios() {}

    static List<Plan> all() {
        DesignScenarios scenarios = new DesignScenarios();
        scenarios.realDesigns();
        scenarios.hardDesigns();
        scenarios.items();
        scenarios.skipRules();
        return scenarios.all;
    }

    private void add(
            String group, String name, int dataSets, String tests, List<String> orders, Function<Random, Table> draw) {
        all.add(new Plan(group, name, dataSets, tests, orders, draw));
    }

    private void realDesigns() {
        String group = "NHANES";
        add(group, "weights alone", 1000, "AB", DOSES, Surveys.nhanes("age", 2, 0.2, 0, 0, false));
        add(group, "by age; binary", 1000, "AB", DOSES, Surveys.nhanes("age", 2, 0.2, 0.3, 0, false));
        add(group, "by age; five levels", 1000, "AB", DOSES, Surveys.nhanes("age", 5, 0.2, 0.3, 0, false));
        add(group, "by race; five levels", 1000, "AB", DOSES, Surveys.nhanes("race", 5, 0.2, 0.3, 0, false));
        add(group, "by race; risk 0.005", 1000, "AB", DOSES, Surveys.nhanes("race", 2, 0.005, 0.3, 0, false));
        add(group, "by race; jackknife", 500, "AB", DOSES, Surveys.nhanes("race", 5, 0.2, 0.3, 0, true));
        add(
                group,
                "by age; five levels; the oldest 0.4 lower",
                1000,
                "b",
                DOSES.subList(0, 3),
                Surveys.nhanes("age", 5, 0.2, 0.3, -0.4, false));
        add(
                group,
                "by age; five levels; the oldest 0.3 higher",
                500,
                "aB",
                List.of("rising", "tree"),
                Surveys.nhanes("age", 5, 0.2, 0.3, 0.3, false));
        group = "litters";
        List<String> orders = List.of("rising", "tree", "umbrella", "independence", "interval");
        add(group, "20 a group; risk 0.2", 2000, "AB", orders, Surveys.litters(20, 0.2, 1, 0.2, 0.2, 0.2, 0.2));
        add(group, "6 a group; risk 0.2", 2000, "AB", orders, Surveys.litters(6, 0.2, 1, 0.2, 0.2, 0.2, 0.2));
        add(group, "10 a group; risk 0.04", 2000, "AB", orders, Surveys.litters(10, 0.2, 1, 0.04, 0.04, 0.04, 0.04));
        add(
                group,
                "10 a group; smaller with the dose",
                2000,
                "AB",
                DOSES,
                Surveys.litters(10, 0.2, 0.7, 0.2, 0.2, 0.2, 0.2));
        add(group, "two groups of 10; correlation 0.5", 2000, "AB", DOSES, Surveys.litters(10, 0.5, 1, 0.3, 0.3));
        add(
                group,
                "20 a group; risks 0.1 to 0.3",
                1000,
                "aB",
                List.of("rising", "tree"),
                Surveys.litters(20, 0.2, 1, 0.1, 0.17, 0.23, 0.3));
        add(
                group,
                "20 a group; risks 0.2 0.3 0.4 0.1",
                1000,
                "b",
                List.of("rising"),
                Surveys.litters(20, 0.2, 1, 0.2, 0.3, 0.4, 0.1));
        group = "two stages";
        add(group, "20 of 120 clusters; binary", 2000, "AB", DOSES, Surveys.twoStages(2, 5, 20));
        add(group, "12 of 120 clusters; four levels", 1000, "AB", DOSES, Surveys.twoStages(4, 3, 40));
        add(group, "100 of 120 clusters; 8 cases in each", 1000, "AB", DOSES, Surveys.twoStages(2, 25, 8));
    }

    private void hardDesigns() {
        Map<String, Surveys.Grouped> designs = new LinkedHashMap<>();
        designs.put(
                "60 very unequal districts in three arms",
                new Surveys.Grouped(3, 3, 0.3, 0, true, 60, 0, 8, 1.2, 0, 0.8, 0));
        designs.put("8 clusters", new Surveys.Grouped(2, 2, 0.3, 0, false, 8, 0, 60, 0.5, 0.3, 0.5, 0));
        designs.put("20 very unequal clusters", new Surveys.Grouped(4, 4, 0.25, 0, false, 20, 0, 40, 1.5, 0.5, 0.5, 0));
        designs.put(
                "20 very unequal clusters in 10 strata",
                new Surveys.Grouped(2, 2, 0.3, 0, false, 20, 2, 40, 1.5, 0.5, 0.5, 0));
        designs.put("5 clusters against 35", new Surveys.Grouped(2, 2, 0.15, 2.4, true, 40, 0, 15, 0.4, 0.2, 1.5, 0));
        designs.put("35 clusters against 5", new Surveys.Grouped(2, 2, 0.15, -2.4, true, 40, 0, 15, 0.4, 0.2, 1.5, 0));
        designs.put("extreme weights", new Surveys.Grouped(3, 3, 0.3, 0, false, 500, 0, 1, 0, 2, 0, 0));
        designs.put(
                "extreme weights in 30 clusters", new Surveys.Grouped(2, 2, 0.2, 1, false, 30, 2, 30, 0.5, 2, 0.3, 0));
        designs.put(
                "events drawn 10 times more seldom", new Surveys.Grouped(3, 2, 0.2, 0, false, 900, 0, 1, 0, 0, 0, 2.3));
        designs.put(
                "events drawn 10 times more often", new Surveys.Grouped(3, 2, 0.2, 0, false, 900, 0, 1, 0, 0, 0, -2.3));
        designs.put(
                "a rare outcome in unequal groups",
                new Surveys.Grouped(3, 2, 0.02, 1.2, false, 30, 2, 30, 0.5, 0.7, 0.7, 0));
        designs.put(
                "one group has 5 events of weight 5",
                new Surveys.Grouped(2, 2, 0.4, 0.2, true, 42, 0, 2.8, 0.15, 0, 1.4, 1.6));
        designs.put("a ceiling of 90%", new Surveys.Grouped(4, 5, 0.9, -0.5, false, 30, 0, 20, 0.5, 0.7, 0.7, 0));
        designs.forEach(
                (name, design) -> add("hard designs", name, 2000, "AB", DOSES, random -> design.draw(0, random)));
        // A sample with none of the heavy cases looks like one in which the groups differ, so no test can hold its
        // level.
        Surveys.Grouped unseen = new Surveys.Grouped(2, 4, 0.97, -0.2, true, 22, 2, 40, 0.2, 0.15, 0.1, -1.9);
        add(
                "unseen cases",
                "one group expects 2 events of weight 7",
                2000,
                "AB",
                DOSES,
                random -> unseen.draw(0, random));
        add(
                "unseen cases",
                "the same; where it has one or more",
                2000,
                "AB",
                DOSES,
                random -> Stream.generate(() -> unseen.draw(0, random))
                        .filter(table -> IntStream.range(0, table.patternCount())
                                .anyMatch(p -> table.level(p, 0) == 1 && table.level(p, 1) < 3))
                        .findFirst()
                        .orElseThrow());
    }

    /** Graded items. A part of the trait is the cluster's, and each item has a cluster effect of its own. */
    private static Surveys.Answers graded(int items, int categories, double last, double floor, double... slopes) {
        double[] cuts = SampledCases.cuts(categories, last);
        return (effects, random) -> {
            double trait = 0.5 * effects[items] + 0.87 * random.nextGaussian();
            boolean atFloor = random.nextDouble() < floor;
            return IntStream.range(0, items)
                    .map(i -> atFloor
                            ? 0
                            : SampledCases.ordinal(cuts, slopes[i % slopes.length] * trait + 0.4 * effects[i], random))
                    .toArray();
        };
    }

    private void items() {
        String group = "items in clusters";
        List<String> traits = List.of("mtp2", "ca", "scale");
        add(
                group,
                "5 independent items",
                1000,
                "AB",
                traits,
                Surveys.clustered(SampledCases.items(5, 2), 30, 25, 0.8, 0.6, graded(5, 2, 0.4, 0, 0)));
        add(
                group,
                "6 items; two idle",
                1000,
                "B",
                traits,
                Surveys.clustered(SampledCases.items(6, 2), 20, 40, 0.8, 0.6, graded(6, 2, 0.4, 0, 1.5, 1.5, 0)));
        add(
                group,
                "5 four-level items; a floor",
                500,
                "B",
                traits,
                Surveys.clustered(SampledCases.items(5, 4), 30, 25, 0.8, 0.6, graded(5, 4, 0.25, 0.6, 0)));
        add(
                group,
                "8 independent items; weights follow two",
                500,
                "AB",
                traits,
                Surveys.drawnByAnswers(SampledCases.items(8, 2), 800, 6, graded(8, 2, 0.4, 0, 0)));
        add(
                group,
                "6 items; one reversed",
                300,
                "b",
                traits,
                Surveys.clustered(
                        SampledCases.items(6, 2),
                        30,
                        25,
                        0.5,
                        0.5,
                        graded(6, 2, 0.4, 0, 1.2, 1.2, 1.2, 1.2, -1.2, 1.2)));
        add(
                group,
                "an independent 4x4 table",
                1000,
                "AB",
                List.of("tp2", "pqd", "cc", "rg", "independence"),
                Surveys.clustered(SampledCases.items(2, 4), 20, 30, 0.8, 0.6, graded(2, 4, 0.25, 0, 0)));
        List<String> margins = List.of("ordered-margins", "ordered-means", "marginal-homogeneity");
        add(
                group,
                "3 alike four-level items",
                1000,
                "AB",
                margins,
                Surveys.clustered(SampledCases.items(3, 4), 20, 30, 0.8, 0.6, graded(3, 4, 0.25, 0, 1.5)));
        add(
                group,
                "2 alike rare items",
                2000,
                "AB",
                margins,
                Surveys.clustered(SampledCases.items(2, 2), 25, 15, 1, 1, graded(2, 2, 0.03, 0, 1)));
    }

    private void skipRules() {
        List<String> orders = List.of("mtp2", "ca");
        double[] routed = DoubleStream.concat(
                        Arrays.stream(Skipping.evenly(4, -1, 1)), DoubleStream.of(-1.5, -1, -0.5, 0.5, 1, 1.5))
                .toArray();
        Map<String, BiFunction<double[], Double, Function<Random, Table>>> designs = new LinkedHashMap<>();
        designs.put(
                "gate", (slopes, lost) -> Skipping.of(Skipping.GATE, 1000, 2, Skipping.evenly(7, 0, 1), slopes, lost));
        designs.put(
                "stop",
                (slopes, lost) -> Skipping.of(Skipping.STOP, 1000, 2, Skipping.evenly(10, -2, 2), slopes, lost));
        designs.put("two stages", (slopes, lost) -> Skipping.of(Skipping.TWO_STAGES, 2000, 2, routed, slopes, lost));
        designs.put(
                "four-level gate",
                (slopes, lost) -> Skipping.of(Skipping.SCREENING, 1000, 4, Skipping.evenly(7, 0, 1), slopes, lost));
        designs.put(
                "omissions by the trait",
                (slopes, lost) -> Skipping.of(Skipping.OMISSIONS, 1000, 2, Skipping.evenly(8, -1, 1), slopes, lost));
        designs.forEach((name, design) -> {
            add("skip rules", name, 200, "B", List.of("mtp2", "ca", "scale"), design.apply(new double[] {1.3}, 0.0));
            add(
                    "skip rules",
                    name + "; slopes 0.3 and 2.5",
                    300,
                    "B",
                    orders,
                    design.apply(new double[] {0.3, 2.5}, 0.0));
            add(
                    "skip rules",
                    name + "; the same with 5% lost",
                    300,
                    "B",
                    orders,
                    design.apply(new double[] {0.3, 2.5}, 0.05));
            add(
                    "skip rules",
                    name + "; independent items",
                    500,
                    "AB",
                    orders.subList(0, 1),
                    design.apply(new double[] {0}, 0.0));
            add(
                    "skip rules",
                    name + "; item 5 reversed",
                    200,
                    "b",
                    orders,
                    design.apply(new double[] {1.3, 1.3, 1.3, 1.3, -1.3, 1.3, 1.3, 1.3, 1.3, 1.3}, 0.0));
        });
    }

    /** A design with every feature drawn at random, from mild to extreme, whose heavy cases will be seen. */
    static Surveys.Grouped anyDesign(Random random) {
        return Stream.generate(() -> randomDesign(random))
                .filter(design -> design.informative() == 0 || design.heavyCases() >= FEWEST_HEAVY_CASES)
                .findFirst()
                .orElseThrow();
    }

    private static Surveys.Grouped randomDesign(Random random) {
        int groups = 2 + random.nextInt(3);
        boolean nested = random.nextBoolean();
        int clusters = 2 * (5 + (int) Math.exp(3.2 * random.nextDouble()));
        return new Surveys.Grouped(
                groups,
                random.nextBoolean() ? 2 : 3 + random.nextInt(3),
                SampledCases.logistic(8 * random.nextDouble() - 4),
                3 * (2 * random.nextDouble() - 1) / groups,
                nested,
                clusters,
                random.nextBoolean() ? 0 : 2,
                Math.exp(1 + 3 * random.nextDouble()),
                1.5 * random.nextDouble(),
                random.nextInt(4) == 0 ? 0 : 2 * random.nextDouble(),
                1.5 * random.nextDouble(),
                random.nextInt(3) == 0 ? 4 * random.nextDouble() - 2 : 0);
    }
}
