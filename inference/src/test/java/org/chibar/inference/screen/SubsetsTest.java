package org.chibar.inference.screen;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;
import org.chibar.core.table.Variable;
import org.junit.jupiter.api.Test;

class SubsetsTest {
    @Test
    void aMarginOfThousandsOfPatternsWithBlanksIsThePlainCount() {
        Table.Builder builder = Table.builder(Layout.of(
                IntStream.range(0, 9).mapToObj(v -> Variable.coded("x" + v, 3)).toList()));
        Random random = new Random(1);
        double[] expected = new double[27];
        for (int row = 0; row < 2500; row++) {
            int[] levels = random.ints(9, 0, 4)
                    .map(level -> level == 3 ? Table.MISSING : level)
                    .toArray();
            builder.add(levels, 1 + row % 3);
            if (IntStream.of(1, 4, 8).allMatch(v -> levels[v] != Table.MISSING)) {
                expected[9 * levels[1] + 3 * levels[4] + levels[8]] += 1 + row % 3;
            }
        }

        Table margin = new Subsets(builder.build()).margin(new int[] {1, 4, 8}).orElseThrow();

        assertThat(margin.cellCounts()).containsExactly(expected);
    }
}
