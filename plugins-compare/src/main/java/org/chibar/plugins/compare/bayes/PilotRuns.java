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
final class PilotRuns {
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

    PilotRuns(Integral.Task task, UniformRandomProvider random, Execution execution) {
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

    SmcSampler plan() {
        MultivariateT normal = task.density().around(task.mode(), space);
        Region whole = task.region().standardized(normal, space);
        Set<Integer> rows = new TreeSet<>();
        region = whole.size() <= ALL_ROWS ? whole : widened(rows, whole, List.of(task.mode()));
        Transformation general = general();
        SmcSampler best = sampler(
                general, general instanceof GammaRootTransformation roots ? roots.around(task.mode()) : normal, size);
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
        SmcSampler sampled = from(best, best.transformation, size);
        List<double[]> tables = sampled.tables();
        List<SmcSampler> rivals = Stream.concat(
                        systems()
                                .flatMap(system -> HalfSpaceTransformation.of(system, region, tables).stream())
                                .sorted(Comparator.comparingInt(transformation -> -transformation.flat))
                                .limit(RIVALS)
                                .map(transformation -> from(sampled, transformation, size)),
                        Stream.of(sampled))
                .toList();
        SmcSampler first = rivals.stream().reduce(PilotRuns::better).orElseThrow();
        return Stream.of(rivals.get(0), first)
                .distinct()
                .filter(rival -> rival.equals(first) || first.efficiency < GOOD)
                .map(this::refined)
                .reduce(PilotRuns::better)
                .orElseThrow();
    }

    /** A two-way order may compare the levels of either variable, without saying that it is given them. */
    private Stream<CoordinateSystem> systems() {
        List<Variable> responses = space.layout.responses();
        Stream<Set<String>> groupings = Stream.concat(
                Stream.of(task.given()),
                responses.size() == 2 ? responses.stream().map(variable -> Set.of(variable.name())) : Stream.empty());
        return Stream.concat(
                Stream.of(space),
                groupings
                        .distinct()
                        .filter(unused -> space.isWhole())
                        .flatMap(grouping -> Stream.of(ProbabilityCoordinates.Steps.values())
                                .map(steps -> new ProbabilityCoordinates(space, grouping, steps))));
    }

    /** Each pilot starts from the moments of the one before, and so has less far to go. */
    private SmcSampler refined(SmcSampler first) {
        SmcSampler best = first;
        SmcSampler last = first;
        for (int round = 0; round < MAX_ROUNDS && best.efficiency < GOOD; round++) {
            last = from(last, last.transformation, 2 * size);
            if (best.efficiency > POOR && last.efficiency < best.efficiency) {
                break;
            }
            best = last;
        }
        return best;
    }

    /** Where both need stages, the earlier is kept: the chains mix best where the inequalities are linear. */
    private static SmcSampler better(SmcSampler one, SmcSampler other) {
        return other.efficiency > Math.max(one.efficiency, POOR) ? other : one;
    }

    private Transformation general() {
        return space.isWhole()
                ? new GammaRootTransformation(space, region, task.density())
                : HalfSpaceTransformation.plain(space, region);
    }

    private SmcSampler from(SmcSampler earlier, Transformation transformation, int particles) {
        return sampler(
                transformation,
                MultivariateT.fit(earlier.tables().stream()
                        .map(logs -> transformation.coordinates(logs, random))
                        .toList()),
                particles);
    }

    private SmcSampler sampler(Transformation transformation, MultivariateT start, int particles) {
        return new SmcSampler(task.density(), transformation, start, particles, false, random, execution);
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
