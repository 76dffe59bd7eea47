package org.chibar.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chibar.core.table.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CovariateColumnsTest {
    private static Rows read(String text, ReadOptions options) {
        return Tables.readRows(
                new ByteArrayInputStream(text.replace('|', '\n').getBytes(StandardCharsets.UTF_8)), options);
    }

    private static double[] column(Rows rows) {
        return IntStream.range(0, rows.size())
                .mapToDouble(row -> rows.covariates(row)[0])
                .toArray();
    }

    @Test
    void aMeasurementKeepsEveryValueAndMakesNoCategories() {
        String rows = IntStream.range(0, 1000)
                .mapToObj(i -> i % 2 + "," + i / 7.0 + "," + i / 2 % 2)
                .collect(Collectors.joining("|"));
        Rows read = read("a,z,b|" + rows, ReadOptions.defaults().covariates("z"));

        assertThat(read.table().layout().names()).containsExactly("a", "b");
        assertThat(read.table().patternCount()).isEqualTo(4);
        assertThat(read.table().records().size()).isEqualTo(1000);
        assertThat(column(read))
                .containsExactly(
                        IntStream.range(0, 1000).mapToDouble(i -> i / 7.0).toArray());
    }

    @Test
    void wordsAndListedLevelsAreCategoriesAndBlanksAreMissing() {
        ReadOptions options = ReadOptions.defaults().covariates("z");

        assertThat(column(read("a;b;z|0;1;2,5|1;0;NA|1;1;-9|0;0;1,250", options.missing("-9"))))
                .containsExactly(2.5, Double.NaN, Double.NaN, 1.25);
        assertThat(column(read("a,b,z|0,1,west|1,0,East|1,1,east|0,0,", options)))
                .containsExactly(1, 0, 0, Double.NaN);
        assertThat(column(read("a,b,z|0,1,3|1,0,7|1,1,3", options.levels("z", "7", "3"))))
                .containsExactly(1, 0, 1);
    }

    @Test
    void countsLongFilesAndCompleteCasesCarryThem() {
        ReadOptions options = ReadOptions.defaults().covariates("z");
        Table counted =
                read("a,b,z,count|0,1,1.5,2|1,0,2.5,1|1,,3.5,1", options).table();
        Table tall = read(
                        "id,item,x,z|1,a,0,1.5|1,b,1,1.5|2,a,1,2.5|2,b,0,2.5|3,b,1,1.5|3,a,0,1.5",
                        options.longFormat("id", "item", "x"))
                .table();

        assertThat(counted.completeCases()).isEqualTo(tall);
        assertThat(tall.records().count(0)).isEqualTo(2);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '@',
            value = {
                "a,b,z|0,1,1.5|1,0,2|1,1,n/a @ 'n/a' on line 4",
                "a;b;z|0;1;1,500|1;0;2,250|1;1;900 @ decimals or thousands",
                "a;b;z|0;1;1,5|1;0;2.250|1;1;900 @ decimals or thousands",
                "a,b,y|0,1,1|1,0,2 @ Unknown covariate 'z'"
            })
    void whatCouldBeMisreadIsRefused(String text, String message) {
        assertThatThrownBy(() -> read(text, ReadOptions.defaults().covariates("z")))
                .hasMessageContaining(message);
    }

    @Test
    void aLikelyMissingCodeIsPointedOut() {
        assertThat(read(
                                "a,b,z|0,1,34|1,0,51|1,1,999|0,0,28",
                                ReadOptions.defaults().covariates("z"))
                        .table()
                        .notes())
                .anyMatch(note -> note.contains("value 999"));
    }
}
