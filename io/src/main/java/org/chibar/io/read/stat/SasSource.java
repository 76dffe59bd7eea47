package org.chibar.io.read.stat;

import com.epam.parso.SasFileProperties;
import com.epam.parso.SasFileReader;
import com.epam.parso.impl.SasFileReaderImpl;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.chibar.core.Message;
import org.chibar.io.read.cell.Labels;
import org.chibar.io.read.source.Column;
import org.chibar.io.read.source.Line;
import org.chibar.io.read.source.Source;
import org.chibar.io.read.source.TextFiles;
import org.jspecify.annotations.Nullable;

/** The cases of a SAS data set, through Parso. That passes over much that is wrong with a file, so rows and columns are counted. */
public final class SasSource implements Source {
    /** Parso is given an encoding that keeps every byte, so that the text can be decoded here. */
    private static final Charset BYTES = StandardCharsets.ISO_8859_1;

    /** By SAS's number, the encodings that Parso takes for others: those of Japanese and Korean Windows. */
    private static final Map<Integer, String> MISNAMED = Map.of(136, "windows-932", 142, "windows-949");

    /** The numbers for no encoding and for any. */
    private static final Set<Integer> UNSTATED = Set.of(0, 204);

    private final Encoding encoding;
    private final SasFileReader reader;
    private final SasFileProperties properties;
    private long read;
    private long deleted;

    public SasSource(InputStream bytes) throws IOException {
        SasPages pages = new SasPages(bytes);
        try {
            this.reader = new SasFileReaderImpl(pages, BYTES.name());
        } catch (RuntimeException e) {
            throw Binary.damaged("the header");
        }
        this.properties = reader.getSasFileProperties();
        int number = pages.encodingNumber;
        this.encoding = UNSTATED.contains(number)
                ? Encoding.unstated()
                : Encoding.stated(
                        MISNAMED.getOrDefault(
                                number, Objects.requireNonNullElse(properties.getEncoding(), "number " + number)),
                        0);
        if (reader.getColumns().isEmpty()
                || reader.getColumns().size() != properties.getColumnsCount()
                || properties.getRowLength() <= 0
                || properties.getRowLength() > Binary.MAX_FIELD
                || properties.getRowCount() > properties.getPageCount() * properties.getPageLength()
                || properties.getDeletedRowCount() > properties.getRowCount()) {
            throw Binary.damaged("the list of variables");
        }
    }

    public static boolean recognizes(byte[] start) {
        return TextFiles.startsWith(start, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0xC2, 0xEA, 0x81, 0x60);
    }

    @Override
    public Optional<List<Column>> columns() {
        return Optional.of(reader.getColumns().stream()
                .map(column -> new Column(text(column.getName()), text(column.getLabel()), Map.of()))
                .toList());
    }

    @Override
    public List<Message> notes() {
        return encoding.notes();
    }

    @Override
    public @Nullable Line next() {
        try {
            while (read < properties.getRowCount()) {
                Object[] values = values();
                read++;
                if (values != null) {
                    return Line.of(
                            read - deleted, Stream.of(values).map(this::text).toArray(String[]::new));
                }
                if (++deleted > properties.getDeletedRowCount()) {
                    throw Binary.cutShort();
                }
            }
            if (deleted < properties.getDeletedRowCount()) {
                throw new IOException("its deleted rows cannot be told from the others");
            }
            return null;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Null for a deleted row, and for any past the file's end. */
    private Object @Nullable [] values() throws IOException {
        try {
            return reader.readNext();
        } catch (RuntimeException e) {
            throw Binary.damaged("row " + (read + 1));
        }
    }

    @SuppressWarnings("JavaUtilDate") // Parso gives no other.
    private String text(@Nullable Object value) {
        return value instanceof Number number
                ? Labels.ofNumber(number.doubleValue())
                : value instanceof Date date
                        ? date.toInstant().toString().replace("T00:00:00Z", "")
                        : encoding.text(Objects.toString(value, "").getBytes(BYTES));
    }
}
