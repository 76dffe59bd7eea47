package org.chibar.io.read.xlsx;

import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.chibar.io.read.settings.Limits;
import org.chibar.io.read.source.TextFiles;

/** The XML parts of a workbook. Names are matched without their namespaces, which differ in strict files. */
final class Parts implements AutoCloseable {
    private final ZipFile zip;
    private final Map<String, ZipEntry> entries = new HashMap<>();
    private final XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    private long unpacked;

    /** Visits the start of an element. */
    interface Visitor {
        void visit(XMLStreamReader xml) throws XMLStreamException;
    }

    Parts(Path file) throws IOException {
        this.zip = new ZipFile(file.toFile());
        try {
            zip.stream().forEach(entry -> entries.putIfAbsent(key(entry.getName()), entry));
        } catch (IllegalArgumentException e) {
            zip.close();
            throw new IOException("its list of parts is damaged", e);
        }
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        // With no DTD these count only such as &amp;, of which a sheet may have millions.
        factory.setProperty("jdk.xml.maxGeneralEntitySizeLimit", 0);
        factory.setProperty("jdk.xml.totalEntitySizeLimit", 0);
    }

    boolean has(String part) {
        return entries.containsKey(key(part));
    }

    /** The stream is closed with the workbook. */
    XMLStreamReader open(String part) throws IOException, XMLStreamException {
        ZipEntry entry = entries.get(key(part));
        if (entry == null) {
            throw new XMLStreamException("The workbook lacks " + part);
        }
        requireUnpacked(unpacked + entry.getSize());
        // The stated size may be false, so the bytes are counted too.
        InputStream counted = new BufferedInputStream(new FilterInputStream(zip.getInputStream(entry)) {
            @Override
            public int read(byte[] into, int offset, int length) throws IOException {
                int read = super.read(into, offset, length);
                unpacked += read;
                requireUnpacked(unpacked);
                return read;
            }
        });
        // Left to decode the bytes itself, the parser prints its complaints on standard error.
        counted.mark(3);
        byte[] start = counted.readNBytes(3);
        if (!TextFiles.startsWith(start, 0xEF, 0xBB, 0xBF)) {
            counted.reset();
        }
        Charset charset = TextFiles.startsWith(start, 0xFF) || TextFiles.startsWith(start, 0xFE)
                ? StandardCharsets.UTF_16
                : StandardCharsets.UTF_8;
        return factory.createXMLStreamReader(new InputStreamReader(counted, charset.newDecoder()));
    }

    void scan(String part, Visitor visitor) throws IOException, XMLStreamException {
        XMLStreamReader xml = open(part);
        while (xml.hasNext()) {
            if (xml.next() == XMLStreamConstants.START_ELEMENT) {
                visitor.visit(xml);
            }
        }
    }

    /** An attribute, or empty. */
    static String attribute(XMLStreamReader xml, String name) {
        return Objects.requireNonNullElse(xml.getAttributeValue(null, name), "");
    }

    static boolean isTrue(XMLStreamReader xml, String name) {
        return attribute(xml, name).equals("1") || attribute(xml, name).equals("true");
    }

    /** The names of parts ignore case, and some writers on Windows put backslashes in them. */
    private static String key(String part) {
        return part.replace('\\', '/').toLowerCase(Locale.ROOT);
    }

    private static void requireUnpacked(long bytes) {
        Limits.require(bytes, Limits.UNPACKED_BYTES, "bytes in an unpacked workbook", Workbooks.TOO_LARGE);
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }
}
