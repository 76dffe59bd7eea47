package org.chibar.io.read.xlsx;

import java.io.IOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import javax.xml.stream.XMLStreamException;

/** The parts that one part of a workbook refers to. Their usual paths are only a habit of Excel's. */
final class Relationships {
    private final Parts parts;
    private final String folder;
    private final Map<String, String> byId = new HashMap<>();
    private final Map<String, String> byType = new HashMap<>();

    /** The empty name stands for the whole file. */
    Relationships(Parts parts, String from) throws IOException, XMLStreamException {
        this.parts = parts;
        this.folder = from.substring(0, from.lastIndexOf('/') + 1);
        String list = folder + "_rels/" + from.substring(folder.length()) + ".rels";
        if (parts.has(list)) {
            parts.scan(list, xml -> {
                String part = resolved(Parts.attribute(xml, "Target"));
                byId.put(Parts.attribute(xml, "Id"), part);
                byType.put(Parts.attribute(xml, "Type").replaceFirst(".*/", ""), part);
            });
        }
    }

    /** The part with this id, or empty text. */
    String withId(String id) {
        return byId.getOrDefault(id, "");
    }

    /** The part of this type, or else the usual one in the same folder, if the file has it. */
    Optional<String> ofType(String type, String usual) {
        return Optional.ofNullable(byType.get(type))
                .filter(parts::has)
                .or(() -> Optional.of(folder + usual).filter(parts::has));
    }

    /** A target is a URI, from the root or from the folder. Some writers escape the part's own name, and some do not. */
    private String resolved(String target) {
        String slashed = target.replace('\\', '/');
        Deque<String> steps = new ArrayDeque<>();
        for (String step : (slashed.startsWith("/") ? slashed : folder + slashed).split("/", -1)) {
            switch (step) {
                case "", "." -> {}
                case ".." -> steps.pollLast();
                default -> steps.add(step);
            }
        }
        String part = String.join("/", steps);
        return part.contains("%") && !parts.has(part) ? unescaped(part) : part;
    }

    private static String unescaped(String part) {
        try {
            return URLDecoder.decode(part.replace("+", "%2B"), StandardCharsets.UTF_8);
        } catch (IllegalArgumentException notAnEscape) {
            return part;
        }
    }
}
