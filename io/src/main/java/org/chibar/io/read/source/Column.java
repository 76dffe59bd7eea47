package org.chibar.io.read.source;

import java.util.Map;

/**
 * What a file says about one of its columns.
 *
 * @param label a longer name, such as the question, or empty
 * @param valueLabels the label of each code that has one
 */
public record Column(String name, String label, Map<String, String> valueLabels) {
    public static Column named(String name) {
        return new Column(name, "", Map.of());
    }

    public Column renamed(String other) {
        return new Column(other, label, valueLabels);
    }
}
