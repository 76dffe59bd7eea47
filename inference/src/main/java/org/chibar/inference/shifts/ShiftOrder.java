package org.chibar.inference.shifts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.ChibarException;
import org.chibar.core.constraint.Constraints;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.constraint.MarginSet;
import org.chibar.core.constraint.SparseMatrix;
import org.chibar.core.numerics.Numerics;
import org.chibar.core.plugin.TestRequest;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;
import org.chibar.inference.linearization.Expansion;

/**
 * A hypothesis that says just that some arms are stochastically at least as high as others, or within cases that their
 * means are. That is read from its constraints, so neither its wording nor who wrote it matters.
 *
 * @param alternatives one of which holds
 * @param scores those of the means that are ordered; empty for a stochastic order
 */
record ShiftOrder(Arms arms, List<PartialOrder> alternatives, List<Double> scores) {
    private static final int MOST_CELLS = 4000;
    private static final int MOST_ARMS = 20;
    private static final int MOST_VARIABLES = 5;

    /** Below this share of a row's largest entry, or of 1 for a slack, a number is rounding. */
    private static final double ZERO = 1e-7;

    /** The random tables on which each constraint must agree with the comparison that it looks like. */
    private static final int TRIALS = 8;

    /** In one block, the mean of these rising scores is at least as large in the high arm. */
    private record Row(int block, PartialOrder.Step step, List<Double> scores) {
        boolean isCut() {
            return scores.stream().allMatch(score -> score == 0 || score == 1);
        }
    }

    /** The margins that a request's alternatives are about; empty if they are too large to lay out. */
    static Optional<MarginSet> margins(TestRequest request) {
        Layout layout = request.table().layout();
        List<Hypothesis> branches = request.hypothesis().alternatives(layout);
        if (branches.stream()
                .flatMap(branch -> branch.dependences(layout).stream())
                .anyMatch(dependence -> dependence.variables().size() > 2)) {
            return Optional.empty();
        }
        return Optional.of(MarginSet.of(
                        layout,
                        branches.stream()
                                .flatMap(branch -> Expansion.variablesOf(branch, layout).stream())
                                .toList()))
                .filter(margins -> margins.size() <= MOST_CELLS
                        && margins.margins().get(0).variables().size() <= MOST_VARIABLES);
    }

    static Optional<ShiftOrder> of(TestRequest request) {
        Table table = request.table();
        try {
            return margins(request).flatMap(margins -> {
                List<Constraints> branches = request.hypothesis().alternatives(table.layout()).stream()
                        .map(branch -> branch.onMargins(margins))
                        .toList();
                return views(table, margins)
                        .filter(arms -> arms.size > 1 && arms.size <= MOST_ARMS && arms.categories > 1)
                        .flatMap(arms -> of(arms, margins, branches).stream())
                        .findFirst();
            });
        } catch (ChibarException e) {
            // The fit has its own words for a hypothesis that does not suit the table.
            return Optional.empty();
        }
    }

    private static Stream<Arms> views(Table table, MarginSet margins) {
        List<Layout> all = margins.margins();
        if (all.size() == 1) {
            return Arms.acrossAny(table, all.get(0));
        }
        return all.stream().allMatch(margin -> margin.responses().size() == 1)
                ? Arms.withinCases(
                        table,
                        all.stream().map(margin -> margin.responses().get(0)).toList())
                        .stream()
                : Stream.empty();
    }

    private static Optional<ShiftOrder> of(Arms arms, MarginSet margins, List<Constraints> branches) {
        Probe probe = new Probe(arms, margins);
        List<PartialOrder> orders = new ArrayList<>();
        Set<List<Double>> means = new HashSet<>();
        for (Constraints constraints : branches) {
            List<Row> rows = rows(constraints, probe);
            Set<PartialOrder.Step> steps = rows.stream().map(Row::step).collect(Collectors.toSet());
            boolean ofCuts = rows.stream().allMatch(Row::isCut);
            rows.forEach(row -> means.add(ofCuts ? List.of() : row.scores));
            Optional<PartialOrder> order = PartialOrder.of(arms.size, steps);
            if (rows.isEmpty()
                    || order.isEmpty()
                    || means.size() > 1
                    || (!ofCuts && !arms.areWithinCases())
                    || Set.copyOf(rows).size() != steps.size() * arms.blocks * (ofCuts ? arms.categories - 1 : 1)) {
                return Optional.empty();
            }
            orders.add(order.get());
        }
        return Optional.of(new ShiftOrder(arms, orders, means.iterator().next()));
    }

    /** What each constraint compares; none unless each is one comparison. */
    private static List<Row> rows(Constraints constraints, Probe probe) {
        if (!constraints.isComplete() || !probe.isAlikeUnder(constraints)) {
            return List.of();
        }
        SparseMatrix jacobian = constraints.jacobian(probe.logs);
        List<Row> rows = new ArrayList<>();
        for (int index = 0; index < constraints.size(); index++) {
            Optional<Row> row = row(jacobian, index, probe);
            if (row.isEmpty()) {
                return List.of();
            }
            rows.add(row.get());
        }
        // A constraint can start out as a comparison does, and then curve away from it.
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < TRIALS; trial++) {
            double[] masses = random.doubles(probe.places.size())
                    .map(mass -> 0.02 + mass * mass)
                    .toArray();
            double[] slacks = constraints.slacks(probe.margins.logProportions(masses));
            double[][][] shares = probe.shares(masses);
            if (IntStream.range(0, slacks.length).anyMatch(k -> slacks[k] * gap(rows.get(k), shares) < 0)) {
                return List.of();
            }
        }
        return rows;
    }

    private static double gap(Row row, double[][][] shares) {
        double[][] own = shares[row.block];
        return IntStream.range(0, row.scores.size())
                .mapToDouble(k -> row.scores.get(k) * (own[row.step.high()][k] - own[row.step.low()][k]))
                .sum();
    }

    /** A derivative over its category's share is that category's score in the comparison, up to a constant for each arm. */
    private static Optional<Row> row(SparseMatrix jacobian, int index, Probe probe) {
        int last = probe.arms.categories - 1;
        Map<List<Integer>, double[]> scores = new HashMap<>();
        double largest = 0;
        for (int e = jacobian.start(index); e < jacobian.start(index + 1); e++) {
            Arms.Place at = probe.places.get(jacobian.column(e));
            double score = jacobian.value(e) / probe.shares[at.block()][at.arm()][at.category()];
            scores.computeIfAbsent(List.of(at.block(), at.arm()), unused -> new double[last + 1])[at.category()] =
                    score;
            largest = Math.max(largest, Math.abs(score));
        }
        double rounding = ZERO * largest;
        scores.values().removeIf(own -> Arrays.stream(own).allMatch(score -> Math.abs(score - own[0]) <= rounding));
        List<Map.Entry<List<Integer>, double[]>> sides = scores.entrySet().stream()
                .sorted(Comparator.comparingDouble(side -> side.getValue()[last] - side.getValue()[0]))
                .toList();
        if (sides.size() != 2) {
            return Optional.empty();
        }
        double[] low = sides.get(0).getValue();
        double[] high = sides.get(1).getValue();
        int block = sides.get(0).getKey().get(0);
        if (block != sides.get(1).getKey().get(0)
                || IntStream.rangeClosed(1, last)
                        .anyMatch(k -> high[k] < high[k - 1] - rounding
                                || Math.abs(high[k] - high[0] + low[k] - low[0]) > rounding)) {
            return Optional.empty();
        }
        return Optional.of(new Row(
                block,
                new PartialOrder.Step(
                        sides.get(0).getKey().get(1), sides.get(1).getKey().get(1)),
                Arrays.stream(high)
                        .mapToObj(score -> Math.round((score - high[0]) / (high[last] - high[0]) * 1e6) / 1e6)
                        .toList()));
    }

    /** A table with no special features, but that the arms of each block are alike. */
    static final class Probe {
        final Arms arms;
        final MarginSet margins;
        final List<Arms.Place> places;
        final double[] logs;
        private final double[][][] shares;

        Probe(Arms arms, MarginSet margins) {
            this.arms = arms;
            this.margins = margins;
            this.places = arms.places(margins);
            double[] masses = places.stream()
                    .mapToDouble(at -> (2 + Math.sin(1 + 3.0 * at.arm() + at.block()))
                            * (2 + Math.sin(2 + at.category() + 5.0 * at.block())))
                    .toArray();
            this.logs = margins.logProportions(masses);
            this.shares = shares(masses);
        }

        /** Whether every constraint is on its bound here. */
        boolean isAlikeUnder(Constraints constraints) {
            return areBound(constraints, logs);
        }

        static boolean areBound(Constraints constraints, double[] logs) {
            return Arrays.stream(constraints.slacks(logs)).allMatch(slack -> Math.abs(slack) < ZERO);
        }

        private double[][][] shares(double[] masses) {
            double[][][] all = new double[arms.blocks][arms.size][arms.categories];
            for (int cell = 0; cell < masses.length; cell++) {
                Arms.Place at = places.get(cell);
                all[at.block()][at.arm()][at.category()] = masses[cell];
            }
            Stream.of(all).flatMap(Stream::of).forEach(own -> {
                double sum = Numerics.sum(own);
                Arrays.setAll(own, k -> own[k] / sum);
            });
            return all;
        }
    }
}
