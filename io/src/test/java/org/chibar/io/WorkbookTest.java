package org.chibar.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.chibar.io.Texts.DEFAULTS;
import static org.chibar.io.Texts.read;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.chibar.core.InputException;
import org.chibar.core.table.Table;
import org.dhatim.fastexcel.VisibilityState;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WorkbookTest {
    private static final String CASES = "a,b~1,no~2,yes~1,yes~2,";

    @TempDir
    Path directory;

    /** Writes the cells from a given corner, with digits as numbers. */
    static Worksheet fill(Worksheet sheet, String text, int top, int left) {
        String[] rows = text.split("~", -1);
        for (int r = 0; r < rows.length; r++) {
            String[] cells = rows[r].split(",", -1);
            for (int c = 0; c < cells.length; c++) {
                if (cells[c].matches("-?\\d+")) {
                    sheet.value(top + r, left + c, Integer.valueOf(cells[c]));
                } else if (!cells[c].isEmpty()) {
                    sheet.value(top + r, left + c, cells[c]);
                }
            }
        }
        return sheet;
    }

    static byte[] workbook(Consumer<Workbook> content) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (Workbook workbook = new Workbook(out, "test", "1.0")) {
            content.accept(workbook);
        }
        return out.toByteArray();
    }

    private Path file(Consumer<Workbook> content) throws IOException {
        return Files.write(directory.resolve("data.xlsx"), workbook(content));
    }

    private Path sheet(String text, Consumer<Worksheet> change) throws IOException {
        return file(book -> change.accept(fill(book.newWorksheet("Data"), text, 0, 0)));
    }

    /** The writer cannot save a formula's result or an error, so this puts a cell's XML in place of the number 777. */
    private Path withCell(String text, String attributesAndContent) throws IOException {
        return edited(
                sheet(text, sheet -> {}), name -> name, xml -> xml.replace("t=\"n\"><v>777</v>", attributesAndContent));
    }

    private Path edited(Path file, UnaryOperator<String> names, UnaryOperator<String> contents) throws IOException {
        Path edited = directory.resolve("edited.xlsx");
        try (ZipFile in = new ZipFile(file.toFile());
                ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(edited))) {
            for (ZipEntry entry : in.stream().toList()) {
                out.putNextEntry(new ZipEntry(names.apply(entry.getName())));
                out.write(contents.apply(new String(in.getInputStream(entry).readAllBytes(), StandardCharsets.UTF_8))
                        .getBytes(StandardCharsets.UTF_8));
            }
        }
        return edited;
    }

    @ParameterizedTest
    @ValueSource(strings = {CASES, "a,b,count~0,0,5~0,1,1200~1,1,3", "a,1,2,Total~1,20,,20~2,40,50,90"})
    void eachLayoutGivesTheTableOfItsCsvFromAFileOrAStream(String text) throws IOException {
        Path file = file(book -> {
            book.newWorksheet("Empty");
            Worksheet sheet = fill(book.newWorksheet("Data"), text, 3, 1);
            sheet.value(0, 0, "A title");
            sheet.range(0, 0, 1, 3).merge();
            fill(book.newWorksheet("Lists"), "x~1", 0, 0).setVisibilityState(VisibilityState.HIDDEN);
        });
        assertThat(Advised.read(file)).isEqualTo(read(text));
        assertThat(Tables.read(new ByteArrayInputStream(Files.readAllBytes(file)), DEFAULTS))
                .isEqualTo(read(text));
    }

    @Test
    void severalSheetsNeedAChoice() throws IOException {
        Path file = file(book -> {
            fill(book.newWorksheet("Notes"), "About", 0, 0);
            fill(book.newWorksheet("Wave 1"), CASES, 0, 0);
        });
        assertThatThrownBy(() -> Advised.read(file)).hasMessageContaining("`sheet = Notes` or `sheet = Wave 1`");
        assertThat(Advised.read(file, DEFAULTS.sheet("wave 1")))
                .isEqualTo(Advised.read(file, DEFAULTS.sheet("2")))
                .isEqualTo(read(CASES));
        assertThatThrownBy(() -> Advised.read(file, DEFAULTS.sheet("Wave 2"))).hasMessageContaining("Unknown sheet");
        assertThatThrownBy(() -> read(CASES, DEFAULTS.sheet("1"))).hasMessageContaining("not a workbook");
    }

    @Test
    void cellsAreReadByValueWhateverTheirFormat() throws IOException {
        Path file = sheet("a,b,count", sheet -> {
            sheet.value(1, 0, true);
            sheet.value(1, 1, 0.1 + 0.2);
            sheet.value(1, 2, 1.125);
            sheet.value(2, 0, false);
            sheet.value(2, 1, "0.3");
            sheet.value(2, 2, 1200);
            sheet.style(2, 2).format("[Red]#,##0 \"days\"").set();
            sheet.hideRow(2);
        });
        assertThat(Advised.read(file)).isEqualTo(read("a,b,count~TRUE,0.3,1.125~FALSE,0.3,1200"));
        assertThat(Advised.read(file).notes()).singleElement().asString().contains("hidden");
    }

    @Test
    void aFormulaIsItsSavedResult() throws IOException {
        String text = "a,b~0,0~1,777~1,0";
        assertThat(Advised.read(withCell(text, "><f>A3+1</f><v>2</v>"))).isEqualTo(read(text.replace("777", "2")));
        assertThat(Advised.read(withCell(text, "t=\"str\"><f>T(1)</f><v></v>")))
                .isEqualTo(read(text.replace("777", "")));
        assertThatThrownBy(() -> Advised.read(withCell(text, "><f>A3+1</f><v/>")))
                .hasMessageContaining("B3 has no saved result");
        assertThatThrownBy(() -> Advised.read(withCell(text, "t=\"e\"><f>1/0</f><v>#DIV/0!</v>")))
                .hasMessageContaining("`missing = #DIV/0!`");
    }

    @Test
    void aDateIsNeverACode() throws IOException {
        Path file = sheet(CASES, sheet -> {
            sheet.value(1, 0, LocalDate.of(2024, 2, 3));
            sheet.style(1, 0).format("d-mmm").set();
        });
        assertThatThrownBy(() -> Advised.read(file)).hasMessageContainingAll("'2024-02-03'", "made this date");
        assertThat(Advised.read(file, DEFAULTS.exclude("a")).margin(0)).containsExactly(1, 2);
    }

    @Test
    void aTimeIsShownWithoutADate() {
        Table table = Advised.read(
                StatFilesTest.CASES.resolve("times.xlsx"),
                DEFAULTS.levels("a", "00:00:15", "00:00:30", "00:00:45").levels("b", "08:00:00", "12:00:00"));
        assertThat(table.margin(0)).containsExactly(12, 15, 13);
        assertThat(table.margin(1)).containsExactly(16, 24);
    }

    /** Day 45325 is 3 February 2024. */
    @ParameterizedTest
    @CsvSource({
        "h:mm, 0, 0, 00:00:00",
        "h:mm AM/PM, 0, 52200, 14:30:00",
        "mm:ss, 0, 90, 00:01:30",
        "mm:ss.0, 0, 0.25, 00:00:00.25",
        "[h]:mm:ss, 1, 43200, 36:00:00",
        "[hh]:mm, 400, 0, 9600:00:00",
        "[mm]:ss, 0, -1800, -00:30:00",
        "h:mm, 1, 0, 24:00:00",
        "h:mm, 45325, 52200, 2024-02-03T14:30",
        "yyyy-mm-dd hh:mm:ss, 45325, 30, 2024-02-03T00:00:30",
        "yyyy-mm-dd hh:mm:ss, 45325, 0, 2024-02-03",
        "yyyy-mm-dd hh:mm:ss, 0, 30, 00:00:30",
        "mmm, 45325, 0, 2024-02-03"
    })
    void timesDurationsAndMomentsKeepTheirParts(String format, int days, double seconds, String text)
            throws IOException {
        Path file = sheet("a,b~,1", sheet -> {
            sheet.value(1, 0, days + seconds / 86_400);
            sheet.style(1, 0).format(format).set();
        });
        assertThat(Advised.read(file, DEFAULTS.levels("a", text, "other")).margin(0))
                .containsExactly(1, 0);
    }

    @Test
    void aTimeThatIsStoredAsTextLosesDayZero() throws IOException {
        Path file = withCell("a,b~777,1", "t=\"d\"><v>1899-12-30T00:00:30</v>");
        assertThat(Advised.read(file, DEFAULTS.levels("a", "00:00:30", "other")).margin(0))
                .containsExactly(1, 0);
    }

    @Test
    void mergedDataAreRefused() {
        assertThatThrownBy(() -> Advised.read(
                        sheet("a,b~1,0~,1~2,0", sheet -> sheet.range(1, 0, 2, 0).merge())))
                .hasMessageContaining("A2:A3 are merged");
    }

    @Test
    void aMergedNoteBelowTheCasesIsLeftOut() {
        Table table = Advised.read(StatFilesTest.CASES.resolve("merged-footer.xlsx"));
        assertThat(table).isEqualTo(Advised.read(StatFilesTest.CASES.resolve("workbook.clean.csv")));
        assertThat(table.notes()).singleElement().asString().contains("Line 82", "class register");
    }

    @ParameterizedTest
    @ValueSource(strings = {CASES, "a,b,count~0,0,5~0,1,1200~1,1,3", "a,1,2,Total~1,20,,20~2,40,50,90"})
    void soAreSeveralNotesAndEmptyRangesBelowAnyLayout(String text) throws IOException {
        Table table = Advised.read(sheet(text, sheet -> {
            fill(sheet, "Source: the register~~Printed today", 7, 0);
            sheet.range(7, 0, 8, 2).merge();
            sheet.range(12, 0, 12, 2).merge();
        }));
        assertThat(table).isEqualTo(read(text));
        assertThat(table.notes())
                .filteredOn(note -> note.contains("note below"))
                .hasSize(2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"a,b~1,0~0,1~1", "a,b~no,yes~yes,no~yes", "a,b~1,no~0,yes~Second wave~1,yes"})
    void aMergedValueOrAHeadingAmongTheCasesIsNoNote(String text) {
        assertThatThrownBy(() -> Advised.read(
                        sheet(text, sheet -> sheet.range(3, 0, 3, 1).merge())))
                .hasMessageContaining("A4:B4 are merged");
    }

    @Test
    void aNoteDoesNotHideMergedData() {
        assertThatThrownBy(() -> Advised.read(sheet("a,b~1,0~,1~2,0~Source", sheet -> {
                    sheet.range(1, 0, 2, 0).merge();
                    sheet.range(4, 0, 4, 1).merge();
                })))
                .hasMessageContaining("A2:A3 are merged");
    }

    @Test
    void lastCasesWithOnlyAWordAreKept() throws IOException {
        String text = "a,b~red,0~blue,1" + "~red,".repeat(60);
        ReadOptions options = DEFAULTS.levels("a", "red", "blue");
        assertThat(Advised.read(sheet(text, sheet -> {}), options).margin(0)).containsExactly(61, 1);
    }

    @Test
    void anEmptyRowAmongCasesKeepsItsPlace() throws IOException {
        Rows rows = Tables.readRows(sheet("a,b~1,0~~~2,1", sheet -> {}), DEFAULTS);
        assertThat(IntStream.range(0, rows.size()).mapToObj(rows::line)).containsExactly(2L, 3L, 4L, 5L);
        assertThat(rows.table().total()).isEqualTo(2);
    }

    @Test
    void otherFormatsAreNamed() throws IOException {
        Path xls = Files.write(directory.resolve("old"), new byte[] {(byte) 0xD0, (byte) 0xCF, 0x11, (byte) 0xE0, 0});
        assertThatThrownBy(() -> Advised.read(xls)).hasMessageContaining(".xls workbook");
        Path ods = directory.resolve("open");
        try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(ods))) {
            out.putNextEntry(new ZipEntry("content.xml"));
        }
        assertThatThrownBy(() -> Advised.read(ods)).hasMessageContaining(".ods");
        byte[] cut = Arrays.copyOf(Files.readAllBytes(sheet(CASES, sheet -> {})), 500);
        assertThatThrownBy(() -> Tables.read(new ByteArrayInputStream(cut), DEFAULTS))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("whole");
    }

    @Test
    void aWorkbookIsFoundWhereTheFileSaysItIs() {
        assertThat(Advised.read(StatFilesTest.CASES.resolve("root-parts.xlsx")))
                .isEqualTo(Advised.read(StatFilesTest.CASES.resolve("workbook.clean.csv")));
    }

    @ParameterizedTest
    @CsvSource({
        "/data/one.xml, data/one.xml",
        "../data/./one.xml, data/one.xml",
        "Worksheets/SHEET1.xml, xl/worksheets/sheet1.xml",
        "worksheets/sheet1.xml, xl\\worksheets\\sheet1.xml",
        "wave%201+2.xml, xl/wave 1+2.xml",
        "wave%201.xml, xl/wave%201.xml"
    })
    void soIsASheet(String target, String part) throws IOException {
        Path moved = edited(
                sheet(CASES, sheet -> {}),
                name -> name.equals("xl/worksheets/sheet1.xml") ? part : name,
                xml -> xml.replace("\"worksheets/sheet1.xml\"", '"' + target + '"'));
        assertThat(Advised.read(moved)).isEqualTo(read(CASES));
    }

    @ParameterizedTest
    @CsvSource({"word/document.xml, Word", "xl/workbook.bin, .xlsb"})
    void otherOfficeFilesAreNamed(String main, String kind) throws IOException {
        UnaryOperator<String> renamed = text -> text.replace("xl/workbook.xml", main);
        Path other = edited(sheet(CASES, sheet -> {}), renamed, renamed);
        assertThatThrownBy(() -> Advised.read(other)).hasMessageContaining(kind);
    }

    @Test
    void anArchiveMustBeUnpacked() throws IOException {
        Path archive = edited(sheet(CASES, sheet -> {}), name -> "folder/" + name, xml -> xml);
        assertThatThrownBy(() -> Advised.read(archive)).hasMessageContainingAll("zip archive", "Unpack");
    }
}
