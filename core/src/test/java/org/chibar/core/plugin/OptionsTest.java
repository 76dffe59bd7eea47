package org.chibar.core.plugin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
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

    @Test
    void aTypedValueArrivesAsItIsAndIsRecordedAsText() {
        OptionKey<double[]> shape = OptionKey.of(
                new Option("shape", "A,B", "Two numbers."),
                "numbers",
                text -> Optional.of(Stream.of(text.split(",", -1))
                        .mapToDouble(Double::parseDouble)
                        .toArray()));
        Options options = Options.none().set(shape, new double[] {4, 0.1});
        assertThat(new Audit(Context.of(Plugins.of()).withOptions(options))
                        .context()
                        .options()
                        .require(shape))
                .containsExactly(4, 0.1);
        assertThat(options.asMap()).containsEntry("shape", "4.0,0.1");
        assertThat(Options.none().with("shape", new int[] {1, 2}).require(shape))
                .containsExactly(1, 2);

        // This type's text is not one that its key can read.
        OptionKey<Duration> wait = OptionKey.of(
                new Option("wait", "S", "Seconds."),
                "seconds",
                text -> Optional.of(Duration.ofSeconds(Long.parseLong(text))));
        assertThat(Options.none().set(wait, Duration.ofMinutes(1)).require(wait.withDefault(Duration.ZERO)))
                .hasSeconds(60);
    }
}
