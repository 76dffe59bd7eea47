package org.chibar.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.constraint.LocalAssociation;
import org.chibar.core.constraint.Parameters;
import org.chibar.core.constraint.Relation;
import org.chibar.core.constraint.SparseMatrix;
import org.chibar.core.problem.Polyhedron;
import org.chibar.core.problem.ProjectionProblem;
import org.chibar.core.problem.Solution;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;
import org.chibar.core.table.Variable;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The methods that only large problems get, against those that do not depend on the size. */
class LargeProblemsTest {
    private static final Hypothesis MTP2 = Hypothesis.of(LocalAssociation::on, Relation.AT_LEAST, 0);

    static IntStream seeds() {
        return IntStream.range(0, 20);
    }

    /** Association of either sign, from a fifth of a case to 50 in a cell. */
    private static Table twoWay(int height, int width, Random random) {
        double mean = 0.2 * Math.pow(250, random.nextDouble());
        double association = random.nextDouble(-1, 2);
        double[] counts = new double[height * width];
        Arrays.setAll(
                counts,
                i -> Math.floor(-Math.log(random.nextDouble())
                        * (mean + 0.3)
                        * Math.exp(4
                                * association
                                * (Math.floorDiv(i, width) / (height - 1.0) - 0.5)
                                * (i % width / (width - 1.0) - 0.5))));
        return Table.of(Layout.of(Variable.coded("a", height), Variable.coded("b", width)), counts);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theBandedSolverFindsTheSweepsMaximum(int seed) {
        Random random = new Random(seed * 7919L);
        Table table = twoWay(3 + random.nextInt(12), 40 + random.nextInt(10), random);

        assertThat(Solve.probabilities("banded-newton", table, MTP2))
                .containsExactly(Solve.probabilities("unidimensional-newton", table, MTP2), within(1e-8));
    }

    @Tag("slow")
    @Test
    void scoringOnAPartOfTheRowsFindsTheMaximumOfAll() {
        compareScoringWithInteriorPoint(2);
    }

    @Test
    @Tag("study")
    void itDoesSoInATableThatTakesLong() {
        compareScoringWithInteriorPoint(1);
    }

    private static void compareScoringWithInteriorPoint(int seed) {
        Table table = twoWay(17, 17, new Random(seed * 7919L + 1));
        SparseMatrix.Builder cuts = SparseMatrix.builder(17);
        SparseMatrix.Builder logits = SparseMatrix.builder(32);
        for (int side = 0; side < 32; side++) {
            int cut = side / 2 + 1;
            (side % 2 == 0 ? IntStream.range(0, cut) : IntStream.range(cut, 17)).forEach(level -> cuts.add(level, 1));
            cuts.endRow();
        }
        IntStream.range(0, 16)
                .forEach(cut -> logits.add(2 * cut, -1).add(2 * cut + 1, 1).endRow());
        Hypothesis global = Hypothesis.of(
                layout -> Parameters.logOfSums(
                        SparseMatrix.kronecker(List.of(logits.build(), logits.build())),
                        SparseMatrix.kronecker(List.of(cuts.build(), cuts.build()))),
                Relation.AT_LEAST,
                0);

        assertThat(Solve.logLikelihood("fisher-scoring", table, global))
                .isCloseTo(Solve.logLikelihood("interior-point", table, global), within(1e-5));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aGuessedStartChangesNoProjection(int seed) {
        Random random = new Random(seed);
        Layout items = Layout.of(IntStream.range(0, 6 + seed % 2)
                .mapToObj(v -> Variable.coded("v" + v, 2))
                .toList());
        double[] scales = random.doubles(items.cellCount())
                .map(u -> Math.exp(seed * u / 3))
                .toArray();
        SparseMatrix rows = LocalAssociation.on(items).logCoefficients().scaled(row -> 1, i -> scales[i]);
        ProjectionProblem problem = ProjectionProblem.of(
                Polyhedron.cone(rows),
                DoubleStream.generate(random::nextGaussian).limit(scales.length).toArray());
        double[] hint = new double[rows.rows()];
        hint[0] = 1;

        Solution guessed = Solve.with("nnls", problem);
        Solution plain = Solve.with("nnls", problem.startingFrom(hint));

        assertThat(guessed.point()).containsExactly(plain.point(), within(1e-9));
        assertThat(Arrays.stream(guessed.multipliers()).filter(m -> m != 0).count())
                .isEqualTo(
                        Arrays.stream(plain.multipliers()).filter(m -> m != 0).count());
    }
}
