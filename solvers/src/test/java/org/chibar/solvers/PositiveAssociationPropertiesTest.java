package org.chibar.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntBinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.constraint.LocalAssociation;
import org.chibar.core.constraint.Relation;
import org.chibar.core.constraint.SparseMatrix;
import org.chibar.core.problem.Solution;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Both likelihood solvers on seeded tables, judged without the product's own certificate. */
class PositiveAssociationPropertiesTest {
    private static final Hypothesis MTP2 = Hypothesis.of(LocalAssociation::on, Relation.AT_LEAST, 0);

    private static final Map<String, Solution> SOLVED = new ConcurrentHashMap<>();

    /** Three properties are of the same solution, so it is found once. */
    private static Solution solution(String solver, int seed) {
        return SOLVED.computeIfAbsent(solver + seed, unused -> Solve.with(solver, RandomTables.of(seed), MTP2));
    }

    private static double[] probabilities(String solver, int seed) {
        return Arrays.stream(solution(solver, seed).point()).map(Math::exp).toArray();
    }

    static IntStream seeds() {
        return IntStream.range(0, 150);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void solversAgree(int seed) {
        assertThat(probabilities("unidimensional-newton", seed))
                .containsExactly(probabilities("fisher-scoring", seed), within(1e-8));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void kktConditionsHold(int seed) {
        Table table = RandomTables.of(seed);
        Layout layout = table.layout();
        SparseMatrix rows = LocalAssociation.on(layout).logCoefficients();
        double[] counts = table.cellCounts();
        for (String solver : Solve.LIKELIHOOD_SOLVERS) {
            Solution solution = solution(solver, seed);
            double[] logs = solution.point();
            double[] multipliers = solution.multipliers();
            double[] moved = rows.transposeTimes(multipliers);
            assertThat(Arrays.stream(logs).map(x -> table.total() * Math.exp(x)).toArray())
                    .containsExactly(
                            IntStream.range(0, logs.length)
                                    .mapToDouble(i -> counts[i] + moved[i])
                                    .toArray(),
                            within(1e-8 * table.total()));
            assertThat(Arrays.stream(multipliers).min().orElseThrow()).isGreaterThan(-1e-9);
            assertThat(IntStream.range(0, rows.rows())
                            .mapToDouble(r -> Math.abs(multipliers[r] * rows.dot(r, logs)))
                            .sum())
                    .isLessThan(1e-5);
            // The definition itself, on all pairs of cells and not only adjacent ones.
            double worst = 0;
            for (int x = 0; x < logs.length; x++) {
                for (int y = 0; y < x; y++) {
                    worst = Math.max(
                            worst,
                            logs[x]
                                    + logs[y]
                                    - logs[combine(layout, x, y, Math::min)]
                                    - logs[combine(layout, x, y, Math::max)]);
                }
            }
            assertThat(worst).isLessThan(1e-7);
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theSupportIsTheLatticeOfTheObservedPatterns(int seed) {
        Table table = RandomTables.of(seed);
        double[] counts = table.cellCounts();
        List<Integer> lattice = IntStream.range(0, counts.length)
                .filter(i -> counts[i] > 0)
                .boxed()
                .collect(Collectors.toCollection(ArrayList::new));
        Set<Integer> known = new TreeSet<>(lattice);
        // Each pair is combined once, when the later of the two is reached.
        for (int x = 0; x < lattice.size(); x++) {
            for (int y = 0; y < x; y++) {
                for (IntBinaryOperator operator : List.<IntBinaryOperator>of(Math::min, Math::max)) {
                    int cell = combine(table.layout(), lattice.get(x), lattice.get(y), operator);
                    if (known.add(cell)) {
                        lattice.add(cell);
                    }
                }
            }
        }
        for (String solver : Solve.LIKELIHOOD_SOLVERS) {
            double[] p = probabilities(solver, seed);
            assertThat(IntStream.range(0, p.length)
                            .filter(i -> p[i] > 0)
                            .boxed()
                            .toList())
                    .isEqualTo(List.copyOf(known));
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void equalitiesGiveTheProductOfTheMargins(int seed) {
        Table table = RandomTables.of(seed);
        double[] product = IntStream.range(0, table.layout().cellCount())
                .mapToObj(table.layout()::levels)
                .mapToDouble(at -> IntStream.range(0, at.length)
                        .mapToDouble(v -> table.margin(v)[at[v]] / table.total())
                        .reduce(1, (a, b) -> a * b))
                .toArray();
        for (String solver : Solve.LIKELIHOOD_SOLVERS) {
            assertThat(Solve.probabilities(solver, table, MTP2.asEqualities())).containsExactly(product, within(1e-8));
        }
    }

    private static int combine(Layout layout, int x, int y, IntBinaryOperator operator) {
        int[] left = layout.levels(x);
        int[] right = layout.levels(y);
        Arrays.setAll(left, v -> operator.applyAsInt(left[v], right[v]));
        return layout.cell(left);
    }
}
