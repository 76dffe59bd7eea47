package org.chibar.io.read.xlsx;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.chibar.core.InputException;
import org.chibar.core.Message;
import org.chibar.io.read.Limits;
import org.chibar.io.read.source.Line;
import org.chibar.io.read.source.Source;
import org.jspecify.annotations.Nullable;

/** The rows of a sheet, with each cell as text, in one pass over its XML. */
final class SheetSource implements Source {
    private static final Pattern LAST_ROW = Pattern.compile("\\d{1,9}$");

    private final XMLStreamReader xml;
    private final CellValues values;
    private final boolean recalculates;
    private final Function<Exception, InputException> damaged;

    /** By column, the first formula with no saved result, and the first with a 0 that may only hold its place. */
    private final Map<Integer, String> unsaved = new TreeMap<>();

    private final Map<Integer, String> zeros = new TreeMap<>();
    private boolean anyCalculated;
    private String lowestMerge = "";
    private long lowestMergedRow;
    private @Nullable Line waiting;
    private long read;
    private long given;
    private long hidden;

    /** With {@code recalculates}, the workbook asks to be calculated when it is opened. */
    SheetSource(
            XMLStreamReader xml, CellValues values, boolean recalculates, Function<Exception, InputException> damaged) {
        this.xml = xml;
        this.values = values;
        this.recalculates = recalculates;
        this.damaged = damaged;
    }

    /** Rows between those with data are blank rows. Those after the last are only the rest of the sheet. */
    @Override
    public @Nullable Line next() {
        Line line = waiting != null ? waiting : nextFilled();
        waiting = null;
        if (line == null) {
            return null;
        }
        if (line.number() > given + 1) {
            waiting = line;
            line = Line.blank(given + 1, line.number() - given - 1);
        }
        given += line.span();
        return line;
    }

    @Override
    public boolean hasShortRows() {
        return true;
    }

    @Override
    public void requireValues(IntPredicate isUsed) {
        Stream.concat(unsaved.entrySet().stream(), zeros.entrySet().stream().filter(zero -> !anyCalculated))
                .filter(cell -> isUsed.test(cell.getKey()))
                .findFirst()
                .ifPresent(cell -> {
                    throw InputException.of(
                            "uncalculated-formula",
                            "The formula in cell {cell} has no saved result"
                                    + (unsaved.containsKey(cell.getKey())
                                            ? "."
                                            : ", only a 0 that holds its place until the workbook is recalculated."),
                            "Open the workbook in a spreadsheet, recalculate it and save it.",
                            cell.getValue());
                });
    }

    /** Only the first of merged cells holds the value, so the others would pass for missing. */
    @Override
    public void requireUnmergedBelow(long line) {
        if (lowestMergedRow > line) {
            throw InputException.of(
                    "merged-cells",
                    "The cells {range} are merged.",
                    "Unmerge the cells below the header, and give each its own value.",
                    lowestMerge);
        }
    }

    @Override
    public List<Message> notes() {
        return hidden == 0
                ? List.of()
                : List.of(Message.of(
                        "hidden-rows",
                        "Rows that are hidden or filtered out ({rows}) were read like the others.",
                        hidden));
    }

    private @Nullable Line nextFilled() {
        try {
            while (xml.hasNext()) {
                String element = xml.next() == XMLStreamConstants.START_ELEMENT ? xml.getLocalName() : "";
                if (element.equals("mergeCell")) {
                    merged(Parts.attribute(xml, "ref"));
                } else if (element.equals("row")) {
                    String number = Parts.attribute(xml, "r");
                    read = Math.max(read + 1, number.isEmpty() ? 0 : Integer.parseInt(number));
                    boolean isHidden = Parts.isTrue(xml, "hidden");
                    Line line = Line.of(read, cells());
                    if (!line.isBlank()) {
                        hidden += isHidden ? 1 : 0;
                        return new Line(read, 1, line.cells().subList(0, line.end()));
                    }
                }
            }
            return null;
        } catch (XMLStreamException | NumberFormatException | IndexOutOfBoundsException e) {
            throw damaged.apply(e);
        }
    }

    private String[] cells() throws XMLStreamException {
        List<String> cells = new ArrayList<>();
        while (xml.next() != XMLStreamConstants.END_ELEMENT
                || !xml.getLocalName().equals("row")) {
            if (xml.isStartElement() && xml.getLocalName().equals("c")) {
                String reference = Parts.attribute(xml, "r");
                int column = reference.isEmpty() ? cells.size() : column(reference);
                while (cells.size() <= Objects.checkIndex(column, Limits.COLUMNS)) {
                    cells.add("");
                }
                cells.set(column, cell(column, reference.isEmpty() ? "R" + read + "C" + (column + 1) : reference));
            }
        }
        return cells.toArray(String[]::new);
    }

    private String cell(int column, String reference) throws XMLStreamException {
        String type = Parts.attribute(xml, "t");
        String style = Parts.attribute(xml, "s");
        boolean formula = false;
        String stored = null;
        String inline = null;
        while (xml.next() != XMLStreamConstants.END_ELEMENT
                || !xml.getLocalName().equals("c")) {
            switch (xml.isStartElement() ? xml.getLocalName() : "") {
                case "f" -> formula = true;
                case "v" -> stored = xml.getElementText();
                case "is" -> inline = CellValues.richText(xml);
                default -> {}
            }
        }
        if (formula && inline == null) {
            // A formula may result in empty text, but not in an empty number.
            if (stored == null || (stored.isEmpty() && !type.equals("str"))) {
                unsaved.putIfAbsent(column, reference);
            } else if (recalculates && stored.equals("0")) {
                zeros.putIfAbsent(column, reference);
            } else {
                anyCalculated |= !stored.isEmpty();
            }
        }
        return inline != null ? inline : values.text(type, style, Objects.requireNonNullElse(stored, ""));
    }

    private static int column(String reference) {
        int column = 0;
        for (int i = 0; i < Math.min(4, reference.length()) && Character.isLetter(reference.charAt(i)); i++) {
            column = 26 * column + Character.toUpperCase(reference.charAt(i)) - 'A' + 1;
        }
        return column - 1;
    }

    private void merged(String range) {
        Matcher row = LAST_ROW.matcher(range);
        if (row.find() && Long.parseLong(row.group()) > lowestMergedRow) {
            lowestMergedRow = Long.parseLong(row.group());
            lowestMerge = range;
        }
    }
}
