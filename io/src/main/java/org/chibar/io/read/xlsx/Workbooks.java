package org.chibar.io.read.xlsx;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamException;
import org.chibar.core.InputException;
import org.chibar.core.Message;
import org.chibar.io.read.settings.Limits;
import org.chibar.io.read.source.Source;
import org.jspecify.annotations.Nullable;

/** Opens one sheet of an xlsx workbook. */
public final class Workbooks {
    static final String TOO_LARGE = "Save the sheet as CSV, which has no such limit.";
    private static final String SAVE = "Save the data as xlsx or CSV.";

    private record Sheet(String name, String part, boolean hidden) {}

    private final Parts parts;
    private final String name;
    private final List<Sheet> sheets = new ArrayList<>();
    private final CellValues values;
    private boolean recalculates;
    private boolean from1904;

    private Workbooks(Parts parts, String name) throws IOException, XMLStreamException {
        this.parts = parts;
        this.name = name;
        String main = mainPart(parts, name);
        Relationships related = new Relationships(parts, main);
        parts.scan(main, xml -> {
            switch (xml.getLocalName()) {
                case "sheet" ->
                    sheets.add(new Sheet(
                            Parts.attribute(xml, "name"),
                            related.withId(Parts.attribute(xml, "id")),
                            Parts.attribute(xml, "state").endsWith("idden")));
                case "calcPr" -> recalculates = Parts.isTrue(xml, "fullCalcOnLoad");
                case "workbookPr" -> from1904 |= Parts.isTrue(xml, "date1904");
                default -> {}
            }
        });
        this.values = new CellValues(
                parts,
                related.ofType("sharedStrings", "sharedStrings.xml").orElse(null),
                related.ofType("styles", "styles.xml").orElse(null),
                from1904);
    }

    public static <T> T read(Path file, String name, @Nullable String sheet, Function<Source, T> reader)
            throws IOException {
        Limits.require(Files.size(file), Limits.WORKBOOK_BYTES, "bytes in a workbook", TOO_LARGE);
        try (Parts parts = new Parts(file)) {
            Source source;
            try {
                Workbooks workbook = new Workbooks(parts, name);
                source = workbook.open(sheet == null ? workbook.onlyFilled() : workbook.named(sheet));
            } catch (XMLStreamException | NumberFormatException e) {
                throw damaged(name, e);
            }
            return reader.apply(source);
        }
    }

    private static InputException damaged(String name, Exception cause) {
        return InputException.of(
                        "unreadable-file",
                        "{source} is damaged, or is a kind of workbook that is not read.",
                        "Open it in a spreadsheet and save it as xlsx or CSV.",
                        name)
                .causedBy(cause);
    }

    /** The part that lists the sheets. Other kinds of zip file are refused by name. */
    private static String mainPart(Parts parts, String name) throws IOException, XMLStreamException {
        String main = new Relationships(parts, "")
                .ofType("officeDocument", "xl/workbook.xml")
                .orElse("");
        if (parts.has("content.xml") && main.isEmpty()) {
            throw notXlsx(name, "an OpenDocument (.ods) file", SAVE);
        }
        if (main.endsWith(".bin") || (main.isEmpty() && parts.has("xl/workbook.bin"))) {
            throw notXlsx(name, "a binary (.xlsb) workbook", SAVE);
        }
        if (main.startsWith("word/") || main.startsWith("ppt/")) {
            throw notXlsx(name, "a Word or PowerPoint document", "Copy the table into a spreadsheet. " + SAVE);
        }
        if (main.isEmpty()) {
            throw notXlsx(
                    name,
                    "a zip archive",
                    "Unpack it first. If it is a program's own file, export the data as xlsx or CSV.");
        }
        return main;
    }

    private static InputException notXlsx(String name, String kind, String fix) {
        return InputException.of("unsupported-format", "{source} is {format}, not an xlsx workbook.", fix, name, kind);
    }

    private Source open(Sheet sheet) throws IOException, XMLStreamException {
        return new SheetSource(parts.open(sheet.part), values, recalculates, cause -> damaged(name, cause));
    }

    private Sheet named(String wanted) {
        Stream<Sheet> named = sheets.stream().filter(sheet -> sheet.name.strip().equalsIgnoreCase(wanted.strip()));
        Stream<Sheet> numbered = IntStream.range(0, sheets.size())
                .filter(k -> wanted.equals(Integer.toString(k + 1)))
                .mapToObj(sheets::get);
        return Stream.concat(named, numbered)
                .findFirst()
                .orElseThrow(() -> InputException.unknown(
                        "sheet", wanted, sheets.stream().map(Sheet::name).toList()));
    }

    private Sheet onlyFilled() throws IOException, XMLStreamException {
        List<Sheet> filled = new ArrayList<>();
        for (Sheet sheet : sheets) {
            if (!sheet.hidden && open(sheet).next() != null) {
                filled.add(sheet);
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
                                    "ambiguous-sheet", (k == 0 ? "" : "or ") + "`sheet={sheet}`", filled.get(k).name))
                            .toList());
        }
        return filled.get(0);
    }
}
