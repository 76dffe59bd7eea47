package org.chibar.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.chibar.io.StatFilesTest.CASES;
import static org.chibar.io.StatFilesTest.WRITTEN;
import static org.chibar.io.Texts.DEFAULTS;
import static org.chibar.io.TransportWriter.RECORD;

import java.io.ByteArrayInputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.InputException;
import org.chibar.core.table.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** SAS transport files. {@link StatFilesTest} damages them, and {@link StatFilePropertiesTest} has seeded ones. */
class TransportTest {
    private static List<byte[]> alternating(int rows, int width) {
        return IntStream.range(0, rows)
                .mapToObj(r -> TransportWriter.number(r % 2, width))
                .toList();
    }

    private static Rows rows(byte[] file) {
        return Tables.readRows(new ByteArrayInputStream(file), DEFAULTS);
    }

    @Test
    void version5GivesTheTableOfItsCsv() {
        assertThat(Advised.read(CASES.resolve("transport.xpt")))
                .isEqualTo(Advised.read(CASES.resolve("transport.clean.csv")));
        assertThat(Advised.read(WRITTEN.resolve("version-5.xpt")))
                .isEqualTo(Advised.read(WRITTEN.resolve("survey.csv")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"haven-8.xpt", "haven-9.xpt"})
    void version8HasLongNamesAndLabels(String name) {
        assertThat(Advised.read(WRITTEN.resolve(name), DEFAULTS.vars("a_rather_long_name", "bb"))
                        .labels())
                .containsEntry("bb", "How much of the medicine did you take on the day before the interview?");
    }

    /** Each value is its fraction times 16 to the power of its first byte less 64. */
    @ParameterizedTest
    @CsvSource({
        "4110, 1",
        "C276A000, -118.625",
        "401999999999999A, 0.1",
        "3F10, 0.00390625",
        "4E01000000000001, 281474976710657",
        "4201, 1",
        "0000000000000000, 0",
        "8000000000000000, 0",
        "0010000000000000, 0"
    })
    void numbersAreReadFromIbmsFormat(String hex, String value) {
        byte[] number = HexFormat.of().parseHex(hex);
        byte[] file = new TransportWriter(false)
                .member("A", new int[] {number.length}, List.of(number))
                .bytes();
        assertThat(Texts.levels(Advised.read(file, DEFAULTS), 0)).containsExactly(value);
    }

    @Test
    void thePaddingAfterShortRowsIsNoCase() {
        for (int width = 2; width <= 8; width++) {
            for (int count = 2; count <= 41; count++) {
                Rows rows = rows(new TransportWriter(false)
                        .member("A", new int[] {width}, alternating(count, width))
                        .bytes());
                assertThat(rows.size()).isEqualTo(count);
                assertThat(rows.table().margin(0)).containsExactly(Math.ceil(count / 2.0), Math.floor(count / 2.0));
            }
        }
    }

    @Test
    void rowsOfEmptyTextsKeepTheirPlacesWhereTheyCannotBePadding() {
        List<byte[]> texts = Stream.of("yes", "", "", "no", "", "")
                .map(text -> TransportWriter.text(text, 20))
                .toList();
        // The fifth row starts a record, so it is real. Only a stated number of rows can vouch for the sixth.
        Rows unstated = rows(
                new TransportWriter(true).member("A", new int[] {-20}, texts).bytes());
        assertThat(unstated.size()).isEqualTo(5);
        Rows stated = rows(new TransportWriter(true)
                .statingRows(true)
                .member("A", new int[] {-20}, texts)
                .bytes());
        assertThat(IntStream.range(0, stated.size()).mapToObj(stated::line)).containsExactly(1L, 2L, 3L, 4L, 5L, 6L);
        assertThat(stated.table()).isEqualTo(unstated.table()).isEqualTo(Texts.read("V0~yes~no"));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void severalDataSetsNeedAChoice(boolean version8) {
        byte[] file = new TransportWriter(version8)
                .member("FIRST", new int[] {8}, alternating(300, 8))
                .member("EMPTY", new int[0], List.of())
                .member("LAST", new int[] {3}, alternating(5, 3))
                .bytes();
        assertThatThrownBy(() -> rows(file))
                .hasMessageContainingAll("3 data sets", "`sheet = FIRST` or `sheet = EMPTY` or `sheet = LAST`");
        assertThat(Tables.describe(new ByteArrayInputStream(file), DEFAULTS).table())
                .contains(Advised.read(file, DEFAULTS.sheet("1")));
        assertThat(Advised.read(file, DEFAULTS.sheet("first")).margin(0)).containsExactly(150, 150);
        assertThat(Advised.read(file, DEFAULTS.sheet("3")).margin(0)).containsExactly(3, 2);
        assertThatThrownBy(() -> Advised.read(file, DEFAULTS.sheet("LOST")))
                .hasMessageContainingAll("Unknown data set", "LAST");
    }

    @Test
    void filesThatWereJoinedAreSeveralDataSets() {
        byte[] one = Advised.bytes(WRITTEN.resolve("version-5.xpt"));
        byte[] two = ByteBuffer.allocate(2 * one.length).put(one).put(one).array();
        assertThatThrownBy(() -> rows(two)).hasMessageContaining("`sheet = 1` or `sheet = 2`");
        assertThat(Advised.read(two, DEFAULTS.sheet("2"))).isEqualTo(Advised.read(one, DEFAULTS));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aCutIsSeenUnlessItEndsBothARowAndARecordAndTheRowsAreNotStated(boolean stated) {
        int width = 7;
        byte[] file = new TransportWriter(true)
                .statingRows(stated)
                .member("A", new int[] {width}, alternating(100, width))
                .bytes();
        int data = new String(file, StandardCharsets.ISO_8859_1).indexOf("HEADER RECORD*******OBS") + RECORD;
        for (int length = 30; length < file.length; length++) {
            byte[] cut = Arrays.copyOf(file, length);
            if (!stated && length == data + width * RECORD) {
                assertThat(rows(cut).size()).isEqualTo(RECORD);
            } else {
                assertThatThrownBy(() -> rows(cut)).as("%d bytes", length).isInstanceOf(InputException.class);
            }
        }
    }

    @Test
    void valuesAreTakenFromWhereTheFileSaysTheyLie() {
        byte[] file = new TransportWriter(false)
                .member("A", new int[] {2, 2}, List.of(HexFormat.of().parseHex("41104120")))
                .bytes();
        int firstOffset = 8 * RECORD + 84;
        ByteBuffer.wrap(file).putInt(firstOffset, 2).putInt(firstOffset + 140, 0);
        Table swapped = Advised.read(file, DEFAULTS);
        assertThat(List.of(Texts.levels(swapped, 0), Texts.levels(swapped, 1)))
                .containsExactly(List.of("2"), List.of("1"));
        ByteBuffer.wrap(file).putInt(firstOffset, 1);
        assertThatThrownBy(() -> rows(file)).hasMessageContaining("the place of a variable");
    }
}
