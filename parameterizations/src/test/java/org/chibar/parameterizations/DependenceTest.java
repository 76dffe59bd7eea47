package org.chibar.parameterizations;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.chibar.core.constraint.Dependence;
import org.chibar.core.plugin.Plugins;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Variable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DependenceTest {
    private static final Plugins PLUGINS = Plugins.load();
    private static final Layout LAYOUT =
            Layout.of(Variable.coded("a", 3), Variable.coded("b", 4), Variable.coded("c", 3));

    @ParameterizedTest
    @CsvSource(
            delimiter = '/',
            value = {
                "tp2 / + [a, b, c] [] NONE NONE",
                "cr(b, a | c) / + [b, a] [c] ABOVE BELOW",
                "lor(a, c, type=gl) <= 0 / - [a, c] [] BOTH NONE",
                "0 <= lor(a, b | c) / + [a, b] [c] NONE NONE",
                "diff(cdf(b | a), a) <= 0 / + [a, b] [] NONE BOTH",
                "diff(logit(b | c, a, type=c), a) >= 0 / + [a, b] [c] NONE ABOVE",
                "lor(a, b) >= 0; lor(a, c) == 0 / + [a, b] [] NONE NONE"
            })
    void everyWayToStateAnOrderGivesItsDependence(String text, String expected) {
        assertThat(PLUGINS.hypothesis(text).dependences(LAYOUT))
                .map(d -> (d.isNegative() ? "- " : "+ ") + d.variables() + " " + d.given() + " " + d.first() + " "
                        + d.second())
                .containsExactly(expected);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "lor(a, b) >= -0.1",
                "lor(a, b)[1, 1] >= 0",
                "-lor(a, b) >= 0",
                "lor(a, b) + 1 >= 0",
                "diff(lor(a, b | c), c) >= 0",
                "diff(cdf(b | a), b) >= 0",
                "diff(mean(b | a), a) >= 0",
                "tp2; mean(a) >= 1",
                "independence"
            })
    void anythingElseStatesNone(String text) {
        assertThat(PLUGINS.hypothesis(text).dependences(LAYOUT)).isEmpty();
    }

    @Test
    void strataAreGivenAndNoTableIsLaidOut() {
        Layout wide = Layout.stratified(
                List.of(Variable.coded("s", 2)),
                IntStream.range(0, 300)
                        .mapToObj(v -> Variable.coded("x" + v, 5))
                        .toList());
        Dependence dependence = PLUGINS.order("tp2").dependences(wide).get(0);
        assertThat(dependence.variables()).hasSize(300);
        assertThat(dependence.given()).containsExactly("s");
        assertThat(PLUGINS.order("tp2").asEqualities().dependences(wide)).isEmpty();
    }
}
