package org.chibar.inference.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.chibar.inference.design.DesignData.errors;
import static org.chibar.inference.design.DesignData.first;
import static org.chibar.inference.design.DesignData.intervals;
import static org.chibar.inference.design.DesignData.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.chibar.core.constraint.Term;
import org.chibar.core.plugin.Applicability;
import org.chibar.core.plugin.Context;
import org.chibar.core.plugin.DirectTest;
import org.chibar.core.plugin.NamedProvider;
import org.chibar.core.plugin.Options;
import org.chibar.core.plugin.Plugins;
import org.chibar.core.plugin.TestRequest;
import org.chibar.core.result.Intervals;
import org.chibar.core.result.OrderTest;
import org.chibar.core.result.PValue;
import org.chibar.core.result.TestType;
import org.chibar.core.table.Table;
import org.chibar.inference.Analysis;
import org.chibar.io.ReadOptions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DesignVerdictsTest {
    private static final String HEADER = "unit,w,g,y";
    private static final ReadOptions CLUSTERED =
            ReadOptions.defaults().cluster("unit").weights("w");

    /** Three groups in every cluster, with a three-level outcome whose mean each group shifts. */
    private static List<double[]> crossed(int clusters, int size, double spread, long seed, double... shifts) {
        Random random = new Random(seed);
        List<double[]> rows = new ArrayList<>();
        for (int unit = 0; unit < clusters; unit++) {
            double[] effects = random.doubles(3)
                    .map(unused -> spread * random.nextGaussian())
                    .toArray();
            for (int n = 0; n < size; n++) {
                int g = random.nextInt(3);
                double y = Math.max(0, Math.min(2, Math.rint(1 + shifts[g] + effects[g] + random.nextGaussian())));
                rows.add(new double[] {unit, spread > 0 ? Math.exp(0.5 * random.nextGaussian()) : 1, g, y});
            }
        }
        return rows;
    }

    @ParameterizedTest
    @CsvSource({"rising, design-subtables", "pqd, design-subtables", "tree, design-constraints"})
    void aBreachIsFoundAndNamed(String order, String method) {
        Table table = table(HEADER, crossed(40, 30, 0.3, 1, 0, 0.5, -0.8), CLUSTERED);
        PValue p = first(Analysis.of(table).order(order).verdict(TestType.B), method);

        assertThat(p.value()).isLessThan(1e-3);
        assertThat(p.diagnosis().orElseThrow().findings().get(0).variables()).containsExactly("g", "y");
        assertThat(Analysis.of(table(HEADER, crossed(40, 30, 0.3, 1, 0, 0.5, 1), CLUSTERED))
                        .order(order)
                        .test()
                        .typeA()
                        .pValue())
                .isLessThan(1e-4);
    }

    /** Of 120 samples, 13 or more rejections would come from a test of size 5% less than once in a hundred. */
    @Tag("slow")
    @Test
    void theLevelHoldsWhereIgnoringTheDesignBreaksIt() {
        int[] rejections = new int[6];
        for (int seed = 0; seed < 120; seed++) {
            List<double[]> rows = crossed(20, 24, 0.7, seed, 0, 0, 0);
            Analysis right = Analysis.of(table(HEADER, rows, CLUSTERED.by("g")))
                    .option("draws", 50)
                    .option("with-fit", "never");
            double[] pValues = {
                right.order("rising").verdict(TestType.A).pValue(),
                right.order("rising").verdict(TestType.B).pValue(),
                right.order("tree").verdict(TestType.A).pValue(),
                right.order("tree").verdict(TestType.B).pValue(),
                right.order("independence").verdict(TestType.B).pValue(),
                Analysis.of(table(HEADER, rows, ReadOptions.defaults().vars("g", "y")))
                        .order("independence")
                        .verdict(TestType.B)
                        .pValue()
            };
            Arrays.setAll(rejections, k -> rejections[k] + (pValues[k] <= 0.05 ? 1 : 0));
        }
        assertThat(Arrays.stream(rejections, 0, 5).max().orElseThrow()).isLessThan(13);
        assertThat(rejections[5]).isGreaterThan(24);
    }

    @Test
    void singleCasesOfEqualWeightGetTheOrdinaryTests() {
        List<double[]> rows = crossed(600, 1, 0, 2, 0, 0.1, -0.1);
        Analysis plain = Analysis.of(table(HEADER, rows, ReadOptions.defaults().vars("g", "y")))
                .order("rising");
        Analysis stated = Analysis.of(table(HEADER, rows, CLUSTERED)).order("rising");

        assertThat(stated.test().typeB().toString())
                .isEqualTo(plain.test().typeB().toString());
        // The design's own test is near the exact one whose members it has. Both are about 0.001.
        assertThat(Math.log(stated.nulls("design-subtables").verdict(TestType.B).pValue()))
                .isCloseTo(
                        Math.log(plain.nulls("exact-subtables")
                                .verdict(TestType.B)
                                .pValue()),
                        withinPercentage(5));
    }

    @Test
    void copyingEachCaseWithinItsClusterAddsNoPrecision() {
        List<double[]> rows = crossed(300, 1, 0.2, 3, 0, 0.3, -0.1);
        Analysis once = Analysis.of(table(HEADER, rows, CLUSTERED)).order("none");
        Analysis often = Analysis.of(table(
                        HEADER,
                        rows.stream()
                                .flatMap(row -> Collections.nCopies(6, row).stream())
                                .toList(),
                        CLUSTERED))
                .order("none");

        assertThat(errors(intervals(often, "lor(g, y)")))
                .containsExactly(errors(intervals(once, "lor(g, y)")), within(1e-10));
        assertThat(often.order("independence").verdict(TestType.B).pValue())
                .isCloseTo(once.order("independence").verdict(TestType.B).pValue(), within(1e-8));
    }

    /** Without one cluster at a time, each refit moves the estimate by about that cluster's influence. */
    @Test
    void theErrorsUnderEqualitiesAreTheJackknifes() {
        List<double[]> rows = crossed(60, 15, 0.4, 4, 0, 0.3, 0.6);
        Function<List<double[]>, Analysis> uniform =
                some -> Analysis.of(table(HEADER, some, CLUSTERED)).order("uniform-association");
        Term term = Plugins.load().term("lor(g, y)", Options.none());
        double[] refits = IntStream.range(0, 60)
                .mapToDouble(unit -> uniform.apply(
                                rows.stream().filter(row -> row[0] != unit).toList())
                        .fit()
                        .estimates(term)
                        .get(0)
                        .fitted()
                        .orElseThrow())
                .toArray();
        double mean = Arrays.stream(refits).average().orElseThrow();

        assertThat(errors(intervals(uniform.apply(rows), "lor(g, y)"))[0])
                .isCloseTo(
                        Math.sqrt(59
                                / 60.0
                                * Arrays.stream(refits)
                                        .map(x -> (x - mean) * (x - mean))
                                        .sum()),
                        withinPercentage(3));
    }

    @Test
    void aProbabilitysIntervalIsSymmetricInItsLogitAndAnEmptyCellHasNone() {
        List<double[]> rows = crossed(25, 20, 0.3, 5, 0, 0, 9);
        List<Intervals.Interval> found = intervals(
                        Analysis.of(table(HEADER, rows, CLUSTERED)).order("none"), "prob(y | g)[y=0]")
                .intervals();
        double p = found.get(0).estimate().fitted().orElseThrow();
        DoubleUnaryOperator logit = share -> Math.log(share / (1 - share));
        double reach = logit.applyAsDouble(found.get(0).upper()) - logit.applyAsDouble(p);

        assertThat(logit.applyAsDouble(p) - logit.applyAsDouble(found.get(0).lower()))
                .isCloseTo(reach, within(1e-9));
        // The 25 clusters are nearly alike, so the reach is hardly above Student's quantile on 24 degrees of freedom.
        assertThat(reach * p * (1 - p) / found.get(0).standardError().orElseThrow() / 2.0638985)
                .isBetween(1.0, 1.03);
        assertThat(found.get(2).onBoundary()).isTrue();
        assertThat(found.get(2).upper()).isInfinite();
    }

    @Test
    void aGroupWithNoEventDoesNotMakeADifferenceCertain() {
        // Ten litters of eight in each group, with no event in the first and three single ones in the second.
        List<double[]> rows = IntStream.range(0, 160)
                .mapToObj(n -> new double[] {Math.floorDiv(n, 8), 1, n < 80 ? 0 : 1, n >= 136 && n % 8 == 0 ? 1 : 0})
                .toList();
        Intervals.Interval difference = intervals(
                        Analysis.of(table(HEADER, rows, CLUSTERED)).order("none"), "diff(prob(y | g)[y=1], g)")
                .intervals()
                .get(0);

        assertThat(difference.estimate().fitted().orElseThrow()).isCloseTo(3.0 / 80, within(1e-9));
        assertThat(difference.lower()).isNegative();
    }

    /** Litters of eight, in two groups of so many, whose events rise by one from litter to litter. */
    private static Analysis litters(int each) {
        return Analysis.of(table(
                HEADER,
                IntStream.range(0, 2 * each * 8)
                        .mapToObj(n -> new int[] {n / 8, n % 8})
                        .map(at -> new double[] {at[0], 1, at[0] < each ? 0 : 1, at[1] <= at[0] ? 1 : 0})
                        .toList(),
                CLUSTERED.by("g")));
    }

    @Test
    void theMostExtremeAssignmentHasOneChanceInAll() {
        assertThat(first(litters(4).order("rising").verdict(TestType.A), "cluster-permutation")
                        .value())
                .isCloseTo(1 / 70.0, within(1e-15));
        assertThat(litters(4).order("falling").verdict(TestType.A).pValue()).isEqualTo(1);
        assertThat(litters(2)
                        .order("rising")
                        .verdict(TestType.A)
                        .preferred()
                        .orElseThrow()
                        .doubt())
                .hasValueSatisfying(doubt -> assertThat(doubt).contains("only 6 ways"));
    }

    @Test
    void pairedClustersAreSwappedWithinTheirPairs() {
        List<double[]> rows = IntStream.range(0, 12 * 20)
                .mapToObj(n -> new int[] {n / 20, n % 20})
                .map(at -> new double[] {at[0], Math.floorDiv(at[0], 2), at[0] % 2, at[1] < 2 + at[0] ? 1 : 0})
                .toList();
        Table table = table(
                "unit,pair,g,y",
                rows,
                ReadOptions.defaults().cluster("unit").designStrata("pair").by("g"));

        assertThat(first(Analysis.of(table).order("rising").verdict(TestType.A), "cluster-permutation")
                        .value())
                .isCloseTo(1 / 64.0, within(1e-15));
    }

    @Test
    void tooFewClustersGiveNoVerdict() {
        OrderTest test = Analysis.of(table(HEADER, crossed(4, 100, 0.3, 6, 0, 0, -2), CLUSTERED))
                .order("rising")
                .test();

        assertThat(test.typeB().preferred().orElseThrow().doubt())
                .hasValueSatisfying(doubt -> assertThat(doubt).contains("too few clusters"));
        assertThat(test.typeA().preferred().orElseThrow().doubt()).isPresent();
    }

    @Test
    void aStrangersTestIsNeverGivenADesignThatItDoesNotClaim() {
        class Eager extends NamedProvider implements DirectTest {
            Eager() {
                super("eager", "Rejects everything");
            }

            @Override
            public Applicability supports(TestRequest request, TestType type) {
                return Applicability.yes(100);
            }

            @Override
            public PValue test(TestRequest request, TestType type) {
                return PValue.of(0, "always");
            }
        }
        Analysis analysis = Analysis.of(
                        table(HEADER, crossed(20, 10, 0.3, 7, 0, 0, 0), CLUSTERED),
                        Context.of(Plugins.load().with(new Eager())))
                .order("tp2");

        assertThat(analysis.test().typeB().pValues()).doesNotContainKey("eager");
        assertThatThrownBy(() -> analysis.nulls("eager").test())
                .hasMessageContaining("sampling design")
                .hasMessageContaining("design-subtables");
        assertThatThrownBy(() -> analysis.model("rc").fit())
                .hasMessageContaining("no result of rc under a sampling design");
        assertThatThrownBy(() -> analysis.power(100, 10, 0.05)).hasMessageContaining("sampling design");
    }
}
