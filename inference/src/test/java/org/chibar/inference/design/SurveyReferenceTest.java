package org.chibar.inference.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.chibar.inference.design.DesignData.errors;
import static org.chibar.inference.design.DesignData.estimates;
import static org.chibar.inference.design.DesignData.first;
import static org.chibar.inference.design.DesignData.intervals;
import static org.chibar.inference.design.DesignData.table;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.assertj.core.data.Offset;
import org.chibar.core.result.Intervals;
import org.chibar.core.result.OrderTest;
import org.chibar.core.result.PValue;
import org.chibar.core.result.TestType;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;
import org.chibar.core.table.Variable;
import org.chibar.inference.Analysis;
import org.chibar.io.ReadOptions;
import org.chibar.io.Tables;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The values are those of the R packages survey 4.1-1 and CorrBin 1.6.2. */
class SurveyReferenceTest {
    private static final Offset<Double> SEVEN_DECIMALS = within(6e-8);
    private static final ReadOptions WEIGHTED = ReadOptions.defaults().weights("weight");
    private static final ReadOptions API = WEIGHTED.cluster("psu").fpc("fpc");
    private static final ReadOptions NHANES = WEIGHTED.cluster("psu").designStrata("stratum");
    private static final ReadOptions LITTERS =
            ReadOptions.defaults().events("affected").trials("size").by("dose").cluster("litter");

    private static Path file(String name) {
        Path file = Path.of("..", "shared", "data", "public", name + ".csv");
        assumeTrue(Files.exists(file) || "true".equals(System.getenv("CI")), file + " is absent");
        return file;
    }

    private static Analysis of(String name, ReadOptions options, long degrees) {
        Table table = Tables.read(file(name), options);
        assertThat(table.design().orElseThrow().degreesOfFreedom()).isEqualTo(degrees);
        return Analysis.of(table).order("none");
    }

    /** Each estimate is followed by its standard error. */
    private static void matches(Analysis analysis, String term, double... values) {
        Intervals found = intervals(analysis, term);
        assertThat(estimates(found))
                .containsExactly(
                        IntStream.range(0, values.length / 2)
                                .mapToDouble(k -> values[2 * k])
                                .toArray(),
                        SEVEN_DECIMALS);
        assertThat(errors(found))
                .containsExactly(
                        IntStream.range(0, values.length / 2)
                                .mapToDouble(k -> values[2 * k + 1])
                                .toArray(),
                        SEVEN_DECIMALS);
    }

    private static double covariance(Analysis analysis, String one, String other) {
        ToDoubleFunction<String> variance = term -> Math.pow(errors(intervals(analysis, term))[0], 2);
        return (variance.applyAsDouble(one)
                        + variance.applyAsDouble(other)
                        - variance.applyAsDouble(one + " - " + other))
                / 2;
    }

    @Test
    void aClusterSample() {
        matches(
                of("api-clus1", API.vars("band"), 14),
                "prob(band)",
                0.3606557,
                0.1091400,
                0.3005464,
                0.0533569,
                0.3387978,
                0.0798060);
        for (ReadOptions options :
                List.of(API.vars("meals", "target"), API.vars("target").by("meals"))) {
            Analysis analysis = of("api-clus1", options, 14);
            matches(
                    analysis,
                    "prob(target | meals)[target=Yes]",
                    0.9,
                    0.0486101,
                    0.8474576,
                    0.0551142,
                    0.8837209,
                    0.0270388,
                    0.8780488,
                    0.0402634);
            assertThat(covariance(
                            analysis,
                            "prob(target | meals)[target=Yes, meals=2]",
                            "prob(target | meals)[target=Yes, meals=3]"))
                    .isCloseTo(-0.000615626, within(6e-10));
        }
    }

    @Test
    void itsJackknife() throws IOException {
        List<String[]> lines = Files.readAllLines(file("api-clus1")).stream()
                .skip(1)
                .map(line -> line.split(",", -1))
                .toList();
        List<String> clusters = lines.stream().map(line -> line[0]).distinct().toList();
        List<double[]> rows = lines.stream()
                .map(line -> DoubleStream.concat(
                                DoubleStream.of(
                                        Double.parseDouble(line[4]),
                                        line[6].equals("Yes") ? 1 : 0,
                                        757,
                                        Double.parseDouble(line[1])),
                                clusters.stream()
                                        .mapToDouble(dropped ->
                                                dropped.equals(line[0]) ? 0 : Double.parseDouble(line[1]) * 15 / 14))
                        .toArray())
                .toList();
        Table table = table(
                "meals,target,fpc,weight"
                        + clusters.stream().map(name -> ",rep" + name).collect(Collectors.joining()),
                rows,
                WEIGHTED.replicateWeights("rep*").fpc("fpc"));

        assertThat(table.design().orElseThrow().degreesOfFreedom()).isEqualTo(14);
        assertThat(Arrays.stream(errors(intervals(Analysis.of(table).order("none"), "prob(target | meals)[target=1]")))
                        .map(error -> error * error)
                        .toArray())
                .containsExactly(new double[] {0.00304335, 0.00317567, 0.00092987, 0.00467850}, within(6e-9));
    }

    @Test
    void aStratifiedSample() {
        matches(
                of("api-strat", WEIGHTED.designStrata("stratum").fpc("fpc").vars("band"), 197),
                "prob(band)",
                0.3291879,
                0.0355604,
                0.2664724,
                0.0328023,
                0.4043397,
                0.0374754);
    }

    @Test
    void aDomain() {
        Analysis analysis = of("nhanes-chol", NHANES.vars("age", "hichol"), 16);

        matches(
                analysis,
                "prob(hichol | age)[hichol=1]",
                0.0086603,
                0.0026669,
                0.0788914,
                0.0090692,
                0.1784938,
                0.0109847,
                0.1552973,
                0.0125681);
        assertThat(covariance(analysis, "prob(hichol | age)[hichol=1, age=3]", "prob(hichol | age)[hichol=1, age=4]"))
                .isCloseTo(4.614642e-5, within(6e-12));
        assertThat(first(analysis.order("rising").verdict(TestType.B), "design-subtables")
                        .value())
                .isGreaterThan(0.05);
    }

    @Test
    void health() {
        matches(
                of("nhanes-health", NHANES.vars("health"), 17),
                "prob(health)",
                0.0238101,
                0.0034231,
                0.1391369,
                0.0089765,
                0.3855046,
                0.0125829,
                0.3297895,
                0.0118088,
                0.1217589,
                0.0091143);
        OrderTest test = of("nhanes-health", NHANES.vars("health").by("education"), 17)
                .order("rising")
                .test();

        assertThat(first(test.typeB(), "design-subtables").value()).isGreaterThan(0.05);
        assertThat(first(test.typeA(), "design-trend").value()).isLessThan(1e-4);
    }

    @Test
    void litters() {
        matches(
                of("shelltox", LITTERS.designStrata("dose"), 80),
                "prob(affected)[affected=yes]",
                0.1348837,
                0.0355953,
                0.1353383,
                0.0411744,
                0.3377483,
                0.0594275,
                0.2277228,
                0.0544736);
    }

    @Test
    void raoAndScottsF() {
        matchesF(of("api-clus1", API.vars("target").by("stype"), 14), 5.193370, 1.49464, 20.92496, 0.021747);
        matchesF(of("nhanes-chol", NHANES.vars("race", "hichol"), 16), 3.151338, 1.92298, 30.76763, 0.058675);
    }

    private static void matchesF(Analysis analysis, double statistic, double numerator, double denominator, double p) {
        PValue found = first(analysis.order("independence").test().typeB(), "rao-scott");

        assertThat(found.statistic().orElseThrow().value()).isCloseTo(statistic, within(6e-7));
        assertThat(found.details().get("numeratorDegrees").doubleValue()).isCloseTo(numerator, within(6e-6));
        assertThat(found.details().get("denominatorDegrees").doubleValue()).isCloseTo(denominator, within(6e-6));
        assertThat(found.value()).isCloseTo(p, within(6e-7));
    }

    @ParameterizedTest
    @CsvSource({"shelltox, 2.364614", "egde, 6.489581"})
    void raoAndScottsTrend(String name, double z) {
        for (ReadOptions options : List.of(LITTERS, LITTERS.designStrata("dose"))) {
            PValue found = Analysis.of(Tables.read(file(name), options))
                    .order("rising")
                    .nulls("rao-scott-trend")
                    .verdict(TestType.A)
                    .pValue("rao-scott-trend");

            assertThat(found.details().get("z").doubleValue()).isCloseTo(z, within(6e-7));
        }
    }

    /** Stepping down from the top dose, the trend is last significant with the lowest effective dose in it. */
    @Test
    void ignoringTheLittersLowersTheEffectiveDose() {
        ReadOptions pooled = ReadOptions.defaults()
                .events("affected")
                .trials("size")
                .by("dose")
                .exclude("litter");

        assertThat(lowestEffective(Tables.read(file("egde"), LITTERS), "rao-scott-trend"))
                .isEqualTo("100");
        assertThat(lowestEffective(Tables.read(file("egde"), pooled), "exact-trend"))
                .isEqualTo("50");
    }

    private static String lowestEffective(Table table, String method) {
        List<String> doses = table.layout().strata().get(0).levels();
        IntPredicate rises = top -> Analysis.of(table.recoded(
                                Layout.stratified(
                                        List.of(new Variable("dose", doses.subList(0, top + 1))),
                                        table.layout().responses()),
                                p -> table.level(p, 0) <= top ? table.levels(p) : null))
                        .order("rising")
                        .nulls(method)
                        .verdict(TestType.A)
                        .pValue()
                <= 0.05;
        return doses.get(IntStream.iterate(doses.size() - 1, top -> top > 0 && rises.test(top), top -> top - 1)
                .min()
                .orElseThrow());
    }
}
