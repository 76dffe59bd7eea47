package org.chibar.core.constraint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Variable;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The matrices that store nothing, against the same ones written out. */
class MinorsTest {
    private static Layout layout(String sizes, int strata) {
        List<Variable> variables = new ArrayList<>();
        sizes.chars().forEach(size -> variables.add(Variable.coded("v" + variables.size(), size - '0')));
        return Layout.stratified(variables.subList(0, strata), variables.subList(strata, variables.size()));
    }

    private static SparseMatrix written(Layout layout) {
        List<SparseMatrix> pairs = new ArrayList<>();
        int count = layout.variables().size();
        for (int first = layout.strata().size(); first < count; first++) {
            for (int second = first + 1; second < count; second++) {
                List<SparseMatrix> factors = new ArrayList<>();
                for (int v = 0; v < count; v++) {
                    int size = layout.variables().get(v).size();
                    factors.add(
                            v == first || v == second ? SparseMatrix.differences(size) : SparseMatrix.identity(size));
                }
                pairs.add(SparseMatrix.kronecker(factors));
            }
        }
        return SparseMatrix.stack(pairs);
    }

    @ParameterizedTest
    @CsvSource({"23, 0", "3142, 1", "22222222222, 0", "3251433, 0", "432516342, 2"})
    void minorsFollowFromTheStrides(String sizes, int strata) {
        Layout layout = layout(sizes, strata);
        SparseMatrix minors = LocalAssociation.on(layout).logCoefficients();
        SparseMatrix written = written(layout);
        Random random = new Random(1);
        double[] x = random.doubles(minors.columns()).toArray();
        double[] y = random.doubles(minors.rows()).toArray();

        assertThat(minors).isEqualTo(written).hasSameHashCodeAs(written);
        // AssertJ boxes each element, which takes seconds for arrays of this size.
        double[] product = written.times(x);
        assertArrayEquals(product, minors.times(x), 1e-14);
        assertArrayEquals(
                product,
                IntStream.range(0, y.length)
                        .mapToDouble(row -> minors.dot(row, x))
                        .toArray(),
                1e-14);
        assertArrayEquals(written.transposeTimes(y), minors.transposeTimes(y), 1e-12);
        assertThat(minors.transpose()).isEqualTo(written.transpose());
        assertThat(minors.scaled(row -> y[row], i -> x[i])).isEqualTo(written.scaled(row -> y[row], i -> x[i]));
    }

    @Test
    void twentyItemsNeedNoMatrix() {
        Parameters parameters = LocalAssociation.on(layout("2".repeat(20), 0));

        assertThat(parameters.size()).isEqualTo(190 << 18);
        assertThat(parameters.label(parameters.size() - 1)).startsWith("v18 (0 to 1) x v19 (0 to 1) given v0=1, v1=1");
    }

    @Test
    void theRankOfSomeMinorsIsThatOfTheirQrDecomposition() {
        SparseMatrix all = LocalAssociation.on(layout("2232222", 0)).logCoefficients();
        Random random = new Random(2);
        for (int trial = 0; trial < 30; trial++) {
            SparseMatrix some =
                    all.selectRows(random.ints(110 + 10L * trial, 0, all.rows()).toArray());

            assertThat(UnitRank.of(some))
                    .isEqualTo(Rank.ofPivots(
                            Rank.pivoted(new DMatrixRMaj(some.toArray())).getR(null, true)));
        }
    }

    @Test
    void sumsOverRectanglesAreTakenInStages() {
        SparseMatrix.Builder cumulative = SparseMatrix.builder(25);
        for (int row = 0; row < 25; row++) {
            IntStream.rangeClosed(0, row).forEach(column -> cumulative.add(column, 1));
            cumulative.endRow();
        }
        SparseMatrix sums = SparseMatrix.kronecker(List.of(
                cumulative.build(),
                cumulative.build().selectRows(IntStream.range(5, 25).toArray())));
        double[] x = new Random(3).doubles(sums.columns()).toArray();

        assertThat(sums.times(x))
                .containsExactly(
                        IntStream.range(0, sums.rows())
                                .mapToDouble(row -> sums.dot(row, x))
                                .toArray(),
                        within(1e-11));
    }
}
