package org.chibar.core.plugin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OptionsTest {
    private static final Option OPTION = new Option("x", "X", "An option.");

    @Test
    void typedAndTextValuesAreOneStore() {
        assertThat(Options.none().with("draws", "1e3").require(OptionKey.DRAWS)).isEqualTo(1000);
        assertThat(Options.none().set(OptionKey.DRAWS, 7).integer(Option.DRAWS, 1, 10))
                .hasValue(7);
        assertThat(Options.none().require(OptionKey.ALPHA)).isEqualTo(0.05);
        assertThat(Options.none().require(OptionKey.flag(OPTION))).isFalse();
        OptionKey<List<String>> many = OptionKey.texts(OPTION);
        assertThat(Options.none().set(many, List.of("a,b", "c")).require(many)).containsExactly("a,b", "c");
    }

    @ParameterizedTest
    @ValueSource(strings = {"0", "1.5", "ten", "NaN", "1e99", ""})
    void aBadValueNamesTheSetting(String text) {
        assertThatThrownBy(() -> Options.none().with("draws", text).get(OptionKey.DRAWS))
                .hasMessageStartingWith("`draws` cannot be '" + text + "'");
    }

    @Test
    void aTypedValueIsCheckedWhenItIsSetAndAMissingOneWhenItIsNeeded() {
        assertThatThrownBy(() -> Options.none().set(OptionKey.ALPHA, 1.0)).hasMessageContaining("between 0 and 1");
        assertThatThrownBy(() -> Options.none().require(OptionKey.text(OPTION))).hasMessageContaining("`x` is needed");
    }
}
