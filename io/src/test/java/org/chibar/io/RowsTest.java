package org.chibar.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.chibar.io.Texts.DEFAULTS;
import static org.chibar.io.Texts.read;
import static org.chibar.io.Texts.stream;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RowsTest {
    private static List<String> listed(Rows rows) {
        return IntStream.range(0, rows.size())
                .mapToObj(r -> rows.line(r) + ": " + Arrays.toString(rows.levels(r)) + " " + rows.count(r))
                .toList();
    }

    @Test
    void casesWithNoAnswersKeepTheirPlace() {
        ReadOptions options = DEFAULTS.vars("b", "a").reverse("a");
        Rows rows = Tables.readRows(stream("Title~a,b~5,1~,~,~~NA,NA~2,~5,0~,~"), options);
        assertThat(listed(rows))
                .containsExactly(
                        "3: [1, 0] 1.0",
                        "4: [-1, -1] 1.0",
                        "5: [-1, -1] 1.0",
                        "7: [-1, -1] 1.0",
                        "8: [-1, 1] 1.0",
                        "9: [0, 0] 1.0",
                        "10: [-1, -1] 1.0");
        assertThat(rows.table()).isEqualTo(read("a,b~5,1~NA,NA~2,~5,0", options));
    }

    @Test
    void patternsKeepTheirZerosAndRepeats() {
        assertThat(listed(Tables.readRows(stream("a,count~1,2~,~0,0~1,3"), DEFAULTS)))
                .containsExactly("2: [1] 2.0", "4: [0] 0.0", "5: [1] 3.0");
    }

    @Test
    void aCrossTabHasARowPerCell() {
        assertThat(listed(Tables.readRows(stream("a\\b,1,2,Total~1,5,0,5~2,7,8,15"), DEFAULTS)))
                .containsExactly("2: [0, 0] 5.0", "2: [0, 1] 0.0", "3: [1, 0] 7.0", "3: [1, 1] 8.0");
    }

    @Test
    void manyRowsWithTheMostCategoriesComeBackInOrder() {
        Rows rows = Tables.readRows(
                stream("a"
                        + IntStream.range(0, 40_000)
                                .mapToObj(i -> "~" + i % 200)
                                .collect(Collectors.joining())),
                DEFAULTS);
        assertThat(IntStream.range(0, rows.size()))
                .hasSize(40_000)
                .allMatch(r -> rows.levels(r)[0] == r % 200 && rows.line(r) == r + 2);
        assertThatThrownBy(() -> rows.levels(40_000)).isInstanceOf(IndexOutOfBoundsException.class);
    }
}
