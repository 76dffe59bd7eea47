package org.chibar.plugins.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.LogBeta;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.constraint.Parameters;
import org.chibar.core.constraint.Relation;
import org.chibar.core.constraint.SparseMatrix;
import org.chibar.core.plugin.Context;
import org.chibar.core.plugin.Execution;
import org.chibar.core.plugin.Options;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;
import org.chibar.core.table.Variable;
import org.chibar.plugins.compare.bayes.Encompassing;
import org.chibar.plugins.compare.bayes.LogEstimate;
import org.chibar.plugins.compare.goric.Penalty;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ClosedFormTest {
    private static final Table TWO = Data.groups(2, 7, 3, 4, 8);

    /** P(second rate > first) under uniform priors, by the finite sum for whole parameters. */
    private static double logSecondHigher(int failures, int successes, int otherFailures, int otherSuccesses) {
        return LogEstimate.sum(IntStream.rangeClosed(0, otherSuccesses)
                        .mapToObj(i -> new LogEstimate(
                                LogBeta.value(successes + 1 + i, failures + otherFailures + 2)
                                        - Math.log(otherFailures + 1 + i)
                                        - LogBeta.value(1 + i, otherFailures + 1)
                                        - LogBeta.value(successes + 1, failures + 1),
                                0))
                        .toList())
                .log();
    }

    @ParameterizedTest
    @CsvSource({"7, 3, 4, 8", "0, 5, 5, 0", "0, 0, 3, 1", "20000, 30000, 30000, 20000"})
    void twoRates(int a, int b, int c, int d) {
        LogEstimate factor =
                Data.evidence(Data.groups(2, a, b, c, d), "rising", 1).factor();

        assertThat(factor.error()).isLessThan(0.01);
        assertThat(factor.log()).isCloseTo(Math.log(2) + logSecondHigher(a, b, c, d), within(4 * factor.error()));
    }

    @ParameterizedTest
    @ValueSource(strings = {"diff(prob(y)[y=1]) == 0", "independence", "logit(y) ~ 1"})
    void equalRatesShareAUniformPriorHoweverThatIsWritten(String text) {
        Data.assertNear(
                Data.evidence(TWO, text, 1).factor(),
                Math.exp(LogBeta.value(12, 12) - LogBeta.value(8, 4) - LogBeta.value(5, 9)));
    }

    @Test
    void aPointIsExact() {
        LogEstimate factor =
                Data.evidence(Data.groups(2, 7, 3), "prob(y)[y=1] == 0.4", 2).factor();

        assertThat(factor.error()).isZero();
        assertThat(factor.log())
                .isCloseTo(
                        7 * Math.log(0.6) + 3 * Math.log(0.4) + LogBeta.value(2, 2) - LogBeta.value(9, 5),
                        within(1e-6));
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"0.2", "1", "30"})
    void everyOrderOfFiveGroupsIsEquallyLikelyBeforehand(double prior) {
        Table table = Data.groups(2, 5, 1, 4, 2, 2, 4, 3, 3, 5, 1);

        Data.assertNear(Data.evidence(table, "rising", prior).priorMass(), 1.0 / 120);
        Data.assertNear(Data.evidence(table, "tree", prior).priorMass(), 1.0 / 5);
    }

    @Tag("slow")
    @Test
    void alternativesAddUpAndCountTheirOverlapOnce() {
        Table table = Data.groups(2, 5, 1, 4, 2, 2, 4, 3, 3);

        Data.assertNear(Data.evidence(table, "umbrella", 1).priorMass(), 8.0 / 24);
        Data.assertNear(
                Data.evidence(table, "tree or rising or prob(y)[2, 1] <= prob(y)[2, 2]", 1)
                        .priorMass(),
                0.5);
    }

    /** The orders of the cumulative chances are the standard Young tableaux, counted by the hook length formula. */
    @Test
    void aStochasticOrderOfFourGroups() {
        Data.assertNear(
                Data.evidence(Data.groups(3, 5, 1, 1, 4, 2, 1, 2, 4, 3, 1, 3, 3), "rising", 1)
                        .priorMass(),
                14.0 * 16 / 40320);
    }

    @Tag("slow")
    @Test
    void blanksThatTellNothingChangeNothingAndOthersCount() {
        Layout layout = Layout.of(Variable.coded("a", 2), Variable.coded("b", 2));
        Table table = Table.builder(layout)
                .add(new int[] {0, 0}, 3)
                .add(new int[] {0, 1}, 1)
                .add(new int[] {1, 1}, 4)
                .add(new int[] {1, Table.MISSING}, 6)
                .add(new int[] {Table.MISSING, Table.MISSING}, 9)
                .build();

        // The margin of a is Beta(2 + 10, 2 + 4), and the rows' chances ignore the blanks.
        Data.assertNear(
                Data.evidence(table, "prob(a, b)[2, 1] + prob(a, b)[2, 2] <= 0.5", 1)
                        .factor(),
                2 * RegularizedBeta.value(0.5, 12, 6));
        Data.assertNear(Data.evidence(table, "tp2", 1).factor(), 2 * Math.exp(logSecondHigher(3, 1, 0, 4)));
    }

    @Test
    void aStructuralZeroTakesNoPrior() {
        Table table = Table.of(Layout.of(Variable.coded("y", 4)), 5, 0, 2, 3).withStructuralZeros(cell -> cell == 1);

        Data.assertNear(Data.evidence(table, "prob(y)[1] <= 0.5", 1).factor(), RegularizedBeta.value(0.5, 6, 7) / 0.75);
    }

    @Tag("study")
    @Test
    void thousandsOfConstraintsThatMakeADisc() {
        // The simplex of three chances has the area √3/2, and these inequalities leave a disc of radius 0.2 in it.
        double[][] rows = IntStream.range(0, 3000)
                .mapToObj(k -> IntStream.range(0, 3)
                        .mapToDouble(cell -> Math.sqrt(2.0 / 3) * Math.cos(2 * Math.PI * (k / 3000.0 + cell / 3.0)))
                        .toArray())
                .toArray(double[][]::new);
        Hypothesis disc = Hypothesis.of(layout -> Parameters.linear(SparseMatrix.of(rows)), Relation.AT_MOST, 0.2);

        Data.assertNear(
                new Encompassing(Data.groups(3, 3, 4, 5), 1, 50_000, Context.defaults())
                        .of(disc)
                        .priorMass(),
                Math.PI * 0.04 / (Math.sqrt(3) / 2));
    }

    @Test
    void thePosteriorOnABoundaryIsATruncatedBeta() {
        Candidate candidate =
                Data.compare(Data.groups(2, 3, 7), "prob(y)[y=1] <= 0.5").best();
        Posterior rate = candidate
                .posterior(Context.defaults().plugins().term("prob(y)[y=1]", Options.none()))
                .get(0);
        double mass = RegularizedBeta.value(0.5, 8, 4);

        assertThat(rate.meanError()).isBetween(0.0, 0.001);
        assertThat(rate.mean())
                .isCloseTo(8.0 / 12 * RegularizedBeta.value(0.5, 9, 4) / mass, within(4 * rate.meanError()));
        assertThat(RegularizedBeta.value(rate.lower(), 8, 4) / mass).isCloseTo(0.025, within(0.004));
        assertThat(RegularizedBeta.value(rate.upper(), 8, 4) / mass).isCloseTo(0.975, within(0.004));
    }

    @Tag("study")
    @Test
    void theStatedErrorIsTheSpreadOverSeeds() {
        assertThat(spreadOverStatedError(40)).isBetween(0.7, 1.35);
    }

    /** The bounds hold 99% of the root of a chi-squared over its 9 degrees of freedom. */
    @Tag("slow")
    @Test
    void theStatedErrorIsNearTheSpreadOverAFewSeeds() {
        assertThat(spreadOverStatedError(10)).isBetween(0.44, 1.62);
    }

    private static double spreadOverStatedError(int seeds) {
        Table table = Data.groups(2, 9, 1, 6, 4, 7, 3, 2, 8);
        List<LogEstimate> factors = IntStream.range(0, seeds)
                .mapToObj(seed -> new Encompassing(
                                table,
                                1,
                                20_000,
                                Context.defaults()
                                        .withExecution(Execution.defaults().withSeed(seed)))
                        .of(Data.hypothesis("rising"))
                        .factor())
                .toList();
        double mean = factors.stream().mapToDouble(LogEstimate::log).average().orElseThrow();
        double spread = factors.stream()
                        .mapToDouble(factor -> Math.pow(factor.log() - mean, 2))
                        .sum()
                / (seeds - 1);

        double stated = factors.stream()
                .mapToDouble(factor -> factor.error() * factor.error())
                .average()
                .orElseThrow();
        return Math.sqrt(spread / stated);
    }

    @Test
    void penaltiesAreStatisticalDimensions() {
        Table even = Data.groups(2, 50, 50, 50, 50, 50, 50, 50, 50);

        // A chain of k equal groups keeps 1 + 1/2 + … + 1/k levels on average.
        assertThat(Penalty.of(even, Data.hypothesis("rising"), Context.defaults())
                        .value())
                .isCloseTo(25.0 / 12, within(0.02));
        assertThat(Penalty.of(even, Data.hypothesis("logit(y) ~ linear(g)"), Context.defaults())
                        .value())
                .isEqualTo(2);
        // Either sign of one difference is no constraint at all, even with the two written in different kinds.
        assertThat(Penalty.of(TWO, Data.hypothesis("tp2 or falling"), Context.defaults())
                        .value())
                .isCloseTo(2, within(0.03));
        assertThat(Penalty.of(TWO, Data.hypothesis("0.2 <= prob(y)[2, 1] <= 0.4"), Context.defaults())
                        .value())
                .isCloseTo(1, within(1e-9));
    }

    @Tag("slow")
    @Test
    void theComplementOfOneInequalityIsItsOpposite() {
        Comparison single = Data.compare(TWO, "rising");
        List<Candidate> both = Data.compare(TWO, "rising", "falling").candidates();
        double mass = Math.exp(logSecondHigher(7, 3, 4, 8));
        BayesFactor factor = single.bayesFactorAgainstComplement().orElseThrow();

        assertThat(single.goricWeightAgainstComplement())
                .hasValueCloseTo(
                        both.get(0).goricWeight()
                                / (both.get(0).goricWeight() + both.get(1).goricWeight()),
                        within(1e-6));
        assertThat(factor.value()).isCloseTo(mass / (1 - mass), within(4 * factor.standardError()));
        assertThat(both.get(0).posteriorProbability())
                .hasValueCloseTo(
                        2 * mass / 3,
                        within(4 * both.get(0).posteriorProbabilityError().orElseThrow()));
        assertThat(Data.compare(Data.groups(2, 90, 10, 10, 90), "rising")
                        .bayesFactorAgainstComplement()
                        .orElseThrow()
                        .isLowerBound())
                .isTrue();
    }
}
