package org.chibar.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.InputException;
import org.chibar.core.Message;
import org.chibar.core.table.Table;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Files that haven, foreign and pandas wrote; the scripts are beside them. */
class StatFilesTest {
    static final Path WRITTEN = Path.of("io/src/test/data/written");
    static final Path CASES = Path.of("io/src/test/data/cases");
    private static final Table CODES = Advised.read(WRITTEN.resolve("survey.csv"));

    static Stream<String> files() throws IOException {
        try (Stream<Path> all = Files.list(WRITTEN)) {
            return all
                    .map(file -> file.getFileName().toString())
                    .filter(name -> name.matches("(haven|foreign|pandas).*\\.(sav|dta|sas7bdat|xpt)"))
                    .sorted()
                    .toList()
                    .stream();
        }
    }

    static ReadOptions options(String name) {
        return name.startsWith("haven") ? Texts.DEFAULTS.vars("a_rather_long_name:cc") : Texts.DEFAULTS;
    }

    private static List<String> patterns(Table table) {
        return IntStream.range(0, table.patternCount())
                .mapToObj(p ->
                        IntStream.range(0, table.layout().variables().size())
                                        .mapToObj(v -> table.level(p, v))
                                        .toList() + "x" + table.count(p))
                .toList();
    }

    @ParameterizedTest
    @MethodSource("files")
    void eachHasTheCasesOfTheCsvInTheOrderOfTheCodes(String name) {
        Table table = Advised.read(WRITTEN.resolve(name), options(name));
        assertThat(patterns(table)).isEqualTo(patterns(CODES));
        assertThat(Texts.levels(table, 1)).containsExactly("0.1", "0.3", "200");
        assertThat(Advised.read(Advised.bytes(WRITTEN.resolve(name)), options(name)))
                .isEqualTo(table);
        if (name.startsWith("haven")) {
            assertThat(table.completeCases().labels()).containsEntry("a_rather_long_name", "Größe der Wohnung");
        }
        assertThat(Texts.levels(table, 0))
                .isEqualTo(
                        name.endsWith("sas7bdat") || name.endsWith("xpt")
                                ? List.of("1", "2", "10")
                                : name.startsWith("haven")
                                        ? List.of("gar nicht", "mäßig", "überaus")
                                        : List.of("p", "o", "n"));
    }

    @Test
    void settingsTakeLabelsOrCodes() {
        Path file = WRITTEN.resolve("haven-byte.sav");
        ReadOptions options = Texts.DEFAULTS.vars("Größe der Wohnung", "bb");
        assertThat(Advised.read(file, options.missing("10"))).isEqualTo(Advised.read(file, options.missing("überaus")));
        assertThat(Texts.levels(Advised.read(file, options.missing("10")), 0)).containsExactly("gar nicht", "mäßig");
        assertThat(Advised.read(file, options.levels("a_*", "10", "2", "1")).margin(0))
                .isEqualTo(Advised.read(file, options.reverse("a_*")).margin(0));
    }

    @ParameterizedTest
    @MethodSource("files")
    void aFileThatIsCutShortNeverLosesCasesInSilence(String name) {
        byte[] bytes = Advised.bytes(WRITTEN.resolve(name));
        List<String> whole = patterns(CODES);
        for (int length = 20; length < bytes.length; length += 1 + bytes.length / 150) {
            try {
                assertThat(patterns(Tables.read(new ByteArrayInputStream(bytes, 0, length), options(name))))
                        .as("%d bytes", length)
                        .isEqualTo(whole);
            } catch (InputException refused) {
                assertThat(refused.code()).isNotEqualTo(Message.OTHER);
            }
        }
    }

    static Stream<String> binaryFiles() throws IOException {
        return Stream.concat(files(), Stream.of("formulas.xlsx", "strings.sav", "version-5.xpt"));
    }

    @Tag("slow")
    @ParameterizedTest
    @MethodSource("binaryFiles")
    void damageGivesATableOrARefusal(String name) {
        byte[] whole = Advised.bytes(WRITTEN.resolve(name));
        Random random = new Random(name.hashCode());
        int[] telling = IntStream.range(0, whole.length)
                .filter(at -> whole[at] != 0 || whole[Math.max(0, at - 1)] != 0)
                .toArray();
        int refused = 0;
        for (int trial = 0; trial < Integer.getInteger("fuzz", 300); trial++) {
            byte[] bytes = whole.clone();
            for (int faults = 1 + random.nextInt(4); faults > 0; faults--) {
                int at = telling[random.nextInt(random.nextBoolean() ? Math.min(700, telling.length) : telling.length)];
                Arrays.fill(bytes, at, Math.min(bytes.length, at + 1 + random.nextInt(4)), (byte)
                        List.of(0, 0x7F, 0x80, 0xFF, random.nextInt(256))
                                .get(random.nextInt(5))
                                .intValue());
            }
            try {
                assertThat(Tables.read(new ByteArrayInputStream(bytes), options(name))
                                .total())
                        .isBetween(1.0, 100.0);
            } catch (InputException e) {
                refused++;
            }
        }
        assertThat(refused).isPositive();
    }

    @Test
    void deletedRowsOfASasFileAreLeftOut() {
        assertThat(Advised.read(CASES.resolve("deleted-rows.sas7bdat")))
                .isEqualTo(Advised.read(CASES.resolve("deleted-rows.clean.csv")));
    }

    @Test
    void aSasFileWhoseDeletedRowsAreNotAllMarkedIsRefused() {
        byte[] bytes = Advised.bytes(CASES.resolve("deleted-rows.sas7bdat"));
        int rowSize = new String(bytes, StandardCharsets.ISO_8859_1).indexOf("÷÷÷÷");
        bytes[rowSize + 7 * Long.BYTES]++;
        assertThatThrownBy(() -> Advised.read(bytes, Texts.DEFAULTS)).hasMessageContaining("deleted rows");
    }

    @Test
    void aWideStringHasItsLabelsLikeANarrowOne() {
        Path file = CASES.resolve("wide-string-labels.sav");
        ReadOptions options = Texts.DEFAULTS.missing("Don't know");
        Table wide = Advised.read(file, options.vars("a", "b"));
        assertThat(Texts.levels(wide, 0)).containsExactly("low", "high");
        assertThat(patterns(wide)).isEqualTo(patterns(Advised.read(file, options.vars("s", "b"))));
    }

    @Test
    void wideAndVeryLongStringsHaveTheirLabelsAndMissingValues() {
        Table expected = Texts.read("wide,long,last~low,no,0~high,no,1~high,yes,1~,yes,0~,no,1~low,yes,0");
        assertThat(Advised.read(WRITTEN.resolve("strings.sav"))).isEqualTo(expected);

        // Old versions of PSPP repeat the length before the second missing value, so their record is 4 bytes longer.
        String haven = new String(Advised.bytes(WRITTEN.resolve("strings.sav")), StandardCharsets.ISO_8859_1);
        String pspp = haven.replace(
                "\35\0\0\0\4\0\0\0wide\2\b\0\0\0?       ", "\41\0\0\0\4\0\0\0wide\2\b\0\0\0?       \b\0\0\0");
        assertThat(pspp).hasSize(haven.length() + 4);
        assertThat(Advised.read(pspp.getBytes(StandardCharsets.ISO_8859_1), Texts.DEFAULTS))
                .isEqualTo(expected);
    }
}
