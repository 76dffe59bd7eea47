package org.chibar.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chibar.io.StatFilesTest.CASES;
import static org.chibar.io.StatFilesTest.WRITTEN;
import static org.chibar.io.Texts.DEFAULTS;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;
import org.chibar.core.Message;
import org.chibar.core.table.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The encodings of SPSS, Stata and SAS files. The bytes of each label are those that Python's codecs give. */
class StatEncodingsTest {
    private static final int SAS_ENCODING_AT = 70;

    private static String raw(byte[] bytes) {
        return new String(bytes, StandardCharsets.ISO_8859_1);
    }

    private static String hex(String digits) {
        return raw(HexFormat.of().parseHex(digits));
    }

    private static String int32(int value) {
        return raw(ByteBuffer.allocate(4)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(value)
                .array());
    }

    private static Table read(String raw, ReadOptions options) {
        return Advised.read(raw.getBytes(StandardCharsets.ISO_8859_1), options);
    }

    /** The Chinese file with another encoding, and with another label for its highest code. */
    private static Table spss(String name, int page, String label) {
        String text = hex(label);
        return read(
                raw(Advised.bytes(CASES.resolve("chinese-labels.sav")))
                        .replace(int32(11) + "WINDOWS-936", int32(name.length()) + name)
                        .replace(int32(936), int32(page))
                        .replace(hex("02b5cd"), "\2lo")
                        .replace(hex("02d6d0"), "\2mi")
                        .replace(hex("02b8df0000000000"), (char) text.length() + text + "\0".repeat(7 - text.length())),
                DEFAULTS);
    }

    /** A file from haven, with two other texts of three and four bytes for low and high. */
    private static String relabelled(String name, String low, String high) {
        return raw(Advised.bytes(WRITTEN.resolve(name)))
                .replace("low", hex(low))
                .replace("high", hex(high));
    }

    private static Table sas(int encoding, String low, String high) {
        StringBuilder file = new StringBuilder(relabelled("haven.sas7bdat", low, high)
                .replace(raw("Größe".getBytes(StandardCharsets.UTF_8)), "Groesse"));
        file.setCharAt(SAS_ENCODING_AT, (char) encoding);
        return read(file.toString(), DEFAULTS.vars("bb").by("cc").dropMissingStrata());
    }

    private static List<String> warnings(Table table) {
        return table.messages().stream()
                .filter(message -> message.code().equals("assumed-encoding"))
                .map(Message::text)
                .toList();
    }

    @Test
    void chineseLabelsAreReadInTheOrderOfTheirCodes() {
        Table table = Advised.read(CASES.resolve("chinese-labels.sav"));
        assertThat(Texts.levels(table, 0)).containsExactly("低", "中", "高");
        assertThat(table.messages()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "cp936, 0, b8df, 高",
        "GB2312, 0, e946, 镕",
        "'', 936, b8df, 高",
        "'', 54936, b8df, 高",
        "BIG-5, 0, b0aa, 高",
        "'', 950, b0aa, 高",
        "windows-932, 0, 8d82, 高",
        "CP932, 0, 8740, ①",
        "shift_jis, 0, 8740, ①",
        "'', 932, 8d82, 高",
        "'', 51932, b9e2, 高",
        "CP949, 0, 8c63, 똠",
        "euc-kr, 0, 8c63, 똠",
        "'', 949, bbf3, 상",
        "WINDOWS-874, 0, cad9a7, สูง",
        "'', 874, cad9a7, สูง",
        "WINDOWS-1251, 0, e4e0, да",
        "'', 866, a4a0, да",
        "'', 28592, b3, ł",
        "latin1, 0, e9, é",
        "utf8, 0, e9ab98, 高",
        "'', 2, e9ab98, 高"
    })
    void anSpssEncodingIsKnownByAnyOfItsNamesOrByItsCodePage(String name, int page, String bytes, String label) {
        Table table = spss(name, page, bytes);
        assertThat(Texts.levels(table, 0)).containsExactly("lo", "mi", label);
        assertThat(warnings(table)).isEmpty();
    }

    @Test
    void anUnknownEncodingGetsAWarningIfAnyTextDependsOnIt() {
        assertThat(warnings(spss("no such", 0, "b8df")))
                .singleElement()
                .asString()
                .contains("'no such'", "Windows-1252");
        assertThat(warnings(spss("no such", 936, "b8df")))
                .singleElement()
                .asString()
                .contains("'no such'", "GBK");
        assertThat(warnings(spss("no such", 0, "6869"))).isEmpty();
        assertThat(warnings(sas(255, "b5cd20", "b8df2020")))
                .singleElement()
                .asString()
                .contains("'number 255'");
    }

    @Test
    void aLabelThatIsCutInsideItsLastCharacterKeepsTheRest() {
        Table table = spss("UTF-8", 0, "e9ab98e9ab");
        assertThat(Texts.levels(table, 0).get(2)).startsWith("高");
        assertThat(warnings(table)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "126, b5cd20, b8df2020, 低, 高",
        "136, 92e120, 8d822020, 低, 高",
        "142, c7cf20, 8c632020, 하, 똠",
        "0, e4bd8e, e9ab9820, 低, 高",
        "28, e4bd8e, e9ab9820, 低, 高"
    })
    void aSasFileIsReadInItsEncoding(int encoding, String lowBytes, String highBytes, String low, String high) {
        Table table = sas(encoding, lowBytes, highBytes);
        assertThat(Texts.levels(table, 0)).containsExactlyInAnyOrder(low, high);
        assertThat(warnings(table)).isEmpty();
    }

    @Test
    void textThatIsNotInTheStatedEncodingStaysApartWithAWarning() {
        Table table = sas(20, "818120", "8d8d2020");
        assertThat(Texts.levels(table, 0)).hasSize(2);
        assertThat(warnings(table)).singleElement().asString().contains("not UTF-8");
    }

    @Test
    void anOldStataFileThatIsNotUtf8GetsAWarning() {
        Table table = read(
                relabelled("haven-12.dta", "e974e9", "6e6feb6c"),
                DEFAULTS.vars("bb").by("cc").dropMissingStrata());
        assertThat(Texts.levels(table, 0)).containsExactlyInAnyOrder("été", "noël");
        assertThat(warnings(table)).singleElement().asString().contains("Windows-1252");
    }
}
