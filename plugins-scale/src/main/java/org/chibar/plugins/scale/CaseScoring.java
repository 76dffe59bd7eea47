package org.chibar.plugins.scale;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.chibar.core.report.CaseScores;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;

/** Scores a case: its sum, that sum with its blanks filled in, and its Guttman errors. */
final class CaseScoring {
    private record Step(int item, int threshold, double popularity) {}

    private final Items items;
    private final RestScores rests;

    /** The items' steps from the hardest to the easiest, with those that tie together. */
    private final List<List<Step>> ranks;

    private CaseScoring(Items items) {
        this.items = items;
        this.rests = new RestScores(items);
        this.ranks = List.copyOf(items.indices().stream()
                .flatMap(i -> {
                    Item item = items.list.get(i);
                    double[] shares = item.popularities();
                    return IntStream.range(0, shares.length).mapToObj(s -> new Step(i, item.lowest + s, shares[s]));
                })
                .collect(Collectors.groupingBy(Step::popularity, TreeMap::new, Collectors.toList()))
                .values());
    }

    /** A group's score has its reversed items turned round, and its blanks predicted from the group's other items. */
    static CaseScores of(Layout layout, Items items, Optional<Structure> structure) {
        List<String> columns = new ArrayList<>(List.of("sumScore", "filledSumScore", "guttmanErrors"));
        List<CaseScoring> groups = new ArrayList<>();
        structure.ifPresent(found -> found.numbered().forEach((number, group) -> {
            // The only group's score would repeat the filled sum.
            if (found.kind() != Structure.Kind.ONE || !found.reversed.isEmpty()) {
                columns.add("group" + number);
                groups.add(new CaseScoring(group.turned));
            }
        }));
        CaseScoring all = new CaseScoring(items);
        return new CaseScores(
                "scores",
                layout,
                columns,
                levels -> DoubleStream.concat(
                                Arrays.stream(all.score(levels)),
                                groups.stream().mapToDouble(group -> group.filled(group.scores(levels))))
                        .toArray());
    }

    private double[] score(int[] levels) {
        double[] scores = scores(levels);
        double filled = filled(scores);
        return Double.isNaN(filled)
                ? new double[] {filled, filled, filled}
                : new double[] {Arrays.stream(scores).filter(Double::isFinite).sum(), filled, errors(scores)};
    }

    private double[] scores(int[] levels) {
        return items.list.stream()
                .mapToDouble(
                        item -> levels[item.column] == Table.MISSING ? Double.NaN : item.score(levels[item.column]))
                .toArray();
    }

    /** The sum with its blanks predicted; NaN if there are only blanks. */
    private double filled(double[] scores) {
        int[] answered = IntStream.range(0, scores.length)
                .filter(i -> !Double.isNaN(scores[i]))
                .toArray();
        if (answered.length == 0) {
            return Double.NaN;
        }
        double sum = Arrays.stream(answered).mapToDouble(i -> scores[i]).sum();
        double deviation = sum
                - Arrays.stream(answered)
                        .mapToDouble(i -> items.list.get(i).meanScore())
                        .sum();
        int blanks = scores.length - answered.length;
        double each = blanks == 0 ? 0 : deviation * (rests.stretch(answered.length, blanks) - 1) / blanks;
        return sum
                + IntStream.range(0, scores.length)
                        .filter(i -> Double.isNaN(scores[i]))
                        .mapToObj(items.list::get)
                        .mapToDouble(item -> item.lowest + Math.max(0, Math.min(item.steps(), item.mean + each)))
                        .sum();
    }

    /** The pairs of steps where the harder is passed and the easier failed. Two that tie count a half. */
    private double errors(double[] scores) {
        double errors = 0;
        double harderPassed = 0;
        for (List<Step> rank : ranks) {
            int passed = 0;
            int failed = 0;
            for (Step step : rank) {
                passed += scores[step.item] > step.threshold ? 1 : 0;
                failed += scores[step.item] <= step.threshold ? 1 : 0;
            }
            errors += failed * (harderPassed + passed / 2.0);
            harderPassed += passed;
        }
        return errors;
    }
}
