package org.chibar.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.chibar.io.Texts.DEFAULTS;
import static org.chibar.io.Texts.read;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.chibar.core.Message;
import org.chibar.core.table.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WeightsAndClustersTest {
    private static final Path WEIGHTS = Path.of("io/src/test/data/cases/whole-weights.csv");

    private static List<String> codes(Table table) {
        return table.messages().stream().map(Message::code).toList();
    }

    @Test
    void theAdviceNamesSamplingWeightsAndDoesNotMakeThemCounts() {
        assertThatThrownBy(() -> Tables.read(WEIGHTS)).hasMessageContainingAll("sampling weights", "no verdict");
        assertThat(Tables.describe(WEIGHTS, DEFAULTS).table().orElseThrow().total())
                .isEqualTo(300);
        assertThat(Tables.read(WEIGHTS, DEFAULTS.vars("income", "health")).notes())
                .singleElement()
                .asString()
                .contains("sampling weights");
    }

    @ParameterizedTest
    @ValueSource(strings = {"weight", "WTMEC2YR", "_LLCPWT", "final_wgt", "pw", "Gewicht"})
    void oneRowPerCaseUnderTheNameOfAWeightIsWeighted(String name) throws IOException {
        String text = Files.readString(WEIGHTS).replace("weight", name);
        Table table = read(text, DEFAULTS.count(name));
        assertThat(table.isWeighted()).isTrue();
        assertThat(codes(table)).containsExactly("sampling-weights");
        assertThat(read(text, DEFAULTS.count(name).layout(FileLayout.COUNTS)).isWeighted())
                .isFalse();
    }

    @Test
    void aTableOfCountsIsNotWeightedWhateverItsName() {
        String text = "a,b,c,weight~1,1,1,30~1,2,1,10~2,1,1,12~2,2,1,28~1,1,2,3~1,2,2,10~2,1,2,1~2,2,2,8";
        assertThat(read(text, DEFAULTS.count("weight")).isWeighted()).isFalse();
        assertThat(read(text, DEFAULTS.count("weight").vars("a", "b")).isWeighted())
                .isFalse();
    }

    @Test
    void fractionsThatSumToWholeNumbersAreStillWeights() {
        Table table = read("a,count~0,10.5~0,1.5~1,20.25~1,0.75");
        assertThat(table.hasWholeCounts()).isTrue();
        assertThat(table.isWeighted()).isTrue();
    }
}
