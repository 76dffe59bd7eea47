package org.chibar.plugins.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import org.chibar.io.ResultReport;
import org.chibar.io.Tables;
import org.chibar.plugins.compare.bayes.Encompassing;
import org.junit.jupiter.api.Test;

/** Bayes factors by one-dimensional numerical integration, and values from the R packages multibridge and gorica. */
class ReferenceTest {
    @Test
    void eighteenFallingProbabilities() {
        Encompassing.Evidence evidence = Data.evidence(Data.named("life-stresses"), "diff(prob(month)) <= 0", 1);

        Data.assertNear(evidence.factor(), 168.939);
        Data.assertNear(evidence.priorMass(), 1 / 6402373705728000.0);
    }

    @Test
    void risingRatesBelowAHalf() {
        Data.assertNear(
                Data.evidence(Data.named("six-binomials", "g"), "rising; prob(y)[y=1] <= 0.5", 1)
                        .factor(),
                38.709);
    }

    @Test
    void oneRateIsTheHighest() {
        Data.assertNear(
                Data.evidence(Data.named("journals", "g"), "prob(y)[y=1] <= prob(y)[y=1, g=6]", 1)
                        .factor(),
                7.4536);
    }

    @Test
    void anEqualityBetweenInequalities() {
        Encompassing.Evidence evidence =
                Data.evidence(Data.named("peas"), "prob(pea)[1] >= prob(pea)[2] == prob(pea)[3] >= prob(pea)[4]", 1);

        assertThat(evidence.ofEqualities().value()).isCloseTo(10.30, withinPercentage(1));
        // The tied cells' mean is a gamma variable of shape 2 over 2, so the order's prior mass is (2/3)² − (1/2)².
        Data.assertNear(evidence.priorMass(), 7.0 / 36);
        assertThat(evidence.factor().value()).isCloseTo(10.30 * 36 / 7, withinPercentage(1));
    }

    /** The reference is from 210 million plain draws, with the standard error 0.05. */
    @Test
    void totalPositivity() {
        Encompassing.Evidence evidence =
                Data.evidence(Tables.read(Path.of("examples/siblings-happiness.csv")), "tp2", 1);

        assertThat(evidence.factor().value()).isCloseTo(1.40, within(0.05));
        assertThat(evidence.priorMass().value()).isCloseTo(1.28e-5, withinPercentage(4));
    }

    @Test
    void goricWeights() {
        Comparison comparison = Data.compare(
                Data.named("four-proportions"),
                "prob(r | c)[r=2, c=1] >= prob(r | c)[r=2]",
                "prob(r | c)[2, 1] == prob(r | c)[2, 2]; prob(r | c)[2, 3] >= prob(r | c)[2, 4]",
                "diff(prob(r | c)[r=2]) <= 0");

        assertThat(comparison.candidates().stream()
                        .mapToDouble(Candidate::goricWeight)
                        .toArray())
                .containsExactly(new double[] {0.226, 0.433, 0.173, 0.169}, within(0.003));
        assertThat(ResultReport.of(comparison).text()).contains("The data cannot separate H2 from H1 or H3");
    }
}
