package org.chibar.io.read.xlsx;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.chibar.core.InputException;
import org.chibar.core.Message;
import org.chibar.io.read.cell.CategoryOrder;
import org.chibar.io.read.cell.Counts;
import org.chibar.io.read.cell.Labels;
import org.chibar.io.read.settings.Limits;
import org.chibar.io.read.source.Line;
import org.chibar.io.read.source.Source;
import org.jspecify.annotations.Nullable;

/** The rows of a sheet, with each cell as text, in one pass over its XML. */
final class SheetSource implements Source {
    /** The most rows that notes below the table may take up. */
    private static final int NOTE_ROWS = 50;

    private final XMLStreamReader xml;
    private final CellValues values;
    private final boolean recalculates;
    private final Function<Exception, InputException> damaged;

    /** By column, the first formula with no saved result, and the first with a 0 that may only hold its place. */
    private final Map<Integer, String> unsaved = new TreeMap<>();

    private final Map<Integer, String> zeros = new TreeMap<>();
    private boolean anyCalculated;
    private final Merges merges = new Merges();

    /** Rows that were read but not yet given. Those that could be notes wait here for the list of merged cells. */
    private final Deque<Line> held = new ArrayDeque<>();

    private final List<Message> footnotes = new ArrayList<>();
    private boolean anyWideRow;
    private long lastFilled;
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
        Line line = waiting != null ? waiting : nextOfTable();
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

    @Override
    public void requireUnmergedBelow(long line) {
        merges.requireNoneBelow(line);
    }

    @Override
    public List<Message> notes() {
        List<Message> notes = new ArrayList<>(footnotes);
        if (hidden > 0) {
            notes.add(Message.of(
                    "hidden-rows", "Rows that are hidden or filtered out ({rows}) were read like the others.", hidden));
        }
        return notes;
    }

    private @Nullable Line nextOfTable() {
        while (held.isEmpty() || (held.size() <= NOTE_ROWS && couldBeNote(held.getLast()))) {
            Line line = nextFilled();
            if (line == null) {
                leaveOutNotes();
                break;
            }
            anyWideRow |= line.end() > line.start() + 1;
            held.add(line);
        }
        return held.poll();
    }

    /** A note is a lone text below a wider table. A number or an answer may be meant for each of the merged cells. */
    private boolean couldBeNote(Line line) {
        String text = line.cell(line.start());
        return anyWideRow
                && line.end() == line.start() + 1
                && !Counts.isNumber(text)
                && !CategoryOrder.isAnAnswer(text);
    }

    /** Once the sheet has ended, the notes are the held rows from the first that is merged across columns. */
    private void leaveOutNotes() {
        List<Line> notes =
                held.stream().dropWhile(line -> !merges.spansColumns(line)).toList();
        for (Line note : notes) {
            held.removeLast();
            merges.forgetFrom(note.number());
            footnotes.add(Message.of(
                    "title-skipped",
                    "Line {line} ('{text}') was taken as a note below the table and skipped.",
                    note.number(),
                    Labels.words(note.cell(note.start()))));
        }
    }

    private @Nullable Line nextFilled() {
        try {
            while (xml.hasNext()) {
                String element = xml.next() == XMLStreamConstants.START_ELEMENT ? xml.getLocalName() : "";
                if (element.equals("mergeCell")) {
                    merges.add(
                            Parts.attribute(xml, "ref"),
                            held.isEmpty() ? lastFilled + 1 : held.getFirst().number(),
                            lastFilled);
                } else if (element.equals("row")) {
                    String number = Parts.attribute(xml, "r");
                    read = Math.max(read + 1, number.isEmpty() ? 0 : Integer.parseInt(number));
                    boolean isHidden = Parts.isTrue(xml, "hidden");
                    Line line = Line.of(read, cells());
                    if (!line.isBlank()) {
                        lastFilled = read;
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

    static int column(String reference) {
        int column = 0;
        for (int i = 0; i < Math.min(4, reference.length()) && Character.isLetter(reference.charAt(i)); i++) {
            column = 26 * column + Character.toUpperCase(reference.charAt(i)) - 'A' + 1;
        }
        return column - 1;
    }
}
