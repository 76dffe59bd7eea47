package org.chibar.io.read.source;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.chibar.core.InputException;

/** Finds in a sheet's XML what the workbook library does not tell: merged cells, and formulas with no saved result. */
final class SheetScan {
    private static final Pattern LAST_ROW = Pattern.compile("\\d{1,9}$");

    private String lowestMerge = "";
    private long lowestMergedRow;
    private String cell = "";
    private boolean textCell;
    private boolean awaitsResult;

    SheetScan(ZipFile zip, String sheetId) throws IOException, XMLStreamException {
        List<String> targets = new ArrayList<>();
        scan(zip, "xl/_rels/workbook.xml.rels", xml -> {
            if (xml.isStartElement() && sheetId.equals(xml.getAttributeValue(null, "Id"))) {
                targets.add(String.valueOf(xml.getAttributeValue(null, "Target")));
            }
        });
        for (String target : targets) {
            scan(zip, target.startsWith("/") ? target.substring(1) : "xl/" + target, this::visit);
        }
    }

    /** Only the first of merged cells holds the value, so the others would pass for missing. */
    void requireNoMergeBelow(long headerRow) {
        if (lowestMergedRow > headerRow) {
            throw InputException.of(
                    "merged-cells",
                    "The cells {range} are merged.",
                    "Unmerge the cells below the header, and give each its own value.",
                    lowestMerge);
        }
    }

    private interface Visitor {
        void visit(XMLStreamReader xml) throws XMLStreamException;
    }

    private static void scan(ZipFile zip, String part, Visitor visitor) throws IOException, XMLStreamException {
        ZipEntry entry = zip.getEntry(part);
        if (entry == null) {
            throw new XMLStreamException("The workbook lacks " + part);
        }
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        try (InputStream in = zip.getInputStream(entry)) {
            XMLStreamReader xml = factory.createXMLStreamReader(in);
            while (xml.hasNext()) {
                xml.next();
                visitor.visit(xml);
            }
        }
    }

    private void visit(XMLStreamReader xml) throws XMLStreamException {
        if (xml.isEndElement() && awaitsResult && xml.getLocalName().equals("c")) {
            throw InputException.of(
                    "uncalculated-formula",
                    "The formula in cell {cell} has no saved result.",
                    "Open the workbook in a spreadsheet and save it, so that its formulas are calculated.",
                    cell);
        }
        if (!xml.isStartElement()) {
            return;
        }
        switch (xml.getLocalName()) {
            case "c" -> {
                cell = xml.getAttributeValue(null, "r");
                textCell = "str".equals(xml.getAttributeValue(null, "t"));
                awaitsResult = false;
            }
            case "f" -> awaitsResult = true;
            case "is" -> awaitsResult = false;
            // A formula may result in empty text, but not in an empty number.
            case "v" ->
                awaitsResult = awaitsResult && !textCell && xml.getElementText().isEmpty();
            case "mergeCell" -> merged(String.valueOf(xml.getAttributeValue(null, "ref")));
            default -> {}
        }
    }

    private void merged(String range) {
        Matcher row = LAST_ROW.matcher(range);
        if (row.find() && Long.parseLong(row.group()) > lowestMergedRow) {
            lowestMergedRow = Long.parseLong(row.group());
            lowestMerge = range;
        }
    }
}
