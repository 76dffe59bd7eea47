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
import org.chibar.io.read.category.Labels;
import org.jspecify.annotations.Nullable;

/** Turns what a sheet stores into text, with the workbook's shared strings and number formats. */
final class CellValues {
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^\\]]*]|[\\\\_*].");
    private static final Pattern DATE_CODES = Pattern.compile("[dmyhs]", Pattern.CASE_INSENSITIVE);
    private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");
    private static final double LAST_DAY = 2_958_466;

    private final List<String> shared = new ArrayList<>();

    /** For each style, whether it shows a date. */
    private final List<Boolean> dateStyles = new ArrayList<>();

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
                    dateStyles.add(isDate(id.isEmpty() ? 0 : Integer.parseInt(id), formats.get(id)));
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
            case "d" -> stored.replaceFirst("T00:00(:00(\\.0+)?)?Z?$", "");
            case "str" -> unescaped(stored);
            case "", "n" -> number(Double.parseDouble(stored), style.isEmpty() ? 0 : Integer.parseInt(style));
            default -> stored;
        };
    }

    /** A date is stored as a number, which would pass for a code or a count. */
    private String number(double value, int style) {
        return style < dateStyles.size() && dateStyles.get(style) && Math.abs(value) < LAST_DAY
                ? epoch.plusSeconds(Math.round(value * 86_400)).toString().replace("T00:00", "")
                : Labels.ofNumber(value);
    }

    private static boolean isDate(int id, @Nullable String format) {
        if (format == null) {
            return (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) || (id >= 50 && id <= 58);
        }
        return !format.equalsIgnoreCase("standard")
                && DATE_CODES.matcher(LITERALS.matcher(format).replaceAll("")).find();
    }

    private static String unescaped(String text) {
        return text.contains("_x")
                ? ESCAPE.matcher(text)
                        .replaceAll(code ->
                                Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))))
                : text;
    }
}
