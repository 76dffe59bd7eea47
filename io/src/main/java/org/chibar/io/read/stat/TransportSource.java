package org.chibar.io.read.stat;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.chibar.core.InputException;
import org.chibar.core.Message;
import org.chibar.io.read.cell.Labels;
import org.chibar.io.read.settings.Limits;
import org.chibar.io.read.source.Column;
import org.chibar.io.read.source.Line;
import org.chibar.io.read.source.Source;
import org.chibar.io.read.source.TextFiles;
import org.chibar.io.read.stat.TransportMember.Field;
import org.jspecify.annotations.Nullable;

/** The cases of one data set in a SAS transport file, in one pass. Every kind of missing value is empty. */
public final class TransportSource implements Source {
    private final TransportRecords records;
    private final String name;
    private final boolean chosen;

    /** The names of the data sets that have been met. */
    private final List<String> members = new ArrayList<>();

    private final TransportMember member;
    private final byte[] row;
    private @Nullable Line waiting;
    private boolean ended;
    private long read;

    /** {@code wanted} is a data set's name, or its number from 1. Without it, the file must hold only one. */
    public TransportSource(InputStream bytes, String name, @Nullable String wanted) throws IOException {
        this.records = new TransportRecords(bytes);
        this.name = name;
        this.chosen = wanted != null;
        this.member = wanted == null ? nextMember() : find(wanted);
        if (member.fields.isEmpty()) {
            requireNoOtherMember();
            throw Binary.damaged("the list of variables");
        }
        this.row = new byte[member.rowBytes];
    }

    public static boolean recognizes(byte[] start) {
        return TextFiles.startsWith(
                start, (TransportRecords.BEFORE_NAME + "LIB").chars().toArray());
    }

    @Override
    public Optional<List<Column>> columns() {
        return Optional.of(member.columns);
    }

    @Override
    public List<Message> notes() {
        return member.encoding.notes();
    }

    @Override
    public @Nullable Line next() {
        Line line = waiting;
        waiting = null;
        try {
            return line != null || ended ? line : nextRow();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Spaces fill up the last record, and short rows fit in them. So rows of spaces wait until it is known what follows. */
    private @Nullable Line nextRow() throws IOException {
        long blank = 0;
        int filled = records.read(row);
        for (; filled == row.length && isSpaces(filled); filled = records.read(row)) {
            blank++;
        }
        if (filled < row.length) {
            return blankRows(finish(blank, filled));
        }
        Line above = blankRows(blank);
        String[] cells = new String[member.fields.size()];
        Arrays.setAll(cells, column -> cell(member.fields.get(column)));
        Line line = Line.of(++read, cells);
        waiting = above == null ? null : line;
        return above == null ? line : above;
    }

    /** Checks the end of the data, and gives how many of the last rows of spaces are real. */
    private long finish(long blank, int leftOver) throws IOException {
        ended = true;
        if (!isSpaces(leftOver) || leftOver >= TransportRecords.RECORD || member.rows > read + blank) {
            throw Binary.cutShort();
        }
        if (member.rows > 0 && member.rows < read) {
            throw Binary.damaged("the number of cases");
        }
        requireNoOtherMember();
        if (member.rows > 0) {
            return member.rows - read;
        }
        // Padding is shorter than a record.
        int padding = (TransportRecords.RECORD - 1 - leftOver) / row.length;
        return hasNumbers() ? 0 : Math.max(0, blank - padding);
    }

    private @Nullable Line blankRows(long rows) throws IOException {
        if (rows == 0) {
            return null;
        }
        // A missing number is never written as spaces.
        if (hasNumbers()) {
            throw Binary.damaged("row " + (read + 1));
        }
        read += rows;
        return Line.blank(read - rows + 1, rows);
    }

    private boolean hasNumbers() {
        return member.fields.stream().anyMatch(Field::numeric);
    }

    private boolean isSpaces(int length) {
        int at = 0;
        while (at < length && row[at] == ' ') {
            at++;
        }
        return at == length;
    }

    private String cell(Field field) {
        return field.numeric()
                ? Labels.ofNumber(IbmFloat.value(row, field.offset(), field.width()))
                : member.encoding.text(row, field.offset(), field.width());
    }

    private TransportMember nextMember() throws IOException {
        TransportMember next = new TransportMember(records);
        members.add(next.name);
        Limits.require(members.size(), Limits.DATA_SETS, "data sets", "Save the one to read in a file of its own.");
        return next;
    }

    private TransportMember find(String wanted) throws IOException {
        while (records.hasNext()) {
            TransportMember next = nextMember();
            if (next.name.equalsIgnoreCase(wanted.strip()) || wanted.equals(Integer.toString(members.size()))) {
                return next;
            }
        }
        throw InputException.unknown("data set", wanted, members);
    }

    private void requireNoOtherMember() throws IOException {
        if (chosen) {
            return;
        }
        while (records.hasNext()) {
            nextMember();
        }
        if (members.size() > 1) {
            throw InputException.of(
                    "ambiguous-sheet",
                    "{source} holds {sheets} data sets.",
                    "Choose one: {settings}.",
                    name,
                    members.size(),
                    IntStream.range(0, members.size())
                            .mapToObj(k ->
                                    Message.of("ambiguous-sheet", (k == 0 ? "" : "or ") + "`sheet={sheet}`", choice(k)))
                            .toList());
        }
    }

    /** A data set's name, or its number where the name would not find it. */
    private String choice(int index) {
        String named = members.get(index);
        return named.isEmpty()
                        || members.stream().filter(named::equalsIgnoreCase).count() > 1
                ? Integer.toString(index + 1)
                : named;
    }
}
