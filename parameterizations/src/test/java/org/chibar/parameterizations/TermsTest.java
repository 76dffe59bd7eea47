package org.chibar.parameterizations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.constraint.Coordinates;
import org.chibar.core.constraint.Parameters;
import org.chibar.core.constraint.SparseMatrix;
import org.chibar.core.plugin.Plugins;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Variable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class TermsTest {
    private static final Plugins PLUGINS = Plugins.load();
    private static final Layout LAYOUT =
            Layout.of(Variable.coded("a", 3), Variable.coded("b", 4), Variable.coded("c", 3));
    private static final double[] COUNTS = new Random(1).doubles(36, 1, 20).toArray();
    private static final double[] LOGS = LAYOUT.logProportions(COUNTS);

    private static double mass(Predicate<int[]> event) {
        return IntStream.range(0, 36)
                .filter(cell -> event.test(LAYOUT.levels(cell)))
                .mapToDouble(cell -> Math.exp(LOGS[cell]))
                .sum();
    }

    private static boolean inGroup(LogitType type, int cut, boolean upper, int level) {
        boolean pooled =
                type == LogitType.GLOBAL || type == (upper ? LogitType.CONTINUATION : LogitType.REVERSE_CONTINUATION);
        int beyond = upper ? level - cut - 1 : cut - level;
        return pooled ? beyond >= 0 : beyond == 0;
    }

    static Stream<Expression> terms() {
        List<Call> calls = new ArrayList<>(List.of(
                Terms.prob("b", "a"),
                Terms.logprob("a"),
                Terms.cdf("b"),
                Terms.mean("a", "b"),
                Terms.mean("a").scores(1, 5, 6),
                Terms.lor("a", "b").columnScores(0, 1, 3, 7)));
        for (LogitType first : LogitType.values()) {
            calls.add(Terms.logit("b").type(first));
            Stream.of(LogitType.values())
                    .forEach(second -> calls.add(Terms.lor("a", "b").type(first, second)));
        }
        return Stream.concat(
                calls.stream().flatMap(call -> Stream.of(call, call.given("c"))),
                Stream.of(
                        Terms.lor().type(LogitType.GLOBAL, LogitType.LOCAL),
                        Terms.cdf("a", "c").diff(),
                        Terms.cdf("a").given("b").plus(Terms.logit("a"))));
    }

    @ParameterizedTest
    @MethodSource("terms")
    void jacobianMatchesFiniteDifferences(Expression term) {
        Parameters parameters = term.on(LAYOUT);
        SparseMatrix jacobian = parameters.jacobian(LOGS);
        for (int cell = 0; cell < 36; cell++) {
            double[] unit = new double[36];
            unit[cell] = 1;
            double[] up = parameters.values(IntStream.range(0, 36)
                    .mapToDouble(i -> LOGS[i] + 1e-5 * unit[i])
                    .toArray());
            double[] down = parameters.values(IntStream.range(0, 36)
                    .mapToDouble(i -> LOGS[i] - 1e-5 * unit[i])
                    .toArray());
            assertThat(jacobian.times(unit))
                    .containsExactly(
                            IntStream.range(0, up.length)
                                    .mapToDouble(r -> (up[r] - down[r]) / 2e-5)
                                    .toArray(),
                            within(1e-8));
        }
    }

    @ParameterizedTest
    @MethodSource("terms")
    void aTermPrintsAsTextThatMeansTheSame(Expression term) {
        assertThat(PLUGINS.hypothesis(term + " >= 0.25").on(LAYOUT).slacks(LOGS))
                .containsExactly(term.atLeast(0.25).on(LAYOUT).slacks(LOGS), within(1e-12));
    }

    @Test
    void logOddsRatiosFollowTheirDefinitions() {
        for (LogitType first : LogitType.values()) {
            for (LogitType second : LogitType.values()) {
                BiFunction<Boolean, Boolean, Double> block = (up, right) ->
                        mass(x -> inGroup(first, 1, up, x[1]) && inGroup(second, 0, right, x[0]) && x[2] == 2);
                assertThat(Terms.lor("b", "a")
                                .given("c")
                                .type(first, second)
                                .at(2, 1, 3)
                                .on(LAYOUT)
                                .values(LOGS)[0])
                        .isCloseTo(
                                Math.log(block.apply(true, true)
                                        * block.apply(false, false)
                                        / block.apply(true, false)
                                        / block.apply(false, true)),
                                within(1e-12));
            }
        }
    }

    @Test
    void conditionalTermsFollowTheirDefinitions() {
        Parameters cdf = Terms.cdf("b").given("c").at("c", "1").at(2).on(LAYOUT);
        assertThat(cdf.values(LOGS)[0])
                .isCloseTo(mass(x -> x[1] <= 1 && x[2] == 1) / mass(x -> x[2] == 1), within(1e-12));
        assertThat(cdf.label(0)).isEqualTo("P(b<=1) given c=1");
        assertThat(Terms.logprob("a").given("b").at(3, 1).on(LAYOUT).values(LOGS)[0])
                .isCloseTo(Math.log(mass(x -> x[0] == 2 && x[1] == 0) / mass(x -> x[1] == 0)), within(1e-12));
        assertThat(Terms.mean("c").scores(1, 5, 6).on(LAYOUT).values(LOGS)[0])
                .isCloseTo(1 + 4 * mass(x -> x[2] >= 1) + mass(x -> x[2] == 2), within(1e-12));
        assertThat(Terms.lor("a", "b")
                        .columnScores(0, 1, 3, 7)
                        .at(1, 3)
                        .on(LAYOUT)
                        .values(LOGS)[0])
                .isCloseTo(Terms.lor("a", "b").on(LAYOUT).values(LOGS)[2] / 4, within(1e-12));
    }

    @Test
    void parametersKnowTheirPlacesWhateverTheirLabelsSay() {
        Variable dose = Variable.of("a given b", "low", "mid", "high");
        Variable effect = Variable.of("x x y", "no", "yes");
        Variable site = Variable.of("site", "north", "south");
        Layout layout = Layout.of(dose, effect, site);
        Call conditional = Terms.lor(dose.name(), effect.name()).given("site");
        Parameters parameters = conditional.times(2).atLeast(0).on(layout).parameters();

        assertThat(parameters.coordinates(3).at())
                .containsExactly(Coordinates.Position.cut(dose, 1), Coordinates.Position.cut(effect, 0));
        assertThat(parameters.coordinates(3).given()).containsExactly(Coordinates.Position.level(site, 1));
        assertThat(conditional.on(layout).label(3)).endsWith(" given site=south");
        assertThat(Terms.lor().on(layout).coordinates(3))
                .hasToString(parameters.coordinates(3).toString());
        assertThat(conditional.diff("site").on(layout).coordinates(0).at()).isEmpty();
    }
}
