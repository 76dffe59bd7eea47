package org.chibar.core.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.data.Offset;
import org.chibar.core.Message;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SamplingDesignTest {
    private static final Table TWO = Table.of(Layout.of(Variable.coded("y", 2)), 1, 1);
    private static final Offset<Double> ROUNDING = within(1e-12);

    /** The variance of the share of the second category. */
    private static double ofShare(Table table) {
        double share = table.count(1) / table.total();
        return table.design().orElseThrow().variance(new double[] {-share / table.total(), (1 - share) / table.total()
        });
    }

    private static Table applied(DesignBuilder design) {
        return design.applyTo(TWO, key -> key);
    }

    private static List<String> codes(Table table) {
        return table.messages().stream().map(Message::code).toList();
    }

    /** Four clusters of 10, with 1, 3, 5 and 7 events. */
    private static DesignBuilder fourClusters(IntFunction<String> stratum) {
        DesignBuilder design = new DesignBuilder();
        for (int c = 0; c < 4; c++) {
            design.add(0, stratum.apply(c), "c" + c, 9 - 2 * c, 5).add(1, stratum.apply(c), "c" + c, 1 + 2 * c, 5);
        }
        return design;
    }

    @Test
    void aSimpleRandomSampleHasTheBinomialVariance() {
        Table table = applied(new DesignBuilder().add(0, "", null, 70, 2.5).add(1, "", null, 30, 2.5));

        assertThat(table.cellCounts()).containsExactly(70, 30);
        assertThat(table.hasComplexDesign()).isFalse();
        assertThat(ofShare(table)).isCloseTo(0.3 * 0.7 / 99, ROUNDING);
    }

    @Test
    void aStratifiedSampleHasCochransVariance() {
        Table table = applied(new DesignBuilder()
                .weightedByPopulations()
                .population("a", 100)
                .add(0, "a", null, 15, 1)
                .add(1, "a", null, 5, 1)
                .population("b", 300)
                .add(0, "b", null, 4, 1)
                .add(1, "b", null, 6, 1));

        assertThat(table.count(1) / table.total()).isCloseTo(0.25 * 0.25 + 0.75 * 0.6, ROUNDING);
        assertThat(table.total()).isEqualTo(30);
        assertThat(table.isWeighted()).isFalse();
        assertThat(table.design().orElseThrow().sumOfWeights()).isCloseTo(400, within(1e-9));
        assertThat(ofShare(table))
                .isCloseTo(0.0625 * 0.8 * 0.25 * 0.75 / 19 + 0.5625 * (29 / 30.0) * 0.6 * 0.4 / 9, ROUNDING);
    }

    @Test
    void equalClustersHaveTheVarianceOfTheirMeans() {
        Table table = applied(fourClusters(c -> ""));

        assertThat(ofShare(table)).isCloseTo((0.09 + 0.01 + 0.01 + 0.09) / 3 / 4, ROUNDING);
        assertThat(codes(table)).containsExactly("too-few-clusters");
    }

    @Test
    void aClusterOutsideTheDomainStillCounts() {
        Table table = applied(fourClusters(c -> "").add(DesignBuilder.OUTSIDE, "", "empty", 3, 0));

        assertThat(ofShare(table)).isCloseTo(5 / 4.0 * (9 + 1 + 1 + 9) / 1600, ROUNDING);
        assertThat(table.design().orElseThrow().degreesOfFreedom()).isEqualTo(4);
    }

    @Test
    void aLoneClusterIsNamedAndCentredOnTheWhole() {
        Table table = applied(fourClusters(c -> c == 3 ? "north" : "south"));

        assertThat(ofShare(table)).isCloseTo((1.5 * (4 + 0 + 4) + 9) / 1600, ROUNDING);
        assertThat(table.notes()).anyMatch(note -> note.contains("stratum 'north'"));
    }

    @Test
    void aStrayClusterIsRefusedAndNumberingAfreshIsNot() {
        assertThatThrownBy(() -> applied(fourClusters(c -> c < 2 ? "a" : "b")
                        .add(0, "a", "c4", 1, 5)
                        .add(0, "b", "c0", 1, 5)))
                .hasMessageContaining("Cluster 'c0' lies in the strata 'a', 'b'");
        DesignBuilder afresh = new DesignBuilder();
        IntStream.range(0, 12).forEach(c -> afresh.add(c % 3 == 0 ? 1 : 0, "s" + c / 2, "c" + c % 2, 4, 1));
        Table table = applied(afresh);

        assertThat(table.design().orElseThrow().clusters()).isEqualTo(12);
        assertThat(codes(table)).containsExactly("cluster-spans-strata");
    }

    @Test
    void theDesignFollowsIntoMarginsAndDomains() {
        Layout layout = Layout.of(Variable.coded("x", 2), Variable.coded("y", 2));
        Random random = new Random(1);
        Table.Builder cases = Table.builder(layout);
        List<int[]> rows = Stream.generate(() -> new int[] {random.nextInt(3) - 1, random.nextInt(2)})
                .limit(200)
                .toList();
        DesignBuilder whole = new DesignBuilder();
        DesignBuilder domain = new DesignBuilder();
        for (int r = 0; r < rows.size(); r++) {
            int[] row = rows.get(r);
            double weight = 1 + random.nextInt(5);
            cases.add(row, 1);
            whole.add(r, "s" + r % 4, "c" + r % 80, 1, weight);
            domain.add(row[0] == Table.MISSING ? DesignBuilder.OUTSIDE : row[1], "s" + r % 4, "c" + r % 80, 1, weight);
        }
        Table plain = cases.build();
        Table complete = whole.applyTo(plain, r -> plain.record(rows.get(r))).completeCases();
        Table margin = complete.recoded(TWO.layout(), p -> new int[] {complete.level(p, 1)});
        Table expected = applied(domain);

        assertThat(margin.cellCounts()).containsExactly(expected.cellCounts(), within(1e-9));
        assertThat(ofShare(margin)).isCloseTo(ofShare(expected), ROUNDING);
        // A table that is built anew cannot have the design, and so must give no verdict.
        assertThat(Table.builder(layout)
                        .describedAs(complete)
                        .add(new int[] {0, 0}, 3)
                        .build()
                        .isWeighted())
                .isTrue();
    }

    /** Six strata of two clusters. The columns of a Hadamard matrix of order 8 pick the half-samples. */
    @ParameterizedTest
    @CsvSource({"paired, 6", "stratified, 12", "half, 8", "fay, 8"})
    void eachKindOfReplicatesGivesATotalItsLinearizedVariance(String kind, int count) {
        DesignBuilder replicated = new DesignBuilder();
        DesignBuilder clustered = new DesignBuilder();
        Random random = new Random(2);
        for (int c = 0; c < 12; c++) {
            int stratum = c / 2;
            int side = c % 2;
            IntUnaryOperator half = r -> (Integer.bitCount(r & (stratum + 1)) + side) % 2 * 2 - 1;
            IntToDoubleFunction factor = switch (kind) {
                case "paired" -> r -> r == stratum ? 2 * side : 1;
                case "stratified" -> r -> r / 2 == stratum ? 2 * (r % 2 ^ side) : 1;
                case "half" -> r -> 1 + half.applyAsInt(r);
                default -> r -> 1 + 0.7 * half.applyAsInt(r);
            };
            for (int y = 0; y < 2; y++) {
                double weight = 1 + 9 * random.nextDouble();
                replicated.add(
                        y,
                        "",
                        null,
                        5,
                        weight,
                        IntStream.range(0, count)
                                .mapToDouble(r -> weight * factor.applyAsDouble(r))
                                .toArray());
                clustered.add(y, "s" + stratum, "c" + c, 5, weight);
            }
        }
        Table table = applied(replicated.aboutEstimate());

        assertThat(ofShare(table)).isCloseTo(ofShare(applied(clustered)), ROUNDING);
        assertThat(table.design().orElseThrow().degreesOfFreedom()).isEqualTo(6);
        assertThat(table.messages()).isEmpty();
    }

    @Test
    void replicatesThatAreOnlyFactorsAreRefused() {
        assertThatThrownBy(() -> applied(
                        new DesignBuilder().add(0, "", null, 1, 50, 0, 2).add(1, "", null, 1, 40, 2, 0)))
                .hasMessageContaining("not factors");
    }
}
