package org.chibar.io.read.source;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLStreamException;
import org.chibar.core.InputException;
import org.chibar.core.Message;
import org.chibar.core.table.Table;
import org.chibar.io.read.Limits;
import org.dhatim.fastexcel.reader.ExcelReaderException;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** Opens one sheet of an xlsx workbook. No other format reaches this class, so only a workbook loads its libraries. */
public final class Workbooks {
    private static final String TOO_LARGE = "Save the sheet as CSV, which has no such limit.";

    private Workbooks() {}

    /** A zip file is read from its end, so a stream goes by way of a temporary file. */
    public static Table read(InputStream in, String name, @Nullable String sheet, Function<Source, Table> reader)
            throws IOException {
        Path copy = Files.createTempFile("chibar", ".xlsx");
        try {
            try (OutputStream out = Files.newOutputStream(copy)) {
                long size = 0;
                for (byte[] part = in.readNBytes(TextFiles.SAMPLE);
                        part.length > 0;
                        part = in.readNBytes(TextFiles.SAMPLE)) {
                    size += part.length;
                    requireSize(size);
                    out.write(part);
                }
            }
            return read(copy, name, sheet, reader);
        } finally {
            Files.deleteIfExists(copy);
        }
    }

    public static Table read(Path file, String name, @Nullable String sheetName, Function<Source, Table> reader)
            throws IOException {
        requireSize(Files.size(file));
        try (ZipFile zip = new ZipFile(file.toFile())) {
            requireXlsx(zip, name);
            boolean styled = zip.getEntry("xl/styles.xml") != null;
            try (ReadableWorkbook workbook = new ReadableWorkbook(file.toFile(), new ReadingOptions(styled, true))) {
                Sheet sheet = choose(workbook.getSheets().toList(), sheetName, name);
                SheetScan scan = new SheetScan(zip, sheet.getId());
                try (Stream<Row> rows = sheet.openStream()) {
                    return reader.apply(new SheetSource(rows.iterator(), scan));
                }
            }
        } catch (XMLStreamException | ExcelReaderException | IllegalStateException | NumberFormatException e) {
            throw InputException.of(
                            "unreadable-file",
                            "{source} is damaged, or is a kind of workbook that is not read.",
                            "Open it in a spreadsheet and save it as xlsx or CSV.",
                            name)
                    .causedBy(e);
        }
    }

    private static void requireSize(long bytes) {
        Limits.require(bytes, Limits.WORKBOOK_BYTES, "bytes in a workbook", TOO_LARGE);
    }

    private static void requireXlsx(ZipFile zip, String name) {
        if (zip.getEntry("xl/workbook.xml") == null) {
            String kind = zip.getEntry("content.xml") != null
                    ? "an OpenDocument (.ods) file"
                    : zip.getEntry("xl/workbook.bin") != null ? "a binary (.xlsb) workbook" : "an archive";
            throw InputException.of(
                    "unsupported-format",
                    "{source} is {format}, not an xlsx workbook.",
                    "Save the data as xlsx or CSV.",
                    name,
                    kind);
        }
        Limits.require(
                zip.stream().mapToLong(ZipEntry::getSize).sum(),
                Limits.UNPACKED_BYTES,
                "bytes in an unpacked workbook",
                TOO_LARGE);
    }

    private static Sheet choose(List<Sheet> sheets, @Nullable String wanted, String name) throws IOException {
        if (wanted != null) {
            Stream<Sheet> named =
                    sheets.stream().filter(sheet -> sheet.getName().strip().equalsIgnoreCase(wanted.strip()));
            Stream<Sheet> numbered =
                    sheets.stream().filter(sheet -> wanted.equals(Integer.toString(sheet.getIndex() + 1)));
            return Stream.concat(named, numbered)
                    .findFirst()
                    .orElseThrow(() -> InputException.unknown(
                            "sheet", wanted, sheets.stream().map(Sheet::getName).toList()));
        }
        List<Sheet> filled = new ArrayList<>();
        for (Sheet sheet : sheets) {
            try (Stream<Row> rows = sheet.openStream()) {
                boolean hidden = sheet.getVisibility() == SheetVisibility.HIDDEN
                        || sheet.getVisibility() == SheetVisibility.VERY_HIDDEN;
                if (!hidden && rows.anyMatch(row -> row.getFirstNonEmptyCell().isPresent())) {
                    filled.add(sheet);
                }
            }
        }
        if (filled.isEmpty()) {
            throw InputException.of(
                    "no-table",
                    "{source} has no visible sheet with data.",
                    "Check the workbook, or name a hidden sheet with `sheet`.",
                    name);
        }
        if (filled.size() > 1) {
            throw InputException.of(
                    "ambiguous-sheet",
                    "{source} has {sheets} sheets with data.",
                    "Choose one: {settings}.",
                    name,
                    filled.size(),
                    IntStream.range(0, filled.size())
                            .mapToObj(k -> Message.of(
                                    "ambiguous-sheet",
                                    (k == 0 ? "" : "or ") + "`sheet={sheet}`",
                                    filled.get(k).getName()))
                            .toList());
        }
        return filled.get(0);
    }
}
