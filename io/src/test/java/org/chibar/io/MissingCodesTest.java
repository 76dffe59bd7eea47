package org.chibar.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.chibar.io.Texts.DEFAULTS;
import static org.chibar.io.Texts.levels;
import static org.chibar.io.Texts.read;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MissingCodesTest {
    private static final Path CASES = Path.of("io/src/test/data/cases");

    @ParameterizedTest
    @CsvSource({"9, 9", "9, Other", "Other, 9", "other, OTHER", "9.0, 9"})
    void aCodeCannotBeBothALevelAndMissing(String level, String missing) {
        ReadOptions listed = DEFAULTS.vars("a", "b").levels("a", "1", "2", "3", level);
        for (ReadOptions options : List.of(listed.missing(missing), listed.missingIn("a", missing))) {
            assertThatThrownBy(() -> Advised.read(CASES.resolve("other-is-9.sav"), options))
                    .hasMessageContaining("both a level of 'a' and a missing value");
        }
        assertThat(levels(Advised.read(CASES.resolve("other-is-9.sav"), listed.missingIn("b", missing)), 0))
                .hasSize(4);
    }

    @Test
    void naIsACategoryWhereItIsListed() {
        assertThat(read("a,b~EU,0~NA,1~NA,0", DEFAULTS.levels("a", "EU", "NA")).cellCounts())
                .containsExactly(1, 0, 1, 1);
    }
}
