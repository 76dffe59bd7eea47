package org.chibar.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.InputException;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;
import org.chibar.core.table.Variable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class TablesTest {
    private static final String CLEAN = "âge,b,count\n0,2,5\n0,10,1200\n1,2,0\n1,10,3\n";

    @TempDir
    Path directory;

    private Table read(String text, Charset charset, ReadOptions options) throws IOException {
        return Advised.read(Files.writeString(directory.resolve("data.csv"), text, charset), options);
    }

    private Table read(String text, ReadOptions options) throws IOException {
        return read(text.replace('/', '\n'), StandardCharsets.UTF_8, options);
    }

    private Table read(String text) throws IOException {
        return read(text, ReadOptions.defaults());
    }

    @Test
    void casesAndPatternsGiveOneTableWithCodesOrderedByValue() throws IOException {
        Table cases = read("a,b/1,10/0,2/1,10/0,10/1,2");
        assertThat(cases).isEqualTo(read("a,b,Freq/1,10,1/0,2,1/0,10,1/1,2,1/1,10,1"));
        assertThat(cases.layout().variables()).containsExactly(Variable.of("a", "0", "1"), Variable.of("b", "2", "10"));
        assertThat(cases.cellCounts()).containsExactly(1, 1, 1, 2);
    }

    static Stream<String> spellings() {
        return Stream.of(
                "\uFEFF" + CLEAN,
                CLEAN.replace("\n", "\r\n"),
                CLEAN.replace('\n', '\r'),
                CLEAN.replace(',', '\t'),
                CLEAN.replace(',', ';').replace("1200", "1200,0"),
                CLEAN.replace(",", " , "),
                CLEAN.replace("\n", "\n\n,,\n"),
                CLEAN.replace("\n", ",\n"),
                "My survey\n" + CLEAN,
                "My survey,,\nSecond wave,,\n,,\n" + CLEAN,
                "Survey, 2024\n\n" + CLEAN,
                "# from R, by hand, twice\n" + CLEAN,
                CLEAN.replace(',', '|'),
                CLEAN.replace("0,10,", "0,１０,"),
                CLEAN.replaceAll("([^,\n]+)", "\"$1\""),
                CLEAN.replaceAll("(?m)^", ",,"),
                CLEAN.replace("1200", "1 200"),
                CLEAN.replace(',', ';').replace("1200", "1.200,0"),
                CLEAN.replace("1200", "700\n0,10,500"),
                CLEAN.replace("0,2,5", "0.0,2.0,5.0"),
                "âge,b,count\n1,0,2,5\n2,0,10,1200\n3,1,10,3",
                CLEAN.replace("1200", "\"1,200\""),
                CLEAN.replace("1200", "1.2e3"),
                CLEAN.replace("1,10,3", "1.0,\"10\",3.0"),
                "\"\",âge,b,count\n1,0,2,5\n2,0,10,1200\n3,1,10,3");
    }

    @ParameterizedTest
    @MethodSource("spellings")
    void otherSpellingsGiveTheCleanTable(String text) throws IOException {
        assertThat(read(text)).isEqualTo(read(CLEAN));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-16", "UTF-16LE", "UTF-16BE", "windows-1252"})
    void otherEncodingsGiveTheCleanTable(String charset) throws IOException {
        assertThat(read(CLEAN, Charset.forName(charset), ReadOptions.defaults()))
                .isEqualTo(read(CLEAN));
    }

    @Test
    void optionsChooseOrderAndFlipVariables() throws IOException {
        Table table = read(
                "g,a,b,w/m,hi,1,2/f,lo,9,3/f,HI,0,4",
                ReadOptions.defaults()
                        .count("w")
                        .by("g")
                        .vars("b", "a")
                        .levels("a", "lo", "mid", "hi")
                        .reverse("b")
                        .missing("9"));
        assertThat(table.layout())
                .isEqualTo(Layout.stratified(
                        List.of(Variable.of("g", "m", "f")),
                        List.of(Variable.of("b", "1", "0"), Variable.of("a", "lo", "mid", "hi"))));
        assertThat(table.incompleteTotal()).isEqualTo(3);
    }

    @Test
    void wordsAreOrderedByTheirScaleOrByACompleteTable() throws IOException {
        Table table = read("a,b,count/Yes,small,1/Yes,big,2/No,small,3/No,big,4");
        assertThat(table.layout().variables())
                .containsExactly(Variable.of("a", "No", "Yes"), Variable.of("b", "small", "big"));
        assertThat(table.notes()).singleElement().asString().contains("'b'");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "a,b,count/0,0,1/0,1,-2 | line 3 is negative",
                "a,b,count/0,0,many | 'many', not a number",
                "a,b,count/0,0,NaN | not a number",
                "a,b,count/0,0, | line 2 is empty",
                "a;b;count/0;0;1.200 | decimals or thousands",
                "a,b,count/0,0,0 | no cases",
                "a,b/0,0/1 | Line 3 has 1 cells",
                "a,b/0,0/1,1,1 | Line 3 has 3 cells",
                "a,a/0,0 | Two columns are named 'a'",
                "a,b | no rows",
                "0,1/1,0 | not variable names",
                "a,b/big,0/small,1/big,1 | `levels of a = LOWEST`",
                "a,b/0,0/1,1/?,1/0,1 | `missing = ?`",
                "id,a/1,0/2,1/3,0/4,1 | looks like an id",
                "a,b,n/0,0,5/1,1,7 | `count = n`",
                "a,b,count,freq/0,0,1,1 | could each be the count",
                "a,b,count/0,0,1/1,1,2/Total,,3 | looks like a total",
                "a,b/0-1,0/2+,1/2+,1/Total,2 | Line 5 looks like a total",
                "a,b,count/0,0,1/a,b,count | Line 3 repeats the header",
                "a,b/0,0/\"1,1/0,1 | quotes are closed",
                "a,,b/0,0,0/1,1,1/0,1,1 | Column 2 has no name",
                "a,b/0,/1,/0, | 'b' has no values",
                "no,yes/yes,no/yes,yes/no,no | answers, not variable names",
                "a,b,Anzahl/0,0,5/0,1,7/1,0,5/1,1,9 | `count = Anzahl`",
                "row,a,b,count/1,0,0,5/2,0,1,7/3,1,0,5/4,1,1,9 | `exclude = row`",
                ",a,b/1,0,1/2,1,0/3,1,1/Total,2,2 | layout = crosstab",
                "a,b/0,0/NaN,1/0,1 | `missing = NaN`",
                "a;b/1;0/1.000;1/1;1 | one number or two",
            })
    void refusesWithTheCause(String text, String cause) {
        assertThatThrownBy(() -> read(text)).isInstanceOf(InputException.class).hasMessageContaining(cause);
    }

    @Test
    void theEncodingIsChosenAtTheFirstAccentHoweverLate() throws IOException {
        String text = "a,b\n" + "no,0\n".repeat(300_000) + "sí,1\n";
        ReadOptions options = ReadOptions.defaults().levels("a", "no", "sí");
        Table table = read(text, Charset.forName("windows-1252"), options);
        assertThat(table).isEqualTo(read(text, options));
        assertThat(table.notes()).singleElement().asString().contains("Windows-1252");
    }

    @Test
    void mixedEncodingsAreRefused() {
        byte[] bytes = "a,b\nsÃ\u00AD,0\nsí,1\n".getBytes(StandardCharsets.ISO_8859_1);
        assertThatThrownBy(() -> Tables.read(new ByteArrayInputStream(bytes), ReadOptions.defaults()))
                .hasMessageContaining("mixes two");
    }

    @Test
    void aStreamGivesTheFilesTableAndStaysOpen() throws IOException {
        Table table = read(CLEAN);
        try (InputStream in = Files.newInputStream(directory.resolve("data.csv"))) {
            assertThat(Tables.read(in, ReadOptions.defaults())).isEqualTo(table);
            assertThat(in.read()).isEqualTo(-1);
        }
    }

    @Test
    void everyMissingCodeIsAnEmptyCell() throws IOException {
        assertThat(read(
                        "a,b/1,NA/.,2/0,1/9,2/2,-99.0/2,1",
                        ReadOptions.defaults().missing("0", "9", "-99")))
                .isEqualTo(read("a,b/1,/,2/,1/,2/2,/2,1"));
    }

    @Test
    void anUndeclaredMissingCodeIsPointedOut() throws IOException {
        assertThat(read("a,b/1,1/2,-99/9,2/1,2").notes())
                .satisfiesExactly(
                        note -> assertThat(note).contains("'a'", "`missing = 9`"),
                        note -> assertThat(note).contains("'b'", "`missing = -99`"));
    }

    @Test
    void anIdOrAMeasurementIsNamedAndCanBeLeftOut() throws IOException {
        String text = "id,height,a"
                + IntStream.range(0, 300)
                        .mapToObj(i -> "/" + i + ",1." + (10 + i % 40) + "," + i % 2)
                        .collect(Collectors.joining());
        assertThatThrownBy(() -> read(text)).hasMessageContainingAll("an id", "`exclude = id`");
        assertThatThrownBy(() -> read(text, ReadOptions.defaults().exclude("id")))
                .hasMessageContainingAll("continuous", "`exclude = height`");
        assertThat(read(text, ReadOptions.defaults().exclude("id", "height"))).isEqualTo(read("a,count/0,150/1,150"));
    }

    @Test
    void theLayoutSettlesWhetherAColumnIsTheCount() throws IOException {
        assertThat(read("a,count/0,1/1,1/0,2", ReadOptions.defaults().layout(FileLayout.CASES))
                        .total())
                .isEqualTo(3);
        assertThatThrownBy(() -> read("a,b/0,1", ReadOptions.defaults().layout(FileLayout.COUNTS)))
                .hasMessageContaining("`count");
    }

    @Test
    void aLabelMissingFromTheLevelsNamesItsLine() {
        assertThatThrownBy(() -> read("a,b/lo,lo/lo,mid", ReadOptions.defaults().levels("*", "lo", "hi")))
                .hasMessageContaining("Line 3 has 'mid' for 'b'");
    }
}
