package org.chibar.io.read.xlsx;

import java.io.IOException;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** Turns what a sheet stores into text, with the workbook's shared strings and number formats. */
final class CellValues {
    private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

    /** A date or time that is stored as text may have day 0 or midnight for the half that it lacks. */
    private static final Pattern ABSENT_HALF = Pattern.compile("^1899-12-3[01]T|T00:00(:00(\\.0+)?)?Z?$");

    private final List<String> shared = new ArrayList<>();
    private final List<NumberStyle> numberStyles = new ArrayList<>();
    private final LocalDateTime epoch;

    CellValues(Parts parts, @Nullable String strings, @Nullable String styles, boolean from1904)
            throws IOException, XMLStreamException {
        this.epoch = from1904 ? LocalDateTime.of(1904, 1, 1, 0, 0) : LocalDateTime.of(1899, 12, 30, 0, 0);
        if (strings != null) {
            parts.scan(strings, xml -> {
                if (xml.getLocalName().equals("si")) {
                    shared.add(richText(xml));
                }
            });
        }
        if (styles != null) {
            Map<String, String> formats = new HashMap<>();
            String[] list = {""};
            parts.scan(styles, xml -> {
                String name = xml.getLocalName();
                String id = Parts.attribute(xml, "numFmtId");
                list[0] = name.endsWith("Xfs") || name.equals("dxfs") ? name : list[0];
                if (name.equals("numFmt") && list[0].isEmpty()) {
                    formats.put(id, Parts.attribute(xml, "formatCode"));
                } else if (name.equals("xf") && list[0].equals("cellXfs")) {
                    numberStyles.add(NumberStyle.of(id.isEmpty() ? 0 : Integer.parseInt(id), formats.get(id)));
                }
            });
        }
    }

    /** The text of the element that has just started, without its phonetic hints. */
    static String richText(XMLStreamReader xml) throws XMLStreamException {
        StringBuilder text = new StringBuilder();
        String element = xml.getLocalName();
        boolean phonetic = false;
        while (xml.next() != XMLStreamConstants.END_ELEMENT
                || !xml.getLocalName().equals(element)) {
            if (xml.hasName() && xml.getLocalName().equals("rPh")) {
                phonetic = xml.isStartElement();
            } else if (xml.isStartElement() && xml.getLocalName().equals("t") && !phonetic) {
                text.append(xml.getElementText());
            }
        }
        return unescaped(text.toString());
    }

    String text(String type, String style, String stored) {
        if (stored.isEmpty()) {
            return "";
        }
        return switch (type) {
            case "s" -> shared.get(Integer.parseInt(stored.strip()));
            case "b" -> stored.equals("0") || stored.equals("false") ? "FALSE" : "TRUE";
            case "d" -> ABSENT_HALF.matcher(stored).replaceFirst("");
            case "str" -> unescaped(stored);
            case "", "n" -> number(Double.parseDouble(stored), style.isEmpty() ? 0 : Integer.parseInt(style));
            default -> stored;
        };
    }

    private String number(double value, int style) {
        return (style < numberStyles.size() ? numberStyles.get(style) : NumberStyle.NUMBER).text(value, epoch);
    }

    private static String unescaped(String text) {
        return text.contains("_x")
                ? ESCAPE.matcher(text)
                        .replaceAll(code ->
                                Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))))
                : text;
    }
}
