package org.chibar.plugins.latentclass;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.inference.Analysis;
import org.chibar.io.FileLayout;
import org.chibar.io.ReadOptions;
import org.chibar.io.Tables;
import org.junit.jupiter.api.Test;

class SandwichTest {
    private static final int CLUSTERS = 60;
    private static final List<String> COLUMNS = List.of("unit", "w", "z", "a", "b", "c", "d");
    private static final ReadOptions DESIGN =
            ReadOptions.defaults().cluster("unit").weights("w").covariates("z").layout(FileLayout.CASES);

    /** The share of the upper class follows a cluster's own effect, and a covariate that is mostly the cluster's. */
    private static List<Object[]> rows() {
        Random random = new Random(1);
        List<Object[]> rows = new ArrayList<>();
        for (int unit = 0; unit < CLUSTERS; unit++) {
            double effect = random.nextGaussian();
            int z = random.nextInt(3);
            for (int n = 0; n < 20; n++) {
                double chance = random.nextDouble() < 1 / (1 + Math.exp(1 - z - effect)) ? 0.85 : 0.15;
                rows.add(Stream.<Object>concat(
                                Stream.of(unit, 1 + random.nextInt(4), z),
                                random.doubles(4).mapToObj(u -> u < chance ? 1 : 0))
                        .toArray());
            }
        }
        return rows;
    }

    private static Analysis analysis(List<Object[]> rows) {
        return Data.analysis(Tables.fromArray(COLUMNS, rows.toArray(Object[][]::new), DESIGN), "none", 2)
                .option("starts", 2);
    }

    private static ClassDetails details(List<Object[]> rows) {
        return analysis(rows).fit().details(ClassDetails.class).orElseThrow();
    }

    @Test
    void theErrorsAreTheJackknifesAndTheTestsWalds() {
        List<Object[]> rows = rows();
        ClassDetails whole = details(rows);
        List<ClassDetails> refits = IntStream.range(0, CLUSTERS)
                .mapToObj(unit -> details(
                        rows.stream().filter(row -> !row[0].equals(unit)).toList()))
                .toList();

        for (Function<ClassDetails, ClassEstimate> part : List.<Function<ClassDetails, ClassEstimate>>of(
                own -> own.coefficients().get(1), own -> own.estimates().get(2))) {
            double mean = refits.stream()
                    .map(part)
                    .mapToDouble(ClassEstimate::value)
                    .average()
                    .orElseThrow();
            double squares = refits.stream()
                    .map(part)
                    .mapToDouble(each -> Math.pow(each.value() - mean, 2))
                    .sum();
            assertThat(part.apply(whole).standardError().orElseThrow())
                    .isCloseTo(Math.sqrt((CLUSTERS - 1.0) / CLUSTERS * squares), withinPercentage(6));
        }
        ClassEstimate slope = whole.coefficients().get(1);
        double error = slope.standardError().orElseThrow();
        // Student's quantile on 59 degrees of freedom.
        assertThat(slope.upper().orElseThrow()).isCloseTo(slope.value() + 2.000995378 * error, within(1e-8));
        assertThat(whole.tests())
                .singleElement()
                .satisfies(test ->
                        assertThat(test.statistic()).isCloseTo(Math.pow(slope.value() / error, 2), within(1e-8)));
        assertThat(whole.bivariateResiduals()).isEmpty();
    }

    @Test
    void whatNeedsSimulationIsRefused() {
        Analysis analysis = analysis(rows());

        assertThatThrownBy(() -> analysis.order("stochastic").test()).hasMessageContaining("sampling design");
        assertThatThrownBy(() -> analysis.set(LatentClassKeys.CLASS_TEST, true).fit())
                .hasMessageContaining("sampling design");
        assertThatThrownBy(() -> analysis.set(LatentClassKeys.THREE_STEP, true).fit())
                .hasMessageContaining("sampling design");
    }
}
