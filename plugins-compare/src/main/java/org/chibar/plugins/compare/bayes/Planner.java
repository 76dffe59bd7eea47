package org.chibar.plugins.compare.bayes;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.chibar.core.plugin.Execution;
import org.chibar.core.table.Variable;

/** Finds the coordinates and the start from which an integral's runs are most precise, by pilot runs. */
final class Planner {
    /** A region with more inequalities is sampled under some of them, and the draws are then held against all. */
    private static final int ALL_ROWS = 500;

    private static final int ROWS_AT_A_TIME = 100;
    private static final int MAX_ROWS = 1500;
    private static final int CHECKED = 200;
    private static final double INSIDE = 0.8;

    private static final int PILOT_PER_DIMENSION = 250;
    private static final int MAX_ROUNDS = 6;
    private static final int RIVALS = 2;

    /** A start from which this share of plain importance draws is effective is not worth improving. */
    private static final double GOOD = 0.15;

    /** Below this share the pilot cannot tell which start is better. */
    private static final double POOR = 0.01;

    private final Integral.Task task;
    private final Space space;
    private final UniformRandomProvider random;
    private final Execution execution;
    private final int size;
    private Region region;

    Planner(Integral.Task task, UniformRandomProvider random, Execution execution) {
        this.task = task;
        this.space = task.space();
        this.random = random;
        this.execution = execution;
        this.size = PILOT_PER_DIMENSION * (space.dimension + 4);
        this.region = task.region();
    }

    /** Whether the plan leaves some inequalities to be checked. */
    boolean isPartial() {
        return region.size() < task.region().size();
    }

    Bridge plan() {
        Student normal = task.density().around(task.mode(), space);
        Region whole = task.region().standardized(normal, space);
        Set<Integer> rows = new TreeSet<>();
        region = whole.size() <= ALL_ROWS ? whole : widened(rows, whole, List.of(task.mode()));
        Chart general = general();
        Bridge best = bridge(general, general instanceof RootChart roots ? roots.around(task.mode()) : normal, size);
        while (region.size() < Math.min(whole.size(), MAX_ROWS)) {
            List<double[]> tables = best.tables();
            List<double[]> outside = IntStream.range(0, CHECKED)
                    .mapToObj(k -> tables.get(k * (tables.size() / CHECKED)))
                    .filter(logs -> !whole.contains(logs))
                    .toList();
            if (outside.size() <= (1 - INSIDE) * CHECKED) {
                break;
            }
            region = widened(rows, whole, outside);
            best = from(best, general(), size);
        }
        Bridge sampled = from(best, best.chart, size);
        List<double[]> tables = sampled.tables();
        List<Bridge> rivals = Stream.concat(
                        frames().flatMap(frame -> WallChart.of(frame, region, tables).stream())
                                .sorted(Comparator.comparingInt(chart -> -chart.flat))
                                .limit(RIVALS)
                                .map(chart -> from(sampled, chart, size)),
                        Stream.of(sampled))
                .toList();
        Bridge first = rivals.stream().reduce(Planner::better).orElseThrow();
        return Stream.of(rivals.get(0), first)
                .distinct()
                .filter(rival -> rival.equals(first) || first.efficiency < GOOD)
                .map(this::refined)
                .reduce(Planner::better)
                .orElseThrow();
    }

    /** A two-way order may compare the levels of either variable, without saying that it is given them. */
    private Stream<Frame> frames() {
        List<Variable> responses = space.layout.responses();
        Stream<Set<String>> groupings = Stream.concat(
                Stream.of(task.given()),
                responses.size() == 2 ? responses.stream().map(variable -> Set.of(variable.name())) : Stream.empty());
        return Stream.concat(
                Stream.of(space),
                groupings
                        .distinct()
                        .filter(unused -> space.isWhole())
                        .flatMap(grouping -> Stream.of(ChanceFrame.Steps.values())
                                .map(steps -> new ChanceFrame(space, grouping, steps))));
    }

    /** Each pilot starts from the moments of the one before, and so has less far to go. */
    private Bridge refined(Bridge first) {
        Bridge best = first;
        Bridge last = first;
        for (int round = 0; round < MAX_ROUNDS && best.efficiency < GOOD; round++) {
            last = from(last, last.chart, 2 * size);
            if (best.efficiency > POOR && last.efficiency < best.efficiency) {
                break;
            }
            best = last;
        }
        return best;
    }

    /** Where both need stages, the earlier is kept: the chains mix best where the walls are flat. */
    private static Bridge better(Bridge one, Bridge other) {
        return other.efficiency > Math.max(one.efficiency, POOR) ? other : one;
    }

    private Chart general() {
        return space.isWhole() ? new RootChart(space, region, task.density()) : WallChart.plain(space, region);
    }

    private Bridge from(Bridge earlier, Chart chart, int particles) {
        return bridge(
                chart,
                Student.fit(earlier.tables().stream()
                        .map(logs -> chart.coordinates(logs, random))
                        .toList()),
                particles);
    }

    private Bridge bridge(Chart chart, Student start, int particles) {
        return new Bridge(task.density(), chart, start, particles, false, random, execution);
    }

    /** Adds the rows that are tightest at some tables. */
    private static Region widened(Set<Integer> rows, Region whole, List<double[]> tables) {
        int each = (ROWS_AT_A_TIME + tables.size() - 1) / tables.size();
        for (double[] logs : tables) {
            double[] slacks = whole.slacks(logs);
            for (int k = 0; k < each; k++) {
                int tightest = IntStream.range(0, slacks.length)
                        .reduce((a, b) -> slacks[b] < slacks[a] ? b : a)
                        .orElseThrow();
                rows.add(tightest);
                slacks[tightest] = Double.POSITIVE_INFINITY;
            }
        }
        return whole.select(rows.stream().mapToInt(row -> row).toArray());
    }
}
